package org.varlab.flow;

/**
 * What every solved network can tell, whichever solver solved it. An objective or a constraint that
 * reads only these figures therefore suits every kind of problem.
 *
 * <p>Only VarLab implements this interface, and later releases may add to it.
 *
 * @since 1.2.0
 */
public interface NetworkState {
  /** Whether the power flow found a solution. If it did not, the other figures are NaN. */
  default boolean converged() {
    return !Double.isNaN(lossMw());
  }

  /** The active power lost in the branches, in MW. */
  double lossMw();

  /** A bus's voltage magnitude, in p.u.; NaN on an isolated bus. */
  double vm(int busId);

  /** The lowest voltage magnitude of any bus, in p.u. */
  double lowestVm();

  /** The highest voltage magnitude of any bus, in p.u. */
  double highestVm();
}
