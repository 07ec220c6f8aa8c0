package org.varlab.view;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.varlab.BadInputException;
import org.varlab.decision.WeightRegions;
import org.varlab.internal.draw.ColourBar;
import org.varlab.internal.draw.Painter;
import org.varlab.internal.draw.Picture;
import org.varlab.internal.draw.Shapes;
import org.varlab.internal.draw.Text;
import org.varlab.internal.draw.Theme;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.tables.Labels;
import org.varlab.search.Solution;
import org.varlab.study.Sweep;

/** The triangle of three weights. Each corner gives all the weight to one objective. */
final class Ternary implements Painter {
  private static final int HEIGHT = 500;
  private static final double RISE = Math.sqrt(3) / 2;

  /** A polygon whose corners are each three weights. */
  private record Patch(List<List<Double>> corners, Color color) {}

  /** A name at a place, which is shown if the patches that it stands for leave room for it. */
  private record Tag(String name, List<Double> at, double share) {}

  private record Triangle(double left, double floor, double side) {
    Point2D at(List<Double> w) {
      return new Point2D.Double(
          left + side * (w.get(1) + w.get(2) / 2), floor - side * RISE * w.get(2));
    }
  }

  private final List<String> objectives;
  private final List<Patch> patches;
  private final List<Tag> tags;
  private final boolean outlined;

  private Ternary(List<String> objectives, List<Patch> patches, List<Tag> tags, boolean outlined) {
    this.objectives = objectives;
    this.patches = patches;
    this.tags = tags;
    this.outlined = outlined;
  }

  static Picture winners(WeightRegions weights) {
    List<String> names = Labels.names(weights.front());
    List<Patch> patches = new ArrayList<>();
    List<Tag> tags = new ArrayList<>();
    for (WeightRegions.Region region : weights.regions()) {
      patches.add(new Patch(region.corners(), pale(patches.size())));
      tags.add(
          new Tag(
              names.get(weights.front().indexOf(region.solution())),
              centre(region.corners()),
              region.share()));
    }
    Ternary map = new Ternary(weights.normalization().objectives(), patches, tags, true);
    return new Picture(
            "Weighted sum: the solution that wins at each weighting", Picture.WIDTH, HEIGHT, map)
        .footnote(Labels.normalised(weights.normalization()));
  }

  static Picture winners(Sweep sweep) {
    checkThreeWeights(sweep);
    List<Solution> solutions = sweep.solutions();
    List<String> names = Labels.names(solutions);
    List<Tag> tags = new ArrayList<>();
    for (Solution solution : solutions) {
      List<List<Double>> won =
          sweep.points().stream()
              .filter(p -> p.isFeasible() && p.solution().equals(solution))
              .map(Sweep.Point::setting)
              .toList();
      String name = names.get(solutions.indexOf(solution));
      if (!won.isEmpty()) {
        tags.add(new Tag(name, mean(won), (double) won.size() / sweep.points().size()));
      }
    }
    List<Color> colours =
        sweep.points().stream()
            .map(p -> p.isFeasible() ? pale(solutions.indexOf(p.solution())) : Color.WHITE)
            .toList();
    return new Picture(
            sweep.method() + ": the solution that wins at each weighting",
            Picture.WIDTH,
            HEIGHT,
            new Ternary(sweep.objectives(), cells(sweep, colours), tags, false))
        .footnote(sweep.scale());
  }

  static Picture values(Sweep sweep, String name) {
    checkThreeWeights(sweep);
    double[] values = Quantities.whereFeasible(name, sweep);
    ColourBar bar = ColourBar.of(Labels.axis(name, sweep.solutions()), values);
    List<Color> colours =
        IntStream.range(0, values.length).mapToObj(i -> bar.of(values[i])).toList();
    return new Picture(
            sweep.method() + ": " + name + " at each weighting",
            Picture.WIDTH,
            HEIGHT,
            bar.beside(new Ternary(sweep.objectives(), cells(sweep, colours), List.of(), false)))
        .footnote(sweep.scale());
  }

  /** The hexagon of weights nearest to each point of the grid, cut off at the triangle's edges. */
  private static List<Patch> cells(Sweep sweep, List<Color> colours) {

    double step = sweep.points().get(1).setting().get(1);
    List<Patch> cells = new ArrayList<>();
    for (Sweep.Point point : sweep.points()) {
      List<List<Double>> corners = new ArrayList<>();
      for (int turn = 0; turn < 12; turn++) {
        // Corners and the middles of sides alternate; the triangle's edges run through the middles.
        double angle = turn * Math.PI / 6;
        double reach = step * (turn % 2 == 0 ? 2.0 / 3 : 1 / Math.sqrt(3));
        List<Double> corner =
            IntStream.range(0, 3)
                .mapToObj(
                    k -> point.setting().get(k) + reach * Math.cos(angle - k * 2 * Math.PI / 3))
                .toList();
        corners.add(corner.stream().allMatch(w -> w > -1e-9) ? corner : point.setting());
      }
      cells.add(new Patch(corners, colours.get(cells.size())));
    }
    return cells;
  }

