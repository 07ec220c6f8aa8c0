package org.varlab.internal.radial;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.varlab.flow.Regulator;
import org.varlab.grid.LoadModel;

/**
 * Newton's method on the branch-flow equations of a tree, with the regulators' taps as states.
 *
 * <p>Eliminating from the leaves inwards makes no fill: each subtree reduces to the power that it
 * draws and the slope of that power against its parent's voltage. A node has one unknown. That is
 * its w; or the tap, where a regulator holds w; or its reactive power, where a generator does.
 *
 * <p>A regulator splits its line: its inlet takes the line, and the bus hangs from the inlet by the
 * ratio and the reactance. Scratch space for one thread; solving allocates nothing.
 */
final class TreeNewton {
  /** Convergence is quadratic, so a last step of this size leaves an error near 1e-11. */
  private static final double LAST_STEP = 1e-5;

  /** Below this, a tap that flips at its very limit no longer matters. */
  private static final double NEGLIGIBLE_STEP = 1e-10;

  private static final int MOST_ITERATIONS = 40;

  /** A bus or an inlet with the branch that feeds it. Fields spare the hot loops a check each. */
  private static final class Node {
    Node parent = this;
    @Nullable Unit unit;
    double r;
    double x;
    double p;
    double q;
    double g;
    double b;
    boolean held;
    double heldQ;
    double w;

    // What its children draw at its present w, and the slopes against w.
    double onwardP;
    double onwardQ;
    double onwardPSlope;
    double onwardQSlope;

    // The w that its branch needs at the near end, and the branch's loss, linear in the unknown.
    double neededW;
    double unknownPerW;
    double lossSlope;

    void forgetChildren() {
      onwardP = 0;
      onwardQ = 0;
      onwardPSlope = 0;
      onwardQSlope = 0;
    }
  }

  /** One installed regulator. */
  static final class Unit {
    private final Node inlet = new Node();
    int node;
    double targetW;
    double squaredTap;
    boolean atLimit;
    boolean locked;
    double outputP;
    double outputQ;
  }

  /** The tree's w, after a solution that converged. */
  final double[] w;

  final Unit[] units;
  int unitCount;
  double lossPu;
  int iterations;

  /** The factor on the loads that the demands include. */
  double loadFactor = 1;

  private final FeederTree tree;
  private final Regulator model;
  private final Node[] nodes;

  /** The nodes and the inlets in use, parents first. */
  private final Node[] order;

  private boolean switched;

  TreeNewton(FeederTree tree, Regulator model, int mostUnits) {
    this.tree = tree;
    this.model = model;
    w = new double[tree.size];
    units = new Unit[mostUnits];
    Arrays.setAll(units, j -> new Unit());
    nodes = new Node[tree.size];
    Arrays.setAll(nodes, index -> new Node());
    order = Arrays.copyOf(nodes, tree.size + mostUnits);
    readTree();
  }

  /** Takes the tree as it now is, with the network's own demand at the {@link #loadFactor}. */
  void readTree() {
    for (int index = 0; index < nodes.length; index++) {
      Node node = nodes[index];
      int bus = tree.busOfNode[index];
      node.p = tree.graph.demandP[bus] + (loadFactor - 1) * tree.graph.loadP[bus];
      node.q = tree.graph.demandQ[bus] + (loadFactor - 1) * tree.graph.loadQ[bus];
      node.g = tree.g[index];
      node.b = tree.b[index];
      node.held = tree.heldW[index] > 0;
      node.w = tree.heldW[index];
      if (index >= tree.sources) {
        giveBranch(index, node);
      }
    }
  }

  void inject(int node, double p, double q) {
    nodes[node].p -= p;
    nodes[node].q -= q;
  }

  /** With the nominal load. */
  double demandP(int node) {
    return nodes[node].p;
  }

  void setDemand(int node, double p, double q) {
    nodes[node].p = p;
    nodes[node].q = q;
  }

