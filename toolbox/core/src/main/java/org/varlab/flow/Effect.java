package org.varlab.flow;

import org.varlab.BadInputException;
import org.varlab.grid.Bus;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;
import org.varlab.internal.engine.Units;
import org.varlab.internal.engine.Wiring;

/**
 * One thing that an {@link Actuator} does: it sets a quantity of the network to {@code offset +
 * slope * x}, where x is the actuator's value. Solvers need no more than this for exact
 * derivatives. Injections and added shunts at one bus add up; any other quantity takes one effect
 * at most, which replaces the network's own value.
 *
 * @param kind the quantity
 * @param target a bus's number, or a position in {@link Network#generators()} or {@link
 *     Network#branches()}, as the kind says
 * @param offset the quantity at x = 0
 * @param slope how much it rises with x; not 0
 * @since 1.1.0
 */
public record Effect(Kind kind, int target, double offset, double slope) {
  /** What can be set. Later releases may add to these. */
  public enum Kind {
    /** The voltage that a bus's units hold, in p.u. */
    VOLTAGE("p.u."),
    /** A bus's shunt susceptance, in Mvar at 1 p.u. */
    SHUNT("Mvar"),
    /** Constant active power into a bus, in MW. A scenario does not scale it with the load. */
    ACTIVE_INJECTION("MW"),
    /** Constant reactive power into a bus, in Mvar. A scenario does not scale it with the load. */
    REACTIVE_INJECTION("Mvar"),
    /** A unit's active output, in MW. */
    GENERATION("MW"),
    /** A branch's turns ratio. */
    RATIO("p.u."),
    /** A branch's phase shift, in degrees. */
    SHIFT("deg"),
    /** A branch's series reactance, in p.u. */
    REACTANCE("p.u."),
    /**
     * A susceptance beside a bus's own shunt, in Mvar at 1 p.u. Several at one bus add up.
     *
     * @since 1.2.0
     */
    ADDED_SHUNT("Mvar");

    private final String unit;

    Kind(String unit) {
      this.unit = unit;
    }

    /** The quantity's unit. */
    public String unit() {
      return unit;
    }

    /** How many of that unit make 1 p.u. on a network, or one radian. */
    public double perUnit(Network network) {
      return switch (this) {
        case VOLTAGE, RATIO, REACTANCE -> 1;
        case SHUNT, ADDED_SHUNT, ACTIVE_INJECTION, REACTIVE_INJECTION, GENERATION ->
            network.baseMva();
        case SHIFT -> Math.toDegrees(1);
      };
    }
  }

  /**
   * Checks the numbers.
   *
   * @throws BadInputException if one is not finite, or the slope is 0
   */
  public Effect {
    if (!Double.isFinite(offset) || !Double.isFinite(slope) || slope == 0) {
      throw new BadInputException(
          "An effect needs a finite offset and a finite slope other than 0, not "
              + offset
              + " and "
              + slope
              + ".");
    }
  }

  /** The effect that sets a quantity to the actuator's value itself. */
  public static Effect sets(Kind kind, int target) {
    // Adding -0.0 leaves every value as it is, even a negative zero.
    return new Effect(kind, target, -0.0, 1);
  }

  /** The quantity when the actuator is at {@code x}. */
  public double at(double x) {
    return offset + slope * x;
  }

  /**
   * The network's own value of the quantity, which for an injection is 0.
   *
   * @throws BadInputException if the network has no such target
   */
  public double quantityIn(Network network) {
    int at = Wiring.position(network, this);
    return switch (kind) {
      case VOLTAGE ->
          network.generators().stream()
              .filter(unit -> unit.inService() && unit.bus() == target)
              .mapToDouble(Generator::vm)
              .reduce(Double.NaN, (earlier, later) -> later);
      case SHUNT -> network.buses().get(at).shuntMvar();
      case ADDED_SHUNT, ACTIVE_INJECTION, REACTIVE_INJECTION -> 0;
      case GENERATION -> network.generators().get(at).pMw();
      case RATIO -> network.branches().get(at).ratio();
      case SHIFT -> network.branches().get(at).shiftDeg();
      case REACTANCE -> network.branches().get(at).xPu();
    };
  }

  /**
   * Whether it changes a network's flow: its target is live, a held voltage has a unit, and a unit
   * is not the one that takes up the balance.
   *
   * @throws BadInputException if the network has no such target
   */
  public boolean actsOn(Network network) {
    int at = Wiring.position(network, this);
    return switch (kind) {
      case VOLTAGE ->
          network.roleOf(target) == Bus.Type.PV || network.roleOf(target) == Bus.Type.SLACK;
      case SHUNT, ADDED_SHUNT, ACTIVE_INJECTION, REACTIVE_INJECTION ->
          network.roleOf(target) != Bus.Type.ISOLATED;
      case GENERATION -> Units.runs(network, at) && !Units.balances(network, at);
      case RATIO, SHIFT, REACTANCE -> network.isLive(network.branches().get(at));
    };
  }
}
