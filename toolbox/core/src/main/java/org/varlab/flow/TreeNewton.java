package org.varlab.flow;

import static org.varlab.flow.FeederTree.NONE;

import java.util.Arrays;

/**
 * Newton's method on the branch-flow equations of a tree, with the regulators' taps as states.
 *
 * <p>Eliminating from the leaves inwards makes no fill: each subtree reduces to the power that it
 * draws and the slope of that power against its parent's voltage. A node has one unknown. That is
 * its w; or the tap, where a regulator holds w; or its reactive power, where a generator does.
 *
 * <p>A regulator splits its line: a spare node takes the line, and the bus hangs from that node by
 * the ratio and the reactance. Scratch space for one thread; solving allocates nothing.
 */
final class TreeNewton {
  /** Convergence is quadratic, so a last step of this size leaves an error near 1e-11. */
  private static final double LAST_STEP = 1e-5;

  /** Below this, a tap that flips at its very limit no longer matters. */
  private static final double NEGLIGIBLE_STEP = 1e-10;

  private static final int MOST_ITERATIONS = 40;

  /** One installed regulator. */
  static final class Unit {
    int node;
    double targetW;
    double squaredTap;
    boolean atLimit;
    boolean locked;
    double outputP;
    double outputQ;

    boolean isHolding() {
      return !atLimit && !locked;
    }
  }

  final double[] w;
  final double[] q;
  final Unit[] units;
  int unitCount;
  double lossPu;
  int iterations;

  private final FeederTree tree;
  private final Regulator model;
  private final int[] order;
  private final int[] parent;
  private final int[] unitAt;
  private final double[] r;
  private final double[] x;
  private final double[] p;
  private final double[] g;
  private final double[] b;
  private final double[] heldW;
  private final double[] heldQ;

  // What a node's children draw at its present w, and the slopes against w.
  private final double[] onwardP;
  private final double[] onwardQ;
  private final double[] onwardPSlope;
  private final double[] onwardQSlope;

  // The w that a node's branch needs at its near end, and its loss, both linear in the unknown.
  private final double[] neededW;
  private final double[] unknownPerW;
  private final double[] lossSlope;
  private boolean switched;

  TreeNewton(FeederTree tree, Regulator model, int mostUnits) {
    this.tree = tree;
    this.model = model;
    int room = tree.size + mostUnits;
    units = new Unit[mostUnits];
    Arrays.setAll(units, j -> new Unit());
    order = new int[room];
    Arrays.setAll(order, node -> node);
    unitAt = new int[room];
    Arrays.fill(unitAt, NONE);
    parent = Arrays.copyOf(tree.parent, room);
    r = Arrays.copyOf(tree.r, room);
    x = Arrays.copyOf(tree.x, room);
    p = Arrays.copyOf(tree.p, room);
    q = Arrays.copyOf(tree.q, room);
    g = Arrays.copyOf(tree.g, room);
    b = Arrays.copyOf(tree.b, room);
    heldW = Arrays.copyOf(tree.heldW, room);
    heldQ = new double[room];
    w = new double[room];
    onwardP = new double[room];
    onwardQ = new double[room];
    onwardPSlope = new double[room];
    onwardQSlope = new double[room];
    neededW = new double[room];
    unknownPerW = new double[room];
    lossSlope = new double[room];
  }

  /** Replaces the regulators by those ahead of the first {@code count} of these ascending nodes. */
  void install(int[] nodes, int count) {
    for (int j = 0; j < unitCount; j++) {
      copyBranch(units[j].node, units[j].node);
      b[units[j].node] = tree.b[units[j].node];
      unitAt[units[j].node] = NONE;
    }
    unitCount = count;
    for (int j = 0; j < count; j++) {
      int node = nodes[j];
      int spare = tree.size + j;
      copyBranch(node, spare);
      b[spare] = tree.farCharging[node];
      b[node] -= tree.farCharging[node];
      parent[node] = spare;
      r[node] = 0;
      x[node] = model.reactancePu(tree.network.baseMva()) / tree.scale[node];
      unitAt[node] = j;
      units[j].node = node;
      units[j].targetW = model.targetVm() * model.targetVm() / tree.scale[node];
    }
    for (int node = 0, at = 0; node < tree.size; node++) {
      if (unitAt[node] != NONE) {
        order[at++] = parent[node];
      }
      order[at++] = node;
    }
  }

  private void copyBranch(int from, int to) {
    parent[to] = tree.parent[from];
    r[to] = tree.r[from];
    x[to] = tree.x[from];
  }

  /** Solves from a flat start, with every tap free. */
  boolean solve() {
    startFlat();
    return resume();
  }

