package org.varlab.lab.notebook;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.varlab.BadInputException;

/** Finds the notebooks that a command's arguments mean. */
public final class NotebookFiles {
  private NotebookFiles() {}

  /** The folder {@code notebooks}: here, or in the checkout that the launcher belongs to. */
  public static Path home() {
    Path here = Path.of("notebooks");
    if (Files.isDirectory(here.resolve("papers"))) {
      return here;
    }
    if (Files.isDirectory(Path.of("papers")) && Files.isDirectory(Path.of("course"))) {
      // This is a folder that "varlab init" made.
      return Path.of(".");
    }
    return Path.of(System.getProperty("varlab.checkout", "")).resolve(here);
  }

  /** The files given and the notebooks below the folders given, by name without extension. */
  public static Map<String, Path> byName(List<Path> given) throws IOException {
    Map<String, Path> found = new LinkedHashMap<>();
    for (Path file : expand(given)) {
      String name = nameOf(file);
      Path other = found.putIfAbsent(name, file);
      if (other != null && !Files.isSameFile(other, file)) {
        throw new BadInputException(
            other
                + " and "
                + file
                + " would both be written as "
                + name
                + ". Give them one at a time, with different --out folders.");
      }
    }
    return found;
  }

  /** A file's name without its extension. */
  public static String nameOf(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.\\w+$", "");
  }

  private static List<Path> expand(List<Path> given) throws IOException {
    List<Path> files = new ArrayList<>();
    for (Path path : given) {
      if (Files.isDirectory(path)) {
        List<Path> notebooks = below(path);
        if (notebooks.isEmpty()) {
          throw new BadInputException("There is no .ipynb file in " + path + " or below it.");
        }
        files.addAll(notebooks);
      } else if (Files.exists(path)) {
        files.add(path);
      } else {
        throw new BadInputException(
            "There is no notebook or folder "
                + path
                + ". Give .ipynb files or their folder; \"varlab init DIR\" writes VarLab's own.");
      }
    }
    return files;
  }

  /** Puts lesson 2 before lesson 10, and a notebook before those that extend its name. */
  private static String readingOrder(Path file) {
    return Pattern.compile("\\d+")
        .matcher(file.toString().replaceFirst("\\.ipynb$", ""))
        .replaceAll(
            number -> "0".repeat(Math.max(0, 9 - number.group().length())) + number.group());
  }

  /** The notebooks in a folder and below it, in reading order. */
  public static List<Path> below(Path folder) throws IOException {
    return below(folder, "(?s).*\\.ipynb");
  }

  /** The files below a folder whose paths match a pattern, but for Jupyter's and a Mac's copies. */
  public static List<Path> below(Path folder, String pattern) throws IOException {
    try (Stream<Path> paths = Files.walk(folder.resolve("."))) {
      return paths
          .filter(path -> path.toString().matches(pattern) && Files.isRegularFile(path))
          .filter(path -> !path.toString().contains(".ipynb_checkpoints"))
          // A Mac leaves such a twin of each file in an archive.
          .filter(path -> !nameOf(path).startsWith("._"))
          .map(Path::normalize)
          .sorted(
              Comparator.comparing(NotebookFiles::readingOrder)
                  .thenComparing(Comparator.naturalOrder()))
          .toList();
    }
  }
}
