package org.varlab.flow;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.varlab.grid.Branch;
import org.varlab.grid.Bus;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;

/**
 * Something in a network that an operator can set.
 *
 * @param kind what is set
 * @param target the bus's number, or for a tap the position in {@link Network#branches()}
 */
public record Control(Kind kind, int target) {
  /** What a control sets. */
  public enum Kind {
    /** The voltage that a bus's units hold, in p.u. */
    VOLTAGE,
    /** A branch's turns ratio. */
    TAP,
    /** A bus's shunt susceptance, in Mvar at 1 p.u.; it replaces the bus's own. */
    SHUNT
  }

  /** A copy of a network with each control at its value. */
  public static Network apply(Network network, List<Control> controls, double[] values) {
    List<Bus> buses = new ArrayList<>(network.buses());
    List<Branch> branches = new ArrayList<>(network.branches());
    Map<Integer, Double> setPoints = new HashMap<>();
    for (int k = 0; k < values.length; k++) {
      int target = controls.get(k).target();
      switch (controls.get(k).kind()) {
        case VOLTAGE -> setPoints.put(target, values[k]);
        case TAP -> branches.set(target, branches.get(target).withRatio(values[k]));
        case SHUNT ->
            buses.set(network.indexOf(target), network.bus(target).withShuntMvar(values[k]));
      }
    }
    List<Generator> units =
        network.generators().stream()
            .map(unit -> unit.withVm(setPoints.getOrDefault(unit.bus(), unit.vm())))
            .toList();
    return Network.of(network.name(), network.baseMva(), buses, branches, units);
  }

  /** What this control is set to in a network. */
  public double valueIn(Network network) {
    return switch (kind) {
      case VOLTAGE ->
          network.generators().stream()
              .filter(unit -> unit.inService() && unit.bus() == target)
              .mapToDouble(Generator::vm)
              .reduce(Double.NaN, (earlier, later) -> later);
      case TAP -> network.branches().get(target).ratio();
      case SHUNT -> network.bus(target).shuntMvar();
    };
  }

  /**
   * Whether setting it has any effect: its branch or bus is live, and a held voltage has a unit.
   */
  public boolean actsOn(Network network) {
    return switch (kind) {
      case VOLTAGE ->
          network.roleOf(target) == Bus.Type.PV || network.roleOf(target) == Bus.Type.SLACK;
      case TAP -> network.isLive(network.branches().get(target));
      case SHUNT -> network.roleOf(target) != Bus.Type.ISOLATED;
    };
  }
}
