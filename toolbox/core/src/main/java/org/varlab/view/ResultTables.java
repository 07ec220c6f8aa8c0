package org.varlab.view;

import java.util.List;
import org.varlab.BadInputException;
import org.varlab.decision.Goal;
import org.varlab.decision.Scalarized;
import org.varlab.exact.Optimum;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.markup.Rows;
import org.varlab.internal.markup.Words;
import org.varlab.internal.tables.Labels;
import org.varlab.search.Problem;
import org.varlab.search.Solution;
import org.varlab.search.Variable;
import tech.tablesaw.api.Table;

/** The tables that are made on request, apart from those by which a result shows itself. */
final class ResultTables {
  private ResultTables() {}

  static Table variables(Problem problem) {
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

  /** Each bus's price. */
  static Table prices(Optimum optimum) {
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

  static Table goals(Scalarized problem, Solution solution) {
    Rows table =
        Rows.of(
            "Fuzzy goals: achievement Z = " + Digits.of(problem.value(solution)),
            "objective",
            "goal",
            "value",
            "membership",
            "under-deviation",
            "over-deviation",
            "weight");
    for (Goal goal : goalsOf(problem)) {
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

  static List<Goal> goalsOf(Scalarized problem) {
    if (problem.goals().isEmpty()) {
      throw new BadInputException("This problem has no goals. Make it with Scalarized.fuzzyGoals.");
    }
    return problem.goals();
  }
}
