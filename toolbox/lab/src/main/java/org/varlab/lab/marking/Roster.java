package org.varlab.lab.marking;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.varlab.BadInputException;
import org.varlab.course.Course;
import org.varlab.internal.sheet.Sheet;
import org.varlab.internal.sheet.Sheet.Row;

/** A class list, as Moodle or Canvas exports it, or as one ID on each line. */
public final class Roster {
  /** The headings of an ID, the best first. Canvas's own "ID" is unknown to its students. */
  private static final List<String> IDS =
      List.of(
          "SIS User ID",
          "ID number",
          "Student ID",
          "Student number",
          "Matriculation number",
          "ID",
          "User ID",
          "Username",
          "SIS Login ID",
          "Email address",
          "Email");

  private static final String NOT_A_FOLDER = "\\..*|.*[\\\\/:*?\"<>|\\p{Cntrl}].*|.*\\.|.{120,}";

  /** A student, with the row that lists them. */
  public record Member(String id, String name, Row headings, Row row) {
    /** The text under the first of these headings that has any. */
    String under(String... names) {
      return Stream.of(names)
          .map(name -> row.text(ListFile.column(headings, name)))
          .filter(text -> !text.isEmpty())
          .findFirst()
          .orElse("");
    }

    long seed() {
      return Course.seedOf(id);
    }
  }

  private final Path file;
  private final Row headings;
  private final List<Member> members = new ArrayList<>();

  /** Reads a list, and tells {@code notices} which column is the ID and which rows are left out. */
  public Roster(Path file, Consumer<String> notices) {
    this.file = file;
    List<Row> rows = ListFile.rows(file, notices);
    headings =
        rows.stream()
            .filter(row -> IDS.stream().anyMatch(id -> ListFile.column(row, id) >= 0))
            .findFirst()
            .orElseGet(() -> headingsOfBareIds(rows));
    List<Row> body = rows.stream().filter(row -> row.number() > headings.number()).toList();
    String heading =
        IDS.stream()
            .filter(id -> body.stream().anyMatch(row -> !cell(row, id).isEmpty()))
            .findFirst()
            .orElseThrow(() -> new BadInputException(file + " lists no student with an ID."));
    for (Row row : body) {
      String id = cell(row, heading);
      if (id.isEmpty()) {
        // Canvas puts the points and the posting policy in rows under its headings.
        if (!row.text(0).equals("Points Possible") && !(has("Section") && row.text(0).isEmpty())) {
          notices.accept("%s has no %s, and is left out.".formatted(place(row), heading));
        }
      } else if (!row.texts().equals(headings.texts())) {
        members.add(new Member(id, nameIn(new Member(id, "", headings, row)), headings, row));
      }
    }
    requireSoundIds(notices);
    notices.accept(
        "%s lists %d students, whose IDs are in the column \"%s\"."
            .formatted(file, members.size(), heading));
  }

  private Row headingsOfBareIds(List<Row> rows) {
    if (rows.stream().anyMatch(row -> row.filled() > 1 || row.text(0).contains(" "))
        || rows.stream().anyMatch(row -> row.text(0).matches("(?i)ids|students?|names?"))) {
      throw new BadInputException(
          "%s has no column of IDs. Give one the heading \"%s\", or list one ID on each line."
              .formatted(file, String.join("\" or \"", IDS.subList(0, 3))));
    }
    return new Row(0, List.of(Sheet.Cell.of("ID")));
  }

  private static String nameIn(Member member) {
    String whole = member.under("Full name", "Student", "Student name");
    String first = member.under("First name", "Given name");
    String last = member.under("Last name", "Surname", "Family name");
    return whole.isEmpty()
        ? ((first.isEmpty() ? member.under("Name") : first) + " " + last).strip()
        : whole;
  }

  private void requireSoundIds(Consumer<String> notices) {
    Map<String, Member> byId = new HashMap<>();
    Map<Long, Member> bySeed = new HashMap<>();
    for (Member member : members) {
      String id = member.id();
      if (id.matches(NOT_A_FOLDER)) {
        throw new BadInputException(
            "%s: the ID \"%s\" cannot be the name of a folder.".formatted(place(member.row()), id));
      }
      if (id.matches("\\d[.,]\\d+[eE]\\+?\\d+|\\d+\\.0+|\\d{1,3}(,\\d{3})+")) {
        throw new BadInputException(
            "%s: a spreadsheet has turned an ID into the number %s. Export the list again."
                .formatted(place(member.row()), id));
      }
      // Windows and macOS take two folders that differ only in capitals for one.
      Member other = byId.put(id.toLowerCase(Locale.ROOT), member);
      if (other != null) {
        throw new BadInputException(
            "%s has the ID %s, as row %d does. Each student needs an ID of their own."
                .formatted(place(member.row()), id, other.row().number()));
      }
      other = bySeed.put(member.seed(), member);
      if (other != null) {
        notices.accept("The IDs %s and %s give the same seed.".formatted(other.id(), id));
      }
    }
  }

  private String cell(Row row, String heading) {
    return row.text(ListFile.column(headings, heading));
  }

  private String place(Row row) {
    return "%s, row %d (%s)".formatted(file, row.number(), row.start());
  }

  /** The students, in the list's order. */
  public List<Member> members() {
    return members;
  }

  boolean has(String heading) {
    return ListFile.column(headings, heading) >= 0;
  }
}
