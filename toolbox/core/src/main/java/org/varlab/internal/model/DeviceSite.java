package org.varlab.internal.model;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import org.varlab.flow.Actuator;
import org.varlab.flow.Device;
import org.varlab.flow.Effect;
import org.varlab.grid.Network;

/** A user's kind of device at one of its sites, with its effects on the problem's own network. */
public record DeviceSite(Device device, int site, List<Effect> effects, String unit) {
  /** Every site of a device, in the order in which it lists them. */
  public static List<DeviceSite> all(Device device, Network network) {
    List<DeviceSite> all = new ArrayList<>();
    for (int site : new LinkedHashSet<>(device.sites(network))) {
      Actuator here = any -> device.effects(any, site);
      if (here.actsOn(network)) {
        all.add(
            new DeviceSite(device, site, List.copyOf(here.effects(network)), here.unit(network)));
      }
    }
    return List.copyOf(all);
  }

  /** Whether its first effect is on a branch, which is then that effect's target. */
  public boolean isOnLine() {
    return switch (effects.get(0).kind()) {
      case RATIO, SHIFT, REACTANCE -> true;
      case VOLTAGE, SHUNT, ADDED_SHUNT, ACTIVE_INJECTION, REACTIVE_INJECTION, GENERATION -> false;
    };
  }

  /** The number of the bus at which it stands, or at which its line ends. */
  public int bus(Network network) {
    Effect first = effects.get(0);
    if (first.kind() == Effect.Kind.GENERATION) {
      return network.generators().get(first.target()).bus();
    }
    return isOnLine() ? network.branches().get(first.target()).to() : first.target();
  }

  /** Whether it only injects constant power at live buses. */
  public boolean onlyInjects(Network network) {
    return effects.stream()
        .allMatch(
            effect ->
                effect.actsOn(network)
                    && (effect.kind() == Effect.Kind.ACTIVE_INJECTION
                        || effect.kind() == Effect.Kind.REACTIVE_INJECTION));
  }
}
