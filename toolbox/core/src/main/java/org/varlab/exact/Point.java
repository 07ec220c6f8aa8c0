package org.varlab.exact;

import java.util.Arrays;

/** The values of a program's variables, with the sine and cosine of each angle worked out once. */
final class Point {
  private double[] values;
  private double[] cosines;
  private double[] sines;

  Point(int capacity) {
    values = new double[capacity];
    cosines = new double[capacity];
    sines = new double[capacity];
  }

  void set(int variable, double value, boolean isAngle) {
    if (variable >= values.length) {
      values = Arrays.copyOf(values, 2 * variable + 1);
      cosines = Arrays.copyOf(cosines, values.length);
      sines = Arrays.copyOf(sines, values.length);
    }
    values[variable] = value;
    if (isAngle) {
      cosines[variable] = StrictMath.cos(value);
      sines[variable] = StrictMath.sin(value);
    }
  }

  double value(int variable) {
    return values[variable];
  }

  double cos(int variable) {
    return cosines[variable];
  }

  double sin(int variable) {
    return sines[variable];
  }
}
