package org.varlab.internal.numeric;

import org.apache.commons.statistics.descriptive.Quantile;

/** Quartiles as R, NumPy and spreadsheets define them by default. */
public final class Quartiles {
  private static final Quantile QUARTILES =
      Quantile.withDefaults().withCopy(true).with(Quantile.EstimationMethod.HF7);

  private Quartiles() {}

  /** The least value, the three quartiles and the greatest. */
  public static double[] fiveNumbers(double[] sample) {
    return QUARTILES.evaluate(sample, 0, 0.25, 0.5, 0.75, 1);
  }

  /** The value below which this share of a sample lies. */
  public static double quantile(double[] sample, double share) {
    return QUARTILES.evaluate(sample, share);
  }
}
