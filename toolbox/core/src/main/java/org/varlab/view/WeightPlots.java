package org.varlab.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varlab.decision.WeightIntervals;
import org.varlab.internal.draw.Axis;
import org.varlab.internal.draw.ColourBar;
import org.varlab.internal.draw.Frame;
import org.varlab.internal.draw.Legend;
import org.varlab.internal.draw.Painter;
import org.varlab.internal.draw.Picture;
import org.varlab.internal.draw.Style;
import org.varlab.internal.draw.Symbol;
import org.varlab.internal.draw.Theme;
import org.varlab.internal.markup.Words;
import org.varlab.internal.tables.Labels;
import org.varlab.search.Solution;
import org.varlab.search.Variable;

/** How the answer moves along the weight of the first of two objectives. */
final class WeightPlots {

  /** A control that moves by less than this shows only a solver's round-off. */
  private static final double STILL = 1e-4;

  private WeightPlots() {}

  static Figure values(Choices choices, List<String> chosen) {
    List<String> names = chosen.isEmpty() ? choices.objectives() : chosen;
    List<Figure> panels = new ArrayList<>();
    Legend legend = Legend.NONE;
    for (String name : names) {
      XyPlot panel = values(choices, name);
      legend = panel.legend();
      panels.add(panel.legend(Legend.NONE));
    }
    return Figure.panels(
            choices.method() + ": the answer at each weight",
            names.size() % 3 == 0 ? 3 : 2,
            legend,
            panels)
        .footnote(choices.scale());
  }

  /**
   * A row for each control, coloured by where it lies in its range. Devices that plans place here
   * and there have no range, and share one scale of settings.
   */
  static Figure controls(Choices choices, List<Variable> variables) {
    List<Solution> solutions = choices.solutions();
    List<String> names = Labels.controls(solutions);
    List<double[]> rows = names.stream().map(name -> Quantities.of(name, solutions)).toList();
    if (variables.stream().map(Variable::name).toList().equals(names)) {
      IntStream.range(0, rows.size())
          .forEach(r -> toPercent(rows.get(r), variables.get(r).lower(), variables.get(r).upper()));
      return strips(choices, names, rows, ColourBar.of("Place in the control's range (%)", 0, 100));
    }
    List<String> units =
        names.stream().map(name -> Labels.unit(name, solutions)).distinct().toList();
    if (units.size() == 1) {
      double[] all = rows.stream().flatMapToDouble(Arrays::stream).toArray();
      return strips(choices, names, rows, ColourBar.of(Words.axis("Setting", units.get(0)), all));
    }
    List<DoubleSummaryStatistics> ranges =
        IntStream.range(0, rows.size()).mapToObj(r -> rangeOf(r, names, rows)).toList();
    IntStream.range(0, rows.size())
        .forEach(r -> toPercent(rows.get(r), ranges.get(r).getMin(), ranges.get(r).getMax()));
    return strips(
        choices, names, rows, ColourBar.of("From its least to its greatest here (%)", 0, 100));
  }

  /** A control that never moves takes the range of all of its kind, or else that from 0. */
  private static DoubleSummaryStatistics rangeOf(int row, List<String> names, List<double[]> rows) {
    DoubleStream kind =
        IntStream.range(0, rows.size())
            .filter(r -> names.get(r).regionMatches(0, names.get(row), 0, 1))
            .boxed()
            .flatMapToDouble(r -> Arrays.stream(rows.get(r)));
    return Stream.of(
            Arrays.stream(rows.get(row)),
            kind,
            DoubleStream.concat(DoubleStream.of(0), Arrays.stream(rows.get(row))))
        .map(values -> values.filter(Double::isFinite).summaryStatistics())
        .filter(seen -> seen.getMax() - seen.getMin() > STILL)
        .findFirst()
        .orElse(DoubleStream.of(0, 1).summaryStatistics());
  }

