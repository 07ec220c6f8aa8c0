package org.varlab.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.varlab.BadInputException;
import org.varlab.flow.Actuator;
import org.varlab.flow.Control;
import org.varlab.flow.Effect;
import org.varlab.flow.Scenario;
import org.varlab.grid.Bus;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;
import org.varlab.internal.engine.Limit;
import org.varlab.internal.engine.Units;
import org.varlab.search.Variable;

/** Where a change to a network meets a dispatch's controls, and would otherwise be lost. */
public final class ControlConflicts {
  private ControlConflicts() {}

  /**
   * The controls that can pass a limit which the change from {@code before} has set: the band of a
   * generator's bus, or the active limits of a unit. A unit with no control is named by its output.
   */
  public static List<String> beyondNewLimits(
      Network before, Network after, DispatchParts parts, int scenario) {
    Map<String, double[]> reach = new HashMap<>();
    List<String> names = parts.settable().names();
    int[] places = parts.places(scenario);
    for (int k = 0; k < places.length; k++) {
      Variable range = parts.variables().get(places[k]);
      reach.put(names.get(k), new double[] {range.lower(), range.upper()});
    }
    Set<String> beyond = new LinkedHashSet<>();
    List<String> outputs = ControlNames.outputs(after);
    for (int u : Units.running(after)) {
      Generator unit = after.generators().get(u);
      if (u >= before.generators().size() || before.generators().get(u).bus() != unit.bus()) {
        continue;
      }
      Bus bus = after.bus(unit.bus());
      Bus oldBus = before.bus(unit.bus());
      String voltage = ControlNames.voltage(bus.id());
      if ((bus.vmMin() != oldBus.vmMin() || bus.vmMax() != oldBus.vmMax())
          && after.roleOf(bus.id()) != Bus.Type.PQ
          && passes(
              reach.getOrDefault(voltage, new double[] {unit.vm()}), bus.vmMin(), bus.vmMax())) {
        beyond.add(voltage);
      }
      Generator old = before.generators().get(u);
      boolean loose =
          !Units.balances(after, u)
              && passes(
                  reach.getOrDefault(outputs.get(u), new double[] {unit.pMw()}),
                  unit.pMinMw(),
                  unit.pMaxMw());
      if ((unit.pMinMw() > old.pMinMw() || unit.pMaxMw() < old.pMaxMw()) && loose) {
        beyond.add(outputs.get(u));
      }
    }
    return List.copyOf(beyond);
  }

  /** Whether a control is a unit's output whose range passes that unit's active limits. */
  public static boolean passesUnitLimits(DispatchParts parts, String name) {
    int k = parts.settable().indexOf(name);
    if (!(parts.settable().controls().get(k) instanceof ControlNames.Output output)) {
      return false;
    }
    Generator unit = parts.network().generators().get(output.index());
    Variable range = parts.settable().variables().get(k);
    return passes(new double[] {range.lower(), range.upper()}, unit.pMinMw(), unit.pMaxMw());
  }

  /** The controls' ranges in a user's scenario, which may not change what a control sets. */
  static List<Variable> rangesIn(Scenario scenario, Network network, DispatchControls settable) {
    Network changed = scenario.apply(network);
    List<Variable> ranges = settable.following(network, changed).variables();
    List<Variable> bands = new ArrayList<>(ranges);
    for (int k = 0; k < settable.controls().size(); k++) {
      Actuator control = settable.controls().get(k);
      if (control instanceof Control own
          && own.kind() == Control.Kind.VOLTAGE
          && own.actsOn(changed)) {
        Bus bus = changed.bus(own.target());
        Bus old = network.bus(own.target());
        if (bus.vmMin() != old.vmMin() || bus.vmMax() != old.vmMax()) {
          bands.set(k, Variable.real(ranges.get(k).name(), bus.vmMin(), bus.vmMax()));
        }
      }
      List<Effect> effects = control.effects(changed);
      // Effects that start from the network's own value have taken the change in.
      if (effects.equals(control.effects(network))
          && effects.stream()
              .anyMatch(
                  e ->
                      e.actsOn(changed)
                          && e.actsOn(network)
                          && e.quantityIn(changed) != e.quantityIn(network))) {
        String name = settable.variables().get(k).name();
        throw new BadInputException(
            "The scenario \"%s\" changes what the control %s sets. A control has one value in all scenarios, so the change would be lost. Leave that change out, or fix the value with withoutControls(\"%s\")."
                .formatted(scenario.name(), name, name));
      }
    }
    return common(ranges, bands);
  }

  /** The part that each range has in common with its counterpart. */
  static List<Variable> common(List<Variable> some, List<Variable> others) {
    if (some.equals(others)) {
      return some;
    }
    List<Variable> common = new ArrayList<>();
    for (Variable one : some) {
      Variable other = others.get(common.size());
      double lower = Math.max(one.lower(), other.lower());
      double upper = Math.min(one.upper(), other.upper());
      if (lower > upper) {
        throw new BadInputException(
            "No value of "
                + one.name()
                + " lies within its unit's limits in every scenario, and one value must serve them all.");
      }
      common.add(new Variable(one.name(), lower, upper, one.step()));
    }
    return List.copyOf(common);
  }

  private static boolean passes(double[] values, double lowest, double highest) {
    return Arrays.stream(values).anyMatch(value -> Limit.excess(value, lowest, highest) > 0);
  }
}
