package org.varlab.internal.lanes;

import java.util.Arrays;
import org.varlab.internal.radial.FeederTree;

/**
 * The backward and forward sweeps of the DistFlow equations, for {@link #width} cases at once. This
 * class does one case in scalar code; {@link VectorDistFlowKernel} does the same operations in the
 * same order in lanes, so the two agree to the last digit.
 *
 * <p>With P and Q arriving at a node through r and x, and l = (P² + Q²) / w, its parent sends P + r
 * l and Q + x l, and stands higher in w by 2 (r P + x Q) + (r² + x²) l.
 */
public class DistFlowKernel {
  public final FeederTree tree;
  public final int width;

  // By node, then lane.
  public final double[] w;
  public final double[] demandP;
  public final double[] demandQ;
  public final double[] arrivingP;
  public final double[] arrivingQ;
  public final double[] onwardP;
  public final double[] onwardQ;
  public final double[] drop;

  // By lane. Moving is 1, or 0 to freeze the lane's voltages.
  public final double[] moving;
  public final double[] loss;
  public final double[] squaredChange;
  public final double[] excess;
  public final double[] deviation;

  DistFlowKernel(FeederTree tree, int width) {
    this.tree = tree;
    this.width = width;
    w = new double[tree.size * width];
    demandP = new double[w.length];
    demandQ = new double[w.length];
    arrivingP = new double[w.length];
    arrivingQ = new double[w.length];
    onwardP = new double[w.length];
    onwardQ = new double[w.length];
    drop = new double[w.length];
    moving = new double[width];
    loss = new double[width];
    squaredChange = new double[width];
    excess = new double[width];
    deviation = new double[width];
  }

  /** A kernel for one case at a time. */
  public static DistFlowKernel scalar(FeederTree tree) {
    return new DistFlowKernel(tree, 1);
  }

  /** A kernel with as many lanes as the processor has. */
  public static DistFlowKernel widest(FeederTree tree) {
    return Lanes.COUNT > 1 ? VectorDistFlowKernel.of(tree) : scalar(tree);
  }

  /** After the tree has changed, forgets what the nodes that may now be leaves had passed on. */
  public final void forgetTree() {
    Arrays.fill(onwardP, 0);
    Arrays.fill(onwardQ, 0);
  }

  /**
   * Sums powers from the leaves to the sources, leaving each branch's drop and the loss, and on
   * request the power that arrives at each node.
   */
  public void backward(boolean keepArrivals) {
    double lost = 0;
    int lastUp = FeederTree.NONE;
    for (int node = tree.size - 1; node >= tree.sources; node--) {
      double r = tree.r[node];
      double x = tree.x[node];
      double p = w[node] * tree.g[node] + demandP[node] + onwardP[node];
      double q = demandQ[node] - w[node] * tree.b[node] + onwardQ[node];
      double squaredCurrent = (p * p + q * q) / w[node];
      double branchLoss = squaredCurrent * r;
      double sentP = p + branchLoss;
      double sentQ = q + squaredCurrent * x;
      drop[node] = (p + sentP) * r + (q + sentQ) * x;
      // Siblings lie together, and the first of them starts their parent's sum.
      int up = tree.parent[node];
      if (up == lastUp) {
        onwardP[up] += sentP;
        onwardQ[up] += sentQ;
      } else {
        onwardP[up] = sentP;
        onwardQ[up] = sentQ;
      }
      lastUp = up;
      lost += branchLoss;
      if (keepArrivals) {
        arrivingP[node] = p;
        arrivingQ[node] = q;
      }
    }
    loss[0] = lost;
  }

  /** Sets the demands from those with nominal loads, for ZIP loads at the present voltages. */
  void drawZip(LaneLoads loads, double[] nominalP, double[] nominalQ) {
    for (int node = 0; node < tree.size; node++) {
      double vm = Math.sqrt(w[node] * tree.scale[node]);
      double more = (vm - 1) * ((vm + 1) * loads.impedance[node] + loads.current[node]);
      demandP[node] = more * loads.p[node] + nominalP[node];
      demandQ[node] = more * loads.q[node] + nominalQ[node];
    }
  }

  /** Carries voltages from the sources to the leaves, and sums the squares of their changes. */
  public final void forward() {
    forward(tree.sources, tree.size);
  }

  /** The same for the nodes from one up to, but without, another. */
  public void forward(int from, int to) {
    double sum = 0;
    for (int node = from; node < to; node++) {
      double change = (w[tree.parent[node]] - (drop[node] + w[node])) * moving[0];
      w[node] += change;
      sum += change * change;
    }
    squaredChange[0] = sum;
  }

  /** Sums how far the voltages lie outside their limits. */
  public void measureExcess() {
    double twice = 0;
    for (int node = 0; node < tree.size; node++) {
      double vm = Math.sqrt(w[node] * tree.scale[node]);
      double under = tree.lowestVm[node] - vm;
      double over = vm - tree.highestVm[node];
      twice += (under + Math.abs(under)) + (over + Math.abs(over));
    }
    excess[0] = twice * 0.5;
  }

  /** Sums |V - 1| over the nodes whose voltage nothing holds. */
  public void measureDeviation() {
    double sum = 0;
    for (int node = tree.sources; node < tree.size; node++) {
      if (tree.heldW[node] == 0) {
        sum += Math.abs(Math.sqrt(w[node] * tree.scale[node]) - 1);
      }
    }
    deviation[0] = sum;
  }
}