  /** After a solution, gives each node that a generator holds the demand that it comes to. */
  void writeHeldDemand(double[] demandQ, int lane, int width) {
    sumOnward();
    for (int index = tree.sources; index < nodes.length; index++) {
      Node node = nodes[index];
      if (node.held) {
        demandQ[index * width + lane] = node.heldQ + node.b * node.w - node.onwardQ;
      }
    }
  }

  /** After a solution, works out what each node's children draw. */
  void sumOnward() {
    double solvedLoss = lossPu;
    eliminate();
    lossPu = solvedLoss;
  }

  /**
   * After {@link #sumOnward}, the squared apparent power at the more loaded end of a node's line.
   */
  double squaredLoading(int index) {
    Unit unit = nodes[index].unit;
    Node end = unit == null ? nodes[index] : unit.inlet;
    double p = end.p + end.g * end.w + end.onwardP;
    double q = end.held ? end.heldQ : end.q - end.b * end.w + end.onwardQ;
    return tree.squaredLoading(index, p, q, end.w, end.parent.w);
  }

  /** Replaces the regulators by those ahead of the first {@code count} of these ascending nodes. */
  void install(int[] regulated, int count) {
    for (int j = 0; j < unitCount; j++) {
      Node bus = nodes[units[j].node];
      giveBranch(units[j].node, bus);
      bus.b = tree.b[units[j].node];
      bus.unit = null;
    }
    unitCount = count;
    int copied = 0;
    for (int j = 0; j < count; j++) {
      int index = regulated[j];
      Unit unit = units[j];
      unit.node = index;
      unit.targetW = model.targetVm() * model.targetVm() / tree.scale[index];
      giveBranch(index, unit.inlet);
      unit.inlet.b = tree.farCharging[index];
      Node bus = nodes[index];
      bus.unit = unit;
      bus.parent = unit.inlet;
      bus.r = 0;
      bus.x = model.reactancePu() * tree.network.baseMva() / 100 / tree.scale[index];
      bus.b -= tree.farCharging[index];
      System.arraycopy(nodes, copied, order, copied + j, index - copied);
      order[index + j] = unit.inlet;
      copied = index;
    }
    System.arraycopy(nodes, copied, order, copied + count, tree.size - copied);
  }

  private void giveBranch(int index, Node node) {
    node.parent = nodes[tree.parent[index]];
    node.r = tree.r[index];
    node.x = tree.x[index];
  }

  /** Solves from a flat start, with every tap free. */
  boolean solve() {
    iterations = 0;
    for (int at = tree.sources; at < tree.size + unitCount; at++) {
      Node node = order[at];
      Unit unit = node.unit;
      node.forgetChildren();
      node.heldQ = 0;
      if (unit != null) {
        unit.atLimit = false;
        unit.locked = false;
        node.w = unit.targetW;
      } else if (!node.held) {
        node.w = node.parent.w;
      }
    }
    return resume();
  }

  /** Solves from the last solution, after a tap has been locked. */
  boolean resume() {
    for (int round = 0; round < MOST_ITERATIONS; round++) {
      iterations++;
      eliminate();
      double step = substitute();
      if (Double.isNaN(step)) {
        return false;
      }
      if (step < (switched ? NEGLIGIBLE_STEP : LAST_STEP)) {
        for (int index = 0; index < w.length; index++) {
          w[index] = nodes[index].w;
        }
        return true;
      }
    }
    return false;
  }

  /** What a load draws beyond its nominal power counts as one more child of its node. */
  private void addVoltageDependence() {
    for (int index = tree.sources; index < nodes.length; index++) {
      Node node = nodes[index];
      LoadModel load = tree.bus(index).loadModel();
      double p = loadFactor * tree.graph.loadP[tree.busOfNode[index]];
      double q = loadFactor * tree.graph.loadQ[tree.busOfNode[index]];
      double vm = tree.vm(index, node.w);
      double vmByW = vm / (2 * node.w);
      node.onwardP += p * (load.activeFactor(vm) - 1);
      node.onwardQ += q * (load.reactiveFactor(vm) - 1);
      node.onwardPSlope += p * load.activeSlope(vm) * vmByW;
      node.onwardQSlope += q * load.reactiveSlope(vm) * vmByW;
    }
  }

