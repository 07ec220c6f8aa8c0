package org.varlab.internal.engine;

import java.util.function.IntToDoubleFunction;
import org.varlab.flow.BranchFlow;
import org.varlab.flow.NetworkState;
import org.varlab.grid.Branch;
import org.varlab.grid.Network;

/**
 * The indices of voltage stability that belong to one line. Each takes the line in the direction of
 * its active power, with P + jQ arriving through its series impedance, all in p.u.
 */
public enum LineIndex {
  /** The fast voltage stability index, of which the largest is the worst. */
  FVSI(0),
  /** A feeder's voltage stability index, of which the least is the worst. */
  VSI(1);

  /** With less active power than this, in p.u., a line has no direction but its own. */
  private static final double IDLE = 1e-7;

  /** The index of a network that has no line. */
  private final double unloaded;

  LineIndex(double unloaded) {
    this.unloaded = unloaded;
  }

  /** Whether a branch is live, is no transformer, and has a reactance above 0. */
  public static boolean counts(Network network, Branch branch) {
    return isLine(branch) && network.isLive(branch);
  }

  /** The same for a branch that is known to be closed. */
  public static boolean isLine(Branch branch) {
    return branch.ratio() == 1 && branch.shiftDeg() == 0 && branch.xPu() > 0;
  }

  /** The worst of the values that are not NaN, of which there is one for each position. */
  public double worst(int count, IntToDoubleFunction value) {
    double worst = Double.NaN;
    for (int k = 0; k < count; k++) {
      double each = value.applyAsDouble(k);
      worst = Double.isNaN(worst) || (this == FVSI ? each > worst : each < worst) ? each : worst;
    }
    return Double.isNaN(worst) ? unloaded : worst;
  }

  /** The index of a branch's flow; NaN unless it {@link #counts}. */
  public double of(Network network, Branch line, BranchFlow flow, NetworkState state) {
    if (!counts(network, line)) {
      return Double.NaN;
    }
    double near = state.vm(line.from());
    double far = state.vm(line.to());
    double q = -flow.toMvar() / network.baseMva() - line.bPu() / 2 * far * far;
    return of(line, -flow.toMw() / network.baseMva(), q, near, far);
  }

  /** The index of a line through which p + jq arrives at its far end. */
  public double of(Branch line, double p, double q, double nearVm, double farVm) {
    double r = line.rPu();
    double x = line.xPu();
    double squaredCurrent = (p * p + q * q) / (farVm * farVm);
    return p + r * squaredCurrent / 2 > -IDLE
        ? forwards(r, x, p, q, nearVm * nearVm)
        : forwards(r, x, -p - r * squaredCurrent, -q - x * squaredCurrent, farVm * farVm);
  }

  private double forwards(double r, double x, double p, double q, double squaredVm) {
    double across = p * x - q * r;
    return this == FVSI
        ? 4 * (r * r + x * x) * q / (squaredVm * x)
        : squaredVm * squaredVm - 4 * across * across - 4 * (p * r + q * x) * squaredVm;
  }
}
