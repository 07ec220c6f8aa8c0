package org.varlab.flow;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.varlab.BadInputException;
import org.varlab.internal.markup.Words;

/**
 * How an objective's values in several periods become one figure. It is the weighted mean over the
 * worst periods, which are those with the largest values. That mean is called the conditional value
 * at risk (CVaR).
 *
 * @param level the share of the weight that is left out: 0 gives the mean of all periods, 0.9 the
 *     mean of the worst tenth, and 1 the worst period
 * @since 1.2.0
 */
public record Risk(double level) {
  /** The weighted mean, or expected value. */
  public static final Risk MEAN = new Risk(0);

  /** The largest value in any period whose weight is above 0. */
  public static final Risk WORST = new Risk(1);

  /**
   * Checks the level.
   *
   * @throws BadInputException unless it is from 0 to 1
   */
  public Risk {
    if (!(level >= 0 && level <= 1)) {
      throw new BadInputException(
          "The level of a CVaR is from 0 to 1, such as 0.9 for the worst tenth; not "
              + level
              + ".");
    }
  }

  /** The mean over the worst periods that together carry {@code 1 - level} of the weight. */
  public static Risk cvar(double level) {
    return new Risk(level);
  }

  /**
   * The figure for these values, whose shares of the weight sum to 1. It is NaN if one that counts
   * is.
   */
  public double of(double[] values, double[] shares) {
    double sum = 0;
    double worst = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < values.length; k++) {
      if (shares[k] > 0) {
        sum += shares[k] * values[k];
        worst = Math.max(worst, values[k]);
      }
    }
    if (level == 0 || level == 1 || !Double.isFinite(sum)) {
      return level == 1 ? worst : sum;
    }
    double tail = 0;
    double left = 1 - level;
    for (int k :
        IntStream.range(0, values.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -values[i]))
            .toList()) {
      double taken = Math.min(left, shares[k]);
      tail += taken > 0 ? taken * values[k] : 0;
      left -= taken;
    }
    return tail / (1 - level);
  }

  /**
   * The word before an objective in a heading: {@code expected}, {@code worst} or {@code 90% CVaR
   * of}.
   */
  @Override
  public String toString() {
    return level == 0 ? "expected" : level == 1 ? "worst" : Words.percent(level) + " CVaR of";
  }
}
