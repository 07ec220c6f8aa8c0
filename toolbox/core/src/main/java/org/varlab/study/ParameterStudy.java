package org.varlab.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.varlab.Showable;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.markup.Rows;
import org.varlab.search.Optimizer;
import org.varlab.search.Problem;

/**
 * A study at each point of a grid over one or two settings of a method. Immutable.
 *
 * <pre>{@code
 * ParameterStudy.of(problem, (f, cr) -> DifferentialEvolution.basu().scale(f).crossoverRate(cr))
 *     .vary("F", 0.3, 0.5, 1).vary("CR", 0.1, 0.9).run()
 * }</pre>
 *
 * @since 1.2.0
 */
public final class ParameterStudy implements Showable {
  /** Makes a method from two settings. */
  @FunctionalInterface
  public interface TwoSettings {
    /** The method with these values. */
    Optimizer with(double first, double second);
  }

  private final Map<String, List<Double>> settings;
  private final List<List<Double>> points;
  private final Comparison comparison;

  ParameterStudy(
      Map<String, List<Double>> settings, List<List<Double>> points, List<Study> studies) {
    this.settings = settings;
    this.points = points;
    comparison =
        Comparison.ofGrid(List.of(studies))
            .named(points.stream().map(point -> name(settings, point)).toArray(String[]::new));
  }

  /** Plans a grid over one setting, from which the function makes the method. */
  public static ParameterPlan of(Problem problem, DoubleFunction<Optimizer> method) {
    return ParameterPlan.of(problem, 1, at -> method.apply(at.get(0)));
  }

  /** The same over two settings. */
  public static ParameterPlan of(Problem problem, TwoSettings method) {
    return ParameterPlan.of(problem, 2, at -> method.with(at.get(0), at.get(1)));
  }

  /** The values of each setting, by its name. */
  public Map<String, List<Double>> settings() {
    return settings;
  }

  /** The studies, with names such as "F 0.5, CR 0.9". The last setting changes fastest. */
  public Comparison comparison() {
    return comparison;
  }

  /**
   * The score of the median run at each point, in the same order. Infeasible runs rank last, and
   * the score is NaN if the median run is one of them.
   */
  public double[] medians() {
    Contest contest = comparison.contests().get(0);
    return contest.entries().stream()
        .mapToDouble(contest::medianCost)
        .map(cost -> Double.isInfinite(cost) ? Double.NaN : contest.largerIsBetter() ? -cost : cost)
        .toArray();
  }

  @Override
  public List<?> shownAs() {
    Contest contest = comparison.contests().get(0);
    Rows table =
        Rows.headed(
            "%s on %s: %s, %s"
                .formatted(
                    comparison.studies().get(0).method(),
                    contest.problem(),
                    ComparisonTables.measure(contest),
                    ComparisonTables.direction(contest)),
            List.copyOf(settings.keySet()),
            "best",
            "median run",
            "feasible runs",
            "evaluations a run");
    double[] medians = medians();
    for (int i = 0; i < points.size(); i++) {
      Contest.Entry entry = contest.entries().get(i);
      table.rowOf(
          points.get(i),
          entry.best(),
          medians[i],
          entry.scores().size() + " of " + entry.study().runs().size(),
          StudyTables.evaluations(entry.study()));
    }
    List<Object> parts = new ArrayList<>(List.of(table.table()));
    if (comparison.studies().stream().map(Study::evaluations).distinct().count() > 1) {
      parts.add("The budgets differ. For a comparison at equal cost, set evaluations(count).");
    }
    if (Arrays.stream(medians).anyMatch(Double::isNaN)) {
      parts.add("Where half of the runs or more are infeasible, the median run has no score.");
    }
    return parts;
  }

  @Override
  public String toString() {
    return comparison.studies().get(0).method() + " over " + settings;
  }

  private static String name(Map<String, List<Double>> settings, List<Double> point) {
    List<String> names = List.copyOf(settings.keySet());
    return IntStream.range(0, point.size())
        .mapToObj(k -> names.get(k) + " " + Digits.significant(point.get(k), 15))
        .collect(Collectors.joining(", "));
  }
}
