package org.varlab.flow;

/**
 * The backward and forward sweeps of the DistFlow equations, for {@link #width} cases at once. This
 * class does one case in scalar code; {@link VectorSweeps} does the same operations in the same
 * order in lanes, so the two agree to the last digit.
 *
 * <p>With P and Q arriving at a node through r and x, and l = (P² + Q²) / w, its parent sends P + r
 * l and Q + x l, and stands higher in w by 2 (r P + x Q) + (r² + x²) l.
 */
class Sweeps {
  /** A voltage within this many p.u. of its limit keeps it. */
  static final double LIMIT_TOLERANCE = 1e-6;

  final FeederTree tree;
  final int width;

  // By node, then lane.
  final double[] w;
  final double[] demandQ;
  final double[] onwardP;
  final double[] onwardQ;
  final double[] drop;

  // By node.
  final double[] lowestVm;
  final double[] highestVm;

  // By lane. Moving is 1, or 0 to freeze the lane's voltages.
  final double[] moving;
  final double[] loss;
  final double[] squaredChange;
  final double[] excess;

  Sweeps(FeederTree tree, int width) {
    this.tree = tree;
    this.width = width;
    w = new double[tree.size * width];
    demandQ = new double[w.length];
    onwardP = new double[w.length];
    onwardQ = new double[w.length];
    drop = new double[w.length];
    lowestVm = new double[tree.size];
    highestVm = new double[tree.size];
    for (int node = 0; node < tree.size; node++) {
      lowestVm[node] = tree.bus(node).vmMin() - LIMIT_TOLERANCE;
      highestVm[node] = tree.bus(node).vmMax() + LIMIT_TOLERANCE;
    }
    moving = new double[width];
    loss = new double[width];
    squaredChange = new double[width];
    excess = new double[width];
  }

  /** Sums powers from the leaves to the sources, leaving each branch's drop and the loss. */
  void backward() {
    double lost = 0;
    for (int node = tree.size - 1; node >= tree.sources; node--) {
      double r = tree.r[node];
      double x = tree.x[node];
      double p = w[node] * tree.g[node] + tree.p[node] + onwardP[node];
      double q = demandQ[node] - w[node] * tree.b[node] + onwardQ[node];
      double squaredCurrent = (p * p + q * q) / w[node];
      double branchLoss = squaredCurrent * r;
      double sentP = p + branchLoss;
      double sentQ = q + squaredCurrent * x;
      drop[node] = (p + sentP) * r + (q + sentQ) * x;
      onwardP[node] = 0;
      onwardQ[node] = 0;
      onwardP[tree.parent[node]] += sentP;
      onwardQ[tree.parent[node]] += sentQ;
      lost += branchLoss;
    }
    loss[0] = lost;
  }

  /** Carries voltages from the sources to the leaves, and sums the squares of their changes. */
  void forward() {
    double sum = 0;
    for (int node = tree.sources; node < tree.size; node++) {
      double change = (w[tree.parent[node]] - (drop[node] + w[node])) * moving[0];
      w[node] += change;
      sum += change * change;
    }
    squaredChange[0] = sum;
  }

  /** Sums how far the voltages lie outside their limits. */
  void measureExcess() {
    double twice = 0;
    for (int node = 0; node < tree.size; node++) {
      double vm = Math.sqrt(w[node] * tree.scale[node]);
      double under = lowestVm[node] - vm;
      double over = vm - highestVm[node];
      twice += (under + Math.abs(under)) + (over + Math.abs(over));
    }
    excess[0] = twice * 0.5;
  }
}
