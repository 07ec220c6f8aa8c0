package org.varlab.view;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import org.varlab.BadInputException;
import org.varlab.decision.Scalarized;
import org.varlab.internal.draw.ColourBar;
import org.varlab.internal.draw.Legend;
import org.varlab.internal.draw.Painter;
import org.varlab.internal.draw.Picture;
import org.varlab.internal.draw.Text;
import org.varlab.internal.draw.Theme;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.tables.Labels;
import org.varlab.search.Solution;
import org.varlab.study.Sweep;

/** One quantity over a grid of two goals' tolerances. */
final class HeatMap implements Painter {
  private static final int LEFT = 72;
  private static final int BOTTOM = 46;

  private final Sweep sweep;
  private final double[] values;
  private final ColourBar bar;
  private final int side;

  private HeatMap(Sweep sweep, double[] values) {
    this.sweep = sweep;
    this.values = values;
    this.bar = ColourBar.of("", values);
    this.side = (int) Math.round(Math.sqrt(values.length));
  }

  static Picture of(Sweep sweep, List<String> chosen) {
    if (sweep.kind() != Sweep.Kind.TOLERANCES) {
      throw new BadInputException(
          "A heat map needs Sweep.tolerances. For weights use Plots.weights or Plots.ternary.");
    }
    List<Picture> panels = new ArrayList<>();
    for (String name : chosen.isEmpty() ? sweep.objectives() : chosen) {
      double[] values =
          name.equals(Scalarized.ACHIEVEMENT)
              ? sweep.points().stream()
                  .mapToDouble(p -> p.isFeasible() ? p.value() : Double.NaN)
                  .toArray()
              : Quantities.whereFeasible(name, sweep);
      HeatMap map = new HeatMap(sweep, values);
      // Cells that are few carry their own figures, and need no key.
      panels.add(
          new Picture(
              Labels.axis(name, sweep.solutions()),
              0,
              0,
              map.side <= 7 ? map : map.bar.beside(map)));
    }
    return Picture.panels("", 2, Legend.NONE, panels).footnote(sweep.scale());
  }

  @Override
  public void paint(Graphics2D g, int width, int height) {
    double across = (width - LEFT - 14.0) / side;
    double up = (height - BOTTOM - 4.0) / side;
    double floor = height - BOTTOM;
    DoubleFunction<String> digits = Digits.forAll(values);
    for (int i = 0; i < values.length; i++) {
      int column = i / side;
      Rectangle2D cell =
          new Rectangle2D.Double(
              LEFT + column * across, floor - (i % side + 1) * up, across - 1, up - 1);
      Color color = bar.of(values[i]);
      g.setColor(color);
      g.fill(cell);
      String figure = digits.apply(values[i]);
      if (Text.SMALL.width(figure) < across - 2) {
        Text.SMALL.in(Theme.inkOn(color)).centred(g, figure, cell.getCenterX(), cell.getCenterY());
      }
    }
    int every = (int) Math.ceil(Math.max(46 / across, 16 / up));
    for (int i = 0; i < side; i += every) {
      Text.SMALL.centred(g, tolerance(i * side, 0), LEFT + (i + 0.5) * across, floor + 11);
      Text.SMALL.right(g, tolerance(i, 1), LEFT - 5, floor - (i + 0.5) * up);
    }
    Text.LABEL.centred(g, title(0), LEFT + side * across / 2, floor + 31);
    Text.LABEL.turned(g, title(1), 16, floor - side * up / 2, -Math.PI / 2);
  }

  private String tolerance(int point, int goal) {
    return Digits.rough(sweep.points().get(point).setting().get(goal));
  }

  private String title(int goal) {
    String objective = sweep.objectives().get(goal);
    Solution sample = sweep.points().get(0).solution();
    return "Tolerance of " + Labels.of(objective, sample);
  }
}
