package org.varlab.internal.radial;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.varlab.grid.Branch;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;

/** Opens and closes a feeder's lines, which are numbered from 1 in the network's order. */
public final class Switching {
  private static final int MOST_NAMED = 8;

  private final Network network;

  /** Buses that closed lines join lead to one root. The last entry stands for all the sources. */
  private final int[] joinedTo;

  private Switching(Network network) {
    this.network = network;
    int supply = network.buses().size();
    joinedTo =
        IntStream.rangeClosed(0, supply)
            .map(i -> i == supply || role(i) == Bus.Type.SLACK ? supply : i)
            .toArray();
  }

  /** The lines that are open in a network. */
  public static List<Integer> openLines(Network network) {
    return lines(network).filter(line -> !branch(network, line).inService()).boxed().toList();
  }

  /** The network with just these lines open. */
  public static Network withOpen(Network network, Collection<Integer> open) {
    List<Branch> branches =
        lines(network)
            .mapToObj(line -> branch(network, line).withInService(!open.contains(line)))
            .toList();
    return Network.of(
        network.name(), network.baseMva(), network.buses(), branches, network.generators());
  }

  /**
   * The nearest radial state in which every bus that can be fed is: the last closed line of each
   * loop opens, and a line closes only if it feeds a dead bus.
   */
  public static Network madeRadial(Network network) {
    Switching buses = new Switching(network);
    List<Integer> open = new ArrayList<>();
    for (boolean closed : new boolean[] {true, false}) {
      for (int line : lines(network).toArray()) {
        Branch branch = branch(network, line);
        boolean opens =
            branch.inService() == closed
                && (buses.canCarry(branch) ? !buses.join(branch) : !closed);
        if (opens) {
          open.add(line);
        }
      }
    }
    return withOpen(network, open);
  }

  /** Why opening just these lines is no radial plan, as a clause; empty if it is one. */
  public static Optional<String> fault(Network network, Collection<Integer> open) {
    int count = network.branches().size();
    for (int line : open) {
      if (line < 1 || line > count) {
        return Optional.of("there is no line %s; they run from 1 to %s".formatted(line, count));
      }
    }
    Switching buses = new Switching(network);
    List<String> faults = new ArrayList<>();
    for (int line = 1; line <= count; line++) {
      Branch branch = branch(network, line);
      boolean loops = !open.contains(line) && buses.canCarry(branch) && !buses.join(branch);
      if (loops && faults.isEmpty()) {
        faults.add("line %s (%s-%s) closes a loop".formatted(line, branch.from(), branch.to()));
      }
    }
    List<String> unfed = buses.unfed();
    if (!unfed.isEmpty()) {
      int more = unfed.size() - MOST_NAMED;
      faults.add(
          "no source feeds %s %s%s"
              .formatted(
                  unfed.size() == 1 ? "bus" : "buses",
                  String.join(", ", more > 0 ? unfed.subList(0, MOST_NAMED) : unfed),
                  more > 0 ? " and " + more + " more" : ""));
    }
    return faults.isEmpty() ? Optional.empty() : Optional.of(String.join(", and ", faults));
  }

  private List<String> unfed() {
    int supply = joinedTo.length - 1;
    return IntStream.range(0, supply)
        .filter(i -> role(i) != Bus.Type.ISOLATED && root(i) != supply)
        .mapToObj(i -> String.valueOf(network.buses().get(i).id()))
        .toList();
  }

  private Bus.Type role(int index) {
    return network.roleOf(network.buses().get(index).id());
  }

  private boolean canCarry(Branch branch) {
    return network.bus(branch.from()).type() != Bus.Type.ISOLATED
        && network.bus(branch.to()).type() != Bus.Type.ISOLATED;
  }

  /** Says whether the branch's ends were apart. */
  private boolean join(Branch branch) {
    int one = root(network.indexOf(branch.from()));
    int other = root(network.indexOf(branch.to()));
    joinedTo[Math.min(one, other)] = Math.max(one, other);
    return one != other;
  }

  private int root(int bus) {
    int at = bus;
    while (joinedTo[at] != at) {
      joinedTo[at] = joinedTo[joinedTo[at]];
      at = joinedTo[at];
    }
    return at;
  }

  private static IntStream lines(Network network) {
    return IntStream.rangeClosed(1, network.branches().size());
  }

  private static Branch branch(Network network, int line) {
    return network.branches().get(line - 1);
  }
}
