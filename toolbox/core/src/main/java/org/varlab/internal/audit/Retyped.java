package org.varlab.internal.audit;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.varlab.internal.printed.Label;
import org.varlab.internal.printed.Label.Kind;
import org.varlab.internal.printed.PrintedNumber;
import org.varlab.internal.printed.PrintedTable;
import org.varlab.internal.printed.PrintedTable.Cell;
import org.varlab.internal.printed.PrintedTable.Line;
import org.varlab.internal.printed.TableReader;
import org.varlab.internal.sheet.Unit;
import org.varlab.io.ControlTable;

/** A {@link ControlTable} as the printed table that it stands for. */
public final class Retyped {
  private Retyped() {}

  /** Its cells if it has any, and else its columns. */
  public static PrintedTable printed(ControlTable table) {
    if (!table.cells().isEmpty()) {
      return TableReader.read(table.name(), table.cells());
    }
    Map<String, Line> lines = new LinkedHashMap<>();
    List<PrintedTable.Solution> solutions = new ArrayList<>();
    for (ControlTable.Column column : table.columns()) {
      List<Cell> cells = new ArrayList<>();
      column
          .controls()
          .forEach(
              (name, value) ->
                  cells.add(cell(lines.computeIfAbsent(name, Retyped::control), value, 0)));
      column
          .claims()
          .forEach(
              (name, value) ->
                  cells.add(cell(lines.computeIfAbsent(name, Retyped::claim), value, half(value))));
      solutions.add(new PrintedTable.Solution(column.name(), cells));
    }
    return new PrintedTable(List.copyOf(lines.values()), solutions, List.of());
  }

  private static Line control(String name) {
    Label label = Label.of(name);
    Unit unit =
        label.kind() == Kind.SHUNT
            ? Unit.MVAR
            : label.kind() == Kind.GENERATION ? Unit.MW : Unit.NONE;
    return new Line(
        name,
        name,
        label.kind().isSetting() ? label.withUnit(unit) : label.as(Kind.ODD_CONTROL, ""),
        Unit.NONE,
        List.of());
  }

  private static Line claim(String name) {
    Label label = Label.of(name);
    boolean known = label.kind() == Kind.CLAIM;
    return new Line(
        name,
        name,
        known
            ? label.withUnit(label.key().equals(Label.LOSS) ? Unit.MW : Unit.NONE)
            : label.as(Kind.UNKNOWN, ""),
        Unit.NONE,
        List.of());
  }

  private static Cell cell(Line line, double value, double half) {
    return Double.isFinite(value)
        ? new Cell(line, Double.toString(value), List.of(new PrintedNumber(value, half, Unit.NONE)))
        : new Cell(line, "", List.of());
  }

  private static double half(double value) {
    return Double.isFinite(value) ? BigDecimal.valueOf(value).ulp().doubleValue() / 2 : 0;
  }
}
