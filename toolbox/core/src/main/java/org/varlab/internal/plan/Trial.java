package org.varlab.internal.plan;

import java.util.Comparator;

/** An evaluated point, with its objectives as one value. Nobody changes the point afterwards. */
@SuppressWarnings("ArrayRecordComponent")
record Trial(double[] point, double value, double violation) {
  /** What any plan that can be evaluated beats. */
  static final Trial NONE =
      new Trial(new double[0], Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

  static final Comparator<Trial> BEST_FIRST =
      Comparator.comparingDouble(Trial::violation).thenComparingDouble(Trial::value);

  /** A smaller relative gain is within the error of the flows and of the sizing. */
  private static final double NOISE = 1e-7;

  boolean isFeasible() {
    return violation == 0;
  }

  boolean isFailed() {
    return violation == Double.POSITIVE_INFINITY;
  }

  /** Whether it is better by more than noise. */
  boolean beats(Trial other) {
    return violation < other.violation * (1 - NOISE)
        || (violation <= other.violation && value < other.value - NOISE * Math.abs(other.value));
  }

  /** Whether it falls short of another by no more than this share, in violation or else value. */
  boolean isWithin(double share, Trial other) {
    return other.isFeasible()
        ? isFeasible() && value <= other.value + share * Math.abs(other.value)
        : violation <= other.violation * (1 + share);
  }

  Trial orBetter(Trial other) {
    boolean better =
        other.violation != violation ? other.violation < violation : other.value < value;
    return better ? other : this;
  }
}
