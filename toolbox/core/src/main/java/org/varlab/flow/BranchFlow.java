package org.varlab.flow;

import org.varlab.grid.Branch;

/** The power that enters a branch at each end, in MW and Mvar; all 0 if it is not live. */
public record BranchFlow(
    Branch branch, double fromMw, double fromMvar, double toMw, double toMvar) {
  /** The active power lost in the branch. */
  public double lossMw() {
    return fromMw + toMw;
  }

  /** The apparent power at the more loaded end. */
  public double mva() {
    return Math.sqrt(
        Math.max(fromMw * fromMw + fromMvar * fromMvar, toMw * toMw + toMvar * toMvar));
  }
}
