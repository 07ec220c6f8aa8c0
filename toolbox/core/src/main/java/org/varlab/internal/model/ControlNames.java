package org.varlab.internal.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.varlab.flow.Actuator;
import org.varlab.flow.Control;
import org.varlab.flow.Effect;
import org.varlab.grid.Branch;
import org.varlab.grid.Bus;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;
import org.varlab.internal.engine.ElementNames;

/**
 * The names of a network's possible controls: V1, T6-9, T4-18#2 for a parallel branch, Q10, P2, and
 * P2#2 for a bus's second unit.
 */
public final class ControlNames {
  /** A unit's active output, by its position in the network. */
  record Output(int index) implements Actuator {
    @Override
    public List<Effect> effects(Network network) {
      return List.of(Effect.sets(Effect.Kind.GENERATION, index));
    }
  }

  private ControlNames() {}

  /** The name of the voltage that a bus's units hold. */
  public static String voltage(int busId) {
    return "V" + busId;
  }

  /** The name of each unit's active output, whether or not it can be set. */
  public static List<String> outputs(Network network) {
    return ElementNames.units(network).stream().map(unit -> "P" + unit).toList();
  }

  /** Every control that would have an effect, in the order in which a dispatch lists them. */
  public static Map<String, Actuator> of(Network network) {
    Map<String, Actuator> all = new LinkedHashMap<>();
    for (Generator unit : network.generators()) {
      all.put(voltage(unit.bus()), new Control(Control.Kind.VOLTAGE, unit.bus()));
    }
    // Transformers come first, so that one beside a plain line keeps the name without a number.
    addTaps(all, network.branches(), true);
    addTaps(all, network.branches(), false);
    for (Bus bus : network.buses()) {
      all.put("Q" + bus.id(), new Control(Control.Kind.SHUNT, bus.id()));
    }
    List<String> outputs = outputs(network);
    for (int unit = 0; unit < outputs.size(); unit++) {
      all.put(outputs.get(unit), new Output(unit));
    }
    all.values().removeIf(control -> !control.actsOn(network));
    return all;
  }

  private static void addTaps(
      Map<String, Actuator> all, List<Branch> branches, boolean transformers) {
    for (int k = 0; k < branches.size(); k++) {
      Branch branch = branches.get(k);
      if ((branch.ratio() != 1) == transformers) {
        String plain = "T" + branch.from() + "-" + branch.to();
        String name = plain;
        for (int parallel = 2; all.containsKey(name); parallel++) {
          name = plain + "#" + parallel;
        }
        all.put(name, new Control(Control.Kind.TAP, k));
      }
    }
  }
}
