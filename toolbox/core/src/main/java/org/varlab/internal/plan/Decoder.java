package org.varlab.internal.plan;

import org.jspecify.annotations.Nullable;
import org.varlab.flow.Regulator;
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

  /** The kind of regulator that a given plan has, where its problem searches for none. */
  default @Nullable Regulator givenRegulator() {
    return null;
  }

  /** The settings of a solved plan, as its solution lists them. */
  default Settings settings(FeederLanes state) {
    return state.settings();
  }
}
