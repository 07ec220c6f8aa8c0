package org.varlab.internal.draw;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.varlab.BadInputException;
import org.varlab.internal.markup.Digits;

/**
 * A titled scale. Positions on it are the values themselves, or their logarithms.
 *
 * @param from the position of its start, or NaN until it is fitted to data
 * @param whole whether it counts things, so that a tick between whole numbers means nothing
 */
public record Axis(String title, boolean logarithmic, boolean whole, double from, double to) {
  private static final double MARGIN = 0.04;

  public Axis titled(String heading) {
    return new Axis(heading, logarithmic, whole, from, to);
  }

  /** The value at a position. */
  double value(double position) {
    return logarithmic ? Math.pow(10, position) : position;
  }

  public static Axis of(String title) {
    return new Axis(title, false, false, Double.NaN, Double.NaN);
  }

  public Axis logScale() {
    if (!logarithmic && from <= 0) {
      throw new BadInputException("A logarithmic axis needs a range above 0.");
    }
    return logarithmic ? this : new Axis(title, true, false, Math.log10(from), Math.log10(to));
  }

  public Axis between(double low, double high) {
    if (!(position(low) < position(high))) {
      throw new BadInputException(
          "An axis needs a finite range with the lower end first, not %s to %s."
              .formatted(low, high));
    }
    return new Axis(title, logarithmic, whole, position(low), position(high));
  }

  /** This axis, wide enough for the values unless its range is set. */
  public Axis fitted(DoubleStream values) {
    double[] positions = values.map(this::position).filter(Double::isFinite).toArray();
    if (!Double.isNaN(from)) {
      return this;
    }
    DoubleSummaryStatistics span = Arrays.stream(positions).summaryStatistics();
    double low = positions.length == 0 ? 0 : span.getMin();
    double high = positions.length == 0 ? 1 : span.getMax();
    double size = Math.max(Math.abs(low), Math.abs(high));
    double margin = high - low > 1e-9 * size ? MARGIN * (high - low) : size == 0 ? 1 : 0.01 * size;
    boolean counts = high - low >= 2 && Arrays.stream(positions).allMatch(p -> p == Math.rint(p));
    return new Axis(title, logarithmic, counts, low - margin, high + margin);
  }

  /** Where a value lies; NaN if it has no place. */
  public double position(double value) {
    double position = logarithmic ? Math.log10(value) : value;
    return Double.isFinite(position) ? position : Double.NaN;
  }

  /** How far along the axis a value lies, from 0 to 1. */
  public double share(double value) {
    return (position(value) - from) / (to - from);
  }

  /** Round positions, at most about {@code most} of them. */
  public List<Double> ticks(int most) {
    double rough = (to - from) / most;
    double power = Math.pow(10, Math.floor(Math.log10(rough)));
    double step =
        power * (rough <= power ? 1 : rough <= 2 * power ? 2 : rough <= 5 * power ? 5 : 10);
    step = whole ? Math.max(1, step) : step;
    List<Double> ticks = new ArrayList<>();
    for (long n = (long) Math.ceil(from / step); n * step <= to; n++) {
      ticks.add(n * step);
    }
    return ticks;
  }

  /** A tick's text. XChart spreads its ticks until their texts differ, so rounding thins them. */
  public String label(double position) {
    double span = to - from;
    if (logarithmic) {
      double value = Math.pow(10, span >= 2 ? Math.rint(position) : position);
      return value < 1e-3 || value >= 1e7
          ? Digits.scientific(value, span >= 2 ? 0 : 1)
          : Digits.rough(value);
    }
    int decimals = whole ? 0 : (int) Math.max(0, -Math.floor(Math.log10(span / 4)));
    double size = Math.max(Math.abs(from), Math.abs(to));
    if (size < 1e-4 || size >= 1e10) {
      int digits = (int) Math.ceil(Math.log10(4 * size / span));
      return Math.abs(position) < span * 1e-9 ? "0" : Digits.scientific(position, digits);
    }
    return Digits.fixed(position, decimals);
  }
}
