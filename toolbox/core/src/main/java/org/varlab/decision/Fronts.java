package org.varlab.decision;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.varlab.BadInputException;
import org.varlab.search.Pareto;
import org.varlab.search.Solution;

/** The checks that every choice among solutions starts with. */
final class Fronts {
  private Fronts() {}

  static List<Solution> notEmpty(List<Solution> solutions) {
    if (solutions.isEmpty()) {
      throw new BadInputException("The front is empty. Give at least one solution to choose from.");
    }
    return solutions;
  }

  static List<Solution> feasible(List<Solution> solutions, List<String> objectives) {
    List<Solution> front = Pareto.front(notEmpty(solutions), objectives);
    if (!front.get(0).isFeasible()) {
      throw new BadInputException(
          "No solution is feasible, so the front is empty. Search for longer, or relax the limits.");
    }
    return front;
  }

  static DoubleSummaryStatistics range(List<Solution> solutions, String objective) {
    return solutions.stream().mapToDouble(s -> s.objective(objective)).summaryStatistics();
  }
}
