package org.varlab.internal.typed;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varlab.internal.sheet.ColumnName;
import org.varlab.internal.sheet.Faults;
import org.varlab.internal.sheet.Sheet.Row;
import org.varlab.internal.sheet.Unit;
import org.varlab.internal.typed.Table.Column;

/** Parts a block into the tables that stand side by side in it, and gives each field its column. */
final class TableColumns {
  private static final Set<Field> NOT_ON_A_LINE =
      EnumSet.of(
          Field.V,
          Field.ANGLE,
          Field.V_MIN,
          Field.V_MAX,
          Field.P_MIN,
          Field.P_MAX,
          Field.Q_MIN,
          Field.Q_MAX,
          Field.SHUNT_G);

  /** Fields that two columns may give without a doubt about the network. */
  private static final Set<Field> HARMLESS =
      EnumSet.of(Field.NAME, Field.TYPE, Field.BASE_MVA, Field.KV, Field.BUS);

  private final Table table;
  private final Block block;

  private TableColumns(Table table) {
    this.table = table;
    block = table.block;
  }

  /** A table starts at a bus or a line's end, once the one before it has what it needs. */
  static List<Table> tablesIn(Block block) {
    List<Table> tables = new ArrayList<>();
    int width =
        IntStream.range(0, block.labels.size())
                .filter(c -> !block.label(c).text().isEmpty())
                .max()
                .orElse(0)
            + 1;
    Table current = new Table(block, new ArrayList<>());
    for (int c = block.start; c < Math.min(block.end, width); c++) {
      if (startsAnother(current, c, width)) {
        tables.add(current);
        current = new Table(block, new ArrayList<>());
      }
      current.indexes.add(c);
    }
    tables.add(current);
    return tables.stream().flatMap(table -> parted(table).stream()).toList();
  }

  /** In any order of columns, lines on one side and buses with their loads on the other are two. */
  private static List<Table> parted(Table table) {
    Block block = table.block;
    List<Integer> ofLines =
        table.indexes.stream().filter(c -> block.label(c).field().isOfALine()).toList();
    List<Integer> ofBuses =
        table.indexes.stream()
            .filter(c -> block.label(c).field().isAtABus() || block.label(c).field() == Field.BUS)
            .toList();
    int bus = new TableColumns(table).indexOf(Field.BUS);
    if (!table.hasLines() || bus < 0 || ofBuses.size() < 2 || holdsNames(table, bus)) {
      return List.of(table);
    }
    int edge = Math.max(ofLines.get(0), ofBuses.get(0));
    if (edge < Math.min(Collections.max(ofLines), Collections.max(ofBuses))) {
      return List.of(table);
    }
    return Stream.of(true, false)
        .map(
            left ->
                new Table(block, table.indexes.stream().filter(c -> (c < edge) == left).toList()))
        .toList();
  }

  private static boolean startsAnother(Table current, int column, int width) {
    Block block = current.block;
    List<Field> ahead =
        IntStream.range(column, width).mapToObj(c -> block.label(c).field()).toList();
    Field next = ahead.get(0) == Field.SKIPPED && ahead.size() > 1 ? ahead.get(1) : ahead.get(0);
    if (next != Field.BUS && next != Field.FROM && next != Field.ENDS) {
      return false;
    }
    boolean lines = current.hasLines() && (current.names(Field.X) || current.names(Field.Z));
    boolean buses =
        current.indexes.stream().noneMatch(c -> block.label(c).field().isOfALine())
            && current.names(Field.BUS)
            && current.indexes.stream().anyMatch(c -> block.label(c).field().isAtABus());
    if (next != Field.BUS) {
      return lines || (buses && current.names(Field.P) == current.names(Field.Q));
    }
    return (buses || (lines && !holdsNames(current, column + ahead.indexOf(Field.BUS))))
        && ahead.stream().anyMatch(Field::isAtABus);
  }

  /** Where the lines join numbered buses, a column of words headed Bus gives their names. */
  private static boolean holdsNames(Table lines, int column) {
    return lines.block.plainRows().stream()
        .limit(5)
        .allMatch(
            row ->
                !row.cell(column).isNumber()
                    && lines.indexes.stream()
                        .anyMatch(
                            c ->
                                lines.block.label(c).field() == Field.TO
                                    && row.cell(c).isNumber()));
  }

  /** Chooses the columns. Of two that give one field, {@code wanted} picks that in its unit. */
  static void choose(Table table, FileUnits wanted) {
    new TableColumns(table).choose(wanted);
  }

  private void choose(FileUnits wanted) {
    for (int c : table.indexes) {
      ColumnLabel label =
          block.grid.rescaled().containsKey(c) ? block.label(c).in(Unit.NONE) : block.label(c);
      Field field = label.field() == Field.SHUNT_B && table.hasLines() ? Field.B : label.field();
      if (field == Field.B && !table.hasLines()) {
        field = Field.SHUNT_B;
      }
      if (field == Field.ENDS) {
        offer(Field.FROM, new Column(c, label, 0), wanted);
        offer(Field.TO, new Column(c, label, 1), wanted);
      } else if (field == Field.Z && !table.names(Field.X) && isComplex(c)) {
        offer(Field.R, new Column(c, label, 0), wanted);
        offer(Field.X, new Column(c, label, 1), wanted);
      } else if (field == Field.S && !table.names(Field.P) && isComplex(c)) {
        offer(Field.P, new Column(c, label, 0), wanted);
        offer(Field.Q, new Column(c, label, 1), wanted);
      } else if (isOfUse(field, label, c)) {
        offer(field, new Column(c, label, -1), wanted);
      }
    }
    if (table.has(Field.G) && table.has(Field.B)) {
      table.admittances = true;
      table.rename(Field.G, Field.R);
      table.rename(Field.B, Field.X);
    }
    table.columns.remove(Field.G);
    if (table.has(Field.RATING)) {
      table.columns.remove(Field.AMPACITY);
    }
    if (table.has(Field.B) && table.has(Field.B_HALF)) {
      table.columns.remove(Field.B);
    }
    if (!table.hasLines() && !table.has(Field.BUS) && table.has(Field.NAME)) {
      table.rename(Field.NAME, Field.BUS);
    }
  }

