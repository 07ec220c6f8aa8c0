package org.varlab.lab.marking;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.varlab.BadInputException;
import org.varlab.internal.markup.TableFiles;
import org.varlab.lab.kernel.Cell;
import org.varlab.lab.kernel.Kernel;
import org.varlab.lab.marking.Mark.Exercise;
import org.varlab.lab.notebook.Handout;
import org.varlab.lab.notebook.Notebook;
import org.varlab.lab.notebook.NotebookCell;

/** Lets a student mark their own notebook before they hand it in. */
public final class SelfCheck {
  private SelfCheck() {}

  /**
   * Marks this notebook as it was last saved: from the top, in a fresh kernel, and without the
   * lecturer's hidden checks.
   */
  public static Object markMyWork() throws IOException {
    // The call is itself among the cells that marking runs.
    return Kernel.isMarking() ? "" : markMyWork(find(Path.of("."), Kernel.cellsRun()).toString());
  }

  /** The same, for the notebook in a file. */
  public static Object markMyWork(String file) throws IOException {
    return Kernel.isMarking() ? "" : Cell.markdown(report(Path.of(file), Marker.USUAL_SECONDS));
  }

  /**
   * The notebook that is running. Jupyter's name for it is stale after a renaming, so without that
   * it is the one that has most of the cells run so far.
   */
  static Path find(Path folder, List<String> cellsRun) throws IOException {
    String session = Objects.requireNonNullElse(System.getenv("JPY_SESSION_NAME"), "");
    List<Path> best = new ArrayList<>();
    long most = 1;
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(f -> f.toString().endsWith(".ipynb")).toList()) {
        if (session.replaceFirst(".*[/\\\\]", "").equals(String.valueOf(file.getFileName()))) {
          return file;
        }
        long count = sourcesIn(file).filter(cellsRun::contains).count();
        if (count > most) {
          best.clear();
          most = count;
        }
        if (count == most) {
          best.add(file);
        }
      }
    }
    if (best.size() != 1) {
      throw new BadInputException(
          "It is not clear which file this notebook is. Save it, and give its name, as in markMyWork(\"1-power-flow.ipynb\").");
    }
    return best.get(0);
  }

  private static Stream<String> sourcesIn(Path file) {
    try {
      return Notebook.read(file).cells().stream().map(NotebookCell::source);
    } catch (IOException | BadInputException notThisOne) {
      return Stream.empty();
    }
  }

  /** The marks and what the checks said, as Markdown. */
  static String report(Path file, double seconds) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new BadInputException("There is no notebook " + file + " beside this one.");
    }
    long age =
        Duration.between(Files.getLastModifiedTime(file).toInstant(), Instant.now()).toSeconds();
    Notebook work = Notebook.read(file);
    Notebook blank = Handout.behind(work, file.toString());
    if (blank.cells().stream().noneMatch(cell -> cell.grading().isCheck())) {
      throw new BadInputException(file + " has no exercise to mark. Is it your handout?");
    }
    Lesson lesson = new Lesson(String.valueOf(file.getFileName()), file, blank, "");
    Mark mark =
        new Marker(seconds, true)
            .mark(lesson, new Script(blank.cells(), blank.cells(), work.cells()), List.of());
    StringBuilder text =
        new StringBuilder(
            "**%s of %s** for %s, as it was saved %s ago.\n\n| Exercise | Points | The check says |\n| --- | --- | --- |\n"
                .formatted(
                    Mark.format(mark.points()),
                    Mark.format(mark.of()),
                    TableFiles.markdownText(lesson.name()),
                    age < 120 ? age + " s" : age / 60 + " minutes"));
    for (Exercise exercise : mark.exercises()) {
      text.append(
          "| %s | %s of %s | %s |\n"
              .formatted(
                  TableFiles.markdownText(exercise.title()),
                  Mark.format(exercise.points()),
                  Mark.format(exercise.of()),
                  TableFiles.markdownText(exercise.verdict())));
    }
    Stream.concat(
            mark.notes().stream(),
            mark.written().stream()
                .filter(answer -> answer.text().isEmpty())
                .map(answer -> "no written answer so far to: " + answer.question()))
        .forEach(note -> text.append("\n- ").append(TableFiles.markdownText(note)));
    String id = work.recorded(Handout.STUDENT);
    return text.append("\n\n")
        .append(
            id.isEmpty() ? "" : "This handout is for the ID " + TableFiles.markdownText(id) + ". ")
        .append("If you have typed since saving, save and run this again. Your lecturer's hidden")
        .append(" checks try other inputs too, so your final mark can be lower.")
        .toString();
  }
}
