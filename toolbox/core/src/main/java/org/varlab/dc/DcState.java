package org.varlab.dc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.varlab.BadInputException;
import org.varlab.flow.Scenario;
import org.varlab.grid.Branch;
import org.varlab.grid.Network;
import org.varlab.internal.Interrupts;
import org.varlab.internal.Lists;
import org.varlab.internal.Tolerance;
import org.varlab.internal.engine.Units;
import org.varlab.internal.model.ControlNames;
import org.varlab.internal.model.FreeGeneration;

/**
 * A network in one scenario, with the limits on its flows. The outage of one branch changes no
 * output, so it needs no state of its own: the base state covers it by its LODFs.
 */
final class DcState {
  static final int NO_OUTAGE = -1;

  /** A rating or an angle limit, on the quantity {@code perMw * flow + offset}. */
  record FlowLimit(
      String name, String unit, int branch, double perMw, double offset, double min, double max) {
    double at(double flow) {
      return perMw * flow + offset;
    }

    /** By how many MW a flow breaks it. */
    double excess(double flow) {
      return Math.max(at(flow) - max, min - at(flow)) / Math.abs(perMw);
    }
  }

  /** A limit in a state, with one more branch out or none, on a flow that was above or below it. */
  record Watched(DcState state, FlowLimit limit, int outage, boolean above) {
    String name() {
      return outage == NO_OUTAGE
          ? state.named(limit.name())
          : limit.name() + " (branch " + state.model.branchNames.get(outage) + ")";
    }
  }

  final DcModel model;
  final Network network;
  final List<FlowLimit> limits = new ArrayList<>();
  final Set<Integer> outages = new LinkedHashSet<>();
  private final String suffix;

  /** Its share of the mean cost. */
  double share;

  private DcState(DcModel model, String suffix) {
    this.model = model;
    this.suffix = suffix;
    network = model.network;
    FreeGeneration.checkOrder(network);
    for (int k = 0; k < model.b.length; k++) {
      Branch branch = network.branches().get(k);
      String name = model.branchNames.get(k);
      double rating = branch.ratingMva();
      if (model.b[k] != 0 && rating > 0) {
        limits.add(new FlowLimit("S" + name, "MW", k, 1, 0, -rating, rating));
      }
      double min = branch.angleMinDeg();
      double max = branch.angleMaxDeg();
      if (model.b[k] != 0 && (Double.isFinite(min) || Double.isFinite(max))) {
        double perMw = Math.toDegrees(1 / model.b[k]);
        limits.add(new FlowLimit("A" + name, "deg", k, perMw, branch.shiftDeg(), min, max));
      }
    }
  }

  /** The base state, and one for each scenario that needs its own. */
  static List<DcState> of(DcModel model, List<Scenario> scenarios) {
    double total = Lists.sum(scenarios, Scenario::weight);
    if (total == 0) {
      throw new BadInputException("At least one scenario needs a weight above 0.");
    }
    DcState base = new DcState(model, "");
    List<DcState> states = new ArrayList<>(List.of(base));
    for (Scenario scenario : scenarios) {
      Interrupts.check("The DC optimal power flow");
      DcState state = base;
      int outage = plainOutage(model, scenario);
      if (outage != NO_OUTAGE) {
        base.outages.add(outage);
      } else if (!isBase(scenario)) {
        Network changed = scenario.apply(model.network);
        refuseSetOutputs(model.network, changed, scenario);
        state = new DcState(new DcModel(changed), " (" + scenario.name() + ")");
        states.add(state);
      }
      state.share += scenario.weight() / total;
    }
    return states;
  }

  static boolean isBase(Scenario scenario) {
    return is(scenario, Scenario.base());
  }

  /** A limit's name, with the scenario in which it is meant. */
  String named(String limit) {
    return limit + suffix;
  }

  double[] flows(double[] outputs) {
    return model.flows(model.angles(model.injections(outputs)));
  }

  /** Each limit that these outputs break, under the outage that is worst for it, with its flow. */
  Map<Watched, Double> broken(double[] outputs) {
    double[] before = flows(outputs);
    double[] most = new double[limits.size()];
    Arrays.fill(most, Tolerance.FEASIBLE * network.baseMva());
    Map<Integer, Map.Entry<Watched, Double>> worst = new TreeMap<>();
    for (int outage : Lists.join(List.of(NO_OUTAGE), List.copyOf(outages))) {
      Interrupts.check("The DC optimal power flow");
      double[] moved = outage == NO_OUTAGE ? null : model.lodf(outage);
      for (int l = 0; l < most.length; l++) {
        FlowLimit limit = limits.get(l);
        int k = limit.branch();
        double flow = before[k] + (moved == null ? 0 : moved[k] * before[outage]);
        if (k != outage && limit.excess(flow) > most[l]) {
          boolean above = (limit.at(flow) > limit.max()) == (limit.perMw() > 0);
          most[l] = limit.excess(flow);
          worst.put(l, Map.entry(new Watched(this, limit, outage, above), flow));
        }
      }
    }
    Map<Watched, Double> broken = new LinkedHashMap<>();
    worst.values().forEach(entry -> broken.put(entry.getKey(), entry.getValue()));
    return broken;
  }

  /** The branch that a scenario takes out, if it does nothing else and LODFs describe that. */
  private static int plainOutage(DcModel model, Scenario scenario) {
    List<String> out = scenario.branchOutages();
    // Between several slacks, an outage would shift their outputs.
    if (out.size() != 1
        || model.slacks.length > 1
        || !is(scenario, Scenario.branchOutage(out.get(0)))) {
      return NO_OUTAGE;
    }
    int branch = model.branchAt(out.get(0));
    return model.b[branch] == 0 || model.lodf(branch) == null ? NO_OUTAGE : branch;
  }

  private static boolean is(Scenario scenario, Scenario plain) {
    return scenario.withName(plain.name()).withWeight(1).equals(plain);
  }

  private static void refuseSetOutputs(Network network, Network changed, Scenario scenario) {
    for (int unit : Units.running(network)) {
      if (changed.generators().get(unit).pMw() != network.generators().get(unit).pMw()) {
        throw new BadInputException(
            "The scenario \"%s\" sets the output %s, which the optimal power flow is to choose. Change that unit's limits instead."
                .formatted(scenario.name(), ControlNames.outputs(network).get(unit)));
      }
    }
  }
}
