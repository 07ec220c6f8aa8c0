package org.varlab.internal.numeric;

import java.util.ArrayList;
import java.util.List;

/** The settings that a sweep visits, in rising order of the first and then of the second. */
public final class WeightGrids {
  private WeightGrids() {}

  /** Two or three weights that sum to 1, each a multiple of 1 / steps. */
  public static List<List<Double>> weights(int objectives, int steps) {
    List<List<Double>> grid = new ArrayList<>();
    double whole = steps;
    for (int i = 0; i <= steps; i++) {
      if (objectives == 2) {
        grid.add(List.of(i / whole, (steps - i) / whole));
        continue;
      }
      for (int j = 0; i + j <= steps; j++) {
        grid.add(List.of(i / whole, j / whole, (steps - i - j) / whole));
      }
    }
    return grid;
  }

  /** Every pair of multiples of two values, the factors rising in equal ratios. */
  public static List<List<Double>> multiples(
      double first, double second, double from, double to, int steps) {
    List<Double> factors = new ArrayList<>();
    for (int i = 0; i <= steps; i++) {
      factors.add(from * StrictMath.pow(to / from, (double) i / steps));
    }
    return factors.stream()
        .flatMap(a -> factors.stream().map(b -> List.of(a * first, b * second)))
        .toList();
  }
}
