package org.varlab.exact;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.varlab.BadInputException;
import org.varlab.Showable;
import org.varlab.internal.relaxation.Floor;
import org.varlab.problem.Dispatch;

/**
 * A proven floor under the loss of a dispatch problem: no setting of its controls that meets its
 * limits loses less.
 *
 * <pre>{@code
 * double floorMw = LossBound.tight(Benchmarks.ieee30()).lossMw();
 * }</pre>
 *
 * <p>It comes from a convex relaxation, with every control free within its range, and is certified
 * by duality, so it holds however well the relaxation was solved. Steps and lambda constraints are
 * left out, which can only lower it. Immutable.
 */
public final class LossBound implements Showable {
  private final Dispatch problem;
  private final double lossMw;

  private LossBound(Dispatch problem, double lossMw) {
    this.problem = problem;
    this.lossMw = lossMw;
  }

  /**
   * The quick bound, from the second-order-cone relaxation, whatever the problem's objectives.
   *
   * @throws BadInputException with the {@link #refusal}, if there is one
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public static LossBound of(Dispatch problem) {
    return new LossBound(problem, Floor.ofLoss(problem).cone());
  }

  /**
   * The bound from the chordal semidefinite relaxation, which is never below {@link #of}'s.
   *
   * @throws BadInputException with the {@link #refusal}, if there is one
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   * @since 1.1.0
   */
  public static LossBound tight(Dispatch problem) {
    return tight(problem, Duration.ZERO);
  }

  /**
   * The tight bound, raised further by splitting the taps' ranges for about this long, or until
   * that gains nothing. How far it gets depends on the machine; it is proven wherever it stops.
   *
   * @throws BadInputException with the {@link #refusal}, if there is one, or if the time is
   *     negative
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   * @since 1.1.0
   */
  public static LossBound tight(Dispatch problem, Duration splitting) {
    return new LossBound(problem, Floor.ofLoss(problem).tight(splitting));
  }

  /** Why there is no bound for a problem, naming what is at fault; else empty. */
  public static Optional<String> refusal(Dispatch problem) {
    return Floor.ofLoss(problem).refusal();
  }

  /** The problem that is bounded. */
  public Dispatch problem() {
    return problem;
  }

  /** The floor in MW; positive infinity if the problem {@link #isInfeasible}. */
  public double lossMw() {
    return lossMw;
  }

  /**
   * Whether even the relaxation cannot meet the limits, which proves that no setting can. If it
   * can, the problem itself may still be infeasible.
   */
  public boolean isInfeasible() {
    return lossMw == Double.POSITIVE_INFINITY;
  }

  @Override
  public List<?> shownAs() {
    return List.of(this + ".");
  }

  @Override
  public String toString() {
    return problem.name()
        + (isInfeasible()
            ? ": no setting of the controls meets the limits"
            : ": no feasible setting loses less than " + Notes.amount(lossMw, "MW"));
  }
}
