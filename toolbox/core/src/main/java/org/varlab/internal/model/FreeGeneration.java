package org.varlab.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.varlab.BadInputException;
import org.varlab.grid.Branch;
import org.varlab.grid.Bus;
import org.varlab.grid.Capability;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;
import org.varlab.internal.Tolerance;
import org.varlab.internal.engine.ElementNames;
import org.varlab.internal.engine.ReactiveRange;
import org.varlab.internal.engine.Units;
import org.varlab.search.Variable;

/** Turns a reactive dispatch's network and controls into those of an optimal power flow. */
public final class FreeGeneration {
  private FreeGeneration() {}

  /**
   * The network in which every running unit holds its bus's voltage, whatever the bus's type. A
   * dispatchable load holds none, since its power factor sets its reactive power.
   */
  public static Network holdingVoltages(Network network) {
    Map<Integer, Bus.Type> types = new HashMap<>();
    for (int u : Units.running(network)) {
      Generator unit = network.generators().get(u);
      types.merge(
          unit.bus(),
          ReactiveRange.isLoad(unit) ? Bus.Type.PQ : Bus.Type.PV,
          (one, other) -> one == Bus.Type.PV ? one : other);
    }
    types
        .entrySet()
        .removeIf(
            bus -> List.of(bus.getValue(), Bus.Type.SLACK).contains(network.roleOf(bus.getKey())));
    return types.isEmpty()
        ? network
        : network
            .withGenerators(
                unit -> types.containsKey(unit.bus()) && !(unit.vm() > 0) ? unit.withVm(1) : unit)
            .withBuses(bus -> bus.withType(types.getOrDefault(bus.id(), bus.type())));
  }

  /** The ranges of every output but the slack's, and of the voltages that have come to be held. */
  public static List<Variable> ranges(Network before, Network holding, Set<String> present) {
    List<Variable> ranges = new ArrayList<>();
    List<String> names = ControlNames.outputs(holding);
    // Stands in for an open end, since a variable's range is finite.
    double wide = 2 * holding.buses().stream().mapToDouble(bus -> Math.abs(bus.loadMw())).sum();
    wide -=
        2
            * holding.generators().stream()
                .filter(ReactiveRange::isLoad)
                .mapToDouble(Generator::pMinMw)
                .filter(Double::isFinite)
                .sum();
    for (int u : Units.running(holding)) {
      Generator unit = holding.generators().get(u);
      Bus bus = holding.bus(unit.bus());
      if (before.roleOf(bus.id()) == Bus.Type.PQ && holding.roleOf(bus.id()) != Bus.Type.PQ) {
        ranges.add(Variable.real(ControlNames.voltage(bus.id()), bus.vmMin(), bus.vmMax()));
      }
      if (Units.balances(holding, u) || present.contains(names.get(u))) {
        continue;
      }
      // A file that gives a cost but no limits means that there are none.
      if (Double.isInfinite(unit.pMinMw())
          && Double.isInfinite(unit.pMaxMw())
          && !unit.cost().isKnown()) {
        throw new BadInputException(
            holding.name()
                + " gives no active limits for the unit "
                + names.get(u)
                + ", so its output cannot be set free. Use a MATPOWER case that has them, or in Java give its range with withControl.");
      }
      double lower =
          Double.isFinite(unit.pMinMw()) ? unit.pMinMw() : Math.min(0, unit.pMaxMw()) - wide;
      double upper =
          Double.isFinite(unit.pMaxMw()) ? unit.pMaxMw() : Math.max(0, unit.pMinMw()) + wide;
      double[] usable = ReactiveRange.of(unit).usable(lower, upper);
      if (!(usable[0] <= usable[1])) {
        throw new BadInputException(
            "In %s, the capability curve of the unit %s leaves it no output within its limits."
                .formatted(holding.name(), names.get(u)));
      }
      ranges.add(Variable.real(names.get(u), usable[0], usable[1]));
    }
    return ranges;
  }

  /** Refuses faults in the limits that a reactive dispatch never reads. */
  public static void checkOrder(Network network) {
    List<String> units = ControlNames.outputs(network);
    for (int u : Units.running(network)) {
      Generator unit = network.generators().get(u);
      String what = "active limits of the unit " + units.get(u);
      checkOrder(network, what, unit.pMinMw(), unit.pMaxMw(), "MW");
      Capability curve = unit.capability();
      if (!curve.unmodelled().isEmpty()) {
        throw new BadInputException(
            "%s has no optimal power flow here, because %s. Remove that from the file, and state a limit in Java with withConstraint."
                .formatted(network.name(), curve.unmodelled()));
      }
      if (curve.isCurve()
          && !(curve.lowMw() < curve.highMw()
              && Double.isFinite(
                  curve.qMinAtLow()
                      + curve.qMaxAtLow()
                      + curve.qMinAtHigh()
                      + curve.qMaxAtHigh()))) {
        throw new BadInputException(
            "In %s, the capability curve of the unit %s needs finite numbers, with its first output (Pc1) below its second (Pc2)."
                .formatted(network.name(), units.get(u)));
      }
    }
    List<String> branches = ElementNames.branches(network);
    for (int k = 0; k < branches.size(); k++) {
      Branch branch = network.branches().get(k);
      if (network.isLive(branch)) {
        String what = "angle limits of branch " + branches.get(k);
        checkOrder(network, what, branch.angleMinDeg(), branch.angleMaxDeg(), "degrees");
      }
    }
  }

  /** Refuses a network whose units cannot carry its load, even with no loss. */
  public static void checkCapacity(Network network) {
    double load =
        network.buses().stream()
            .filter(bus -> network.roleOf(bus.id()) != Bus.Type.ISOLATED)
            .mapToDouble(
                bus -> bus.loadMw() + Math.min(0, bus.shuntMw()) * bus.vmMax() * bus.vmMax())
            .sum();
    double capacity =
        Arrays.stream(Units.running(network))
            .mapToDouble(unit -> network.generators().get(unit).pMaxMw())
            .sum();
    // Loads that depend on the voltage may draw less than their nominal power.
    // A negative resistance, as in an equivalent of a larger network, is a source.
    boolean passive = network.branches().stream().allMatch(branch -> branch.rPu() >= 0);
    if (passive
        && !network.loadsDependOnVoltage()
        && load - capacity > Tolerance.FEASIBLE * network.baseMva()) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "%s has more load than capacity: %.6g MW of load, and its running units give at most %.6g MW.",
              network.name(),
              load,
              capacity));
    }
  }

  private static void checkOrder(
      Network network, String what, double lower, double upper, String unit) {
    if (!(lower <= upper)) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "In %s, the %s are %s: the lowest is %s %s and the highest %s %s.",
              network.name(),
              what,
              lower > upper ? "in the wrong order" : "not numbers",
              lower,
              unit,
              upper,
              unit));
    }
  }
}
