package org.varlab.lab.marking;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.varlab.lab.notebook.Handout;
import org.varlab.lab.notebook.NotebookCell;

/** A class, and the lessons that anyone in it has returned. Several threads may share one. */
public final class Cohort {
  private final List<Examinee> students;

  /** Each lesson in the version that most students returned. */
  private final List<Lesson> lessons = new ArrayList<>();

  /** Refuses a returned lesson that is unfit for marking, and tells what will be marked. */
  public Cohort(Syllabus syllabus, List<Examinee> students, Consumer<String> notices) {
    this.students = students;
    long senders = students.stream().filter(student -> !student.copies().isEmpty()).count();
    for (String name : syllabus.names()) {
      Map<Lesson, Integer> versions = new LinkedHashMap<>();
      for (Examinee student : students) {
        student.copiesOf(name).stream()
            .flatMap(copy -> copy.lesson().stream())
            .distinct()
            .forEach(lesson -> versions.merge(lesson, 1, Integer::sum));
      }
      versions.forEach(
          (lesson, count) -> {
            lesson.requireFit();
            if (!lesson.release().isEmpty()) {
              notices.accept(
                  "%s: handouts from release %s are marked by that release's lesson (%d returned)."
                      .formatted(name, lesson.release(), count));
            }
          });
      int count = versions.values().stream().mapToInt(Integer::intValue).sum();
      if (count > 0 && 2L * count < senders) {
        notices.accept(
            "Warning: only %d of %d students returned %s, and it counts in every total. To leave it out, name the lessons that you set with --lessons."
                .formatted(count, senders, name));
      }
      versions.entrySet().stream()
          .max(Comparator.comparing(Map.Entry::getValue))
          .ifPresent(most -> lessons.add(most.getKey()));
    }
    long foreign = students.stream().filter(Examinee::hasOnlyForeignSeeds).count();
    if (foreign > 1 && 2 * foreign > senders) {
      notices.accept(
          "Warning: %d of %d students returned handouts that were not made for their IDs, so right answers may earn nothing. Were the handouts made from another column or list?"
              .formatted(foreign, senders));
    }
    if (students.stream().anyMatch(student -> student.seed().isEmpty())) {
      notices.accept(
          "Work that no class list (--class) gives an ID is marked with the seed of its own handout.");
    }
  }

  /** Whether nobody has returned any lesson. */
  public boolean hasNoLesson() {
    return lessons.isEmpty();
  }

  /** A student's mark in each lesson. A faulty notebook is a note, never an error. */
  public List<Mark> mark(Examinee student, Marker marker) throws IOException {
    return mark(lessons, student, marker);
  }

  List<Mark> mark(List<Lesson> set, Examinee student, Marker marker) throws IOException {
    List<Mark> marks = new ArrayList<>();
    for (Lesson lesson : set) {
      marks.add(mark(lesson, student, marker).noting(student.notes()));
    }
    return marks;
  }

  private Mark mark(Lesson usual, Examinee student, Marker marker) throws IOException {
    List<ReturnedCopy> all = student.copiesOf(usual.name());
    List<ReturnedCopy> copies = candidates(all, student, usual.name() + ".ipynb");
    if (copies.size() != 1) {
      return Mark.none(
          usual, all.isEmpty() ? "not returned" : "returned more than once: " + names(all));
    }
    ReturnedCopy copy = copies.get(0);
    if (!copy.fault().isEmpty()) {
      return Mark.none(usual, copy.fault());
    }
    Lesson lesson = copy.lesson().orElseThrow();
    List<String> notes = new ArrayList<>();
    if (all.size() > 1) {
      notes.add("of " + names(all) + ", the one marked is " + copy.name());
    }
    String version = copy.notebook().recorded(Handout.VERSION);
    if (!version.isEmpty() && !version.equals(lesson.version())) {
      notes.add("the lesson has changed since this handout was made, and today's was used");
    }
    Script script = Script.of(lesson, copy.notebook(), student.seedFor(copy));
    return marker
        .mark(lesson, script, student.folders())
        .noting(notes)
        .flagged(
            all.stream()
                .flatMap(any -> CopyFlags.of(any, lesson, student, students).stream())
                .distinct()
                .toList());
  }

  /** Of several copies, those that are readable, worked on, rightly named, and different. */
  private static List<ReturnedCopy> candidates(
      List<ReturnedCopy> all, Examinee student, String fileName) {
    if (all.size() < 2) {
      return all;
    }
    List<ReturnedCopy> copies = preferring(all, copy -> copy.fault().isEmpty());
    copies =
        preferring(
            copies,
            copy ->
                Script.of(copy.lesson().orElseThrow(), copy.notebook(), student.seedFor(copy))
                    .hasWork());
    copies = preferring(copies, copy -> copy.name().replaceFirst(".*[/\\\\]", "").equals(fileName));
    long different =
        copies.stream()
            .map(copy -> copy.notebook().cells().stream().map(NotebookCell::source).toList())
            .distinct()
            .count();
    return different == 1 ? copies.subList(0, 1) : copies;
  }

  private static List<ReturnedCopy> preferring(
      List<ReturnedCopy> copies, Predicate<ReturnedCopy> isBetter) {
    List<ReturnedCopy> better = copies.stream().filter(isBetter).toList();
    return better.isEmpty() ? copies : better;
  }

  private static String names(List<ReturnedCopy> copies) {
    return copies.stream().map(ReturnedCopy::name).collect(Collectors.joining(", "));
  }
}
