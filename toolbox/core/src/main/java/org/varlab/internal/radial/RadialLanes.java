package org.varlab.internal.radial;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.varlab.flow.Regulator;
import org.varlab.grid.Branch;
import org.varlab.internal.Tolerance;
import org.varlab.internal.engine.LineIndex;
import org.varlab.internal.lanes.DistFlowKernel;
import org.varlab.internal.lanes.LaneLoads;

/**
 * Solves one tree at one load level for several sets of injections at once, one in each lane, and
 * allocates nothing. No result depends on the other lanes or on their number.
 *
 * <p>Call {@link #clear}, inject, then {@link #solve}. A lane whose flow has no solution reads NaN.
 * Scratch space for one thread.
 */
public final class RadialLanes implements Injectable {
  /** The sweeps stop when all squared voltages together move by less than 1e-8 p.u. */
  private static final double SQUARED_TOLERANCE = 1e-16;

  /** Sweeps slow down near voltage collapse; past this many, Newton's method decides. */
  private static final int MOST_SWEEPS = 40;

  private final FeederTree tree;
  private final DistFlowKernel kernel;
  private final int width;
  private final double baseMva;
  private final double addedLoad;
  private final int sweepLimit;
  private final double[] startW;
  private final double[] baseP;
  private final double[] baseQ;
  private final @Nullable LaneLoads loads;

  /** The demands with the nominal loads. Under constant power they are the kernel's own arrays. */
  private final double[] nominalP;

  private final double[] nominalQ;
  private final double[] loadOfLane;
  private final double[] lossPu;
  private final int[] iterations;
  private final TreeNewton newton;
  private @Nullable LaneRegulators regulators;
  private boolean newtonHasTree;
  private boolean activeIsClear;
  private boolean hasArrivals;
  private boolean hasDeviation;

  /** A solver whose lanes start from the sources' voltages, which suits a tree that changes. */
  public RadialLanes(DistFlowKernel kernel, double loadFactor) {
    this.kernel = kernel;
    tree = kernel.tree;
    width = kernel.width;
    baseMva = tree.network.baseMva();
    addedLoad = loadFactor - 1;
    // A sweep has no way to hold a generator's voltage.
    sweepLimit = tree.graph.hasHeldBus() ? 0 : MOST_SWEEPS;
    lossPu = new double[width];
    iterations = new int[width];
    newton = new TreeNewton(tree, Regulator.mendoza(), 0);
    startW = new double[tree.size * width];
    baseP = new double[startW.length];
    baseQ = new double[startW.length];
    loadOfLane = new double[width];
    Arrays.fill(loadOfLane, loadFactor);
    loads = tree.graph.loadsDependOnVoltage ? new LaneLoads(tree.size, width) : null;
    nominalP = loads == null ? kernel.demandP : new double[startW.length];
    nominalQ = loads == null ? kernel.demandQ : new double[startW.length];
    followTree();
    clear();
  }

  /** A solver whose lanes start from the solution without injections, where there is one. */
  public static RadialLanes onFixedTree(DistFlowKernel kernel, double loadFactor) {
    RadialLanes lanes = new RadialLanes(kernel, loadFactor);
    if (lanes.newtonSolves(0)) {
      Arrays.setAll(lanes.startW, i -> lanes.newton.w[i / lanes.width]);
    }
    return lanes;
  }

  /** Takes the tree as it is after {@link FeederTree#regrow}. */
  public void followTree() {
    FeederGraph graph = tree.graph;
    for (int node = 0; node < tree.size; node++) {
      int bus = tree.busOfNode[node];
      double flat = node < tree.sources ? tree.heldW[node] : startW[tree.parent[node] * width];
      double p = graph.demandP[bus] + addedLoad * graph.loadP[bus];
      double q = graph.demandQ[bus] + addedLoad * graph.loadQ[bus];
      startW[node * width] = flat;
      baseP[node * width] = p;
      baseQ[node * width] = q;
      if (loads != null) {
        double factor = 1 + addedLoad;
        loads.place(
            node, tree.bus(node).loadModel(), factor * graph.loadP[bus], factor * graph.loadQ[bus]);
      }
    }
    for (int lane = 1; lane < width; lane++) {
      for (int at = 0; at < startW.length; at += width) {
        startW[at + lane] = startW[at];
        baseP[at + lane] = baseP[at];
        baseQ[at + lane] = baseQ[at];
      }
    }
    kernel.forgetTree();
    newtonHasTree = false;
    activeIsClear = false;
  }

