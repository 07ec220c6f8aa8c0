package org.varlab.view;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varlab.BadInputException;
import org.varlab.internal.Maximised;
import org.varlab.internal.draw.Legend;
import org.varlab.internal.draw.Picture;
import org.varlab.internal.draw.RowPlots;
import org.varlab.internal.draw.Series;
import org.varlab.internal.draw.Style;
import org.varlab.internal.draw.Symbol;
import org.varlab.internal.draw.Theme;
import org.varlab.internal.markup.Words;
import org.varlab.internal.numeric.Quartiles;
import org.varlab.internal.tables.Labels;
import org.varlab.search.Run;
import org.varlab.study.Comparison;
import org.varlab.study.Contest;
import org.varlab.study.Study;

/** Convergence, spread and fronts of studies. */
final class StudyPlots {
  private static final int MOST_MOMENTS = 250;

  /** More bands than this would hide each other. */
  private static final int MOST_BANDS = 4;

  private static final int CROSSES = 16;

  /** In place of an objective's position: the violation. */
  private static final int VIOLATION = -1;

  static final Style INFEASIBLE = Style.points(Theme.INK, Symbol.CROSS, 3.2);

  private StudyPlots() {}

  /** A panel for each objective, and for each problem. */
  static XyPlot convergence(List<Study> studies) {
    Map<List<Object>, List<Study>> groups = new LinkedHashMap<>();
    for (Study study : studies) {
      groups
          .computeIfAbsent(List.of(study.problem(), study.objectives()), key -> new ArrayList<>())
          .add(study);
    }
    if (groups.isEmpty()) {
      throw new BadInputException("Give at least one study.");
    }
    return XyPlot.together(
        groups.values().stream()
            .flatMap(group -> panels(Comparison.names(group), group, group.get(0).problem()))
            .toList());
  }

  static XyPlot convergence(Comparison comparison) {
    return XyPlot.together(
        comparison.contests().stream()
            .flatMap(
                c ->
                    panels(
                        comparison.methods(),
                        c.entries().stream().map(Contest.Entry::study).toList(),
                        c.problem()))
            .toList());
  }

  /** Until most runs are feasible there is no objective to speak of, so the violation is shown. */
  private static Stream<XyPlot> panels(List<String> names, List<Study> studies, String problem) {
    if (studies.stream()
        .noneMatch(s -> s.penalty().isPresent() || 2 * s.feasibleRuns().size() > s.runs().size())) {
      return Stream.of(
          curves(
                  XyPlot.of("Evaluations", "Least total violation so far"),
                  names,
                  studies,
                  VIOLATION)
              .refusingLevels()
              .title("Most runs found nothing feasible on " + problem));
    }
    Study first = studies.get(0);
    boolean penalised = studies.stream().anyMatch(s -> s.penalty().isPresent());
    int recorded =
        studies.stream()
            .flatMap(s -> s.runs().stream())
            .flatMap(run -> run.history().stream().limit(1))
            .mapToInt(at -> at.others().size())
            .min()
            .orElse(0);
    return IntStream.rangeClosed(0, recorded)
        .mapToObj(
            k ->
                curves(
                        XyPlot.of(
                            "Evaluations", Labels.axis(first.objectives().get(k), first.best())),
                        names,
                        studies,
                        k)
                    .title(
                        (penalised ? "Best so far under a penalty on " : "Best feasible so far on ")
                            + problem));
  }

  private static XyPlot curves(
      XyPlot axes, List<String> names, List<Study> studies, int objective) {
    XyPlot plot = axes;
    List<Series> medians = new ArrayList<>();
    boolean crossed = false;
    for (int s = 0; s < studies.size(); s++) {
      Study study = studies.get(s);
      double[] at = moments(study);
      List<double[]> five =
          Arrays.stream(at).mapToObj(spent -> standing(study, spent, objective)).toList();
      Color color = Theme.series(s);
      if (studies.size() == 1) {
        plot = plot.with(band(Theme.translucent(color, 0.12), at, five, 0, 4));
      }
      if (studies.size() <= MOST_BANDS) {
        plot = plot.with(band(Theme.translucent(color, 0.24), at, five, 1, 3));
      }
      double[] median = column(five, 2);
      long drawn = Arrays.stream(median).filter(Double::isFinite).count();
      medians.add(
          new Series(
              names.get(s) + (drawn == 0 ? " (most runs infeasible)" : ""),
              drawn == 1 ? Style.points(color, Symbol.ofSeries(s), 4) : Style.curve(s),
              at,
              median));
      if (study.penalty().isPresent()) {
        int[] broken =
            IntStream.range(0, CROSSES)
                .map(i -> i * (at.length - 1) / (CROSSES - 1))
                .distinct()
                .filter(i -> at.length > 0 && standing(study, at[i], VIOLATION)[2] > 0)
                .toArray();
        crossed |= broken.length > 0;
        medians.add(
            new Series(
                "",
                INFEASIBLE,
                Arrays.stream(broken).mapToDouble(i -> at[i]).toArray(),
                Arrays.stream(broken).mapToDouble(i -> median[i]).toArray()));
      }
    }
    for (Series median : medians) {
      plot = plot.with(median);
    }
    Legend key = key(plot.legend(), studies);
    return plot.legend(crossed ? key.with("the median run breaks limits", INFEASIBLE) : key);
  }

  static Figure boxes(List<Study> studies) {
    checkOneObjective(studies);
    Study first = studies.get(0);
    if (studies.isEmpty()) {
      throw new BadInputException("Give at least one study.");
    }
    List<String> names = Comparison.names(studies);
    return new Figure(
            RowPlots.boxes(
                axis(first),
                IntStream.range(0, studies.size())
                    .mapToObj(s -> boxName(names.get(s), studies.get(s)))
                    .toList(),
                studies.stream().map(study -> upright(study, study.bests(0))).toList()))
        .title("The result of each run on " + first.problem());
  }

