package org.varlab.internal.markup;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * A table as the words and digits that a reader sees, before any markup.
 *
 * @param numeric for each column, whether it holds numbers and so is set to the right
 * @param text for each column, whether its cells came as text, however much they look like numbers
 */
public record Cells(
    String caption,
    List<String> header,
    List<List<String>> rows,
    List<Boolean> numeric,
    List<Boolean> text) {
  public static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*(e[-+]?\\d+)?|∞)");

  public static Cells of(Table table) {
    return of(table, IntStream.range(0, table.rowCount()).toArray());
  }

  /** Some rows only; their digits are those of the whole table. */
  public static Cells of(Table table, int[] shown) {
    List<List<String>> columns = new ArrayList<>();
    List<Boolean> numeric = new ArrayList<>();
    for (Column<?> column : table.columns()) {
      List<String> cells = write(table, column, shown);
      columns.add(cells);
      numeric.add(column instanceof NumericColumn<?> || isMostlyNumbers(cells));
    }
    List<List<String>> rows =
        IntStream.range(0, shown.length)
            .mapToObj(row -> columns.stream().map(column -> column.get(row)).toList())
            .toList();
    return new Cells(
        captionOf(table),
        table.columnNames(),
        rows,
        numeric,
        table.columns().stream().map(c -> !(c instanceof NumericColumn<?>)).toList());
  }

  private static List<String> write(Table table, Column<?> column, int[] rows) {
    if (column instanceof NumericColumn<?> numbers) {
      DoubleFunction<String> format =
          isTime(column)
              ? seconds -> Digits.fixed(seconds, 3)
              : Digits.forResults(numbers.asDoubleArray(), row -> rivals(table, numbers, row));
      return IntStream.of(rows).mapToObj(row -> format.apply(numbers.getDouble(row))).toList();
    }
    return IntStream.of(rows).mapToObj(column::getString).toList();
  }

  private static boolean isTime(Column<?> column) {
    return column.name().endsWith("(s)");
  }

  /** In a short table, the numbers in a cell's row and column. Times change from run to run. */
  private static double[] rivals(Table table, NumericColumn<?> column, int row) {
    if (table.rowCount() > Digits.FEW_ROWS) {
      return new double[0];
    }
    return DoubleStream.concat(
            DoubleStream.of(column.asDoubleArray()),
            table.columns().stream()
                .mapToDouble(
                    c ->
                        c instanceof NumericColumn<?> n && !isTime(c)
                            ? n.getDouble(row)
                            : Double.NaN))
        .toArray();
  }

  private static boolean isMostlyNumbers(List<String> cells) {
    long filled = cells.stream().filter(c -> !c.isEmpty() && !c.equals(Digits.NO_VALUE)).count();
    long numbers =
        cells.stream()
            .filter(c -> NUMBER.matcher(c).matches() || c.matches("\\d+ of \\d+"))
            .count();
    return numbers > 0 && 2 * numbers >= filled;
  }

  public static String captionOf(Table table) {
    return Objects.requireNonNullElse(table.name(), "");
  }
}
