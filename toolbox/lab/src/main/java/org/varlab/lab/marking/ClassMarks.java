package org.varlab.lab.marking;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.varlab.internal.markup.TableFiles;
import org.varlab.lab.marking.Mark.Written;

/** A class's marks as CSV, in which no name or note can be taken for a formula. */
public record ClassMarks(Map<Examinee, List<Mark>> marks) {
  /** A row for each student and lesson. */
  public String byLesson() {
    Gradebook gradebook = new Gradebook();
    marks.forEach((student, own) -> own.forEach(mark -> gradebook.add(student.id(), mark)));
    return gradebook.csv();
  }

  /** A row for each student, with a column for each exercise and then the total. */
  public String byExercise() {
    List<String> lessons = lessons();
    List<String> columns =
        marks.values().stream()
            .flatMap(List::stream)
            .sorted(Comparator.comparing(mark -> lessons.indexOf(mark.lesson())))
            .flatMap(mark -> pointsIn(mark).keySet().stream())
            .distinct()
            .toList();
    List<List<String>> rows = new ArrayList<>();
    marks.forEach(
        (student, own) -> {
          Map<String, Double> points = new LinkedHashMap<>();
          own.forEach(mark -> points.putAll(pointsIn(mark)));
          List<String> row = new ArrayList<>(List.of(student.id(), student.name()));
          columns.forEach(column -> row.add(Mark.format(points.getOrDefault(column, 0.0))));
          row.addAll(List.of(Mark.format(total(own)), Mark.format(possible(own))));
          rows.add(row);
        });
    return csv(
        Stream.of(List.of("student", "name"), columns, List.of("total", "of"))
            .flatMap(List::stream)
            .toList(),
        rows);
  }

  private static Map<String, Double> pointsIn(Mark mark) {
    Map<String, Double> points = new LinkedHashMap<>();
    mark.exercises().forEach(done -> points.put(mark.lesson() + ": " + done.id(), done.points()));
    mark.written().stream()
        .filter(Written::isMarked)
        .forEach(answer -> points.put(mark.lesson() + ": " + answer.id(), answer.points()));
    return points;
  }

  List<String> lessons() {
    return marks.values().stream().flatMap(List::stream).map(Mark::lesson).distinct().toList();
  }

  static double total(List<Mark> marks) {
    return marks.stream().mapToDouble(Mark::points).sum();
  }

  static double possible(List<Mark> marks) {
    return marks.stream().mapToDouble(Mark::of).sum();
  }

  static String csv(List<String> headings, List<List<String>> rows) {
    return Stream.concat(Stream.of(headings), rows.stream())
        .map(TableFiles::csvLine)
        .collect(Collectors.joining());
  }
}
