package org.varlab.flow;

import java.util.List;
import org.varlab.BadInputException;
import org.varlab.grid.Network;
import org.varlab.internal.engine.Wiring;

/**
 * What one variable of a problem does to a network. Write one for a device that VarLab lacks, and
 * the batch solver and the gradient method both take it as it is. This series capacitor cancels a
 * share of the first branch's reactance:
 *
 * <pre>{@code
 * Actuator capacitor = network -> {
 *   double x = network.branches().get(0).xPu();
 *   return List.of(new Effect(Effect.Kind.REACTANCE, 0, x, -x));
 * };
 * Benchmarks.ieee30().withControl("K1-2", capacitor, 0, 0.5)
 * }</pre>
 *
 * <p>An actuator must be immutable, since threads share it.
 *
 * @since 1.1.0
 */
@FunctionalInterface
public interface Actuator {
  /** The one or more quantities that it sets. This is asked once a network, not once a point. */
  List<Effect> effects(Network network);

  /** The unit of its value: by default that of a quantity that it sets as it is, or else none. */
  default String unit(Network network) {
    Effect first = Wiring.effects(network, this).get(0);
    return first.offset() == 0 && first.slope() == 1 ? first.kind().unit() : "";
  }

  /** How much of its value moves its first quantity by 1 p.u. Violations are summed in these. */
  default double perUnit(Network network) {
    Effect first = Wiring.effects(network, this).get(0);
    return first.kind().perUnit(network) / Math.abs(first.slope());
  }

  /** The value at which its first quantity is as the network has it. */
  default double valueIn(Network network) {
    Effect first = Wiring.effects(network, this).get(0);
    double change = first.quantityIn(network) - first.offset();
    return change == 0 ? 0 : change / first.slope();
  }

  /** Whether any of its effects changes a network's flow. */
  default boolean actsOn(Network network) {
    return Wiring.effects(network, this).stream().anyMatch(effect -> effect.actsOn(network));
  }

  /**
   * A copy of a network with each actuator at its value. An injection is taken off its bus's load,
   * so scale the loads before this call and not after it. Where that load depends on its voltage,
   * the injection becomes a unit of fixed output instead.
   *
   * @throws BadInputException if there is not one value for each, or the result is no valid network
   */
  static Network apply(Network network, List<? extends Actuator> actuators, double[] values) {
    return Wiring.apply(network, actuators, values);
  }
}
