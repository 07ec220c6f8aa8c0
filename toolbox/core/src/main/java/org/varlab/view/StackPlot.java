package org.varlab.view;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.varlab.BadInputException;
import org.varlab.internal.draw.Axis;
import org.varlab.internal.draw.Frame;
import org.varlab.internal.draw.Legend;
import org.varlab.internal.draw.Painter;
import org.varlab.internal.draw.Picture;
import org.varlab.internal.draw.Style;
import org.varlab.internal.draw.Theme;
import org.varlab.internal.markup.Cells;
import org.varlab.internal.markup.Words;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;

/** A table's columns as bars on top of each other, against its first. */
final class StackPlot {
  private StackPlot() {}

  static Figure of(Table table, String yTitle) {
    List<NumericColumn<?>> series = TablePlots.series(table);
    if (!(table.column(0) instanceof NumericColumn<?> first)
        || first.countMissing() > 0
        || table.isEmpty()) {
      throw new BadInputException("Stacked bars need a number in each row of the first column.");
    }
    double[] x = first.asDoubleArray();
    double[] sorted = Arrays.stream(x).sorted().distinct().toArray();
    double step =
        IntStream.range(1, sorted.length)
            .mapToDouble(k -> sorted[k] - sorted[k - 1])
            .min()
            .orElse(1);
    // Positive amounts pile up from zero, and negative ones down.
    double[][] ends = new double[2][x.length];
    List<Bar> bars = new ArrayList<>();
    Legend legend = Legend.NONE;
    for (int s = 0; s < series.size(); s++) {
      double paleness = 0.3 * (s / Theme.seriesCount() * 2 % 3);
      Color color = Theme.mix(Theme.series(s), Color.WHITE, paleness);
      legend = legend.with(series.get(s).name(), Style.area(color));
      for (int r = 0; r < x.length; r++) {
        double amount = series.get(s).getDouble(r);
        double[] end = ends[amount < 0 ? 0 : 1];
        if (Double.isFinite(amount)) {
          bars.add(new Bar(color, x[r], end[r], end[r] + amount));
          end[r] += amount;
        }
      }
    }
    double low = Arrays.stream(ends[0]).min().orElseThrow();
    double high = Arrays.stream(ends[1]).max().orElseThrow();
    Axis across =
        Axis.of(Words.capital(first.name()))
            .fitted(Arrays.stream(x))
            .between(sorted[0] - 0.7 * step, sorted[sorted.length - 1] + 0.7 * step);
    Axis up = Axis.of(yTitle).between(1.05 * low, high > low ? 1.05 * high : 1);
    Painter painter =
        (g, width, height) -> {
          Frame frame = Frame.paint(g, width, height, across, up, List.of());
          for (Bar bar : bars) {
            frame.fill(g, bar.color, bar.x - 0.45 * step, bar.from, bar.x + 0.45 * step, bar.to);
          }
        };
    return new Figure(Cells.captionOf(table), Picture.WIDTH, Picture.HEIGHT, legend.above(painter));
  }

  private record Bar(Color color, double x, double from, double to) {}
}
