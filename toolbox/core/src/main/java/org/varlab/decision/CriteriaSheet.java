package org.varlab.decision;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.varlab.BadInputException;
import org.varlab.internal.sheet.Amount;
import org.varlab.internal.sheet.Header;
import org.varlab.internal.sheet.Lexicon;
import org.varlab.internal.sheet.Sheet;
import org.varlab.internal.sheet.Sheet.Cell;
import org.varlab.internal.sheet.Sheet.Row;

/**
 * Finds a table of alternatives among a sheet's titles, notes and totals, and tells its rows apart.
 */
final class CriteriaSheet {
  /** What a row under the header holds. */
  enum Kind {
    ALTERNATIVE,
    UNITS,
    DIRECTIONS,
    WEIGHTS,
    SUMMARY,
    REMARK,
    HEADER_AGAIN
  }

  private static final Pattern WEIGHTS = Lexicon.pattern("weights");
  private static final Pattern TOTAL = Lexicon.pattern("total.alone");
  private static final Pattern STATISTIC = Lexicon.pattern("statistic");
  private static final Pattern UNIT = Lexicon.pattern("bracketed");
  private static final Pattern MISSING = Lexicon.pattern("missing");
  private static final Pattern NAMES = Lexicon.pattern("alternatives");

  final Sheet sheet;

  /** Empty if the table has no header. */
  final Optional<Row> header;

  final List<Row> body;

  /** The column of names, or -1 if there is none. */
  final int nameColumn;

  /** The other columns but for row numbers, whether or not they hold numbers. */
  final List<Integer> columns;

  private final List<Row> filled;

  CriteriaSheet(Sheet sheet) {
    this.sheet = sheet;
    List<Row> rows = sheet.rows();
    long width = usualWidth(rows);
    filled = rows.stream().filter(row -> holdsValues(row, width)).toList();
    if (filled.isEmpty()) {
      throw new BadInputException(
          sheet.name()
              + " holds no table of alternatives. It needs a header, and for each alternative a row with its name and then a number for each criterion.");
    }
    header = header(rows.subList(0, rows.indexOf(filled.get(0))), width);
    body =
        rows.subList(
            header.map(row -> rows.indexOf(row) + 1).orElse(rows.indexOf(filled.get(0))),
            rows.size());
    int end = filled.stream().mapToInt(row -> row.cells().size()).max().orElseThrow();
    List<Integer> used =
        IntStream.range(0, Math.max(end, header.map(row -> row.cells().size()).orElse(0)))
            .filter(
                c ->
                    !heading(c).isEmpty()
                        || filled.stream().anyMatch(row -> !row.cell(c).isEmpty()))
            .boxed()
            .toList();
    nameColumn = nameColumn(used);
    columns = used.stream().filter(c -> c > nameColumn || (c < nameColumn && !isIndex(c))).toList();
  }

  static boolean holdsTable(Sheet sheet) {
    long width = usualWidth(sheet.rows());
    return sheet.rows().size() > 1
        && sheet.rows().stream().anyMatch(row -> holdsValues(row, width));
  }

  String heading(int column) {
    return header.map(row -> row.text(column)).orElse("");
  }

  /** Whether the names are numbers under a heading that could be a criterion's. */
  boolean namesMayBeValues() {
    return nameColumn >= 0
        && !NAMES.matcher(heading(nameColumn)).matches()
        && filled.stream().allMatch(row -> row.cell(nameColumn).isNumber());
  }

  Kind kindOf(Row row) {
    String label = row.text(nameColumn);
    List<String> cells = columns.stream().map(row::text).filter(text -> !text.isEmpty()).toList();
    if (Lexicon.is("directions", label)
        || (Lexicon.is("directions.perhaps", label) && areDirections(cells))) {
      return Kind.DIRECTIONS;
    }
    if (columns.stream().anyMatch(c -> Amount.of(row.cell(c)).isNumber())) {
      if (WEIGHTS.matcher(label).matches()) {
        return Kind.WEIGHTS;
      }
      if (isSummary(row, label)) {
        return Kind.SUMMARY;
      }
      return row.number() > filled.get(filled.size() - 1).number() && isRemark(row)
          ? Kind.REMARK
          : Kind.ALTERNATIVE;
    }
    if (cells.isEmpty() || TOTAL.matcher(label).matches()) {
      return Kind.REMARK;
    }
    if (columns.stream().allMatch(c -> row.text(c).equals(heading(c)))) {
      return Kind.HEADER_AGAIN;
    }
    if (areDirections(cells) && !cells.stream().allMatch(text -> MISSING.matcher(text).matches())) {
      return Kind.DIRECTIONS;
    }
    if (row.number() < filled.get(0).number() && isUnits(label, cells)) {
      return Kind.UNITS;
    }
    return cells.stream().anyMatch(text -> MISSING.matcher(text).matches())
        ? Kind.ALTERNATIVE
        : Kind.REMARK;
  }

  /** Such as "Prepared:, 2024" or "# prices of May, 2024", whose comma made a cell of a number. */
  private boolean isRemark(Row row) {
    return row.text(nameColumn).matches("(#\\s|//|%|\\*).*|.*:.*");
  }

