package org.varlab.internal.plan;

import org.jspecify.annotations.Nullable;
import org.varlab.flow.Regulator;
import org.varlab.grid.Network;
import org.varlab.internal.radial.FeederTree;
import org.varlab.internal.radial.RadialLanes;

/** The radial lanes: the fast way, for devices that inject and a scenario that scales the load. */
final class SweptLevel extends LevelFlow implements Horizon.Solver {
  final RadialLanes lanes;
  private final FeederTree tree;
  private final LevelInputs inputs;
  private final int level;
  private @Nullable Regulator regulator;

  /** Takes the scenario's position among the problem's, from 0. */
  SweptLevel(RadialLanes lanes, FeederTree tree, LevelInputs inputs, int level) {
    this.inputs = inputs;
    this.lanes = lanes;
    this.tree = tree;
    this.level = level;
  }

  /** Makes {@link #solveLevels} install a plan's regulators, which are of this kind. */
  SweptLevel regulating(Regulator kind) {
    regulator = kind;
    return this;
  }

  @Override
  void solve(Devices[] plans, int count, boolean regrown) {
    if (regrown) {
      lanes.followTree();
    }
    lanes.clear();
    for (int lane = 0; lane < count; lane++) {
      inputs.inject(lanes, tree, lane, plans[lane], level);
    }
    lanes.solve(count);
  }

  @Override
  public int solveLevels(Devices plan, int first, boolean regrown) {
    if (regrown) {
      lanes.followTree();
    }
    int count = Math.min(lanes.width(), inputs.load.length - first);
    if (regulator != null) {
      lanes.regulate(regulator, plan.regulatedLines(tree));
    }
    lanes.clearTo(inputs.load, first, count);
    for (int lane = 0; lane < count; lane++) {
      inputs.inject(lanes, tree, lane, plan, first + lane);
    }
    lanes.solve(count);
    return count;
  }

  @Override
  Network network(int lane) {
    return tree.network;
  }

  @Override
  double lossMw(int lane) {
    return lanes.lossMw(lane);
  }

  @Override
  double vm(int lane, int bus) {
    return tree.nodeOfBus[bus] == FeederTree.NONE
        ? Double.NaN
        : lanes.vm(lane, tree.nodeOfBus[bus]);
  }

  @Override
  double lineMva(int lane, int branch) {
    return tree.nodeOfBranch[branch] == FeederTree.NONE
        ? 0
        : lanes.loadingMva(lane, tree.nodeOfBranch[branch]);
  }

  @Override
  double supplyMw(int lane) {
    return lanes.supplyMw(lane);
  }

  @Override
  double deviation(int lane) {
    return lanes.deviation(lane);
  }

  @Override
  double voltageExcess(int lane) {
    return lanes.voltageExcess(lane);
  }

  @Override
  double ratingExcess(int lane) {
    return lanes.ratingExcess(lane);
  }
}
