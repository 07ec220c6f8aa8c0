package org.varlab.internal.plan;

import java.util.List;
import org.varlab.flow.Effect;
import org.varlab.flow.Scenario;
import org.varlab.grid.Network;
import org.varlab.internal.radial.FeederTree;
import org.varlab.internal.radial.Injectable;

/**
 * What each scenario of a feeder gives its solver, as arrays: the load, and the plants' outputs.
 * Levels count from 0.
 */
final class LevelInputs {
  final double[] load;

  /** NaN where a level has none. */
  final double[] price;

  private record Output(int bus, double mw, double mvar) {}

  /** The share of their size that a plan's generators give. */
  private final double[] share;

  private final Output[][] standing;

  LevelInputs(List<Scenario> scenarios, String profile, Network network) {
    load = scenarios.stream().mapToDouble(Scenario::loadFactor).toArray();
    price =
        scenarios.stream().mapToDouble(scenario -> scenario.price().orElse(Double.NaN)).toArray();
    share =
        scenarios.stream()
            .mapToDouble(scenario -> profile.isEmpty() ? 1 : scenario.profile(profile))
            .toArray();
    standing =
        scenarios.stream().map(scenario -> outputs(scenario, network)).toArray(Output[][]::new);
  }

  /** Whether anything is injected at this level. */
  boolean injects(Devices plan, int level) {
    return plan.generators + plan.banks + plan.own + standing[level].length > 0;
  }

  void inject(Injectable solver, FeederTree tree, int lane, Devices plan, int level) {
    for (Output plant : standing[level]) {
      solver.injectActive(lane, tree.nodeOfBus[plant.bus], plant.mw);
      solver.injectReactive(lane, tree.nodeOfBus[plant.bus], plant.mvar);
    }
    for (int k = 0; k < plan.generators; k++) {
      int node = tree.nodeOfBus[plan.generatorBus[k]];
      solver.injectActive(lane, node, share[level] * plan.generatorMw[k]);
      solver.injectReactive(lane, node, share[level] * plan.generatorMvar[k]);
    }
    for (int k = 0; k < plan.banks; k++) {
      solver.injectReactive(
          lane, tree.nodeOfBus[plan.bankBus[k]], plan.outputMvar[k * plan.levels + level]);
    }
    for (int k = 0; k < plan.own; k++) {
      for (Effect effect : plan.ownSite[k].effects()) {
        if (effect.kind() == Effect.Kind.ACTIVE_INJECTION) {
          solver.injectActive(lane, tree.node(effect.target()), effect.at(plan.ownSize[k]));
        } else {
          solver.injectReactive(lane, tree.node(effect.target()), effect.at(plan.ownSize[k]));
        }
      }
    }
  }

  private static Output[] outputs(Scenario scenario, Network network) {
    return scenario.plants().stream()
        .map(
            plant -> {
              double share = scenario.profile(plant.profile());
              return new Output(
                  network.indexOf(plant.bus()), share * plant.mw(), share * plant.mvar());
            })
        .toArray(Output[]::new);
  }
}
