package org.varlab.view;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.varlab.BadInputException;
import org.varlab.internal.draw.ColourBar;
import org.varlab.internal.draw.Legend;
import org.varlab.internal.draw.Painter;
import org.varlab.internal.draw.Picture;
import org.varlab.internal.draw.Style;
import org.varlab.internal.draw.Text;
import org.varlab.internal.draw.Theme;
import org.varlab.problem.RegulatorPlacement;
import org.varlab.search.Candidate;
import org.varlab.search.Problem;

/** The weighted objective of two regulators on every pair of lines, as a triangle of colours. */
final class PairMap implements Painter {
  private static final int MOST_LINES = 300;
  private static final int LEFT = 60;
  private static final int BOTTOM = 46;

  private final List<Integer> lines;
  private final List<Candidate> pairs;
  private final Candidate best;
  private final ColourBar bar;

  private PairMap(List<Integer> lines, List<Candidate> pairs) {
    this.lines = lines;
    this.pairs = pairs;
    best = pairs.stream().min(Candidate.BEST_FIRST).orElseThrow();
    bar = ColourBar.of("Weighted objective", pairs.stream().mapToDouble(PairMap::value).toArray());
  }

  static Picture of(RegulatorPlacement problem) {
    List<Integer> lines = problem.lines();
    if (lines.size() > MOST_LINES) {
      throw new BadInputException(
          "A map of pairs shows up to %s lines, and %s has %s. Draw one regulator instead."
              .formatted(MOST_LINES, problem.network().name(), lines.size()));
    }
    Problem.Evaluator evaluator = problem.minimize(RegulatorPlacement.WEIGHTED).evaluator();
    List<Candidate> pairs = new ArrayList<>();
    for (int place = 1; place < lines.size(); place++) {
      double first = place;
      pairs.addAll(
          evaluator.evaluate(
              IntStream.rangeClosed(place + 1, lines.size())
                  .mapToObj(second -> new double[] {first, second})
                  .toList()));
    }
    PairMap map = new PairMap(lines, pairs);
    Legend legend = Legend.NONE;
    if (map.best.isFeasible()) {
      legend = legend.with("best: lines " + map.line(0) + " and " + map.line(1), Style.mark(0));
    }
    if (!pairs.stream().allMatch(Candidate::isFeasible)) {
      legend = legend.with("infeasible", Style.area(Theme.GRID));
    }
    String title = "Two regulators on each pair of lines of " + problem.network().name();
    return new Picture(title, 620, 520, legend.above(map.bar.beside(map)));
  }

  @Override
  public void paint(Graphics2D g, int width, int height) {
    int side = lines.size() - 1;
    double across = (width - LEFT - 14.0) / side;
    double up = (height - BOTTOM - 4.0) / side;
    double floor = height - BOTTOM;
    double gap = up > 8 ? 1 : -0.4;
    for (Candidate pair : pairs) {
      g.setColor(bar.of(value(pair)));
      g.fill(
          new Rectangle2D.Double(
              LEFT + (pair.variable(1) - 2) * across,
              floor - pair.variable(0) * up,
              across - gap,
              up - gap));
    }
    if (best.isFeasible()) {
      Style mark = Style.mark(0);
      mark.symbol()
          .paint(
              g,
              mark.color(),
              LEFT + (best.variable(1) - 1.5) * across,
              floor - (best.variable(0) - 0.5) * up,
              mark.radius());
    }
    int every = (int) Math.ceil(26 / Math.min(across, up));
    for (int i = 0; i < side; i += every) {
      Text.SMALL.centred(g, lines.get(i + 1).toString(), LEFT + (i + 0.5) * across, floor + 11);
      Text.SMALL.right(g, lines.get(i).toString(), LEFT - 5, floor - (i + 0.5) * up);
    }
    Text.LABEL.centred(g, "Line of the second regulator", LEFT + side * across / 2, floor + 31);
    Text.LABEL.turned(g, "Line of the first regulator", 16, floor - side * up / 2, -Math.PI / 2);
  }

  private int line(int regulator) {
    return lines.get((int) best.variable(regulator) - 1);
  }

  private static double value(Candidate pair) {
    return pair.isFeasible() ? pair.objective(0) : Double.NaN;
  }
}
