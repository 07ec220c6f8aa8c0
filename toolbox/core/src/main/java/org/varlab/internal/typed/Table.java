package org.varlab.internal.typed;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.varlab.internal.sheet.Amount;
import org.varlab.internal.sheet.ColumnName;
import org.varlab.internal.sheet.Faults;
import org.varlab.internal.sheet.Lexicon;
import org.varlab.internal.sheet.Sheet.Cell;
import org.varlab.internal.sheet.Sheet.Row;
import org.varlab.internal.sheet.Unit;

/** The lines, or the buses, in some columns of a block. */
final class Table {
  private static final Set<String> DASHES = Set.of("-", "–", "—", "--", "---");

  /**
   * Where a field stands. The part is 0 or 1 in a cell that holds two numbers, and otherwise -1.
   */
  record Column(int index, ColumnLabel label, int part) {}

  final Block block;
  final Faults faults;
  final List<Integer> indexes;
  final Map<Field, Column> columns = new EnumMap<>(Field.class);
  final List<Row> rows = new ArrayList<>();

  /** The bus of each row, by its number, where the table lists them in order and names none. */
  final Map<Integer, String> positions = new HashMap<>();

  WrittenNotes written = new WrittenNotes();

  /** Whether its R and X are a series conductance and susceptance. */
  boolean admittances;

  /** Whether every bus has limits, so that they are no sign of a generator. */
  boolean placeholderLimits;

  private final Map<Field, Boolean> percentFormats = new EnumMap<>(Field.class);

  Table(Block block, List<Integer> indexes) {
    this.block = block;
    this.indexes = indexes;
    faults = block.grid.sheet().faults();
  }

  static boolean isDash(Cell cell) {
    return DASHES.contains(cell.text());
  }

  /** Whether a heading names this field, be it used or not. */
  boolean names(Field field) {
    return indexes.stream().anyMatch(c -> block.label(c).field() == field);
  }

  boolean hasLines() {
    return names(Field.ENDS) || (names(Field.FROM) && names(Field.TO));
  }

  boolean has(Field field) {
    return columns.containsKey(field);
  }

  boolean hasLoads() {
    return has(Field.P) || has(Field.S) || has(Field.P_INJECTED);
  }

  ColumnLabel label(Field field) {
    return has(field) ? column(field).label() : ColumnLabel.NONE;
  }

  Column column(Field field) {
    return Objects.requireNonNull(columns.get(field));
  }

  void rename(Field from, Field to) {
    Column column = columns.remove(from);
    if (column != null) {
      columns.put(to, column);
      if (column.part() < 0 && to != Field.R && to != Field.X) {
        block.labels.set(column.index(), block.label(column.index()).as(to));
      }
    }
  }

  boolean reads(int index) {
    return columns.values().stream().anyMatch(column -> column.index() == index);
  }

  /** Beside G, a negative B is the inverse of the impedance, not the charging. */
  boolean holdsSeriesAdmittance() {
    return indexes.stream()
        .anyMatch(
            c ->
                block.label(c).field() == Field.B
                    && DoubleStream.of(block.values(c)).allMatch(b -> b < 0));
  }

  Cell cell(Row row, Field field) {
    Column column = columns.get(field);
    return column == null
        ? Cell.EMPTY
        : column.index() < 0
            ? Cell.of(positions.getOrDefault(row.number(), ""))
            : row.cell(column.index());
  }

  String text(Row row, Field field) {
    Column column = columns.get(field);
    return column != null && column.label().field() == Field.ENDS
        ? Values.end(cell(row, field), column.part())
        : cell(row, field).text();
  }

  /** Whether a row of text stops short of a column. A workbook cannot tell that from a blank. */
  boolean endsBefore(Row row, Field field) {
    return has(field) && row.cells().size() <= column(field).index() && !block.name().endsWith("]");
  }

  boolean isBlank(Row row, Field field) {
    Cell cell = cell(row, field);
    return cell.isEmpty() || isDash(cell);
  }

  /** The unit of one cell: its own if it has one, and otherwise its heading's. */
  Unit unit(Row row, Field field) {
    Cell cell = cell(row, field);
    Unit own = cell.text().endsWith("%") || !cell.isNumber() ? Values.unitIn(cell) : Unit.NONE;
    return own.isStated() ? own : label(field).unit();
  }

  /** A cell's number in its {@link #unit}; where it has none, NaN and a fault. */
  double number(Row row, Field field) {
    Column column = column(field);
    Cell cell = row.cell(column.index());
    Unit heading = column.label().unit();
    Unit own = unit(row, field);
    if (cell.hasPercentFormat() && fits(own, heading, field)) {
      return cell.exact() * 100;
    }
    if (heading == Unit.PERCENT && !cell.text().endsWith("%") && isSet(row, field)) {
      refuseAmongPercentFormats(row, field);
    }
    Cell[] parts = cell.isNumber() ? null : Values.complex(cell);
    if (parts != null
        && (column.part() >= 0 || (isImaginary(field) && Values.rough(parts[0]) == 0))) {
      cell = parts[column.part() == 0 ? 0 : 1];
    } else if (column.part() == 1 && cell.isNumber()) {
      return 0;
    } else if (Values.unitIn(cell).isStated()) {
      if (fits(own, heading, field)) {
        return block
            .grid
            .sheet()
            .number(row, Amount.of(cell), Faults.quote(column.label().text()), faults);
      }
      cell = Cell.of(cell.text());
    }
    return block.grid.sheet().number(row, cell, Faults.quote(column.label().text()), faults);
  }

