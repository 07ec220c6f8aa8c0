package org.varlab.lab.marking;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.varlab.lab.marking.Mark.Answer;
import org.varlab.lab.marking.Mark.Exercise;
import org.varlab.lab.marking.Sitting.Outcome;
import org.varlab.lab.notebook.NotebookCell;
import org.varlab.lab.system.Jvm;
import org.varlab.lab.system.SafeFiles;

/** Marks returned notebooks. Several threads may share one. */
public final class Marker {
  /** Many of these run at once, and each for a few seconds. */
  private static final List<String> JVM_OPTIONS =
      List.of("-XX:+ExitOnOutOfMemoryError", Jvm.QUICK_START, "-Xms32m", "-Dvarlab.terminal=false");

  /** How long a cell may run unless the lecturer says otherwise. */
  public static final double USUAL_SECONDS = 30;

  private static final int OUT_OF_MEMORY = 3;

  private final double seconds;
  private final boolean runsInPlace;

  /** A marker that stops a cell after so many seconds. */
  public Marker(double seconds) {
    this(seconds, false);
  }

  /** A student's own notebook may run in its folder, which could be too large to copy. */
  Marker(double seconds, boolean runsInPlace) {
    this.seconds = seconds;
    this.runsInPlace = runsInPlace;
  }

  /**
   * Marks one student's folder. A faulty notebook is a note, never an error.
   *
   * @param course the names of all lessons, be they marked now or not
   */
  public List<Mark> mark(List<Lesson> lessons, Student student, Set<String> course)
      throws IOException {
    Syllabus syllabus = new Syllabus(lessons.toArray(Lesson[]::new));
    Set<String> others = new HashSet<>(course);
    syllabus.names().forEach(others::remove);
    Examinee examinee = student.without(others, syllabus);
    return new Cohort(syllabus, List.of(examinee), notice -> {}).mark(lessons, examinee, this);
  }

  /** Runs a script among copies of the data files in the student's folders and the lesson's. */
  Mark mark(Lesson lesson, Script script, List<Path> folders) throws IOException {
    if (!script.isCopyOfLesson()) {
      return Mark.none(
          lesson, "it has none of the lesson's answer cells: is it from another version?");
    }
    return markOf(lesson, script, sit(lesson, folders, script.steps()));
  }

  /** Starts examiners until one gets through. Each leaves out the cells that ended the others. */
  private Sitting sit(Lesson lesson, List<Path> folders, List<Step> steps) throws IOException {
    String solutions =
        lesson.notebook().cells().stream()
            .filter(cell -> cell.isCode() && cell.grading().isAnswer())
            .map(NotebookCell::source)
            .collect(Collectors.joining("\n"));
    Map<Integer, String> stopped = new HashMap<>();
    while (true) {
      Path scratch = Files.createTempDirectory("varlab");
      try {
        Path desk = SafeFiles.folderOf(lesson.file());
        if (!runsInPlace) {
          desk = Files.createDirectory(scratch.resolve("desk"));
          for (Path folder : folders) {
            DataFiles.copy(folder, desk);
          }
          DataFiles.copy(SafeFiles.folderOf(lesson.file()), desk);
        }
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
        double earned = earned(step, outcome);
        String id = step.name().replaceFirst("^check ", "");
        exercises.add(new Exercise(id, title, earned, step.points(), answers, said));
        script.excuseFor(step).filter(excuse -> earned < step.points()).ifPresent(notes::add);
        answers = new ArrayList<>();
      }
    }
    return Mark.of(lesson, exercises, script.written(), notes);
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
