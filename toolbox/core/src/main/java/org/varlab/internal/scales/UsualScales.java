package org.varlab.internal.scales;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.varlab.decision.Alternatives;
import org.varlab.decision.Normalization;
import org.varlab.search.Problem;
import org.varlab.search.Solution;

/** The normalisations that an author might reasonably have picked. */
public final class UsualScales {
  /** Nobody adds figures in their own units when one would swamp another by this much. */
  private static final double SWAMPED = 100;

  private UsualScales() {}

  /** Ideal and nadir first, then {@code others}, and then those that need only the values. */
  public static List<Normalization> of(Alternatives alternatives, List<Normalization> others) {
    List<Normalization> scales =
        new ArrayList<>(List.of(Normalization.idealAndNadir(alternatives)));
    scales.addAll(others);
    scales.add(Normalization.euclidean(alternatives));
    var ranges =
        alternatives.criteria().stream()
            .map(name -> Arrays.stream(alternatives.values(name)).summaryStatistics())
            .mapToDouble(values -> values.getMax() - values.getMin())
            .filter(range -> range > 0)
            .summaryStatistics();
    if (ranges.getMax() < SWAMPED * ranges.getMin()) {
      scales.add(Normalization.none(alternatives));
    }
    return scales;
  }

  /** The problem's base case, unless an objective is 0 there, as a cost is, or has no value. */
  public static List<Normalization> baseCase(Problem problem) {
    Solution base = problem.solution(problem.basePoint());
    return problem.objectives().stream()
            .mapToDouble(base::objective)
            .allMatch(value -> value != 0 && Double.isFinite(value))
        ? List.of(Normalization.baseCase(base, problem.objectives()))
        : List.of();
  }
}