  void startFlat() {
    iterations = 0;
    for (int j = 0; j < unitCount; j++) {
      units[j].atLimit = false;
      units[j].locked = false;
    }
    for (int at = 0; at < tree.size + unitCount; at++) {
      int node = order[at];
      if (unitAt[node] != NONE) {
        w[node] = units[unitAt[node]].targetW;
      } else {
        w[node] = heldW[node] > 0 ? heldW[node] : w[parent[node]];
      }
    }
    Arrays.fill(heldQ, 0);
  }

  /** Solves from the present state. */
  boolean resume() {
    for (int round = 0; round < MOST_ITERATIONS; round++) {
      iterations++;
      eliminate();
      double step = substitute();
      if (Double.isNaN(step)) {
        return false;
      }
      if (step < (switched ? NEGLIGIBLE_STEP : LAST_STEP)) {
        return true;
      }
    }
    return false;
  }

  private void eliminate() {
    Arrays.fill(onwardP, 0);
    Arrays.fill(onwardQ, 0);
    Arrays.fill(onwardPSlope, 0);
    Arrays.fill(onwardQSlope, 0);
    double lost = 0;
    for (int at = tree.size + unitCount - 1; at >= tree.sources; at--) {
      int node = order[at];
      int up = parent[node];
      double here = w[node];
      double rk = r[node];
      double xk = x[node];
      double inverse = 1 / here;
      boolean held = heldW[node] > 0;
      double pk = p[node] + g[node] * here + onwardP[node];
      double qk = held ? heldQ[node] : q[node] - b[node] * here + onwardQ[node];
      double dw = held ? 0 : 1;
      double dp = held ? 0 : g[node] + onwardPSlope[node];
      double dq = held ? 1 : onwardQSlope[node] - b[node];
      double current = (pk * pk + qk * qk) * inverse;
      double dCurrent = (2 * (pk * dp + qk * dq) - current * dw) * inverse;
      double sentP = pk + rk * current;
      double sentQ = qk + xk * current;
      double dSentP = dp + rk * dCurrent;
      double dSentQ = dq + xk * dCurrent;
      double needed = here + rk * (pk + sentP) + xk * (qk + sentQ);
      double perW = 1 / (dw + rk * (dp + dSentP) + xk * (dq + dSentQ));
      neededW[node] = needed;
      unknownPerW[node] = perW;
      lossSlope[node] = rk * dCurrent;
      lost += rk * current;

      // The unknown moves by offset + gain * (the change of the parent's w).
      double gain = perW;
      double offset = (w[up] - needed) * perW;
      if (unitAt[node] != NONE) {
        Unit unit = units[unitAt[node]];
        unit.outputP = pk;
        unit.outputQ = qk;
        gain = unit.isHolding() ? 0 : perW / unit.squaredTap;
        offset = unit.isHolding() ? unit.targetW - here : w[up] * gain - needed * perW;
      }
      onwardP[up] += sentP + dSentP * offset;
      onwardQ[up] += sentQ + dSentQ * offset;
      onwardPSlope[up] += dSentP * gain;
      onwardQSlope[up] += dSentQ * gain;
    }
    lossPu = lost;
  }

  /** Takes the step from the sources outwards. Returns its largest part, or NaN on collapse. */
  private double substitute() {
    switched = false;
    double largest = 0;
    double lost = lossPu;
    for (int at = tree.sources; at < tree.size + unitCount; at++) {
      int node = order[at];
      double supplied = w[parent[node]];
      double step =
          unitAt[node] == NONE
              ? (supplied - neededW[node]) * unknownPerW[node]
              : regulate(units[unitAt[node]], supplied);
      if (heldW[node] > 0) {
        heldQ[node] += step;
      } else {
        w[node] += step;
      }
      if (!(w[node] > 0 && Math.abs(step) < Double.POSITIVE_INFINITY)) {
        return Double.NaN;
      }
      lost += lossSlope[node] * step;
      if (Math.abs(step) > largest) {
        largest = Math.abs(step);
      }
    }
    lossPu = lost;
    return largest;
  }

  /** Moves a tap towards its target, onto a limit or off one, and returns its bus's step in w. */
  private double regulate(Unit unit, double supplied) {
    int node = unit.node;
    if (!unit.locked) {
      double wanted = supplied / (neededW[node] + (unit.targetW - w[node]) / unknownPerW[node]);
      double lowest = model.tapMin() * model.tapMin();
      double highest = model.tapMax() * model.tapMax();
      double allowed = Math.min(highest, Math.max(lowest, wanted));
      switched |= unit.atLimit != (allowed != wanted);
      unit.atLimit = allowed != wanted;
      unit.squaredTap = allowed;
    }
    double step = (supplied / unit.squaredTap - neededW[node]) * unknownPerW[node];
    unit.outputP += (g[node] + onwardPSlope[node]) * step;
    unit.outputQ += (onwardQSlope[node] - b[node]) * step;
    return step;
  }
}
