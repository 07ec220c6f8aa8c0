package org.varlab.search;

import java.util.stream.IntStream;

/**
 * The 21st power and root, which a distribution index of 20 needs for every gene. {@link Math#pow}
 * differs between processors, and {@link StrictMath#pow} would take most of a run's time.
 */
final class Power21 {
  private static final double EXPONENT = 1.0 / 21;
  private static final int OCTAVES = 64;
  private static final int SLICE_BITS = 8;
  private static final int SLICES = 1 << SLICE_BITS;
  private static final double[] OCTAVE_ROOTS =
      IntStream.rangeClosed(-OCTAVES, OCTAVES)
          .mapToDouble(octave -> StrictMath.pow(2, octave * EXPONENT))
          .toArray();
  private static final double[] SLICE_ROOTS =
      IntStream.range(0, SLICES)
          .mapToDouble(slice -> StrictMath.pow(1 + (double) slice / SLICES, EXPONENT))
          .toArray();

  private Power21() {}

  static double of(double x) {
    double fourth = (x * x) * (x * x);
    double eighth = fourth * fourth;
    return eighth * eighth * fourth * x;
  }

  /** To 11 digits: tables for the exponent and leading bits, a binomial series for the rest. */
  static double root(double x) {
    int octave = Math.getExponent(x);
    if (Math.abs(octave) > OCTAVES) {
      return StrictMath.pow(x, EXPONENT);
    }
    long leading = Double.doubleToRawLongBits(x) >>> (52 - SLICE_BITS);
    double rest = x / Double.longBitsToDouble(leading << (52 - SLICE_BITS)) - 1;
    double series =
        1 + rest * EXPONENT * (1 + rest * ((EXPONENT - 1) / 2) * (1 + rest * ((EXPONENT - 2) / 3)));
    return OCTAVE_ROOTS[octave + OCTAVES] * SLICE_ROOTS[(int) leading & (SLICES - 1)] * series;
  }
}
