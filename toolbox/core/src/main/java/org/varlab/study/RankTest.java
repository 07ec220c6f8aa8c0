package org.varlab.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.varlab.BadInputException;
import org.varlab.Showable;

/**
 * A two-sided rank test of every pair of methods, with Holm's correction for testing several pairs.
 * Smaller values are better. {@link Comparison} runs these tests on studies; here they take any
 * numbers.
 *
 * <pre>{@code
 * RankTest.mannWhitney(Map.of("mine", new double[] {4.6, 4.7}, "theirs", new double[] {4.8, 4.9}))
 * }</pre>
 */
public final class RankTest implements Showable {
  /** A difference counts as supported when its corrected p-value is below this. */
  public static final double LEVEL = 0.05;

  /**
   * Two methods, the one with the better mean rank first.
   *
   * @param first a method's name
   * @param second the other's
   * @param p the p-value of this pair alone
   * @param holmP the same after Holm's correction; no less than Friedman's own p-value if that test
   *     finds no difference at all
   * @param effect the chance that the first does better, a tie counting half: Vargha and Delaney's
   *     A, or under Friedman's test its share of the blocks, and under Wilcoxon's its share of the
   *     ranks. 0.5 is no effect
   */
  public record Pair(String first, String second, double p, double holmP, double effect) {
    /** Whether the corrected p-value is below {@link #LEVEL}. */
    public boolean isSupported() {
      return holmP < LEVEL;
    }

    /** The finding in words. The sizes of effect are Vargha and Delaney's. */
    public String verdict() {
      if (!isSupported()) {
        return "no difference shown";
      }
      double size = Math.max(effect, 1 - effect);
      String word =
          size >= 0.71 ? "large" : size >= 0.64 ? "medium" : size >= 0.56 ? "small" : "negligible";
      return (effect >= 0.5 ? first : second) + " is better (" + word + " effect)";
    }
  }

  /**
   * Friedman's test of whether the methods differ at all.
   *
   * @param blocks how many problems, or other blocks, were ranked
   * @param chiSquared the statistic, corrected for ties
   * @param p its p-value. Below 50 blocks it is exact, or comes from 100,000 random orders where
   *     the orders are too many to count; from 50 it is by the chi-squared approximation
   * @param concordance Kendall's W: 0 where the blocks disagree wholly, 1 where all rank alike
   */
  public record Friedman(int blocks, double chiSquared, double p, double concordance) {}

  /**
   * What papers print of Wilcoxon's test of a pair.
   *
   * @param first a method's name
   * @param second the other's
   * @param wins the blocks in which the first does better
   * @param ties those in which they are equal, which take no rank
   * @param losses those in which the second does better
   * @param plus R+, the sum of the ranks of the wins
   * @param minus R-, that of the losses
   * @since 1.1.0
   */
  public record SignedRanks(
      String first, String second, int wins, int ties, int losses, double plus, double minus) {}

  private final List<SignedRanks> signedRanks;
  private final Map<String, Double> meanRanks;
  private final List<Pair> pairs;
  private final Optional<Friedman> friedman;

  private RankTest(
      Map<String, Double> meanRanks,
      List<Pair> pairs,
      Optional<Friedman> friedman,
      List<SignedRanks> signedRanks) {
    this.signedRanks = signedRanks;
    this.meanRanks = meanRanks;
    this.pairs = pairs;
    this.friedman = friedman;
  }

  /**
   * For independent samples, such as runs on one problem. The p-value is exact below 50 values a
   * sample, even with ties, and otherwise normal with corrections for ties and continuity.
   *
   * @throws BadInputException unless two methods or more each have a value, and none is NaN
   */
  public static RankTest mannWhitney(Map<String, double[]> samples) {
    List<String> names = check(samples);
    List<double[]> values = List.copyOf(samples.values());
    double[] ranks = Statistics.ranks(values.stream().flatMapToDouble(Arrays::stream).toArray());
    double[] meanRanks = new double[names.size()];
    for (int i = 0, from = 0; i < meanRanks.length; i++) {
      int to = from + values.get(i).length;
      meanRanks[i] = Arrays.stream(ranks, from, to).average().orElseThrow();
      from = to;
    }
    return of(
        names,
        meanRanks,
        (i, j) -> Statistics.mannWhitneyP(values.get(i), values.get(j)),
        (i, j) -> Statistics.superiority(values.get(i), values.get(j)),
        Optional.empty());
  }

  /**
   * For matched samples: each method has one value for each block, such as each problem. Pairs are
   * tested by the difference of their mean ranks, as in Demšar's "Statistical comparisons of
   * classifiers over multiple data sets". Below 50 blocks the pairs' p-values are exact.
   *
   * @throws BadInputException unless two methods or more each have a value for the same two blocks
   *     or more, and none is NaN
   */
  public static RankTest friedman(Map<String, double[]> samples) {
    List<String> names = check(samples);
    List<double[]> values = List.copyOf(samples.values());
    int blocks = blocks(values, "Friedman");
    List<double[]> ranks =
        IntStream.range(0, blocks)
            .mapToObj(
                b -> Statistics.ranks(values.stream().mapToDouble(sample -> sample[b]).toArray()))
            .toList();
    double[] meanRanks = new double[names.size()];
    Arrays.setAll(meanRanks, i -> ranks.stream().mapToDouble(block -> block[i]).sum() / blocks);

    return of(
        names,
        meanRanks,
        (i, j) -> Statistics.meanRankP(ranks, i, j),
        (i, j) ->
            ranks.stream().mapToDouble(b -> (1 + Math.signum(b[j] - b[i])) / 2).sum() / blocks,
        Optional.of(Statistics.friedman(ranks, meanRanks)));
  }

