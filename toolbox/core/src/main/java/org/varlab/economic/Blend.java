package org.varlab.economic;

import java.util.List;
import org.varlab.economic.ThermalUnit.EmissionCurve;
import org.varlab.economic.ThermalUnit.FuelCost;

/** A weighted sum of cost, emission and loss. No weight is negative. */
record Blend(double cost, double emission, double loss) {
  static final Blend NOTHING = new Blend(0, 0, 0);

  Blend plus(String objective, double weight) {
    return new Blend(
        cost + (objective.equals(EconomicDispatch.COST) ? weight : 0),
        emission + (objective.equals(EconomicDispatch.EMISSION) ? weight : 0),
        loss + (objective.equals(EconomicDispatch.LOSS) ? weight : 0));
  }

  double value(List<ThermalUnit> units, Balance balance, double[] p) {
    double sum = loss == 0 ? 0 : loss * balance.loss(p);
    for (int i = 0; i < p.length; i++) {
      sum += value(units.get(i), p[i]);
    }
    return sum;
  }

  /** One unit's own part, which leaves out the loss. */
  double value(ThermalUnit unit, double mw) {
    return (cost == 0 ? 0 : cost * unit.costAt(mw))
        + (emission == 0 ? 0 : emission * unit.emissionAt(mw));
  }

  /** Its derivative; at a valve point, that of a rise in output. */
  double slope(ThermalUnit unit, double mw) {
    FuelCost fuel = unit.cost();
    EmissionCurve curve = unit.emission();
    double slope =
        cost * (fuel.b() + 2 * fuel.c() * mw)
            + emission * (curve.beta() + 2 * curve.gamma() * mw)
            + curve.delta() * exponential(curve, mw);
    if (ripples(unit)) {
      double angle = Math.abs(fuel.f()) * (mw + Balance.TOLERANCE - unit.minMw());
      slope += cost * Math.abs(fuel.e() * fuel.f()) * StrictMath.cos(angle % Math.PI);
    }
    return slope;
  }

  /** Its second derivative without the ripple. It only rises or only falls with the output. */
  double curvature(ThermalUnit unit, double mw) {
    EmissionCurve curve = unit.emission();
    return 2 * (cost * unit.cost().c() + emission * curve.gamma())
        + curve.delta() * curve.delta() * exponential(curve, mw);
  }

  boolean ripples(ThermalUnit unit) {
    return cost != 0 && unit.cost().hasValvePoints();
  }

  private double exponential(EmissionCurve curve, double mw) {
    return emission == 0 || curve.eta() == 0
        ? 0
        : emission * curve.eta() * StrictMath.exp(curve.delta() * mw);
  }
}
