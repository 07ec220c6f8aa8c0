package org.varlab.internal.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.flow.Actuator;
import org.varlab.flow.Effect;
import org.varlab.grid.Branch;
import org.varlab.grid.Bus;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;

/** Which control sets which quantity of one network. Effects on what is out of service are idle. */
public final class Wiring {
  /**
   * An effect that acts.
   *
   * @param control the position of the variable that drives it
   * @param at the position of its bus, unit or branch in the network's lists
   * @param own the network's own value of the quantity
   */
  public record Wire(
      int control, Effect.Kind kind, int at, double offset, double slope, double own) {
    /** The quantity at a point. */
    public double value(double[] point) {
      return offset + slope * point[control];
    }
  }

  private record Quantity(Effect.Kind kind, int at) {}

  private final List<Wire> wires = new ArrayList<>();
  private final Map<Quantity, Wire> byQuantity = new HashMap<>();

  private Wiring() {}

  /**
   * Resolves each actuator's effects.
   *
   * @throws BadInputException if two set the same quantity, or one names what the network lacks
   */
  public static Wiring of(Network network, List<? extends Actuator> actuators) {
    Wiring wiring = new Wiring();
    for (int k = 0; k < actuators.size(); k++) {
      for (Effect effect : effects(network, actuators.get(k))) {
        if (effect.actsOn(network)) {
          int at = position(network, effect);
          double own = effect.quantityIn(network);
          wiring.add(new Wire(k, effect.kind(), at, effect.offset(), effect.slope(), own), effect);
          if (effect.kind() == Effect.Kind.GENERATION) {
            wiring.keepPowerFactor(network, k, effect);
          }
        }
      }
    }
    return wiring;
  }

  /** Every wire, in the order of the controls. */
  public List<Wire> all() {
    return Collections.unmodifiableList(wires);
  }

  /** The wires of one kind, in the order of the controls. */
  public List<Wire> of(Effect.Kind kind) {
    return wires.stream().filter(wire -> wire.kind() == kind).toList();
  }

  /** The wire that sets a quantity, if any. Injections can be several: take those from the list. */
  public @Nullable Wire at(Effect.Kind kind, int position) {
    return byQuantity.get(new Quantity(kind, position));
  }

  /** An actuator's effects, of which there is at least one. */
  public static List<Effect> effects(Network network, Actuator actuator) {
    List<Effect> effects = actuator.effects(network);
    if (effects.isEmpty()) {
      throw new BadInputException("A control needs at least one effect on " + network.name() + ".");
    }
    return effects;
  }

  /** The position of an effect's bus, unit or branch in the network's lists. */
  public static int position(Network network, Effect effect) {
    return switch (effect.kind()) {
      case VOLTAGE, SHUNT, ADDED_SHUNT, ACTIVE_INJECTION, REACTIVE_INJECTION ->
          network.indexOf(effect.target());
      case GENERATION -> within(network, "generators", network.generators(), effect.target());
      case RATIO, SHIFT, REACTANCE ->
          within(network, "branches", network.branches(), effect.target());
    };
  }

  /** Refuses a point that has not one value for each control. */
  public static void checkLength(Network network, int controls, double[] point) {
    if (point.length != controls) {
      throw new BadInputException(
          "A point on "
              + network.name()
              + " needs one value for each of its "
              + controls
              + " controls, not "
              + point.length
              + ".");
    }
  }

  /** A copy of a network with each actuator at its value, and injections taken off the loads. */
  public static Network apply(Network network, List<? extends Actuator> actuators, double[] point) {
    checkLength(network, actuators.size(), point);
    Draft draft = new Draft(network, true);
    for (int k = 0; k < point.length; k++) {
      draft.set(effects(network, actuators.get(k)), point[k]);
    }
    return draft.network();
  }

  /** A branch with its ratio, shift or reactance at a value. */
  public static Branch changed(Branch branch, Effect.Kind kind, double value) {
    return switch (kind) {
      case RATIO -> branch.withRatio(value);
      case SHIFT -> branch.withShiftDeg(value);
      case REACTANCE -> branch.withImpedance(branch.rPu(), value);
      default -> throw new IllegalArgumentException(kind + " is no quantity of a branch.");
    };
  }

  /** A dispatchable load on a load bus moves its reactive power with its active power. */
  private void keepPowerFactor(Network network, int control, Effect output) {
    Generator load = network.generators().get(output.target());
    if (ReactiveRange.isLoad(load) && network.roleOf(load.bus()) == Bus.Type.PQ) {
      double ratio = ReactiveRange.mvarPerMw(load);
      wires.add(
          new Wire(
              control,
              Effect.Kind.REACTIVE_INJECTION,
              network.indexOf(load.bus()),
              ratio * output.offset() - load.qMvar(),
              ratio * output.slope(),
              0));
    }
  }

  private void add(Wire wire, Effect effect) {
    wires.add(wire);
    boolean addsUp =
        wire.kind() == Effect.Kind.ADDED_SHUNT
            || wire.kind() == Effect.Kind.ACTIVE_INJECTION
            || wire.kind() == Effect.Kind.REACTIVE_INJECTION;
    if (!addsUp && byQuantity.put(new Quantity(wire.kind(), wire.at()), wire) != null) {
      throw new BadInputException(
          "Two controls set the same quantity, "
              + effect.kind()
              + " of target "
              + effect.target()
              + ". Drop one of them.");
    }
  }

  private static int within(Network network, String what, List<?> parts, int position) {
    if (position < 0 || position >= parts.size()) {
      throw new BadInputException(
          network.name()
              + " has "
              + parts.size()
              + " "
              + what
              + ", counted from 0, so none is at position "
              + position
              + ".");
    }
    return position;
  }
}
