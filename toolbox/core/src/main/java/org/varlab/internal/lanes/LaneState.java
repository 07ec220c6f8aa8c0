package org.varlab.internal.lanes;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.varlab.flow.Admittance;
import org.varlab.flow.BranchFlow;
import org.varlab.grid.Network;
import org.varlab.internal.engine.BranchEnds;
import org.varlab.internal.engine.Schedule;
import org.varlab.internal.engine.Units;

/**
 * The numbers of the candidates being solved together, and the arithmetic on them. Every array
 * holds a run of lanes for each of its items. Both subclasses do the same operations in the same
 * order.
 */
public abstract class LaneState {
  public final BatchModel model;
  public final int lanes;

  /** The admittance entries. */
  final double[] g;

  final double[] b;

  /** The voltages: real part, imaginary part and magnitude. */
  public final double[] e;

  public final double[] f;
  public final double[] vm;

  /** The power that each bus sends into the network. */
  public final double[] p;

  public final double[] q;

  /** The power asked of each bus: set generation and injections, less load. */
  final double[] pTarget;

  public final double[] qTarget;

  /** The same with the nominal loads. Under constant power these are the very same arrays. */
  final double[] pNominal;

  final double[] qNominal;

  /** What the Jacobian's diagonal takes in the column of the voltage; likewise. */
  final double[] pByVm;

  final double[] qByVm;
  private final @Nullable LaneLoads loads;

  /** The output that each unit is set to, in MW; 0 if it does not run. */
  final double[] setMw;

  /** Each branch whose shift or reactance is controlled, as the lane has it; empty if none is. */
  final @Nullable BranchEnds[] rebuilt;

  /**
   * Each branch's own ratio over the candidate's: a tap acts as this factor on the from voltage.
   */
  final double[] fromScale;

  public final LaneOutages outages;

  /** The squared apparent power at the more loaded end of each rated branch. */
  final double[] loading;

  /** Each lane's {@link OperatingLimits#busExcess}. */
  final double[] busExcess;

  /** Two values for each row of the Jacobian: a right-hand side, and then its solution. */
  final double[] x;

  /** The sum of the squared mismatches of each lane. */
  final double[] total;

  private final double[] startE;
  private final double[] startF;
  private final double[] startVm;

  LaneState(BatchModel model, int lanes) {
    this.model = model;
    this.lanes = lanes;
    Admittance y = model.y;
    g = new double[y.rowStart(y.size()) * lanes];
    b = new double[g.length];
    Arrays.setAll(g, at -> y.g(at / lanes));
    Arrays.setAll(b, at -> y.b(at / lanes));
    e = new double[y.size() * lanes];
    f = new double[e.length];
    vm = new double[e.length];
    p = new double[e.length];
    q = new double[e.length];
    startE = inEachLane(model.start.e, lanes);
    startF = inEachLane(model.start.f, lanes);
    startVm = inEachLane(model.start.vm, lanes);
    pTarget = inEachLane(model.schedule.p, lanes);
    qTarget = inEachLane(model.schedule.q, lanes);
    Network network = model.network;
    loads = network.loadsDependOnVoltage() ? loads(model.schedule, lanes) : null;
    pNominal = loads == null ? pTarget : pTarget.clone();
    qNominal = loads == null ? qTarget : qTarget.clone();
    pByVm = loads == null ? pTarget : pTarget.clone();
    qByVm = loads == null ? qTarget : qTarget.clone();
    setMw = new double[network.generators().size() * lanes];
    for (int unit : Units.running(network)) {
      Arrays.fill(setMw, unit * lanes, (unit + 1) * lanes, network.generators().get(unit).pMw());
    }
    rebuilt =
        new BranchEnds[model.stamps.rebuildsBranches() ? network.branches().size() * lanes : 0];
    fromScale = new double[model.network.branches().size() * lanes];
    Arrays.fill(fromScale, 1);
    loading = new double[model.limits.rated.length * lanes];
    x = new double[2 * model.jacobian.rows * lanes];
    total = new double[lanes];
    outages = new LaneOutages(this);
    busExcess = new double[lanes];
  }

  static LaneState of(BatchModel model, int lanes) {
    return lanes == 1 ? new ScalarState(model) : VectorState.create(model);
  }

  /** Puts every lane at the network's own settings and solution. */
  final void restart() {
    System.arraycopy(startE, 0, e, 0, e.length);
    System.arraycopy(startF, 0, f, 0, f.length);
    System.arraycopy(startVm, 0, vm, 0, vm.length);
    model.stamps.clear(this);
    outages.close();
  }