  static String boxName(String name, Study study) {
    int feasible = study.feasibleRuns().size();
    return feasible == study.runs().size()
        ? name
        : "%s (%s of %s feasible)".formatted(name, feasible, study.runs().size());
  }

  static ParetoPlot fronts(List<Study> studies) {
    if (studies.isEmpty()) {
      throw new BadInputException("Give at least one study.");
    }
    List<String> names = Comparison.names(studies);
    ParetoPlot plot =
        ParetoPlot.of(studies.get(0).objectives())
            .title("Fronts of all runs together on " + studies.get(0).problem());
    for (int s = 0; s < studies.size(); s++) {
      Study study = studies.get(s);
      // Under a penalty each run keeps a front of its own, whatever limits it breaks.
      plot =
          plot.front(
              names.get(s),
              study.penalty().isEmpty()
                  ? study.front()
                  : study.runs().stream().flatMap(run -> run.solutions().stream()).toList());
    }
    return plot;
  }

  private static String axis(Study study) {
    return Labels.axis(
        Maximised.shown(study.objectives().get(0), study.best().objectives()), study.best());
  }

  /** Values of the first objective as a reader sees them, also if it is maximised. */
  private static double[] upright(Study study, double[] minimised) {
    int sign = Maximised.sign(study.objectives().get(0), study.best().objectives());
    return Arrays.stream(minimised).map(value -> sign * value).toArray();
  }

  private static Legend key(Legend medians, List<Study> studies) {
    int runs = studies.get(0).runs().size();
    if (studies.stream().allMatch(study -> study.runs().size() == 1)
        || studies.size() > MOST_BANDS) {
      return medians;
    }
    return studies.size() > 1
        ? medians.with(
            "median and middle half of the runs", Style.area(Theme.translucent(Theme.MUTED, 0.24)))
        : Legend.NONE
            .with(studies.get(0).method() + ", median", Style.line(Theme.BLUE))
            .with("middle half", Style.area(Theme.translucent(Theme.BLUE, 0.33)))
            .with("all " + runs + " runs", Style.area(Theme.translucent(Theme.BLUE, 0.12)));
  }

  /** An even sample of the counts of evaluations at which any run has a checkpoint. */
  private static double[] moments(Study study) {
    double[] all =
        study.runs().stream()
            .flatMap(run -> run.history().stream())
            .mapToDouble(Run.Checkpoint::evaluations)
            .distinct()
            .sorted()
            .toArray();
    return all.length <= MOST_MOMENTS
        ? all
        : IntStream.range(0, MOST_MOMENTS)
            .mapToDouble(i -> all[(int) ((all.length - 1L) * i / (MOST_MOMENTS - 1))])
            .toArray();
  }

  /**
   * The five numbers of the runs at one moment. A run with nothing feasible yet counts as the
   * worst: leaving it out would let the median rise as late runs join.
   */
  static double[] standing(Study study, double spent, int objective) {
    boolean anyPoint = objective == VIOLATION || study.penalty().isPresent();
    double[] values = new double[study.runs().size()];
    Arrays.fill(values, Double.POSITIVE_INFINITY);
    for (int r = 0; r < values.length; r++) {
      for (Run.Checkpoint point : study.runs().get(r).history()) {
        if (point.evaluations() <= spent && (anyPoint || point.violation() == 0)) {
          values[r] =
              objective == VIOLATION
                  ? point.violation()
                  : objective == 0 ? point.objective() : point.others().get(objective - 1);
        }
      }
    }
    return Quartiles.fiveNumbers(values);
  }

  private static Series band(Color color, double[] at, List<double[]> five, int low, int high) {
    int[] known =
        IntStream.range(0, at.length).filter(i -> Double.isFinite(five.get(i)[high])).toArray();
    return Series.band(
        "",
        Style.area(color),
        Arrays.stream(known).mapToDouble(i -> at[i]).toArray(),
        Arrays.stream(known).mapToDouble(i -> five.get(i)[low]).toArray(),
        Arrays.stream(known).mapToDouble(i -> five.get(i)[high]).toArray());
  }

  private static double[] column(List<double[]> rows, int index) {
    return rows.stream().mapToDouble(row -> row[index]).toArray();
  }

  private static void checkOneObjective(List<Study> studies) {
    List<String> firsts = studies.stream().map(s -> s.objectives().get(0)).distinct().toList();
    if (firsts.isEmpty()) {
      throw new BadInputException("Give at least one study.");
    }
    if (firsts.size() > 1) {
      throw new BadInputException(
          "These studies minimise different objectives (%s), which cannot share an axis. Plot each, and join them with Plots.panels."
              .formatted(String.join(", ", firsts)));
    }
  }

  static Figure boxes(Comparison comparison) {
    List<Picture> panels = new ArrayList<>();
    for (Contest contest : comparison.contests()) {
      panels.add(
          RowPlots.boxes(
                  Words.capital(
                          Labels.of(contest.measure(), contest.entries().get(0).study().best()))
                      + (contest.largerIsBetter() ? ", larger is better" : ", smaller is better"),
                  contest.entries().stream().map(e -> boxName(e.method(), e.study())).toList(),
                  contest.entries().stream()
                      .map(e -> e.scores().stream().mapToDouble(Double::doubleValue).toArray())
                      .toList())
              .titled("The result of each run on " + contest.problem()));
    }
    return new Figure(
        panels.size() == 1
            ? panels.get(0)
            : Picture.panels("", 1, Legend.NONE, panels)
                .sized(Picture.WIDTH, Math.min(3000, panels.size() * panels.get(0).height())));
  }
}