  public int width() {
    return width;
  }

  /**
   * Removes every injection, and gives each lane its own load factor. A solver uses either this or
   * {@link #clear}.
   */
  public void clearTo(double[] loadFactors, int first, int count) {
    System.arraycopy(loadFactors, first, loadOfLane, 0, count);
    FeederGraph graph = tree.graph;
    for (int node = 0; node < tree.size; node++) {
      int bus = tree.busOfNode[node];
      double p = graph.loadP[bus];
      double q = graph.loadQ[bus];
      double demandP = graph.demandP[bus];
      double demandQ = graph.demandQ[bus];
      for (int lane = 0; lane < width; lane++) {
        nominalP[node * width + lane] = demandP + (loadOfLane[lane] - 1) * p;
        nominalQ[node * width + lane] = demandQ + (loadOfLane[lane] - 1) * q;
      }
      for (int lane = 0; loads != null && lane < width; lane++) {
        loads.resize(node, lane, loadOfLane[lane] * p, loadOfLane[lane] * q);
      }
    }
  }

  /**
   * Gives every lane regulators with continuous taps on these lines, which are always of one kind.
   * A lane whose sweeps then do not settle reads NaN, and is left to a {@link RegulatorSolver}.
   */
  public void regulate(Regulator kind, int[] lines) {
    regulators = regulators == null ? new LaneRegulators(kernel, kind) : regulators;
    regulators.install(lines);
  }

  /** Removes every injection. */
  public void clear() {
    System.arraycopy(baseQ, 0, nominalQ, 0, baseQ.length);
    if (!activeIsClear) {
      System.arraycopy(baseP, 0, nominalP, 0, baseP.length);
      activeIsClear = true;
    }
  }

  @Override
  public void injectActive(int lane, int node, double mw) {
    nominalP[node * width + lane] -= mw / baseMva;
    activeIsClear = false;
  }

  @Override
  public void injectReactive(int lane, int node, double mvar) {
    nominalQ[node * width + lane] -= mvar / baseMva;
  }

  public void solve() {
    solve(width);
  }

  /** Solves the first {@code lanes} lanes only. */
  public void solve(int lanes) {
    System.arraycopy(startW, 0, kernel.w, 0, startW.length);
    Arrays.fill(kernel.moving, 0, lanes, 1);
    Arrays.fill(kernel.moving, lanes, width, 0);
    int open = lanes;
    if (regulators != null) {
      regulators.start();
    }
    for (int sweep = 1; sweep <= sweepLimit && open > 0; sweep++) {
      drawLoads();
      backward(false);
      if (regulators == null) {
        kernel.forward();
      } else {
        regulators.forward();
      }
      open -= freezeConverged(sweep);
    }
    for (int lane = 0; open > 0 && lane < width; lane++) {
      if (kernel.moving[lane] != 0) {
        solveByNewton(lane);
      }
    }
    drawLoads();
    kernel.measureExcess();
    hasArrivals = false;
    hasDeviation = false;
  }

  /** The active power lost in the branches, in MW. */
  public double lossMw(int lane) {
    return lossPu[lane] * baseMva;
  }

  /** By how much the voltages pass their limits, beyond the tolerance of each, summed in p.u. */
  public double voltageExcess(int lane) {
    return kernel.excess[lane];
  }

  /** By how much the closed branches and the regulators pass their ratings, likewise. */
  public double ratingExcess(int lane) {
    double sum = regulators == null ? 0 : regulators.overload(lane);
    for (int branch : tree.graph.rated) {
      int node = tree.nodeOfBranch[branch];
      double allowed = tree.graph.rating[branch] + Tolerance.FEASIBLE;
      double squared = node == FeederTree.NONE ? 0 : squaredLoading(lane, node);
      if (squared > allowed * allowed) {
        sum += Math.sqrt(squared) - allowed;
      }
    }
    return sum;
  }

