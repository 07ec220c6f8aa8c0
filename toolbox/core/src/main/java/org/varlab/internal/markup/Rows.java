package org.varlab.internal.markup;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** A table that is written a row at a time, in place. */
public final class Rows {
  private final List<String> header;
  private final List<List<@Nullable Object>> rows = new ArrayList<>();
  private String title = "";

  public Rows(List<String> header) {
    this.header = List.copyOf(header);
  }

  public static Rows of(String title, String... header) {
    return new Rows(List.of(header)).title(title);
  }

  /** As {@link #of}, where a list among the parts gives a column for each of its items. */
  public static Rows headed(String title, Object... parts) {
    return new Rows(spread(parts).stream().map(String.class::cast).toList()).title(title);
  }

  /** Sets the caption. */
  public Rows title(String title) {
    this.title = title;
    return this;
  }

  /** Adds a row of numbers, text and booleans. Null or NaN stands for no value. */
  public Rows row(@Nullable Object... cells) {
    return add(Arrays.asList(cells));
  }

  /** Adds a row, in which a list among the parts gives a cell for each of its items. */
  public Rows rowOf(Object... parts) {
    return add(spread(parts));
  }

  private static List<?> spread(Object... parts) {
    return Stream.of(parts)
        .flatMap(p -> p instanceof List<?> list ? list.stream() : Stream.of(p))
        .toList();
  }

  public Rows add(List<? extends @Nullable Object> cells) {
    if (cells.size() != header.size()) {
      throw new BadInputException(
          "A row needs %s cells (%s), not %s."
              .formatted(header.size(), String.join(", ", header), cells.size()));
    }
    rows.add(new ArrayList<>(cells));
    return this;
  }

  /** The rows so far. A column of numbers keeps their full precision. */
  public Table table() {
    Table table = Table.create(title);
    Set<String> taken = new HashSet<>();
    for (int c = 0; c < header.size(); c++) {
      // Tablesaw refuses names that differ only in case, and a user's names may well repeat.
      String name = header.get(c);
      for (int n = 2; !taken.add(name.strip().toLowerCase(Locale.ROOT)); n++) {
        name = header.get(c) + " #" + n;
      }
      table.addColumns(column(name, c));
    }
    return table;
  }

  /** The table without the columns in which no row has anything to say. */
  public Table withoutEmptyColumns() {
    Table table = table();
    for (Column<?> column : List.copyOf(table.columns())) {
      if (!rows.isEmpty() && column.countMissing() == rows.size()) {
        table.removeColumns(column);
      }
    }
    return table;
  }

  public Table withoutEmptyColumn(String name) {
    Table table = table();
    return table.column(name).countMissing() == rows.size() ? table.removeColumns(name) : table;
  }

  private Column<?> column(String name, int index) {
    List<@Nullable Object> cells = new ArrayList<>();
    rows.forEach(row -> cells.add(row.get(index)));
    if (cells.stream().filter(Objects::nonNull).allMatch(Number.class::isInstance)) {
      return DoubleColumn.create(
          name,
          cells.stream().mapToDouble(c -> c instanceof Number n ? n.doubleValue() : Double.NaN));
    }
    return StringColumn.create(name, cells.stream().map(Rows::words).toList());
  }

  public static String words(@Nullable Object cell) {
    if (cell instanceof Boolean yes) {
      return yes ? "yes" : "no";
    }
    if (cell instanceof Number number) {
      return Digits.of(number.doubleValue());
    }
    return cell == null ? "" : cell.toString();
  }
}
