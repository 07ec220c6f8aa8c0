package org.varlab.view;

import java.awt.Graphics2D;
import java.util.List;
import java.util.stream.Stream;
import org.varlab.internal.draw.Axis;
import org.varlab.internal.draw.Frame;
import org.varlab.internal.draw.Legend;
import org.varlab.internal.draw.Painter;
import org.varlab.internal.draw.Picture;
import org.varlab.internal.draw.Style;
import org.varlab.internal.draw.Text;
import org.varlab.internal.draw.Theme;
import org.varlab.study.Stress;
import org.varlab.study.Stress.Outcome;
import org.varlab.study.Stress.Status;

/** A bar for each of the worst scenarios of a stress test, labelled with what breaks most. */
final class StressPlot {
  private static final int MOST_ROWS = 15;
  private static final int ROW_HEIGHT = 24;

  /** The share of the longest bar that is left free beside it for its label. */
  private static final double LABEL_ROOM = 0.6;

  private StressPlot() {}

  /** Diverged scenarios come first, then those that break limits, then any that hold. */
  static Picture of(Stress stress) {
    List<Outcome> all =
        Stream.of(Status.DIVERGED, Status.INFEASIBLE, Status.ISLANDED, Status.FEASIBLE)
            .flatMap(status -> stress.outcomes(status).stream())
            .toList();
    List<Outcome> shown = all.subList(0, Math.min(MOST_ROWS, all.size()));
    List<String> names = shown.stream().map(outcome -> outcome.scenario().name()).toList();
    double longest =
        stress.outcomes(Status.INFEASIBLE).stream().mapToDouble(Outcome::violation).max().orElse(1);
    Axis axis = Axis.of("Summed violation (p.u.)").between(0, longest * (1 + LABEL_ROOM));
    Painter painter =
        (g, width, height) -> {
          Frame frame = Frame.paintRows(g, width, height, axis, names);
          for (int row = 0; row < shown.size(); row++) {
            paint(g, frame, shown.get(row), -row);
          }
        };
    Legend legend =
        Legend.NONE
            .with("The worst limit", Style.area(Theme.RED))
            .with("All other limits", Style.area(Theme.SKY));
    Picture picture =
        new Picture(
            "What breaks first on " + stress.networkProblem().name(),
            Picture.WIDTH,
            Math.max(200, 110 + ROW_HEIGHT * shown.size()),
            legend.above(painter));
    return shown.size() == all.size()
        ? picture
        : picture.footnote("The worst " + shown.size() + " of " + stress.counts());
  }

  private static void paint(Graphics2D g, Frame frame, Outcome outcome, double row) {
    String label = outcome.status().toString();
    double end = frame.x(0);
    if (outcome.status() == Status.INFEASIBLE) {
      frame.fill(g, Theme.SKY, 0, row - 0.34, outcome.violation(), row + 0.34);
      frame.fill(g, Theme.RED, 0, row - 0.34, outcome.worstExcess(), row + 0.34);
      label = outcome.fault();
      end = frame.x(outcome.violation());
    }
    Text.SMALL.in(Theme.INK).left(g, label, end + 5, frame.y(row));
  }
}
