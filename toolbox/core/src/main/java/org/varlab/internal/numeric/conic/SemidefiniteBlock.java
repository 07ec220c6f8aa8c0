package org.varlab.internal.numeric.conic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * One semidefinite constraint F(x) = F₀ + Σ xᵢFᵢ during a solve: its slack matrix S, which tends to
 * F(x), its multiplier Z, and their steps in the direction of Helmberg, Kojima and Monteiro.
 */
final class SemidefiniteBlock {
  private static final double BACKTRACK = 0.9;

  private record Entry(int row, int column, double coefficient) {}

  final int size;

  /** The variables that it holds, ascending. */
  final int[] variables;

  /** What the constraint was divided by, so that its largest coefficient is 1. */
  private final double scale;

  private final int[] firstEntry;
  private final int[] rowOf;
  private final int[] columnOf;
  private final double[] coefficientOf;
  private final double[] constant;
  private final double[] slack;
  private final double[] dual;
  private final double[] inverse;
  private final double[] slackStep;
  private final double[] dualStep;
  private final double[] product;
  private final double[] change;
  private final double[] scratch;

  SemidefiniteBlock(Affine[][] lowerTriangle) {
    size = lowerTriangle.length;
    constant = new double[size * size];
    Map<Integer, List<Entry>> byVariable = new TreeMap<>();
    double largest = 0;
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        Affine entry = lowerTriangle[Math.max(i, j)][Math.min(i, j)];
        constant[i * size + j] = entry.constant;
        largest = Math.max(largest, Math.max(entry.largestCoefficient(), Math.abs(entry.constant)));
        for (int k = 0; k < entry.variables.length; k++) {
          byVariable
              .computeIfAbsent(entry.variables[k], variable -> new ArrayList<>())
              .add(new Entry(i, j, entry.coefficients[k]));
        }
      }
    }
    scale = largest > 0 ? largest : 1;
    Arrays.setAll(constant, k -> constant[k] / scale);
    variables = byVariable.keySet().stream().mapToInt(Integer::intValue).toArray();
    firstEntry = new int[variables.length + 1];
    List<Entry> entries = new ArrayList<>();
    int next = 0;
    for (List<Entry> own : byVariable.values()) {
      entries.addAll(own);
      firstEntry[++next] = entries.size();
    }
    rowOf = entries.stream().mapToInt(Entry::row).toArray();
    columnOf = entries.stream().mapToInt(Entry::column).toArray();
    coefficientOf = entries.stream().mapToDouble(entry -> entry.coefficient() / scale).toArray();
    slack = new double[constant.length];
    dual = slack.clone();
    inverse = slack.clone();
    slackStep = slack.clone();
    dualStep = slack.clone();
    product = slack.clone();
    change = slack.clone();
    scratch = slack.clone();
  }

  void start(double firstSlack, double firstDual) {
    for (int i = 0; i < size; i++) {
      slack[i * size + i] = firstSlack;
      dual[i * size + i] = firstDual;
    }
  }

  /** The inner product of S and Z after steps of these lengths. */
  double gap(double primalLength, double dualLength) {
    double sum = 0;
    for (int k = 0; k < slack.length; k++) {
      sum += (slack[k] + primalLength * slackStep[k]) * (dual[k] + dualLength * dualStep[k]);
    }
    return sum;
  }

  /** Subtracts from a gradient that of the inner product of F(x) and Z, or Z after a full step. */
  void subtractForce(boolean afterStep, double[] gradient) {
    for (int v = 0; v < variables.length; v++) {
      double sum = 0;
      for (int e = firstEntry[v]; e < firstEntry[v + 1]; e++) {
        int k = rowOf[e] * size + columnOf[e];
        sum += coefficientOf[e] * (afterStep ? dual[k] + dualStep[k] : dual[k]);
      }
      gradient[variables[v]] -= sum;
    }
  }

  /** The inner product of F₀ and Z. */
  double constantForce() {
    double sum = 0;
    for (int k = 0; k < dual.length; k++) {
      sum += constant[k] * dual[k];
    }
    return sum;
  }

  /** The multiplier's trace, for the constraint as it was given. */
  double multiplier() {
    return dualTrace() / scale;
  }

  double dualTrace() {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += dual[i * size + i];
    }
    return sum;
  }

  /** Prepares S⁻¹; false unless both S and Z are definite. */
  boolean factor() {
    System.arraycopy(dual, 0, scratch, 0, dual.length);
    if (!Dense.cholesky(size, scratch)) {
      return false;
    }
    System.arraycopy(slack, 0, scratch, 0, slack.length);
    if (!Dense.cholesky(size, scratch)) {
      return false;
    }
    Dense.invert(size, scratch, inverse);
    return true;
  }

  /** Writes tr(Fᵢ S⁻¹ Fⱼ Z) for each j ≤ i from {@code next} on, and returns where it ended. */
  int writeCurvature(double[] entries, int next) {
    for (int i = 0; i < variables.length; i++) {
      for (int j = 0; j <= i; j++) {
        double sum = 0;
        for (int e = firstEntry[i]; e < firstEntry[i + 1]; e++) {
          int inInverse = columnOf[e] * size;
          int inDual = rowOf[e] * size;
          double inner = 0;
          for (int f = firstEntry[j]; f < firstEntry[j + 1]; f++) {
            inner += coefficientOf[f] * inverse[inInverse + rowOf[f]] * dual[inDual + columnOf[f]];
          }
          sum += coefficientOf[e] * inner;
        }
        entries[next++] = sum;
      }
    }
    return next;
  }

  /**
   * Sets the steps that would lead to S Z = {@code target} times the identity if x stayed.
   *
   * @param correct whether to allow for the product of the steps so far, as Mehrotra does
   */
  void aim(double[] x, double target, boolean correct) {
    Arrays.fill(product, 0);
    if (correct) {
      Dense.addProduct(size, slackStep, dualStep, product);
    }
    for (int k = 0; k < slack.length; k++) {
      slackStep[k] = constant[k] - slack[k];
      dualStep[k] = target * inverse[k] - dual[k];
    }
    addLinearPart(x, slackStep);
    Dense.addProduct(size, slackStep, dual, product);
    Dense.subtractSymmetricProduct(size, inverse, product, dualStep, scratch);
  }

  /** Adds to both steps what a further step of x brings. */
  void follow(double[] step) {
    Arrays.fill(change, 0);
    addLinearPart(step, change);
    for (int k = 0; k < change.length; k++) {
      slackStep[k] += change[k];
    }
    Arrays.fill(product, 0);
    Dense.addProduct(size, change, dual, product);
    Dense.subtractSymmetricProduct(size, inverse, product, dualStep, scratch);
  }

  double primalLength(double longest) {
    return lengthWithinCone(slack, slackStep, longest);
  }

  double dualLength(double longest) {
    return lengthWithinCone(dual, dualStep, longest);
  }

  void move(double primalLength, double dualLength) {
    for (int k = 0; k < slack.length; k++) {
      slack[k] += primalLength * slackStep[k];
      dual[k] += dualLength * dualStep[k];
    }
  }

  private double lengthWithinCone(double[] matrix, double[] step, double longest) {
    for (double length = longest; length > 1e-8; length *= BACKTRACK) {
      for (int k = 0; k < matrix.length; k++) {
        scratch[k] = matrix[k] + length * step[k];
      }
      if (Dense.cholesky(size, scratch)) {
        return length;
      }
    }
    return 0;
  }

  private void addLinearPart(double[] x, double[] matrix) {
    for (int v = 0; v < variables.length; v++) {
      for (int e = firstEntry[v]; e < firstEntry[v + 1]; e++) {
        matrix[rowOf[e] * size + columnOf[e]] += coefficientOf[e] * x[variables[v]];
      }
    }
  }
}
