package org.varlab.lab.marking;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.varlab.BadInputException;
import org.varlab.lab.marking.Mark.Answer;
import org.varlab.lab.marking.Mark.Exercise;
import org.varlab.lab.marking.Sitting.Outcome;
import org.varlab.lab.notebook.Notebook;
import org.varlab.lab.notebook.NotebookCell;
import org.varlab.lab.system.Jvm;
import org.varlab.lab.system.SafeFiles;

/** Marks returned notebooks. Several threads may share one. */
public final class Marker {
  /** Many of these run at once, and each for a few seconds. */
  private static final List<String> JVM_OPTIONS =
      List.of("-XX:+ExitOnOutOfMemoryError", Jvm.QUICK_START, "-Xms32m", "-Dvarlab.terminal=false");

  private static final int OUT_OF_MEMORY = 3;

  private final double seconds;

  /** A marker that stops a cell after so many seconds. */
  public Marker(double seconds) {
    this.seconds = seconds;
  }

  /**
   * Marks what a student returned. A faulty notebook is a note, never an error.
   *
   * @param course the names of all lessons, be they marked now or not
   */
  public List<Mark> mark(List<Lesson> lessons, Student student, Set<String> course)
      throws IOException {
    String strays = student.strays(course);
    List<Mark> marks = new ArrayList<>();
    for (Lesson lesson : lessons) {
      Mark mark = mark(lesson, student);
      marks.add(
          strays.isEmpty()
              ? mark
              : mark.noting("not marked, as no lesson has the name: " + strays));
    }
    return marks;
  }

  private Mark mark(Lesson today, Student student) throws IOException {
    Lesson lesson = today;
    List<Path> files = student.notebooksNamed(lesson.name());
    if (files.size() != 1) {
      return unmarked(
          lesson,
          files.isEmpty() ? "not returned" : "returned more than once: " + student.names(files));
    }
    Script script;
    try {
      Notebook work = Notebook.read(files.get(0));
      lesson = new Syllabus(List.of(today.file())).lessonOf(work, today.name()).orElse(today);
      script = new Script(lesson, work, student.seed());
    } catch (BadInputException e) {
      return unmarked(lesson, String.valueOf(e.getMessage()));
    } catch (IOException e) {
      return unmarked(lesson, SafeFiles.explain(e));
    }
    if (!script.isCopyOfLesson()) {
      return unmarked(
          lesson, "it has none of the lesson's answer cells: is it from another version?");
    }
    return markOf(lesson, script, sit(lesson, student, script.steps()));
  }

  private static Mark unmarked(Lesson lesson, String why) {
    return new Mark(lesson.name(), lesson.points(), List.of(), List.of(why));
  }

  /** Starts examiners until one gets through. Each leaves out the cells that ended the others. */
  private Sitting sit(Lesson lesson, Student student, List<Step> steps) throws IOException {
    String solutions =
        lesson.notebook().cells().stream()
            .filter(cell -> cell.isCode() && cell.grading().isAnswer())
            .map(NotebookCell::source)
            .collect(Collectors.joining("\n"));
    Map<Integer, String> stopped = new HashMap<>();
    while (true) {
      Path scratch = Files.createTempDirectory("varlab");
      try {
        Path desk = Files.createDirectory(scratch.resolve("desk"));
        DataFiles.copy(student.folder(), desk);
        DataFiles.copy(SafeFiles.folderOf(lesson.file()), desk);
        Path file = scratch.resolve("sitting");
        new Sitting(steps, solutions, seconds, stopped, List.of()).write(file);
        int exit = Jvm.run(Examiner.class, JVM_OPTIONS, List.of(file.toString()), desk);
        Sitting sitting = Sitting.read(file);
        int reached = sitting.outcomes().size();
        if (reached == steps.size()) {
          return sitting;
        }
        if (stopped.put(reached, whyEnded(exit)) != null) {
          throw new IOException(
              "Java ends with code %s at %s of %s, even when that is left out"
                  .formatted(exit, steps.get(reached).name(), lesson.name()));
        }
      } finally {
        SafeFiles.deleteTree(scratch);
      }
    }
  }

  private String whyEnded(int exit) {
    return switch (exit) {
      case Examiner.TIME_IS_UP -> "was stopped at the time limit of " + Mark.format(seconds) + " s";
      case OUT_OF_MEMORY -> "ran out of memory";
      default -> "ended the kernel";
    };
  }

  private static Mark markOf(Lesson lesson, Script script, Sitting sitting) {
    List<String> notes = new ArrayList<>(script.notes());
    List<Exercise> exercises = new ArrayList<>();
    List<Answer> answers = new ArrayList<>();
    for (int i = 0; i < sitting.steps().size(); i++) {
      Step step = sitting.steps().get(i);
      Outcome outcome = sitting.outcomes().get(i);
      String whyStopped = sitting.stopped().get(i);
      String said =
          whyStopped == null
              ? (outcome.printed() + outcome.result()).stripTrailing()
              : "This " + whyStopped + ".";
      if (whyStopped != null) {
        notes.add(step.name() + " " + whyStopped);
      } else if (outcome.failed() && step.role() != Step.Role.CHECK) {
        notes.add(step.name() + " failed: " + outcome.result().lines().findFirst().orElse(""));
      }
      if (!outcome.restored().isEmpty()) {
        notes.add(
            step.name()
                + " redefined "
                + String.join(" and ", outcome.restored())
                + ", which was undone");
      }
      if (step.isStudents()) {
        answers.add(new Answer(step.source(), said, outcome.failed()));
      } else if (step.role() == Step.Role.CHECK) {
        String title = step.heading().isEmpty() ? step.name() : step.heading();
        exercises.add(new Exercise(title, earned(step, outcome), step.points(), answers, said));
        answers = new ArrayList<>();
      }
    }
    if (lesson.pointsByHand() > 0) {
      notes.add("points to be marked by hand: " + Mark.format(lesson.pointsByHand()));
    }
    return new Mark(lesson.name(), lesson.points(), exercises, notes);
  }

  /** As in nbgrader, a check that ends in a number gives that many points. */
  private static double earned(Step check, Outcome outcome) {
    if (outcome.failed() || outcome.result().matches("false|NaN")) {
      return 0;
    }
    return outcome.result().matches("-?\\d+(\\.\\d+)?(E-?\\d+)?")
        ? Math.max(0, Math.min(check.points(), Double.parseDouble(outcome.result())))
        : check.points();
  }
}
