package org.varlab.internal.markup;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** Writes numbers with about five significant digits, the same in every locale. */
public final class Digits {
  public static final String NO_VALUE = "–";

  private static final int SIGNIFICANT = 5;
  private static final int MOST_DECIMALS = 6;

  /** In a longer table, values are a listing and not results to be compared one by one. */
  static final int FEW_ROWS = 24;

  /** A value this many times smaller than the next is taken for another quantity. */
  private static final double GAP = 10;

  /** The digits that an author asked for, while a result makes its tables on this thread. */
  private static final ThreadLocal<OptionalInt> ASKED = ThreadLocal.withInitial(OptionalInt::empty);

  private Digits() {}

  /** Does some work, in which numbers are written with so many significant digits. */
  public static <T> T asking(int digits, Supplier<T> work) {
    OptionalInt before = ASKED.get();
    ASKED.set(OptionalInt.of(digits));
    try {
      return work.get();
    } finally {
      ASKED.set(before);
    }
  }

  /** The format that an author asked for. Whole numbers, such as buses, stay whole. */
  static Optional<DoubleFunction<String>> asked(double[] values) {
    if (ASKED.get().isEmpty()) {
      return Optional.empty();
    }
    int digits = ASKED.get().getAsInt();
    boolean whole = Arrays.stream(sizes(values)).allMatch(size -> size == Math.rint(size));
    return Optional.of(
        value -> {
          if (whole || value == 0 || !Double.isFinite(value)) {
            return fixed(value, 0);
          }
          BigDecimal rounded = new BigDecimal(value, new MathContext(digits));
          int power = rounded.precision() - rounded.scale() - 1;
          return power < -4 || power >= 12
              ? scientific(value, digits - 1)
              : fixed(value, Math.max(0, digits - 1 - power));
        });
  }

  /**
   * The format of a table's results. It starts from {@link #forAll}, and adds digits where a small
   * quantity stands among large ones, or where two values would look alike.
   *
   * @param rivals for each value's position, the values from which a reader must tell it apart
   */
  static DoubleFunction<String> forResults(double[] values, IntFunction<double[]> rivals) {
    Optional<DoubleFunction<String>> asked = asked(values);
    if (asked.isPresent()) {
      return asked.get();
    }
    DoubleFunction<String> usual = forAll(values);
    double[] sizes = sizes(values);
    if (sizes.length == 0 || isExtreme(sizes[sizes.length - 1])) {
      return usual;
    }
    int shared = sharedDecimals(sizes);
    int needed = shared;
    for (int i = 0; i < values.length; i++) {
      for (double rival : rivals.apply(i)) {
        needed = Math.max(needed, decimalsBetween(values[i], rival, shared));
      }
    }
    int decimals = needed;
    // Below this size a value is written with its own digits.
    double small = values.length <= FEW_ROWS ? Math.pow(10, 2 - decimals) : 0;
    for (int i = 1; i < sizes.length; i++) {
      if (sizes[i] > GAP * sizes[i - 1] && sizes[i - 1] < Math.pow(10, 3 - decimals)) {
        small = Math.max(small, Math.nextUp(sizes[i - 1]));
      }
    }
    double bar = small;
    return value -> {
      double[] size = {Math.abs(value)};
      if (size[0] < bar && size[0] >= 1e-3 && !areExact(size, decimals)) {
        return fixed(value, Math.max(decimals, decimals(size, size[0])));
      }
      return size[0] < 0.5 * Math.pow(10, -decimals) ? usual.apply(value) : fixed(value, decimals);
    };
  }

  /**
   * The decimals at which two results differ, unless that takes over two digits more than usual.
   */
  private static int decimalsBetween(double a, double b, int usual) {
    double size = Math.abs(a);
    if (Math.abs(a - b) > 0 && Math.abs(a - b) < 0.01 * size) {
      int most = Math.max(0, SIGNIFICANT - 1 - (int) Math.floor(Math.log10(size))) + 2;
      for (int decimals = usual; decimals <= Math.min(most, MOST_DECIMALS); decimals++) {
        // Round-off that straddles a digit is no difference.
        if (Math.abs(a - b) > 0.5 * Math.pow(10, -Math.min(most, MOST_DECIMALS))
            && !fixed(a, decimals).equals(fixed(b, decimals))) {
          return decimals;
        }
      }
    }
    return usual;
  }

  private static boolean isExtreme(double size) {
    return size < 1e-4 || size >= 1e12;
  }

  /** The upper quartile sets the digits, so that one huge value does not round the rest away. */
  private static int sharedDecimals(double[] sizes) {
    double quartile = sizes.length == 0 ? 1 : sizes[sizes.length * 3 / 4];
    return decimals(sizes, quartile < 1e-4 ? sizes[sizes.length - 1] : quartile);
  }

  /** One number by itself. */
  public static String of(double value) {
    return forResults(new double[] {value}, i -> new double[0]).apply(value);
  }

  /**
   * A format that gives numbers of a kind the same decimals, so that they line up. One that would
   * round to nothing keeps its size, unless it is only a solver's round-off.
   */
  public static DoubleFunction<String> forAll(double... values) {
    double[] sizes = sizes(values);
    double largest = sizes.length == 0 ? 1 : sizes[sizes.length - 1];
    if (isExtreme(largest)) {
      return value -> scientific(value, 2);
    }
    int decimals = sharedDecimals(sizes);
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
    return asked(values).orElse(value -> fixed(value, decimals));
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
    return isCriterion
        ? forResults(values, i -> values.length <= FEW_ROWS ? values : new double[0])
        : forSettings(values);
  }

  /** A size in Mvar as kvar, with no trailing zeros. */
  public static String kvar(double mvar) {
    return new BigDecimal(1000 * mvar, new MathContext(6)).stripTrailingZeros().toPlainString();
  }
}
