package org.varlab.internal.engine;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.varlab.grid.Bus;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;

/** What part each generating unit plays in a flow, by its position in the network's list. */
public final class Units {
  private Units() {}

  /** Whether a unit is in service on a live bus. */
  public static boolean runs(Network network, int unit) {
    Generator generator = network.generators().get(unit);
    return generator.inService() && network.roleOf(generator.bus()) != Bus.Type.ISOLATED;
  }

  /** Whether a unit takes up the balance: it is the first in service on a slack bus. */
  public static boolean balances(Network network, int unit) {
    Generator generator = network.generators().get(unit);
    return generator.inService()
        && network.roleOf(generator.bus()) == Bus.Type.SLACK
        && network.generators().subList(0, unit).stream()
            .noneMatch(earlier -> earlier.inService() && earlier.bus() == generator.bus());
  }

  /** The units that {@link #runs run}. */
  public static int[] running(Network network) {
    return IntStream.range(0, network.generators().size())
        .filter(unit -> runs(network, unit))
        .toArray();
  }

  /** The units that {@link #balances balance}, one for each slack bus. */
  public static int[] balancing(Network network) {
    return Arrays.stream(running(network)).filter(unit -> balances(network, unit)).toArray();
  }

  /** The units in service on a bus. */
  public static int[] runningAt(Network network, int busId) {
    return IntStream.range(0, network.generators().size())
        .filter(unit -> network.generators().get(unit).bus() == busId && runs(network, unit))
        .toArray();
  }

  /** The positions of the PV and slack buses with a unit whose reactive range slopes. */
  public static int[] slopedBuses(Network network) {
    return Arrays.stream(running(network))
        .mapToObj(network.generators()::get)
        .filter(unit -> ReactiveRange.slopes(unit) && network.roleOf(unit.bus()) != Bus.Type.PQ)
        .mapToInt(unit -> network.indexOf(unit.bus()))
        .distinct()
        .toArray();
  }
}
