package org.varlab.search;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/** L-SHADE's memory, in one run, of the values of F and CR that made better trials. */
final class SuccessHistory {
  private static final int SLOTS = 6;
  private static final double SPREAD = 0.1;

  private final double[] scales = new double[SLOTS];
  private final double[] rates = new double[SLOTS];
  private int next;
  private double scaleSum;
  private double scaleSquares;
  private double rateSum;
  private double rateSquares;

  SuccessHistory() {
    Arrays.fill(scales, 0.5);
    Arrays.fill(rates, 0.5);
  }

  /** F from a Cauchy and CR from a normal distribution, around one remembered pair. */
  DifferentialVariation draw(RandomGenerator random) {
    int slot = random.nextInt(SLOTS);
    while (true) {
      // The slope of a point in the unit disc is Cauchy, and needs no tangent.
      double x = 2 * random.nextDouble() - 1;
      double y = 2 * random.nextDouble() - 1;
      double scale = scales[slot] + SPREAD * y / x;
      if (x * x + y * y < 1 && scale > 0) {
        double rate = rates[slot] + SPREAD * normal(random);
        return new DifferentialVariation(Math.min(1, scale), Math.max(0, Math.min(1, rate)));
      }
    }
  }

  /** Counts a success, weighted by how much it gained. */
  void reward(DifferentialVariation setting, double gain) {
    scaleSum += gain * setting.scale();
    scaleSquares += gain * setting.scale() * setting.scale();
    rateSum += gain * setting.crossoverRate();
    rateSquares += gain * setting.crossoverRate() * setting.crossoverRate();
  }

  /** Ends a generation: the Lehmer means of its successes take the oldest slot. */
  void learn() {
    if (scaleSquares > 0 && Double.isFinite(scaleSum + rateSum)) {
      scales[next] = scaleSquares / scaleSum;
      rates[next] = rateSum > 0 ? rateSquares / rateSum : 0;
      next = (next + 1) % SLOTS;
    }
    scaleSum = 0;
    scaleSquares = 0;
    rateSum = 0;
    rateSquares = 0;
  }

  /** Marsaglia's polar method; the JDK's own normal numbers may change between its releases. */
  private static double normal(RandomGenerator random) {
    while (true) {
      double x = 2 * random.nextDouble() - 1;
      double y = 2 * random.nextDouble() - 1;
      double radius = x * x + y * y;
      if (radius > 0 && radius < 1) {
        return x * Math.sqrt(-2 * StrictMath.log(radius) / radius);
      }
    }
  }
}
