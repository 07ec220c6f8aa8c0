package org.varlab.lab.kernel;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.List;
import java.util.regex.Pattern;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** Looks at Java source without compiling it. */
final class JavaText {
  /** A name that no dot comes before. */
  static final Pattern SIMPLE_NAME = Pattern.compile("(?<![\\w.$])[\\p{L}_$][\\p{L}\\w$]*+");

  private static final Pattern NOT_CODE =
      Pattern.compile(
          "(?s:\"\"\".*?\"\"\"|/\\*.*?\\*/)|'(?:\\\\.|[^'])'|\"(?:[^\"\\\\\n]++|\\\\.)*+\"|//.*");

  /** Shared, since each new one would open the class path's jars again. */
  private static final JavaFileManager FILES =
      ToolProvider.getSystemJavaCompiler().getStandardFileManager(null, null, null);

  /** With the last, types are found even in a file that has errors. */
  private static final List<String> OPTIONS = List.of("-proc:none", "-XDshould-stop.ifError=FLOW");

  /** A parsed file. */
  record Parsed(JavacTask task, CompilationUnitTree file) {
    Trees trees() {
      return Trees.instance(task);
    }
  }

  private JavaText() {}

  /** The source with its comments blanked and its literal texts emptied, at the same positions. */
  static String codeOnly(String source) {
    return NOT_CODE
        .matcher(source)
        .replaceAll(
            found -> {
              String blank = found.group().replaceAll("[^\n]", " ");
              blank += " ".repeat(found.group().length() - blank.length());
              return found.group().startsWith("/")
                  ? blank
                  : '"' + blank.substring(1, blank.length() - 1) + '"';
            });
  }

  static Parsed parse(String text) {
    JavaFileObject file =
        new SimpleJavaFileObject(URI.create("string:///Text.java"), JavaFileObject.Kind.SOURCE) {
          @Override
          public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return text;
          }
        };
    JavacTask task =
        (JavacTask)
            ToolProvider.getSystemJavaCompiler()
                .getTask(null, FILES, unheeded -> {}, OPTIONS, null, List.of(file));
    try {
      return new Parsed(task, task.parse().iterator().next());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
