package org.varlab.lab.notebook;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.varlab.BadInputException;
import org.varlab.course.Course;
import org.varlab.lab.kernel.Cell;
import org.varlab.lab.kernel.Kernel;

/** Lets a student who has only Jupyter before them make their own handouts. */
public final class OwnCourse {
  private static final String FOLDER = "my-course";

  private OwnCourse() {}

  /**
   * Writes unsolved copies of the lessons in {@code course} into {@code my-course}, replacing no
   * work, and shows links to them.
   */
  public static Object startCourse(String studentId) throws IOException {
    return Cell.markdown(write(Path.of(""), studentId));
  }

  /** The same, for a student number. */
  public static Object startCourse(long studentNumber) throws IOException {
    List<String> cells = Kernel.cellsRun();
    refuseOctal(cells.isEmpty() ? "" : cells.get(cells.size() - 1), studentNumber);
    return startCourse(Long.toString(studentNumber));
  }

  /** Java reads 0123456 in base 8, and only the cell's text shows that this happened. */
  static void refuseOctal(String cell, long number) {
    Matcher typed = Pattern.compile("\\b0+" + Long.toOctalString(number) + "(?!\\d)").matcher(cell);
    if (number > 7 && typed.find()) {
      throw new BadInputException(
          "Java reads %s as the number %d, because it starts with 0. Put your ID in quotation marks: startCourse(\"%1$s\")."
              .formatted(typed.group(), number));
    }
  }

  static String write(Path beside, String studentId) throws IOException {
    Path course = beside.resolve("course");
    if (!Files.isDirectory(course)) {
      throw new BadInputException(
          "There is no folder \"course\" beside this notebook. Call startCourse in start.ipynb.");
    }
    if (studentId.strip().matches("(?i)(your|their)( student)? ID")) {
      throw new BadInputException(
          "Put your own student ID between the quotation marks, as in startCourse(\"ab123\").");
    }
    long seed = Course.seedOf(studentId);
    StringBuilder links =
        new StringBuilder(
            "The lessons for the ID %s are in `%s`:\n".formatted(escaped(studentId), FOLDER));
    for (Map.Entry<String, Path> lesson : NotebookFiles.byName(List.of(course)).entrySet()) {
      String file = lesson.getKey() + ".ipynb";
      Path target = beside.resolve(FOLDER).resolve(file);
      Path source = lesson.getValue();
      Notebook solved = Notebook.read(source);
      boolean exists = Files.exists(target);
      Optional<Notebook> foreign = exists ? withOtherSeed(target, seed) : Optional.empty();
      String state = "";
      if (!exists || foreign.filter(old -> isUntouched(old, solved, source)).isPresent()) {
        Handout.forStudent(solved, source, studentId).write(target);
        state = exists ? ", made again for this ID. If it is open, close it without saving" : "";
      } else if (foreign.isPresent()) {
        state =
            ": **this has the seed of another ID, and would be marked with yours.** It was kept, since it has been changed. Rename it, run this cell again, and copy your answers across.";
      } else {
        state = ", as you left it";
      }
      links.append(
          "\n- [%s](%s/%s)%s"
              .formatted(
                  escaped(lesson.getKey()),
                  FOLDER,
                  URLEncoder.encode(file, UTF_8).replace("+", "%20"),
                  state));
    }
    return links.toString();
  }

  /** Whether a file holds no work: it is just what its own ID would be handed today. */
  private static boolean isUntouched(Notebook old, Notebook lesson, Path source) {
    Notebook fresh = Handout.of(lesson, source.toString(), Handout.seedIn(old));
    return Handout.versionOf(fresh).equals(Handout.versionOf(old));
  }

  private static Optional<Notebook> withOtherSeed(Path file, long seed) throws IOException {
    try {
      return Optional.of(Notebook.read(file))
          .filter(old -> Handout.seedIn(old).orElse(seed) != seed);
    } catch (BadInputException noNotebook) {
      return Optional.empty();
    }
  }

  private static String escaped(String text) {
    return text.replaceAll("\\p{Punct}", "\\\\$0");
  }
}
