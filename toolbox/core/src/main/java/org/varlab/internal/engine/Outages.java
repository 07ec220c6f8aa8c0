package org.varlab.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.varlab.BadInputException;
import org.varlab.grid.Branch;
import org.varlab.grid.Bus;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;

/** Takes a branch or a bus's units out of service, and tells whether that cuts anything off. */
public final class Outages {
  /** Thrown in place of a network that could not be built, since a load would have no source. */
  public static final class Islanded extends RuntimeException {
    private static final long serialVersionUID = 1;

    private Islanded() {
      super(null, null, false, false);
    }
  }

  private Outages() {}

  /** The network with the branch of this label open. */
  public static Network ofBranch(Network network, String ends) {
    int index = ElementNames.branchAt(network, ends);
    if (!network.isLive(network.branches().get(index))) {
      throw new BadInputException(
          "Branch " + ends + " of " + network.name() + " is already out of service.");
    }
    return ofBranch(network, index);
  }

  /** The same, for the live branch at a position. */
  public static Network ofBranch(Network network, int index) {
    List<Branch> branches = new ArrayList<>(network.branches());
    branches.set(index, branches.get(index).withInService(false));
    if (splits(network, network.buses(), branches)) {
      throw new Islanded();
    }
    return Network.of(
        network.name(), network.baseMva(), network.buses(), branches, network.generators());
  }

  /** The network with a bus's units stopped. */
  public static Network ofUnits(Network network, int busId) {
    List<Integer> stoppable = stoppableBuses(network);
    if (!stoppable.contains(busId)) {
      throw new BadInputException(
          network.name()
              + " can lose the generators on buses "
              + stoppable
              + ", not on bus "
              + busId
              + ": they must be running, and not on a slack bus.");
    }
    return network.withGenerators(unit -> unit.bus() == busId ? unit.withInService(false) : unit);
  }

  /** The buses that have a running unit and are no slack. */
  public static List<Integer> stoppableBuses(Network network) {
    return Arrays.stream(Units.running(network))
        .mapToObj(unit -> network.generators().get(unit).bus())
        .filter(bus -> network.roleOf(bus) != Bus.Type.SLACK)
        .distinct()
        .toList();
  }

  /** Whether two networks have the same buses, branch ends and units' buses, in the same order. */
  public static boolean keepsPlaces(Network network, Network changed) {
    return Arrays.deepEquals(places(network), places(changed));
  }

  /** Whether these branches leave a bus with load or a running unit with no way to a slack. */
  public static boolean splits(Network network, List<Bus> buses, List<Branch> branches) {
    int[] parent = IntStream.range(0, buses.size()).toArray();
    IntPredicate present = i -> buses.get(i).type() != Bus.Type.ISOLATED;
    for (Branch branch : branches) {
      int from = network.indexOf(branch.from());
      int to = network.indexOf(branch.to());
      if (branch.inService() && present.test(from) && present.test(to)) {
        parent[root(parent, from)] = root(parent, to);
      }
    }
    boolean[] fed = new boolean[parent.length];
    boolean[] generates = new boolean[parent.length];
    for (int unit : Units.running(network)) {
      int bus = network.generators().get(unit).bus();
      generates[network.indexOf(bus)] = true;
      fed[root(parent, network.indexOf(bus))] |= network.roleOf(bus) == Bus.Type.SLACK;
    }
    return IntStream.range(0, parent.length)
        .filter(present)
        .filter(i -> generates[i] || buses.get(i).loadMw() != 0 || buses.get(i).loadMvar() != 0)
        .anyMatch(i -> !fed[root(parent, i)]);
  }

  private static int root(int[] parent, int bus) {
    int i = bus;
    while (parent[i] != i) {
      parent[i] = parent[parent[i]];
      i = parent[i];
    }
    return i;
  }

  private static int[][] places(Network network) {
    return new int[][] {
      network.buses().stream().mapToInt(Bus::id).toArray(),
      network.branches().stream().flatMapToInt(b -> IntStream.of(b.from(), b.to())).toArray(),
      network.generators().stream().mapToInt(Generator::bus).toArray()
    };
  }
}
