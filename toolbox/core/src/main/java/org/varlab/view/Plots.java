package org.varlab.view;

import java.util.List;
import org.varlab.decision.Goal;
import org.varlab.decision.Scalarized;
import org.varlab.flow.FlowResult;
import org.varlab.search.Optimizer;
import org.varlab.search.Problem;
import org.varlab.search.Solution;
import tech.tablesaw.api.Table;

/** VarLab's figures. Each shows inline when it ends a cell, and {@link Export} saves it. */
public final class Plots {
  private Plots() {}

  /** Empty axes, to which lines and points are added. Give each title its unit. */
  public static XyPlot xy(String xTitle, String yTitle) {
    return XyPlot.of(xTitle, yTitle);
  }

  /** A line for each column of numbers, against the table's first column. */
  public static XyPlot lines(String yTitle, Table table) {
    return TablePlots.lines(table, yTitle);
  }

  /** The same for a table made with {@link Tables#of}. */
  public static XyPlot lines(String yTitle, TableBuilder table) {
    return lines(yTitle, table.table());
  }

  /** A bar for each name. */
  public static Figure bars(String valueTitle, List<String> names, double... values) {
    return RowPlots.bars(valueTitle, names, List.of(), List.of(values.clone()));
  }

  /** Bars for each row of a table, named by its first column: one for each column of numbers. */
  public static Figure bars(String valueTitle, Table table) {
    return TablePlots.bars(table, valueTitle);
  }

  /** The same for a table made with {@link Tables#of}. */
  public static Figure bars(String valueTitle, TableBuilder table) {
    return bars(valueTitle, table.table());
  }

  /** Several figures as one, in rows of {@code columns}. */
  public static Figure panels(int columns, Figure... figures) {
    return Figure.panels("", columns, Legend.NONE, List.of(figures));
  }

  /** Each bus's voltage, with its limits. */
  public static XyPlot voltages(FlowResult flow) {
    return voltages(List.of(""), flow);
  }

  /** Several named flows of one network, with the limits of the last. */
  public static XyPlot voltages(List<String> names, FlowResult... flows) {
    return FlowPlots.voltages(names, List.of(flows));
  }

  /** Empty axes for these objectives, to which fronts and marks are added. */
  public static ParetoPlot pareto(String first, String second, String... more) {
    return ParetoPlot.of(Lists.join(List.of(first, second), List.of(more)));
  }

  /**
   * Parallel coordinates: an axis for each of the named objectives and controls, or for every
   * objective if none is named, and a line for each solution.
   */
  public static Figure parallel(List<Solution> solutions, String... names) {
    return ParallelPlot.of(solutions, List.of(names));
  }

  /** The membership function of each goal. */
  public static Figure memberships(Goal... goals) {
    return GoalPlots.memberships(List.of(goals), List.of(), List.of());
  }

  /** The membership function of each of a problem's fuzzy goals. */
  public static Figure memberships(Scalarized goals) {
    return memberships(goals, List.of());
  }

  /** The same, with named solutions marked. */
  public static Figure memberships(Scalarized goals, List<String> names, Solution... solutions) {
    return GoalPlots.memberships(DecisionTables.goalsOf(goals), names, List.of(solutions));
  }

  /**
   * Does the first run of seed 1 and shows its population at six moments. Each axis is the name of
   * a control or of a minimised objective.
   */
  public static Figure population(Problem problem, Optimizer optimizer, String x, String y) {
    return PopulationPlots.of(problem, optimizer, x, y);
  }
}
