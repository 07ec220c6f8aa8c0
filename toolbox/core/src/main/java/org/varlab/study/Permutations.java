package org.varlab.study;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The p-values of rank tests on small samples, from every way in which the observed ranks could
 * have fallen to the methods. Ties are thus allowed for. Tied ranks end in a half, so all ranks are
 * counted in halves.
 */
final class Permutations {
  /** Counting stops at about this many steps, and random orders are drawn instead. */
  private static final long MOST_STEPS = 3_000_000;

  private static final int DRAWS = 99_999;

  private Permutations() {}

  /** The chance that the sum of {@code count} ranks lies as far from its mean as the first do. */
  static double rankSum(double[] ranks, int count) {
    int[] halves = halves(ranks);
    int most = 2 * count * ranks.length;
    double[][] ways = new double[count + 1][most + 1];
    ways[0][0] = 1;
    for (int rank : halves) {
      for (int taken = count; taken > 0; taken--) {
        for (int sum = rank; sum <= most; sum++) {
          ways[taken][sum] += ways[taken - 1][sum - rank];
        }
      }
    }
    return bothTails(
        ways[count], count * (ranks.length + 1), Arrays.stream(halves, 0, count).sum());
  }

  /** The chance that two methods' rank sums over the blocks differ by as much as these do. */
  static double rankDifference(List<double[]> blocks, int first, int second) {
    int middle = 2 * blocks.size() * blocks.get(0).length;
    double[] chances = new double[2 * middle + 1];
    chances[middle] = 1;
    int observed = middle;
    for (double[] block : blocks) {
      int[] halves = halves(block);
      double[] next = new double[chances.length];
      for (int sum = 0; sum < chances.length; sum++) {
        for (int i = 0; chances[sum] > 0 && i < halves.length; i++) {
          for (int j = 0; j < halves.length; j++) {
            next[sum + halves[i] - halves[j]] +=
                i == j ? 0 : chances[sum] / (halves.length * (halves.length - 1));
          }
        }
      }
      chances = next;
      observed += halves[first] - halves[second];
    }
    return bothTails(chances, middle, observed);
  }

  /** The chance that the methods' rank sums over the blocks are as far apart as these are. */
  static double friedman(List<double[]> ranks) {
    List<int[]> blocks = ranks.stream().map(Permutations::halves).toList();
    int methods = blocks.get(0).length;
    int[] sums = new int[methods];
    blocks.forEach(block -> Arrays.setAll(sums, i -> sums[i] + block[i]));
    long observed = squares(sums);
    double orders = IntStream.rangeClosed(1, methods).asDoubleStream().reduce(1, (a, b) -> a * b);
    // The methods are alike, so sums that differ only in their order are one state.
    Map<List<Integer>, Double> states = Map.of(Collections.nCopies(methods, 0), 1.0);
    double steps = 0;
    for (int[] block : blocks) {
      steps += states.size() * orders * methods;
      if (steps > MOST_STEPS) {
        return drawn(blocks, observed);
      }
      Map<List<Integer>, Double> next = new LinkedHashMap<>();
      states.forEach(
          (state, chance) ->
              inEachOrder(
                  block.clone(),
                  0,
                  order ->
                      next.merge(
                          IntStream.range(0, methods)
                              .map(i -> state.get(i) + order[i])
                              .sorted()
                              .boxed()
                              .toList(),
                          chance / orders,
                          Double::sum)));
      states = next;
    }
    return states.entrySet().stream()
            .filter(
                state ->
                    squares(state.getKey().stream().mapToInt(sum -> sum).toArray()) >= observed)
            .mapToDouble(Map.Entry::getValue)
            .sum()
        / states.values().stream().mapToDouble(chance -> chance).sum();
  }

  /** The observed order counts as one of the draws, so that the p-value is never 0. */
  private static double drawn(List<int[]> blocks, long observed) {
    SplittableRandom random = new SplittableRandom(1);
    int[] sums = new int[blocks.get(0).length];
    int reached = 1;
    for (int draw = 0; draw < DRAWS; draw++) {
      Arrays.fill(sums, 0);
      for (int[] block : blocks) {
        for (int i = 0; i < block.length; i++) {
          swap(block, i, i + random.nextInt(block.length - i));
          sums[i] += block[i];
        }
      }
      reached += squares(sums) >= observed ? 1 : 0;
    }
    return reached / (DRAWS + 1.0);
  }

  private static void inEachOrder(int[] items, int from, Consumer<int[]> reader) {
    if (from == items.length) {
      reader.accept(items);
    }
    for (int i = from; i < items.length; i++) {
      swap(items, from, i);
      inEachOrder(items, from + 1, reader);
      swap(items, from, i);
    }
  }

  private static double bothTails(double[] weights, int mean, int observed) {
    double far =
        IntStream.range(0, weights.length)
            .filter(sum -> Math.abs(sum - mean) >= Math.abs(observed - mean))
            .mapToDouble(sum -> weights[sum])
            .sum();
    return Math.min(1, far / Arrays.stream(weights).sum());
  }

  private static int[] halves(double[] ranks) {
    return Arrays.stream(ranks).mapToInt(rank -> (int) (2 * rank)).toArray();
  }

  private static long squares(int[] sums) {
    long total = 0;
    for (int sum : sums) {
      total += (long) sum * sum;
    }
    return total;
  }

  private static void swap(int[] items, int i, int j) {
    int kept = items[i];
    items[i] = items[j];
    items[j] = kept;
  }
}
