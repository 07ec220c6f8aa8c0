package org.varlab.study;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.inference.MannWhitneyUTest;
import org.apache.commons.statistics.inference.WilcoxonSignedRankTest;
import org.apache.commons.statistics.ranking.NaturalRanking;

/** The arithmetic of the rank tests. */
final class Statistics {
  private static final int MOST_EXACT = 100;

  /** From this many values or blocks, the normal and chi-squared approximations are good. */
  private static final int LARGE = 50;

  private static final double MOST_COUNTING_STEPS = 1e8;

  private Statistics() {}

  /** From 1 for the smallest; ties share the mean of their ranks. */
  static double[] ranks(double[] values) {
    // Adding zero makes -0.0 tie with 0.0.
    return new NaturalRanking().apply(Arrays.stream(values).map(v -> v + 0.0).toArray());
  }

  static double mannWhitneyP(double[] a, double[] b) {
    double[] ranks = ranks(DoubleStream.concat(Arrays.stream(a), Arrays.stream(b)).toArray());
    if (Arrays.stream(ranks).distinct().count() == 1) {
      return 1;
    }
    if (a.length > b.length) {
      return mannWhitneyP(b, a);
    }
    if (a.length < LARGE
        && 2.0 * a.length * a.length * ranks.length * ranks.length < MOST_COUNTING_STEPS) {
      return Permutations.rankSum(ranks, a.length);
    }
    return MannWhitneyUTest.withDefaults()
        .test(Arrays.copyOf(ranks, a.length), Arrays.copyOfRange(ranks, a.length, ranks.length))
        .getPValue();
  }

  /** The chance that a value of {@code a} is below one of {@code b}, a tie counting half. */
  static double superiority(double[] a, double[] b) {
    double wins = 0;
    for (double x : a) {
      for (double y : b) {
        wins += x < y ? 1 : x == y ? 0.5 : 0;
      }
    }
    return wins / a.length / b.length;
  }

  /** Differences of 0 take no part, as in Wilcoxon's own test. A negative one is a win. */
  static RankTest.SignedRanks signedRanks(String first, String second, double[] differences) {
    double[] signed = signedRanks(differences);
    int wins = (int) Arrays.stream(signed).filter(rank -> rank < 0).count();
    return new RankTest.SignedRanks(
        first,
        second,
        wins,
        differences.length - signed.length,
        signed.length - wins,
        Arrays.stream(signed).map(rank -> Math.max(0, -rank)).sum(),
        Arrays.stream(signed).map(rank -> Math.max(0, rank)).sum());
  }

  /**
   * Exact even with ties, where the library turns to the normal approximation: a comparison has too
   * few problems for that. Each rank is positive or negative with equal chance.
   */
  static double wilcoxonP(double[] differences) {
    double[] signed = signedRanks(differences);
    if (signed.length > MOST_EXACT) {
      return WilcoxonSignedRankTest.withDefaults().test(signed).getPValue();
    }
    int total = signed.length * (signed.length + 1);
    double[] chances = new double[total + 1];
    chances[0] = 1;
    int positive = 0;
    for (double rank : signed) {
      // Tied ranks end in a half, so all are counted in halves.
      int halves = (int) Math.abs(2 * rank);
      positive += rank > 0 ? halves : 0;
      for (int sum = total; sum >= 0; sum--) {
        chances[sum] = (chances[sum] + (sum >= halves ? chances[sum - halves] : 0)) / 2;
      }
    }
    return Math.min(
        1, 2 * Arrays.stream(chances, 0, Math.min(positive, total - positive) + 1).sum());
  }

  private static double[] signedRanks(double[] differences) {
    double[] kept = Arrays.stream(differences).filter(d -> d != 0).toArray();
    double[] ranks = kept.length == 0 ? kept : ranks(Arrays.stream(kept).map(Math::abs).toArray());
    Arrays.setAll(ranks, i -> Math.copySign(ranks[i], kept[i]));
    return ranks;
  }

  /** Whether two methods' mean ranks over the blocks differ. */
  static double meanRankP(List<double[]> ranks, int first, int second) {
    if (ranks.size() < LARGE) {
      return Permutations.rankDifference(ranks, first, second);
    }
    int methods = ranks.get(0).length;
    double difference =
        ranks.stream().mapToDouble(block -> block[first] - block[second]).sum() / ranks.size();
    double error = Math.sqrt(methods * (methods + 1) / (6.0 * ranks.size()));
    return 2 * NormalDistribution.of(0, 1).survivalProbability(Math.abs(difference / error));
  }

  /** Dividing by the ranks' own spread corrects for ties. */
  static RankTest.Friedman friedman(List<double[]> ranks, double[] meanRanks) {
    int blocks = ranks.size();
    int methods = meanRanks.length;
    double middle = (methods + 1) / 2.0;
    double between = Arrays.stream(meanRanks).map(r -> (r - middle) * (r - middle)).sum();
    double total =
        ranks.stream().flatMapToDouble(Arrays::stream).map(r -> (r - middle) * (r - middle)).sum();
    double concordance = total == 0 ? 0 : blocks * between / total;
    double chiSquared = concordance * blocks * (methods - 1);
    return new RankTest.Friedman(
        blocks,
        chiSquared,
        blocks < LARGE
            ? Permutations.friedman(ranks)
            : ChiSquaredDistribution.of(methods - 1).survivalProbability(chiSquared),
        concordance);
  }

  /** Holm's step-down correction, in the order given. */
  static double[] holm(double[] p) {
    double[] corrected = new double[p.length];
    double highest = 0;
    int left = p.length;
    for (int i :
        IntStream.range(0, p.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> p[i]))
            .toList()) {
      highest = Math.max(highest, Math.min(1, left-- * p[i]));
      corrected[i] = highest;
    }
    return corrected;
  }
}