  /** Brings the loads up to date with the voltages. */
  final void drawLoads() {
    if (loads != null) {
      loads.draw(vm, pNominal, qNominal, pTarget, qTarget);
    }
  }

  /** Does the same for their part of the Jacobian, after {@link #drawLoads}. */
  final void slopeLoads() {
    if (loads != null) {
      loads.lessSlopes(vm, pTarget, qTarget, pByVm, qByVm);
    }
  }

  /** Makes a lane's step exactly zero, which changes no bit of it. JDK 17 boxes two-lane masks. */
  final void cancelStep(int lane) {
    for (int at = lane; at < x.length; at += lanes) {
      x[at] = 0;
    }
  }

  final void measureLimits() {
    computeBusExcess();
    for (int lane = 0; lane < lanes; lane++) {
      if (outages.cutOff(lane).length > 0) {
        busExcess[lane] = model.limits.busExcess(this, lane);
      }
    }
    computeRated();
    for (int at = 0; rebuilt.length > 0 && at < loading.length; at++) {
      loading[at] = loading(model.limits.rated[at / lanes], at % lanes);
    }
  }

  /** The squared apparent power at the more loaded end of a branch, in one lane. */
  public final double loading(BranchEnds branch, int lane) {
    int from = branch.from() * lanes + lane;
    int to = branch.to() * lanes + lane;
    double scale = fromScale[branch.index() * lanes + lane];
    return asSet(branch, lane).loading(e[from] * scale, f[from] * scale, e[to], f[to]);
  }

  /** The power that enters each end of a live branch, in one lane. */
  public final BranchFlow flow(BranchEnds branch, int lane) {
    double scale = fromScale[branch.index() * lanes + lane];
    return asSet(branch, lane)
        .flow(
            model.network,
            vm[branch.from() * lanes + lane] * scale,
            vm[branch.to() * lanes + lane],
            cosine(branch, lane) * scale,
            sine(branch, lane) * scale);
  }

  /** A unit's active output in one lane, in MW. */
  public final double unitMw(int unit, int lane) {
    int bus = model.balancedBus[unit];
    double set = setMw[unit * lanes + lane];
    return bus < 0
        ? set
        : set + (p[bus * lanes + lane] - pTarget[bus * lanes + lane]) * model.network.baseMva();
  }

  /** The reactive output of the units that hold a bus's voltage, in one lane and in p.u. */
  public final double heldReactive(int bus, int lane) {
    return q[bus * lanes + lane] - qTarget[bus * lanes + lane];
  }

  /** The real part of a branch's from voltage times the conjugate of its to voltage. */
  final double cosine(BranchEnds branch, int lane) {
    int from = branch.from() * lanes + lane;
    int to = branch.to() * lanes + lane;
    return e[from] * e[to] + f[from] * f[to];
  }

  /** The imaginary part of the same. */
  final double sine(BranchEnds branch, int lane) {
    int from = branch.from() * lanes + lane;
    int to = branch.to() * lanes + lane;
    return f[from] * e[to] - e[from] * f[to];
  }

  private static LaneLoads loads(Schedule schedule, int lanes) {
    LaneLoads loads = new LaneLoads(schedule.p.length, lanes);
    for (int i = 0; i < schedule.p.length; i++) {
      loads.place(i, schedule.loadModel[i], -schedule.loadP[i], -schedule.loadQ[i]);
    }
    return loads;
  }

  private static double[] inEachLane(double[] values, int lanes) {
    double[] spread = new double[values.length * lanes];
    Arrays.setAll(spread, at -> values[at / lanes]);
    return spread;
  }

  final BranchEnds asSet(BranchEnds branch, int lane) {
    BranchEnds set = rebuilt.length == 0 ? null : rebuilt[branch.index() * lanes + lane];
    return set == null ? branch : set;
  }

  abstract void setAllLanes(double[] values, int item, double value);

  abstract void computePowers();

  /** Leaves the mismatches in {@link #x}, and the sum of their squares in {@link #total}. */
  abstract void computeMismatches();

  /** Moves every lane by the step in {@link #x}, turning each voltage without a sine. */
  abstract void applyStep();

  abstract void computeBusExcess();

  /** Fills {@link #loading}, taking no branch to be rebuilt. */
  abstract void computeRated();
}
