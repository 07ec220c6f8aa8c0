package org.varlab;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A Java file of any module. The sources are read because no one module's tests have the classes of
 * all modules on their class path.
 *
 * @param pack its package without {@code org.varlab.}; empty for {@code org.varlab} itself
 * @param code its text without comments and literals
 * @param prose its comments and literals
 */
record SourceFile(
    String module, boolean isTest, String pack, String name, String code, String prose) {
  private static final Pattern PLACE =
      Pattern.compile("(\\w+)/src/(main|test)/java/(?:org/varlab/)?(?:(.*)/)?(\\w+)\\.java");
  private static final Pattern PROSE =
      Pattern.compile(
          "(?s)\"\"\".*?\"\"\"|\"(?:[^\"\\\\]++|\\\\.)*+\"|'(?:[^'\\\\]|\\\\.)'|/\\*.*?\\*/|//[^\\n]*");
  private static final Pattern CLASS = Pattern.compile("org\\.varlab((?:\\.[a-z]\\w*)*)\\.[A-Z]");

  /** The files of all modules in a folder, apart from each {@code package-info}. */
  static List<SourceFile> under(Path modules) {
    List<SourceFile> files = new ArrayList<>();
    try (Stream<Path> paths = Files.walk(modules)) {
      for (Path path : paths.sorted().toList()) {
        Matcher place = PLACE.matcher(modules.relativize(path).toString().replace('\\', '/'));
        if (place.matches()) {
          String text = Files.readString(path);
          files.add(
              new SourceFile(
                  place.group(1),
                  place.group(2).equals("test"),
                  Objects.toString(place.group(3), "").replace('/', '.'),
                  place.group(4),
                  PROSE.matcher(text).replaceAll(" "),
                  PROSE
                      .matcher(text)
                      .results()
                      .map(MatchResult::group)
                      .collect(Collectors.joining("\n"))));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return files;
  }

  /** The other packages of VarLab whose classes it imports or names in full. */
  Stream<String> uses() {
    return CLASS
        .matcher(code)
        .results()
        .map(use -> use.group(1).replaceFirst("^\\.", ""))
        .filter(used -> !used.equals(pack));
  }

  @Override
  public String toString() {
    return pack + "." + name;
  }
}
