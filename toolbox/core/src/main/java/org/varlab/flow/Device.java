package org.varlab.flow;

import java.util.List;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;

/**
 * A kind of equipment whose site and size a search chooses. Write one for equipment that VarLab
 * lacks. This battery takes in or gives out up to 1 MW:
 *
 * <pre>{@code
 * record Battery(String name, double smallest, double largest) implements Device {
 *   public List<Effect> effects(Network network, int bus) {
 *     return List.of(Effect.sets(Effect.Kind.ACTIVE_INJECTION, bus));
 *   }
 * }
 * FeederPlan.of(feeder).withDevices(2, new Battery("B", -1, 1))
 * }</pre>
 *
 * <p>A size of 0 means that the device is absent. A device must be immutable, since threads share
 * it.
 *
 * @since 1.2.0
 */
public interface Device {
  /** Letters that start the names of its controls: {@code B} gives {@code B14} at site 14. */
  String name();

  /** The lowest size, which is 0 or below. */
  double smallest();

  /** The highest size, which is 0 or above. */
  double largest();

  /** What the device does at a site, as a function of its size. */
  List<Effect> effects(Network network, int site);

  /**
   * The numbers of the places where it can stand: by default the load buses. A device on a line can
   * give line numbers, since only {@link #effects} says what a site means.
   */
  default List<Integer> sites(Network network) {
    return network.buses().stream()
        .map(Bus::id)
        .filter(id -> network.roleOf(id) == Bus.Type.PQ)
        .toList();
  }
}
