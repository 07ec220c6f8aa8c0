package org.varlab.lab.marking;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.OptionalLong;
import java.util.Set;
import org.varlab.BadInputException;
import org.varlab.lab.notebook.Grading;
import org.varlab.lab.notebook.Handout;
import org.varlab.lab.notebook.Notebook;
import org.varlab.lab.notebook.NotebookCell;

/**
 * A lesson with its solutions and hidden checks.
 *
 * @param name its file name, without {@code .ipynb}
 * @param file the lecturer's file of that name, beside which its data lie
 * @param release the release whose lesson it is, if it is not the one in the file; else empty
 */
public record Lesson(String name, Path file, Notebook notebook, String release) {
  /** The lesson that is in the lecturer's file. */
  public Lesson(String name, Path file, Notebook notebook) {
    this(name, file, notebook, "");
  }

  /** Reads a lesson, and refuses one whose marks would mean nothing. */
  public static Lesson read(String name, Path file) throws IOException {
    Lesson lesson = new Lesson(name, file, Notebook.read(file));
    lesson.requireFit();
    return lesson;
  }

  /** Refuses a lesson whose marks would mean nothing. */
  void requireFit() {
    Set<String> ids = new HashSet<>();
    for (NotebookCell cell : notebook.cells()) {
      Grading grading = cell.grading();
      String place = file + ", " + cell.describe(notebook);
      if (!(grading.points() >= 0) || Double.isInfinite(grading.points())) {
        throw new BadInputException(place + ": its \"points\" must be a number, 0 or more.");
      }
      if ((grading.isAnswer() || grading.isCheck())
          && (grading.id().isEmpty() || !ids.add(grading.id()))) {
        throw new BadInputException(place + ": it needs a \"grade_id\" that no other cell has.");
      }
    }
    // This refuses a faulty marker now, and not after half the class.
    if (Handout.withHiddenChecks(notebook, file.toString(), 1).cells().stream()
        .noneMatch(cell -> cell.grading().isCheck())) {
      throw new BadInputException(
          file
              + " has no check to mark. Give each check a cell of its own with nbgrader's \"grade\""
              + " and \"points\", and each answer one with \"solution\", as docs/teaching.md shows."
              + " Without those, \"varlab run\" shows what a student's checks say.");
    }
  }

  /** The version that its handouts record. */
  String version() {
    return Handout.versionOf(Handout.of(notebook, name, OptionalLong.empty()));
  }
}
