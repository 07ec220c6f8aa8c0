package org.varlab.internal.audit;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.varlab.exact.Gradient;
import org.varlab.internal.plan.PlanSearch;
import org.varlab.internal.relaxation.Floor;
import org.varlab.problem.Dispatch;
import org.varlab.problem.FeederPlan;
import org.varlab.problem.NetworkProblem;
import org.varlab.problem.Objectives;
import org.varlab.search.Optimizer;
import org.varlab.search.Search;
import org.varlab.search.Solution;

/** The optima and floors that solutions are held against, each computed once, when first asked. */
public final class Yardsticks {
  private static final int STARTS = 3;

  /** Above this many buses the tight bound takes longer than a reader would wait. */
  private static final int MOST_FOR_TIGHT = 500;

  private record Question(NetworkProblem problem, String objective) {}

  private final Map<Question, Solution> optima = new ConcurrentHashMap<>();
  private final Map<Record, Double> plans = new ConcurrentHashMap<>();
  private final Map<Question, Double> floors = new ConcurrentHashMap<>();

  /** The best solution that the gradient method finds for one objective. */
  public Solution optimum(Dispatch problem, String objective) {
    return optima.computeIfAbsent(
        new Question(problem, objective),
        any ->
            Gradient.standard()
                .starts(STARTS)
                .solve(Aim.only(problem.withReliability(1), objective))
                .solution());
  }

  /** The least value known for solutions like this one; NaN if no feasible one is. */
  public double bestKnown(Replay replay, String objective) {
    if (!(replay.problem() instanceof Dispatch problem)) {
      return replay.problem() instanceof FeederPlan plan
              && !plan.variables().isEmpty()
              && plan.network().buses().size() <= PlanShape.MOST_BUSES
          ? plans.computeIfAbsent(new Question(plan, objective), any -> searched(plan, objective))
          : Double.NaN;
    }
    if (replay.isPlan && replay instanceof PrintedReplay printed) {
      PlanShape shape = PlanShape.of(printed);
      return objective.equals(Objectives.LOSS)
          ? plans.computeIfAbsent(shape, any -> shape.leastLoss())
          : Double.NaN;
    }
    Solution best = optimum(problem, objective);
    return best.isFeasible() ? best.objective(objective) : Double.NaN;
  }

  /** The least value that a plan's strongest method finds; NaN if it finds no feasible plan. */
  static double searched(FeederPlan any, String objective) {
    FeederPlan plan = (FeederPlan) Aim.only(any, objective);
    Optimizer method = PlanSearch.strongest();
    Solution best =
        Search.run(plan, method, Search.Settings.of(1, 1, method.evaluations(plan))).best();
    return best.isFeasible() ? best.objective(objective) : Double.NaN;
  }

  /** The highest floor that is quickly proven; NaN if there is none for this objective. */
  public double floor(Replay replay, String objective) {
    return replay.problem() instanceof Dispatch problem && !replay.isPlan
        ? floor(problem, objective)
        : Double.NaN;
  }

  double floor(Dispatch problem, String objective) {
    boolean onLoss = objective.equals(Objectives.LOSS);
    if (!onLoss && !objective.equals(Objectives.COST)) {
      return Double.NaN;
    }
    return floors.computeIfAbsent(
        new Question(problem, objective),
        any -> {
          Floor floor = onLoss ? Floor.ofLoss(problem) : Floor.ofCost(problem);
          if (floor.refusal().isPresent()) {
            return Double.NaN;
          }
          return isSmall(problem) ? floor.tight(Duration.ZERO) : floor.cone();
        });
  }

  static boolean isSmall(Dispatch problem) {
    return problem.network().buses().size() <= MOST_FOR_TIGHT;
  }
}
