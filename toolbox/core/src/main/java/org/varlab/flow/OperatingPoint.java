package org.varlab.flow;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.varlab.grid.Branch;
import org.varlab.grid.Bus;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;
import org.varlab.internal.engine.BranchEnds;
import org.varlab.internal.engine.Draft;
import org.varlab.internal.engine.GeneratorShares;
import org.varlab.internal.engine.LineIndex;
import org.varlab.internal.engine.ReactiveRange;
import org.varlab.internal.engine.Units;
import org.varlab.internal.lanes.BatchModel;
import org.varlab.internal.lanes.LaneSolver;
import org.varlab.internal.lanes.LaneState;

/**
 * One candidate's flow on the fast path, as an objective or constraint of your own reads it. Each
 * figure is computed when it is asked for, and is NaN if the flow diverged.
 *
 * <p>The solver reuses this object for the next candidate: read from it, and do not keep it. A bus
 * that the network lacks throws {@link org.varlab.BadInputException}.
 */
public final class OperatingPoint implements NetworkState {
  private final LaneSolver solver;
  private final LaneState state;
  private final BatchModel model;
  private final Network network;
  private int lane;
  private double[] values = {};
  private @Nullable Network inScenario;

  OperatingPoint(LaneSolver solver) {
    this.solver = solver;
    this.state = solver.state;
    this.model = state.model;
    this.network = model.network;
  }

  LaneSolver solver() {
    return solver;
  }

  void moveTo(int lane, double[] values) {
    this.lane = lane;
    this.values = values;
    inScenario = null;
  }

  /** Whether the flow converged. */
  @Override
  public boolean converged() {
    return solver.converged[lane];
  }

  /** The value of a control, by its position among the problem's variables. */
  public double control(int index) {
    return values[index];
  }

  /** A bus's voltage magnitude, in p.u. */
  @Override
  public double vm(int busId) {
    int i = network.indexOf(busId);
    return isLive(i) ? known(at(state.vm, i)) : Double.NaN;
  }

  @Override
  public double lowestVm() {
    return known(voltages().min().orElseThrow());
  }

  @Override
  public double highestVm() {
    return known(voltages().max().orElseThrow());
  }

  /** A bus's voltage angle, in degrees. */
  public double vaDeg(int busId) {
    int i = network.indexOf(busId);
    return isLive(i)
        ? known(Math.toDegrees(StrictMath.atan2(at(state.f, i), at(state.e, i))))
        : Double.NaN;
  }

  /**
   * The active power that a bus's units produce together, in MW.
   *
   * @since 1.1.0
   */
  public double generationMw(int busId) {
    return known(Arrays.stream(unitsAt(busId)).mapToDouble(this::unitMw).sum());
  }

  /** The reactive power that a bus's units produce together, in Mvar. */
  public double generationMvar(int busId) {
    int i = network.indexOf(busId);
    if (model.schedule.isLoadBus(i)) {
      return known(Arrays.stream(unitsAt(busId)).mapToDouble(this::unitMvar).sum());
    }
    double injected = at(state.qTarget, i) - model.schedule.q[i];
    return known(
        isLive(i)
            ? (at(state.q, i) - injected) * network.baseMva() + network.buses().get(i).loadMvar()
            : 0);
  }

  /**
   * A unit's active output in MW, by its position in the network; 0 if it does not run.
   *
   * @throws IndexOutOfBoundsException if the network has no such unit
   * @since 1.1.0
   */
  public double unitMw(int index) {
    return known(state.unitMw(Objects.checkIndex(index, model.balancedBus.length), lane));
  }

  /**
   * A unit's reactive output in Mvar, by its position in the network. Units that hold one bus's
   * voltage each stand at the same fraction of their range.
   *
   * @since 1.1.0
   */
  public double unitMvar(int index) {
    Generator unit = network.generators().get(index);
    int i = network.indexOf(unit.bus());
    if (!Units.runs(network, index) || model.schedule.isLoadBus(i)) {
      boolean follows = unitMw(index) != unit.pMw() && ReactiveRange.isLoad(unit);
      return known(
          !Units.runs(network, index)
              ? 0
              : follows ? ReactiveRange.mvarPerMw(unit) * unitMw(index) : unit.qMvar());
    }
    int[] holders = unitsAt(unit.bus());
    double[] shares =
        GeneratorShares.shareMvar(
            Arrays.stream(holders)
                .mapToObj(u -> ReactiveRange.at(network.generators().get(u), unitMw(u)))
                .toList(),
            state.heldReactive(i, lane) * network.baseMva());
    return known(shares[Arrays.binarySearch(holders, index)]);
  }

