package org.varlab.flow;

import java.util.List;
import org.varlab.internal.lanes.DistFlowKernel;
import org.varlab.internal.radial.FeederTree;
import org.varlab.internal.radial.RadialLanes;

/**
 * Solves one feeder for several sets of reactive injections at once, one in each vector lane, and
 * allocates nothing. No result depends on the other lanes or on their number.
 *
 * <p>Call {@link #clear}, then {@link #inject} for each bank of each lane, then {@link #solve}. A
 * batch is scratch space for one thread; {@link RadialFlow#batch} makes it.
 *
 * @deprecated The evaluators of {@code CapacitorPlacement} and {@code FeederPlan} are as fast, and
 *     take objectives and constraints of your own.
 */
@Deprecated(since = "1.1.0")
public final class RadialBatch {
  private final RadialLanes lanes;
  private final int[] nodeOfSite;

  RadialBatch(FeederTree tree, List<Integer> sites) {
    nodeOfSite = sites.stream().mapToInt(tree::node).toArray();
    lanes = RadialLanes.onFixedTree(DistFlowKernel.widest(tree), 1);
  }

  /** How many lanes there are; 1 without the vector module. */
  public int width() {
    return lanes.width();
  }

  /** Removes every injection. */
  public void clear() {
    lanes.clear();
  }

  /** Adds constant reactive power in one lane, at a position in the batch's list of buses. */
  public void inject(int lane, int site, double mvar) {
    lanes.injectReactive(lane, nodeOfSite[site], mvar);
  }

  /** Solves every lane, each from the voltages of the feeder without injections. */
  public void solve() {
    lanes.solve();
  }

  /** The active power lost in a lane's branches, in MW; NaN if its flow has no solution. */
  public double lossMw(int lane) {
    return lanes.lossMw(lane);
  }

  /**
   * By how much a lane's voltages pass their buses' limits, beyond a tolerance of 1e-6 each, summed
   * in p.u.; NaN if its flow has no solution.
   */
  public double voltageExcess(int lane) {
    return lanes.voltageExcess(lane);
  }
}
