package org.varlab.flow;

import org.varlab.grid.Branch;
import org.varlab.grid.Network;

/** A branch by position: its own, and those of its two buses. */
record BranchEnds(int index, int from, int to, TwoPort port) {
  static BranchEnds of(Network network, int index) {
    Branch branch = network.branches().get(index);
    return new BranchEnds(
        index, network.indexOf(branch.from()), network.indexOf(branch.to()), TwoPort.of(branch));
  }

  /** The squared apparent power at the more loaded end, from both voltages' two parts. */
  double loading(double ef, double ff, double et, double ft) {
    double fromRe = (ef * port.gff() - ff * port.bff()) + (et * port.gft() - ft * port.bft());
    double fromIm = (ff * port.gff() + ef * port.bff()) + (ft * port.gft() + et * port.bft());
    double toRe = (et * port.gtt() - ft * port.btt()) + (ef * port.gtf() - ff * port.btf());
    double toIm = (ft * port.gtt() + et * port.btt()) + (ff * port.gtf() + ef * port.btf());
    return Math.max(
        (fromRe * fromRe + fromIm * fromIm) * (ef * ef + ff * ff),
        (toRe * toRe + toIm * toIm) * (et * et + ft * ft));
  }
}
