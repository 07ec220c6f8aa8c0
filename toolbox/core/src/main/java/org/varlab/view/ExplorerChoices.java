package org.varlab.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.varlab.BadInputException;
import org.varlab.decision.Alternatives;
import org.varlab.decision.Choice;
import org.varlab.decision.DecisionRule;
import org.varlab.decision.Normalization;
import org.varlab.decision.WeightIntervals;
import org.varlab.decision.Weights;
import org.varlab.internal.Lists;
import org.varlab.internal.numeric.WeightGrids;
import org.varlab.internal.scales.UsualScales;
import org.varlab.internal.tables.Labels;
import org.varlab.search.Solution;
import org.varlab.study.Sweep;
import org.varlab.study.WeightSensitivity;

/**
 * All that an explorer can show: which solution is chosen at each stop of the sliders, for each
 * setting of the switches. The first setting is the one at which it opens.
 *
 * @param stops the weights at which the sliders can stand
 * @param start the stop at which they open
 */
record ExplorerChoices(
    List<String> objectives,
    List<Solution> solutions,
    List<List<Double>> stops,
    int start,
    List<Setting> settings) {
  /**
   * One rule on one normalisation, which is empty for a sweep's own answers.
   *
   * @param chosen for each stop the solution's index, or -1 less that index where it is infeasible
   */
  record Setting(String rule, String normalization, String footnote, List<Integer> chosen) {}

  private static final int LINE_STEPS = 1000;
  private static final int TRIANGLE_STEPS = 40;

  static ExplorerChoices of(WeightIntervals intervals) {
    Normalization own = intervals.normalization();
    Alternatives front = Alternatives.of(intervals.front(), own.objectives());
    List<Normalization> scales =
        Lists.join(
            List.of(own),
            UsualScales.of(front, List.of()).stream().filter(usual -> !usual.equals(own)).toList());
    List<List<Double>> stops = grid(2);
    return new ExplorerChoices(
        own.objectives(),
        front.solutions(),
        stops,
        nearest(stops, 0.5, 0.5),
        settings(front, front.solutions(), List.of(DecisionRule.values()), scales, stops, ""));
  }

  static ExplorerChoices of(WeightSensitivity sensitivity) {
    Alternatives front = sensitivity.alternatives();
    if (front.solutions().isEmpty() || front.criteria().size() < 2 || front.criteria().size() > 3) {
      throw new BadInputException(
          "The explorer needs a front of solutions, in two or three objectives.");
    }
    List<List<Double>> stops = grid(front.criteria().size());
    return new ExplorerChoices(
        front.criteria(),
        front.solutions(),
        stops,
        nearest(stops, array(List.copyOf(sensitivity.reference().weights().values()))),
        settings(
            front,
            front.solutions(),
            sensitivity.rules(),
            sensitivity.normalizations(),
            stops,
            ""));
  }

  static ExplorerChoices of(Sweep sweep) {
    if (sweep.kind() == Sweep.Kind.TOLERANCES) {
      throw new BadInputException(
          "The explorer needs a sweep of weights. For tolerances use Plots.heatMap.");
    }
    List<Solution> solutions = sweep.solutions();
    List<List<Double>> stops = sweep.points().stream().map(Sweep.Point::setting).toList();
    List<Integer> swept =
        sweep.points().stream()
            .map(
                p ->
                    p.isFeasible()
                        ? solutions.indexOf(p.solution())
                        : -1 - solutions.indexOf(p.solution()))
            .toList();
    List<Setting> settings =
        new ArrayList<>(
            List.of(new Setting(sweep.method() + ", as swept", "", sweep.scale(), swept)));
    List<String> objectives = sweep.objectives();
    if (solutions.stream().anyMatch(Solution::isFeasible)
        && objectives.stream().distinct().count() == objectives.size()) {
      Alternatives front = Alternatives.of(solutions, objectives);
      List<Normalization> base =
          objectives.equals(sweep.problem().objectives())
              ? UsualScales.baseCase(sweep.problem())
              : List.of();
      settings.addAll(
          settings(
              front,
              solutions,
              List.of(DecisionRule.values()),
              UsualScales.of(front, base),
              stops,
              " The choice is among the sweep's solutions only."));
    }
    double[] equal = new double[objectives.size()];
    Arrays.fill(equal, 1.0 / equal.length);
    return new ExplorerChoices(objectives, solutions, stops, nearest(stops, equal), settings);
  }

  /** The solution at which it opens. */
  Solution first() {
    int chosen = settings.get(0).chosen.get(start);
    return solutions.get(chosen < 0 ? -1 - chosen : chosen);
  }

  private static List<Setting> settings(
      Alternatives front,
      List<Solution> shown,
      List<DecisionRule> rules,
      List<Normalization> scales,
      List<List<Double>> stops,
      String caution) {
    int[] places = front.solutions().stream().mapToInt(shown::indexOf).toArray();
    List<String> labels = new ArrayList<>();
    scales.forEach(
        s ->
            labels.add(
                labels.contains(s.basis())
                    ? s.basis() + " (" + (labels.size() + 1) + ")"
                    : s.basis()));
    List<Setting> settings = new ArrayList<>();
    for (DecisionRule rule : rules) {
      for (int s = 0; s < scales.size(); s++) {
        Choice choice = Choice.of(front, rule, Weights.any(), scales.get(s));
        List<Integer> chosen =
            stops.stream()
                .map(stop -> places[front.names().indexOf(choice.at(array(stop)).best())])
                .toList();
        settings.add(
            new Setting(
                rule.toString(),
                labels.get(s),
                Labels.normalised(scales.get(s)) + caution,
                chosen));
      }
    }
    return settings;
  }

  private static List<List<Double>> grid(int objectives) {
    return WeightGrids.weights(objectives, objectives == 2 ? LINE_STEPS : TRIANGLE_STEPS);
  }

  private static int nearest(List<List<Double>> stops, double... weights) {
    double[] distances =
        stops.stream()
            .mapToDouble(
                stop ->
                    IntStream.range(0, weights.length)
                        .mapToDouble(k -> Math.abs(stop.get(k) - weights[k]))
                        .sum())
            .toArray();
    return IntStream.range(0, distances.length)
        .reduce((a, b) -> distances[b] < distances[a] ? b : a)
        .orElseThrow();
  }

  private static double[] array(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
