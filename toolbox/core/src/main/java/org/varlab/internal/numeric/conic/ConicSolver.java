package org.varlab.internal.numeric.conic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.varlab.internal.Interrupts;

/**
 * A primal-dual interior-point method for a {@link ConicProgram}, with Mehrotra's predictor and
 * corrector, from a start that need not be feasible.
 *
 * <p>What it reports is not its objective but what its multipliers prove. For any y and any
 * semidefinite Z, the Lagrangian lies below the objective wherever the constraints hold. It is
 * affine, so its least value over the variables' ranges is at a corner. A solver's errors can
 * weaken that bound, but cannot make it wrong.
 */
public final class ConicSolver {
  private static final int MOST_ITERATIONS = 150;
  private static final int MOST_IDLE = 5;
  private static final int REFINEMENTS = 2;
  private static final double RELATIVE_GAP = 1e-7;
  private static final double SHARE_OF_WAY = 0.9;
  private static final double LEAST_CENTRING = 0.05;

  /** Covers the rounding errors of the sums, relative to the sizes of what they add. */
  private static final double ROUNDING = 1e-13;

  private final ConicProgram program;
  private final List<SemidefiniteBlock> blocks;
  private final List<Affine> equations = new ArrayList<>();
  private final double[] slops;
  private final StepEquations system;
  private final double objectiveScale;
  private final Affine objective;
  private final int order;
  private final double[] x;
  private final double[] y;
  private final double[] xStep;
  private final double[] yStep;
  private final double[] work;
  private double primalLength;
  private double dualLength;

  /** Prepares to solve. */
  public ConicSolver(ConicProgram program) {
    this.program = program;
    blocks = program.matrices.stream().map(SemidefiniteBlock::new).toList();
    slops = new double[program.equations.size()];
    for (ConicProgram.Equation equation : program.equations) {
      double scale = 1 / positive(equation.function().largestCoefficient());
      slops[equations.size()] = scale * equation.slop();
      equations.add(equation.function().times(scale));
    }
    objectiveScale = positive(program.objective.largestCoefficient());
    objective = program.objective.times(1 / objectiveScale);
    order = blocks.stream().mapToInt(block -> block.size).sum();
    x = program.enclosures.stream().mapToDouble(ConicProgram.Enclosure::guess).toArray();
    y = new double[equations.size()];
    xStep = new double[x.length];
    yStep = new double[y.length];
    work = new double[x.length + y.length];
    system = new StepEquations(x.length, blocks, equations);
    blocks.forEach(block -> block.start(1, 10));
  }

  /**
   * Solves, and returns the highest bound that an iterate proved; positive infinity if one proved
   * that no point meets the constraints.
   *
   * @throws CancellationException if the thread is interrupted
   */
  public double lowerBound() {
    double best = Double.NEGATIVE_INFINITY;
    double leastGap = Double.POSITIVE_INFINITY;
    int idle = 0;
    for (int iteration = 0; iteration < MOST_ITERATIONS && idle < MOST_IDLE; iteration++) {
      Interrupts.check("The search for a bound");
      if (!blocks.stream().allMatch(SemidefiniteBlock::factor)) {
        break;
      }
      // With no objective, a bound above 0 says that 0 > 0 wherever the constraints hold.
      if (proven(Affine.ZERO) > 0) {
        return Double.POSITIVE_INFINITY;
      }
      double proven = proven(objective);
      double gap = gap(0, 0);
      boolean far = gap > 0.01 * Math.abs(objective.value(x));
      idle = far || proven > best || gap < 0.9 * leastGap ? 0 : idle + 1;
      best = Math.max(best, proven);
      leastGap = Math.min(leastGap, gap);
      if (gap < RELATIVE_GAP * Math.abs(objective.value(x)) + 1e-14 || !system.factor()) {
        break;
      }
      step(gap);
    }
    return best * objectiveScale;
  }

  /** A function's value at the last iterate. */
  public double value(Affine function) {
    return function.value(x);
  }

  /** What the optimum would gain for each unit by which an inequality gave way. */
  public double multiplier(int constraint) {
    return blocks.get(constraint).multiplier() * objectiveScale;
  }

  private void step(double gap) {
    findDirection(0, false, 0);
    double reached = gap(primalLength, dualLength) / gap;
    double shorter = Math.min(primalLength, dualLength);
    double centring =
        Math.max(LEAST_CENTRING, Math.min(1, shorter > 0.6 ? reached * reached : reached));
    findDirection(centring * gap / order, true, REFINEMENTS);
    blocks.forEach(block -> block.move(primalLength, dualLength));
    Arrays.setAll(x, i -> x[i] + primalLength * xStep[i]);
    Arrays.setAll(y, r -> y[r] + dualLength * yStep[r]);
  }

  /** Each pass removes what a full step would leave of the equations and of stationarity. */
  private void findDirection(double target, boolean correct, int refinements) {
    Arrays.fill(xStep, 0);
    Arrays.fill(yStep, 0);
    blocks.forEach(block -> block.aim(x, target, correct));
    for (int pass = 0; pass <= refinements; pass++) {
      lagrangianGradient(objective, true);
      for (int r = 0; r < y.length; r++) {
        work[x.length + r] = equations.get(r).value(x) + equations.get(r).change(xStep);
      }
      Arrays.setAll(work, k -> -work[k]);
      system.solve(work);
      Arrays.setAll(xStep, i -> xStep[i] + work[i]);
      Arrays.setAll(yStep, r -> yStep[r] + work[x.length + r]);
      blocks.forEach(block -> block.follow(work));
    }
    primalLength = 1 / SHARE_OF_WAY;
    dualLength = primalLength;
    for (SemidefiniteBlock block : blocks) {
      primalLength = block.primalLength(primalLength);
      dualLength = block.dualLength(dualLength);
    }
    primalLength *= SHARE_OF_WAY;
    dualLength *= SHARE_OF_WAY;
  }

  private void lagrangianGradient(Affine minimised, boolean afterStep) {
    Arrays.fill(work, 0);
    minimised.addGradient(1, work);
    for (int r = 0; r < y.length; r++) {
      equations.get(r).addGradient(afterStep ? y[r] + yStep[r] : y[r], work);
    }
    blocks.forEach(block -> block.subtractForce(afterStep, work));
  }

  /** The least value of the Lagrangian over the variables' ranges. */
  private double proven(Affine minimised) {
    lagrangianGradient(minimised, false);
    double bound = minimised.constant;
    double magnitude = Math.abs(bound);
    for (int r = 0; r < y.length; r++) {
      Affine equation = equations.get(r);
      bound += y[r] * equation.constant - Math.abs(y[r]) * slops[r];
      magnitude += Math.abs(y[r]) * (Math.abs(equation.constant) + equation.variables.length);
    }
    for (SemidefiniteBlock block : blocks) {
      bound -= block.constantForce();
      magnitude += block.dualTrace() * block.size;
    }
    for (int i = 0; i < x.length; i++) {
      ConicProgram.Enclosure range = program.enclosures.get(i);
      double least = work[i] == 0 ? 0 : work[i] * (work[i] > 0 ? range.lower() : range.upper());
      bound += least;
      magnitude += Math.abs(least);
    }
    return Double.isNaN(bound) ? Double.NEGATIVE_INFINITY : bound - ROUNDING * magnitude;
  }

  private double gap(double afterPrimal, double afterDual) {
    double sum = 0;
    for (SemidefiniteBlock block : blocks) {
      sum += block.gap(afterPrimal, afterDual);
    }
    return sum;
  }

  private static double positive(double size) {
    return size > 0 ? size : 1;
  }
}
