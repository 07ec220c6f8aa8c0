package org.varlab.internal.plan;

/** Reads a problem's points as devices on its feeder. It may keep scratch space for one thread. */
public interface Decoder {
  /** Room for any one plan. */
  Devices newDevices();

  void decode(double[] point, Devices into);

  /** Whether two points surely open the same lines, and so can share the lanes. */
  default boolean shareTree(double[] one, double[] other) {
    return true;
  }
}
