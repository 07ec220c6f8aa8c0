package org.varlab.internal.numeric;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.varlab.internal.Interrupts;
import org.varlab.internal.numeric.LineSearch.Result;

/**
 * A primal-dual interior-point method with exact second derivatives and a filter {@link
 * LineSearch}, after Wächter and Biegler (2006).
 *
 * <p>A program with hard limits is first taken as far as a {@link PredictorCorrector} gets it, and
 * goes through a {@link Restoration} phase where no step is acceptable. One with soft limits needs
 * no such phase, since it can always break them.
 */
public final class InteriorPoint {
  private static final double FINAL_BARRIER = 1e-8;
  private static final int MOST_ITERATIONS = 300;
  private static final int MOST_RETREATS = 5;

  /** The predictor-corrector is given up after this many steps that bring it no nearer. */
  private static final int PATIENCE = 20;

  /** Rows this near to zero are not worth restoring. */
  private static final double NEARLY_FEASIBLE = 1e-6;

  private final SmoothProgram program;
  private final Iterate at;
  private final LineSearch lineSearch;
  private int jammed;
  private int retreats;

  public InteriorPoint(SmoothProgram program) {
    this.program = program;
    at = new Iterate(program);
    lineSearch = new LineSearch(at);
  }

  /**
   * Iterates until the optimality conditions hold, and says whether they do.
   *
   * @param onIteration run before each iteration
   * @throws CancellationException if the thread is interrupted
   */
  public boolean solve(Runnable onIteration) {
    Runnable before =
        () -> {
          Interrupts.check("The search");
          onIteration.run();
        };
    if (!program.hasHardLimits()) {
      return descend(before, () -> false);
    }
    predictAndCorrect(before);
    boolean converged = descend(before, () -> false);
    if (converged) {
      polish();
    }
    return converged;
  }

  public double value(int variable) {
    return at.point.value(variable);
  }

  public double multiplier(int row) {
    return at.multipliers[row];
  }

  /** How fast the optimum would rise with a variable that its bounds hold. */
  public double reducedSlope(int variable) {
    return at.lagrangian[variable];
  }

  /** A multiplier above this belongs to a bound that binds, and a gap below it to one that may. */
  public double resolution() {
    return 10 * Math.sqrt(at.barrier);
  }

  /** The largest amount by which a row is not zero. */
  public double mismatch() {
    return at.mismatch();
  }

  /** The sum of the amounts by which soft limits are broken. */
  public double excess() {
    double sum = 0;
    for (int variable : program.excesses()) {
      sum += value(variable);
    }
    return sum;
  }

  public ProgramPoint point() {
    return at.point;
  }

  private void predictAndCorrect(Runnable before) {
    PredictorCorrector steps = new PredictorCorrector(at, FINAL_BARRIER);
    double nearest = Double.POSITIVE_INFINITY;
    for (int idle = 0; idle < PATIENCE && at.barrier > 2 * FINAL_BARRIER; idle++) {
      before.run();
      if (!steps.step()) {
        return;
      }
      double distance = at.infeasibility + at.barrier * at.gaps.length;
      if (distance < 0.8 * nearest) {
        nearest = distance;
        idle = 0;
      }
    }
  }

  private boolean descend(Runnable before, BooleanSupplier isFarEnough) {
    int nearlyThere = 0;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      double last = lastBarrier();
      double error = at.error();
      while (at.barrier > 2 * last && error <= 10 * at.barrier) {
        at.barrier = Math.max(last, at.barrier * Math.min(0.2, Math.sqrt(at.barrier)));
        lineSearch.forget();
        error = at.error();
      }
      // Rounding can hold the error a little above the tolerance for good.
      nearlyThere = at.barrier < 1e-5 && error < 1e-4 ? nearlyThere + 1 : 0;
      if ((at.barrier <= 2 * last && error <= 5 * at.barrier) || nearlyThere > 15) {
        return true;
      }
      before.run();
      if (!step(before) || isFarEnough.getAsBoolean()) {
        return false;
      }
    }
    return false;
  }

  /** Where penalties swamp the objective, its last digits are not worth the work. */
  private double lastBarrier() {
    if (program.hasHardLimits()) {
      return FINAL_BARRIER;
    }
    double penalties = program.penalty() * excess() - at.barrier * program.excesses().size();
    return Math.max(FINAL_BARRIER, 1e-6 * penalties);
  }

  private boolean step(Runnable before) {
    Result result = lineSearch.step();
    jammed = result == Result.JAMMED ? jammed + 1 : 0;
    boolean lost = result == Result.FAILED || result == Result.FORCED || jammed >= 10;
    if (program.hasHardLimits() && lost && mismatch() > NEARLY_FEASIBLE) {
      return retreats++ < MOST_RETREATS && restore(before);
    }
    if (!program.hasHardLimits() && jammed >= 3 && retreats++ < MOST_RETREATS) {
      // Bounds cut every step short: a higher barrier draws the point away from them.
      at.barrier = Math.min(0.1 * program.penalty(), 100 * at.barrier);
      jammed = 0;
      lineSearch.forget();
    }
    return result != Result.FAILED;
  }

  /** Moves to a point whose rows are much nearer to zero, and says whether it found one. */
  private boolean restore(Runnable before) {
    InteriorPoint elastic =
        new InteriorPoint(Restoration.of(program, at.point, at.residuals, at.barrier));
    double wanted = 0.1 * at.infeasibility;
    elastic.descend(before, () -> at.system.residuals(elastic.point(), at.trialResiduals) < wanted);
    at.barrier = Math.max(at.barrier, Math.min(program.barrier(), elastic.at.barrier));
    at.restartAt(elastic.point());
    lineSearch.forget();
    jammed = 0;
    return at.infeasibility < wanted;
  }

  /**
   * Takes the rows to their rounding errors with the last factors. A power flow that checks the
   * result adds up all their errors, and a short branch magnifies them.
   */
  private void polish() {
    double[] unchanged = new double[at.gaps.length];
    for (int pass = 0; pass < 3 && mismatch() > 1e-12; pass++) {
      double[] right = new double[at.count + at.residuals.length];
      for (int r = 0; r < at.residuals.length; r++) {
        right[at.count + r] = -at.residuals[r];
      }
      double[] direction = at.system.solve(right);
      if (!(at.tryStep(direction, at.longestStep(direction, 0.99)) < at.infeasibility)) {
        return;
      }
      at.accept(direction, 0, unchanged, 0);
    }
  }
}
