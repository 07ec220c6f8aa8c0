package org.varlab.exact;

import java.util.List;
import org.varlab.search.Variable;

/** The ranges within which one solve may set the variables. Immutable. */
final class Box {
  private final double[] lower;
  private final double[] upper;

  private Box(double[] lower, double[] upper) {
    this.lower = lower;
    this.upper = upper;
  }

  static Box of(List<Variable> variables) {
    return new Box(
        variables.stream().mapToDouble(Variable::lower).toArray(),
        variables.stream().mapToDouble(Variable::upper).toArray());
  }

  double lower(int i) {
    return lower[i];
  }

  double upper(int i) {
    return upper[i];
  }

  boolean isFixed(int i) {
    return lower[i] == upper[i];
  }

  Box withFixed(int i, double value) {
    Box box = new Box(lower.clone(), upper.clone());
    box.lower[i] = value;
    box.upper[i] = value;
    return box;
  }

  /** The part of the box within a share of each range's width from a point inside it. */
  Box around(double[] centre, double share) {
    Box box = new Box(lower.clone(), upper.clone());
    for (int i = 0; i < centre.length; i++) {
      box.lower[i] = Math.max(lower[i], centre[i] - share * (upper[i] - lower[i]));
      box.upper[i] = Math.min(upper[i], centre[i] + share * (upper[i] - lower[i]));
    }
    return box;
  }

  double[] clip(double[] point) {
    double[] clipped = new double[point.length];
    for (int i = 0; i < point.length; i++) {
      clipped[i] = Math.max(lower[i], Math.min(upper[i], point[i]));
    }
    return clipped;
  }
}
