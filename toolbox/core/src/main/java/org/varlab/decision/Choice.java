package org.varlab.decision;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.varlab.BadInputException;
import org.varlab.Showable;
import org.varlab.search.Solution;

/**
 * The score and rank of every alternative under one rule, normalisation and set of weights.
 *
 * <pre>{@code
 * Choice.of(offers, DecisionRule.TOPSIS, Weights.of(0.5, 0.3, 0.2)).best()
 * }</pre>
 *
 * <p>Immutable.
 *
 * @since 1.1.0
 */
public final class Choice implements Showable {
  private final Alternatives alternatives;
  private final DecisionRule rule;
  private final Normalization normalization;
  private final double[][] gaps;
  private final double[] weights;
  private final double[] scores;
  private final double tie;

  private Choice(
      Alternatives alternatives,
      DecisionRule rule,
      Normalization normalization,
      double[][] gaps,
      double[] weights) {
    this.alternatives = alternatives;
    this.rule = rule;
    this.normalization = normalization;
    this.gaps = gaps;
    this.weights = weights;
    this.scores = rule.scores(gaps, weights);
    this.tie = DecisionRule.TIE * Arrays.stream(scores).max().orElseThrow();
  }

  /**
   * Scores with the rule's usual normalisation: Euclidean norms for TOPSIS, and otherwise from each
   * criterion's best value to its worst.
   *
   * @throws BadInputException if there is no alternative, or the weights do not fit the criteria
   */
  public static Choice of(Alternatives alternatives, DecisionRule rule, Weights weights) {
    return of(alternatives, rule, weights, rule.normalization(alternatives));
  }

  /**
   * Scores with the spans of another normalisation. Its origins play no part, since every rule
   * measures from the best values.
   *
   * @throws BadInputException as above, or if the normalisation is of other criteria
   */
  public static Choice of(
      Alternatives alternatives, DecisionRule rule, Weights weights, Normalization normalization) {
    return new Choice(
        alternatives,
        rule,
        normalization,
        alternatives.gaps(normalization),
        weights.values(alternatives.criteria()));
  }

  /**
   * The same choice at other weights, one for each criterion. They are scaled to sum to 1.
   *
   * @throws BadInputException if their number is wrong, one is negative, or all are 0
   */
  public Choice at(double... weights) {
    return new Choice(
        alternatives, rule, normalization, gaps, Weights.shares(alternatives.criteria(), weights));
  }

  /** What was scored. */
  public Alternatives alternatives() {
    return alternatives;
  }

  /** How it was scored. */
  public DecisionRule rule() {
    return rule;
  }

  /** The scale on which the weights apply. */
  public Normalization normalization() {
    return normalization;
  }

  /** The weight of each criterion; they sum to 1. */
  public Map<String, Double> weights() {
    Map<String, Double> named = new LinkedHashMap<>();
    alternatives.criteria().forEach(name -> named.put(name, weights[named.size()]));
    return named;
  }

  /**
   * One alternative's score.
   *
   * @throws BadInputException if the name is unknown
   */
  public double score(String name) {
    return scores[alternatives.indexOf(name)];
  }

  /**
   * One more than the number of alternatives with a better score, so that equals share a rank.
   *
   * @throws BadInputException if the name is unknown
   */
  public int rank(String name) {
    int own = alternatives.indexOf(name);
    int rank = 1;
    for (int i = 0; i < scores.length; i++) {
      rank += lead(i, own) > tie ? 1 : 0;
    }
    return rank;
  }

  /** The winner's name; among equals, one that no other dominates. */
  public String best() {
    return alternatives.names().get(winner());
  }

  /**
   * The alternatives that the rule recommends, the best first. VIKOR recommends its winner alone
   * only if two conditions hold. First, the winner leads by at least 1/(m − 1) among m
   * alternatives; otherwise all that come nearer than that are recommended too. Second, it is also
   * the best by S or by R; otherwise the second is recommended too. Other rules recommend all of
   * the first rank.
   *
   * @since 1.2.0
   */
  public List<String> compromiseSet() {
    int best = winner();
    List<Integer> order =
        IntStream.range(0, scores.length)
            .boxed()
            .sorted(
                Comparator.comparing((Integer i) -> i != best)
                    .thenComparingDouble(i -> lead(best, i)))
            .toList();
    boolean vikor = rule == DecisionRule.VIKOR && scores.length > 1;
    double near = vikor ? 1.0 / (scores.length - 1) - tie : tie;
    long count = order.stream().filter(i -> lead(best, i) <= near).count();
    if (vikor
        && count == 1
        && !leads(best, DecisionRule.WEIGHTED_SUM)
        && !leads(best, DecisionRule.TCHEBYCHEFF)) {
      count = 2;
    }
    return order.stream().limit(count).map(alternatives.names()::get).toList();
  }

  /**
   * The winner, where the alternatives are a front.
   *
   * @throws BadInputException if they are a plain table
   */
  public Solution solution() {
    if (alternatives.solutions().isEmpty()) {
      throw new BadInputException("A table of alternatives has no solutions. Ask for best().");
    }
    return alternatives.solutions().get(winner());
  }

  @Override
  public List<?> shownAs() {
    return ChoiceTables.parts(this);
  }

  @Override
  public String toString() {
    return rule
        + " chooses "
        + (rule == DecisionRule.VIKOR ? String.join(" or ", compromiseSet()) : best())
        + " at "
        + weights();
  }

  private boolean leads(int alternative, DecisionRule by) {
    double[] all = by.scores(gaps, weights);
    return Arrays.stream(all).allMatch(other -> all[alternative] <= other + DecisionRule.TIE);
  }

  private int winner() {
    int best = 0;
    for (int i = 1; i < scores.length; i++) {
      double lead = lead(i, best);
      if (lead > tie || (lead >= -tie && Fronts.dominates(gaps[i], gaps[best]))) {
        best = i;
      }
    }
    return best;
  }

  private double lead(int one, int other) {
    return rule.largerIsBetter() ? scores[one] - scores[other] : scores[other] - scores[one];
  }
}
