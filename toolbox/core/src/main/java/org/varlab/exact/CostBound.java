package org.varlab.exact;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.varlab.BadInputException;
import org.varlab.Showable;
import org.varlab.internal.relaxation.Floor;
import org.varlab.problem.Dispatch;

/**
 * A proven floor under the cost of generation, found as {@link LossBound} finds that of the loss.
 *
 * <pre>{@code
 * double floor = CostBound.tight(Benchmarks.ieee30Opf()).cost();
 * }</pre>
 *
 * <p>Valve-point terms are left out, which can only lower it. Immutable.
 *
 * @since 1.1.0
 */
public final class CostBound implements Showable {
  private final Dispatch problem;
  private final double cost;

  private CostBound(Dispatch problem, double cost) {
    this.problem = problem;
    this.cost = cost;
  }

  /**
   * The quick bound, from the second-order-cone relaxation, whatever the problem's objectives.
   *
   * @throws BadInputException with the {@link #refusal}, if there is one
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public static CostBound of(Dispatch problem) {
    return new CostBound(problem, Floor.ofCost(problem).cone());
  }

  /**
   * The bound from the chordal semidefinite relaxation, which is never below {@link #of}'s.
   *
   * @throws BadInputException with the {@link #refusal}, if there is one
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public static CostBound tight(Dispatch problem) {
    return tight(problem, Duration.ZERO);
  }

  /**
   * The tight bound, raised further by splitting the taps' ranges for about this long, or until
   * that gains nothing. How far it gets depends on the machine; it is proven wherever it stops.
   *
   * @throws BadInputException with the {@link #refusal}, if there is one, or if the time is
   *     negative
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public static CostBound tight(Dispatch problem, Duration splitting) {
    return new CostBound(problem, Floor.ofCost(problem).tight(splitting));
  }

  /** Why there is no bound for a problem, naming what is at fault; else empty. */
  public static Optional<String> refusal(Dispatch problem) {
    return Floor.ofCost(problem).refusal();
  }

  /** The problem that is bounded. */
  public Dispatch problem() {
    return problem;
  }

  /** The floor in $/h; positive infinity if the problem {@link #isInfeasible}. */
  public double cost() {
    return cost;
  }

  /**
   * Whether even the relaxation cannot meet the limits, which proves that no setting can. If it
   * can, the problem itself may still be infeasible.
   */
  public boolean isInfeasible() {
    return cost == Double.POSITIVE_INFINITY;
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
            : ": no feasible setting costs less than " + Notes.amount(cost, "$/h"));
  }
}
