package org.varlab.decision;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.varlab.BadInputException;
import org.varlab.internal.Interrupts;

/** The allowed weights: those that sum to 1, keep their bounds and fall along one chain. */
final class WeightSpace {
  private static final double SLACK = 1e-9;
  private static final int NONE = -1;
  private static final long SEED = 1;
  private static final int WARM_UP = 500;

  final double[] low;
  final double[] high;

  /** The criteria whose order is known, the most important first. */
  final int[] chain;

  private final boolean isBounded;

  /** Each criterion's neighbours in the chain. */
  private final int[] above;

  private final int[] below;

  WeightSpace(List<String> criteria, double[] low, double[] high, int[] chain) {
    this.low = low;
    this.high = high;
    this.chain = chain;
    isBounded = IntStream.range(0, low.length).anyMatch(k -> low[k] > 0 || high[k] < 1);
    above = new int[low.length];
    below = new int[low.length];
    Arrays.fill(above, NONE);
    Arrays.fill(below, NONE);
    for (int c = 1; c < chain.length; c++) {
      above[chain[c]] = chain[c - 1];
      below[chain[c - 1]] = chain[c];
      high[chain[c]] = Math.min(high[chain[c]], high[chain[c - 1]]);
    }
    for (int c = chain.length - 1; c > 0; c--) {
      low[chain[c - 1]] = Math.max(low[chain[c - 1]], low[chain[c]]);
    }
    checkNotEmpty(criteria);
  }

  int size() {
    return low.length;
  }

  boolean contains(double[] weights) {
    return IntStream.range(0, size())
        .allMatch(
            k ->
                weights[k] >= low[k] - SLACK
                    && weights[k] <= high[k] + SLACK
                    && (below[k] == NONE || weights[k] >= weights[below[k]] - SLACK));
  }

  /**
   * Under an order alone, the centroid, which gives the rank-order-centroid weights. Otherwise the
   * point that lies equally far along every weight's range.
   */
  double[] middle() {
    double[] middle = new double[size()];
    if (!isBounded) {
      Arrays.fill(middle, 1.0 / size());
      double sum = 0;
      for (int c = chain.length - 1; c >= 0; c--) {
        sum += 1.0 / (c + 1);
        middle[chain[c]] = sum / size();
      }
      return middle;
    }
    List<double[]> extremes = extremes();
    double[] least = new double[size()];
    double[] width = new double[size()];
    Arrays.setAll(least, k -> extremes.get(2 * k)[k]);
    Arrays.setAll(width, k -> extremes.get(2 * k + 1)[k] - least[k]);
    double room = Arrays.stream(width).sum();
    double along = room > SLACK ? (1 - Arrays.stream(least).sum()) / room : 0;
    Arrays.setAll(middle, k -> least[k] + along * width[k]);
    return middle;
  }

  /** For each criterion in turn, allowed weights at which its own is least, and then largest. */
  List<double[]> extremes() {
    Minimax program = new Minimax(this);
    List<double[]> corners = new ArrayList<>();
    for (int k = 0; k < size(); k++) {
      for (int sign : new int[] {1, -1}) {
        double[] direction = new double[size()];
        direction[k] = sign;
        program.solve(new double[][] {direction}, Double.POSITIVE_INFINITY);
        corners.add(program.weights());
      }
    }
    return corners;
  }

  /**
   * Visits {@code count} uniformly spread weights, in one array that changes. Nothing is drawn and
   * rejected, so narrow ranges cost no more than wide ones. A line is cut into equal parts, weights
   * with no ranges are drawn directly, and any others are walked over.
   */
  void draw(int count, Consumer<double[]> visitor) {
    List<double[]> extremes = extremes();
    int[] free =
        IntStream.range(0, size())
            .filter(k -> extremes.get(2 * k + 1)[k] - extremes.get(2 * k)[k] > 1e-13)
            .toArray();
    double[] weights = middle();
    SplittableRandom random = new SplittableRandom(SEED);
    for (int n = 0; n < WARM_UP; n++) {
      walk(weights, free, random);
    }
    for (int n = 0; n < count; n++) {
      Interrupts.check("The analysis of the weights");
      if (free.length == 2) {
        share(weights, free[0], free[1], (n + 0.5) / count);
      } else if (isBounded || free.length < 2) {
        walk(weights, free, random);
      } else {
        drawDirectly(weights, random);
      }
      visitor.accept(weights);
    }
  }

  /** Exponential draws over their sum are uniform on the simplex, and sorting keeps them so. */
  private void drawDirectly(double[] weights, SplittableRandom random) {
    double sum = 0;
    for (int k = 0; k < weights.length; k++) {
      weights[k] = -StrictMath.log(1 - random.nextDouble());
      sum += weights[k];
    }
    for (int k = 0; k < weights.length; k++) {
      weights[k] /= sum;
    }
    double[] rising = new double[chain.length];
    Arrays.setAll(rising, c -> weights[chain[c]]);
    Arrays.sort(rising);
    for (int c = 0; c < chain.length; c++) {
      weights[chain[c]] = rising[chain.length - 1 - c];
    }
  }

  /**
   * Shares out afresh the total of every pair of weights, often enough to forget where they were.
   * An order leaves each weight little room, and so needs more rounds.
   */
  private void walk(double[] weights, int[] free, SplittableRandom random) {
    for (int round = 0; round < 2 + 2 * chain.length / 3; round++) {
      for (int a = 1; a < free.length; a++) {
        for (int b = 0; b < a; b++) {
          share(weights, free[a], free[b], random.nextDouble());
        }
      }
    }
  }

  /** Moves weight from b to a, to a place {@code along} the stretch that is allowed. */
  private void share(double[] weights, int a, int b, double along) {
    double least = -room(weights, b, a);
    double moved = least + along * (room(weights, a, b) - least);
    weights[a] += moved;
    weights[b] -= moved;
  }

  /** The most weight that can pass from one criterion to another. */
  private double room(double[] weights, int to, int from) {
    double room = Math.min(high[to] - weights[to], weights[from] - low[from]);
    if (above[to] == from) {
      return Math.min(room, (weights[from] - weights[to]) / 2);
    }
    if (above[to] != NONE) {
      room = Math.min(room, weights[above[to]] - weights[to]);
    }
    return below[from] == NONE ? room : Math.min(room, weights[from] - weights[below[from]]);
  }

  private void checkNotEmpty(List<String> criteria) {
    String limits = chain.length == 0 ? "these ranges" : "these ranges and this order";
    for (int k = 0; k < size(); k++) {
      if (low[k] > high[k] + SLACK) {
        throw new BadInputException(
            "No weights meet %s: %s would need at least %s and at most %s. Widen a range."
                .formatted(limits, criteria.get(k), Weights.text(low[k]), Weights.text(high[k])));
      }
    }
    double least = Arrays.stream(low).sum();
    double most = Arrays.stream(high).sum();
    if (least > 1 + SLACK || most < 1 - SLACK) {
      throw new BadInputException(
          "No weights meet %s: weights sum to 1, but the %s ends sum to %s. Widen a range."
              .formatted(
                  limits, least > 1 ? "lower" : "upper", Weights.text(least > 1 ? least : most)));
    }
  }
}
