package org.varlab.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.varlab.BadInputException;
import org.varlab.decision.Goal;
import org.varlab.internal.draw.Legend;
import org.varlab.internal.draw.Style;
import org.varlab.internal.draw.Theme;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.markup.Words;
import org.varlab.internal.tables.Labels;
import org.varlab.search.Solution;

/** Membership functions. */
final class GoalPlots {
  private GoalPlots() {}

  /** The axes take their units from {@code samples}. */
  static Figure memberships(
      List<Goal> goals, List<Solution> samples, List<String> names, List<Solution> solutions) {
    if (names.size() != solutions.size()) {
      throw new BadInputException(
          "Give a name for each solution, not %s names for %s."
              .formatted(names.size(), solutions.size()));
    }
    Legend legend = Legend.NONE;
    List<Figure> panels = new ArrayList<>();
    for (Goal goal : goals) {
      XyPlot panel =
          membership(
              goal, Labels.unit(goal.objective(), samples), goals.size() != 3, names, solutions);
      legend = panel.legend();
      panels.add(panel.legend(Legend.NONE));
    }
    return Figure.panels("Membership of each goal", goals.size() == 3 ? 3 : 2, legend, panels);
  }

  private static XyPlot membership(
      Goal goal,
      String unit,
      boolean roomForFigures,
      List<String> names,
      List<Solution> solutions) {
    double[] values = solutions.stream().mapToDouble(s -> s.objective(goal.objective())).toArray();
    double limit = goal.limit();
    double beyond = 0.5 * (limit - goal.level());
    double[] x =
        DoubleStream.concat(
                DoubleStream.of(goal.level() - beyond, goal.level(), limit, limit + beyond),
                Arrays.stream(values).filter(Double::isFinite))
            .sorted()
            .toArray();
    XyPlot plot =
        XyPlot.of(Words.axis(goal.objective(), unit), "Membership")
            .with("", Style.line(Theme.BLUE), x, Arrays.stream(x).map(goal::membership).toArray())
            .label(roomForFigures ? "level " + Digits.of(goal.level()) : "level", goal.level(), 1)
            .label(roomForFigures ? "limit " + Digits.of(limit) : "limit", limit, 0)
            .yRange(-0.08, 1.14);
    for (int i = 0; i < values.length; i++) {
      plot = plot.mark(names.get(i), values[i], goal.membership(values[i]));
    }
    return plot;
  }
}
