package org.varlab.study;

import java.util.Optional;
import org.varlab.exact.Gradient;
import org.varlab.internal.plan.PlanSearch;
import org.varlab.problem.CapacitorPlacement;
import org.varlab.problem.Dispatch;
import org.varlab.problem.FeederPlan;
import org.varlab.search.Exhaustive;
import org.varlab.search.Nsga2;
import org.varlab.search.Optimizer;
import org.varlab.search.ParetoLocalSearch;
import org.varlab.search.Problem;

/** The method that finds a problem's front when the user names none. */
final class FrontMethod {
  private FrontMethod() {}

  static Optimizer of(Problem problem) {
    Optional<FeederPlan> plan = problem.structure(FeederPlan.class);
    if (plan.isPresent()) {
      return PlanSearch.strongest();
    }
    if (problem.structure(CapacitorPlacement.class).isPresent()) {
      return ParetoLocalSearch.standard();
    }
    if (problem.variables().stream().allMatch(v -> v.step() > 0) && Exhaustive.isQuick(problem)) {
      return Exhaustive.standard();
    }
    // Only a dispatch is known to be smooth.
    return problem.structure(Dispatch.class).isPresent() && problem.objectives().size() <= 3
        ? Gradient.standard()
        : Nsga2.standard();
  }
}
