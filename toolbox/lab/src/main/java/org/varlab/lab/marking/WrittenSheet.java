package org.varlab.lab.marking;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import org.varlab.BadInputException;
import org.varlab.internal.sheet.Sheet.Row;
import org.varlab.lab.marking.Mark.Written;
import org.varlab.lab.system.SafeFiles;

/** The one sheet of a class's written answers, in which the lecturer types marks and comments. */
public final class WrittenSheet {
  /** The key finds a row again, since a spreadsheet may reorder the rows and reformat an ID. */
  private static final List<String> HEADINGS =
      List.of(
          "key",
          "student",
          "name",
          "lesson",
          "exercise",
          "question",
          "answer",
          "of",
          "points",
          "comment");

  /** A row in which something was typed. */
  private record Typed(double points, String comment, String answer, List<String> row) {}

  private final Map<String, Typed> typed = new LinkedHashMap<>();
  private final Set<String> merged = new HashSet<>();
  private final List<List<String>> rows = new ArrayList<>();
  private final Consumer<String> notices;

  /** Reads what was typed in a sheet, if it exists, and refuses a mark that cannot be meant. */
  public WrittenSheet(Path file, Consumer<String> notices) {
    this.notices = notices;
    if (!Files.exists(file)) {
      return;
    }
    List<Row> all = ListFile.rows(file, notices);
    Row headings =
        all.stream()
            .filter(row -> HEADINGS.stream().allMatch(name -> ListFile.column(row, name) >= 0))
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInputException(
                        file
                            + " needs the columns that mark gave it: "
                            + String.join(", ", HEADINGS)
                            + "."));
    for (Row row : all.subList(all.indexOf(headings) + 1, all.size())) {
      List<String> cells =
          HEADINGS.stream().map(name -> row.text(ListFile.column(headings, name))).toList();
      String place = file + ", row " + row.number();
      String comment = cell(cells, "comment").replaceFirst("^'(?=[-=+@])", "");
      double points = points(cell(cells, "points"), cell(cells, "of"), place);
      if ((!Double.isNaN(points) || !comment.isEmpty())
          && typed.put(cell(cells, "key"), new Typed(points, comment, cell(cells, "answer"), cells))
              != null) {
        throw new BadInputException(place + " has the key of an earlier row. Keep one of the two.");
      }
    }
  }

  private static String cell(List<String> row, String heading) {
    return row.get(HEADINGS.indexOf(heading));
  }

  private static double points(String text, String of, String place) {
    if (text.isEmpty()) {
      return Double.NaN;
    }
    double points = number(text);
    if (Double.isNaN(points) || (number(of) > 0 && points > number(of))) {
      throw new BadInputException(
          "%s: \"%s\" is no mark. Type a number from 0%s, or leave the cell empty."
              .formatted(place, text, number(of) > 0 ? " to " + of : " up"));
    }
    return points;
  }

  private static double number(String text) {
    return text.matches("\\d{1,6}([.,]\\d*)?|[.,]\\d+")
        ? Double.parseDouble(text.replace(',', '.'))
        : Double.NaN;
  }

  /**
   * A class's marks with what was typed. A lesson's points by hand count, for every student alike,
   * once any of them has been given.
   */
  public Map<Examinee, List<Mark>> merge(Map<Examinee, List<Mark>> marks) {
    Map<Examinee, List<Mark>> whole = new LinkedHashMap<>();
    marks.forEach(
        (student, own) -> whole.put(student, own.stream().map(m -> merge(student, m)).toList()));
    Set<String> begun = new HashSet<>();
    whole.values().stream()
        .flatMap(List::stream)
        .filter(mark -> mark.written().stream().anyMatch(Written::isMarked))
        .forEach(mark -> begun.add(mark.lesson()));
    whole.replaceAll(
        (student, own) ->
            own.stream().map(mark -> mark.counting(begun.contains(mark.lesson()))).toList());
    long waiting =
        whole.values().stream().flatMap(List::stream).filter(m -> m.pointsWaiting() > 0).count();
    if (waiting > 0) {
      notices.accept("Written answers in " + waiting + " notebooks still need your marks.");
    }
    return whole;
  }

  private Mark merge(Examinee student, Mark mark) {
    List<Written> answers = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    for (Written answer : mark.written()) {
      String whose = String.join("\n", student.id(), mark.lesson(), answer.id());
      String key = "k" + UUID.nameUUIDFromBytes(whose.getBytes(UTF_8)).toString().substring(24);
      Typed given = typed.get(key);
      Written result = given == null ? answer : answer.given(given.points(), given.comment());
      // A cell of a spreadsheet holds 32,767 characters.
      String text = answer.text().substring(0, Math.min(answer.text().length(), 30_000));
      if (given != null) {
        merged.add(key);
        if (!ListFile.letters(given.answer()).equals(ListFile.letters(text))) {
          notes.add("answer " + answer.id() + " differs from the text that was marked by hand");
        }
        if (given.points() > answer.of()) {
          notes.add("answer " + answer.id() + " was given extra points");
        }
      }
      answers.add(result);
      rows.add(
          List.of(
              key,
              student.id(),
              student.name(),
              mark.lesson(),
              answer.id(),
              answer.question(),
              text,
              Mark.format(answer.of()),
              result.isMarked() ? Mark.format(result.points()) : "",
              result.comment()));
    }
    return mark.with(answers).noting(notes);
  }

  /**
   * Writes the sheet, with all answers to a question together, and says whether there is one.
   * Nothing typed is lost: a row of work that is gone stays, and a sheet in use is first copied.
   */
  public boolean write(Path file) throws IOException {
    List<String> order = rows.stream().map(WrittenSheet::questionOf).distinct().toList();
    List<List<String>> all = new ArrayList<>(rows);
    all.sort(Comparator.comparing(row -> order.indexOf(questionOf(row))));
    typed.forEach((key, row) -> all.addAll(merged.contains(key) ? List.of() : List.of(row.row())));
    if (all.size() > rows.size()) {
      notices.accept(
          "%d typed rows belong to no work that was marked now. They stay at the end of %s."
              .formatted(all.size() - rows.size(), file));
    }
    if (all.isEmpty()) {
      return false;
    }
    // Without the byte-order mark, Excel misreads every accent.
    byte[] text = ("\uFEFF" + ClassMarks.csv(HEADINGS, all)).getBytes(UTF_8);
    if (Files.exists(file) && !Arrays.equals(Files.readAllBytes(file), text)) {
      SafeFiles.write(file.resolveSibling("written-before.csv"), Files.readAllBytes(file));
    }
    SafeFiles.write(file, text);
    return true;
  }

  private static String questionOf(List<String> row) {
    return cell(row, "lesson") + "\n" + cell(row, "exercise");
  }
}
