package org.varlab.internal.radial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.varlab.BadInputException;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;

/**
 * The live part of a radial network as flat arrays in per unit. Threads may share a tree as long as
 * none calls {@link #regrow}.
 *
 * <p>Nodes are numbered breadth first, sources first: a parent precedes its children, and
 * neighbours in the order rarely wait for each other's arithmetic. Each other node owns the branch
 * that feeds it. Everything is referred to the source's side of the transformers, so the solvers
 * see no ratios; they work in w, the square of the referred voltage. Phase shifts move only angles
 * in a tree, and drop out.
 */
public final class FeederTree {
  public static final int NONE = -1;

  public final FeederGraph graph;
  public final Network network;
  public final int size;
  public final int sources;
  public final int[] parent;
  public final int[] busOfNode;
  public final int[] nodeOfBus;
  public final int[] nodeOfBranch;
  public final int[] branchOfNode;
  public final double[] r;
  public final double[] x;

  /** Shunts, with the charging of the adjoining branches. */
  public final double[] g;

  public final double[] b;

  /** The part of {@link #b} that belongs to the far end of the node's own branch. */
  final double[] farCharging;

  /** What turns w into the square of the bus's real voltage. */
  public final double[] scale;

  /** The w that a source or generator holds; 0 at every other node. */
  public final double[] heldW;

  /** The voltage band, widened by the tolerance. */
  public final double[] lowestVm;

  public final double[] highestVm;

  private final boolean[] isOpen;

  /** The tree of a network's closed branches; a loop among them is refused by name. */
  public FeederTree(Network network) {
    this(new FeederGraph(network));
  }

  /** Another tree on a graph, with the network's own branches open. */
  public FeederTree(FeederGraph graph) {
    this.graph = graph;
    network = graph.network;
    size = graph.liveBuses;
    sources = graph.sources.length;
    parent = new int[size];
    busOfNode = new int[size];
    branchOfNode = new int[size];
    nodeOfBus = new int[network.buses().size()];
    nodeOfBranch = new int[network.branches().size()];
    isOpen = new boolean[nodeOfBranch.length];
    r = new double[size];
    x = new double[size];
    g = new double[size];
    b = new double[size];
    farCharging = new double[size];
    scale = new double[size];
    heldW = new double[size];
    lowestVm = new double[size];
    highestVm = new double[size];
    regrow(
        IntStream.range(0, isOpen.length)
            .filter(k -> !network.branches().get(k).inService())
            .toArray());
  }

  /**
   * Becomes the tree with just the branches at these positions open, in linear time and with no
   * allocation. They must leave every live bus fed.
   */
  public void regrow(int[] open) {
    Arrays.fill(isOpen, false);
    for (int branch : open) {
      isOpen[branch] = true;
    }
    Arrays.fill(nodeOfBus, NONE);
    Arrays.fill(nodeOfBranch, NONE);
    int found = 0;
    for (int bus : graph.sources) {
      parent[found] = NONE;
      branchOfNode[found] = NONE;
      scale[found] = 1;
      b[found] = 0;
      busOfNode[found] = bus;
      nodeOfBus[bus] = found++;
    }
    for (int node = 0; node < found; node++) {
      found = addChildren(node, found);
      addBus(node);
    }
    if (found < size) {
      throw new IllegalArgumentException("Opening " + Arrays.toString(open) + " leaves an island.");
    }
  }

  public Bus bus(int node) {
    return network.buses().get(busOfNode[node]);
  }

  /** The node of a bus that something feeds. */
  public int node(int busId) {
    int node = nodeOfBus[network.indexOf(busId)];
    if (node == NONE) {
      throw new BadInputException(
          "Bus " + busId + " of " + network.name() + " is isolated; choose a bus that is fed.");
    }
    return node;
  }

  public boolean isOpen(int branch) {
    return isOpen[branch];
  }

  /** The node fed by a line, numbered from 1, or NONE. */
  public int farNodeIfClosed(int line) {
    if (line < 1 || line > nodeOfBranch.length) {
      throw new BadInputException(
          "%s has no line %s; its lines are numbered from 1 to %s."
              .formatted(network.name(), line, nodeOfBranch.length));
    }
    return nodeOfBranch[line - 1];
  }

