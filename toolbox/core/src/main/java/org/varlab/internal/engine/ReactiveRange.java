package org.varlab.internal.engine;

import org.varlab.grid.Capability;
import org.varlab.grid.Generator;

/**
 * A unit's reactive range where it depends on the active output, by the rules of MATPOWER's optimal
 * power flow: a capability curve narrows it, and a dispatchable load keeps its power factor. The
 * unit's fixed limits hold as well.
 */
public record ReactiveRange(Generator unit, Edge lower, Edge upper) {
  /** The straight line Q = atZero + slope · P, in Mvar and MW. */
  public record Edge(double atZero, double slope) {
    static Edge through(double p1, double q1, double p2, double q2) {
      double slope = (q2 - q1) / (p2 - p1);
      return new Edge(q1 - slope * p1, slope);
    }

    public double at(double mw) {
      return atZero + slope * mw;
    }
  }

  /** The range of any unit; its edges are its fixed limits unless it {@link #slopes}. */
  public static ReactiveRange of(Generator unit) {
    Capability c = unit.capability();
    if (isLoad(unit)) {
      Edge powerFactor = new Edge(0, mvarPerMw(unit));
      return new ReactiveRange(unit, powerFactor, powerFactor);
    }
    return c.lowMw() < c.highMw()
        ? new ReactiveRange(
            unit,
            Edge.through(c.lowMw(), c.qMinAtLow(), c.highMw(), c.qMinAtHigh()),
            Edge.through(c.lowMw(), c.qMaxAtLow(), c.highMw(), c.qMaxAtHigh()))
        : new ReactiveRange(unit, new Edge(unit.qMinMvar(), 0), new Edge(unit.qMaxMvar(), 0));
  }

  /** Whether a unit is a dispatchable load: it only takes power, and one Q limit or both are 0. */
  public static boolean isLoad(Generator unit) {
    return unit.pMaxMw() == 0
        && unit.pMinMw() < 0
        && (unit.qMinMvar() == 0 || unit.qMaxMvar() == 0)
        && Double.isFinite(mvarPerMw(unit));
  }

  /** A dispatchable load's ratio of Q to P. */
  public static double mvarPerMw(Generator load) {
    return (load.qMinMvar() + load.qMaxMvar()) / load.pMinMw();
  }

  /** Whether a unit's reactive range depends on its output. */
  public static boolean slopes(Generator unit) {
    return isLoad(unit) || unit.capability().isCurve();
  }

  /** The unit with the fixed reactive limits that hold at an output. */
  public static Generator at(Generator unit, double mw) {
    ReactiveRange range = of(unit);
    return slopes(unit) ? unit.withReactiveLimits(range.lowest(mw), range.highest(mw)) : unit;
  }

  public double lowest(double mw) {
    return Math.max(unit.qMinMvar(), lower.at(mw));
  }

  public double highest(double mw) {
    return Math.min(unit.qMaxMvar(), upper.at(mw));
  }

  /** A range of outputs, less its ends where the curve leaves no reactive output at all. */
  public double[] usable(double lowestMw, double highestMw) {
    double[] range = {lowestMw, highestMw};
    if (unit.capability().isCurve() && !isLoad(unit)) {
      cut(range, upper.atZero - lower.atZero, upper.slope - lower.slope);
      cut(range, upper.atZero - unit.qMinMvar(), upper.slope);
      cut(range, unit.qMaxMvar() - lower.atZero, -lower.slope);
    }
    return range;
  }

  /** Keeps the outputs P at which atZero + slope · P is 0 or more. */
  private static void cut(double[] range, double atZero, double slope) {
    if (slope > 0) {
      range[0] = Math.max(range[0], -atZero / slope);
    } else if (slope < 0) {
      range[1] = Math.min(range[1], -atZero / slope);
    }
  }
}
