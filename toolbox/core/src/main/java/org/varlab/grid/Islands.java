package org.varlab.grid;

import static org.varlab.grid.Bus.Type.ISOLATED;
import static org.varlab.grid.Bus.Type.PQ;
import static org.varlab.grid.Bus.Type.PV;
import static org.varlab.grid.Bus.Type.SLACK;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.varlab.internal.markup.Words;

/** Finds the connected parts of a network, gives each a slack, and switches off the empty ones. */
final class Islands {
  private static final int MOST_NAMED = 20;

  private final List<Bus> buses;
  private final Bus.Type[] roles;
  private final int[] parent;

  /** Whether a bus draws or injects a fixed power, and so cannot do without a source. */
  private final boolean[] loaded;

  private Islands(List<Bus> buses) {
    this.buses = buses;
    roles = new Bus.Type[buses.size()];
    parent = new int[roles.length];
    loaded = new boolean[roles.length];
    for (int i = 0; i < roles.length; i++) {
      Bus bus = buses.get(i);
      roles[i] = bus.type() == ISOLATED ? ISOLATED : PQ;
      parent[i] = i;
      loaded[i] = bus.loadMw() != 0 || bus.loadMvar() != 0;
    }
  }

  static Bus.Type[] roles(
      String name,
      List<Bus> buses,
      List<Branch> branches,
      List<Generator> units,
      Map<Integer, Integer> indexById) {
    Islands islands = new Islands(buses);
    for (Generator unit : units) {
      if (unit.inService()) {
        int i = Objects.requireNonNull(indexById.get(unit.bus()));
        islands.roles[i] = buses.get(i).type();
        islands.loaded[i] |= unit.pMw() != 0 || unit.qMvar() != 0;
      }
    }
    for (Branch branch : branches) {
      if (branch.inService()) {
        islands.join(
            Objects.requireNonNull(indexById.get(branch.from())),
            Objects.requireNonNull(indexById.get(branch.to())));
      }
    }
    List<String> faults = islands.switchOffUnfed(islands.chooseSlacks());
    if (!faults.isEmpty()
        && !branches.isEmpty()
        && branches.stream().noneMatch(Branch::inService)) {
      faults =
          List.of("every branch is open, so no bus is connected. A status of 1 closes a branch.");
    }
    Validation.refuseIfAny(name, faults);
    return islands.roles;
  }

  private void join(int a, int b) {
    if (roles[a] != ISOLATED && roles[b] != ISOLATED) {
      int rootA = root(a);
      int rootB = root(b);
      parent[Math.max(rootA, rootB)] = Math.min(rootA, rootB);
    }
  }

  private int root(int bus) {
    int i = bus;
    while (parent[i] != i) {
      parent[i] = parent[parent[i]];
      i = parent[i];
    }
    return i;
  }

  /** Returns, by each island's root, whether it is fed. */
  private boolean[] chooseSlacks() {
    boolean[] fed = new boolean[roles.length];
    for (int i = 0; i < roles.length; i++) {
      fed[root(i)] |= roles[i] == SLACK;
    }
    for (int i = 0; i < roles.length; i++) {
      if (roles[i] == PV && !fed[root(i)]) {
        roles[i] = SLACK;
        fed[root(i)] = true;
      }
    }
    return fed;
  }

  private List<String> switchOffUnfed(boolean[] fed) {
    Map<Integer, List<Integer>> unfed = new LinkedHashMap<>();
    boolean anyLive = false;
    for (int i = 0; i < roles.length; i++) {
      anyLive |= fed[root(i)];
      if (roles[i] != ISOLATED && !fed[root(i)]) {
        unfed.computeIfAbsent(root(i), island -> new ArrayList<>()).add(i);
        roles[i] = ISOLATED;
      }
    }
    List<String> faults = new ArrayList<>();
    for (List<Integer> island : unfed.values()) {
      if (island.stream().anyMatch(i -> loaded[i])) {
        faults.add(
            "the island of "
                + named(island.stream().map(buses::get).toList())
                + " has load and no source. Connect it, give it a slack bus with a running"
                + " generator, or mark its buses as isolated.");
      }
    }
    if (!anyLive && faults.isEmpty()) {
      faults.add(
          "every bus is isolated or has no source ("
              + named(buses)
              + "). A network needs a slack bus with a running generator.");
    }
    return faults;
  }

  private static String named(List<Bus> buses) {
    return (buses.size() == 1 ? "bus " : "buses ")
        + Words.few(buses.stream().map(Bus::id).toList(), MOST_NAMED);
  }
}
