package org.varlab.economic;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.varlab.economic.ThermalUnit.FuelCost;
import org.varlab.internal.Interrupts;

/**
 * The global optimum of a weighted sum. A subproblem gives each unit a range, and its convex curves
 * give a lower bound. Where a unit lands in a zone or on a ripple, its range is split there. A
 * subproblem is dropped once its bound reaches the best value known. A convex problem needs one.
 */
final class BranchAndBound {
  /** The search ends when the bound is this near to the best value, as a share of that. */
  private static final double GAP = 1e-7;

  private record Subproblem(List<ConvexCurve> curves, double bound, int unit, double splitMw) {}

  private final List<ThermalUnit> units;
  private final Repair repair;
  private final Balance balance;
  private final Blend blend;
  private final double[] eigenvalues;
  private final double size;
  private final PriorityQueue<Subproblem> open =
      new PriorityQueue<>(Comparator.comparingDouble(Subproblem::bound));
  private double[] best;
  private double bestValue;
  private double droppedBound = Double.POSITIVE_INFINITY;
  private long solved;

  /** Searches until the optimum is proven, or about {@code budget} subproblems are solved. */
  BranchAndBound(EconomicDispatch problem, Blend blend, long budget) {
    this.blend = blend;
    units = problem.units();
    repair = problem.repair();
    balance = repair.balance;
    eigenvalues = balance.eigenvalues();
    best = problem.basePoint();
    bestValue = blend.value(units, balance, best);
    size = Math.abs(bestValue);
    visit(
        IntStream.range(0, units.size())
            .mapToObj(i -> ConvexCurve.of(units.get(i), blend, repair.ranges.get(i)))
            .toList());
    while (!isProven() && solved + 2 <= budget) {
      Interrupts.check("The search");
      Subproblem next = open.remove();
      split(next, false);
      split(next, true);
    }
  }

  double[] outputs() {
    return best.clone();
  }

  double lowerBound() {
    return Math.min(
        bestValue, Math.min(droppedBound, open.isEmpty() ? bestValue : open.element().bound));
  }

  long subproblems() {
    return solved;
  }

  /** Whether no subproblem is left that could hold a better dispatch. */
  boolean isProven() {
    return open.isEmpty() || open.element().bound >= bestValue - GAP * size;
  }

  private void visit(List<ConvexCurve> curves) {
    solved++;
    if (balance.surplus(curves.stream().mapToDouble(ConvexCurve::low).toArray()) > Balance.TOLERANCE
        || balance.surplus(curves.stream().mapToDouble(ConvexCurve::high).toArray())
            < -Balance.TOLERANCE) {
      return;
    }
    boolean smooth = curves.stream().allMatch(ConvexCurve.Own.class::isInstance);
    LambdaIteration relaxed =
        new LambdaIteration(
            curves, balance, blend.loss(), eigenvalues, (smooth ? 1e-14 : 1e-10) * size);
    double[] p = relaxed.outputs;
    double[] allowed = repair.of(p);
    double value = blend.value(units, balance, allowed);
    if (value < bestValue) {
      best = allowed;
      bestValue = value;
    }
    Subproblem worst = null;
    double worstError = 0;
    for (int i = 0; i < p.length; i++) {
      ConvexCurve curve = curves.get(i);
      boolean inZone = repair.ranges.get(i).get(repair.nearestRange(i, p[i])).distance(p[i]) > 0;
      double error = inZone ? Double.MAX_VALUE : blend.value(units.get(i), p[i]) - curve.at(p[i]);
      double splitMw = error >= relaxed.allowance[i] ? p[i] : (curve.low() + curve.high()) / 2;
      error = Math.max(error, relaxed.allowance[i]);
      if (error > worstError && splitMw > curve.low() && splitMw < curve.high()) {
        worst = new Subproblem(curves, relaxed.bound, i, splitMw);
        worstError = error;
      }
    }
    if (worst == null || relaxed.bound >= bestValue - GAP * size) {
      droppedBound = Math.min(droppedBound, relaxed.bound);
    } else {
      open.add(worst);
    }
  }

  private void split(Subproblem parent, boolean upper) {
    List<ConvexCurve> curves = new ArrayList<>(parent.curves);
    double mw = parent.splitMw;
    // Each part ends at an allowed output, so a zone at the split falls away.
    DoubleStream ends =
        repair.ranges.get(parent.unit).stream().mapToDouble(range -> range.nearest(mw));
    double end =
        (upper ? ends.filter(x -> x >= mw).min() : ends.filter(x -> x <= mw).max()).orElseThrow();
    for (int i = 0; i < curves.size(); i++) {
      if (i == parent.unit || (upper ? runsHigher(i, parent.unit) : runsHigher(parent.unit, i))) {
        ConvexCurve curve = curves.get(i);
        double low = upper ? Math.max(curve.low(), end) : curve.low();
        double high = upper ? curve.high() : Math.min(curve.high(), end);
        if (low > high) {
          return;
        }
        curves.set(i, low == curve.low() && high == curve.high() ? curve : curve.within(low, high));
      }
    }
    visit(curves);
  }

  /**
   * Whether some optimum runs unit i at least as high as unit j. That is so for twins of which i is
   * nowhere steeper, and it saves trying every order of them.
   */
  private boolean runsHigher(int i, int j) {
    ThermalUnit one = units.get(i);
    ThermalUnit other = units.get(j);
    FuelCost a = one.cost();
    FuelCost b = other.cost();
    if (balance.hasLosses()
        || a.e() != b.e()
        || a.f() != b.f()
        || one.minMw() != other.minMw()
        || !one.emission().equals(other.emission())
        || !repair.ranges.get(i).equals(repair.ranges.get(j))) {
      return false;
    }
    double atLow = a.b() - b.b() + 2 * (a.c() - b.c()) * one.minMw();
    double atHigh = a.b() - b.b() + 2 * (a.c() - b.c()) * Math.min(one.maxMw(), other.maxMw());
    return (atLow == 0 && atHigh == 0) ? i < j : atLow <= 0 && atHigh <= 0;
  }
}
