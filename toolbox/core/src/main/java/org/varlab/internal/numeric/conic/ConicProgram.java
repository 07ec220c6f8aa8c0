package org.varlab.internal.numeric.conic;

import java.util.ArrayList;
import java.util.List;

/**
 * Minimise an affine function, while others are zero and small symmetric matrices of them are
 * positive semidefinite. An inequality is such a matrix of size 1, and a disc one of size 2.
 */
public final class ConicProgram {
  /** A range that the constraints imply. The solver ignores it; the proof of a bound needs it. */
  record Enclosure(double lower, double upper, double guess) {}

  /** A function that is zero, to within {@code slop}. */
  record Equation(Affine function, double slop) {}

  final List<Enclosure> enclosures = new ArrayList<>();
  final List<Equation> equations = new ArrayList<>();
  final List<Affine[][]> matrices = new ArrayList<>();
  Affine objective = Affine.ZERO;

  /** A new variable, which is known to lie in this range wherever the constraints hold. */
  public Affine variable(double lower, double upper, double guess) {
    enclosures.add(new Enclosure(lower, upper, guess));
    return Affine.variable(enclosures.size() - 1);
  }

  /** Adds to the objective. */
  public void minimize(double factor, Affine function) {
    objective = objective.plus(factor, function);
  }

  /** Requires a function to be zero. The bound also covers points at which it is {@code slop}. */
  public void zero(Affine function, double slop) {
    equations.add(new Equation(function, slop));
  }

  /** Keeps a function within a range, of which either end may be infinite. */
  public void within(Affine function, double lower, double upper) {
    if (lower == upper) {
      zero(function.plus(-lower), 0);
      return;
    }
    if (lower > Double.NEGATIVE_INFINITY) {
      nonNegative(function.plus(-lower));
    }
    if (upper < Double.POSITIVE_INFINITY) {
      nonNegative(function.times(-1).plus(upper));
    }
  }

  /** Returns the constraint's number. */
  public int nonNegative(Affine function) {
    return semidefinite(new Affine[][] {{function}});
  }

  /** Requires a² + b² ≤ radius². */
  public void inDisc(Affine a, Affine b, double radius) {
    semidefinite(new Affine[][] {{a.plus(radius)}, {b, a.times(-1).plus(radius)}});
  }

  /** Takes a matrix by the rows of its lower triangle, and returns the constraint's number. */
  public int semidefinite(Affine[][] lowerTriangle) {
    matrices.add(lowerTriangle);
    return matrices.size() - 1;
  }

  /** The same for a Hermitian matrix R + jI, which is semidefinite if [R -I; I R] is. */
  public void semidefinite(Affine[][] real, Affine[][] imaginary) {
    int n = real.length;
    Affine[][] whole = new Affine[2 * n][2 * n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        whole[i][j] = real[i][j];
        whole[n + i][n + j] = real[i][j];
        whole[n + j][i] = imaginary[i][j].times(-1);
        whole[n + i][j] = imaginary[i][j];
      }
    }
    semidefinite(whole);
  }

  /** The largest value of a function over the variables' ranges. */
  public double highest(Affine function) {
    double sum = function.constant;
    for (int k = 0; k < function.variables.length; k++) {
      Enclosure range = enclosures.get(function.variables[k]);
      double slope = function.coefficients[k];
      sum += slope == 0 ? 0 : slope * (slope > 0 ? range.upper() : range.lower());
    }
    return sum;
  }
}
