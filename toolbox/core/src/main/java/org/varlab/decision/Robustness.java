package org.varlab.decision;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.Showable;
import org.varlab.internal.Interrupts;
import org.varlab.internal.Sizes;
import org.varlab.search.Solution;

/**
 * What the weighted sum says over all the allowed weights: how often each alternative takes each
 * rank (Lahdelma and Salminen's SMAA-2), how far it can fall behind, and what can win.
 *
 * <pre>{@code
 * var plans = Alternatives.of(front, both.objectives());
 * Robustness.of(plans, Weights.any().between(LOSS, 0.3, 0.7)).leastRegret()
 * }</pre>
 *
 * <p>Regrets, winners and ranges are exact. On a sample of a continuous front, the plan of least
 * regret and the ranges settle as the sample grows; one point's acceptability does not, since it is
 * shared with its neighbours. Immutable, and the same at every call.
 *
 * @since 1.1.0
 */
public final class Robustness implements Showable {
  /**
   * The values that a quantity takes among the winners.
   *
   * @param low the least
   * @param high the largest
   */
  public record Range(double low, double high) {}

  private static final double TIE = 1e-10;

  private final Alternatives alternatives;
  private final Weights weights;
  private final Normalization normalization;
  private final WeightSpace space;
  private final double[][] gaps;

  /** The largest gap, by which the linear programs are scaled. */
  private final double scale;

  private final int[] winners;
  private double @Nullable [] regrets;
  private @Nullable RankCounts counts;

  private Robustness(Alternatives alternatives, Weights weights, Normalization normalization) {
    this.alternatives = alternatives;
    this.weights = weights;
    this.normalization = normalization;
    space = weights.space(alternatives.criteria());
    gaps = alternatives.gaps(normalization);
    scale = Arrays.stream(gaps).flatMapToDouble(Arrays::stream).filter(g -> g > 0).max().orElse(1);
    winners = findWinners();
  }

  /**
   * With each criterion scaled from its best value to its worst.
   *
   * @throws BadInputException if there is no alternative, the weights do not fit the criteria, or
   *     no weights are allowed
   */
  public static Robustness of(Alternatives alternatives, Weights weights) {
    return of(alternatives, weights, Normalization.idealAndNadir(alternatives));
  }

  /**
   * With another normalisation.
   *
   * @throws BadInputException as above, or if the normalisation is of other criteria
   */
  public static Robustness of(
      Alternatives alternatives, Weights weights, Normalization normalization) {
    return new Robustness(alternatives, weights, normalization);
  }

  /** What was weighed. */
  public Alternatives alternatives() {
    return alternatives;
  }

  /** The weights that were allowed. */
  public Weights weights() {
    return weights;
  }

  /** The scale on which the weights apply. */
  public Normalization normalization() {
    return normalization;
  }

  /**
   * The share of the allowed weights at which an alternative comes first, second and so on, within
   * 0.005. Equal alternatives share the better rank.
   *
   * @throws BadInputException if the name is unknown, or there are over 5,000 alternatives
   */
  public double[] acceptability(String name) {
    return counts().shares(alternatives.indexOf(name));
  }

  /**
   * The mean of the weights at which an alternative comes first; empty if its share of them is too
   * small to be met.
   *
   * @throws BadInputException if the name is unknown, or there are over 5,000 alternatives
   */
  public Map<String, Double> centralWeights(String name) {
    Map<String, Double> central = new LinkedHashMap<>();
    for (double weight : counts().centralWeights(alternatives.indexOf(name))) {
      central.put(alternatives.criteria().get(central.size()), weight);
    }
    return central;
  }

  /**
   * The most by which an alternative's weighted sum exceeds the best one's, at any allowed weights.
   *
   * @throws BadInputException if the name is unknown
   */
  public double regret(String name) {
    return regrets()[alternatives.indexOf(name)];
  }

  /** The alternative whose regret is least; among equals, one that no other dominates. */
  public String leastRegret() {
    double[] all = regrets();
    int best = 0;
    for (int i = 1; i < all.length; i++) {
      double lead = (all[best] - all[i]) / scale;
      if (lead > TIE || (lead >= -TIE && Fronts.dominates(gaps[i], gaps[best]))) {
        best = i;
      }
    }
    return alternatives.names().get(best);
  }

  /** The alternatives that no other dominates and that come first at some allowed weights. */
  public List<String> winners() {
    return Arrays.stream(winners).mapToObj(alternatives.names()::get).toList();
  }

  /**
   * The range among the winners of a criterion, or of a front's control or other objective. A
   * device that only some winners place has the range of those, and NaN if none does.
   *
   * @throws BadInputException if the name is unknown
   */
  public Range range(String name) {
    List<Solution> solutions = alternatives.solutions();
    double[] values =
        solutions.stream().anyMatch(s -> !Double.isNaN(Fronts.quantity(s, name)))
            ? solutions.stream().mapToDouble(s -> Fronts.quantity(s, name)).toArray()
            : alternatives.values(name);
    double[] taken =
        Arrays.stream(winners).mapToDouble(i -> values[i]).filter(Double::isFinite).toArray();
    return new Range(
        DoubleStream.of(taken).min().orElse(Double.NaN),
        DoubleStream.of(taken).max().orElse(Double.NaN));
  }

  @Override
  public List<?> shownAs() {
    return ChoiceTables.parts(this);
  }

  @Override
  public String toString() {
    return "%s of %s alternatives can win; %s has the least regret"
        .formatted(winners.length, gaps.length, leastRegret());
  }

  private synchronized RankCounts counts() {
    Sizes.checkRanked(gaps.length);
    if (counts == null) {
      counts = new RankCounts(gaps, space);
    }
    return counts;
  }

  /** Whatever the weights, the best alternative is a winner, so no other rival need be tried. */
  private synchronized double[] regrets() {
    if (regrets == null) {
      Minimax program = new Minimax(space);
      double[][] lead = new double[1][space.size()];
      double[] found = new double[gaps.length];
      for (int i = 0; i < gaps.length; i++) {
        Interrupts.check("The analysis of the weights");
        double worst = 0;
        for (int rival : winners) {
          subtract(rival, i, lead[0]);
          worst = Math.max(worst, -program.solve(lead, -worst));
        }
        found[i] = worst * scale;
      }
      regrets = found;
    }
    return regrets;
  }

  private int[] findWinners() {
    int[] front =
        IntStream.range(0, gaps.length)
            .filter(i -> Arrays.stream(gaps).noneMatch(other -> Fronts.dominates(other, gaps[i])))
            .toArray();
    Minimax program = new Minimax(space);
    double[][] excesses = new double[front.length][space.size()];
    return Arrays.stream(front)
        .filter(
            i -> {
              Interrupts.check("The analysis of the weights");
              for (int r = 0; r < front.length; r++) {
                subtract(i, front[r], excesses[r]);
              }
              return program.solve(excesses, TIE) <= TIE;
            })
        .toArray();
  }

  private void subtract(int one, int other, double[] difference) {
    for (int k = 0; k < difference.length; k++) {
      difference[k] = (gaps[one][k] - gaps[other][k]) / scale;
    }
  }
}
