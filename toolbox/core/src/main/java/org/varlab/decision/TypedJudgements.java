package org.varlab.decision;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.varlab.BadInputException;
import org.varlab.internal.CriterionNames;
import org.varlab.internal.sheet.Faults;
import org.varlab.internal.sheet.Sheet;
import org.varlab.internal.sheet.Sheet.Cell;
import org.varlab.internal.sheet.Sheet.Row;

/**
 * Reads pairwise judgements: a square matrix or half of one, with or without names, or a list with
 * a row such as "cost, loss, 3" for each pair.
 */
final class TypedJudgements {
  private static final Pattern FRACTION =
      Pattern.compile("['=]?\\s*([\\d.,]+)\\s*[/⁄]\\s*([\\d.,]+)");
  private static final Pattern DATE =
      Pattern.compile("\\d{1,2}[-. ]+\\p{L}{3}\\.?|\\p{L}{3}[- ]\\d{1,2}|\\d{4}-\\d\\d-\\d\\d.*");

  /** Reciprocals are printed as roughly as 0.3 for 1/3, and 0.1 for 1/9. */
  private static final double ROUNDING = 0.13;

  private static final double LARGEST = 1000;

  private final Sheet sheet;
  private final List<String> criteria;
  private final Faults faults;
  private final double[][] matrix;
  private final int[] rowNumbers;

  private TypedJudgements(Sheet sheet, List<String> criteria) {
    this.sheet = sheet;
    this.criteria = criteria;
    faults = sheet.faults();
    matrix = new double[criteria.size()][criteria.size()];
    rowNumbers = new int[criteria.size()];
  }

  /** The judgements of these criteria, in the one sheet that holds numbers. */
  static Pairwise in(List<Sheet> sheets, String fileName, List<String> criteria) {
    Sheet sheet = Sheet.only(sheets, s -> !judged(s).isEmpty(), fileName, "pairwise comparisons");
    TypedJudgements reader = new TypedJudgements(sheet, criteria);
    List<Row> rows = judged(sheet);
    if (rows.stream().allMatch(TypedJudgements::isPair)) {
      reader.readList(rows);
    } else {
      reader.readMatrix(rows);
    }
    return reader.judgements();
  }

  private void readList(List<Row> rows) {
    for (Row row : rows) {
      List<Cell> cells = filled(row);
      int first = CriterionNames.indexOf(criteria, cells.get(0).text());
      int second = CriterionNames.indexOf(criteria, cells.get(1).text());
      if (matrix[first][second] != 0) {
        faults.add(row.number(), "this pair is judged twice.");
      }
      matrix[first][second] = value(row, cells.get(2), criteria.get(second));
      rowNumbers[first] = row.number();
    }
  }

  private void readMatrix(List<Row> rows) {
    int n = criteria.size();
    int[] columns =
        rows.stream().flatMapToInt(TypedJudgements::judgementColumns).distinct().sorted().toArray();
    int width = columns.length;
    if (rows.size() != n || width != n) {
      throw new BadInputException(
          "%s has %s rows and %s columns of judgements, but needs %s of each, for %s."
              .formatted(sheet.name(), rows.size(), width, n, String.join(", ", criteria)));
    }
    List<String> down = rowNames(rows);
    List<String> across = headings(rows.get(0), columns);
    List<String> rowNames = !down.isEmpty() ? down : across.isEmpty() ? criteria : across;
    int[] rowOf = CriterionNames.placesIn(rowNames, criteria, "The rows of " + sheet.name());
    int[] columnOf =
        CriterionNames.placesIn(
            across.isEmpty() ? rowNames : across, criteria, "The columns of " + sheet.name());
    for (int i = 0; i < n; i++) {
      Row row = rows.get(rowOf[i]);
      rowNumbers[i] = row.number();
      for (int j = 0; j < n; j++) {
        Cell cell = row.cell(columns[columnOf[j]]);
        matrix[i][j] = cell.text().matches("[-–]?") ? 0 : value(row, cell, criteria.get(j));
      }
    }
  }

