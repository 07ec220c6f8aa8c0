package org.varlab.internal.plan;

import org.varlab.flow.Effect;
import org.varlab.grid.Network;
import org.varlab.internal.radial.FeederTree;
import org.varlab.internal.radial.RadialLanes;

/** The radial lanes: the fast way, for devices that inject and a scenario that scales the load. */
final class SweptLevel extends LevelFlow {
  final RadialLanes lanes;
  private final FeederTree tree;
  private final int level;

  /** Takes the scenario's position among the problem's, from 0. */
  SweptLevel(RadialLanes lanes, FeederTree tree, int level) {
    this.lanes = lanes;
    this.tree = tree;
    this.level = level;
  }

  @Override
  void solve(Devices[] plans, int count, boolean regrown) {
    if (regrown) {
      lanes.followTree();
    }
    lanes.clear();
    for (int lane = 0; lane < count; lane++) {
      inject(lane, plans[lane]);
    }
    lanes.solve(count);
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

  private void inject(int lane, Devices plan) {
    for (int k = 0; k < plan.generators; k++) {
      int node = tree.nodeOfBus[plan.generatorBus[k]];
      lanes.injectActive(lane, node, plan.generatorMw[k]);
      lanes.injectReactive(lane, node, plan.generatorMvar[k]);
    }
    for (int k = 0; k < plan.banks; k++) {
      lanes.injectReactive(
          lane, tree.nodeOfBus[plan.bankBus[k]], plan.outputMvar[k * plan.levels + level]);
    }
    for (int k = 0; k < plan.own; k++) {
      for (Effect effect : plan.ownSite[k].effects()) {
        if (effect.kind() == Effect.Kind.ACTIVE_INJECTION) {
          lanes.injectActive(lane, tree.node(effect.target()), effect.at(plan.ownSize[k]));
        } else {
          lanes.injectReactive(lane, tree.node(effect.target()), effect.at(plan.ownSize[k]));
        }
      }
    }
  }
}
