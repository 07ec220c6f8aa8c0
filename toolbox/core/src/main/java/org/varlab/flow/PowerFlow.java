package org.varlab.flow;

import org.varlab.BadInputException;
import org.varlab.grid.Network;
import org.varlab.internal.engine.Newton;
import org.varlab.internal.engine.ReactiveLimits;
import org.varlab.internal.engine.SecondStart;

/**
 * The general AC power flow: Newton's method from the network's own voltages, for any number of
 * islands, units on a bus and phase shifters.
 *
 * <pre>{@code
 * FlowResult flow = PowerFlow.of(Cases.load("ieee14")).reactiveLimits().solve();
 * }</pre>
 *
 * <p>Immutable: each setting returns a copy. A flow that diverges is a result, not an exception.
 */
public final class PowerFlow {
  private final Network network;
  private final boolean reactiveLimits;
  private final boolean coldStart;
  private final double tolerance;
  private final int maxIterations;

  private PowerFlow(
      Network network,
      boolean reactiveLimits,
      boolean coldStart,
      double tolerance,
      int maxIterations) {
    this.network = network;
    this.reactiveLimits = reactiveLimits;
    this.coldStart = coldStart;
    this.tolerance = tolerance;
    this.maxIterations = maxIterations;
  }

  /** A flow to 1e-8 p.u. within 20 iterations, in which every generator holds its voltage. */
  public static PowerFlow of(Network network) {
    return new PowerFlow(network, false, false, Newton.TOLERANCE, Newton.MAX_ITERATIONS);
  }

  /** Lets a bus's voltage go when its units reach their reactive limit. The slack has none. */
  public PowerFlow reactiveLimits() {
    return new PowerFlow(network, true, coldStart, tolerance, maxIterations);
  }

  /**
   * Ignores the network's own voltages, which say little once generation has moved far. It first
   * takes up to 20 damped steps from a linear estimate.
   *
   * @since 1.1.0
   */
  public PowerFlow coldStart() {
    return new PowerFlow(network, reactiveLimits, true, tolerance, maxIterations);
  }

  /**
   * Sets the largest power mismatch that counts as converged, in p.u.
   *
   * @throws BadInputException unless it is above 0
   */
  public PowerFlow tolerance(double mismatchPu) {
    if (!(mismatchPu > 0)) {
      throw new BadInputException("The tolerance must be above 0, not " + mismatchPu + ".");
    }
    return new PowerFlow(network, reactiveLimits, coldStart, mismatchPu, maxIterations);
  }

  /**
   * Sets how many iterations to try, counted anew after each switch at a reactive limit.
   *
   * @throws BadInputException if it is negative
   */
  public PowerFlow maxIterations(int count) {
    if (count < 0) {
      throw new BadInputException("The number of iterations must be 0 or more, not " + count + ".");
    }
    return new PowerFlow(network, reactiveLimits, coldStart, tolerance, count);
  }

  /** Solves the flow. */
  public FlowResult solve() {
    Newton newton = coldStart ? SecondStart.estimate(network) : Newton.of(network);
    if (coldStart && !SecondStart.solve(newton)) {
      return new FlowResult(network, newton, false);
    }
    ReactiveLimits limits = new ReactiveLimits(newton);
    boolean converged;
    do {
      converged = newton.solve(tolerance, maxIterations);
    } while (converged && reactiveLimits && limits.switchBuses());
    return new FlowResult(network, newton, converged);
  }
}
