package org.varlab.flow;

import org.varlab.grid.Branch;

/**
 * A branch as four admittances g + jb in p.u.: the current into the from end is Yff·Vf + Yft·Vt,
 * and into the to end Ytf·Vf + Ytt·Vt.
 */
public record TwoPort(
    double gff,
    double bff,
    double gft,
    double bft,
    double gtf,
    double btf,
    double gtt,
    double btt) {
  /** The admittances of a branch, as if it were closed. */
  public static TwoPort of(Branch branch) {
    double z2 = branch.rPu() * branch.rPu() + branch.xPu() * branch.xPu();
    double g = branch.rPu() / z2;
    double b = -branch.xPu() / z2;
    double charged = b + branch.bPu() / 2;
    double ratio = branch.ratio();
    double shift = Math.toRadians(branch.shiftDeg());
    double cos = (shift == 0 ? 1 : StrictMath.cos(shift)) / ratio;
    double sin = (shift == 0 ? 0 : StrictMath.sin(shift)) / ratio;
    return new TwoPort(
        g / (ratio * ratio),
        charged / (ratio * ratio),
        b * sin - g * cos,
        -b * cos - g * sin,
        -g * cos - b * sin,
        g * sin - b * cos,
        g,
        charged);
  }
}
