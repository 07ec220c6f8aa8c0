package org.varlab.view;

import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.varlab.BadInputException;
import org.varlab.internal.draw.ColourBar;
import org.varlab.internal.draw.Frame;
import org.varlab.internal.draw.Legend;
import org.varlab.internal.draw.Painter;
import org.varlab.internal.draw.Picture;
import org.varlab.internal.draw.Style;
import org.varlab.internal.draw.Theme;
import org.varlab.problem.RegulatorPlacement;
import org.varlab.search.Candidate;
import org.varlab.search.Problem;

/** The weighted objective of two regulators on every pair of lines, as a triangle of colours. */
final class PairMap implements Painter {
  private static final int MOST_LINES = 300;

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
    List<String> names = lines.stream().map(String::valueOf).toList();
    Frame frame =
        Frame.paintCells(
            g,
            width,
            height,
            new Frame.Names("Line of the second regulator", names.subList(1, names.size())),
            new Frame.Names("Line of the first regulator", names.subList(0, names.size() - 1)));
    // Small cells overlap a little, which hides their seams.
    double half = names.size() < 50 ? 0.47 : 0.55;
    for (Candidate pair : pairs) {
      double x = pair.variable(1) - 2;
      double y = pair.variable(0) - 1;
      frame.fill(g, bar.of(value(pair)), x - half, y - half, x + half, y + half);
    }
    if (best.isFeasible()) {
      Style mark = Style.mark(0);
      mark.symbol()
          .paint(
              g,
              mark.color(),
              frame.x(best.variable(1) - 2),
              frame.y(best.variable(0) - 1),
              mark.radius());
    }
  }

  private int line(int regulator) {
    return lines.get((int) best.variable(regulator) - 1);
  }

  private static double value(Candidate pair) {
    return pair.isFeasible() ? pair.objective(0) : Double.NaN;
  }
}
