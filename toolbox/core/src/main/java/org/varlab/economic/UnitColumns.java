package org.varlab.economic;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varlab.economic.UnitHeading.Datum;
import org.varlab.internal.sheet.Faults;
import org.varlab.internal.sheet.Sheet;
import org.varlab.internal.sheet.Sheet.Cell;
import org.varlab.internal.sheet.Sheet.Row;

/** Where a sheet has its header and its units, whether each unit is a row or a column. */
final class UnitColumns {
  private static final int ROWS_SEARCHED = 100;

  final Sheet sheet;
  final int headerRow;
  final List<UnitHeading> headings = new ArrayList<>();
  final List<Row> titles;
  private final List<Row> below;
  private final Map<Datum, Integer> places = new EnumMap<>(Datum.class);

  private UnitColumns(Sheet sheet, int first, int last) {
    this.sheet = sheet;
    Row upper = sheet.rows().get(first);
    Row lower = sheet.rows().get(last);
    headerRow = lower.number();
    titles = sheet.rows().subList(0, first);
    below = sheet.rows().subList(last + 1, sheet.rows().size());
    for (int c = 0; c < Math.max(upper.cells().size(), lower.cells().size()); c++) {
      String over = first == last ? "" : upper.text(c);
      String under = lower.text(c);
      List<UnitHeading> readings =
          Stream.of((over + " " + under).strip(), under, over + " (" + under + ")")
              .map(UnitHeading::of)
              .toList();
      headings.add(
          readings.stream()
              .filter(h -> h.key() != Datum.UNKNOWN)
              .findFirst()
              .orElse(readings.get(0)));
      places.putIfAbsent(headings.get(c).key(), c);
    }
    places.remove(Datum.UNKNOWN);
  }

  /** The row, or pair of rows, that names most columns, if it names a few. */
  static Optional<UnitColumns> find(Sheet sheet) {
    return Stream.of(sheet, turned(sheet))
        .flatMap(UnitColumns::headers)
        .filter(header -> header.places.size() >= 3)
        .max(Comparator.comparingInt(UnitColumns::score));
  }

  private static Stream<UnitColumns> headers(Sheet sheet) {
    List<Row> rows = sheet.rows();
    return IntStream.range(0, Math.min(rows.size(), ROWS_SEARCHED))
        .boxed()
        .filter(r -> !rows.get(r).hasNumber())
        .flatMap(
            r ->
                IntStream.of(r, r - 1)
                    .filter(first -> first >= 0 && !rows.get(first).hasNumber())
                    .mapToObj(first -> new UnitColumns(sheet, first, r)));
  }

  private int score() {
    return 100 * places.size()
        + (int)
            headings.stream().filter(h -> h.key() != Datum.UNKNOWN && !h.unit().isEmpty()).count();
  }

  private static Sheet turned(Sheet sheet) {
    List<Row> rows =
        sheet.rows().stream().filter(row -> row.filled() > 1).limit(ROWS_SEARCHED).toList();
    int width = rows.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
    return new Sheet(
        sheet.name() + " (read with a unit in each column)",
        IntStream.range(0, width)
            .mapToObj(c -> new Row(c + 1, rows.stream().map(row -> row.cell(c)).toList()))
            .toList());
  }

  boolean has(Datum key) {
    return places.containsKey(key);
  }

  UnitHeading heading(Datum key) {
    return has(key) ? headings.get(Objects.requireNonNull(places.get(key))) : UnitHeading.of("");
  }

  Cell cell(Row row, Datum key) {
    return row.cell(places.getOrDefault(key, -1));
  }

  /** The text under the zones' headings, and in the cells with no heading that follow them. */
  List<String> zoneCells(Row row) {
    List<String> cells = new ArrayList<>();
    for (int c = 0; c < row.cells().size(); c++) {
      if (isZone(c)) {
        cells.add(row.text(c));
      }
    }
    return cells;
  }

  private boolean isZone(int column) {
    int named = Math.min(column, headings.size() - 1);
    while (named > 0 && headings.get(named).text().isEmpty()) {
      named--;
    }
    return headings.get(named).key() == Datum.ZONES;
  }

  /** The headings of the columns that are not read. A second column of names is one of them. */
  List<String> unread() {
    return IntStream.range(0, headings.size())
        .filter(c -> !places.containsValue(c) && !isZone(c))
        .filter(c -> below.stream().anyMatch(row -> !row.cell(c).isEmpty()))
        .mapToObj(
            c ->
                headings.get(c).text().isEmpty()
                    ? "column " + (c + 1)
                    : Faults.quote(headings.get(c).text()))
        .toList();
  }

  /** The rows of units. Notes, totals and repeats of the header go to {@code passedOver}. */
  List<Row> data(Faults faults, List<Row> passedOver) {
    for (int c = 0; c < headings.size(); c++) {
      Datum key = headings.get(c).key();
      if (!places.containsValue(c)
          && !List.of(Datum.UNKNOWN, Datum.NAME, Datum.ZONES).contains(key)) {
        faults.add(
            headerRow,
            "%s and %s name the same quantity. Keep one, with one row for each unit."
                .formatted(
                    Faults.quote(heading(key).text()), Faults.quote(headings.get(c).text())));
      }
    }
    List<Row> data = new ArrayList<>();
    for (Row row : below) {
      boolean isComment = row.start().matches("(#|%|//)(?!\\d).*");
      boolean isNote =
          row.filled() <= 2 && !row.cell(0).isNumber() && cell(row, Datum.MAX).isEmpty();
      if (!row.hasNumber() || row.isTotal() || isComment || isNote) {
        passedOver.add(row);
      } else if (IntStream.range(headings.size(), row.cells().size())
          .anyMatch(c -> !row.cell(c).isEmpty() && !isZone(c))) {
        faults.add(
            row.number(),
            "it has more cells than the header. Put a cell that holds the separator in quotes.");
      } else {
        data.add(row);
      }
    }
    return data;
  }
}
