package org.varlab.lab.notebook;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.varlab.BadInputException;
import org.varlab.lab.kernel.Cell;

/** Lets a student who has only Jupyter before them make their own handouts. */
public final class OwnCourse {
  private static final String FOLDER = "my-course";

  private OwnCourse() {}

  /**
   * Writes unsolved copies of the lessons in {@code course} into {@code my-course}, replacing no
   * file, and shows links to them.
   */
  public static Object startCourse(String studentId) throws IOException {
    return Cell.markdown(write(Path.of(""), studentId));
  }

  /** The same, for a student number. */
  public static Object startCourse(long studentNumber) throws IOException {
    return startCourse(Long.toString(studentNumber));
  }

  static String write(Path beside, String studentId) throws IOException {
    Path course = beside.resolve("course");
    if (!Files.isDirectory(course)) {
      throw new BadInputException(
          "There is no folder \"course\" beside this notebook. Call startCourse in start.ipynb.");
    }
    StringBuilder links = new StringBuilder("Your lessons are in `" + FOLDER + "`:\n");
    for (Map.Entry<String, Path> lesson : NotebookFiles.byName(List.of(course)).entrySet()) {
      String file = lesson.getKey() + ".ipynb";
      Path target = beside.resolve(FOLDER).resolve(file);
      boolean exists = Files.exists(target);
      if (!exists) {
        Path source = lesson.getValue();
        Handout.forStudent(Notebook.read(source), source, studentId).write(target);
      }
      links.append(
          "\n- [%s](%s/%s)%s"
              .formatted(
                  lesson.getKey().replaceAll("\\p{Punct}", "\\\\$0"),
                  FOLDER,
                  URLEncoder.encode(file, UTF_8).replace("+", "%20"),
                  exists ? ", as you left it" : ""));
    }
    return links.toString();
  }
}
