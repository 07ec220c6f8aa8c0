package org.varlab.internal.radial;

import java.util.Arrays;
import org.varlab.flow.Regulator;
import org.varlab.internal.Tolerance;
import org.varlab.internal.lanes.DistFlowKernel;

/**
 * Regulators with continuous taps in the sweeps of the lanes. All lanes have them on the same
 * lines, and each lane has its own taps.
 *
 * <p>The kernel knows no regulator. For a regulated line it is shown the regulator's inlet as the
 * far end, with the power that the inlet draws. The forward sweep pauses there to set the tap.
 */
final class LaneRegulators {
  private final DistFlowKernel kernel;
  private final FeederTree tree;
  private final Regulator model;
  private final int width;
  private final double[] squaredChange;
  private int[] nodes = {};

  /** By regulator, then lane. */
  private State[] states = {};

  private static final class State {
    double inletW;
    double busW;
    double demandP;
    double demandQ;
    double outputP;
    double outputQ;

    /** What the regulator's reactance absorbed in the last sweep. */
    double absorbedQ;
  }

  LaneRegulators(DistFlowKernel kernel, Regulator model) {
    this.kernel = kernel;
    this.model = model;
    tree = kernel.tree;
    width = kernel.width;
    squaredChange = new double[width];
  }

  /** Puts them on these distinct lines. */
  void install(int[] lines) {
    if (nodes.length != lines.length) {
      nodes = new int[lines.length];
      states = new State[lines.length * width];
      Arrays.setAll(states, at -> new State());
    }
    Arrays.setAll(nodes, j -> tree.farNode(lines[j]));
    Arrays.sort(nodes);
  }

  /** Starts from the kernel's voltages, with every tap at 1. */
  void start() {
    for (int at = 0; at < states.length; at++) {
      states[at].inletW = kernel.w[nodes[at / width] * width + at % width];
      states[at].busW = states[at].inletW;
      states[at].absorbedQ = 0;
    }
  }

  /** The kernel's backward sweep, which leaves its voltages and demands as they were. */
  void backward(boolean keepArrivals) {
    for (int j = 0; j < nodes.length; j++) {
      int node = nodes[j];
      for (int lane = 0, at = node * width; lane < width; lane++, at++) {
        State state = states[j * width + lane];
        double rise = state.busW - state.inletW;
        state.demandP = kernel.demandP[at];
        state.demandQ = kernel.demandQ[at];
        kernel.demandP[at] += tree.g[node] * rise;
        kernel.demandQ[at] += state.absorbedQ - busSusceptance(node) * rise;
        kernel.w[at] = state.inletW;
      }
    }
    kernel.backward(keepArrivals);
    for (int j = 0; j < nodes.length; j++) {
      for (int lane = 0, at = nodes[j] * width; lane < width; lane++, at++) {
        State state = states[j * width + lane];
        kernel.demandP[at] = state.demandP;
        kernel.demandQ[at] = state.demandQ;
        kernel.w[at] = state.busW;
      }
    }
  }

  /** The kernel's forward sweep, with each tap set on the way. */
  void forward() {
    Arrays.fill(squaredChange, 0);
    int from = tree.sources;
    for (int j = 0; j <= nodes.length; j++) {
      int to = j < nodes.length ? nodes[j] : tree.size;
      kernel.forward(from, to);
      for (int lane = 0; lane < width; lane++) {
        squaredChange[lane] += kernel.squaredChange[lane];
        if (j < nodes.length && kernel.moving[lane] != 0) {
          squaredChange[lane] += regulate(states[j * width + lane], to, lane);
        }
      }
      from = to + 1;
    }
    System.arraycopy(squaredChange, 0, kernel.squaredChange, 0, width);
  }

  /** The w at the far end of a node's line, which is the inlet's where it has a regulator. */
  double farW(int lane, int node) {
    int j = Arrays.binarySearch(nodes, node);
    return j < 0 ? kernel.w[node * width + lane] : states[j * width + lane].inletW;
  }

  /** By how much the outputs pass the largest rating, summed in p.u. */
  double overload(int lane) {
    double rating = model.ratingsMva().get(model.ratingsMva().size() - 1) / tree.network.baseMva();
    double sum = 0;
    for (int at = lane; at < states.length; at += width) {
      State state = states[at];
      double over =
          Math.sqrt(state.outputP * state.outputP + state.outputQ * state.outputQ) - rating;
      sum += over > Tolerance.FEASIBLE ? over : 0;
    }
    return sum;
  }

  /** Sets the tap and the voltages on both of its sides, and returns their squared change. */
  private double regulate(State state, int node, int lane) {
    int at = node * width + lane;
    double x = model.reactancePu() * tree.network.baseMva() / 100 / tree.scale[node];
    double p = state.demandP + tree.g[node] * state.busW + kernel.onwardP[at];
    double q = state.demandQ - busSusceptance(node) * state.busW + kernel.onwardQ[at];
    double absorbed = x * (p * p + q * q) / state.busW;
    double drop = x * (2 * q + absorbed);
    double inlet = kernel.w[tree.parent[node] * width + lane] - kernel.drop[at];
    double lowest = inlet / (model.tapMax() * model.tapMax()) - drop;
    double highest = inlet / (model.tapMin() * model.tapMin()) - drop;
    double target = model.targetVm() * model.targetVm() / tree.scale[node];
    double bus = target < lowest ? lowest : target > highest ? highest : target;
    double change =
        squared(inlet - state.inletW)
            + squared(bus - state.busW)
            + squared(absorbed - state.absorbedQ);
    state.inletW = inlet;
    state.busW = bus;
    state.absorbedQ = absorbed;
    state.outputP = p;
    state.outputQ = q;
    kernel.w[at] = bus;
    return change;
  }

  /** The line's own charging stays at the inlet. */
  private double busSusceptance(int node) {
    return tree.b[node] - tree.farCharging[node];
  }

  private static double squared(double value) {
    return value * value;
  }
}
