package org.varlab.io;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.varlab.internal.printed.Label;
import org.varlab.internal.printed.Label.Kind;
import org.varlab.internal.printed.PrintedTable;
import org.varlab.internal.printed.PrintedTable.Cell;
import org.varlab.internal.printed.PrintedTable.Line;
import org.varlab.internal.sheet.Unit;

/** A printed table as the columns of a {@link ControlTable}, in VarLab's notation. */
final class PrintedColumns {
  private PrintedColumns() {}

  /** What each solution has that needs no network to be read. */
  static List<ControlTable.Column> of(PrintedTable table) {
    List<ControlTable.Column> columns = new ArrayList<>();
    for (PrintedTable.Solution solution : table.solutions()) {
      Map<String, Double> controls = new LinkedHashMap<>();
      Map<String, Double> claims = new LinkedHashMap<>();
      OptionalDouble seconds = OptionalDouble.empty();
      for (Cell cell : solution.cells()) {
        Label label = cell.line().label();
        double factor = factor(cell.line());
        double value =
            cell.figures().isEmpty() ? Double.NaN : cell.figures().get(0).times(factor).value();
        if (label.kind().isSetting() && !Double.isNaN(factor)) {
          controls.putIfAbsent(label.notation(), value);
        } else if (label.kind() == Kind.CLAIM && !Double.isNaN(value)) {
          claims.putIfAbsent(label.key(), value);
        } else if (label.kind() == Kind.SECONDS && !Double.isNaN(value)) {
          seconds = OptionalDouble.of(value);
        }
      }
      columns.add(new ControlTable.Column(solution.name(), controls, claims, seconds));
    }
    return columns;
  }

  /** Whether a table's columns have all of its lines. */
  static boolean holdAll(PrintedTable table) {
    return table.lines().stream()
        .allMatch(
            line ->
                !Double.isNaN(factor(line))
                    && line.range().isEmpty()
                    && (line.kind().isSetting()
                        || line.kind() == Kind.CLAIM
                        || line.kind() == Kind.SECONDS));
  }

  /** NaN where only a network can tell. */
  private static double factor(Line line) {
    Label label = line.label();
    boolean power =
        label.kind() == Kind.SHUNT
            || label.kind() == Kind.GENERATION
            || label.key().equals(Label.LOSS);
    Unit unit = label.unit();
    if (unit == Unit.NONE && power) {
      return label.kind() == Kind.CLAIM || line.headingUnit() == Unit.PER_UNIT ? Double.NaN : 1;
    }
    return unit == Unit.NONE || (unit == Unit.PER_UNIT && !power) ? 1 : unit.factor();
  }
}