  private boolean isComplex(int column) {
    return block.rows.stream().anyMatch(row -> Values.complex(row.cell(column)) != null);
  }

  private boolean isOfUse(Field field, ColumnLabel label, int column) {
    if (table.hasLines() ? NOT_ON_A_LINE.contains(field) : field.isOfALine()) {
      return false;
    }
    return switch (field) {
      case UNKNOWN, SKIPPED, Z -> false;
      case G -> lacksImpedance();
      case AMPACITY -> label.unit().isStated() || block.given;
      case S -> !table.names(Field.P) && table.names(Field.POWER_FACTOR);
      case POWER_FACTOR -> !table.names(Field.Q);
      // Amperes are as likely as MVA.
      case RATING ->
          label.unit().isStated()
              || (label.unit() == Unit.NONE
                  && (block.given || ColumnName.squash(label.text()).equals("ratea")));
      case B ->
          block.given || !table.hasLines() || lacksImpedance() || !table.holdsSeriesAdmittance();
      case TYPE ->
          !table.hasLines()
              || block.plainRows().stream().noneMatch(row -> row.cell(column).isNumber());
      case STATUS ->
          block.given
              || block.plainRows().stream().anyMatch(row -> Table.isSwitchWord(row.cell(column)));
      case TAP -> block.given || !isRatioOfRAndX(column);
      case BUS -> !table.hasLines() || !countsTheLines(column);
      default -> true;
    };
  }

  private boolean lacksImpedance() {
    return table.names(Field.G) && Stream.of(Field.R, Field.X, Field.Z).noneMatch(table::names);
  }

  private boolean isRatioOfRAndX(int column) {
    int r = indexOf(Field.R);
    int x = indexOf(Field.X);
    return block.label(column).text().equalsIgnoreCase("ratio")
        && block.plainRows().stream()
            .allMatch(
                row -> {
                  double ratio = Values.rough(row.cell(r)) / Values.rough(row.cell(x));
                  double value = Values.rough(row.cell(column));
                  return Math.abs(value / ratio - 1) < 0.02 || Math.abs(value * ratio - 1) < 0.02;
                });
  }

  /** Whether a column before the ends of the lines holds 1, 2, 3 and so on, and is not From. */
  private boolean countsTheLines(int column) {
    List<Row> rows = block.plainRows();
    int from = indexOf(Field.FROM);
    return column < from
        && IntStream.range(0, rows.size())
            .allMatch(r -> Values.rough(rows.get(r).cell(column)) == r + 1)
        && !rows.stream().allMatch(row -> row.text(column).equals(row.text(from)));
  }

  private int indexOf(Field field) {
    return table.indexes.stream()
        .filter(c -> block.label(c).field() == field)
        .findFirst()
        .orElse(-1);
  }

  private void offer(Field field, Column column, FileUnits wanted) {
    Column rival = table.columns.putIfAbsent(field, column);
    if (rival == null || HARMLESS.contains(field)) {
      return;
    }
    Unit goal = field.kind == Unit.Kind.IMPEDANCE ? wanted.impedance() : wanted.power();
    int difference = rank(column.label().unit(), goal) - rank(rival.label().unit(), goal);
    if (difference > 0) {
      table.columns.put(field, column);
    } else if (difference == 0) {
      block.doubtful.addAll(List.of(rival.index(), column.index()));
      table.faults.add(
          block.rowNumber,
          Faults.quote(rival.label().text())
              + " and "
              + Faults.quote(column.label().text())
              + " each give "
              + field.code
              + "; keep one, or skip the other with Cases.reader().columns.");
    }
  }

  private static int rank(Unit unit, Unit goal) {
    if (!unit.isStated()) {
      return unit != Unit.NONE ? 0 : goal.isStated() && goal != Unit.PER_UNIT ? 3 : 1;
    }
    return unit.asActive() == goal
        ? 5
        : unit.kind == Unit.Kind.RELATIVE ? 2 : unit.isPerLength() ? 3 : 4;
  }

  /** Adds a fault for each column that the table needs and lacks. */
  static void check(Table table) {
    Block block = table.block;
    List<Field> needed =
        new ArrayList<>(table.hasLines() ? List.of(Field.R, Field.X) : List.of(Field.BUS));
    if (table.has(Field.P) && !table.has(Field.POWER_FACTOR)) {
      needed.add(Field.Q);
    } else if (table.has(Field.Q) || table.names(Field.S)) {
      needed.add(table.has(Field.S) ? Field.S : Field.P);
    }
    for (Field field : needed) {
      if (field == Field.BUS && !table.has(field)) {
        table.faults.add(
            block.rowNumber,
            "there is no column such as \"Bus\". Loads that name no buses are read only if there is one row for each bus, in the order of their numbers. If a column holds the buses, name it with Cases.reader().columns.");
      } else if (!table.has(field) && !(block.given && (field == Field.R || field == Field.Q))) {
        String example =
            field.code + (field == Field.P ? " (kW)" : field == Field.Q ? " (kvar)" : " (ohm)");
        table.faults.add(
            block.rowNumber,
            "there is no column such as \""
                + example
                + "\". Head one so, or name it with Cases.reader().columns."
                + (table.has(Field.LENGTH)
                    ? " A table of conductors is not looked up, so give each line its own R and X."
                    : ""));
      }
    }
  }
}