  /**
   * Wilcoxon's signed-rank test of every pair, for matched samples in one unit. Unlike Friedman's
   * it counts the size of each difference, and a pair's result owes nothing to the other methods.
   * Equal values take no part. The p-value is exact up to 100 blocks, even with ties.
   *
   * @throws BadInputException unless two methods or more each have a value for the same two blocks
   *     or more, and none is NaN
   * @since 1.1.0
   */
  public static RankTest wilcoxon(Map<String, double[]> samples) {
    List<String> names = check(samples);
    List<double[]> values = List.copyOf(samples.values());
    int blocks = blocks(values, "Wilcoxon");
    return wilcoxon(
        names,
        friedman(samples),
        (i, j) ->
            IntStream.range(0, blocks)
                .mapToDouble(b -> difference(values.get(i)[b], values.get(j)[b]))
                .toArray());
  }

  /** From how much worse one method does than another in each block, in Friedman's order. */
  static RankTest wilcoxon(
      List<String> names, RankTest friedman, BiFunction<Integer, Integer, double[]> shortfalls) {
    BiFunction<Integer, Integer, SignedRanks> sums =
        (i, j) -> Statistics.signedRanks(names.get(i), names.get(j), shortfalls.apply(i, j));
    RankTest test =
        of(
            names,
            names.stream().mapToDouble(friedman.meanRanks::get).toArray(),
            (i, j) -> Statistics.wilcoxonP(shortfalls.apply(i, j)),
            (i, j) -> {
              SignedRanks ranks = sums.apply(i, j);
              return ranks.plus == ranks.minus ? 0.5 : ranks.plus / (ranks.plus + ranks.minus);
            },
            Optional.empty());
    return new RankTest(
        test.meanRanks,
        test.pairs,
        Optional.empty(),
        test.pairs.stream()
            .map(pair -> sums.apply(names.indexOf(pair.first), names.indexOf(pair.second)))
            .toList());
  }

  /**
   * The rank sums of each of the {@link #pairs}, if this is Wilcoxon's test; otherwise empty.
   *
   * @since 1.1.0
   */
  public List<SignedRanks> signedRanks() {
    return signedRanks;
  }

  /** The methods with their mean ranks, the best first. */
  public Map<String, Double> meanRanks() {
    return new LinkedHashMap<>(meanRanks);
  }

  /** Every pair of methods, those of the best method first. */
  public List<Pair> pairs() {
    return pairs;
  }

  /** The overall result, if this is Friedman's test. */
  public Optional<Friedman> overall() {
    return friedman;
  }

  @Override
  public List<?> shownAs() {
    return ComparisonTables.parts(this);
  }

  private static RankTest of(
      List<String> names,
      double[] meanRanks,
      ToDoubleBiFunction<Integer, Integer> pValue,
      ToDoubleBiFunction<Integer, Integer> effect,
      Optional<Friedman> friedman) {
    List<Integer> order =
        IntStream.range(0, names.size())
            .boxed()
            .sorted(
                Comparator.comparingDouble((Integer i) -> meanRanks[i]).thenComparing(names::get))
            .toList();
    Map<String, Double> ranked = new LinkedHashMap<>();
    List<Pair> plain = new ArrayList<>();
    for (int place = 0; place < order.size(); place++) {
      int i = order.get(place);
      ranked.put(names.get(i), meanRanks[i]);
      for (int j : order.subList(place + 1, order.size())) {
        plain.add(
            new Pair(
                names.get(i),
                names.get(j),
                pValue.applyAsDouble(i, j),
                1,
                effect.applyAsDouble(i, j)));
      }
    }
    double[] holm = Statistics.holm(plain.stream().mapToDouble(Pair::p).toArray());
    double floor = friedman.map(Friedman::p).orElse(0.0);
    List<Pair> pairs = new ArrayList<>();
    for (Pair pair : plain) {
      pairs.add(
          new Pair(
              pair.first,
              pair.second,
              pair.p,
              floor < LEVEL ? holm[pairs.size()] : Math.max(floor, holm[pairs.size()]),
              pair.effect));
    }
    return new RankTest(ranked, List.copyOf(pairs), friedman, List.of());
  }

  private static List<String> check(Map<String, double[]> samples) {
    checkTwo(samples.size());
    samples.forEach(
        (name, sample) -> {
          if (sample.length == 0 || Arrays.stream(sample).anyMatch(Double::isNaN)) {
            throw new BadInputException(
                name
                    + " needs at least one value, and no NaN. Give a failed run an infinite value.");
          }
        });
    return List.copyOf(samples.keySet());
  }

  private static int blocks(List<double[]> values, String author) {
    int blocks = values.get(0).length;
    if (blocks < 2 || values.stream().anyMatch(sample -> sample.length != blocks)) {
      throw new BadInputException(
          author
              + "'s test needs the same number of values for every method, at least two. For independent runs use mannWhitney.");
    }
    return blocks;
  }

  /** To twelve digits, so that 4.3 - 4.2 ties with 1.2 - 1.1 as it does on paper. */
  private static double difference(double a, double b) {
    if (a == b) {
      return 0;
    }
    return Double.isInfinite(a - b)
        ? a - b
        : new BigDecimal(a - b, new MathContext(12)).doubleValue();
  }

  static void checkTwo(int methods) {
    if (methods < 2) {
      throw new BadInputException("A comparison needs at least two methods, not " + methods + ".");
    }
  }
}
