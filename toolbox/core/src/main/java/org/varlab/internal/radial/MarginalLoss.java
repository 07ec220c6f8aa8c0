package org.varlab.internal.radial;

import java.util.Arrays;
import org.varlab.internal.lanes.DistFlowKernel;

/**
 * How the loss of a solved tree answers to reactive power at each node, in p.u. Injecting q at a
 * node changes the loss by about {@code -perDemand * q + curvature * q * q}. The slope is the
 * adjoint of the DistFlow equations, found by sweeps of its own. No generator may hold a voltage.
 */
public final class MarginalLoss {
  private static final int SWEEPS = 4;

  public final double[] perDemand;
  public final double[] curvature;
  private final FeederTree tree;
  private final double[] perActiveDemand;
  private final double[] perW;
  private final double[] perSquaredCurrent;

  public MarginalLoss(FeederTree tree) {
    this.tree = tree;
    perDemand = new double[tree.size];
    curvature = new double[tree.size];
    perActiveDemand = new double[tree.size];
    perW = new double[tree.size];
    perSquaredCurrent = new double[tree.size];
  }

  /** Measures the flow in a solver of one lane. */
  public void measure(RadialLanes solved) {
    DistFlowKernel flow = solved.withArrivals();
    Arrays.fill(perW, 0);
    outwards(flow);
    for (int sweep = 1; sweep < SWEEPS; sweep++) {
      inwards(flow);
      outwards(flow);
    }
  }

  private void outwards(DistFlowKernel flow) {
    for (int node = tree.sources; node < tree.size; node++) {
      int up = tree.parent[node];
      double r = tree.r[node];
      double x = tree.x[node];
      perSquaredCurrent[node] =
          r * (1 + perActiveDemand[up]) + x * perDemand[up] - (r * r + x * x) * perW[node];
      double bend = perSquaredCurrent[node] / flow.w[node];
      perActiveDemand[node] =
          perActiveDemand[up] + 2 * (bend * flow.arrivingP[node] - r * perW[node]);
      perDemand[node] = perDemand[up] + 2 * (bend * flow.arrivingQ[node] - x * perW[node]);
      curvature[node] = curvature[up] + bend;
    }
  }

  private void inwards(DistFlowKernel flow) {
    Arrays.fill(perW, 0);
    for (int node = tree.size - 1; node >= tree.sources; node--) {
      double p = flow.arrivingP[node];
      double q = flow.arrivingQ[node];
      perW[node] +=
          tree.g[node] * perActiveDemand[node]
              - tree.b[node] * perDemand[node]
              - perSquaredCurrent[node] * (p * p + q * q) / (flow.w[node] * flow.w[node]);
      perW[tree.parent[node]] += perW[node];
    }
  }
}
