package org.varlab.lab.kernel;

import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.MethodSnippet;
import org.varlab.internal.files.Resources;

/** The import statements that every cell has, and the names that they bring. */
final class Imports {
  static final String SOURCE = Resources.text("org/varlab/lab/imports.jsh");

  private Imports() {}

  /** The packages that are imported whole. */
  static List<String> packages() {
    return all("import ([a-z.]+)\\.\\*;");
  }

  /** Whether a cell's declaration would be taken where an imported name was meant. */
  static boolean areHiddenBy(DeclarationSnippet declaration) {
    String name = declaration.name();
    List<Class<?>> owners =
        all("import static ([\\w.]+)\\.\\*;").stream()
            .flatMap(owner -> load(owner).stream())
            .toList();
    if (declaration instanceof MethodSnippet own) {
      String parameters = own.parameterTypes().replaceAll("<.*?>+", "");
      int count = parameters.isEmpty() ? 0 : parameters.split(",", -1).length;
      boolean takesAnyCount = JavaText.codeOnly(own.source()).contains("...");
      return owners.stream()
          .flatMap(owner -> Stream.of(owner.getMethods()))
          .filter(
              method -> Modifier.isStatic(method.getModifiers()) && method.getName().equals(name))
          .anyMatch(method -> takesAnyCount || method.getParameterCount() == count);
    }
    // A variable hides a class too: Math.abs could be a call on it.
    return owners.stream()
            .flatMap(owner -> Stream.of(owner.getFields()))
            .anyMatch(field -> field.getName().equals(name))
        || Stream.concat(Stream.of("java.lang"), packages().stream())
            .flatMap(owner -> load(owner + "." + name).stream())
            .anyMatch(type -> Modifier.isPublic(type.getModifiers()));
  }

  private static List<String> all(String regex) {
    return Pattern.compile(regex).matcher(SOURCE).results().map(found -> found.group(1)).toList();
  }

  private static Optional<Class<?>> load(String name) {
    try {
      return Optional.of(Class.forName(name, false, Imports.class.getClassLoader()));
    } catch (ClassNotFoundException | NoClassDefFoundError absent) {
      return Optional.empty();
    }
  }
}
