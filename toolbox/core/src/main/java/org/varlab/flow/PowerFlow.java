package org.varlab.flow;

import java.util.List;
import java.util.Optional;
import org.varlab.BadInputException;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;
import org.varlab.internal.Lists;
import org.varlab.internal.engine.Condenser;
import org.varlab.internal.engine.Continuation;
import org.varlab.internal.engine.HoldingSvc;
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
  private final List<Integer> svcBuses;

  private PowerFlow(
      Network network,
      boolean reactiveLimits,
      boolean coldStart,
      double tolerance,
      int maxIterations,
      List<Integer> svcBuses) {
    this.svcBuses = svcBuses;
    this.network = network;
    this.reactiveLimits = reactiveLimits;
    this.coldStart = coldStart;
    this.tolerance = tolerance;
    this.maxIterations = maxIterations;
  }

  /** A flow to 1e-8 p.u. within 20 iterations, in which every generator holds its voltage. */
  public static PowerFlow of(Network network) {
    return new PowerFlow(network, false, false, Newton.TOLERANCE, Newton.MAX_ITERATIONS, List.of());
  }

  /** Lets a bus's voltage go when its units reach their reactive limit. The slack has none. */
  public PowerFlow reactiveLimits() {
    return new PowerFlow(network, true, coldStart, tolerance, maxIterations, svcBuses);
  }

  /**
   * Ignores the network's own voltages, which say little once generation has moved far. It first
   * takes up to 20 damped steps from a linear estimate.
   *
   * @since 1.1.0
   */
  public PowerFlow coldStart() {
    return new PowerFlow(network, reactiveLimits, true, tolerance, maxIterations, svcBuses);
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
    return new PowerFlow(network, reactiveLimits, coldStart, mismatchPu, maxIterations, svcBuses);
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
    return new PowerFlow(network, reactiveLimits, coldStart, tolerance, count, svcBuses);
  }

  /**
   * Adds an SVC that holds a load bus at {@code vm} p.u. At an end of its range it lets the voltage
   * go and is a fixed susceptance, with or without {@link #reactiveLimits}. The result lists it as
   * its last generator.
   *
   * @throws BadInputException if the bus is unknown or has a generator, or the voltage is not above
   *     0
   * @since 1.2.0
   */
  public PowerFlow withSvcHolding(Svc svc, int busId, double vm) {
    return new PowerFlow(
        HoldingSvc.added(network, svc, busId, vm),
        reactiveLimits,
        coldStart,
        tolerance,
        maxIterations,
        Lists.plus(svcBuses, busId));
  }

  /** Solves the flow. */
  public FlowResult solve() {
    Newton newton = start(coldStart);
    boolean converged = solves(newton, coldStart);
    return new FlowResult(
        converged && !svcBuses.isEmpty() ? HoldingSvc.asSolved(network, newton) : network,
        newton,
        converged);
  }

  /**
   * Raises all loads from this flow to the nose of the PV curve and round it, by a continuation
   * power flow.
   *
   * @throws BadInputException if this flow does not converge, or only slack buses have a load
   * @since 1.2.0
   */
  public PvCurve pvCurve() {
    return new PvCurve(network, Continuation.from(requireSolved("PV curve"), true));
  }

  /**
   * The {@linkplain PvCurve#loadFactor loading margin} alone, which is quicker than the whole
   * curve. It is NaN if this flow does not converge.
   *
   * @throws BadInputException if only slack buses have a load
   * @since 1.2.0
   */
  public double loadingMargin() {
    return solved()
        .map(flow -> Continuation.from(flow, false).top().loadFactor())
        .orElse(Double.NaN);
  }

  /**
   * The QV curve of a load bus, from 1.1 p.u. down to 0.2 p.u. or as far as there are flows.
   *
   * @throws BadInputException if this flow does not converge, or the bus is no load bus
   * @since 1.2.0
   */
  public QvCurve qvCurve(int busId) {
    if (network.roleOf(busId) != Bus.Type.PQ) {
      throw new BadInputException(
          "A QV curve needs a load bus, and bus %s of %s is isolated or holds its voltage."
              .formatted(busId, network.name()));
    }
    return new QvCurve(
        network, busId, Condenser.outputs(requireSolved("QV curve"), network.indexOf(busId)));
  }

  private ReactiveLimits requireSolved(String curve) {
    return solved()
        .orElseThrow(
            () ->
                new BadInputException(
                    "%s has no %s, since it has no power flow at its own load. %s"
                        .formatted(network.name(), curve, solve().message())));
  }

  /** A curve should not depend on the voltages in a file, so a second start is tried. */
  private Optional<ReactiveLimits> solved() {
    for (boolean cold : List.of(coldStart, !coldStart)) {
      Newton newton = start(cold);
      if (solves(newton, cold)) {
        return Optional.of(new ReactiveLimits(newton, reactiveLimits));
      }
    }
    return Optional.empty();
  }

  private Newton start(boolean cold) {
    Newton newton = cold ? SecondStart.estimate(network) : Newton.of(network);
    svcBuses.forEach(bus -> newton.svcs.set(network.indexOf(bus)));
    return newton;
  }

  private boolean solves(Newton newton, boolean cold) {
    return (!cold || SecondStart.solve(newton))
        && new ReactiveLimits(newton, reactiveLimits).solve(tolerance, maxIterations);
  }
}
