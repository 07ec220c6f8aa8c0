package org.varlab.internal.numeric;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import org.apache.commons.numbers.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * A coefficient times whole powers of variables and, optionally, a sinusoid of the difference of
 * two angles. Every equation and limit of a network is a sum of such terms, so no formulation need
 * differentiate. Immutable.
 */
public final class Monomial {
  /** Stands for a variable that is absent: a factor of 1, or an angle of 0. */
  public static final int NONE = -1;

  /** Room enough to differentiate a term of up to seven variables. */
  static final int SCRATCH = 24;

  private static final int[] EMPTY = {};
  private static final int[] FIRST_POWER = {1};

  final int[] variables;
  final int[] powers;
  final int[] angles;
  final double cosine;
  final double sine;

  /** If there is one, it takes the place of the first variable's power. */
  final @Nullable Curve curve;

  private Monomial(
      int[] variables,
      int[] powers,
      int[] angles,
      double cosine,
      double sine,
      @Nullable Curve curve) {
    this.curve = curve;
    this.variables = variables;
    this.powers = powers;
    this.angles = angles;
    this.cosine = cosine;
    this.sine = sine;
  }

  public static Monomial constant(double value) {
    return new Monomial(EMPTY, EMPTY, EMPTY, value, 0, null);
  }

  public static Monomial linear(double coefficient, int variable) {
    return variable == NONE
        ? constant(coefficient)
        : new Monomial(new int[] {variable}, FIRST_POWER, EMPTY, coefficient, 0, null);
  }

  /** Any smooth function of one variable, by which it must not be multiplied again. */
  public static Monomial of(Curve curve, int variable) {
    return new Monomial(new int[] {variable}, new int[] {0}, EMPTY, 1, 0, curve);
  }

  /** The real part of {@code coefficient * exp(j (angle - minusAngle))}. */
  public static Monomial wave(Complex coefficient, int angle, int minusAngle) {
    if (angle == minusAngle) {
      return constant(coefficient.getReal());
    }
    int[] angles = minusAngle == NONE ? new int[] {angle} : new int[] {angle, minusAngle};
    return new Monomial(
        EMPTY, EMPTY, angles, coefficient.getReal(), -coefficient.getImaginary(), null);
  }

  public Monomial times(int variable, int power) {
    if (variable == NONE || power == 0) {
      return this;
    }
    int at = 0;
    while (at < variables.length && variables[at] != variable) {
      at++;
    }
    int[] moreVariables = Arrays.copyOf(variables, Math.max(at + 1, variables.length));
    int[] morePowers = Arrays.copyOf(powers, moreVariables.length);
    moreVariables[at] = variable;
    morePowers[at] += power;
    return new Monomial(moreVariables, morePowers, angles, cosine, sine, curve);
  }

  public Monomial scaled(double factor) {
    return new Monomial(variables, powers, angles, cosine * factor, sine * factor, curve);
  }

  public boolean isZero() {
    return cosine == 0 && sine == 0;
  }

  public double value(ProgramPoint point) {
    double product = angles.length == 0 ? cosine : sinusoid(point, cosine, sine);
    for (int i = 0; i < variables.length; i++) {
      product *= power(point.value(variables[i]), powers[i]);
    }
    return curve == null
        ? product
        : product * curve.value().applyAsDouble(point.value(variables[0]));
  }

  /** Where {@link #differentiate} adds each derivative, in the order in which it finds them. */
  public int[] places(IntUnaryOperator first, IntBinaryOperator second) {
    int count = variables.length + angles.length;
    if (isLinear()) {
      return new int[] {first.applyAsInt(variables[0])};
    }
    int[] places = new int[count * (count + 3) / 2];
    int next = 0;
    for (int a = 0; a < count; a++) {
      places[next++] = first.applyAsInt(argument(a));
      for (int b = 0; b <= a; b++) {
        places[next++] = second.applyAsInt(argument(a), argument(b));
      }
    }
    return places;
  }

  /**
   * Adds the gradient to {@code first}, and {@code weight} times the Hessian to {@code second}.
   *
   * @param scratch room for three numbers for each factor
   */
  public void differentiate(
      ProgramPoint point,
      double weight,
      int[] places,
      double[] first,
      double[] second,
      double[] scratch) {
    if (isLinear()) {
      first[places[0]] += cosine;
      return;
    }
    int last = variables.length;
    for (int i = 0; i < last; i++) {
      double x = point.value(variables[i]);
      int p = powers[i];
      Curve own = i == 0 ? curve : null;
      scratch[3 * i] = own == null ? power(x, p) : own.value().applyAsDouble(x);
      scratch[3 * i + 1] = own == null ? slope(x, p) : own.slope().applyAsDouble(x);
      scratch[3 * i + 2] = own == null ? curvature(x, p) : own.curvature().applyAsDouble(x);
    }
    scratch[3 * last] = angles.length == 0 ? cosine : sinusoid(point, cosine, sine);
    scratch[3 * last + 1] = angles.length == 0 ? 0 : sinusoid(point, sine, -cosine);
    scratch[3 * last + 2] = -scratch[3 * last];
    int next = 0;
    for (int a = 0; a < last + angles.length; a++) {
      int factor = Math.min(a, last);
      double sign = a > last ? -1 : 1;
      first[places[next++]] += sign * product(scratch, factor, NONE);
      for (int b = 0; b <= a; b++) {
        second[places[next++]] +=
            (b > last ? -sign : sign) * weight * product(scratch, factor, Math.min(b, last));
      }
    }
  }

  /** The product of all factors, with factors {@code a} and {@code b} differentiated. */
  private double product(double[] factors, int a, int b) {
    double product = 1;
    for (int i = 0; i <= variables.length; i++) {
      product *= factors[3 * i + (i == a ? 1 : 0) + (i == b ? 1 : 0)];
    }
    return product;
  }

  private boolean isLinear() {
    return angles.length == 0 && variables.length == 1 && powers[0] == 1;
  }

  private int argument(int index) {
    return index < variables.length ? variables[index] : angles[index - variables.length];
  }

  private double sinusoid(ProgramPoint point, double ofCosine, double ofSine) {
    return angles.length == 1
        ? ofCosine * point.cos(angles[0]) + ofSine * point.sin(angles[0])
        : point.wave(ofCosine, ofSine, angles[0], angles[1]);
  }

  static double slope(double x, int exponent) {
    return exponent == 0 ? 0 : exponent * power(x, exponent - 1);
  }

  static double curvature(double x, int exponent) {
    return exponent == 0 || exponent == 1 ? 0 : exponent * (exponent - 1) * power(x, exponent - 2);
  }

  static double power(double x, int exponent) {
    if (exponent == 1) {
      return x;
    }
    double product = 1;
    for (int i = Math.abs(exponent); i > 0; i--) {
      product *= x;
    }
    return exponent < 0 ? 1 / product : product;
  }
}