  /** The first column of words; none if there is no such column. */
  private static List<String> rowNames(List<Row> rows) {
    return IntStream.range(0, rows.get(0).cells().size())
        .filter(
            c -> rows.stream().noneMatch(row -> row.cell(c).isEmpty() || isJudgement(row.cell(c))))
        .mapToObj(c -> rows.stream().map(row -> row.text(c)).toList())
        .findFirst()
        .orElse(List.of());
  }

  /** The names above the columns, which may start at the margin; none if there is no such row. */
  private List<String> headings(Row first, int[] columns) {
    int n = criteria.size();
    for (int i = sheet.rows().indexOf(first) - 1; i >= 0; i--) {
      Row row = sheet.rows().get(i);
      List<String> names = IntStream.of(columns).mapToObj(row::text).toList();
      if (!names.contains("")) {
        return names;
      }
      if (row.filled() == n) {
        return filled(row).stream().map(Cell::text).toList();
      }
    }
    return List.of();
  }

  private Pairwise judgements() {
    faults.throwIfAny();
    Pairwise all = Pairwise.of(criteria.toArray(String[]::new));
    for (int i = 0; i < matrix.length; i++) {
      if (matrix[i][i] != 0 && matrix[i][i] != 1) {
        faults.add(
            rowNumbers[i],
            criteria.get(i) + " against itself must be 1, not " + matrix[i][i] + ".");
      }
      for (int j = 0; j < i; j++) {
        double product = matrix[i][j] * matrix[j][i];
        if (product != 0 && Math.abs(product - 1) > ROUNDING) {
          faults.add(
              rowNumbers[i],
              "%s against %s is %s, but the reverse is %s. Each must be the reciprocal of the other, or empty."
                  .formatted(criteria.get(i), criteria.get(j), matrix[i][j], matrix[j][i]));
        }
        // The larger of the two is the judgement, and the smaller its rounded reciprocal.
        int more = matrix[i][j] >= matrix[j][i] ? i : j;
        int less = i + j - more;
        if (matrix[more][less] > 0) {
          all = all.prefer(criteria.get(more), criteria.get(less), matrix[more][less]);
        }
      }
    }
    faults.throwIfAny();
    return all;
  }

  private double value(Row row, Cell cell, String column) {
    var fraction = FRACTION.matcher(cell.text());
    double value;
    if (DATE.matcher(cell.text()).matches()) {
      value = Double.POSITIVE_INFINITY;
    } else if (fraction.matches() && !cell.isNumber()) {
      value =
          sheet.number(row, Cell.of(fraction.group(1)), column, faults)
              / sheet.number(row, Cell.of(fraction.group(2)), column, faults);
    } else {
      value = sheet.number(row, cell, column, faults);
    }
    if (value <= 0 || value > LARGEST) {
      faults.add(
          row.number(),
          "under %s, %s is no judgement: give a ratio such as 3 or 1/3. Where a spreadsheet makes a date of 1/3, type =1/3."
              .formatted(column, Faults.quote(cell.text())));
    }
    return value;
  }

  /** The rows with a judgement, but for the column sums that worksheets of the method add. */
  private static List<Row> judged(Sheet sheet) {
    return sheet.rows().stream()
        .filter(row -> judgementColumns(row).findAny().isPresent())
        .filter(row -> !filled(row).get(0).text().matches("(?i)(sum|totals?):?|#.*"))
        .toList();
  }

  private static boolean isPair(Row row) {
    return filled(row).stream()
        .map(TypedJudgements::isJudgement)
        .toList()
        .equals(List.of(false, false, true));
  }

  private static boolean isJudgement(Cell cell) {
    return cell.isNumber() || FRACTION.matcher(cell.text()).matches();
  }

  private static IntStream judgementColumns(Row row) {
    return IntStream.range(0, row.cells().size()).filter(c -> isJudgement(row.cell(c)));
  }

  private static List<Cell> filled(Row row) {
    return row.cells().stream().filter(cell -> !cell.isEmpty()).toList();
  }
}
