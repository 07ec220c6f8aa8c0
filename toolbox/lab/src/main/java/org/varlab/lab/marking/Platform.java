package org.varlab.lab.marking;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varlab.BadInputException;
import org.varlab.internal.markup.Html;
import org.varlab.lab.marking.Roster.Member;

/** A system that imports marks. Its file has the listed students, and none of the flags. */
public enum Platform {
  MOODLE,
  CANVAS;

  private static final String MAXIMUM = "Maximum Grade";
  private static final String COMMENTS = "Feedback comments";

  /** The name of the file to import. */
  public String fileName() {
    return name().toLowerCase(Locale.ROOT) + ".csv";
  }

  /** Refuses, before any work is done, a list from which no import can be made. */
  public void requireFit(Roster roster) {
    if (this == MOODLE
        && isWorksheet(roster)
        && roster.members().stream().anyMatch(member -> !(maximum(member) > 0))) {
      throw new BadInputException(
          "The grading worksheet needs a number under \"Maximum Grade\". Set the assignment's grade type to Point, and download it again.");
    }
  }

  /** The file's text. The mark of a student whose work is in doubt is left empty. */
  public String csv(Roster roster, ClassMarks book) {
    if (this == CANVAS) {
      return canvas(roster, book);
    }
    return isWorksheet(roster) ? worksheet(roster, book) : gradeImport(roster, book);
  }

  private static boolean isWorksheet(Roster roster) {
    return roster.has("Identifier") && roster.has("Grade");
  }

  private static double maximum(Member member) {
    String text = member.under(MAXIMUM).replace(',', '.');
    return text.matches("\\d+(\\.\\d+)?") ? Double.parseDouble(text) : Double.NaN;
  }

  /** The list itself with its grades filled in, as shares of the assignment's maximum. */
  private static String worksheet(Roster roster, ClassMarks book) {
    // Moodle would import the students' own text again, so that column stays out.
    List<String> headings =
        roster.members().get(0).headings().texts().stream()
            .filter(heading -> !heading.equals("Online text"))
            .toList();
    return ClassMarks.csv(
        headings,
        rows(
            roster,
            book,
            (member, marks) -> headings.stream().map(h -> filled(h, member, marks)).toList()));
  }

  private static String filled(String heading, Member member, List<Mark> marks) {
    if (heading.equals("Grade") && ClassMarks.possible(marks) > 0) {
      double grade = maximum(member) * ClassMarks.total(marks) / ClassMarks.possible(marks);
      return String.format(Locale.ROOT, "%.2f", Math.min(grade, maximum(member)));
    }
    String old = member.under(heading);
    if (heading.equals(COMMENTS) && (old.isEmpty() || !comments(marks).isEmpty())) {
      return summary(marks);
    }
    // Moodle writes a dash for no date, which a spreadsheet would take for a formula.
    return old.equals("-") ? "" : old;
  }

  /** For Moodle's gradebook, which asks as it imports what each column means. */
  private static String gradeImport(Roster roster, ClassMarks book) {
    List<String> headings = new ArrayList<>(List.of("ID number", "Email address", "Full name"));
    headings.addAll(book.lessons());
    headings.addAll(List.of("Total", "Feedback"));
    return ClassMarks.csv(
        headings,
        rows(
            roster,
            book,
            (member, marks) ->
                joined(
                    Stream.of(member.id(), member.under("Email address", "Email"), member.name()),
                    points(marks, book),
                    Stream.of(
                        marks.isEmpty() ? "" : Mark.format(ClassMarks.total(marks)),
                        summary(marks)))));
  }

  /** Canvas needs these five columns in this order, and takes each further one as an assignment. */
  private static String canvas(Roster roster, ClassMarks book) {
    boolean isOwnList = roster.has("Section") || roster.has("SIS User ID");
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        joined(
            Stream.of("Points Possible", "", "", "", ""),
            IntStream.range(0, book.lessons().size())
                .mapToDouble(
                    k ->
                        book.marks().values().stream()
                            .mapToDouble(own -> own.get(k).of())
                            .max()
                            .orElse(0))
                .mapToObj(Mark::format),
            Stream.of()));
    rows.addAll(
        rows(
            roster,
            book,
            (member, marks) ->
                joined(
                    Stream.of(
                        member.name(),
                        isOwnList ? member.under("ID") : "",
                        isOwnList ? member.under("SIS User ID") : member.id(),
                        member.under("SIS Login ID"),
                        member.under("Section")),
                    points(marks, book),
                    Stream.of())));
    return ClassMarks.csv(
        joined(
            Stream.of("Student", "ID", "SIS User ID", "SIS Login ID", "Section"),
            book.lessons().stream(),
            Stream.of()),
        rows);
  }

  private static List<List<String>> rows(
      Roster roster, ClassMarks book, BiFunction<Member, List<Mark>, List<String>> row) {
    // The listed students come first in a gradebook, in the list's order.
    List<Map.Entry<Examinee, List<Mark>>> marks = List.copyOf(book.marks().entrySet());
    return IntStream.range(0, roster.members().size())
        .mapToObj(
            i ->
                row.apply(
                    roster.members().get(i),
                    marks.get(i).getKey().isInDoubt() ? List.of() : marks.get(i).getValue()))
        .toList();
  }

  private static Stream<String> points(List<Mark> marks, ClassMarks book) {
    return marks.isEmpty()
        ? book.lessons().stream().map(lesson -> "")
        : marks.stream().map(mark -> Mark.format(mark.points()));
  }

  /** As HTML, which is how Moodle shows feedback. */
  private static String summary(List<Mark> marks) {
    Stream<String> totals =
        marks.stream()
            .map(
                m ->
                    "%s: %s of %s."
                        .formatted(m.lesson(), Mark.format(m.points()), Mark.format(m.of())));
    return Html.escape(
        Stream.concat(totals, comments(marks).stream()).collect(Collectors.joining(" ")));
  }

  private static List<String> comments(List<Mark> marks) {
    return marks.stream()
        .flatMap(mark -> mark.written().stream())
        .filter(answer -> !answer.comment().isEmpty())
        .map(answer -> answer.id() + ": " + answer.comment())
        .toList();
  }

  private static List<String> joined(Stream<String> a, Stream<String> b, Stream<String> c) {
    return Stream.concat(Stream.concat(a, b), c).toList();
  }
}
