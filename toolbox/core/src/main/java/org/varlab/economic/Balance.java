package org.varlab.economic;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

/** The power balance: the outputs must sum to the demand plus the loss. Immutable. */
final class Balance {
  /** How far the balance, a limit or a zone may be missed, in MW. */
  static final double TOLERANCE = 1e-6;

  final double demand;

  /** The symmetric part of B, which gives the same loss. It has no rows if there is no loss. */
  final double[][] b;

  private final double[] b0;
  private final double b00;

  Balance(double demand, LossFormula losses) {
    this.demand = demand;
    List<List<Double>> given = losses.b();
    b = new double[given.size()][given.size()];
    for (int i = 0; i < b.length; i++) {
      int row = i;
      Arrays.setAll(b[i], j -> (given.get(row).get(j) + given.get(j).get(row)) / 2);
    }
    b0 = losses.b0().stream().mapToDouble(x -> x).toArray();
    b00 = losses.b00();
  }

  boolean hasLosses() {
    return b.length > 0;
  }

  double loss(double[] p) {
    return quadratic(p) + dot(b0, p) + b00;
  }

  /** The MW that are lost of one more MW from this unit. */
  double incrementalLoss(double[] p, int unit) {
    return hasLosses() ? 2 * dot(b[unit], p) + b0[unit] : 0;
  }

  /** What the outputs deliver beyond the demand. */
  double surplus(double[] p) {
    double sum = 0;
    for (double output : p) {
      sum += output;
    }
    return sum - loss(p) - demand;
  }

  /** The balanced point on the line from outputs that deliver too little to some with too much. */
  double[] between(double[] less, double[] more) {
    double[] p = new double[less.length];
    Arrays.setAll(p, i -> more[i] - less[i]);
    // Along the line the surplus is start + slope·t − bend·t².
    double start = surplus(less);
    double bend = quadratic(p);
    double slope = surplus(more) - start + bend;
    double t =
        start >= 0
            ? 0
            : -2 * start / (slope + Math.sqrt(Math.max(0, slope * slope + 4 * bend * start)));
    Arrays.setAll(p, i -> t >= 1 ? more[i] : less[i] + t * p[i]);
    return p;
  }

  /** The largest incremental loss of any unit within these limits. */
  double largestIncrementalLoss(double[] low, double[] high) {
    return IntStream.range(0, b.length)
        .mapToDouble(
            i ->
                b0[i]
                    + 2
                        * IntStream.range(0, b.length)
                            .mapToDouble(j -> Math.max(b[i][j] * low[j], b[i][j] * high[j]))
                            .sum())
        .max()
        .orElse(0);
  }

  /** The eigenvalues of B in rising order. The loss is convex if none is negative. */
  double[] eigenvalues() {
    return hasLosses()
        ? Arrays.stream(
                new EigenDecomposition(MatrixUtils.createRealMatrix(b)).getRealEigenvalues())
            .sorted()
            .toArray()
        : new double[] {0};
  }

  private double quadratic(double[] p) {
    double sum = 0;
    for (int i = 0; i < b.length; i++) {
      sum += p[i] * dot(b[i], p);
    }
    return sum;
  }

  private static double dot(double[] row, double[] p) {
    double sum = 0;
    for (int j = 0; j < row.length; j++) {
      sum += row[j] * p[j];
    }
    return sum;
  }
}
