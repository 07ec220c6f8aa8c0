package org.varlab.flow;

import org.varlab.internal.radial.RegulatorSolver;

/**
 * Solves one feeder for one placement of regulators after another, and allocates nothing. Scratch
 * space for one thread; {@link RadialFlow#regulatorFlow} makes it.
 *
 * @deprecated Use {@link RadialFlow#solveWithRegulators}, or the evaluator of {@code
 *     RegulatorPlacement}.
 */
@Deprecated(since = "1.1.0")
public final class RegulatorFlow {
  private final RegulatorSolver solver;

  RegulatorFlow(RegulatorSolver solver) {
    this.solver = solver;
  }

  /**
   * Solves with regulators on these distinct lines, in any order, and says if it converged.
   *
   * @throws org.varlab.BadInputException if there are too many, or one cannot take a regulator
   */
  public boolean solve(int... lines) {
    return solver.solve(lines);
  }

  /** The active power lost in the branches, in MW; NaN if the flow did not converge. */
  public double lossMw() {
    return solver.lossMw();
  }

  /** The root of the sum of (V - 1)² over the buses, in p.u.; NaN if the flow did not converge. */
  public double deviation() {
    return solver.deviation();
  }

  /** By how much the regulators' outputs pass the largest rating, summed in p.u. */
  public double overload() {
    return solver.overload();
  }

  /** A lasting copy of the last flow. */
  public RadialResult result() {
    return new RadialResult(solver.solved());
  }
}
