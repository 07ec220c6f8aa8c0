package org.varlab.view;

import java.util.List;
import org.varlab.flow.RadialFlow;
import org.varlab.grid.Branch;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;
import org.varlab.internal.engine.ElementNames;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.markup.Rows;
import org.varlab.problem.CapacitorPlacement;
import org.varlab.problem.FeederPlan;
import org.varlab.problem.RegulatorPlacement;
import org.varlab.search.Solution;
import tech.tablesaw.api.Table;

/** Tables of radial feeders, and of what is planned for them. */
public final class FeederTables {
  private FeederTables() {}

  /**
   * A feeder's closed lines, by the numbers that regulators use, each with the load at its end.
   *
   * @throws org.varlab.BadInputException if it is not radial
   */
  public static Table lines(Network feeder) {
    RadialFlow flow = RadialFlow.of(feeder);
    Rows table =
        Rows.of(
            "Lines of %s, on %s MVA".formatted(feeder.name(), Digits.of(feeder.baseMva())),
            "line",
            "from",
            "to",
            "R (p.u.)",
            "X (p.u.)",
            "load (MW)",
            "load (Mvar)");
    boolean named = ElementNames.hasBusNames(feeder);
    for (int line : flow.lines()) {
      Branch branch = feeder.branches().get(line - 1);
      Bus far = feeder.bus(flow.farBus(line));
      table.row(
          line,
          named ? ElementNames.bus(feeder, flow.nearBus(line)) : flow.nearBus(line),
          named ? ElementNames.bus(feeder, far.id()) : far.id(),
          branch.rPu(),
          branch.xPu(),
          far.loadMw(),
          far.loadMvar());
    }
    return table.table();
  }

  /** A row for each plan of regulators, of any number, weighted as {@code problem} says. */
  public static Table plans(RegulatorPlacement problem, List<Solution> plans) {
    return Tables.solutions(problem, plans);
  }

  /** A row for each plan of capacitors, with the banks that then stand. */
  public static Table plans(CapacitorPlacement problem, List<Solution> plans) {
    return Tables.solutions(problem, plans);
  }

  /**
   * The feeder as it is, and then a row for each plan. The plans may come from other problems on
   * this feeder: each is evaluated at this one's levels, prices and limits.
   *
   * @throws org.varlab.BadInputException as {@link FeederPlan#solution(java.util.Map)} does
   * @since 1.1.0
   */
  public static Table plans(FeederPlan problem, List<Solution> plans) {
    return Tables.solutions(problem, plans);
  }

  /**
   * The same table, with a name for each plan.
   *
   * @throws org.varlab.BadInputException if names and plans differ in number
   * @since 1.1.0
   */
  public static Table plans(FeederPlan problem, List<String> names, List<Solution> plans) {
    return Tables.solutions(problem, names, plans);
  }
}
