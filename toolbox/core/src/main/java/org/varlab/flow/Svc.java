package org.varlab.flow;

import java.util.List;
import org.varlab.BadInputException;
import org.varlab.grid.Network;

/**
 * A static var compensator (SVC): a susceptance at a load bus, beside any shunt that the bus has.
 * Its controls are named like {@code SVC30}, in Mvar at 1 p.u.
 *
 * @param smallest its lowest susceptance, in Mvar at 1 p.u.; a reactor is negative
 * @param largest its highest susceptance
 * @since 1.2.0
 */
public record Svc(double smallest, double largest) implements Device {
  /**
   * Checks the range.
   *
   * @throws BadInputException unless it is finite and includes 0
   */
  public Svc {
    if (!(smallest <= 0
        && largest >= 0
        && smallest < largest
        && Double.isFinite(largest - smallest))) {
      throw new BadInputException(
          "The range of an SVC must run from low to high and include 0, as -10 to 10 Mvar does, not %s to %s."
              .formatted(smallest, largest));
    }
  }

  /** An SVC from -10 to 10 Mvar. */
  public static Svc standard() {
    return new Svc(-10, 10);
  }

  @Override
  public String name() {
    return "SVC";
  }

  @Override
  public List<Effect> effects(Network network, int bus) {
    return List.of(Effect.sets(Effect.Kind.ADDED_SHUNT, bus));
  }
}
