package org.varlab.economic;

import java.util.List;

/**
 * Economic dispatch of convex curves. At a price λ each unit runs where its marginal cost times its
 * penalty factor equals λ, or at a limit. The price is adjusted until the outputs meet the demand.
 */
final class LambdaIteration {
  private static final int MOST_STEPS = 200;

  /** Balanced outputs. */
  final double[] outputs;

  /** No balanced outputs within the curves' ranges have a lower value. */
  final double bound;

  /** For each unit, how much the bound gives away because the loss term is not convex. */
  final double[] allowance;

  private final List<ConvexCurve> curves;
  private final Balance balance;
  private final double lossWeight;

  /** Solves for curves within whose ranges the demand can be met. */
  LambdaIteration(
      List<ConvexCurve> curves,
      Balance balance,
      double lossWeight,
      double[] eigenvalues,
      double precision) {
    this.curves = curves;
    this.balance = balance;
    this.lossWeight = lossWeight;
    allowance = new double[curves.size()];
    double[] less = curves.stream().mapToDouble(ConvexCurve::low).toArray();
    double[] more = curves.stream().mapToDouble(ConvexCurve::high).toArray();
    double[] p = less;
    double lambda = 0;
    for (int step = 0; step < MOST_STEPS; step++) {
      double shortfall = -balance.surplus(less);
      double spread = balance.surplus(more) + shortfall;
      if (spread < 1e-10) {
        break;
      }
      // The next price is the average cost of the MW between the two dispatches.
      double start = value(less);
      lambda = (value(more) - start) / spread;
      p = respond(lambda, balance.between(less, more));
      double surplus = balance.surplus(p);
      if (value(p) - lambda * surplus >= start + lambda * shortfall - precision) {
        break;
      }
      less = surplus < 0 ? p : less;
      more = surplus < 0 ? more : p;
    }
    outputs = balance.between(less, more);
    bound = bound(lambda, p, eigenvalues);
  }

  private double value(double[] p) {
    double sum = lossWeight == 0 ? 0 : lossWeight * balance.loss(p);
    for (int i = 0; i < p.length; i++) {
      sum += curves.get(i).at(p[i]);
    }
    return sum;
  }

  /** Moves each unit to its best output at this price. Losses couple them, so it goes round. */
  private double[] respond(double lambda, double[] p) {
    for (int round = 0; round < MOST_STEPS; round++) {
      double moved = 0;
      for (int i = 0; i < p.length; i++) {
        double bend =
            balance.hasLosses() ? Math.max(0, (lambda + lossWeight) * balance.b[i][i]) : 0;
        double next = curves.get(i).cheapest(price(lambda, p, i) + 2 * bend * p[i], bend);
        moved = Math.max(moved, Math.abs(next - p[i]));
        p[i] = next;
      }
      if (!balance.hasLosses() || moved < 1e-8) {
        break;
      }
    }
    return p;
  }

  /** What one more MW from a unit is worth, after the part of it that is lost. */
  private double price(double lambda, double[] p, int unit) {
    return lambda - (lambda + lossWeight) * balance.incrementalLoss(p, unit);
  }

  /**
   * The least of value − λ·surplus over the ranges, which is a lower bound for any λ. The loss is
   * replaced by its tangent at p, bent down where it is not convex, so that the units separate.
   */
  private double bound(double lambda, double[] p, double[] eigenvalues) {
    double weight = lambda + lossWeight;
    double bend =
        Math.min(
            0, Math.min(weight * eigenvalues[0], weight * eigenvalues[eigenvalues.length - 1]));
    double sum = value(p) - lambda * balance.surplus(p);
    for (int i = 0; i < p.length; i++) {
      ConvexCurve curve = curves.get(i);
      double price = price(lambda, p, i);
      double own = curve.curvature() + 2 * bend >= 0 ? bend : 0;
      double move = curve.cheapest(price + 2 * own * p[i], own) - p[i];
      double reach = Math.max(p[i] - curve.low(), curve.high() - p[i]);
      allowance[i] = (own - bend) * reach * reach;
      sum += curve.at(p[i] + move) - curve.at(p[i]) + (own * move - price) * move - allowance[i];
    }
    return sum;
  }
}
