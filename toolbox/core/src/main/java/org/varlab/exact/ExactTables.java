package org.varlab.exact;

import java.util.ArrayList;
import java.util.List;
import org.varlab.internal.Maximised;
import org.varlab.internal.markup.Rows;
import org.varlab.internal.markup.Words;
import org.varlab.internal.tables.Labels;
import org.varlab.internal.tables.SolutionTables;
import org.varlab.search.Solution;
import tech.tablesaw.api.Table;

/** Optima and reference fronts as tables. */
final class ExactTables {
  private ExactTables() {}

  /** An optimum's objectives, and whether it is feasible. */
  static Table of(Optimum optimum) {
    Solution solution = optimum.solution();
    String objective = optimum.problem().objectives().get(0);
    return objectives(
        optimum.problem().name()
            + (Maximised.sign(objective, solution.objectives()) < 0
                ? ": maximising "
                : ": minimising ")
            + Maximised.shown(objective, solution.objectives())
            + " by gradient",
        List.copyOf(Maximised.shown(solution.objectives()).keySet()),
        List.of(solution));
  }

  /** The objectives of each point of a front. */
  static Table of(ReferenceFront front) {
    return objectives(
        front.problem().name() + ": reference front",
        front.problem().objectives(),
        front.solutions());
  }

  static Table bindingLimits(Optimum optimum) {
    Solution solution = optimum.solution();
    String objective = optimum.problem().objectives().get(0);
    String saved =
        solution.isFeasible()
            ? (Maximised.sign(objective, solution.objectives()) < 0 ? "gains " : "saves ")
                + Labels.of(Maximised.shown(objective, solution.objectives()), solution)
            : "saves total violation";
    Rows table =
        Rows.of(
            solution.isFeasible() ? "Limits that bind" : "Limits in conflict",
            "limit",
            "binds at",
            "relaxed by",
            saved);
    for (BindingLimit limit : optimum.bindingLimits()) {
      double by = optimum.smallChange(limit);
      table.row(
          limit.limit(),
          (limit.isUpper() ? "≤ " : "≥ ") + Words.amount(limit.bound(), limit.unit()),
          Words.amount(by, limit.unit()),
          by * limit.worth());
    }
    return table.table();
  }

  static List<?> parts(Optimum optimum) {
    List<Object> parts = new ArrayList<>(List.of(of(optimum), String.join(" ", optimum.notes())));
    if (!optimum.bindingLimits().isEmpty()) {
      parts.add(bindingLimits(optimum));
    }
    return parts;
  }

  private static Table objectives(String title, List<String> names, List<Solution> solutions) {
    Rows table = Rows.headed(title, SolutionTables.headings(names, solutions), "feasible");
    solutions.forEach(s -> table.rowOf(SolutionTables.values(s, names), s.isFeasible()));
    return table.table();
  }
}
