package org.varlab.internal.markup;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoubleFunction;

/** Writes numbers with about five significant digits, the same in every locale. */
public final class Digits {
  public static final String NO_VALUE = "–";

  private static final int SIGNIFICANT = 5;
  private static final int MOST_DECIMALS = 6;

  private Digits() {}

  /** One number by itself. */
  public static String of(double value) {
    return forAll(value).apply(value);
  }

  /**
   * A format that gives numbers of a kind the same decimals, so that they line up. One that would
   * round to nothing keeps its size, unless it is only a solver's round-off.
   */
  public static DoubleFunction<String> forAll(double... values) {
    double[] sizes = sizes(values);
    double largest = sizes.length == 0 ? 1 : sizes[sizes.length - 1];
    if (largest < 1e-4 || largest >= 1e12) {
      return value -> scientific(value, 2);
    }
    // The upper quartile sets the digits, so that one huge value does not round the rest away.
    double quartile = sizes.length == 0 ? 1 : sizes[sizes.length * 3 / 4];
    int decimals = decimals(sizes, quartile < 1e-4 ? largest : quartile);
    double smallestShown = 0.5 * Math.pow(10, -decimals);
    return value ->
        Math.abs(value) < smallestShown && Math.abs(value) > 1e-11 * Math.max(1, largest)
            ? scientific(value, 1)
            : fixed(value, decimals);
  }

  /** The same for controls, where a setting a hair's breadth from 0 is 0. */
  public static DoubleFunction<String> forSettings(double... values) {
    double[] sizes = sizes(values);
    int decimals = sizes.length == 0 ? 0 : decimals(sizes, sizes[sizes.length - 1]);
    return value -> fixed(value, decimals);
  }

  private static double[] sizes(double[] values) {
    return Arrays.stream(values)
        .filter(v -> Double.isFinite(v) && v != 0)
        .map(Math::abs)
        .sorted()
        .toArray();
  }

  private static int decimals(double[] sizes, double typical) {
    int most = typical >= 0.1 ? 4 : typical >= 0.01 ? 5 : MOST_DECIMALS;
    int decimals =
        Math.max(0, Math.min(most, SIGNIFICANT - 1 - (int) Math.floor(Math.log10(typical))));
    while (decimals > 0 && areExact(sizes, decimals - 1)) {
      decimals--;
    }
    return decimals;
  }

  /** Three significant digits. */
  public static String rough(double value) {
    return Math.abs(value) < 1e-3 || !Double.isFinite(value)
        ? scientific(value, 1)
        : significant(value, 3);
  }

  /** A finite value to so many digits. Unlike {@link Double#toString}, the same on every JDK. */
  public static String significant(double value, int digits) {
    return new BigDecimal(value, new MathContext(digits)).stripTrailingZeros().toPlainString();
  }

  public static String fixed(double value, int decimals) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? NO_VALUE : value > 0 ? "∞" : "-∞";
    }
    String text = String.format(Locale.ROOT, "%." + decimals + "f", value);
    return text.startsWith("-") && Double.parseDouble(text) == 0 ? text.substring(1) : text;
  }

  public static String scientific(double value, int decimals) {
    if (value == 0 || !Double.isFinite(value)) {
      return fixed(value, 0);
    }
    return String.format(Locale.ROOT, "%." + decimals + "e", value)
        .replaceFirst("e\\+?(-?)0?", "e$1");
  }

  private static boolean areExact(double[] sizes, int decimals) {
    double scale = Math.pow(10, decimals);
    return Arrays.stream(sizes)
        .allMatch(size -> Math.abs(size * scale - Math.rint(size * scale)) < 1e-9 * size * scale);
  }

  /** For a row of one quantity. A control a hair's breadth from 0 is 0. */
  public static DoubleFunction<String> forQuantity(boolean isCriterion, double... values) {
    return isCriterion ? forAll(values) : forSettings(values);
  }

  /** A size in Mvar as kvar, with no trailing zeros. */
  public static String kvar(double mvar) {
    return new BigDecimal(1000 * mvar, new MathContext(6)).stripTrailingZeros().toPlainString();
  }
}
