package org.varlab;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.varlab.search.Problem;

/** Seeded points spread over a problem's ranges. */
public final class RandomPoints {
  private RandomPoints() {}

  public static List<double[]> of(Problem problem, int count, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return Stream.generate(
            () ->
                problem.variables().stream()
                    .mapToDouble(
                        v -> v.nearest(v.lower() + random.nextDouble() * (v.upper() - v.lower())))
                    .toArray())
        .limit(count)
        .toList();
  }
}
