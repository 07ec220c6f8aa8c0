package org.varlab.decision;

import java.util.ArrayList;
import java.util.List;
import org.varlab.BadInputException;
import org.varlab.Showable;
import org.varlab.search.Solution;

/**
 * For two objectives and a finite set of solutions, the exact range of weights over which each
 * solution has the smallest weighted sum. A weight here is that of the first objective, from 0 to
 * 1; the second has the rest. For three objectives see {@link WeightRegions}.
 */
public final class WeightIntervals implements Showable {
  /**
   * The weights at which one solution wins. If it only ever ties, both ends are equal.
   *
   * @param solution the winner
   * @param from the lowest weight of the first objective
   * @param to the highest
   */
  public record Interval(Solution solution, double from, double to) {}

  private static final double TIE = 1e-12;

  private final Normalization normalization;
  private final List<Solution> front;
  private final List<Interval> intervals = new ArrayList<>();
  private final List<Solution> unsupported = new ArrayList<>();

  private WeightIntervals(List<Solution> front, Normalization normalization) {
    this.normalization = normalization;
    this.front = front;
    double[][] points = front.stream().map(normalization::apply).toArray(double[][]::new);
    for (int i = 0; i < points.length; i++) {
      // The first objective rises along the front: later points win below, earlier ones above.
      double from = 0;
      double to = 1;
      for (int j = 0; j < points.length && from <= to + TIE; j++) {
        if (j < i) {
          to = Math.min(to, tie(points[j], points[i]));
        } else if (j > i) {
          from = Math.max(from, tie(points[i], points[j]));
        }
      }
      if (from <= to + TIE) {
        intervals.add(0, new Interval(front.get(i), Math.min(from, to), to));
      } else {
        unsupported.add(front.get(i));
      }
    }
  }

  /**
   * Analyses the feasible solutions by the normalisation's two objectives.
   *
   * @throws BadInputException unless there are two objectives and a feasible solution
   */
  public static WeightIntervals of(List<Solution> solutions, Normalization normalization) {
    if (normalization.scales().size() != 2) {
      throw new BadInputException(
          "Weight intervals need two objectives, not "
              + normalization.scales().size()
              + ". For three, use WeightRegions.");
    }
    return new WeightIntervals(
        Fronts.feasible(solutions, normalization.objectives()), normalization);
  }

  /** The scale on which the weights apply. */
  public Normalization normalization() {
    return normalization;
  }

  /** Every Pareto point, in order of the first objective. */
  public List<Solution> front() {
    return front;
  }

  /** The winners, from weight 0 to weight 1. */
  public List<Interval> intervals() {
    return List.copyOf(intervals);
  }

  /**
   * Whether the solutions are a sample of a continuous front, as they are taken to be if their
   * variables differ by other than whole numbers. A margin then shrinks as the sample grows, and
   * says nothing of the problem: ask {@link Robustness} instead.
   *
   * @since 1.1.0
   */
  public boolean isSample() {
    return Fronts.isSample(front);
  }

  /** The Pareto points that no weighted sum selects. */
  public List<Solution> unsupported() {
    return List.copyOf(unsupported);
  }

  /** The weights at which the winner changes, in rising order. */
  public List<Double> switches() {
    return intervals.stream()
        .skip(1)
        .filter(i -> i.to() - i.from() > TIE)
        .map(Interval::from)
        .toList();
  }

  /**
   * The interval that holds a weight; at a switch, the lower one.
   *
   * @throws BadInputException unless the weight is from 0 to 1
   */
  public Interval at(double weight) {
    check(weight);
    return intervals.stream().filter(i -> weight <= i.to()).findFirst().orElseThrow();
  }

  /**
   * How far a weight lies from the nearest switch; infinite if one solution always wins. On {@link
   * #isSample a sample} it measures only the spacing of the points.
   *
   * @throws BadInputException unless the weight is from 0 to 1
   */
  public double margin(double weight) {
    check(weight);
    return switches().stream()
        .mapToDouble(at -> Math.abs(at - weight))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  @Override
  public List<?> shownAs() {
    return WeightTables.parts(this);
  }

  private static double tie(double[] earlier, double[] later) {
    double gain = earlier[1] - later[1];
    double cost = later[0] - earlier[0];
    return gain == 0 ? 0 : gain / (gain + cost);
  }

  private static void check(double weight) {
    if (!(weight >= 0 && weight <= 1)) {
      throw new BadInputException(
          "The weight of the first objective must be from 0 to 1, not " + weight + ".");
    }
  }
}