  /** The sum of |V - 1| over the load buses, in p.u. */
  public double deviation(int lane) {
    if (!hasDeviation) {
      kernel.measureDeviation();
      hasDeviation = true;
    }
    return kernel.deviation[lane];
  }

  public double vm(int lane, int node) {
    return tree.vm(node, w(lane, node));
  }

  /** The apparent power at the more loaded end of the branch that feeds a node, in MVA. */
  public double loadingMva(int lane, int node) {
    return Math.sqrt(squaredLoading(lane, node)) * baseMva;
  }

  /** The active power that the sources supply, in MW. */
  public double supplyMw(int lane) {
    return baseMva
        * tree.drawnPu(
            node -> kernel.demandP[node * width + lane], node -> w(lane, node), lossPu[lane]);
  }

  /** The worst value of an index over the closed lines. */
  public double worst(LineIndex index, int lane) {
    return index.worst(tree.size - tree.sources, k -> lineIndex(index, lane, tree.sources + k));
  }

  private double lineIndex(LineIndex index, int lane, int node) {
    Branch line = tree.network.branches().get(tree.branchOfNode[node]);
    int at = node * width + lane;
    return LineIndex.isLine(line)
        ? index.of(
            line,
            withArrivals().arrivingP[at],
            kernel.arrivingQ[at],
            vm(lane, tree.parent[node]),
            vm(lane, node))
        : Double.NaN;
  }

  /** A lasting copy of a lane's flow, for a tree that does not change. */
  public SolvedTree solved(int lane) {
    double[] w = new double[tree.size];
    Arrays.setAll(w, node -> w(lane, node));
    return new SolvedTree(tree, w, lossMw(lane), iterations[lane], List.of());
  }

  double w(int lane, int node) {
    return kernel.w[node * width + lane];
  }

  /** The kernel, with the power that arrives at each node through its series impedance. */
  DistFlowKernel withArrivals() {
    if (!hasArrivals) {
      backward(true);
      hasArrivals = true;
    }
    return kernel;
  }

  private void backward(boolean keepArrivals) {
    if (regulators == null) {
      kernel.backward(keepArrivals);
    } else {
      regulators.backward(keepArrivals);
    }
  }

  /** Brings the demands up to date with the voltages. */
  private void drawLoads() {
    if (loads != null) {
      loads.draw(kernel, nominalP, nominalQ);
    }
  }

  private double squaredLoading(int lane, int node) {
    int at = node * width + lane;
    return tree.squaredLoading(
        node,
        withArrivals().arrivingP[at],
        kernel.arrivingQ[at],
        regulators == null ? w(lane, node) : regulators.farW(lane, node),
        w(lane, tree.parent[node]));
  }

  private int freezeConverged(int sweep) {
    int frozen = 0;
    for (int lane = 0; lane < width; lane++) {
      if (kernel.moving[lane] != 0 && kernel.squaredChange[lane] < SQUARED_TOLERANCE) {
        kernel.moving[lane] = 0;
        lossPu[lane] = kernel.loss[lane];
        iterations[lane] = sweep;
        frozen++;
      }
    }
    return frozen;
  }

  private boolean newtonSolves(int lane) {
    if (!newtonHasTree) {
      newton.readTree();
      newtonHasTree = true;
    }
    for (int node = 0; node < tree.size; node++) {
      int at = node * width + lane;
      newton.setDemand(node, nominalP[at], nominalQ[at]);
    }
    newton.loadFactor = loadOfLane[lane];
    return newton.solve();
  }

  private void solveByNewton(int lane) {
    boolean converged = regulators == null && newtonSolves(lane);
    for (int node = 0; node < tree.size; node++) {
      kernel.w[node * width + lane] = converged ? newton.w[node] : Double.NaN;
    }
    lossPu[lane] = converged ? newton.lossPu : Double.NaN;
    iterations[lane] = sweepLimit + newton.iterations;
    if (converged && sweepLimit == 0) {
      newton.writeHeldDemand(nominalQ, lane, width);
    }
  }
}
