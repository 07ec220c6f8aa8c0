package org.varlab.lab.kernel;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.varlab.internal.files.Resources;

/** The toolbox's Javadoc, read from the sources in the jar. JShell finds only the JDK's own. */
final class ToolboxHelp {
  private static final Pattern QUALIFIER = Pattern.compile("\\b(?:[a-z]\\w*\\.)+(?=[A-Z])");
  private static final Pattern METHOD = Pattern.compile("(?:([\\w.]+)\\.)?(\\w+)\\((.*)\\)");
  private static final Pattern FIELD = Pattern.compile("([\\w.]+)\\.(\\w+):.*");
  private static final Pattern TYPE = Pattern.compile("(?:\\w+:)?([\\w.]+).*");

  /** A type's declaration, in a parsed file. */
  private record Source(Trees trees, CompilationUnitTree file, ClassTree type) {
    Optional<String> comment(Tree declaration) {
      return Optional.ofNullable(trees.getDocComment(TreePath.getPath(file, declaration)));
    }
  }

  private ToolboxHelp() {}

  /** Help for a signature as JShell words it; empty unless it is the toolbox's and documented. */
  static Optional<String> of(String signature) {
    String brief = QUALIFIER.matcher(signature).replaceAll("");
    return comment(brief).map(comment -> brief + "\n" + Javadoc.plainText(comment));
  }

  /**
   * Whether a class is the toolbox's, and is no builder: none of its methods ends by returning
   * this.
   */
  static boolean isImmutable(String qualifiedName) {
    return qualifiedName.startsWith("org.varlab.")
        && source(QUALIFIER.matcher(qualifiedName).replaceAll(""))
            .filter(
                source ->
                    members(source.type(), MethodTree.class)
                        .noneMatch(
                            method -> method.toString().matches("(?s).*\\breturn this;\\s*}")))
            .isPresent();
  }

  private static Optional<String> comment(String signature) {
    Matcher method = METHOD.matcher(signature);
    if (method.find()) {
      return method.group(1) == null
          ? typeComment(method.group(2))
          : source(method.group(1))
              .flatMap(type -> methodComment(type, method.group(2), names(method.group(3))));
    }
    Matcher field = FIELD.matcher(signature);
    if (field.matches()) {
      return source(field.group(1)).flatMap(type -> fieldComment(type, field.group(2)));
    }
    Matcher type = TYPE.matcher(signature);
    return type.matches() ? typeComment(type.group(1)) : Optional.empty();
  }

  private static Optional<String> typeComment(String name) {
    return source(name).flatMap(source -> source.comment(source.type()));
  }

  private static Optional<String> fieldComment(Source source, String name) {
    return members(source.type(), VariableTree.class)
        .filter(field -> field.getName().contentEquals(name))
        .findFirst()
        .flatMap(source::comment);
  }

  /** Its own comment, or its record component's, or the one that it inherits. */
  private static Optional<String> methodComment(Source source, String name, String parameters) {
    ClassTree type = source.type();
    return members(type, MethodTree.class)
        .filter(method -> method.getName().contentEquals(name))
        .filter(method -> names(method.getParameters().toString()).equals(parameters))
        .findFirst()
        .flatMap(source::comment)
        .or(() -> source.comment(type).flatMap(comment -> Javadoc.parameter(comment, name)))
        .or(
            () ->
                Stream.concat(
                        Stream.ofNullable(type.getExtendsClause()),
                        type.getImplementsClause().stream())
                    .flatMap(parent -> source(parent.toString()).stream())
                    .flatMap(parent -> methodComment(parent, name, parameters).stream())
                    .findFirst());
  }

  /** A parameter list's simple type names, by which overloads differ. */
  private static String names(String parameters) {
    return Stream.of(parameters.replaceAll("<.*?>+|@\\w+(\\(\\))?\\s+", "").split(",", -1))
        .map(parameter -> parameter.strip().replace("...", "[]").replaceFirst(" \\w+$", ""))
        .map(type -> type.substring(type.lastIndexOf('.') + 1))
        .collect(Collectors.joining(","));
  }

  /** The type of a name such as {@code Audit.Entry}, in any package that cells import. */
  private static Optional<Source> source(String name) {
    List<String> nesting = List.of(name.split("\\.", -1));
    Optional<Source> source =
        Stream.concat(Imports.packages().stream(), Stream.of("org.varlab.lab.kernel"))
            .map(imported -> imported.replace('.', '/') + "/" + nesting.get(0) + ".java")
            .flatMap(path -> Resources.find("org/varlab/lab/sources/" + path).stream())
            .findFirst()
            .map(bytes -> parse(new String(bytes, UTF_8)));
    for (String inner : nesting.subList(1, nesting.size())) {
      source =
          source.flatMap(
              outer ->
                  members(outer.type(), ClassTree.class)
                      .filter(type -> type.getSimpleName().contentEquals(inner))
                      .findFirst()
                      .map(type -> new Source(outer.trees(), outer.file(), type)));
    }
    return source;
  }

  private static <T> Stream<T> members(ClassTree type, Class<T> kind) {
    return type.getMembers().stream().filter(kind::isInstance).map(kind::cast);
  }

  private static Source parse(String text) {
    JavaText.Parsed parsed = JavaText.parse(text);
    return new Source(
        parsed.trees(), parsed.file(), (ClassTree) parsed.file().getTypeDecls().get(0));
  }
}
