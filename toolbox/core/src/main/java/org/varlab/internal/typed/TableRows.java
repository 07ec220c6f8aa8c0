package org.varlab.internal.typed;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.varlab.internal.sheet.Faults;
import org.varlab.internal.sheet.Sheet.Cell;
import org.varlab.internal.sheet.Sheet.Row;

/** Tells a table's data from its comments, totals and footnotes. No row of data is passed over. */
final class TableRows {
  private final Table table;
  private final Block block;
  private final List<Field> keys;
  private double sum;

  private TableRows(Table table) {
    this.table = table;
    block = table.block;
    keys = table.hasLines() ? List.of(Field.FROM, Field.TO) : List.of(Field.BUS);
  }

  static void fill(Table table, boolean lastInBlock, ReadingNotes notes) {
    new TableRows(table).fill(lastInBlock, notes);
  }

  private void fill(boolean lastInBlock, ReadingNotes notes) {
    Set<String> fed = new HashSet<>();
    Set<String> known = new HashSet<>();
    for (Row row : block.plainRows()) {
      fed.add(table.text(row, keys.get(keys.size() - 1)));
      keys.forEach(key -> known.add(table.text(row, key)));
    }
    List<Integer> commented = new ArrayList<>();
    int beyond = table.indexes.get(table.indexes.size() - 1) + 1;
    for (Row row : block.rows) {
      Row own = new Row(row.number(), table.indexes.stream().map(row::cell).toList());
      if (own.filled() == 0
          || isBlankExceptForZeros(row)
          || (own.isTotal() && !isWhole(row))
          || isSum(row)) {
        continue;
      }
      if (isCommentedOut(row, fed)) {
        if (isWhole(row)) {
          commented.add(row.number());
        }
      } else if (table.rows.isEmpty() && standsForTheSource(row)) {
        notes.assume(
            "row " + row.number() + ", with no impedance and no load, only stands for the source");
      } else if (table.rows.isEmpty() && numbersTheColumns(own) && isRepeated(row)) {
        notes.warn(
            block.name(), "row " + row.number() + " only numbers the columns, and is passed over.");
      } else if (lastInBlock && beyond < block.end && !row.cell(beyond).isEmpty()) {
        table.faults.add(
            row.number(),
            "it has more cells than the header. Put a cell that holds the separator in quotes.");
      } else if (own.cells().stream().anyMatch(cell -> Values.isValue(cell) || cell.isBroken())
          || namesBuses(row, known)) {
        table.rows.add(row);
        sum += Values.rough(table.cell(row, Field.P));
      }
    }
    for (Row row : block.remarks) {
      boolean broken =
          table.columns.keySet().stream().anyMatch(field -> table.cell(row, field).isBroken());
      if (broken
          || (!block.grid.sheet().isSpaced()
              && !row.start().startsWith("#")
              && namesBuses(row, known))) {
        table.rows.add(row); // its faults are told with the others
      } else if (row.cells().stream().filter(Cell::isNumber).count() > 2
          && !row.start().matches("[#%/].*")) {
        notes.warn(block.name(), "row " + row.number() + " is taken for a remark.");
      }
    }
    if (!commented.isEmpty()) {
      notes.warn(
          block.name(),
          "a row that starts with # is a comment: "
              + (commented.size() == 1 ? "row " : "rows ")
              + Faults.some(commented)
              + ".");
    }
    if (table.rows.isEmpty()) {
      table.faults.add(block.rowNumber, "no row of numbers follows this header.");
    }
  }

  /** Tables with a row for each bus give the first one a line from nowhere. */
  private boolean standsForTheSource(Row row) {
    String from = Entry.keyOf(table.text(row, Field.FROM));
    return table.hasLines()
        && (from.matches("0|-1?|") || from.equals(Entry.keyOf(table.text(row, Field.TO))))
        && !table.isBlank(row, Field.TO)
        && !table.isSet(row, Field.R)
        && !table.isSet(row, Field.X)
        && !table.isLoaded(row);
  }

  private boolean namesBuses(Row row, Set<String> known) {
    return keys.stream().noneMatch(key -> table.isBlank(row, key))
        && keys.stream().anyMatch(key -> known.contains(table.text(row, key)));
  }

  private boolean isWhole(Row row) {
    return keys.stream()
            .noneMatch(
                key ->
                    table.isBlank(row, key)
                        || (table.text(row, key).equals(row.start())
                            && row.isTotal()
                            && !table.hasLines()))
        && (!table.hasLines() || !table.isBlank(row, Field.X) || !table.isBlank(row, Field.R));
  }

  /** Formulas that were filled down past the data leave rows of zeros with no bus. */
  private boolean isBlankExceptForZeros(Row row) {
    return keys.stream().allMatch(key -> table.isBlank(row, key))
        && table.columns.keySet().stream()
            .noneMatch(field -> table.isSet(row, field) && field != Field.NAME);
  }

  /** A total with no word before it, or with its bus numbers summed too, is known by its value. */
  private boolean isSum(Row row) {
    if (!(row.isTotal() || keys.stream().allMatch(key -> table.isBlank(row, key)))
        || !table.isSet(row, Field.P)
        || table.rows.size() < 2) {
      return false;
    }
    return Math.abs(sum - Values.rough(table.cell(row, Field.P))) <= 1e-3 * Math.abs(sum);
  }

  /**
   * A # before a number, or with a blank after it, makes a comment. In a column of names it may be
   * part of one, as in "#2 pump", unless another row has taken this one's place.
   */
  private boolean isCommentedOut(Row row, Set<String> fed) {
    String start = row.start();
    if (!start.startsWith("#") || Cell.of(start).isBroken()) {
      return false;
    }
    int column = row.cells().stream().map(Cell::text).toList().indexOf(start);
    boolean amongNumbers =
        block.rows.stream().limit(20).anyMatch(other -> other.cell(column).isNumber());
    boolean isKey =
        keys.stream().anyMatch(key -> table.has(key) && table.column(key).index() == column);
    boolean everywhere =
        block.rows.stream().limit(20).allMatch(other -> other.text(column).startsWith("#"));
    boolean spacedEverywhere =
        block.rows.stream().limit(20).allMatch(other -> other.text(column).startsWith("# "));
    if (!isWhole(row) || (start.matches("#( .*)?") && !spacedEverywhere)) {
      return true;
    }
    if (amongNumbers) {
      return isKey || start.matches("#\\d+");
    }
    return !everywhere
        && !start.matches("#\\d.*")
        && (isKey
            ? fed.contains(start.substring(1))
            : fed.contains(table.text(row, keys.get(keys.size() - 1))));
  }

  private boolean isRepeated(Row row) {
    Field key = keys.get(keys.size() - 1);
    return block.rows.stream()
                .filter(other -> table.text(other, key).equals(table.text(row, key)))
                .count()
            > 1
        || !Entry.isWhole(table.text(row, key));
  }

  private static boolean numbersTheColumns(Row row) {
    List<Cell> cells = row.cells().stream().filter(cell -> !cell.isEmpty()).toList();
    return cells.size() > 4
        && IntStream.range(0, cells.size())
            .allMatch(c -> Math.abs(Values.rough(cells.get(c))) == c + 1);
  }
}