  @Override
  public void paint(Graphics2D g, int width, int height) {
    double side = Math.min(width - 90, (height - 72) / RISE);
    Triangle triangle = new Triangle((width - side) / 2, 12 + side * RISE, side);
    for (Patch patch : patches) {
      Path2D outline = Shapes.polygon(patch.corners.stream().map(triangle::at).toList());
      g.setColor(patch.color);
      g.fill(outline);
      g.setColor(outlined ? Color.WHITE : patch.color);
      g.setStroke(Theme.solid(outlined ? 1.2 : 0.6));
      g.draw(outline);
    }
    for (int k = 0; k < 3; k++) {
      paintScale(g, triangle, k);
    }
    List<Rectangle2D> taken = new ArrayList<>();
    Text text = Text.SMALL.in(Theme.INK);
    for (Tag tag : tags) {
      Point2D at = triangle.at(tag.at);
      double length = text.width(tag.name);
      Rectangle2D box = new Rectangle2D.Double(at.getX() - length / 2, at.getY() - 7, length, 14);
      if (tag.share * side * side * RISE / 2 > 30 * length
          && taken.stream().noneMatch(box::intersects)) {
        taken.add(box);
        text.centred(g, tag.name, at.getX(), at.getY());
      }
    }
  }

  /** One weight rises along one edge; its ticks point along the lines on which it is constant. */
  private void paintScale(Graphics2D g, Triangle triangle, int k) {
    Point2D from = triangle.at(weights(k, 0, 0));
    Point2D to = triangle.at(weights(k, 1, 0));
    Theme.line(g, Theme.MUTED, 1, from.getX(), from.getY(), to.getX(), to.getY());
    double out = 1 / triangle.side;
    for (int tenths = 2; tenths <= 10; tenths += 2) {
      Point2D foot = triangle.at(weights(k, tenths / 10.0, 0));
      Point2D tip = triangle.at(weights(k, tenths / 10.0, -7 * out));
      Point2D label = triangle.at(weights(k, tenths / 10.0, -19 * out));
      Theme.line(g, Theme.MUTED, 1, foot.getX(), foot.getY(), tip.getX(), tip.getY());
      Text.SMALL.centred(g, Digits.fixed(tenths / 10.0, 1), label.getX(), label.getY());
    }
    Point2D title = triangle.at(weights(k, 0.5 + 28 * out, -56 * out));
    double angle = Math.atan((to.getY() - from.getY()) / (to.getX() - from.getX()));
    Text.LABEL.turned(g, "Weight on " + objectives.get(k), title.getX(), title.getY(), angle);
  }

  /** Weights with objective k's and the next one's given. */
  private static List<Double> weights(int k, double own, double next) {
    Double[] weights = new Double[3];
    weights[k] = own;
    weights[(k + 1) % 3] = next;
    weights[(k + 2) % 3] = 1 - own - next;
    return List.of(weights);
  }

  private static List<Double> mean(List<List<Double>> points) {
    return IntStream.range(0, 3)
        .mapToObj(k -> points.stream().mapToDouble(point -> point.get(k)).average().orElseThrow())
        .toList();
  }

  /** A convex polygon's centre of area, from the triangles that fan out of its first corner. */
  private static List<Double> centre(List<List<Double>> corners) {
    List<Double> a = corners.get(0);
    double[] moments = new double[3];
    double total = 0;
    for (int i = 2; i < corners.size(); i++) {
      List<Double> b = corners.get(i - 1);
      List<Double> c = corners.get(i);
      double area =
          Math.abs(
              (b.get(0) - a.get(0)) * (c.get(1) - a.get(1))
                  - (c.get(0) - a.get(0)) * (b.get(1) - a.get(1)));
      List<Double> middle = mean(List.of(a, b, c));
      Arrays.setAll(moments, k -> moments[k] + area * middle.get(k));
      total += area;
    }
    return total == 0 ? a : List.of(moments[0] / total, moments[1] / total, moments[2] / total);
  }

  /** Colours repeat, in other tints, when there are more winners than colours. */
  static Color pale(int index) {
    return Theme.mix(
        Theme.series(index), Color.WHITE, 0.5 + 0.14 * (index / Theme.seriesCount() % 3));
  }

  private static void checkThreeWeights(Sweep sweep) {
    if (sweep.objectives().size() != 3) {
      throw new BadInputException(
          "A ternary map needs a sweep of three weights. For two use Plots.weights, and for tolerances Plots.heatMap.");
    }
  }
}
