package org.varlab.view;

import java.awt.Graphics2D;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import org.varlab.BadInputException;
import org.varlab.internal.Maximised;
import org.varlab.internal.draw.Painter;
import org.varlab.internal.draw.Picture;
import org.varlab.internal.draw.Shapes;
import org.varlab.internal.draw.Text;
import org.varlab.internal.draw.Theme;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.markup.Words;
import org.varlab.internal.tables.Labels;
import org.varlab.search.Solution;

/** Parallel coordinates: an upright axis for each quantity and a line for each solution. */
final class ParallelPlot implements Painter {
  private static final int MOST_AXES = 14;

  private final List<String> names;
  private final List<Solution> solutions;
  private final List<double[]> values = new ArrayList<>();

  private ParallelPlot(List<String> names, List<Solution> solutions) {
    this.names = names;
    this.solutions = solutions;
    names.forEach(name -> values.add(Quantities.of(name, solutions)));
  }

  static Picture of(List<Solution> solutions, List<String> chosen) {
    List<Solution> evaluated = solutions.stream().filter(s -> !s.candidate().isFailed()).toList();
    if (evaluated.isEmpty()) {
      throw new BadInputException("The front is empty. Give at least one evaluated solution.");
    }
    List<String> names =
        chosen.isEmpty()
            ? List.copyOf(Maximised.shown(evaluated.get(0).objectives()).keySet())
            : chosen;
    if (names.size() < 2 || names.size() > MOST_AXES) {
      throw new BadInputException(
          "Parallel coordinates take 2 to %s objectives and controls, not %s."
              .formatted(MOST_AXES, names.size()));
    }
    return new Picture(
        Words.count(evaluated.size(), "solution") + ", from dark to light by " + names.get(0),
        names.size() > 8 ? 880 : Picture.WIDTH,
        380,
        new ParallelPlot(names, evaluated));
  }

  @Override
  public void paint(Graphics2D g, int width, int height) {
    List<String> measures =
        names.stream().map(name -> Labels.unit(Words.measureKey(name), solutions)).toList();
    double top = measures.stream().allMatch(String::isEmpty) ? 26 : 40;
    double bottom = height - 62;
    double gap = (width - 100.0) / (names.size() - 1);
    List<DoubleSummaryStatistics> ranges =
        values.stream()
            .map(v -> Arrays.stream(v).filter(Double::isFinite).summaryStatistics())
            .toList();
    g.setStroke(Theme.solid(solutions.size() > 60 ? 0.8 : 1.4));
    for (int s = 0; s < solutions.size(); s++) {
      List<Point2D> points = new ArrayList<>();
      for (int k = 0; k < names.size(); k++) {
        points.add(
            new Point2D.Double(
                50 + k * gap, bottom - share(values.get(k)[s], ranges.get(k)) * (bottom - top)));
      }
      g.setColor(Theme.ramp(0.9 * Math.round(16 * share(values.get(0)[s], ranges.get(0))) / 16));
      g.draw(Shapes.line(points));
    }
    for (int k = 0; k < names.size(); k++) {
      double x = 50 + k * gap;
      DoubleSummaryStatistics range = ranges.get(k);
      DoubleFunction<String> digits = Digits.forAll(range.getMin(), range.getMax());
      String unit = Labels.unit(names.get(k), solutions);
      Theme.line(g, Theme.INK, 1.2, x, top - 3, x, bottom + 3);
      Text.SMALL.centred(g, digits.apply(range.getMax()), x, top - 13);
      Text.SMALL.centred(g, digits.apply(range.getMin()), x, bottom + 14);
      Text.LABEL.centred(g, Text.LABEL.cut(names.get(k), Math.min(98, gap - 4)), x, bottom + 33);
      Text.SMALL.centred(g, unit.isEmpty() ? "" : "(" + unit + ")", x, bottom + 49);
      if (!measures.get(k).isEmpty()) {
        Text.SMALL.centred(g, measures.get(k).replaceFirst(" of$", ""), x, top - 27);
      }
    }
  }

  /** A device that a plan leaves out lies at the foot of its axis, and a constant in the middle. */
  private static double share(double value, DoubleSummaryStatistics range) {
    double span = range.getMax() - range.getMin();
    return Double.isNaN(value)
        ? 0
        : span > 1e-6 * Math.abs(range.getMax()) ? (value - range.getMin()) / span : 0.5;
  }
}
