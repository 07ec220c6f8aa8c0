package org.varlab.view;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.varlab.BadInputException;
import org.varlab.internal.draw.Series;
import org.varlab.internal.draw.Style;

/** The counts of a histogram, in bins of equal width. */
record Bins(double from, double width, List<Double> counts) {
  private static final int MOST = 1000;

  /**
   * Bins of a round width, about as many as Rice's rule gives. Whole numbers lie mid-bin if they
   * can.
   */
  static Bins of(double[] values) {
    DoubleSummaryStatistics range = range(values);
    double rough =
        (range.getMax() - range.getMin()) / Math.ceil(2 * Math.cbrt((double) range.getCount()));
    if (rough == 0) {
      return of(values, 1);
    }
    double power = Math.pow(10, Math.floor(Math.log10(rough)));
    double width =
        power * (rough < 1.5 * power ? 1 : rough < 3.5 * power ? 2 : rough < 7.5 * power ? 5 : 10);
    if (width <= 1 && Arrays.stream(values).allMatch(v -> Double.isNaN(v) || v == Math.rint(v))) {
      return counted(values, range.getMin() - 0.5, 1, (int) (range.getMax() - range.getMin()) + 1);
    }
    double from = width * Math.floor(range.getMin() / width);
    return counted(values, from, width, (int) Math.ceil((range.getMax() - from) / width - 1e-9));
  }

  static Bins of(double[] values, int count) {
    if (count < 1 || count > MOST) {
      throw new BadInputException("A histogram takes 1 to " + MOST + " bins, not " + count + ".");
    }
    DoubleSummaryStatistics range = range(values);
    double span = range.getMax() - range.getMin();
    return span > 0
        ? counted(values, range.getMin(), span / count, count)
        : counted(values, range.getMin() - 0.5, 1.0 / count, count);
  }

  /** A line that goes up, across and down each bin. */
  Series outline(String name, Style style) {
    return new Series(
        name,
        style,
        IntStream.range(0, 3 * counts.size() + 1)
            .mapToDouble(i -> from + width * Math.floorDiv(i + 1, 3))
            .toArray(),
        IntStream.range(0, 3 * counts.size() + 1)
            .mapToDouble(i -> i % 3 == 0 ? 0 : counts.get(i / 3))
            .toArray());
  }

  /** The same bins, in which each of the values that they were made for counts with its weight. */
  Bins weighted(double[] values, double[] weights) {
    return counted(values, k -> weights[k], from, width, counts.size());
  }

  private static Bins counted(double[] values, double from, double width, int count) {
    return counted(values, k -> 1, from, width, count);
  }

  private static Bins counted(
      double[] values, IntToDoubleFunction weight, double from, double width, int count) {
    double[] counts = new double[count];
    for (int k = 0; k < values.length; k++) {
      if (Double.isFinite(values[k])) {
        // The allowance keeps 0.3 on the edge of the bin that starts at three times 0.1.
        counts[Math.min(count - 1, (int) ((values[k] - from) / width + 1e-9))] +=
            weight.applyAsDouble(k);
      }
    }
    return new Bins(from, width, Arrays.stream(counts).boxed().toList());
  }

  private static DoubleSummaryStatistics range(double[] values) {
    DoubleSummaryStatistics range =
        Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    if (range.getCount() == 0) {
      throw new BadInputException("A histogram needs at least one finite value.");
    }
    return range;
  }
}