  private static Figure strips(
      Choices choices, List<String> names, List<double[]> rows, ColourBar bar) {
    Painter cells =
        (g, width, height) -> {
          Axis weights = Axis.of(choices.axis()).between(-0.004, 1.004);
          Frame frame = Frame.paintRows(g, width, height, weights, names);
          for (int r = 0; r < names.size(); r++) {
            double[] values = rows.get(r);
            for (int i = 0; i < values.length; i++) {
              Choices.Stretch stretch = choices.stretches().get(i);
              if (stretch.isFeasible() && !Double.isNaN(values[i])) {
                // The overlap hides the seam between two cells.
                frame.fill(
                    g,
                    bar.of(values[i]),
                    stretch.from(),
                    -r - 0.45,
                    stretch.to() + 0.001,
                    -r + 0.45);
              }
            }
          }
        };
    int height = Math.max(240, 90 + 17 * names.size());
    return new Figure(
            choices.method() + ": the controls at each weight",
            Picture.WIDTH,
            height,
            bar.beside(cells))
        .footnote(choices.scale());
  }

  /** The front, showing which of its points a weighted sum can select. */
  static ParetoPlot front(WeightIntervals weights) {
    List<Solution> winners =
        weights.intervals().stream().map(WeightIntervals.Interval::solution).toList();
    ParetoPlot plot =
        ParetoPlot.of(weights.normalization().objectives())
            .with(
                "wins at some weight", Style.line(Theme.BLUE, 1.2).with(Symbol.CIRCLE, 4), winners);
    return weights.unsupported().isEmpty()
        ? plot
        : plot.with(
            "no weighted sum selects it",
            Style.points(Theme.RED, Symbol.RING, 3.6),
            weights.unsupported());
  }

  private static void toPercent(double[] values, double low, double high) {
    double span = high > low ? high - low : 1;
    Arrays.setAll(values, i -> 100 * (values[i] - low) / span);
  }

  private static XyPlot values(Choices choices, String name) {
    List<Choices.Stretch> stretches = choices.stretches();
    List<Solution> solutions = choices.solutions();
    double[] values = Quantities.of(name, solutions);
    XyPlot plot = XyPlot.of(choices.axis(), Labels.axis(name, solutions)).xRange(-0.02, 1.02);
    if (choices.isExact()) {
      return steps(plot, stretches, values, Labels.names(solutions));
    }
    double[] at = stretches.stream().mapToDouble(Choices.Stretch::at).toArray();
    Style line = Style.line(Theme.BLUE);
    plot =
        plot.with(
            "",
            at.length > 41 ? line : line.with(Symbol.CIRCLE, 3),
            at,
            where(true, stretches, values));
    return stretches.stream().allMatch(Choices.Stretch::isFeasible)
        ? plot
        : plot.with(
            "infeasible",
            Style.points(Theme.RED, Symbol.CROSS, 3.6),
            at,
            where(false, stretches, values));
  }

  /** A few plans that have names get a colour each. */
  private static XyPlot steps(
      XyPlot axes, List<Choices.Stretch> stretches, double[] values, List<String> names) {
    boolean named = values.length <= Theme.seriesCount() && !names.get(0).startsWith("#");
    XyPlot plot =
        axes.with(
            "",
            named ? Style.line(Theme.FAINT, 1) : Style.line(Theme.BLUE),
            stretches.stream().flatMapToDouble(s -> DoubleStream.of(s.from(), s.to())).toArray(),
            Arrays.stream(values).flatMap(value -> DoubleStream.of(value, value)).toArray());
    for (int i = 0; named && i < values.length; i++) {
      Choices.Stretch stretch = stretches.get(i);
      Style style = Style.line(Theme.series(i), 2.5);
      plot =
          plot.with(
                  "",
                  style,
                  new double[] {stretch.from(), stretch.to()},
                  new double[] {values[i], values[i]})
              .with(
                  names.get(i),
                  style.with(Symbol.ofSeries(i), 4),
                  new double[] {stretch.at()},
                  new double[] {values[i]});
    }
    return plot;
  }

  private static double[] where(
      boolean feasible, List<Choices.Stretch> stretches, double[] values) {
    return IntStream.range(0, values.length)
        .mapToDouble(i -> stretches.get(i).isFeasible() == feasible ? values[i] : Double.NaN)
        .toArray();
  }
}
