package org.varlab.internal.typed;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varlab.internal.sheet.Faults;
import org.varlab.internal.sheet.Sheet.Cell;
import org.varlab.internal.sheet.Sheet.Row;
import org.varlab.internal.sheet.Spelling;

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
    boolean everyRowIsLonger = block.values(beyond).length == block.plainRows().size();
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
      } else if (row.equals(block.rows.get(0)) && isHint(row, own)) {
        notes.warn(block.name(), "row " + row.number() + " only gives hints, and is passed over.");
      } else if (lastInBlock
          && !everyRowIsLonger
          && beyond < block.end
          && spillsOver(row, beyond)) {
        table.faults.add(
            row.number(),
            "it has more cells than the header. Put a cell that holds the separator in quotes.");
      } else if (own.cells().stream().anyMatch(cell -> Values.isValue(cell) || cell.isBroken())
          || namesBuses(row, known)) {
        table.rows.add(row);
        sum += Values.rough(table.cell(row, Field.P));
      }
    }
    checkLengths();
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
    table.placeholderLimits =
        table.hasLoads()
            && table.rows.size() > 2
            && table.rows.stream()
                .skip(1)
                .allMatch(
                    row ->
                        Stream.of(Field.Q_MIN, Field.Q_MAX, Field.P_MAX)
                            .anyMatch(field -> table.isSet(row, field)));
    if (table.rows.isEmpty()) {
      table.faults.add(block.rowNumber, "no row of numbers follows this header.");
    }
  }

  /** A row under the header with no bus, which says what to type. */
  private boolean isHint(Row row, Row own) {
    return keys.stream().allMatch(key -> table.isBlank(row, key))
        && own.cells().stream()
            .anyMatch(cell -> !cell.isEmpty() && !Values.isValue(cell) && !cell.isBroken())
        && Stream.of(Field.R, Field.X, Field.P, Field.Q)
            .noneMatch(field -> table.cell(row, field).isNumber() && table.isSet(row, field));
  }

  /** Beside a table there may be a key or a comment. Anything else may have shifted the row. */
  private boolean spillsOver(Row row, int beyond) {
    String beside = Spelling.joined(row.texts().stream().skip(beyond).toList());
    return (block.name().endsWith("]") ? row.cell(beyond).isNumber() : !row.cell(beyond).isEmpty())
        && !beside.matches("[%#].*")
        && !WrittenNotes.isKey(beside)
        && !WrittenNotes.callsOpen(beside);
  }

  /**
   * In text, a row may leave out its last cells. It does not fit if it ends inside its load, if it
   * stands apart after an empty row, or if it is the one short row among the lines.
   */
  private void checkLengths() {
    int read =
        IntStream.range(0, block.labels.size())
            .filter(c -> !block.label(c).field().code.equals("-"))
            .max()
            .orElse(0);
    Predicate<Row> isShort =
        row ->
            !block.name().endsWith("]") && row.cells().size() <= read && !table.isCalledATie(row);
    boolean lone =
        table.hasLines()
            && table.rows.size() > 3
            && table.rows.stream().filter(isShort).count() == 1;
    for (int r = 0; r < table.rows.size(); r++) {
      Row row = table.rows.get(r);
      boolean apart =
          r > 0
              && row.number() > table.rows.get(r - 1).number() + 1
              && !isShort.test(table.rows.get(r - 1));
      boolean halfALoad =
          table.has(Field.P)
              && table.has(Field.Q)
              && table.endsBefore(row, Field.P) != table.endsBefore(row, Field.Q);
      if (halfALoad || (isShort.test(row) && (apart || (lone && !onlyLacksALoad(row))))) {
        table.faults.add(
            row.number(),
            "it has fewer cells than the header. Type 0 for a value that is absent, or give another table a header of its own.");
      }
    }
  }

  /** A line may end at a bus with no load, or lie below the last row of the table beside it. */
  private boolean onlyLacksALoad(Row row) {
    String end = table.text(row, Field.TO);
    return table.endsBefore(row, Field.P)
        ? Values.rough(Cell.of(end)) <= table.rows.size() + 1
            || table.rows.stream().anyMatch(other -> table.text(other, Field.FROM).equals(end))
            || !Entry.isWhole(end)
        : table.columns.keySet().stream().noneMatch(field -> table.endsBefore(row, field))
            && row.equals(table.rows.get(table.rows.size() - 1));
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
