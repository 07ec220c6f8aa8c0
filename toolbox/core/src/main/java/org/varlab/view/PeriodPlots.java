package org.varlab.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.varlab.BadInputException;
import org.varlab.internal.draw.RowPlots;
import org.varlab.internal.markup.Words;
import org.varlab.problem.PeriodFlows;
import org.varlab.problem.PeriodFlows.InPeriod;
import org.varlab.study.Stress;
import org.varlab.study.Stress.Outcome;
import org.varlab.study.Stress.Status;

/** Plots of flows period by period, and of a stress test over samples. */
final class PeriodPlots {
  private static final int MOST_LIMITS = 12;

  private PeriodPlots() {}

  static Figure flows(PeriodFlows flows) {
    List<InPeriod> rows = flows.periods();
    if (rows.stream().allMatch(row -> Double.isNaN(row.lossMw()))) {
      throw new BadInputException("There is nothing to plot. " + flows);
    }
    List<Figure> panels = new ArrayList<>();
    Map<String, ToDoubleFunction<InPeriod>> lines = new LinkedHashMap<>();
    lines.put("highest", InPeriod::highestVm);
    lines.put("lowest", InPeriod::lowestVm);
    panels.add(steps(rows, "Voltages", "Voltage (p.u.)", lines));
    lines.clear();
    rows.forEach(
        row ->
            row.taps()
                .keySet()
                .forEach(tap -> lines.put(tap, each -> each.taps().getOrDefault(tap, Double.NaN))));
    if (!lines.isEmpty()) {
      panels.add(steps(rows, "Taps", "Tap (p.u.)", lines));
    }
    panels.add(steps(rows, "Loss", "Loss (MW)", Map.of("", InPeriod::lossMw)));
    panels.add(steps(rows, "Supply from the slack", "Supply (MW)", Map.of("", InPeriod::supplyMw)));
    Figure figure = Plots.panels(panels.size() == 3 ? 3 : 2, panels.toArray(Figure[]::new));
    return flows.converged() ? figure : figure.footnote("A gap is a period with no flow.");
  }

  /** A bar for each of the limits that break most often. */
  static Figure probabilities(Stress stress) {
    Map<String, Double> shares = new LinkedHashMap<>();
    shares.put("any failure", stress.failureProbability());
    double noFlow =
        weight(stress.outcomes(Status.DIVERGED)) + weight(stress.outcomes(Status.ISLANDED));
    if (noFlow > 0) {
      shares.put("no flow", noFlow / weight(stress.outcomes()));
    }
    Map<String, Double> limits = stress.limitProbabilities();
    limits.keySet().stream()
        .limit(MOST_LIMITS)
        .forEach(limit -> shares.put(limit, limits.get(limit)));
    return new Figure(
            RowPlots.bars(
                "Probability (%)",
                List.copyOf(shares.keySet()),
                List.of(),
                List.of(shares.values().stream().mapToDouble(share -> 100 * share).toArray())))
        .title("How often limits break on " + stress.networkProblem().name())
        .footnote(
            stress.counts()
                + (limits.size() > MOST_LIMITS
                    ? " " + (limits.size() - MOST_LIMITS) + " rarer limits are not shown."
                    : ""));
  }

  static XyPlot histogram(Stress stress, String objective) {
    ToDoubleFunction<Outcome> value = outcome -> outcome.solution().objective(objective);
    List<Outcome> solved =
        stress.outcomes().stream()
            .filter(outcome -> Double.isFinite(value.applyAsDouble(outcome)))
            .filter(outcome -> outcome.scenario().weight() > 0)
            .toList();
    if (solved.isEmpty()) {
      throw new BadInputException("There is nothing to plot in " + stress.counts());
    }
    double total = weight(stress.outcomes());
    double[] values = solved.stream().mapToDouble(value).toArray();
    double[] percent =
        solved.stream().mapToDouble(outcome -> 100 * outcome.scenario().weight() / total).toArray();
    Bins bins = Bins.of(values);
    XyPlot plot =
        XyPlot.of(
                Words.capital(Words.withUnit(objective, stress.base().solution().unit(objective))),
                "Probability (%)")
            .title(
                stress.networkProblem().name() + " in " + stress.counts().replaceFirst("\\.$", ""))
            .histogram("all", bins.weighted(values, percent));
    Arrays.setAll(percent, k -> solved.get(k).status() == Status.FEASIBLE ? 0 : percent[k]);
    if (Arrays.stream(percent).sum() > 0) {
      plot = plot.histogram("with a broken limit", bins.weighted(values, percent));
    }
    return plot.vertical("expected", stress.mean(objective))
        .vertical("95% quantile", stress.quantile(objective, 0.95));
  }

  private static double weight(List<Outcome> outcomes) {
    return outcomes.stream().mapToDouble(outcome -> outcome.scenario().weight()).sum();
  }

  /** Hours run from 0 to the end of the last, and any other period is centred on its number. */
  private static XyPlot steps(
      List<InPeriod> rows,
      String title,
      String yTitle,
      Map<String, ToDoubleFunction<InPeriod>> lines) {
    double first = rows.get(0).period().weight();
    boolean hourly =
        (rows.size() == 24 || rows.size() == 168 || first == 1)
            && rows.stream().allMatch(row -> row.period().weight() == first);
    double[] edges =
        IntStream.rangeClosed(0, rows.size()).mapToDouble(k -> hourly ? k : k + 0.5).toArray();
    XyPlot plot = XyPlot.of(hourly ? "Hour" : "Period", yTitle).title(title);
    for (Map.Entry<String, ToDoubleFunction<InPeriod>> line : lines.entrySet()) {
      plot = plot.steps(line.getKey(), edges, rows.stream().mapToDouble(line.getValue()).toArray());
    }
    return plot.xRange(edges[0], edges[rows.size()]);
  }
}
