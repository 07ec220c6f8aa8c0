package org.varlab.internal.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.varlab.flow.BranchFlow;
import org.varlab.flow.FlowResult;
import org.varlab.flow.GeneratorOutput;
import org.varlab.flow.PowerFlow;
import org.varlab.flow.Scenario;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;
import org.varlab.internal.model.Settings;

/** The general solver, for the scenarios and devices that the radial lanes decline. */
final class GeneralLevel extends LevelFlow {
  private final Network feeder;
  private final Scenario scenario;
  private final int level;
  private final List<@Nullable FlowResult> flows = new ArrayList<>();
  private final List<List<BranchFlow>> branches = new ArrayList<>();

  /** Takes the scenario's position among the problem's, from 0. */
  GeneralLevel(Network feeder, Scenario scenario, int level) {
    this.feeder = feeder;
    this.scenario = scenario;
    this.level = level;
  }

  @Override
  void solve(Devices[] plans, int count, boolean regrown) {
    flows.clear();
    branches.clear();
    for (int lane = 0; lane < count; lane++) {
      Settings plan = new Settings(plans[lane].settings(feeder));
      // A scenario that suits the feeder as it is may cut off load under other switches.
      boolean cutOff = plans[lane].open.length > 0 && scenario.islands(plan.exposed(feeder));
      FlowResult flow =
          cutOff ? null : PowerFlow.of(plan.apply(feeder, scenario, level + 1)).solve();
      flows.add(flow);
      branches.add(flow == null ? List.of() : flow.branches());
    }
  }

  @Override
  Network network(int lane) {
    FlowResult flow = flows.get(lane);
    return flow == null ? feeder : flow.network();
  }

  @Override
  double lossMw(int lane) {
    return flows.get(lane) == null
        ? Double.NaN
        : branches.get(lane).stream().mapToDouble(BranchFlow::lossMw).sum();
  }

  @Override
  double vm(int lane, int bus) {
    FlowResult flow = flows.get(lane);
    return flow == null ? Double.NaN : flow.vm(feeder.buses().get(bus).id());
  }

  @Override
  double lineMva(int lane, int branch) {
    return flows.get(lane) == null ? Double.NaN : branches.get(lane).get(branch).mva();
  }

  @Override
  double supplyMw(int lane) {
    List<GeneratorOutput> units = Objects.requireNonNull(flows.get(lane)).generators();
    return units.subList(0, feeder.generators().size()).stream()
        .filter(unit -> network(lane).roleOf(unit.generator().bus()) == Bus.Type.SLACK)
        .mapToDouble(GeneratorOutput::pMw)
        .sum();
  }
}
