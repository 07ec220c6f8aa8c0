package org.varlab.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.varlab.BadInputException;
import org.varlab.internal.Maximised;

/**
 * Dominance among many candidates, for any number of objectives. Constraints count as in {@link
 * Candidate#dominates}: the smaller violation wins.
 */
public final class Pareto {
  private Pareto() {}

  /**
   * The non-dominated solutions by the objectives that were minimised, in order of the first. Of
   * solutions with equal objectives the earliest stays. If none is feasible, the least-violating.
   *
   * @throws BadInputException if the solutions do not share their objectives
   */
  public static List<Solution> front(List<Solution> solutions) {
    return front(solutions, Solution::candidate);
  }

  /**
   * The same by the named objectives, whether or not they were the ones minimised.
   *
   * @throws BadInputException if the solutions do not share their objectives
   */
  public static List<Solution> front(List<Solution> solutions, List<String> objectives) {
    if (objectives.isEmpty()) {
      throw new BadInputException("A front needs at least one objective.");
    }
    return front(
        solutions,
        solution ->
            Candidate.of(
                new double[0],
                Maximised.minimised(objectives, solution.objectives()).stream()
                    .mapToDouble(solution::objective)
                    .toArray(),
                solution.candidate().violation()));
  }

  /** Non-dominated sorting: the first front, then the front of what is left, and so on. */
  public static List<List<Candidate>> fronts(List<Candidate> candidates) {
    return Ranking.fronts(candidates).stream()
        .map(front -> Arrays.stream(front).mapToObj(candidates::get).toList())
        .toList();
  }

  /**
   * The crowding distance of each member of a front, in the order given. The ends along each
   * objective have an infinite one; an objective that is constant adds nothing.
   */
  public static double[] crowding(List<Candidate> front) {
    return Ranking.crowding(front, Order.identity(front.size()));
  }

  /**
   * The best {@code count} candidates, or all if there are fewer: by front, then by crowding.
   *
   * @throws BadInputException if the count is negative
   */
  public static List<Candidate> survivors(List<Candidate> candidates, int count) {
    if (count < 0) {
      throw new BadInputException("The number of survivors must be 0 or more, not " + count + ".");
    }
    return Ranking.best(candidates, count).members();
  }

  private static List<Solution> front(
      List<Solution> solutions, Function<Solution, Candidate> asCandidate) {
    List<Candidate> candidates = solutions.stream().map(asCandidate).toList();
    if (candidates.stream().mapToInt(Candidate::objectiveCount).distinct().count() > 1) {
      throw new BadInputException(
          "These solutions minimised different objectives. Name the objectives to compare.");
    }
    List<Candidate> kept = new ArrayList<>();
    List<Solution> front = new ArrayList<>();
    for (int index : Ranking.lexicographic(candidates)) {
      Candidate next = candidates.get(index);
      if (!kept.isEmpty() && !next.isFeasible()) {
        break;
      }
      if (!isCovered(next, kept)) {
        kept.add(next);
        front.add(solutions.get(index));
      }
    }
    return List.copyOf(front);
  }

  private static boolean isCovered(Candidate next, List<Candidate> kept) {
    for (int i = kept.size() - 1; i >= 0; i--) {
      Candidate other = kept.get(i);
      if (other.weaklyDominates(next)) {
        return true;
      }
    }
    return false;
  }
}