  /** The apparent power at the more loaded end of a branch, by its position in the network. */
  public double branchMva(int index) {
    return known(
        carries(index)
            ? Math.sqrt(state.loading(BranchEnds.of(network, index), lane)) * network.baseMva()
            : 0);
  }

  /**
   * The power that enters each end of a branch, by its position in the network. The flow names the
   * branch as the network has it, whatever the controls make of it.
   *
   * @since 1.1.0
   */
  public BranchFlow branchFlow(int index) {
    Branch own = network.branches().get(index);
    Branch branch = state.outages.isOpen(index, lane) ? own.withInService(false) : own;
    return converged() && carries(index)
        ? state.flow(BranchEnds.of(network, index), lane)
        : new BranchFlow(branch, known(0), known(0), known(0), known(0));
  }

  /**
   * The network at its own settings, in the scenario being solved.
   *
   * @since 1.1.0
   */
  public Network network() {
    inScenario = inScenario == null ? state.outages.network(lane) : inScenario;
    return inScenario;
  }

  /** The active power lost in the branches, in MW. */
  @Override
  public double lossMw() {
    double sum = 0;
    for (int i : model.liveBuses) {
      double vm = at(state.vm, i);
      sum += at(state.p, i) - model.shuntConductance[i] * vm * vm;
    }
    for (int i : state.outages.cutOff(lane)) {
      sum += model.shuntConductance[i] * at(state.vm, i) * at(state.vm, i);
    }
    return known(sum * network.baseMva());
  }

  /** The sum of |V - 1| over the load buses, in p.u. */
  public double deviation() {
    double sum = 0;
    for (int i : model.loads.busAt) {
      sum += Math.abs(at(state.vm, i) - 1);
    }
    for (int i : state.outages.cutOff(lane)) {
      sum -= Math.abs(at(state.vm, i) - 1);
    }
    return known(sum);
  }

  /** The largest L-index of any load bus. */
  public double lIndex() {
    return known(solver.lIndex(lane));
  }

  /**
   * The active power that the slack buses supply, in MW. Where generation is free, that of all
   * units.
   *
   * @since 1.2.0
   */
  public double supplyMw() {
    double sum = 0;
    for (int unit = 0; unit < model.balancedBus.length; unit++) {
      if (model.generationIsFree
          || network.roleOf(network.generators().get(unit).bus()) == Bus.Type.SLACK) {
        sum += state.unitMw(unit, lane);
      }
    }
    return known(sum);
  }

  /**
   * The largest fast voltage stability index (FVSI) of any line.
   *
   * @since 1.2.0
   */
  public double fvsi() {
    return worst(LineIndex.FVSI);
  }

  /**
   * The least voltage stability index (VSI) of any line.
   *
   * @since 1.2.0
   */
  public double vsi() {
    return worst(LineIndex.VSI);
  }

  /**
   * The network with the controls at this point, in the scenario being solved. It may be kept.
   *
   * @since 1.2.0
   */
  public Network applied() {
    Draft draft = new Draft(network());
    for (int k = 0; k < values.length; k++) {
      draft.set(model.controls.get(k).effects(network), values[k]);
    }
    return draft.network();
  }

  /** How far the {@linkplain #brokenLimits broken limits} are passed, summed in p.u. */
  public double violation() {
    return known(model.limits.violation(solver.withLimitsMeasured(), lane));
  }

  /**
   * The load-bus voltage bands, reactive limits and ratings that this flow breaks and, where
   * generation is free, the slack's active limits and the branches' angle limits.
   */
  public List<BrokenLimit> brokenLimits() {
    return converged() ? model.limits.broken(solver.withLimitsMeasured(), lane) : List.of();
  }

  private double worst(LineIndex index) {
    if (!converged()) {
      return Double.NaN;
    }
    Network set = applied();
    return index.worst(
        set.branches().size(), k -> index.of(set, set.branches().get(k), branchFlow(k), this));
  }

  private boolean isLive(int bus) {
    return model.schedule.isLive(bus) && !state.outages.isCutOff(bus, lane);
  }

  private boolean carries(int branch) {
    return network.isLive(network.branches().get(branch))
        && !state.outages.isIdle(BranchEnds.of(network, branch), lane);
  }

  private DoubleStream voltages() {
    return Arrays.stream(model.liveBuses).mapToDouble(bus -> at(state.vm, bus));
  }

  private int[] unitsAt(int busId) {
    return Units.runningAt(network, network.bus(busId).id());
  }

  private double at(double[] array, int item) {
    return array[item * state.lanes + lane];
  }

  private double known(double value) {
    return converged() ? value : Double.NaN;
  }
}
