package org.varlab.operations;

import java.util.function.DoublePredicate;
import org.varlab.economic.ThermalUnit;

/** What an hour of running adds to the objective: a convex, weighted sum of fuel and emission. */
record RunningCost(ThermalUnit unit, double costWeight, double emissionWeight) {
  private static final int HALVINGS = 64;

  /** The fuel alone, without any valve-point term. */
  double fuel(double mw) {
    return unit.cost().a() + unit.cost().b() * mw + unit.cost().c() * mw * mw;
  }

  double at(double mw) {
    return costWeight * fuel(mw) + emissionWeight * unit.emissionAt(mw);
  }

  /** The marginal cost. */
  double slope(double mw) {
    ThermalUnit.EmissionCurve e = unit.emission();
    double emitted =
        e.beta() + 2 * e.gamma() * mw + e.eta() * e.delta() * StrictMath.exp(e.delta() * mw);
    return costWeight * (unit.cost().b() + 2 * unit.cost().c() * mw) + emissionWeight * emitted;
  }

  /** The largest output whose marginal cost is at most the price, or else the minimum. */
  double outputAt(double price) {
    return slope(unit.maxMw()) <= price
        ? unit.maxMw()
        : bracket(unit.minMw(), unit.maxMw(), mw -> slope(mw) <= price)[0];
  }

  /** The two neighbouring values between which a condition ceases to hold. */
  static double[] bracket(double from, double to, DoublePredicate holds) {
    double[] ends = {from, to};
    for (int i = 0; i < HALVINGS; i++) {
      double middle = (ends[0] + ends[1]) / 2;
      ends[holds.test(middle) ? 0 : 1] = middle;
    }
    return ends;
  }
}
