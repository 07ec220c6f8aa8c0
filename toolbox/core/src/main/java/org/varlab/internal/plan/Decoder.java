package org.varlab.internal.plan;

import org.varlab.internal.model.Settings;

/** Reads a problem's points as devices on its feeder. It may keep scratch space for one thread. */
public interface Decoder {
  /** Room for any one plan. */
  Devices newDevices();

  void decode(double[] point, Devices into);

  /** Whether two points surely open the same lines, and so can share the lanes. */
  default boolean shareTree(double[] one, double[] other) {
    return true;
  }

  /** The settings of a solved plan, as its solution lists them. */
  default Settings settings(FeederLanes state) {
    return state.settings();
  }
}
