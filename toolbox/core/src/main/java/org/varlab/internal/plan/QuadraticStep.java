package org.varlab.internal.plan;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/**
 * Minimises a quadratic of a few variables within a box and many linear limits. Limits are steep
 * quadratic penalties, so where they conflict the step is the one that breaks them least. Newton's
 * method with an exact line search ends on such a function. Scratch space for one thread.
 */
final class QuadraticStep {
  private static final double LIMIT_WEIGHT = 1e10;
  private static final double BOX_WEIGHT = 1e12;
  private static final double LEAST_SHIFT = 1e-7;
  private static final int MOST_ROUNDS = 40;
  private static final int HALVINGS = 48;

  /** The limit {@code value + slope · step <= 0}. */
  @SuppressWarnings("ArrayRecordComponent")
  record Row(double value, double[] slope, double weight) {
    /** A limit of any scale; a steep one would swamp the curvature in rounding. */
    static Row limit(double value, double[] slope) {
      return new Row(value, slope, LIMIT_WEIGHT / Math.max(1, dot(slope, slope)));
    }

    double at(double[] step) {
      return value + dot(slope, step);
    }
  }

  private final int size;
  private final double[][] axes;
  private final DMatrixRMaj curvature;
  private final DMatrixRMaj factor;
  private final CholeskyDecompositionInner_DDRM cholesky =
      new CholeskyDecompositionInner_DDRM(true);
  private double[] gradient = {};

  QuadraticStep(int size) {
    this.size = size;
    curvature = new DMatrixRMaj(size, size);
    factor = new DMatrixRMaj(size, size);
    axes = new double[2 * size][size];
    for (int i = 0; i < size; i++) {
      axes[2 * i][i] = 1;
      axes[2 * i + 1][i] = -1;
    }
  }

  /** Takes a finite quadratic, and says if it was convex. If not, its diagonal is raised. */
  boolean model(double[] slopes, double[][] secondSlopes) {
    double scale = Double.MIN_NORMAL;
    for (int i = 0; i < size; i++) {
      scale = Math.max(scale, Math.max(Math.abs(slopes[i]), Math.abs(secondSlopes[i][i])));
    }
    gradient = new double[size];
    for (int i = 0; i < size; i++) {
      gradient[i] = slopes[i] / scale;
      for (int j = 0; j < size; j++) {
        curvature.set(i, j, secondSlopes[i][j] / scale);
      }
    }
    for (double shift = LEAST_SHIFT; Double.isFinite(shift); shift *= 10) {
      for (int i = 0; i < size; i++) {
        curvature.add(i, i, shift);
      }
      factor.setTo(curvature);
      if (cholesky.decompose(factor)) {
        return shift < 1e3 * LEAST_SHIFT;
      }
    }
    return false;
  }

  double[] solve(double[] lowest, double[] highest, List<Row> limits) {
    List<Row> rows = new ArrayList<>(limits);
    for (int i = 0; i < size; i++) {
      rows.add(new Row(-highest[i], axes[2 * i], BOX_WEIGHT));
      rows.add(new Row(lowest[i], axes[2 * i + 1], BOX_WEIGHT));
    }
    double[] step = new double[size];
    boolean settled = false;
    for (int round = 0; round < MOST_ROUNDS && !settled; round++) {
      settled = advance(step, newtonDirection(step, rows), rows);
    }
    for (int i = 0; i < size; i++) {
      step[i] = Math.min(highest[i], Math.max(lowest[i], step[i]));
    }
    return step;
  }

  static double dot(double[] one, double[] other) {
    double sum = 0;
    for (int i = 0; i < one.length; i++) {
      sum += one[i] * other[i];
    }
    return sum;
  }

  private double[] newtonDirection(double[] step, List<Row> rows) {
    factor.setTo(curvature);
    double[] direction = curved(step);
    for (int i = 0; i < size; i++) {
      direction[i] = -direction[i] - gradient[i];
    }
    for (Row row : rows) {
      double excess = row.at(step);
      for (int i = 0; excess > 0 && i < size; i++) {
        direction[i] -= row.weight * excess * row.slope[i];
        for (int j = 0; j < size; j++) {
          factor.add(i, j, row.weight * row.slope[i] * row.slope[j]);
        }
      }
    }
    if (!cholesky.decompose(factor)) {
      return new double[size];
    }
    TriangularSolver_DDRM.solveL(factor.data, direction, size);
    TriangularSolver_DDRM.solveTranL(factor.data, direction, size);
    return direction;
  }

  /** Moves to the least value on the way, and says whether no limit came into play or left it. */
  private boolean advance(double[] step, double[] direction, List<Row> rows) {
    // The slope along the way is constant + rate * length, plus the rows that change sides.
    double constant = dot(gradient, direction) + dot(curved(step), direction);
    double rate = dot(curved(direction), direction);
    List<double[]> changing = new ArrayList<>();
    for (Row row : rows) {
      double from = row.at(step);
      double rise = dot(row.slope, direction);
      if ((from > 0) != (from + rise > 0)) {
        changing.add(new double[] {from, rise, row.weight});
      } else if (from > 0) {
        constant += row.weight * from * rise;
        rate += row.weight * rise * rise;
      }
    }
    double shortest = 0;
    double length = 1;
    for (int halving = 0; halving < HALVINGS && !changing.isEmpty(); halving++) {
      double middle = (shortest + length) / 2;
      double slope = constant + rate * middle;
      for (double[] row : changing) {
        slope += row[2] * Math.max(0, row[0] + row[1] * middle) * row[1];
      }
      shortest = slope < 0 ? middle : shortest;
      length = slope < 0 ? length : middle;
    }
    for (int i = 0; i < size; i++) {
      step[i] += length * direction[i];
    }
    return changing.isEmpty();
  }

  private double[] curved(double[] vector) {
    double[] product = new double[size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        product[i] += curvature.get(i, j) * vector[j];
      }
    }
    return product;
  }
}
