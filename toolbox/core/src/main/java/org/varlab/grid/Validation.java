package org.varlab.grid;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.varlab.BadInputException;

/** Checks the parts of a network and reports all their faults at once, each with its row. */
final class Validation {
  private static final int MAX_BUSES = 200_000;
  private static final int MOST_LISTED = 100;

  private final List<Bus> buses;
  private final Map<Integer, Integer> indexById;
  private final List<String> faults = new ArrayList<>();
  private Object part = "";
  private int row;

  private Validation(List<Bus> buses) {
    this.buses = buses;
    indexById = new HashMap<>(2 * buses.size());
  }

  /** Returns the position of each bus by its number, which the checks need anyway. */
  static Map<Integer, Integer> check(
      String name, double baseMva, List<Bus> buses, List<Branch> branches, List<Generator> units) {
    if (buses.isEmpty()) {
      throw new BadInputException(name + " has no buses.");
    }
    if (buses.size() > MAX_BUSES) {
      throw new BadInputException(
          name + " has " + buses.size() + " buses, more than the limit of 200,000.");
    }
    Validation validation = new Validation(buses);
    validation.positive("the base power in MVA", baseMva);
    for (int i = 0; i < buses.size(); i++) {
      validation.check(buses.get(i), i);
    }
    for (int i = 0; i < units.size(); i++) {
      validation.check(units.get(i), i);
    }
    for (int i = 0; i < branches.size(); i++) {
      validation.check(branches.get(i), i);
    }
    refuseIfAny(name, validation.faults);
    return validation.indexById;
  }

  static void refuseIfAny(String name, List<String> faults) {
    int count = faults.size();
    if (count == 1) {
      throw new BadInputException(name + ": " + faults.get(0));
    }
    if (count > 1) {
      String listed = String.join("\n  ", faults.subList(0, Math.min(count, MOST_LISTED)));
      String rest = count > MOST_LISTED ? "\n  and " + (count - MOST_LISTED) + " more" : "";
      throw new BadInputException(name + " has " + count + " problems:\n  " + listed + rest);
    }
  }

  private void check(Bus bus, int index) {
    part = bus;
    row = index + 1;
    Integer earlier = indexById.putIfAbsent(bus.id(), index);
    if (earlier != null) {
      fault("row " + (earlier + 1) + " has the same number.");
    }
    if (bus.id() < 0) {
      fault("its number must not be negative.");
    }
    finite("the load in MW", bus.loadMw());
    finite("the load in Mvar", bus.loadMvar());
    finite("the shunt in MW", bus.shuntMw());
    finite("the shunt in Mvar", bus.shuntMvar());
    finite("the angle", bus.vaDeg());
    notNegative("the base voltage", bus.baseKv());
    if (bus.type() != Bus.Type.ISOLATED) {
      positive("the voltage", bus.vm());
      range("voltage", bus.vmMin(), bus.vmMax());
    }
  }

  private void check(Generator unit, int index) {
    part = unit;
    row = index + 1;
    boolean known = exists(unit.bus());
    finite("the output in MW", unit.pMw());
    finite("the output in Mvar", unit.qMvar());
    if (unit.inService()) {
      range("reactive", unit.qMinMvar(), unit.qMaxMvar());
      Bus.Type type = known ? buses.get(indexById.getOrDefault(unit.bus(), 0)).type() : null;
      if (type == Bus.Type.PV || type == Bus.Type.SLACK) {
        positive("the voltage set-point", unit.vm());
      }
    }
  }

  private void check(Branch branch, int index) {
    part = branch;
    row = index + 1;
    exists(branch.from());
    exists(branch.to());
    finite("the resistance", branch.rPu());
    finite("the reactance", branch.xPu());
    finite("the charging", branch.bPu());
    finite("the phase shift", branch.shiftDeg());
    positive("the ratio", branch.ratio());
    notNegative("the rating", branch.ratingMva());
    if (branch.inService() && branch.from() == branch.to()) {
      fault("it joins a bus to itself.");
    }
    if (branch.inService() && branch.rPu() == 0 && branch.xPu() == 0) {
      fault("it has no impedance; give it a small reactance, or merge its buses.");
    }
  }

  private boolean exists(int busId) {
    boolean known = indexById.containsKey(busId);
    if (!known) {
      fault("there is no bus " + busId + ".");
    }
    return known;
  }

  private void finite(String what, double value) {
    if (!Double.isFinite(value)) {
      fault(what + " must be a finite number, not " + value + ".");
    }
  }

  private void positive(String what, double value) {
    if (!(value > 0 && Double.isFinite(value))) {
      fault(what + " must be above 0, not " + value + ".");
    }
  }

  private void notNegative(String what, double value) {
    if (!(value >= 0 && Double.isFinite(value))) {
      fault(what + " must be 0 or more, not " + value + ".");
    }
  }

  private void range(String kind, double min, double max) {
    if (!(min <= max) || min == Double.POSITIVE_INFINITY || max == Double.NEGATIVE_INFINITY) {
      fault("its " + kind + " limits must run from low to high, not " + min + " to " + max + ".");
    }
  }

  private void fault(String fault) {
    String place = "";
    if (part instanceof Bus bus) {
      place = "bus row " + row + " (bus " + bus.id() + "): ";
    } else if (part instanceof Generator unit) {
      place = "generator row " + row + " (bus " + unit.bus() + "): ";
    } else if (part instanceof Branch branch) {
      place = "branch row " + row + " (" + branch.from() + "-" + branch.to() + "): ";
    }
    faults.add(place + fault);
  }
}
