package org.varlab.flow;

import java.util.Arrays;
import java.util.List;

/**
 * Solves one feeder for several sets of reactive injections at once, one in each vector lane, and
 * allocates nothing. No result depends on the other lanes or on their number.
 *
 * <p>Call {@link #clear}, then {@link #inject} for each bank of each lane, then {@link #solve}. A
 * batch is scratch space for one thread; {@link RadialFlow#batch} makes it.
 */
public final class RadialBatch {
  /** The sweeps stop when all squared voltages together move by less than 1e-8 p.u. */
  private static final double SQUARED_TOLERANCE = 1e-16;

  /** Sweeps slow down near voltage collapse; past this many, Newton's method decides. */
  private static final int MOST_SWEEPS = 40;

  private final FeederTree tree;
  private final Sweeps sweeps;
  private final int width;
  private final int[] nodeOfSite;
  private final int sweepLimit;
  private final double[] startW;
  private final double[] baseQ;
  private final double[] lossPu;
  private final int[] iterations;
  private final TreeNewton newton;

  RadialBatch(Sweeps sweeps, List<Integer> sites) {
    this.sweeps = sweeps;
    tree = sweeps.tree;
    width = sweeps.width;
    nodeOfSite = sites.stream().mapToInt(tree::node).toArray();
    // A sweep has no way to hold a generator's voltage.
    sweepLimit = tree.hasHeldBus() ? 0 : MOST_SWEEPS;
    lossPu = new double[width];
    iterations = new int[width];
    newton = new TreeNewton(tree, Regulator.mendoza(), 0);
    boolean solved = newton.solve();
    startW = new double[tree.size * width];
    baseQ = new double[startW.length];
    for (int i = 0; i < startW.length; i++) {
      int node = i / width;
      double flat = node < tree.sources ? tree.heldW[node] : startW[tree.parent[node] * width];
      startW[i] = solved ? newton.w[node] : flat;
      baseQ[i] = tree.q[node];
    }
    clear();
  }

  /** How many lanes there are; 1 without the vector module. */
  public int width() {
    return width;
  }

  /** Removes every injection. */
  public void clear() {
    System.arraycopy(baseQ, 0, sweeps.demandQ, 0, baseQ.length);
  }

  /** Adds constant reactive power in one lane, at a position in the batch's list of buses. */
  public void inject(int lane, int site, double mvar) {
    sweeps.demandQ[nodeOfSite[site] * width + lane] -= mvar / tree.network.baseMva();
  }

  /** Solves every lane, each from the voltages of the feeder without injections. */
  public void solve() {
    System.arraycopy(startW, 0, sweeps.w, 0, startW.length);
    Arrays.fill(sweeps.moving, 1);
    int open = width;
    for (int sweep = 1; sweep <= sweepLimit && open > 0; sweep++) {
      sweeps.backward();
      sweeps.forward();
      open -= freezeConverged(sweep);
    }
    for (int lane = 0; open > 0 && lane < width; lane++) {
      if (sweeps.moving[lane] != 0) {
        solveByNewton(lane);
      }
    }
    sweeps.measureExcess();
  }

  /** The active power lost in a lane's branches, in MW; NaN if its flow has no solution. */
  public double lossMw(int lane) {
    return lossPu[lane] * tree.network.baseMva();
  }

  /**
   * By how much a lane's voltages pass their buses' limits, beyond a tolerance of 1e-6 each, summed
   * in p.u.; NaN if its flow has no solution.
   */
  public double voltageExcess(int lane) {
    return sweeps.excess[lane];
  }

  RadialResult result(int lane) {
    double[] w = new double[tree.size];
    Arrays.setAll(w, node -> sweeps.w[node * width + lane]);
    return new RadialResult(tree, w, lossMw(lane), iterations[lane], List.of());
  }

  private int freezeConverged(int sweep) {
    int frozen = 0;
    for (int lane = 0; lane < width; lane++) {
      if (sweeps.moving[lane] != 0 && sweeps.squaredChange[lane] < SQUARED_TOLERANCE) {
        sweeps.moving[lane] = 0;
        lossPu[lane] = sweeps.loss[lane];
        iterations[lane] = sweep;
        frozen++;
      }
    }
    return frozen;
  }

  private void solveByNewton(int lane) {
    for (int node = 0; node < tree.size; node++) {
      newton.setReactiveDemand(node, sweeps.demandQ[node * width + lane]);
    }
    boolean converged = newton.solve();
    for (int node = 0; node < tree.size; node++) {
      sweeps.w[node * width + lane] = converged ? newton.w[node] : Double.NaN;
    }
    lossPu[lane] = converged ? newton.lossPu : Double.NaN;
    iterations[lane] = sweepLimit + newton.iterations;
  }
}