  /** "Max" may well be a name, so a statistic must also have the values of one. */
  private boolean isSummary(Row row, String label) {
    if (TOTAL.matcher(label).matches()) {
      return true;
    }
    if (!STATISTIC.matcher(label).matches()) {
      return false;
    }
    List<Row> rows =
        filled.stream()
            .filter(other -> !isNamed(other, TOTAL) && !isNamed(other, WEIGHTS))
            .toList();
    List<Row> plain = rows.stream().filter(other -> !isNamed(other, STATISTIC)).toList();
    List<Row> above =
        plain.isEmpty() ? plain : rows.subList(0, rows.indexOf(plain.get(plain.size() - 1)) + 1);
    return sumsUp(row, plain) || (!above.contains(row) && sumsUp(row, above));
  }

  private boolean isNamed(Row row, Pattern name) {
    return name.matcher(row.text(nameColumn)).matches();
  }

  private boolean sumsUp(Row row, List<Row> others) {
    return !others.isEmpty()
        && columns.stream()
            .filter(c -> Amount.of(row.cell(c)).isNumber())
            .allMatch(
                c -> {
                  var all =
                      others.stream().mapToDouble(other -> value(other, c)).summaryStatistics();
                  double own = value(row, c);
                  return own == all.getMin()
                      || own == all.getMax()
                      || Math.abs(own - all.getAverage()) <= 0.01 * Math.abs(all.getAverage());
                });
  }

  private double value(Row row, int column) {
    return sheet.number(row, Amount.of(row.cell(column)), "", sheet.faults());
  }

  /** The first, unless that holds numbers and the names are plainly elsewhere, or nowhere. */
  private int nameColumn(List<Integer> used) {
    int first = used.get(0);
    List<Cell> cells =
        filled.stream().map(row -> row.cell(first)).filter(cell -> !cell.isEmpty()).toList();
    if (cells.stream().anyMatch(cell -> !cell.isNumber())) {
      return first;
    }
    boolean couldBeNames =
        used.size() > 1
            && (isIndex(first)
                || (cells.stream().allMatch(cell -> cell.text().matches("\\d+\\.?"))
                    && cells.stream().map(Cell::text).distinct().count() == cells.size()));
    for (int column : used) {
      boolean isNamed = !heading(column).isEmpty() && NAMES.matcher(heading(column)).matches();
      boolean followsIndex = isIndex(first) && used.indexOf(column) == 1;
      if (holdsDistinctWords(column) && (isNamed || followsIndex || !couldBeNames)) {
        return column;
      }
    }
    return couldBeNames ? first : -1;
  }

  private boolean holdsDistinctWords(int column) {
    List<Cell> cells = filled.stream().map(row -> row.cell(column)).toList();
    return cells.stream().noneMatch(cell -> cell.isEmpty() || Amount.of(cell).isNumber())
        && cells.stream().map(Cell::text).distinct().count() == cells.size();
  }

  /** Whether a column only numbers the rows. */
  private boolean isIndex(int column) {
    return header.isPresent()
        ? NAMES.matcher(heading(column)).matches()
        : IntStream.range(0, filled.size())
            .allMatch(i -> filled.get(i).text(column).equals(Integer.toString(i + 1)));
  }

  /** The last full row of words above the values, unless it only qualifies the one before it. */
  private static Optional<Row> header(List<Row> above, long width) {
    List<Row> full =
        above.stream()
            .filter(row -> row.filled() >= Math.max(1, width - 1))
            .filter(
                row ->
                    row.cells().stream()
                        .skip(1)
                        .noneMatch(
                            c -> c.text().length() > 1 && MISSING.matcher(c.text()).matches()))
            .filter(
                row -> width == 1 || row.cells().stream().skip(1).anyMatch(cell -> !cell.isEmpty()))
            .toList();
    Header found =
        Header.best(
            full,
            IntStream.range(0, full.size()).map(i -> full.size() - 1 - i),
            Row::texts,
            some -> qualifies(full, some.first()) ? 0 : 1 + some.first());
    return Optional.ofNullable(found).map(some -> full.get(some.first()));
  }

  private static boolean qualifies(List<Row> rows, int i) {
    int first = i == 0 ? 0 : firstFilled(rows.get(i - 1));
    List<String> cells =
        rows.get(i).texts().stream().skip(first + 1L).filter(text -> !text.isEmpty()).toList();
    return i > 0 && (areDirections(cells) || isUnits(rows.get(i).text(first), cells));
  }

  private static boolean areDirections(List<String> cells) {
    return cells.stream().allMatch(text -> Lexicon.is("direction", text));
  }

  private static boolean isUnits(String label, List<String> cells) {
    return label.toLowerCase(Locale.ROOT).matches("|units?:?")
        || cells.stream().allMatch(text -> UNIT.matcher(text).matches());
  }

  /**
   * The commonest number of filled cells among the rows with a number, and the larger of equals.
   */
  private static long usualWidth(List<Row> rows) {
    int[] counts = new int[Sheet.MAX_COLUMNS + 1];
    rows.stream().filter(row -> numbers(row) > 0).forEach(row -> counts[(int) row.filled()]++);
    int usual = 0;
    for (int width = 1; width < counts.length; width++) {
      usual = counts[width] > 0 && counts[width] >= counts[usual] ? width : usual;
    }
    return usual;
  }

  private static boolean holdsValues(Row row, long width) {
    return numbers(row) > 0 && 2 * row.filled() > width;
  }

  /** Not counting a first cell that could be a name. */
  private static long numbers(Row row) {
    return row.cells().stream()
        .skip(firstFilled(row) + 1L)
        .filter(cell -> Amount.of(cell).isNumber())
        .count();
  }

  private static int firstFilled(Row row) {
    return IntStream.range(0, row.cells().size())
        .filter(c -> !row.cell(c).isEmpty())
        .findFirst()
        .orElse(0);
  }
}