  private void eliminate() {
    if (tree.graph.loadsDependOnVoltage) {
      addVoltageDependence();
    }
    double lost = 0;
    for (int at = tree.size + unitCount - 1; at >= tree.sources; at--) {
      Node node = order[at];
      Node parent = node.parent;
      double inverse = 1 / node.w;
      double p = node.p + node.g * node.w + node.onwardP;
      double q = node.q - node.b * node.w + node.onwardQ;

      // Slopes against the node's unknown.
      double dw = 1;
      double dp = node.g + node.onwardPSlope;
      double dq = node.onwardQSlope - node.b;
      if (node.held) {
        q = node.heldQ;
        dw = 0;
        dp = 0;
        dq = 1;
      }
      double squaredCurrent = (p * p + q * q) * inverse;
      double dSquaredCurrent = (2 * (p * dp + q * dq) - squaredCurrent * dw) * inverse;
      double sentP = p + node.r * squaredCurrent;
      double sentQ = q + node.x * squaredCurrent;
      double dSentP = dp + node.r * dSquaredCurrent;
      double dSentQ = dq + node.x * dSquaredCurrent;
      node.neededW = node.w + node.r * (p + sentP) + node.x * (q + sentQ);
      node.unknownPerW = 1 / (dw + node.r * (dp + dSentP) + node.x * (dq + dSentQ));
      node.lossSlope = node.r * dSquaredCurrent;
      lost += node.r * squaredCurrent;

      // The unknown moves by offset + gain * (the change of the parent's w).
      double gain = node.unknownPerW;
      double offset = (parent.w - node.neededW) * gain;
      Unit unit = node.unit;
      if (unit != null) {
        boolean holding = !unit.atLimit && !unit.locked;
        unit.outputP = p;
        unit.outputQ = q;
        gain = holding ? 0 : gain / unit.squaredTap;
        offset =
            holding ? unit.targetW - node.w : parent.w * gain - node.neededW * node.unknownPerW;
      }
      parent.onwardP += sentP + dSentP * offset;
      parent.onwardQ += sentQ + dSentQ * offset;
      parent.onwardPSlope += dSentP * gain;
      parent.onwardQSlope += dSentQ * gain;
    }
    lossPu = lost;
  }

  /** Takes the step from the sources outwards. Returns its largest part, or NaN on collapse. */
  private double substitute() {
    switched = false;
    double largest = 0;
    double lost = lossPu;
    for (int at = tree.sources; at < tree.size + unitCount; at++) {
      Node node = order[at];
      Unit unit = node.unit;
      double step =
          unit == null ? (node.parent.w - node.neededW) * node.unknownPerW : regulate(unit, node);
      if (node.held) {
        node.heldQ += step;
      } else {
        node.w += step;
      }
      if (!(node.w > 0 && Math.abs(step) < Double.POSITIVE_INFINITY)) {
        return Double.NaN;
      }
      if (Math.abs(step) > largest) {
        largest = Math.abs(step);
      }
      lost += node.lossSlope * step;
      node.forgetChildren();
    }
    lossPu = lost;
    return largest;
  }

  /** Moves a tap towards its target, onto a limit or off one, and returns its bus's step in w. */
  private double regulate(Unit unit, Node bus) {
    if (!unit.locked) {
      double wanted = unit.inlet.w / (bus.neededW + (unit.targetW - bus.w) / bus.unknownPerW);
      double lowest = model.tapMin() * model.tapMin();
      double highest = model.tapMax() * model.tapMax();
      double allowed = Math.min(highest, Math.max(lowest, wanted));
      switched |= unit.atLimit != (allowed != wanted);
      unit.atLimit = allowed != wanted;
      unit.squaredTap = allowed;
    }
    double step = (unit.inlet.w / unit.squaredTap - bus.neededW) * bus.unknownPerW;
    unit.outputP += (bus.g + bus.onwardPSlope) * step;
    unit.outputQ += (bus.onwardQSlope - bus.b) * step;
    return step;
  }
}
