package org.varlab.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.varlab.search.Problem;
import org.varlab.search.Solution;

/**
 * What a problem gives at a few fixed points. A user's function can change under the same name, and
 * only its values show that. Each line holds a point, or one value at the point above it.
 */
final class ProbeValues {
  private static final int RANDOM_POINTS = 3;

  private ProbeValues() {}

  /** The values at the base point, and at seeded points within the ranges. */
  static List<List<String>> of(Problem problem) {
    SplittableRandom random = new SplittableRandom(1);
    List<List<String>> lines = new ArrayList<>();
    for (int k = 0; k <= RANDOM_POINTS; k++) {
      double[] point =
          k == 0
              ? problem.basePoint()
              : problem.variables().stream()
                  .mapToDouble(
                      v -> v.nearest(v.lower() + random.nextDouble() * (v.upper() - v.lower())))
                  .toArray();
      lines.add(
          Stream.concat(Stream.of("point"), Arrays.stream(point).mapToObj(Double::toString))
              .toList());
      at(problem, point)
          .forEach((name, value) -> lines.add(List.of("value", name, value.toString())));
    }
    return lines;
  }

  /** The first recorded value that the problem no longer gives, in words. */
  static Optional<String> difference(List<List<String>> recorded, Problem problem) {
    Map<String, Double> now = Map.of();
    for (List<String> line : recorded) {
      if (line.get(0).equals("point")) {
        now = at(problem, line.stream().skip(1).mapToDouble(Double::parseDouble).toArray());
      } else {
        Double here = now.get(line.get(1));
        if (here != null && !isClose(Double.parseDouble(line.get(2)), here)) {
          return Optional.of(
              "at a fixed point, %s was %s there, but is %s here"
                  .formatted(line.get(1), line.get(2), here));
        }
      }
    }
    return Optional.empty();
  }

  static boolean isClose(double a, double b) {
    return a == b || Math.abs(a - b) <= 1e-5 * Math.max(1, Math.min(Math.abs(a), Math.abs(b)));
  }

  private static Map<String, Double> at(Problem problem, double[] point) {
    Map<String, Double> values = new LinkedHashMap<>();
    try {
      Solution solution = problem.solution(point);
      problem
          .excesses(point)
          .forEach((name, excess) -> values.put("the constraint \"" + name + "\"", excess));
      solution
          .objectives()
          .forEach((name, value) -> values.put("the objective \"" + name + "\"", value));
      values.put("the violation", solution.candidate().violation());
    } catch (CancellationException interrupted) {
      throw interrupted;
    } catch (RuntimeException undefinedHere) {
      // A user's function need not be defined at a point that their search never visits.
      return Map.of();
    }
    values.values().removeIf(value -> !Double.isFinite(value));
    return values;
  }
}
