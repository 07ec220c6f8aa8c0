package org.varlab.decision;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.varlab.BadInputException;
import org.varlab.Showable;
import org.varlab.search.Solution;

/**
 * For three objectives and a finite set of solutions, the exact region of the triangle of weights
 * over which each solution has the smallest weighted sum. For two see {@link WeightIntervals}.
 */
public final class WeightRegions implements Showable {
  /**
   * The convex polygon of weights at which one solution wins.
   *
   * @param solution the winner
   * @param corners in order around the polygon; each is three weights that sum to 1
   * @param share its part of the triangle's area; 0 if the solution only ever ties
   */
  public record Region(Solution solution, List<List<Double>> corners, double share) {
    /** Keeps unmodifiable copies. */
    public Region {
      corners = corners.stream().map(List::copyOf).toList();
    }
  }

  private static final double TIE = 1e-12;

  private final Normalization normalization;
  private final List<Solution> front;
  private final List<Region> regions = new ArrayList<>();
  private final List<Solution> unsupported = new ArrayList<>();

  private WeightRegions(List<Solution> front, Normalization normalization) {
    this.normalization = normalization;
    this.front = front;
    double[][] points = front.stream().map(normalization::apply).toArray(double[][]::new);
    for (int i = 0; i < points.length; i++) {
      List<double[]> polygon =
          List.of(new double[] {1, 0, 0}, new double[] {0, 1, 0}, new double[] {0, 0, 1});
      for (int j = 0; j < points.length && !polygon.isEmpty(); j++) {
        polygon = clip(polygon, difference(points[i], points[j]));
      }
      if (polygon.isEmpty()) {
        unsupported.add(front.get(i));
      } else {
        List<List<Double>> corners =
            polygon.stream().map(corner -> Arrays.stream(corner).boxed().toList()).toList();
        regions.add(new Region(front.get(i), corners, share(polygon)));
      }
    }
    regions.sort(Comparator.comparingDouble(region -> -region.share()));
  }

  /**
   * Analyses the feasible solutions by the normalisation's three objectives.
   *
   * @throws BadInputException unless there are three objectives and a feasible solution
   */
  public static WeightRegions of(List<Solution> solutions, Normalization normalization) {
    if (normalization.scales().size() != 3) {
      throw new BadInputException(
          "Weight regions need three objectives, not "
              + normalization.scales().size()
              + ". For two, use WeightIntervals.");
    }
    return new WeightRegions(Fronts.feasible(solutions, normalization.objectives()), normalization);
  }

  /** The scale on which the weights apply. */
  public Normalization normalization() {
    return normalization;
  }

  /** Every Pareto point, in order of the first objective. */
  public List<Solution> front() {
    return front;
  }

  /** The winners, the largest region first. */
  public List<Region> regions() {
    return List.copyOf(regions);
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

  /**
   * The region that holds these weights; on a border, the larger one.
   *
   * @throws BadInputException if there is not one weight for each objective, one is negative, or
   *     all are 0
   */
  public Region at(double... weights) {
    double[] shares = normalization.shares(weights);
    return regions.stream()
        .min(Comparator.comparingDouble(r -> dot(shares, normalization.apply(r.solution()))))
        .orElseThrow();
  }

  /**
   * The least weight, out of a total of 1, that must move between the objectives before another
   * solution ties with the winner; infinite if one solution always wins. On {@link #isSample a
   * sample} it measures only the spacing of the points.
   *
   * @throws BadInputException if there is not one weight for each objective, one is negative, or
   *     all are 0
   */
  public double margin(double... weights) {
    double[] shares = normalization.shares(weights);
    Solution winner = at(weights).solution();
    double margin = Double.POSITIVE_INFINITY;
    for (Region rival : regions) {
      if (!rival.solution().equals(winner)) {
        double[] lead =
            difference(normalization.apply(rival.solution()), normalization.apply(winner));
        margin = Math.min(margin, weightToMove(shares, lead));
      }
    }
    return margin;
  }

  @Override
  public List<?> shownAs() {
    return WeightTables.parts(this);
  }

  /** Moves weight to where the winner leads least, from where it leads most, until they tie. */
  private static double weightToMove(double[] shares, double[] lead) {
    double least = Arrays.stream(lead).min().orElseThrow();
    double gap = dot(shares, lead);
    double moved = 0;
    List<Integer> donors = new ArrayList<>(List.of(0, 1, 2));
    donors.sort(Comparator.comparingDouble(k -> -lead[k]));
    for (int k : donors) {
      if (gap > 0 && lead[k] > least) {
        double amount = Math.min(shares[k], gap / (lead[k] - least));
        moved += amount;
        gap -= amount * (lead[k] - least);
      }
    }
    return moved;
  }

  /** The part of a convex polygon where the weighted {@code excess} is 0 or below. */
  private static List<double[]> clip(List<double[]> polygon, double[] excess) {
    double tie = TIE * (Math.abs(excess[0]) + Math.abs(excess[1]) + Math.abs(excess[2]));
    List<double[]> kept = new ArrayList<>();
    for (int i = 0; i < polygon.size(); i++) {
      double[] from = polygon.get(i);
      double[] to = polygon.get((i + 1) % polygon.size());
      double atFrom = dot(from, excess);
      double atTo = dot(to, excess);
      if (atFrom <= tie) {
        kept.add(from);
      }
      if (Math.min(atFrom, atTo) < -tie && Math.max(atFrom, atTo) > tie) {
        double along = atFrom / (atFrom - atTo);
        double[] crossing = new double[3];
        Arrays.setAll(crossing, k -> from[k] + along * (to[k] - from[k]));
        kept.add(crossing);
      }
    }
    return kept;
  }

  /** The shoelace formula on the first two weights, where the whole triangle has area 1/2. */
  private static double share(List<double[]> polygon) {
    double twiceArea = 0;
    for (int i = 0; i < polygon.size(); i++) {
      double[] from = polygon.get(i);
      double[] to = polygon.get((i + 1) % polygon.size());
      twiceArea += from[0] * to[1] - to[0] * from[1];
    }
    return Math.abs(twiceArea);
  }

  private static double[] difference(double[] a, double[] b) {
    return new double[] {a[0] - b[0], a[1] - b[1], a[2] - b[2]};
  }

  private static double dot(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }
}
