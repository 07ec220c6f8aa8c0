package org.varlab.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.varlab.BadInputException;
import org.varlab.grid.Branch;
import org.varlab.grid.Bus;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;
import org.varlab.internal.Tolerance;
import org.varlab.internal.engine.ElementNames;
import org.varlab.internal.engine.Units;
import org.varlab.search.Variable;

/** Turns a reactive dispatch's network and controls into those of an optimal power flow. */
public final class FreeGeneration {
  private FreeGeneration() {}

  /** The network in which every running unit holds its bus's voltage, whatever the bus's type. */
  public static Network holdingVoltages(Network network) {
    Set<Integer> buses = new HashSet<>();
    Arrays.stream(Units.running(network))
        .mapToObj(unit -> network.generators().get(unit).bus())
        .filter(bus -> network.roleOf(bus) == Bus.Type.PQ)
        .forEach(buses::add);
    return buses.isEmpty()
        ? network
        : network
            .withGenerators(
                unit -> buses.contains(unit.bus()) && !(unit.vm() > 0) ? unit.withVm(1) : unit)
            .withBuses(bus -> buses.contains(bus.id()) ? bus.withType(Bus.Type.PV) : bus);
  }

  /** The ranges of every output but the slack's, and of the voltages that have come to be held. */
  public static List<Variable> ranges(Network before, Network holding, Set<String> present) {
    List<Variable> ranges = new ArrayList<>();
    List<String> names = ControlNames.outputs(holding);
    // Stands in for an open end, since a variable's range is finite.
    double wide = 2 * holding.buses().stream().mapToDouble(bus -> Math.abs(bus.loadMw())).sum();
    for (int u : Units.running(holding)) {
      Generator unit = holding.generators().get(u);
      Bus bus = holding.bus(unit.bus());
      if (before.roleOf(bus.id()) == Bus.Type.PQ) {
        ranges.add(Variable.real(ControlNames.voltage(bus.id()), bus.vmMin(), bus.vmMax()));
      }
      if (Units.balances(holding, u) || present.contains(names.get(u))) {
        continue;
      }
      if (Double.isInfinite(unit.pMinMw()) && Double.isInfinite(unit.pMaxMw())) {
        throw new BadInputException(
            holding.name()
                + " gives no active limits for the unit "
                + names.get(u)
                + ", so its output cannot be set free. Use a MATPOWER case that has them, or in Java give its range with withControl.");
      }
      double lower = Double.isFinite(unit.pMinMw()) ? unit.pMinMw() : unit.pMaxMw() - wide;
      double upper = Double.isFinite(unit.pMaxMw()) ? unit.pMaxMw() : unit.pMinMw() + wide;
      ranges.add(Variable.real(names.get(u), lower, upper));
    }
    return ranges;
  }

  /** Refuses active and angle limits in the wrong order, which a reactive dispatch never reads. */
  public static void checkOrder(Network network) {
    List<String> units = ControlNames.outputs(network);
    for (int u : Units.running(network)) {
      Generator unit = network.generators().get(u);
      String what = "active limits of the unit " + units.get(u);
      checkOrder(network, what, unit.pMinMw(), unit.pMaxMw(), "MW");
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
            .mapToDouble(Bus::loadMw)
            .sum();
    double capacity =
        Arrays.stream(Units.running(network))
            .mapToDouble(unit -> network.generators().get(unit).pMaxMw())
            .sum();
    // Loads that depend on the voltage may draw less than their nominal power.
    if (!network.loadsDependOnVoltage()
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
