package org.varlab.lab.marking;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;
import org.varlab.BadInputException;
import org.varlab.lab.notebook.Grading;
import org.varlab.lab.notebook.Handout;
import org.varlab.lab.notebook.Notebook;
import org.varlab.lab.notebook.NotebookCell;

/**
 * The lecturer's copy of a lesson, known to be fit for marking.
 *
 * @param name its file name, without {@code .ipynb}
 * @param file the lecturer's file of that name, beside which its data lie
 * @param release the release whose lesson it is, if it is not the one in the file; else empty
 */
public record Lesson(String name, Path file, Notebook notebook, String release) {
  /** Reads a lesson, and refuses one whose marks would mean nothing. */
  public static Lesson read(String name, Path file) throws IOException {
    Notebook notebook = Notebook.read(file);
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
    return new Lesson(name, file, notebook, "");
  }

  /** The points that its checks can give. */
  double points() {
    return points(Grading::isCheck);
  }

  /** The points of its written answers and tasks, which no check can give. */
  double pointsByHand() {
    return points(grading -> !grading.isCheck());
  }

  private double points(Predicate<Grading> counts) {
    return Handout.withHiddenChecks(notebook, name, 1).cells().stream()
        .map(NotebookCell::grading)
        .filter(counts)
        .mapToDouble(Grading::points)
        .sum();
  }
}
