package org.varlab.decision;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.varlab.BadInputException;
import org.varlab.decision.CriteriaSheet.Kind;
import org.varlab.internal.sheet.Amount;
import org.varlab.internal.sheet.Faults;
import org.varlab.internal.sheet.Lexicon;
import org.varlab.internal.sheet.Sheet;
import org.varlab.internal.sheet.Sheet.Row;

/** The names and numbers of a table of alternatives that somebody typed. */
final class TypedAlternatives {
  private static final Pattern BRACKETED = Pattern.compile("[(\\[][^()\\[\\]]*[)\\]]|[↑↓]");

  final List<String> criteria = new ArrayList<>();
  final Set<String> maximized = new LinkedHashSet<>();
  final List<String> names = new ArrayList<>();
  final List<double[]> values = new ArrayList<>();

  /** Its row of weights, if it has one. */
  final List<double[]> weights = new ArrayList<>();

  /** What was assumed or passed over. */
  final List<String> notes = new ArrayList<>();

  private final CriteriaSheet table;

  private final Faults faults;
  private final List<Integer> columns = new ArrayList<>();

  private TypedAlternatives(CriteriaSheet table) {
    this.table = table;

    faults = table.sheet.faults();
    Map<Kind, List<Row>> rows = table.body.stream().collect(Collectors.groupingBy(table::kindOf));
    List<Row> alternatives = rows.getOrDefault(Kind.ALTERNATIVE, List.of());
    findCriteria(alternatives);
    readAlternatives(alternatives);
    readDirections(rows.getOrDefault(Kind.DIRECTIONS, List.of()));
    for (Row row : rows.getOrDefault(Kind.WEIGHTS, List.of())) {
      if (!weights.isEmpty()) {
        faults.add(row.number(), "a second row of weights. Keep one.");
      }
      weights.add(numbersIn(row));
    }
    passOver(rows.getOrDefault(Kind.SUMMARY, List.of()), "as a summary of the others");
    passOver(rows.getOrDefault(Kind.REMARK, List.of()), "for want of values");
    faults.throwIfAny();
  }

  /** Reads the one sheet that holds such a table. */
  static TypedAlternatives in(List<Sheet> sheets, String fileName) {
    return new TypedAlternatives(
        new CriteriaSheet(
            sheets.size() == 1
                ? sheets.get(0)
                : Sheet.only(
                    sheets, CriteriaSheet::holdsTable, fileName, "table of alternatives")));
  }

  private void findCriteria(List<Row> rows) {
    for (int column : table.columns) {
      List<Row> withNumber =
          rows.stream().filter(row -> Amount.of(row.cell(column)).isNumber()).toList();
      String heading = table.heading(column);
      if (withNumber.isEmpty()) {
        notes.add(
            "The column %s holds no numbers, and is no criterion."
                .formatted(
                    heading.isEmpty() ? Integer.toString(column + 1) : Faults.quote(heading)));
      } else if (heading.isEmpty() && table.header.isPresent()) {
        faults.add(
            withNumber.get(0).number(),
            "column "
                + (column + 1)
                + " has a number but no heading. Name it, or quote the cell that spills into it.");
      } else {
        columns.add(column);
        criteria.add(heading.isEmpty() ? "criterion " + columns.size() : heading);
        checkOneUnit(withNumber, column);
      }
    }
    faults.throwIfAny();
    if (columns.isEmpty()) {
      throw new BadInputException(
          table.sheet.name() + " has no alternative with a number for a criterion.");
    }
    if (table.header.isEmpty()) {
      notes.add("The table has no header, so its criteria are numbered.");
    }
    if (table.nameColumn < 0) {
      notes.add("The first column holds values and not names, so the alternatives are numbered.");
    } else if (table.namesMayBeValues()) {
      notes.add(
          "The first column was taken for the names. If it is a criterion, put a column of names before it.");
    }
  }

  /** Accounts often give a currency on the first row alone; any other unit must be on all. */
  private void checkOneUnit(List<Row> rows, int column) {
    List<String> units = rows.stream().map(row -> Amount.of(row.cell(column)).unit()).toList();
    String unit = units.stream().filter(u -> !u.isEmpty()).findFirst().orElse("");
    for (int i = 0; i < rows.size(); i++) {
      if (!units.get(i).equals(unit) && !(units.get(i).isEmpty() && unit.matches("\\p{Sc}"))) {
        faults.add(
            rows.get(i).number(),
            "%s is not in %s, as others in its column are. Use one unit."
                .formatted(Faults.quote(rows.get(i).text(column)), unit));
      }
    }
  }

  private void readAlternatives(List<Row> rows) {
    Map<String, Integer> seen = new HashMap<>();
    for (Row row : rows) {
      String name = table.nameColumn < 0 ? "#" + (names.size() + 1) : row.text(table.nameColumn);
      Integer earlier = seen.putIfAbsent(name, row.number());
      if (name.isEmpty()) {
        faults.add(row.number(), "the alternative has no name.");
      } else if (earlier != null) {
        faults.add(
            row.number(),
            "%s is also the name in row %s. Give each its own."
                .formatted(Faults.quote(name), earlier));
      }
      names.add(name);
      values.add(numbersIn(row));
    }
  }

  private double[] numbersIn(Row row) {
    double[] found = new double[columns.size()];
    for (int k = 0; k < found.length; k++) {
      found[k] =
          table.sheet.number(row, Amount.of(row.cell(columns.get(k))), criteria.get(k), faults);
    }
    return found;
  }

  private void passOver(List<Row> rows, String why) {
    List<String> named =
        rows.stream()
            .map(row -> "row %s (%s)".formatted(row.number(), Faults.quote(row.start())))
            .toList();
    if (!named.isEmpty()) {
      notes.add("Passed over %s: %s.".formatted(why, Faults.some(named)));
    }
  }

  /** From a heading such as "life (max)", or from a row of words or of signs. */
  private void readDirections(List<Row> rows) {
    for (int k = 0; k < columns.size(); k++) {
      int column = columns.get(k);
      List<String> said = new ArrayList<>(rows.stream().map(row -> row.text(column)).toList());
      Matcher inHeading = BRACKETED.matcher(criteria.get(k));
      while (inHeading.find()) {
        // In a heading, (1) is a footnote and (min) may be minutes.
        Stream.of(inHeading.group().split("[()\\[\\],;] ?", -1))
            .filter(text -> !text.matches(".*\\d.*|min"))
            .forEach(said::add);
      }
      boolean more = said.stream().anyMatch(text -> Lexicon.is("maximized", text));
      if (more && said.stream().anyMatch(text -> Lexicon.is("minimized", text))) {
        throw new BadInputException(
            table.sheet.name()
                + " calls "
                + Faults.quote(criteria.get(k))
                + " both maximised and minimised.");
      }
      for (Row row : rows) {
        if (!row.cell(column).isEmpty() && !Lexicon.is("direction", row.text(column))) {
          faults.add(
              row.number(),
              "a direction is max or 1, or min or -1, not " + Faults.quote(row.text(column)) + ".");
        }
      }
      if (more) {
        maximized.add(criteria.get(k));
      }
    }
  }
}
