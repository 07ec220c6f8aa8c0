package org.varlab.exact;

import java.util.List;
import org.varlab.BadInputException;
import org.varlab.Showable;
import org.varlab.search.Problem;
import org.varlab.search.Solution;

/**
 * The Pareto front of two or three objectives, traced with {@link Gradient} by the
 * epsilon-constraint method, to measure other methods' fronts against.
 *
 * <pre>{@code
 * var front = ReferenceFront.of(Benchmarks.ieee30().minimize(LOSS, DEVIATION));
 * }</pre>
 *
 * <p>Each point is a local optimum, so the front is not proven. Immutable.
 */
public final class ReferenceFront implements Showable {
  private final Problem problem;
  private final List<Solution> solutions;

  private ReferenceFront(Problem problem, Gradient method) {
    int count = problem.objectives().size();
    if (count < 2 || count > 3) {
      throw new BadInputException(
          "A reference front needs two or three objectives, but "
              + problem.name()
              + " has "
              + count
              + ". For a dispatch problem, name them in minimize(LOSS, DEVIATION).");
    }
    this.problem = problem;
    this.solutions = method.run(problem, method::optimize).solutions();
  }

  /**
   * A front of up to 40 points for two objectives, and 100 for three.
   *
   * @throws BadInputException unless the problem has two or three objectives
   */
  public static ReferenceFront of(Problem problem) {
    return new ReferenceFront(problem, Gradient.standard());
  }

  /**
   * A front of up to {@code points} evenly spread points, each objective's optimum among them.
   *
   * @throws BadInputException unless there are two or three objectives, and a point for each
   */
  public static ReferenceFront of(Problem problem, int points) {
    if (points < problem.objectives().size()) {
      throw new BadInputException(
          "A front needs at least one point for each of its "
              + problem.objectives().size()
              + " objectives, not "
              + points
              + ".");
    }
    return new ReferenceFront(problem, Gradient.standard().points(points));
  }

  /** What was solved. */
  public Problem problem() {
    return problem;
  }

  /**
   * The non-dominated solutions, in order of the first objective. If none is feasible, the one that
   * breaks the limits least.
   */
  public List<Solution> solutions() {
    return solutions;
  }

  @Override
  public List<?> shownAs() {
    return List.of(ExactTables.of(this));
  }

  @Override
  public String toString() {
    return problem.name()
        + ": a reference front of "
        + solutions.size()
        + " points in "
        + String.join(", ", problem.objectives());
  }
}