  /** The node fed by a closed line, numbered from 1. */
  public int farNode(int line) {
    if (farNodeIfClosed(line) == NONE) {
      throw new BadInputException(
          "Line " + line + " of " + network.name() + " is open; choose a line that carries power.");
    }
    return nodeOfBranch[line - 1];
  }

  /** The voltage magnitude at a node with this w, in p.u. */
  public double vm(int node, double w) {
    return Math.sqrt(w * scale[node]);
  }

  /** The root of the sum of (V - 1)² over the nodes. */
  public double rootSquareDeviation(double[] w) {
    double sum = 0;
    for (int node = 0; node < size; node++) {
      double off = vm(node, w[node]) - 1;
      sum += off * off;
    }
    return Math.sqrt(sum);
  }

  /**
   * The squared apparent power at the more loaded end of the branch that feeds a node, when p + jq
   * arrives through its series impedance.
   */
  double squaredLoading(int node, double p, double q, double farW, double nearW) {
    double squaredCurrent = (p * p + q * q) / farW;
    double farQ = q + farCharging[node] * farW;
    double nearP = p + r[node] * squaredCurrent;
    double nearQ = q + x[node] * squaredCurrent - farCharging[node] * nearW;
    return Math.max(p * p + farQ * farQ, nearP * nearP + nearQ * nearQ);
  }

  /** The active power that the sources supply, in p.u., from each node's demand and w. */
  double drawnPu(IntToDoubleFunction demandP, IntToDoubleFunction w, double lossPu) {
    double sum = lossPu;
    for (int node = 0; node < size; node++) {
      sum += demandP.applyAsDouble(node) + g[node] * w.applyAsDouble(node);
    }
    // The flow ignores a source's set output, so it is no part of what others draw.
    for (int node = 0; node < sources; node++) {
      sum += graph.loadP[busOfNode[node]] - graph.demandP[busOfNode[node]];
    }
    return sum;
  }

  private int addChildren(int node, int firstFree) {
    int found = firstFree;
    int bus = busOfNode[node];
    for (int at = graph.firstAt[bus]; at < graph.firstAt[bus + 1]; at++) {
      int branch = graph.branchAt[at];
      if (branch == branchOfNode[node] || isOpen[branch]) {
        continue;
      }
      boolean outward = graph.from[branch] == bus;
      int far = outward ? graph.to[branch] : graph.from[branch];
      if (nodeOfBus[far] != NONE) {
        throw notRadial(node, nodeOfBus[far], branch + 1);
      }
      busOfNode[found] = far;
      nodeOfBus[far] = found;
      nodeOfBranch[branch] = found;
      branchOfNode[found] = branch;
      attach(found++, node, branch, outward);
    }
    return found;
  }

  private void attach(int node, int upstream, int branch, boolean outward) {
    double squaredRatio = graph.squaredRatio[branch];
    double sectionScale = outward ? divided(scale[upstream], squaredRatio) : scale[upstream];
    parent[node] = upstream;
    scale[node] = outward ? sectionScale : sectionScale * squaredRatio;
    r[node] = divided(graph.r[branch], sectionScale);
    x[node] = divided(graph.x[branch], sectionScale);
    farCharging[node] = graph.halfCharging[branch] * sectionScale;
    b[node] = farCharging[node];
    b[upstream] += farCharging[node];
  }

  private void addBus(int node) {
    int bus = busOfNode[node];
    g[node] = graph.shuntG[bus] * scale[node];
    b[node] += graph.shuntB[bus] * scale[node];
    heldW[node] = divided(graph.heldW[bus], scale[node]);
    lowestVm[node] = graph.lowestVm[bus];
    highestVm[node] = graph.highestVm[bus];
  }

  /** Nearly every ratio is 1, and a division is slow. */
  private static double divided(double value, double ratio) {
    return ratio == 1 ? value : value / ratio;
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
}
