package org.varlab.lab.marking;

import java.util.ArrayList;
import java.util.List;

/** A class's marks, with a row for each student and lesson. */
public final class Gradebook {
  private final List<List<String>> rows = new ArrayList<>();

  /** An empty gradebook. */
  public Gradebook() {}

  /** Adds a row. */
  public void add(String student, Mark mark) {
    rows.add(
        List.of(
            student,
            mark.lesson(),
            Mark.format(mark.points()),
            Mark.format(mark.of()),
            String.join("; ", mark.flagsAndNotes())));
  }

  /** As CSV, in which no name or note can be taken for a formula. */
  public String csv() {
    return ClassMarks.csv(List.of("student", "lesson", "points", "of", "notes"), rows);
  }
}
