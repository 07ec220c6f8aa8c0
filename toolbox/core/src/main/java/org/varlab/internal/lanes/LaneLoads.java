package org.varlab.internal.lanes;

import org.varlab.grid.LoadModel;

/**
 * Loads that depend on their voltage, as a correction to the nominal powers. Each array holds a run
 * of lanes for each bus. The ZIP loops are flat, so that the compiler puts them in vectors itself.
 */
public final class LaneLoads {
  private final int lanes;
  final double[] p;
  final double[] q;
  final double[] impedance;
  final double[] current;
  private final LoadModel[] models;
  private boolean hasExponents;

  public LaneLoads(int buses, int lanes) {
    this.lanes = lanes;
    p = new double[buses * lanes];
    q = new double[p.length];
    impedance = new double[p.length];
    current = new double[p.length];
    models = new LoadModel[buses];
  }

  /** Sets a bus's nominal load in every lane, with the sign that it has in the caller's powers. */
  public void place(int bus, LoadModel model, double active, double reactive) {
    models[bus] = model;
    hasExponents |= !model.isZip();
    for (int at = bus * lanes; at < (bus + 1) * lanes; at++) {
      p[at] = active;
      q[at] = reactive;
      impedance[at] = model.impedanceShare();
      current[at] = model.currentShare();
    }
  }

  /** Changes the nominal load of a bus that has been placed, in one lane. */
  public void resize(int bus, int lane, double active, double reactive) {
    p[bus * lanes + lane] = active;
    q[bus * lanes + lane] = reactive;
  }

  /** Sets a feeder's demands from those with the nominal loads, at its present voltages. */
  public void draw(DistFlowKernel feeder, double[] nominalP, double[] nominalQ) {
    if (!hasExponents) {
      feeder.drawZip(this, nominalP, nominalQ);
      return;
    }
    for (int at = 0; at < p.length; at++) {
      double vm = Math.sqrt(feeder.w[at] * feeder.tree.scale[at / lanes]);
      feeder.demandP[at] = nominalP[at] + p[at] * (models[at / lanes].activeFactor(vm) - 1);
      feeder.demandQ[at] = nominalQ[at] + q[at] * (models[at / lanes].reactiveFactor(vm) - 1);
    }
  }

  /** Turns powers that include the nominal loads into the powers at these voltages. */
  void draw(double[] vm, double[] nominalP, double[] nominalQ, double[] toP, double[] toQ) {
    if (hasExponents) {
      for (int at = 0; at < p.length; at++) {
        toP[at] = nominalP[at] + p[at] * (models[at / lanes].activeFactor(vm[at]) - 1);
        toQ[at] = nominalQ[at] + q[at] * (models[at / lanes].reactiveFactor(vm[at]) - 1);
      }
    } else {
      drawZip(vm, p, nominalP, toP);
      drawZip(vm, q, nominalQ, toQ);
    }
  }

  /** Takes the loads' derivatives by the relative voltage off these powers. */
  void lessSlopes(double[] vm, double[] fromP, double[] fromQ, double[] toP, double[] toQ) {
    if (hasExponents) {
      for (int at = 0; at < p.length; at++) {
        toP[at] = fromP[at] - p[at] * vm[at] * models[at / lanes].activeSlope(vm[at]);
        toQ[at] = fromQ[at] - q[at] * vm[at] * models[at / lanes].reactiveSlope(vm[at]);
      }
    } else {
      lessZipSlope(vm, p, fromP, toP);
      lessZipSlope(vm, q, fromQ, toQ);
    }
  }

  private void drawZip(double[] vm, double[] load, double[] from, double[] to) {
    for (int at = 0; at < to.length; at++) {
      to[at] = from[at] + load[at] * (vm[at] - 1) * (impedance[at] * (vm[at] + 1) + current[at]);
    }
  }

  private void lessZipSlope(double[] vm, double[] load, double[] from, double[] to) {
    for (int at = 0; at < to.length; at++) {
      to[at] = from[at] - load[at] * vm[at] * (2 * impedance[at] * vm[at] + current[at]);
    }
  }
}
