package org.varlab.view;

import java.util.List;
import org.varlab.BadInputException;
import org.varlab.Showable;
import org.varlab.decision.Goal;
import org.varlab.decision.Scalarized;
import org.varlab.exact.Optimum;
import org.varlab.flow.FlowResult;
import org.varlab.grid.Network;
import org.varlab.internal.engine.FlowTables;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.markup.Rows;
import org.varlab.internal.markup.Words;
import org.varlab.internal.model.SolutionTable;
import org.varlab.internal.tables.Labels;
import org.varlab.internal.tables.SolutionTables;
import org.varlab.problem.NetworkProblem;
import org.varlab.search.Problem;
import org.varlab.search.Solution;
import org.varlab.search.Variable;
import org.varlab.study.Audit;
import org.varlab.study.Comparison;
import org.varlab.study.Study;
import org.varlab.study.Sweep;
import tech.tablesaw.api.Table;

/**
 * VarLab's results as Tablesaw tables. Each shows inline when it ends a cell, and {@link Export}
 * saves it. A result by itself already shows as its main table; these are the details.
 */
public final class Tables {
  private Tables() {}

  /** An empty table with these columns, to which rows are added. */
  public static TableBuilder of(String... columns) {
    return new TableBuilder(List.of(columns));
  }

  /**
   * The table that a result shows when it ends a cell, or the first of several, to work on.
   *
   * @throws BadInputException if it shows no table
   */
  public static Table from(Object result) {
    return Parts.first(Table.class, result, "table. Give a table, or a result that shows as one.");
  }

  /**
   * A table or a result with so many significant digits in its numbers, to be shown or given to
   * {@link Export}. Columns of whole numbers stay whole, and no digit before the point is dropped.
   *
   * @throws BadInputException if it shows no table, or unless the digits are from 1 to 17
   * @since 1.2.0
   */
  public static Showable digits(Object result, int digits) {
    var unused = from(result);
    return new Rounded(result, digits);
  }

  /** Each bus's type, load, shunt and voltage limits. */
  public static Table buses(Network network) {
    return NetworkTables.buses(network);
  }

  /** Each bus's voltage, load, shunt injection and L-index. */
  public static Table buses(FlowResult flow) {
    return FlowTables.buses(flow);
  }

  /** Each unit's schedule and reactive limits. */
  public static Table generators(Network network) {
    return NetworkTables.generators(network);
  }

  /** Each unit's output against its reactive limits. */
  public static Table generators(FlowResult flow) {
    return FlowTables.generators(flow);
  }

  /** Each branch's impedance, ratio and rating. */
  public static Table branches(Network network) {
    return NetworkTables.branches(network);
  }

  /** The power at both ends of each branch, its loss and its loading. */
  public static Table branches(FlowResult flow) {
    return FlowTables.branches(flow);
  }

  /** Each control's range and its value in the base case. */
  public static Table controls(Problem problem) {
    Solution base = problem.solution(problem.basePoint());
    double[] start = problem.basePoint();
    Rows table =
        Rows.of(
            problem.name() + ": minimise " + String.join(", ", problem.objectives()),
            "control",
            "lowest",
            "highest",
            "step",
            "base case",
            "unit");
    for (int i = 0; i < start.length; i++) {
      Variable v = problem.variables().get(i);
      table.row(
          v.name(),
          v.lower(),
          v.upper(),
          v.step() == 0 ? null : v.step(),
          start[i],
          base.unit(v.name()));
    }
    return table.withoutEmptyColumns();
  }

  /** An empty table, to which solutions are added as columns. */
  public static SideBySide sideBySide() {
    return SideBySide.empty();
  }

  /** A row for each solution, with every objective and control at full precision. */
  public static Table front(List<Solution> solutions) {
    return SolutionTables.full(solutions);
  }

  /**
   * A row for each solution, as suits its problem. On a feeder it lists the devices, by the names
   * of their buses if they have any.
   *
   * @since 1.2.0
   */
  public static Table solutions(NetworkProblem problem, List<Solution> solutions) {
    return solutions(problem, List.of(), solutions);
  }

  /**
   * The same table, with a name for each solution.
   *
   * @throws BadInputException if names and solutions differ in number
   * @since 1.2.0
   */
  public static Table solutions(
      NetworkProblem problem, List<String> names, List<Solution> solutions) {
    return problem.structure(SolutionTable.class).orElseThrow().of(names, solutions);
  }

  /** Each limit that a solution breaks, and by how much. */
  public static Table violations(Solution solution) {
    return SolutionTables.violations(solution);
  }

  /** How well a solution meets each of a problem's fuzzy goals. */
  public static Table goals(Scalarized goals, Solution solution) {
    Rows table =
        Rows.of(
            "Fuzzy goals: achievement Z = " + Digits.of(goals.value(solution)),
            "objective",
            "goal",
            "value",
            "membership",
            "under-deviation",
            "over-deviation",
            "weight");
    for (Goal goal : goalsOf(goals)) {
      double value = solution.objective(goal.objective());
      table.row(
          Labels.of(goal.objective(), solution),
          (goal.isAtMost() ? "at most " : "at least ") + Digits.of(goal.level()),
          value,
          goal.membership(value),
          goal.underDeviation(value),
          goal.overDeviation(value),
          goal.weight());
    }
    return table.table();
  }

  /**
   * The limits that bind, and what relaxing each by 0.01 p.u., 1 Mvar or 1 MVA is worth. For an
   * infeasible solution, the limits in conflict.
   */
  public static Table bindingLimits(Optimum optimum) {
    return optimum.bindingLimitsTable();
  }

  /**
   * Each bus's price at an optimal power flow.
   *
   * @throws BadInputException if the optimum has none
   * @since 1.1.0
   */
  public static Table prices(Optimum optimum) {
    if (optimum.prices().isEmpty()) {
      throw new BadInputException(
          "This optimum has no prices. They need free generation, and a feasible point to which the"
              + " method converged.");
    }
    String objective = optimum.problem().objectives().get(0);
    String unit = (optimum.solution().unit(objective) + " per MW").strip();
    Rows table =
        Rows.of("What more load adds to " + objective, "bus", Words.withUnit("price", unit));
    optimum.prices().forEach((bus, price) -> table.row(bus, price));
    return table.table();
  }

  /** A row for every point of a sweep. */
  public static Table points(Sweep sweep) {
    return sweep.pointsTable();
  }

  /** The best, median and worst feasible run of each study, in each objective that it minimised. */
  public static Table studies(Study... studies) {
    return Study.summary(List.of(studies));
  }

  /** A row for each run of a study. */
  public static Table runs(Study study) {
    return study.runsTable();
  }

  /** Each limit that any audited solution breaks. */
  public static Table violations(Audit audit) {
    return audit.violationsTable();
  }

  /** How far each audited solution lies above the optima, and which claims cannot be attained. */
  public static Table gaps(Audit audit) {
    return audit.gapsTable();
  }

  /** Each pair of methods on each problem, with its p-values, effect and verdict. */
  public static Table verdicts(Comparison comparison) {
    return comparison.verdictsTable();
  }

  static List<Goal> goalsOf(Scalarized problem) {
    if (problem.goals().isEmpty()) {
      throw new BadInputException("This problem has no goals. Make it with Scalarized.fuzzyGoals.");
    }
    return problem.goals();
  }
}
