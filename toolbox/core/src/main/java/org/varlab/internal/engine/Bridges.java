package org.varlab.internal.engine;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.varlab.flow.Scenario;
import org.varlab.grid.Branch;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;

/**
 * What each single branch outage does to a network's connections, found in one depth-first search.
 * A bridge is a branch that lies in no loop. Immutable.
 */
public final class Bridges {
  private final Map<String, Integer> liveByLabel = new HashMap<>();
  private final BitSet betweenSlacks = new BitSet();
  private final BitSet islanding = new BitSet();

  private final Map<Integer, int[]> deadEnds = new HashMap<>();
  private final int[] parent;
  private final Network network;

  public Bridges(Network network) {
    int size = network.buses().size();
    parent = new int[size];
    this.network = network;
    List<String> labels = ElementNames.branches(network);
    // Ends 2k and 2k + 1 belong to branch k, and the ends at one bus form a linked list.
    int[] busOf = new int[2 * labels.size()];
    int[] next = new int[busOf.length];
    int[] first = new int[size];
    Arrays.fill(first, -1);
    for (int end = 0; end < busOf.length; end++) {
      Branch branch = network.branches().get(end / 2);
      if (network.isLive(branch)) {
        liveByLabel.put(labels.get(end / 2), end / 2);
        busOf[end] = network.indexOf(end % 2 == 0 ? branch.from() : branch.to());
        next[end] = first[busOf[end]];
        first[busOf[end]] = end;
      }
    }
    search(busOf, first, next);
  }

  /** The position of the branch whose outage is all that a scenario changes; otherwise -1. */
  public int branchOf(Scenario scenario) {
    boolean single =
        scenario.branchOutages().size() == 1
            && scenario.generatorOutages().isEmpty()
            && scenario.loadFactor() == 1
            && scenario.plants().isEmpty()
            && !scenario.isCustom();
    return single ? liveByLabel.getOrDefault(scenario.branchOutages().get(0), -1) : -1;
  }

  /** Whether a scenario only opens one branch, and so cuts off at most buses that have no power. */
  public boolean isPlain(Scenario scenario) {
    int branch = branchOf(scenario);
    return branch >= 0 && !islanding.get(branch) && !betweenSlacks.get(branch);
  }

  /** The positions of the buses that a plain outage cuts off, each after its {@link #parent}. */
  public int[] deadEnd(int branch) {
    return deadEnds.getOrDefault(branch, new int[0]);
  }

  /** A neighbour of a bus, on a way to the slack. */
  public int parent(int bus) {
    return parent[bus];
  }

  /** The same as {@link Scenario#islands}, and quick for the outage of one branch. */
  public boolean islands(Scenario scenario) {
    int branch = branchOf(scenario);
    return branch >= 0 ? islanding.get(branch) : scenario.islands(network);
  }

  /** Tarjan's method, without recursion, since a feeder may be thousands of buses deep. */
  private void search(int[] busOf, int[] unseen, int[] next) {
    int size = unseen.length;
    boolean[] hasSlack = new boolean[size];
    boolean[] needsSlack = new boolean[size];
    for (int i = 0; i < size; i++) {
      Bus bus = network.buses().get(i);
      hasSlack[i] = network.roleOf(bus.id()) == Bus.Type.SLACK;
      needsSlack[i] = bus.loadMw() != 0 || bus.loadMvar() != 0;
    }
    for (int unit : Units.running(network)) {
      needsSlack[network.indexOf(network.generators().get(unit).bus())] = true;
    }
    int[] visit = new int[size];
    int[] earliest = new int[size];
    int[] cameBy = new int[size];
    int[] visited = new int[size + 1];
    int visits = 0;
    for (int root = 0; root < size; root++) {
      if (visit[root] > 0 || !hasSlack[root]) {
        continue;
      }
      visit[root] = earliest[root] = ++visits;
      cameBy[root] = -1;
      for (int bus = root; bus != root || unseen[bus] >= 0; ) {
        int end = unseen[bus];
        if (end < 0) {
          int above = parent[bus];
          if (earliest[bus] > visit[above]) {
            int bridge = cameBy[bus] / 2;
            if (hasSlack[bus]) {
              betweenSlacks.set(bridge);
            } else if (needsSlack[bus]) {
              islanding.set(bridge);
            } else {
              deadEnds.put(bridge, Arrays.copyOfRange(visited, visit[bus], visits + 1));
            }
          }
          earliest[above] = Math.min(earliest[above], earliest[bus]);
          hasSlack[above] |= hasSlack[bus];
          needsSlack[above] |= needsSlack[bus];
          bus = above;
          continue;
        }
        unseen[bus] = next[end];
        int other = busOf[end ^ 1];
        if (visit[other] == 0) {
          visit[other] = earliest[other] = ++visits;
          cameBy[other] = end ^ 1;
          parent[other] = bus;
          visited[visits] = other;
          bus = other;
        } else if (end != cameBy[bus]) {
          earliest[bus] = Math.min(earliest[bus], visit[other]);
        }
      }
    }
  }
}
