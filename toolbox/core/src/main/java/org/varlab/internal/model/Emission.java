package org.varlab.internal.model;

/** What a unit emits in t/h: 0.01(α + βP + γP²) + ζ·exp(λP), with P in p.u. on 100 MVA. */
public record Emission(double alpha, double beta, double gamma, double zeta, double lambda) {
  private static final double BASE_MW = 100;

  /** The emission at an output in MW. */
  public double value(double mw) {
    double p = mw / BASE_MW;
    return 0.01 * (alpha + (beta + gamma * p) * p) + exponential(mw);
  }

  /** Its derivative by the output in MW. */
  public double slope(double mw) {
    return (0.01 * (beta + 2 * gamma * mw / BASE_MW) + lambda * exponential(mw)) / BASE_MW;
  }

  /** Its second derivative. */
  public double curvature(double mw) {
    return (0.02 * gamma + lambda * lambda * exponential(mw)) / (BASE_MW * BASE_MW);
  }

  private double exponential(double mw) {
    return zeta * StrictMath.exp(lambda * mw / BASE_MW);
  }
}
