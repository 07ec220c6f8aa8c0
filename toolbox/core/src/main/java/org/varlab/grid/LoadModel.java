package org.varlab.grid;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.varlab.BadInputException;

/**
 * How a load depends on its voltage V, in p.u. It draws its nominal power times Z·V² + I·V + P·Vⁿ,
 * where the shares Z, I and P sum to 1. Every model therefore draws the nominal power at 1 p.u.
 *
 * <pre>{@code
 * Network feeder = Cases.load("case33bw").withLoadModel(LoadModel.zip(0.4, 0.3, 0.3));
 * }</pre>
 *
 * @param impedanceShare Z, the share that behaves as a constant impedance
 * @param currentShare I, the share that draws a constant current
 * @param activeExponent n for the active power; 0 in a ZIP model
 * @param reactiveExponent n for the reactive power; 0 in a ZIP model
 * @since 1.2.0
 */
public record LoadModel(
    double impedanceShare, double currentShare, double activeExponent, double reactiveExponent) {
  /** The load that draws the same power at every voltage. Every bus has it until it is changed. */
  public static final LoadModel CONSTANT_POWER = new LoadModel(0, 0, 0, 0);

  private static final double ROUNDING = 1e-6;

  /**
   * Checks the numbers.
   *
   * @throws BadInputException if one is not finite
   */
  public LoadModel {
    if (!Double.isFinite(impedanceShare + currentShare + activeExponent + reactiveExponent)) {
      throw new BadInputException("The shares and exponents of a load must be finite numbers.");
    }
  }

  /**
   * The ZIP model, by its shares of constant impedance, constant current and constant power. A
   * share may be negative, as those fitted to measurements often are.
   *
   * @throws BadInputException unless the shares sum to 1
   */
  public static LoadModel zip(double impedance, double current, double power) {
    double sum = impedance + current + power;
    if (!(Math.abs(sum - 1) <= ROUNDING)) {
      throw new BadInputException(
          "The shares Z, I and P of a load must sum to 1, as 0.4, 0.3 and 0.3 do. These sum to %s."
              .formatted(Double.isFinite(sum) ? listed(sum) : sum));
    }
    return new LoadModel(impedance, current, 0, 0);
  }

  /**
   * The exponential model, which draws P·V^np and Q·V^nq.
   *
   * @throws BadInputException if an exponent is not finite
   */
  public static LoadModel exponential(double np, double nq) {
    return new LoadModel(0, 0, np, nq);
  }

  /** P, the share that is neither an impedance nor a current. */
  public double powerShare() {
    return 1 - impedanceShare - currentShare;
  }

  /** Whether the load is the same at every voltage. */
  public boolean isConstantPower() {
    return impedanceShare == 0 && currentShare == 0 && isZip();
  }

  /** Whether both exponents are 0. */
  public boolean isZip() {
    return activeExponent == 0 && reactiveExponent == 0;
  }

  /** The factor on the nominal active power at a voltage in p.u. */
  public double activeFactor(double vm) {
    return factor(vm, activeExponent);
  }

  /** The factor on the nominal reactive power at a voltage in p.u. */
  public double reactiveFactor(double vm) {
    return factor(vm, reactiveExponent);
  }

  /** The derivative of {@link #activeFactor} by the voltage. */
  public double activeSlope(double vm) {
    return slope(vm, activeExponent);
  }

  /** The derivative of {@link #reactiveFactor} by the voltage. */
  public double reactiveSlope(double vm) {
    return slope(vm, reactiveExponent);
  }

  @Override
  public String toString() {
    if (isConstantPower()) {
      return "constant power";
    }
    String shares = "ZIP " + listed(impedanceShare, currentShare, powerShare());
    String exponents = "exponents " + listed(activeExponent, reactiveExponent);
    if (isZip()) {
      return shares;
    }
    return impedanceShare == 0 && currentShare == 0 ? exponents : shares + " with " + exponents;
  }

  private double factor(double vm, double exponent) {
    double zip = 1 + (vm - 1) * (impedanceShare * (vm + 1) + currentShare);
    return exponent == 0 ? zip : zip + powerShare() * (StrictMath.pow(vm, exponent) - 1);
  }

  private double slope(double vm, double exponent) {
    double zip = 2 * impedanceShare * vm + currentShare;
    return exponent == 0 ? zip : zip + powerShare() * exponent * StrictMath.pow(vm, exponent - 1);
  }

  private static String listed(double... numbers) {
    return Arrays.stream(numbers)
        .mapToObj(
            x -> BigDecimal.valueOf(Math.round(x * 1e6), 6).stripTrailingZeros().toPlainString())
        .collect(Collectors.joining(", "));
  }
}
