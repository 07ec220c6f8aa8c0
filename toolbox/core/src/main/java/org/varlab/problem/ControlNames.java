package org.varlab.problem;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.varlab.flow.Control;
import org.varlab.grid.Branch;
import org.varlab.grid.Bus;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;

/** The names of a network's possible controls: V1, T6-9, T4-18#2 for a parallel branch, and Q10. */
final class ControlNames {
  private ControlNames() {}

  /** Every control that would have an effect, in the order in which a dispatch lists them. */
  static Map<String, Control> of(Network network) {
    Map<String, Control> all = new LinkedHashMap<>();
    for (Generator unit : network.generators()) {
      all.put("V" + unit.bus(), new Control(Control.Kind.VOLTAGE, unit.bus()));
    }
    // Transformers come first, so that one beside a plain line keeps the name without a number.
    addTaps(all, network.branches(), true);
    addTaps(all, network.branches(), false);
    for (Bus bus : network.buses()) {
      all.put("Q" + bus.id(), new Control(Control.Kind.SHUNT, bus.id()));
    }
    all.values().removeIf(control -> !control.actsOn(network));
    return all;
  }

  private static void addTaps(
      Map<String, Control> all, List<Branch> branches, boolean transformers) {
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
