package org.varlab.internal.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.varlab.BadInputException;
import org.varlab.grid.Bus;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;
import org.varlab.internal.radial.Switching;

/**
 * A plan by the names of its controls: {@code P14} and {@code Qg14} for a generator, {@code Q30}
 * for a bank, {@code Q30@2} for its output at the second level, and {@code Open7}.
 *
 * @param activeMw the generators, by bus number
 * @param reactiveMvar their reactive outputs
 * @param bankMvar the banks' sizes, by bus number
 * @param switchedMvar the outputs of those that are switched, by bus number and then level
 * @param open the open lines; none where the plan leaves the switches as they are
 */
public record PlanControls(
    SortedMap<Integer, Double> activeMw,
    SortedMap<Integer, Double> reactiveMvar,
    SortedMap<Integer, Double> bankMvar,
    SortedMap<Integer, SortedMap<Integer, Double>> switchedMvar,
    SortedSet<Integer> open) {
  private static final Pattern NAME = Pattern.compile("(P|Qg|Q|Open)(\\d{1,9})(?:@(\\d{1,9}))?");

  private PlanControls() {
    this(new TreeMap<>(), new TreeMap<>(), new TreeMap<>(), new TreeMap<>(), new TreeSet<>());
  }

  /** The controls of a solved plan. */
  public static PlanControls of(FeederLanes state, boolean switched) {
    PlanControls controls = new PlanControls();
    Devices plan = state.devices();
    List<Bus> buses = state.network().buses();
    controls.activeMw.putAll(state.generators());
    for (int k = 0; k < plan.generators; k++) {
      controls.reactiveMvar.put(buses.get(plan.generatorBus[k]).id(), plan.generatorMvar[k]);
    }
    controls.bankMvar.putAll(state.banks());
    for (int at = 0; switched && at < plan.banks * plan.levels; at++) {
      int bus = buses.get(plan.bankBus[at / plan.levels]).id();
      controls.outputsAt(bus).put(at % plan.levels + 1, plan.outputMvar[at]);
    }
    if (plan.open.length > 0) {
      controls.open.addAll(state.openLines());
    }
    return controls;
  }

  /** Reads controls by name. A generator with no {@code Qg} gives this many Mvar for each MW. */
  public static PlanControls read(Map<String, Double> values, double mvarPerMw) {
    PlanControls controls = new PlanControls();
    values.forEach(controls::add);
    controls.reactiveMvar.keySet().forEach(bus -> controls.activeMw.putIfAbsent(bus, 0.0));
    controls.activeMw.forEach((bus, mw) -> controls.reactiveMvar.putIfAbsent(bus, mw * mvarPerMw));
    controls.switchedMvar.forEach(
        (bus, outputs) -> {
          if (!controls.bankMvar.containsKey(bus)) {
            throw new BadInputException(
                "Q%s@%s is the output of a bank that the plan lacks. Give its size as Q%s."
                    .formatted(bus, outputs.firstKey(), bus));
          }
        });
    return controls;
  }

  /** The controls by name: generators, banks and open lines, each in ascending order. */
  public Map<String, Double> values() {
    Map<String, Double> values = new LinkedHashMap<>();
    activeMw.forEach(
        (bus, mw) -> {
          values.put("P" + bus, mw);
          values.put("Qg" + bus, reactiveAt(bus));
        });
    bankMvar.forEach(
        (bus, mvar) -> {
          values.put("Q" + bus, mvar);
          switchedMvar
              .getOrDefault(bus, new TreeMap<>())
              .forEach((level, output) -> values.put("Q" + bus + "@" + level, output));
        });
    open.forEach(line -> values.put("Open" + line, 1.0));
    return values;
  }

  Map<String, String> units() {
    Map<String, String> units = new HashMap<>();
    values().keySet().forEach(name -> units.put(name, "Mvar"));
    activeMw.keySet().forEach(bus -> units.put("P" + bus, "MW"));
    open.forEach(line -> units.remove("Open" + line));
    return units;
  }

  public double reactiveAt(int bus) {
    return reactiveMvar.getOrDefault(bus, 0.0);
  }

  /** What the bank on a bus gives at a level, counted from 1; 0 if there is none. */
  public double outputAt(int bus, int level) {
    double size = bankMvar.getOrDefault(bus, 0.0);
    return switchedMvar.getOrDefault(bus, new TreeMap<>()).getOrDefault(level, size);
  }

  /** The feeder with the plan's lines open, and no devices. */
  public Network switched(Network feeder) {
    if (open.isEmpty()) {
      return feeder;
    }
    Switching.fault(feeder, open)
        .ifPresent(
            fault -> {
              throw new BadInputException(
                  "Opening lines %s of %s is no radial plan: %s. Name every open line, ties too."
                      .formatted(open, feeder.name(), fault));
            });
    return Switching.withOpen(feeder, open);
  }

  /** The feeder under the plan at a level: generators are units, and banks lessen the loads. */
  public Network apply(Network feeder, int level, double loadFactor) {
    Network switched = switched(feeder);
    List<Generator> units = new ArrayList<>(feeder.generators());
    activeMw.forEach(
        (bus, mw) -> {
          double mvar = reactiveAt(bus);
          units.add(Generator.of(bus, mw, 1).withQMvar(mvar).withReactiveLimits(mvar, mvar));
        });
    List<Bus> buses = new ArrayList<>();
    for (Bus bus : feeder.buses()) {
      double mvar = bus.loadMvar() * loadFactor - outputAt(bus.id(), level);
      Bus loaded = bus.withLoad(bus.loadMw() * loadFactor, mvar);
      // A bus whose own unit is stopped must not start to hold its voltage.
      buses.add(activeMw.containsKey(bus.id()) ? loaded.withType(Bus.Type.PQ) : loaded);
    }
    return Network.of(feeder.name(), feeder.baseMva(), buses, switched.branches(), units);
  }

  private void add(String name, double value) {
    Matcher parts = NAME.matcher(name);
    if (!parts.matches() || (parts.group(3) != null && !parts.group(1).equals("Q"))) {
      throw new BadInputException(
          "A feeder plan has no control \"%s\". Its controls are like P14, Qg14, Q30, Q30@2 and Open7."
              .formatted(name));
    }
    if (!Double.isFinite(value)) {
      throw new BadInputException(name + " needs a finite value, not " + value + ".");
    }
    int number = Integer.parseInt(parts.group(2));
    if (parts.group(3) != null) {
      outputsAt(number).put(Integer.parseInt(parts.group(3)), value);
      return;
    }
    switch (parts.group(1)) {
      case "P" -> activeMw.put(number, value);
      case "Qg" -> reactiveMvar.put(number, value);
      case "Q" -> bankMvar.put(number, value);
      default -> {
        if (value != 1) {
          throw new BadInputException(
              "%s is 1 for an open line, not %s. Leave closed lines out.".formatted(name, value));
        }
        open.add(number);
      }
    }
  }

  private SortedMap<Integer, Double> outputsAt(int bus) {
    return switchedMvar.computeIfAbsent(bus, id -> new TreeMap<>());
  }
}