  /** Among cells that hold 0.05 and show 5%, a bare number may be of either kind. */
  private void refuseAmongPercentFormats(Row row, Field field) {
    if (percentFormats.computeIfAbsent(
        field, f -> rows.stream().anyMatch(other -> cell(other, f).hasPercentFormat()))) {
      faults.add(
          row.number(),
          "under %s, %s lacks the percent format of other cells, and may be a percentage or a fraction. Format them alike."
              .formatted(Faults.quote(label(field).text()), Faults.quote(cell(row, field).text())));
    }
  }

  private static boolean isImaginary(Field field) {
    return field == Field.X || field == Field.B || field == Field.B_HALF || field == Field.SHUNT_B;
  }

  /** A cell may repeat its heading's unit, or give the one that its heading lacks. */
  private static boolean fits(Unit own, Unit heading, Field field) {
    boolean relative =
        own == Unit.PERCENT
            && !field.isPower()
            && (heading == Unit.PER_UNIT || heading == Unit.NONE);
    return own == heading || relative || (heading == Unit.NONE && own.kind == field.kind);
  }

  /** As {@link #number}, but an absent column, an empty cell or a dash gives {@code otherwise}. */
  double number(Row row, Field field, double otherwise) {
    return isBlank(row, field)
            || (field != Field.P
                && field != Field.Q
                && cell(row, field).text().matches("(?i)nan|n/?a|[-+]?inf"))
        ? otherwise
        : number(row, field);
  }

  /** Whether a cell holds something other than nothing or 0. */
  boolean isSet(Row row, Field field) {
    Cell cell = cell(row, field);
    Cell[] parts = Values.complex(cell);
    if (parts != null) {
      return Values.rough(parts[0]) != 0 || Values.rough(parts[1]) != 0;
    }
    return !cell.text().equalsIgnoreCase("nan") && Values.rough(Amount.of(cell).number()) != 0;
  }

  /** Whether the row says that anything is drawn or given at its bus. */
  boolean isLoaded(Row row) {
    return Stream.of(Field.P, Field.Q, Field.S, Field.P_INJECTED, Field.Q_INJECTED)
        .anyMatch(field -> isSet(row, field));
  }

  /** Whether the row's line is closed, or its load or unit in service. */
  boolean isInService(Row row) {
    if (!isBlank(row, Field.STATUS)) {
      return isYes(row, Field.STATUS);
    }
    if (!isBlank(row, Field.OPEN)) {
      String word = ColumnName.squash(text(row, Field.OPEN));
      return word.matches("closed?|nc|open|tie")
          ? word.matches("closed?|nc")
          : !isYes(row, Field.OPEN);
    }
    return !hasLines() || !isCalledATie(row);
  }

  /** By a title above it, a word in its row, or a star that a footnote explains. */
  boolean isCalledATie(Row row) {
    if (row.number() >= block.tiesFrom || written.callsOpen(row)) {
      return true;
    }
    int end =
        indexes.get(indexes.size() - 1) + 1 < block.labels.size()
            ? indexes.get(indexes.size() - 1) + 1
            : block.end;
    for (int c = indexes.get(0); c < Math.min(end, row.cells().size()); c++) {
      String text = row.text(c);
      Field field = block.label(c).field();
      boolean starred =
          text.endsWith("*")
              && block.remarks.stream()
                  .limit(20)
                  .map(Block::text)
                  .anyMatch(note -> note.startsWith("*") && Block.speaksOfTies(note));
      if (starred
          || (field == Field.UNKNOWN && !row.cell(c).isNumber() && WrittenNotes.callsOpen(text))
          || ((field == Field.TYPE || field == Field.SKIPPED)
              && Lexicon.is("tie.cell", Lexicon.folded(text)))) {
        return true;
      }
    }
    return false;
  }

  /** Whether a cell may say that something is on or off. */
  static boolean isSwitchWord(Cell cell) {
    String word = ColumnName.squash(Lexicon.folded(cell.text()));
    return cell.isNumber() || cell.isBroken() || Lexicon.is("yes", word) || Lexicon.is("no", word);
  }

  private boolean isYes(Row row, Field field) {
    Cell cell = cell(row, field);
    String word =
        cell.isNumber() ? "" + Values.rough(cell) : ColumnName.squash(Lexicon.folded(cell.text()));
    if (Lexicon.is("yes", word)) {
      return true;
    }
    if (!Lexicon.is("no", word)) {
      faults.add(
          row.number(),
          "under "
              + Faults.quote(label(field).text())
              + ", "
              + Faults.quote(cell.text())
              + " must be 1 or 0, or closed or open.");
    }
    return false;
  }
}
