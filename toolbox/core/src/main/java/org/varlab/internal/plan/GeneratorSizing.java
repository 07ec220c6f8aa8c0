package org.varlab.internal.plan;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.jspecify.annotations.Nullable;
import org.varlab.internal.Tolerance;

/**
 * Sizes a plan's generators where they stand, by sequential quadratic programming in a trust
 * region. A loss is nearly quadratic in the injections, so that takes two or three steps. Where the
 * objective has kinks, or the limits cannot be kept, Nelder and Mead's simplex follows.
 */
final class GeneratorSizing {
  private static final int MOST_STEPS = 12;
  private static final double FINE_SPAN = 0.004;
  private static final double COARSE_SPAN = 0.1;

  /** After a longer step the Hessian is fitted again. */
  private static final double SHORT_STEP = 0.2;

  /** A plan that comes this near to the one to beat is worth a simplex. */
  private static final double PROMISING = 0.1;

  private static final int SIMPLEX_STEPS_EACH = 20;
  private static final int LAST_SIMPLEXES = 40;

  final Outputs outputs;
  private final Trials trials;
  private final boolean smooth;
  private final boolean convexEverywhere;
  private final QuadraticStep quadratic;

  GeneratorSizing(Trials trials, PlanModel model) {
    this.trials = trials;
    outputs = new Outputs(model.encoding);
    smooth = model.isSmooth(trials.search.problem());
    convexEverywhere = outputs.count == model.options.generators;
    quadratic = new QuadraticStep(outputs.count);
  }

  /** The best sizes found. The work stops early once they clearly cannot beat {@code rival}. */
  Trial size(double[] start, Trial rival) {
    Trial sized = descend(start, rival, 1e-8);
    boolean exact = smooth && sized.isFeasible();
    return exact || sized.isFailed() || !sized.isWithin(PROMISING, rival)
        ? sized
        : simplex(sized, COARSE_SPAN / 2, SIMPLEX_STEPS_EACH * outputs.count);
  }

  /** Sizes the answer of a search to its last digits. */
  Trial finish(Trial answer) {
    return finish(answer, LAST_SIMPLEXES);
  }

  /** The same with at most this many simplexes, where evaluations are dear. */
  Trial finish(Trial answer, int simplexes) {
    if (outputs.count == 0 || answer.isFailed()) {
      return answer;
    }
    Trial best = answer.orBetter(descend(answer.point(), Trial.NONE, 1e-13));
    for (int round = 0; round < simplexes && !(smooth && best.isFeasible()); round++) {
      double span = COARSE_SPAN / (1 << round % 8) * (round % 3 == 0 ? -1 : 1);
      best = simplex(best, span, 4 * SIMPLEX_STEPS_EACH * outputs.count);
    }
    return best;
  }

  private Trial descend(double[] start, Trial rival, double tolerance) {
    LocalModel here = fit(start, COARSE_SPAN, null);
    Trial best = here.centre;
    boolean limited = false;
    double radius = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MOST_STEPS && here.isKnown; round++) {
      boolean convex = quadratic.model(here.gradient, here.hessian);
      double[] step = step(here, radius, List.of());
      double value = here.centre.value();
      // The curvature of a loss varies far less than twofold, so twice the gain is a safe bound.
      if (isTrusted(convex, step, radius) && outOfReach(value - 2 * here.gain(step), rival)) {
        break;
      }
      limited |= !here.centre.isFeasible();
      if (limited) {
        step = step(here, radius, here.limits());
        if (isTrusted(convex, step, radius) && isHopeless(here, step, rival)) {
          break;
        }
      }
      boolean settled =
          here.centre.isFeasible()
              ? here.gain(step) <= tolerance * Math.abs(value)
              : length(step) < FINE_SPAN / 10 && here.violation(step) > 0;
      if (settled) {
        break;
      }
      double[][] nearby = smooth && length(step) < SHORT_STEP ? here.hessian : null;
      LocalModel next = fit(outputs.moved(here.centre.point(), step), length(step) / 2, nearby);
      best = best.orBetter(next.centre);
      if (next.isKnown
          && (next.centre.value() < value || next.centre.violation() < here.centre.violation())) {
        here = next;
      } else {
        radius = length(step) / 4;
      }
    }
    return best;
  }

  /** An objective with kinks is fitted over the distance of the steps, which smooths it. */
  private LocalModel fit(double[] point, double stride, double @Nullable [][] nearby) {
    double span = smooth ? FINE_SPAN : Math.min(COARSE_SPAN, Math.max(FINE_SPAN, stride));
    return new LocalModel(trials, outputs, point, span, nearby);
  }

  private double[] step(LocalModel here, double radius, List<QuadraticStep.Row> limits) {
    double[] lowest = new double[outputs.count];
    double[] highest = new double[outputs.count];
    for (int i = 0; i < outputs.count; i++) {
      lowest[i] = Math.max(-radius, outputs.roomBelow(here.centre.point(), i));
      highest[i] = Math.min(radius, outputs.roomAbove(here.centre.point(), i));
    }
    return quadratic.solve(lowest, highest, limits);
  }

  private boolean isTrusted(boolean convex, double[] step, double radius) {
    return convex && length(step) < radius && (convexEverywhere || length(step) < SHORT_STEP);
  }

  private boolean outOfReach(double value, Trial rival) {
    double slack = smooth ? 0 : PROMISING * Math.abs(rival.value());
    return rival.isFeasible() && value > rival.value() + slack;
  }

  private boolean isHopeless(LocalModel here, double[] step, Trial rival) {
    double violation = here.violation(step);
    double doubt = Math.abs(here.centre.violation() - violation) + Tolerance.FEASIBLE;
    double gain = here.gain(step);
    return violation - doubt > rival.violation() * (1 + PROMISING)
        || outOfReach(here.centre.value() - gain - Math.abs(gain), rival);
  }

  private Trial simplex(Trial start, double span, int steps) {
    Trial[] best = {start};
    // One number that ranks as trials do: a violation is positive, and any feasible value is not.
    double ceiling = 4 * Math.abs(start.value());
    MultivariateFunction rank =
        step -> {
          Trial trial = trials.evaluate(List.of(outputs.moved(start.point(), step)), 0).get(0);
          best[0] = best[0].orBetter(trial);
          return trial.isFeasible() ? Math.min(0, trial.value() - ceiling) : trial.violation();
        };
    Comparator<PointValuePair> order = Comparator.comparingDouble(PointValuePair::getValue);
    double[] sides = new double[outputs.count];
    Arrays.setAll(sides, i -> outputs.roomAbove(start.point(), i) < span ? -span : span);
    NelderMeadSimplex simplex = new NelderMeadSimplex(sides);
    simplex.build(new double[outputs.count]);
    simplex.evaluate(rank, order);
    for (int step = 0; step < steps; step++) {
      simplex.iterate(rank, order);
    }
    return trials.evaluate(best[0].point());
  }

  private static double length(double[] step) {
    double longest = 0;
    for (double part : step) {
      longest = Math.max(longest, Math.abs(part));
    }
    return longest;
  }
}
