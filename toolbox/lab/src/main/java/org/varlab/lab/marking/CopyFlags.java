package org.varlab.lab.marking;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Predicate;
import org.varlab.course.Course;
import org.varlab.lab.notebook.Handout;
import org.varlab.lab.notebook.Notebook;
import org.varlab.lab.notebook.NotebookCell;

/** The facts that show a returned notebook not to be the student's own handout. */
final class CopyFlags {
  private CopyFlags() {}

  static List<String> of(ReturnedCopy copy, Lesson lesson, Examinee student, List<Examinee> all) {
    List<String> flags = new ArrayList<>();
    OptionalLong lecturers = Handout.seedIn(lesson.notebook());
    if (isSolvedLesson(copy.notebook(), lesson.notebook())) {
      flags.add("FLAG: this is a copy of the solved lesson");
    }
    for (long seed : copy.seeds().toArray()) {
      boolean isRecorded = !copy.madeFor().isEmpty() && Course.seedOf(copy.madeFor()) == seed;
      if (student.seed().equals(OptionalLong.of(seed))
          || (!isRecorded && lecturers.equals(OptionalLong.of(seed)))) {
        continue;
      }
      List<String> owners =
          others(all, student, other -> other.seed().equals(OptionalLong.of(seed)));
      if (!owners.isEmpty() || (isRecorded && student.seed().isPresent())) {
        String owner = owners.isEmpty() ? copy.madeFor() : String.join(" or ", owners);
        flags.add("FLAG: this is a copy of the handout of " + owner);
      } else if (student.seed().isEmpty()) {
        // With no list, two senders of one handout are all that shows.
        others(all, student, other -> hasSeed(other, seed))
            .forEach(
                other ->
                    flags.add(
                        "FLAG: %s returned the same handout%s"
                            .formatted(other, isRecorded ? ", that of " + copy.madeFor() : "")));
      }
    }
    return flags;
  }

  private static boolean hasSeed(Examinee student, long seed) {
    return student.copies().stream().flatMapToLong(ReturnedCopy::seeds).anyMatch(s -> s == seed);
  }

  private static List<String> others(
      List<Examinee> all, Examinee student, Predicate<Examinee> fits) {
    return all.stream()
        .filter(other -> !other.equals(student))
        .filter(fits)
        .map(Examinee::id)
        .toList();
  }

  /**
   * No handout has hidden checks. Nor has one both the solutions' markers and the lesson's seed.
   */
  private static boolean isSolvedLesson(Notebook work, Notebook lesson) {
    List<String> sources = work.cells().stream().map(NotebookCell::source).toList();
    if (sources.stream().anyMatch(source -> source.contains("BEGIN HIDDEN TESTS"))) {
      return true;
    }
    boolean hasModelProse =
        lesson.cells().stream()
            .filter(cell -> cell.isMarkdown() && cell.grading().isAnswer())
            .anyMatch(cell -> cell.source().length() > 80 && sources.contains(cell.source()));
    return work.recorded(Handout.VERSION).isEmpty()
        && sources.stream().anyMatch(s -> s.contains("BEGIN SOLUTION") || s.contains("// STUDENT:"))
        && (hasModelProse || Handout.seedIn(work).equals(Handout.seedIn(lesson)));
  }
}
