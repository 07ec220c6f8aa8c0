package org.varlab.exact;

import java.util.List;
import java.util.OptionalDouble;
import org.varlab.search.Search;
import org.varlab.search.Variable;

/** Descends from several starts and takes the best outcome to the variables' steps. */
final class MultiStart {
  /** Further starts that are granted while none has reached a feasible optimum. */
  private static final int SECOND_CHANCES = 2;

  /** On a larger network, a least violation that has converged is not worth seeking again. */
  private static final int QUICK_BUSES = 500;

  /**
   * The best outcome, on the steps.
   *
   * @param stepCost how much worse it is than the continuous one, if both are feasible
   */
  record Result(Outcome outcome, OptionalDouble stepCost) {}

  private final Search search;
  private final KnownStructure known;
  private final int starts;

  MultiStart(Search search, KnownStructure known, int starts) {
    this.search = search;
    this.known = known;
    this.starts = starts;
  }

  KnownStructure known() {
    return known;
  }

  Result solve(ScalarObjective aim, double[] firstStart) {
    known.requireSmooth(aim);
    Box open = Box.of(known.problem.variables());
    if (known.parts == null || known.parts.siting().count() == 0) {
      return solve(aim, firstStart, open, starts);
    }
    SiteChoice sites =
        new SiteChoice(known.parts.siting(), open, box -> solve(aim, firstStart, box, 1).outcome());
    return solve(aim, firstStart, sites.best(), starts);
  }

  private Result solve(ScalarObjective aim, double[] firstStart, Box box, int starts) {
    List<Variable> variables = known.problem.variables();
    Descent descent = new Descent(known, aim, Formulation.CENTRAL);
    Descent local = new Descent(known, aim, Formulation.LOCAL);
    double[] middle = variables.stream().mapToDouble(v -> (v.lower() + v.upper()) / 2).toArray();
    Outcome best = descent.solve(box, firstStart);
    for (int start = 1;
        start < starts + (deservesSecondChance(best, descent) ? SECOND_CHANCES : 0);
        start++) {
      Outcome next =
          start == starts
              ? descent.solve(box, middle)
              : local.solve(box, search.randomPoints(1).get(0));
      // At one and the same point, a solve that converged knows the prices.
      best = next.converged() && !best.converged() && next.isNear(best) ? next : best.or(next);
    }
    if (!Rounding.isNeeded(variables)) {
      return new Result(best, OptionalDouble.empty());
    }
    Outcome rounded = new Rounding(variables, box, descent).round(best);
    return new Result(
        rounded,
        best.isFeasible() && rounded.isFeasible()
            ? OptionalDouble.of(
                Math.max(0, rounded.scored().objective(0) - best.scored().objective(0)))
            : OptionalDouble.empty());
  }

  private boolean deservesSecondChance(Outcome outcome, Descent descent) {
    if (descent.isFinal(outcome)) {
      return false;
    }
    return !outcome.converged() || known.parts == null || known.busCount() <= QUICK_BUSES;
  }
}
