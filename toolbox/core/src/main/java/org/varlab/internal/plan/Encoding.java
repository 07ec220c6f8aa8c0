package org.varlab.internal.plan;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.varlab.flow.Regulator;
import org.varlab.internal.model.Settings;

/** How a problem on a feeder turns its points, and its named controls, into plans. Immutable. */
public interface Encoding {
  Decoder newDecoder();

  /** Reads a plan by its controls; one that the problem cannot have is bad input. */
  Settings read(Map<String, Double> controls);

  /** What the banks of such a plan cost; NaN if that is unknown and nothing needs it. */
  default double bankCost(Settings plan) {
    return 0;
  }

  /** Whether plans change the tree. */
  default boolean reconfigures() {
    return false;
  }

  /** Whether every device only injects constant power, as the radial lanes require. */
  default boolean onlyInjects() {
    return true;
  }

  /** The kind of regulator that plans have, if they have any. */
  default @Nullable Regulator regulator() {
    return null;
  }
}
