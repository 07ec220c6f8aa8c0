package org.varlab.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.varlab.BadInputException;
import org.varlab.grid.Branch;
import org.varlab.grid.Bus;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;

/**
 * The live part of a radial network as flat arrays in per unit, never changed once built.
 *
 * <p>Nodes are numbered breadth first, sources first: a parent precedes its children, and
 * neighbours in the order rarely wait for each other's arithmetic. Each other node owns the branch
 * that feeds it. Everything is referred to the source's side of the transformers, so the solvers
 * see no ratios; they work in w, the square of the referred voltage. Phase shifts move only angles
 * in a tree, and drop out.
 */
final class FeederTree {
  static final int NONE = -1;

  final Network network;
  final int size;
  final int sources;
  final int[] parent;
  final int[] busOfNode;
  final int[] nodeOfBus;
  final int[] nodeOfBranch;
  final double[] r;
  final double[] x;

  /** Demand of constant power, less generation. */
  final double[] p;

  final double[] q;

  /** Shunts, with the charging of the adjoining branches. */
  final double[] g;

  final double[] b;

  /** The part of {@link #b} that belongs to the far end of the node's own branch. */
  final double[] farCharging;

  /** What turns w into the square of the bus's real voltage. */
  final double[] scale;

  /** The w that a source or generator holds; 0 at every other node. */
  final double[] heldW;

  FeederTree(Network network) {
    this.network = network;
    List<Bus> buses = network.buses();
    size = buses.size() - count(Bus.Type.ISOLATED);
    sources = count(Bus.Type.SLACK);
    parent = filled(size);
    busOfNode = filled(size);
    nodeOfBus = filled(buses.size());
    nodeOfBranch = filled(network.branches().size());
    r = new double[size];
    x = new double[size];
    p = new double[size];
    q = new double[size];
    g = new double[size];
    b = new double[size];
    farCharging = new double[size];
    scale = new double[size];
    heldW = new double[size];
    grow();
    addBuses();
    addGenerators();
  }

  Bus bus(int node) {
    return network.buses().get(busOfNode[node]);
  }

  /** The node of a bus that something feeds. */
  int node(int busId) {
    int node = nodeOfBus[network.indexOf(busId)];
    if (node == NONE) {
      throw new BadInputException(
          "Bus " + busId + " of " + network.name() + " is isolated; choose a bus that is fed.");
    }
    return node;
  }

  /** The node fed by a closed line, numbered from 1. */
  int farNode(int line) {
    if (line < 1 || line > nodeOfBranch.length) {
      throw new BadInputException(
          "%s has no line %s; its lines are numbered from 1 to %s."
              .formatted(network.name(), line, nodeOfBranch.length));
    }
    if (nodeOfBranch[line - 1] == NONE) {
      throw new BadInputException(
          "Line " + line + " of " + network.name() + " is open; choose a line that carries power.");
    }
    return nodeOfBranch[line - 1];
  }

  /** Whether a generator holds the voltage of a bus that is not a source. */
  boolean hasHeldBus() {
    return Arrays.stream(heldW, sources, size).anyMatch(w -> w > 0);
  }

  private int count(Bus.Type role) {
    return (int) network.buses().stream().filter(bus -> network.roleOf(bus.id()) == role).count();
  }

  private void grow() {
    int found = 0;
    for (int bus = 0; bus < nodeOfBus.length; bus++) {
      if (network.roleOf(network.buses().get(bus).id()) == Bus.Type.SLACK) {
        scale[found] = 1;
        busOfNode[found] = bus;
        nodeOfBus[bus] = found++;
      }
    }
    List<List<Integer>> branchesAt = liveBranchesByBus();
    for (int node = 0; node < found; node++) {
      for (int index : branchesAt.get(busOfNode[node])) {
        if (nodeOfBranch[index] != NONE) {
          continue;
        }
        Branch branch = network.branches().get(index);
        boolean outward = branch.from() == bus(node).id();
        int far = network.indexOf(outward ? branch.to() : branch.from());
        if (nodeOfBus[far] != NONE) {
          throw notRadial(node, nodeOfBus[far], index + 1);
        }
        busOfNode[found] = far;
        nodeOfBus[far] = found;
        nodeOfBranch[index] = found;
        attach(found++, node, branch, outward);
      }
    }
  }

  private List<List<Integer>> liveBranchesByBus() {
    List<List<Integer>> branchesAt = new ArrayList<>();
    network.buses().forEach(bus -> branchesAt.add(new ArrayList<>()));
    for (int index = 0; index < nodeOfBranch.length; index++) {
      Branch branch = network.branches().get(index);
      if (network.isLive(branch)) {
        branchesAt.get(network.indexOf(branch.from())).add(index);
        branchesAt.get(network.indexOf(branch.to())).add(index);
      }
    }
    return branchesAt;
  }

  private void attach(int node, int upstream, Branch branch, boolean outward) {
    double squaredRatio = branch.ratio() * branch.ratio();
    double sectionScale = outward ? scale[upstream] / squaredRatio : scale[upstream];
    parent[node] = upstream;
    scale[node] = outward ? sectionScale : sectionScale * squaredRatio;
    r[node] = branch.rPu() / sectionScale;
    x[node] = branch.xPu() / sectionScale;
    farCharging[node] = branch.bPu() / 2 * sectionScale;
    b[node] += farCharging[node];
    b[upstream] += farCharging[node];
  }

  private void addBuses() {
    for (int node = 0; node < size; node++) {
      Bus bus = bus(node);
      p[node] = bus.loadMw() / network.baseMva();
      q[node] = bus.loadMvar() / network.baseMva();
      g[node] = bus.shuntMw() / network.baseMva() * scale[node];
      b[node] += bus.shuntMvar() / network.baseMva() * scale[node];
    }
  }

  private void addGenerators() {
    for (Generator unit : network.generators()) {
      int node = nodeOfBus[network.indexOf(unit.bus())];
      if (unit.inService() && node != NONE) {
        p[node] -= unit.pMw() / network.baseMva();
        if (network.roleOf(unit.bus()) == Bus.Type.PQ) {
          q[node] -= unit.qMvar() / network.baseMva();
        } else {
          heldW[node] = unit.vm() * unit.vm() / scale[node];
        }
      }
    }
  }

  private BadInputException notRadial(int near, int far, int line) {
    List<Integer> down = new ArrayList<>();
    List<Integer> up = new ArrayList<>();
    while (near != far) {
      // The later node cannot be the other's ancestor, so it is the one to step up from.
      if (near > far) {
        down.add(bus(near).id());
        near = parent[near];
      } else {
        up.add(bus(far).id());
        far = parent[far];
      }
    }
    Collections.reverse(down);
    down.addAll(up);
    if (near != NONE) {
      down.add(0, bus(near).id());
      down.add(bus(near).id());
    }
    return new BadInputException(
        "%s is not radial: line %s closes %s %s. Open one of its lines, or use a radial feeder."
            .formatted(
                network.name(),
                line,
                near == NONE ? "a loop between two sources, through buses" : "the loop of buses",
                down.stream().map(String::valueOf).collect(Collectors.joining("-"))));
  }

  private static int[] filled(int length) {
    int[] array = new int[length];
    Arrays.fill(array, NONE);
    return array;
  }
}
