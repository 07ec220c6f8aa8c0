package org.varlab.internal.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.varlab.flow.Effect;
import org.varlab.grid.Branch;
import org.varlab.grid.Bus;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;

/**
 * A network that settings are being applied to. Every part keeps its place in the lists, and what
 * is added comes last.
 */
public final class Draft {
  /** A branch needs some impedance. This much moves no voltage by more than 1e-8 p.u. */
  private static final double LEAST_REACTANCE = 1e-7;

  /** The network before any setting. */
  public final Network start;

  private final boolean netsInjections;
  private final List<Bus> buses;
  private final List<Branch> branches;
  private final List<Generator> units;
  private final Map<Integer, Double> addedMvar = new HashMap<>();
  private final Map<Integer, Double> setPoints = new HashMap<>();

  /** Starts a network whose injections will be units, so that a change of the load leaves them. */
  public Draft(Network start) {
    this(start, false);
  }

  Draft(Network start, boolean netsInjections) {
    this.start = start;
    this.netsInjections = netsInjections;
    buses = new ArrayList<>(start.buses());
    branches = new ArrayList<>(start.branches());
    units = new ArrayList<>(start.generators());
  }

  /** Applies an actuator's effects at its value. */
  public void set(List<Effect> effects, double x) {
    for (Effect effect : effects) {
      int at = Wiring.position(start, effect);
      double value = effect.at(x);
      switch (effect.kind()) {
        case VOLTAGE -> setPoints.put(effect.target(), value);
        case SHUNT ->
            buses.set(
                at,
                buses
                    .get(at)
                    .withShuntMvar(addedMvar.containsKey(at) ? value + addedMvar.get(at) : value));
        case ADDED_SHUNT -> {
          addedMvar.merge(at, value, Double::sum);
          buses.set(at, buses.get(at).withShuntMvar(buses.get(at).shuntMvar() + value));
        }
        case ACTIVE_INJECTION -> inject(effect.target(), value, 0);
        case REACTIVE_INJECTION -> inject(effect.target(), 0, value);
        case GENERATION -> units.set(at, producing(units.get(at), value));
        case RATIO, SHIFT, REACTANCE ->
            branches.set(at, Wiring.changed(branches.get(at), effect.kind(), value));
      }
    }
  }

  /** Adds constant power into a bus. */
  public void inject(int busId, double mw, double mvar) {
    Bus.Type role = start.roleOf(busId);
    if (role == Bus.Type.ISOLATED || (mw == 0 && mvar == 0)) {
      return;
    }
    int at = start.indexOf(busId);
    // Taken off a load that depends on its voltage, an injection would depend on it too.
    if (netsInjections && buses.get(at).loadModel().isConstantPower()) {
      buses.set(
          at, buses.get(at).withLoad(buses.get(at).loadMw() - mw, buses.get(at).loadMvar() - mvar));
      return;
    }
    double vm = 1;
    if (role == Bus.Type.PQ) {
      // A bus whose own unit is stopped must not start to hold its voltage.
      buses.set(at, buses.get(at).withType(role));
    } else {
      vm = Effect.sets(Effect.Kind.VOLTAGE, busId).quantityIn(start);
    }
    units.add(giving(Generator.of(busId, mw, vm), mw, mvar));
  }

  /** A unit whose output is fixed at these values. */
  public static Generator giving(Generator unit, double mw, double mvar) {
    return unit.withPMw(mw).withQMvar(mvar).withReactiveLimits(mvar, mvar).withActiveLimits(mw, mw);
  }

  /** Changes the units that injections have added so far. */
  public Draft withAdded(UnaryOperator<Generator> change) {
    units.subList(start.generators().size(), units.size()).replaceAll(change);
    return this;
  }

  /** Ends the branch at a position on a new bus, and joins that to its old end by a transformer. */
  public void regulate(int position, int busId, double tap, double reactancePu) {
    int inlet = buses.stream().mapToInt(Bus::id).max().orElseThrow() + 1;
    Bus held = start.bus(busId);
    buses.add(
        Bus.of(inlet, Bus.Type.PQ)
            .withName("regulator " + (position + 1))
            .withBaseKv(held.baseKv())
            .withStart(tap * held.vm(), held.vaDeg())
            .withVoltageLimits(0, 2));
    Branch line = branches.get(position);
    branches.set(
        position,
        new Branch(
            line.from() == busId ? inlet : line.from(),
            line.to() == busId ? inlet : line.to(),
            line.rPu(),
            line.xPu(),
            line.bPu(),
            line.ratio(),
            line.shiftDeg(),
            line.ratingMva(),
            line.inService()));
    branches.add(
        Branch.line(inlet, busId, 0, Math.max(LEAST_REACTANCE, reactancePu)).withRatio(tap));
  }

  /** The network with the settings so far. */
  public Network network() {
    units.replaceAll(unit -> unit.withVm(setPoints.getOrDefault(unit.bus(), unit.vm())));
    return Network.of(start.name(), start.baseMva(), buses, branches, units);
  }

  private static Generator producing(Generator unit, double mw) {
    return ReactiveRange.isLoad(unit)
        ? unit.withPMw(mw).withQMvar(ReactiveRange.mvarPerMw(unit) * mw)
        : unit.withPMw(mw);
  }
}
