package org.varlab.view;

import java.util.ArrayList;
import java.util.List;
import org.varlab.BadInputException;
import org.varlab.decision.WeightIntervals;
import org.varlab.internal.tables.Labels;
import org.varlab.search.Solution;
import org.varlab.study.Sweep;

/**
 * Which solution is chosen along the weight of the first of two objectives, whether that is known
 * exactly or from a sweep.
 *
 * @param method how the weights combine the objectives
 * @param scale the normalisation, in words
 * @param isExact whether the stretches are exact intervals, or only the cells around a grid's
 *     points
 */
record Choices(
    String method,
    String scale,
    List<String> objectives,
    List<Stretch> stretches,
    boolean isExact) {
  /** The weights from one to another, and the weight at which the choice was made. */
  record Stretch(double from, double at, double to, Solution solution, boolean isFeasible) {}

  static Choices of(WeightIntervals weights) {
    return new Choices(
        "Weighted sum",
        Labels.normalised(weights.normalization()),
        weights.normalization().objectives(),
        weights.intervals().stream()
            .map(i -> new Stretch(i.from(), (i.from() + i.to()) / 2, i.to(), i.solution(), true))
            .toList(),
        true);
  }

  static Choices of(Sweep sweep) {
    if (sweep.kind() == Sweep.Kind.TOLERANCES || sweep.objectives().size() != 2) {
      throw new BadInputException(
          "This plot needs a sweep of two weights. For three use Plots.ternary, and for tolerances Plots.heatMap.");
    }
    double half = 0.5 / (sweep.points().size() - 1);
    List<Stretch> stretches = new ArrayList<>();
    for (Sweep.Point point : sweep.points()) {
      double at = point.setting().get(0);
      stretches.add(
          new Stretch(
              Math.max(0, at - half),
              at,
              Math.min(1, at + half),
              point.solution(),
              point.isFeasible()));
    }
    return new Choices(sweep.method(), sweep.scale(), sweep.objectives(), stretches, false);
  }

  List<Solution> solutions() {
    return stretches.stream().map(Stretch::solution).toList();
  }

  String axis() {
    return "Weight on " + objectives.get(0);
  }
}
