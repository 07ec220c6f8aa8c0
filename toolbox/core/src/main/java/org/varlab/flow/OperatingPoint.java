package org.varlab.flow;

import java.util.List;
import org.varlab.grid.Network;

/**
 * One candidate's flow on the fast path, as an objective or constraint of your own reads it. Each
 * figure is computed when it is asked for, and is NaN if the flow diverged.
 *
 * <p>The solver reuses this object for the next candidate: read from it, and do not keep it.
 */
public final class OperatingPoint {
  private final LaneSolver solver;
  private final LaneState state;
  private final BatchModel model;
  private final Network network;
  private int lane;
  private double[] values = {};

  OperatingPoint(LaneSolver solver) {
    this.solver = solver;
    this.state = solver.state;
    this.model = state.model;
    this.network = model.network;
  }

  void moveTo(int lane, double[] values) {
    this.lane = lane;
    this.values = values;
  }

  /** Whether the flow converged. */
  public boolean converged() {
    return solver.converged[lane];
  }

  /** The value of a control, by its position among the problem's variables. */
  public double control(int index) {
    return values[index];
  }

  /** A bus's voltage magnitude, in p.u. */
  public double vm(int busId) {
    int i = network.indexOf(busId);
    return model.schedule.isLive(i) ? known(at(state.vm, i)) : Double.NaN;
  }

  /** A bus's voltage angle, in degrees. */
  public double vaDeg(int busId) {
    int i = network.indexOf(busId);
    return model.schedule.isLive(i)
        ? known(Math.toDegrees(StrictMath.atan2(at(state.f, i), at(state.e, i))))
        : Double.NaN;
  }

  /** The reactive power that a bus's units produce together, in Mvar. */
  public double generationMvar(int busId) {
    int i = network.indexOf(busId);
    return known(
        model.schedule.isLive(i)
            ? at(state.q, i) * network.baseMva() + network.buses().get(i).loadMvar()
            : 0);
  }

  /** The apparent power at the more loaded end of a branch, by its position in the network. */
  public double branchMva(int index) {
    if (!network.isLive(network.branches().get(index))) {
      return known(0);
    }
    BranchEnds ends = BranchEnds.of(network, index);
    double scale = at(state.fromScale, index);
    double squared =
        ends.loading(
            at(state.e, ends.from()) * scale,
            at(state.f, ends.from()) * scale,
            at(state.e, ends.to()),
            at(state.f, ends.to()));
    return known(Math.sqrt(squared) * network.baseMva());
  }

  /** The active power lost in the branches, in MW. */
  public double lossMw() {
    double sum = 0;
    for (int i : model.liveBuses) {
      double vm = at(state.vm, i);
      sum += at(state.p, i) - model.shuntConductance[i] * vm * vm;
    }
    return known(sum * network.baseMva());
  }

  /** The sum of |V - 1| over the load buses, in p.u. */
  public double deviation() {
    double sum = 0;
    for (int i : model.loads.busAt) {
      sum += Math.abs(at(state.vm, i) - 1);
    }
    return known(sum);
  }

  /** The largest L-index of any load bus. */
  public double lIndex() {
    return known(solver.lIndex(lane));
  }

  /** How far the {@linkplain #brokenLimits broken limits} are passed, summed in p.u. */
  public double violation() {
    return known(model.limits.violation(solver.withLoadings(), lane));
  }

  /** The load-bus voltage bands, reactive limits and ratings that this flow breaks. */
  public List<BrokenLimit> brokenLimits() {
    return converged() ? model.limits.broken(solver.withLoadings(), lane) : List.of();
  }

  private double at(double[] array, int item) {
    return array[item * state.lanes + lane];
  }

  private double known(double value) {
    return converged() ? value : Double.NaN;
  }
}
