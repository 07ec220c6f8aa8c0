package org.varlab.decision;

import java.util.Arrays;
import java.util.List;
import org.varlab.BadInputException;
import org.varlab.Showable;
import org.varlab.internal.markup.Words;
import org.varlab.internal.tables.SolutionTables;
import org.varlab.search.Pareto;
import org.varlab.search.Solution;

/**
 * The fuzzy best compromise of a front, by equations 17 and 18 of Basu. A solution's membership in
 * each minimised objective falls from 1 at the front's best value to 0 at its worst; the largest
 * sum wins, and the first of equals. That is the weighted sum at equal weights, on the scale of
 * {@link Normalization#idealAndNadir(List, List) ideal and nadir}.
 */
public final class BestCompromise implements Showable {
  private final List<Solution> front;
  private final double[][] memberships;
  private final double total;

  private BestCompromise(List<Solution> front) {
    this.front = front;
    int objectives = front.get(0).candidate().objectiveCount();
    memberships = new double[front.size()][objectives];
    for (int k = 0; k < objectives; k++) {
      double best = Double.POSITIVE_INFINITY;
      double worst = Double.NEGATIVE_INFINITY;
      for (Solution solution : front) {
        best = Math.min(best, solution.candidate().objective(k));
        worst = Math.max(worst, solution.candidate().objective(k));
      }
      for (int i = 0; i < memberships.length; i++) {
        double value = front.get(i).candidate().objective(k);
        memberships[i][k] = worst > best ? (worst - value) / (worst - best) : 1;
      }
    }
    total = Arrays.stream(memberships).flatMapToDouble(Arrays::stream).sum();
  }

  /**
   * Weighs the {@link Pareto#front} of these solutions.
   *
   * @throws BadInputException if there is no solution, or they minimised different objectives
   */
  public static BestCompromise of(List<Solution> solutions) {
    return new BestCompromise(Pareto.front(Fronts.notEmpty(solutions)));
  }

  /** The best compromise; the least-violating solution if none is feasible. */
  public Solution solution() {
    int best = 0;
    for (int i = 1; i < memberships.length; i++) {
      if (sum(i) > sum(best)) {
        best = i;
      }
    }
    return front.get(best);
  }

  /** The solutions weighed, in order of the first objective. */
  public List<Solution> front() {
    return front;
  }

  /**
   * The membership of one of the front's solutions in each minimised objective, from 0 to 1.
   *
   * @throws BadInputException if the solution is not on the front
   */
  public double[] memberships(Solution solution) {
    return memberships[indexOf(solution)].clone();
  }

  /**
   * Its share of all the front's memberships; the shares sum to 1.
   *
   * @throws BadInputException if the solution is not on the front
   */
  public double share(Solution solution) {
    return sum(indexOf(solution)) / total;
  }

  @Override
  public List<?> shownAs() {
    return SolutionTables.parts(
        "Best compromise of " + Words.count(front.size(), "solution"), solution());
  }

  private double sum(int index) {
    return Arrays.stream(memberships[index]).sum();
  }

  private int indexOf(Solution solution) {
    int index = front.indexOf(solution);
    if (index < 0) {
      throw new BadInputException("That solution is not on this front. Take one from front().");
    }
    return index;
  }
}
