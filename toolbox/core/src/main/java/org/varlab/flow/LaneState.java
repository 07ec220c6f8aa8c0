package org.varlab.flow;

import java.util.Arrays;

/**
 * The numbers of the candidates being solved together, and the arithmetic on them. Every array
 * holds a run of lanes for each of its items. Both subclasses do the same operations in the same
 * order.
 */
abstract class LaneState {
  final BatchModel model;
  final int lanes;

  /** The admittance entries. */
  final double[] g;

  final double[] b;

  /** The voltages: real part, imaginary part and magnitude. */
  final double[] e;

  final double[] f;
  final double[] vm;

  /** The power that each bus sends into the network. */
  final double[] p;

  final double[] q;

  /**
   * Each branch's own ratio over the candidate's: a tap acts as this factor on the from voltage.
   */
  final double[] fromScale;

  /** The squared apparent power at the more loaded end of each rated branch. */
  final double[] loading;

  /** Two values for each elimination step: a right-hand side, and then its solution. */
  final double[] x;

  /** One value a lane: the last sum or maximum taken over the network. */
  final double[] total;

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
    fromScale = new double[model.network.branches().size() * lanes];
    Arrays.fill(fromScale, 1);
    loading = new double[model.limits.rated.length * lanes];
    x = new double[2 * model.jacobian.steps * lanes];
    total = new double[lanes];
  }

  static LaneState of(BatchModel model, int lanes) {
    return lanes == 1 ? new ScalarState(model) : VectorState.create(model);
  }

  /** Puts every lane at the network's own settings and solution. */
  final void restart() {
    Newton start = model.start;
    for (int bus : model.liveBuses) {
      setAllLanes(e, bus, start.e[bus]);
      setAllLanes(f, bus, start.f[bus]);
      setAllLanes(vm, bus, start.vm[bus]);
    }
    model.stamps.clear(this);
  }

  final void fillJacobian(BlockLu lu) {
    for (int step = 0; step < model.jacobian.steps; step++) {
      int bus = model.jacobian.busAt[step];
      fillJacobianRow(lu.blocks, bus);
      finishDiagonal(lu.blocks, step, bus);
    }
  }

  /** Makes a lane's step exactly zero, which changes no bit of it. JDK 17 boxes two-lane masks. */
  final void cancelStep(int lane) {
    for (int at = lane; at < x.length; at += lanes) {
      x[at] = 0;
    }
  }

  /** Leaves the square of the largest L-index in {@link #total}. */
  final void computeLIndex(BlockLu lu) {
    for (int step = 0; step < model.loads.steps; step++) {
      fillLoadRow(lu.blocks, step, model.loads.busAt[step]);
    }
    lu.factor();
    lu.solve(x);
    compareWithUnloaded();
  }

  final void computeLoadings() {
    for (int k = 0; k < model.limits.rated.length; k++) {
      computeLoading(k, model.limits.rated[k]);
    }
  }

  abstract void setAllLanes(double[] values, int item, double value);

  abstract void computePowers();

  /** Leaves the mismatches in {@link #x}, and the sum of their squares in {@link #total}. */
  abstract void computeMismatches();

  /** The derivatives of a bus's power by each angle and relative voltage, through its entries. */
  abstract void fillJacobianRow(double[] blocks, int bus);

  /** Adds the derivative through the bus's own voltage; a held voltage gets an identity row. */
  abstract void finishDiagonal(double[] blocks, int step, int bus);

  /** Moves every lane by the step in {@link #x}, turning each voltage without a sine. */
  abstract void applyStep();

  /** A load bus's admittances to load buses as blocks, and its current from the generators. */
  abstract void fillLoadRow(double[] blocks, int step, int bus);

  abstract void compareWithUnloaded();

  abstract void computeLoading(int index, BranchEnds branch);
}
