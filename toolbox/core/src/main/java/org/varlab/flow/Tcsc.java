package org.varlab.flow;

import java.util.List;
import java.util.stream.IntStream;
import org.varlab.BadInputException;
import org.varlab.grid.Network;
import org.varlab.internal.engine.LineIndex;

/**
 * A thyristor-controlled series capacitor (TCSC), which multiplies a line's reactance by 1 + k. Its
 * site is the line's number, counted from 1 in the network's order, so {@code TCSC5} is the k of
 * the fifth branch.
 *
 * @param smallest the lowest k, which cancels most of the reactance
 * @param largest the highest k
 * @since 1.2.0
 */
public record Tcsc(double smallest, double largest) implements Device {
  /**
   * Checks the range.
   *
   * @throws BadInputException unless it is finite, lies above -1 and includes 0
   */
  public Tcsc {
    if (!(smallest > -1
        && smallest <= 0
        && largest >= 0
        && smallest < largest
        && Double.isFinite(largest))) {
      throw new BadInputException(
          "The range of a TCSC must lie above -1, run from low to high and include 0, as -0.8 to 0.2 does, not %s to %s."
              .formatted(smallest, largest));
    }
  }

  /** A TCSC whose k runs from -0.8 to 0.2. */
  public static Tcsc standard() {
    return new Tcsc(-0.8, 0.2);
  }

  @Override
  public String name() {
    return "TCSC";
  }

  @Override
  public List<Effect> effects(Network network, int line) {
    double x = network.branches().get(line - 1).xPu();
    return List.of(new Effect(Effect.Kind.REACTANCE, line - 1, x, x));
  }

  /** The live lines with a reactance above 0. Transformers are left out. */
  @Override
  public List<Integer> sites(Network network) {
    return IntStream.rangeClosed(1, network.branches().size())
        .filter(line -> LineIndex.counts(network, network.branches().get(line - 1)))
        .boxed()
        .toList();
  }
}
