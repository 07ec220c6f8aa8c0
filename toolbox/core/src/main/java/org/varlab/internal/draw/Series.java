package org.varlab.internal.draw;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.varlab.BadInputException;

/** Points drawn in one style. A value that is not finite leaves a gap; an empty name, no key. */
public final class Series {
  public final String name;
  public final Style style;
  public final double[] x;
  public final double[] y;

  public Series(String name, Style style, double[] x, double[] y) {
    if (x.length != y.length) {
      throw new BadInputException(
          "\"%s\" has %s x values and %s y values; give as many of each."
              .formatted(name, x.length, y.length));
    }
    this.name = name;
    this.style = style;
    this.x = x.clone();
    this.y = y.clone();
  }

  /**
   * Each y holds from its x to the next. Without a last x, the last step is as wide as the one
   * before.
   */
  public static Series steps(String name, Style style, double[] x, double[] y) {
    int n = y.length;
    if (x.length != n && x.length != n + 1) {
      throw new BadInputException(
          "\"%s\" has %s x values and %s y values; give an x for each step, and at most one more for the end."
              .formatted(name, x.length, n));
    }
    double[] edges = Arrays.copyOf(x, n + 1);
    if (x.length == n && n > 0) {
      edges[n] = x[n - 1] + (n > 1 ? x[n - 1] - x[n - 2] : 1);
    }
    return new Series(
        name,
        style,
        IntStream.range(0, 2 * n).mapToDouble(i -> edges[(i + 1) / 2]).toArray(),
        IntStream.range(0, 2 * n).mapToDouble(i -> y[i / 2]).toArray());
  }

  /** The area between two curves. */
  public static Series band(String name, Style style, double[] x, double[] low, double[] high) {
    int n = x.length;
    double[] around = new double[2 * n];
    double[] edge = new double[2 * n];
    for (int i = 0; i < n; i++) {
      around[i] = x[i];
      around[2 * n - 1 - i] = x[i];
      edge[i] = low[i];
      edge[2 * n - 1 - i] = high[i];
    }
    return new Series(name, style, around, edge);
  }

  /** The x of each point that has a y. */
  public DoubleStream drawnX() {
    return IntStream.range(0, x.length).filter(i -> Double.isFinite(y[i])).mapToDouble(i -> x[i]);
  }
}
