package org.varlab.internal.engine;

import org.varlab.flow.BranchFlow;
import org.varlab.flow.TwoPort;
import org.varlab.grid.Branch;
import org.varlab.grid.Network;

/** A branch by position: its own, and those of its two buses. */
public record BranchEnds(int index, int from, int to, TwoPort port) {
  public static BranchEnds of(Network network, int index) {
    Branch branch = network.branches().get(index);
    return new BranchEnds(
        index, network.indexOf(branch.from()), network.indexOf(branch.to()), TwoPort.of(branch));
  }

  /**
   * The power that enters each end.
   *
   * @param cos the real part of Vf times the conjugate of Vt
   * @param sin its imaginary part
   */
  public BranchFlow flow(Network network, double vmFrom, double vmTo, double cos, double sin) {
    double base = network.baseMva();
    double fromSquared = vmFrom * vmFrom;
    double toSquared = vmTo * vmTo;
    return new BranchFlow(
        network.branches().get(index),
        base * (port.gff() * fromSquared + port.gft() * cos + port.bft() * sin),
        base * (-port.bff() * fromSquared + port.gft() * sin - port.bft() * cos),
        base * (port.gtt() * toSquared + port.gtf() * cos - port.btf() * sin),
        base * (-port.btt() * toSquared - port.gtf() * sin - port.btf() * cos));
  }

  /** The squared apparent power at the more loaded end, from both voltages' two parts. */
  public double loading(double ef, double ff, double et, double ft) {
    double fromRe = (ef * port.gff() - ff * port.bff()) + (et * port.gft() - ft * port.bft());
    double fromIm = (ff * port.gff() + ef * port.bff()) + (ft * port.gft() + et * port.bft());
    double toRe = (et * port.gtt() - ft * port.btt()) + (ef * port.gtf() - ff * port.btf());
    double toIm = (ft * port.gtt() + et * port.btt()) + (ff * port.gtf() + ef * port.btf());
    return Math.max(
        (fromRe * fromRe + fromIm * fromIm) * (ef * ef + ff * ff),
        (toRe * toRe + toIm * toIm) * (et * et + ft * ft));
  }
}
