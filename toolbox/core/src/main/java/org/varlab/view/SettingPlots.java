package org.varlab.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.varlab.internal.Maximised;
import org.varlab.internal.draw.Style;
import org.varlab.internal.draw.Symbol;
import org.varlab.internal.draw.Theme;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.numeric.Quartiles;
import org.varlab.internal.tables.Labels;
import org.varlab.search.Run;
import org.varlab.search.Solution;
import org.varlab.study.Contest;
import org.varlab.study.ParameterStudy;
import org.varlab.study.PenaltySweep;
import org.varlab.study.Study;

/** How a search responds to its own settings: a penalty factor, or a grid of parameters. */
final class SettingPlots {
  private SettingPlots() {}

  static Figure penalties(PenaltySweep sweep) {
    Study plain = sweep.feasibleFirst();
    String name = Maximised.shown(plain.objectives().get(0), plain.best().objectives());
    XyPlot values = runs(sweep, Labels.axis(name, plain.best()), best -> best.objective(name));
    double honest =
        Quartiles.fiveNumbers(
            plain.feasibleRuns().stream().mapToDouble(run -> run.best().objective(name)).toArray())[
            2];
    return Panels.sharing(
            2,
            List.of(
                Double.isNaN(honest) ? values : values.horizontal("feasible first", honest),
                runs(sweep, "Total violation", best -> best.candidate().violation())))
        .title(plain.method() + " on " + plain.problem());
  }

  private static XyPlot runs(PenaltySweep sweep, String yTitle, ToDoubleFunction<Solution> figure) {
    List<Study> studies = sweep.studies();
    XyPlot plot =
        XyPlot.of("Penalty factor", yTitle)
            .logX()
            .with(
                "median",
                Style.line(Theme.BLUE),
                studies.stream().mapToDouble(study -> study.penalty().orElseThrow()).toArray(),
                studies.stream()
                    .mapToDouble(
                        study ->
                            Quartiles.fiveNumbers(
                                study.runs().stream().map(Run::best).mapToDouble(figure).toArray())[
                                2])
                    .toArray());
    for (boolean feasible : new boolean[] {true, false}) {
      List<Double> x = new ArrayList<>();
      List<Double> y = new ArrayList<>();
      for (Study study : studies) {
        for (Run run : study.runs()) {
          if (run.isFeasible() == feasible) {
            x.add(study.penalty().orElseThrow());
            y.add(figure.applyAsDouble(run.best()));
          }
        }
      }
      plot =
          plot.with(
              feasible ? "feasible run" : "infeasible run",
              feasible ? Style.points(Theme.GREEN, Symbol.CIRCLE, 3.2) : StudyPlots.INFEASIBLE,
              PlotValues.numbers(x),
              PlotValues.numbers(y));
    }
    return plot;
  }

  static Figure grid(ParameterStudy grid) {
    List<String> names = List.copyOf(grid.settings().keySet());
    List<List<String>> values =
        grid.settings().values().stream()
            .map(each -> each.stream().map(v -> Digits.significant(v, 6)).toList())
            .toList();
    List<String> columns = values.get(values.size() - 1);
    double[] medians = grid.medians();
    Contest contest = grid.comparison().contests().get(0);
    Study first = contest.entries().get(0).study();
    Figure map =
        HeatMap.of(
                Labels.axis(contest.measure(), first.best()),
                names.size() == 2 ? values.get(0) : List.of(first.method()),
                columns,
                IntStream.range(0, medians.length / columns.size())
                    .mapToObj(
                        row ->
                            Arrays.copyOfRange(
                                medians, row * columns.size(), (row + 1) * columns.size()))
                    .toList())
            .xTitle(names.get(names.size() - 1))
            .title("The median run of " + first.method() + " on " + contest.problem());
    map = names.size() == 2 ? map.yTitle(names.get(0)) : map;
    return Arrays.stream(medians).anyMatch(Double::isNaN)
        ? map.footnote("An empty cell: the median run is infeasible.")
        : map;
  }
}
