package org.varlab.exact;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.varlab.internal.numeric.NewtonSystem;
import org.varlab.search.Candidate;

/**
 * Minimises an aim that has parts with no equations. Each step solves the program with a {@link
 * Surrogate} for those parts, within a region where it has proved reliable. On a problem of lambdas
 * alone this is sequential quadratic programming.
 */
final class TrustRegion {
  private static final int MOST_STEPS = 300;
  private static final double SMALLEST_RADIUS = 1e-9;

  /** A slope of the scaled objective that the errors of differences do not explain. */
  private static final double KINK = 1e-2;

  private final KnownStructure known;
  private final ScalarObjective aim;
  private final Box box;
  private final double weight;

  TrustRegion(KnownStructure known, ScalarObjective aim, Box box, double weight) {
    this.known = known;
    this.aim = aim;
    this.box = box;
    this.weight = weight;
  }

  Outcome descend(double[] start) {
    Candidate first = known.budget.evaluate(start);
    Outcome here = new Outcome(first, aim.score(first), false, Sensitivities.none(start.length));
    if (first.isFailed()) {
      return here;
    }
    Surrogate surrogate = new Surrogate(known, box, first, weight > 0);
    double negligible = (known.parts == null ? 1e-12 : 1e-7) * Math.max(weight, 1e-2);
    double radius = 0.25;
    double price = 0;
    for (int count = 0; count < MOST_STEPS; count++) {
      Box region = box.around(here.point(), radius);
      Formulation program =
          new Formulation(
              known,
              aim,
              region,
              here.point(),
              Formulation.Terms.soft(weight, Formulation.CENTRAL),
              surrogate);
      Outcome there = program.solve();
      double[] step = surrogate.stepTo(there.point());
      double length = NewtonSystem.largest(step);
      if (!there.plain().isFailed()) {
        // Limits are priced no higher than need be: a high price rejects steps along a curved one.
        double needed = Math.min(Formulation.penalty(weight), 1.5 * program.highestPrice() + 1e-3);
        price = Math.max(needed, (price + needed) / 2);
        double[] figures = surrogate.figures(there.plain());
        double[] predicted = predicted(surrogate, step, figures);
        double network = networkViolation(there.plain(), figures, surrogate);
        double now =
            merit(
                surrogate,
                surrogate.figures(),
                networkViolation(here.plain(), surrogate.figures(), surrogate),
                price);
        double promised = now - merit(surrogate, predicted, network, price) - surrogate.bend(step);
        double gained = now - merit(surrogate, figures, network, price);
        if (there.converged() && promised < negligible) {
          // If the planes still slope, it was a kink that shrank the region to nothing.
          Outcome end = there.or(here).pricedBy(there);
          return radius < 1e-3 && promised > KINK * weight * radius && weight > 0
              ? end.unsettled()
              : end;
        }
        if (gained > 0 && gained > 0.01 * promised) {
          surrogate.moveTo(there.point(), figures, program.surrogateMultipliers());
          here = there;
          radius = gained > 0.5 * promised ? Math.min(1, Math.max(radius, 2.5 * length)) : radius;
          continue;
        }
      }
      radius = Math.min(radius, length) / 3;
      if (!(radius > SMALLEST_RADIUS)) {
        return there.or(here).unsettled();
      }
    }
    return here.unsettled();
  }

  /** What the program expected: the truth where it has equations, else the tangent planes. */
  private double[] predicted(Surrogate surrogate, double[] step, double[] truth) {
    List<String> names = known.problem.objectives();
    double[] predicted = new double[truth.length];
    Arrays.setAll(
        predicted,
        k ->
            k < names.size() && known.hasEquations(names.get(k), aim)
                ? truth[k]
                : surrogate.predict(k, step));
    return predicted;
  }

  /** The part of a candidate's violation that its lambda constraints do not account for. */
  private double networkViolation(Candidate candidate, double[] figures, Surrogate surrogate) {
    double violation = known.parts == null ? 0 : candidate.violation();
    for (int k = known.typical.length; k < figures.length; k++) {
      violation -= Math.max(0, figures[k]) * surrogate.size(k);
    }
    return Math.max(0, violation);
  }

  /** The program's objective, for given figures and a given price of breaking limits. */
  private double merit(
      Surrogate surrogate, double[] figures, double networkViolation, double price) {
    double[] objectives = new double[known.typical.length];
    Arrays.setAll(objectives, k -> figures[k] * known.typical[k]);
    double broken = 0;
    for (int k = objectives.length; k < figures.length; k++) {
      broken += Math.max(0, figures[k] + surrogate.margin(k));
    }
    for (Map.Entry<String, Double> cap : aim.form().caps().entrySet()) {
      int k = aim.indexOf(cap.getKey());
      broken += Math.max(0, figures[k] - cap.getValue() / known.typical[k]);
    }
    return weight * Formulation.SIZE * aim.value(objectives) / known.spread(aim)
        + price * (broken + networkViolation);
  }
}
