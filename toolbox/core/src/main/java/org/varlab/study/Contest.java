package org.varlab.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.statistics.descriptive.Mean;
import org.apache.commons.statistics.descriptive.StandardDeviation;
import org.varlab.BadInputException;
import org.varlab.Showable;
import org.varlab.internal.numeric.Quartiles;
import org.varlab.search.FrontScale;
import org.varlab.search.Run;

/** The part of a {@link Comparison} that concerns one problem. */
public final class Contest implements Showable {
  /**
   * How one method did.
   *
   * @param method its name
   * @param study its runs
   * @param scores those of its feasible runs, the best first
   * @param bestRun the run with the best score; failing that, the least violating
   */
  public record Entry(String method, Study study, List<Double> scores, Run bestRun) {
    /** Keeps an unmodifiable copy. */
    public Entry {
      scores = List.copyOf(scores);
    }

    /** The best score; NaN, as are the other figures, if no run is feasible. */
    public double best() {
      return scores.isEmpty() ? Double.NaN : scores.get(0);
    }

    /** The median score. */
    public double median() {
      return quantile(0.5);
    }

    /**
     * The mean score.
     *
     * @since 1.1.0
     */
    public double mean() {
      return Mean.of(values()).getAsDouble();
    }

    /**
     * The scores' sample standard deviation, over n - 1; NaN with fewer than two.
     *
     * @since 1.1.0
     */
    public double standardDeviation() {
      return scores.size() < 2 ? Double.NaN : StandardDeviation.of(values()).getAsDouble();
    }

    /** The worst score. */
    public double worst() {
      return scores.isEmpty() ? Double.NaN : scores.get(scores.size() - 1);
    }

    /** The distance between the scores' quartiles. */
    public double spread() {
      return quantile(0.75) - quantile(0.25);
    }

    private double quantile(double share) {
      return Quartiles.quantile(values(), share);
    }

    private double[] values() {
      return scores.stream().mapToDouble(Double::doubleValue).toArray();
    }
  }

  /** A run's standing: the smaller the better. */
  private record Standing(double violation, double cost) {
    static final Comparator<Standing> ORDER =
        Comparator.comparingDouble(Standing::violation).thenComparingDouble(Standing::cost);
  }

  private final String problem;
  private final Measure measure;
  private final List<Entry> entries;

  /** Each run's place among all the runs, by method. */
  private final Map<String, double[]> places;

  private Contest(
      String problem, Measure measure, List<Entry> entries, Map<String, double[]> places) {
    this.problem = problem;
    this.measure = measure;
    this.entries = List.copyOf(entries);
    this.places = places;
  }

  static Contest of(String problem, List<String> methods, List<Study> studies, Measure measure) {
    double sign = measure.largerIsBetter() ? -1 : 1;
    List<List<Standing>> standings =
        studies.stream()
            .map(study -> study.runs().stream().map(run -> standing(run, measure, sign)).toList())
            .toList();
    List<Standing> order =
        standings.stream().flatMap(List::stream).distinct().sorted(Standing.ORDER).toList();
    List<Entry> entries = new ArrayList<>();
    Map<String, double[]> places = new LinkedHashMap<>();
    for (int m = 0; m < methods.size(); m++) {
      List<Standing> own = standings.get(m);
      List<Double> scores =
          own.stream()
              .filter(s -> s.violation == 0)
              .sorted(Standing.ORDER)
              .map(s -> sign * s.cost + 0.0)
              .toList();
      Run best = studies.get(m).runs().get(own.indexOf(Collections.min(own, Standing.ORDER)));
      entries.add(new Entry(methods.get(m), studies.get(m), scores, best));
      places.put(
          methods.get(m),
          own.stream()
              .mapToDouble(s -> Collections.binarySearch(order, s, Standing.ORDER))
              .toArray());
    }
    return new Contest(problem, measure, entries, places);
  }

  private static Standing standing(Run run, Measure measure, double sign) {
    if (!run.isFeasible()) {
      return new Standing(run.best().candidate().violation(), 0);
    }
    double score = measure.score().applyAsDouble(run);
    if (!Double.isFinite(score)) {
      throw new BadInputException(
          "The %s of run %s is %s. A score must be a finite number."
              .formatted(measure.name(), run.number(), score));
    }
    return new Standing(0, sign * score + 0.0);
  }

  /** The problem's name. */
  public String problem() {
    return problem;
  }

  /** The name of the score: an objective, {@code hypervolume}, or one of your own. */
  public String measure() {
    return measure.name();
  }

  /** Whether a larger score is a better one. */
  public boolean largerIsBetter() {
    return measure.largerIsBetter();
  }

  /** The scale on which hypervolume was measured, if that is the score. */
  public Optional<FrontScale> scale() {
    return measure.scale();
  }

  /** The methods, in the order given. */
  public List<Entry> entries() {
    return entries;
  }

  /** Mann and Whitney's test of every pair of methods, on all their runs. */
  public RankTest test() {
    return RankTest.mannWhitney(places);
  }

  @Override
  public List<?> shownAs() {
    return ComparisonTables.parts(this);
  }

  /**
   * How much worse one method's median run is than another's, as a share of the larger score, so
   * that problems in different units can be ranked together. Where a median run is infeasible there
   * is no score, and the difference is infinite.
   */
  double shortfall(int method, int other) {
    double own = medianCost(entries.get(method));
    double theirs = medianCost(entries.get(other));
    if (Double.isInfinite(own) || Double.isInfinite(theirs)) {
      double behind =
          medianRank(entries.get(method).method) - medianRank(entries.get(other).method);
      double sign = own == theirs ? behind : own - theirs;
      return sign == 0 ? 0 : Math.copySign(Double.POSITIVE_INFINITY, sign);
    }
    return own == theirs ? 0 : (own - theirs) / Math.max(Math.abs(own), Math.abs(theirs));
  }

  /** Over all the runs, of which the infeasible come last; the smaller the better. */
  double medianCost(Entry entry) {
    int runs = entry.study.runs().size();
    if (runs / 2 >= entry.scores.size()) {
      return Double.POSITIVE_INFINITY;
    }
    double median = (entry.scores.get((runs - 1) / 2) + entry.scores.get(runs / 2)) / 2;
    return measure.largerIsBetter() ? -median : median;
  }

  /** How many methods have a better median run, so that both tests rank the same medians. */
  double medianPlace(int method) {
    return (double)
        IntStream.range(0, entries.size()).filter(other -> shortfall(method, other) > 0).count();
  }

  private double medianRank(String method) {
    return Quartiles.quantile(places.getOrDefault(method, new double[0]), 0.5);
  }
}
