package org.varlab;

import com.powsybl.iidm.network.Substation;
import com.powsybl.iidm.network.TopologyKind;
import com.powsybl.iidm.network.VoltageLevel;
import com.powsybl.loadflow.LoadFlow;
import com.powsybl.loadflow.LoadFlowParameters;
import com.powsybl.openloadflow.OpenLoadFlowParameters;
import com.powsybl.openloadflow.network.SlackBusSelectionMode;
import org.varlab.grid.Branch;
import org.varlab.grid.Bus;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;

/**
 * A second opinion on a flow, from PowSyBl Open Load Flow: tolerance 1e-8, no reactive limits and
 * no distributed slack. It takes networks of one island and one unit a bus, with no phase shifter.
 */
public final class Powsybl {
  private static final double KV = 100;

  private final com.powsybl.iidm.network.Network grid;
  private final LoadFlow.Runner runner = LoadFlow.find("OpenLoadFlow");
  private final LoadFlowParameters parameters =
      new LoadFlowParameters()
          .setDistributedSlack(false)
          .setUseReactiveLimits(false)
          .setReadSlackBus(false);
  private final OpenLoadFlowParameters own =
      OpenLoadFlowParameters.create(parameters)
          .setNewtonRaphsonConvEpsPerEq(1e-8)
          .setSlackBusSelectionMode(SlackBusSelectionMode.NAME);
  private final double ohms;

  public Powsybl(Network network) {
    grid = com.powsybl.iidm.network.Network.create(network.name(), "varlab");
    ohms = KV * KV / network.baseMva();
    Substation site = grid.newSubstation().setId("site").add();
    network.buses().forEach(bus -> add(site, bus));
    network.generators().stream().filter(Generator::inService).forEach(this::add);
    for (int k = 0; k < network.branches().size(); k++) {
      if (network.isLive(network.branches().get(k))) {
        add(site, "branch" + k, network.branches().get(k));
      }
    }
  }

  /** Keeps PowSyBl's model and factors between flows, which is its fastest way. */
  public Powsybl withNetworkCache() {
    own.setNetworkCacheEnabled(true);
    return this;
  }

  public void setVoltage(int busId, double vm) {
    grid.getGenerator("unit" + busId).setTargetV(vm * KV);
  }

  public Powsybl solve() {
    if (!runner.run(grid, parameters).isFullyConverged()) {
      throw new IllegalStateException("PowSyBl did not converge on " + grid.getId());
    }
    return this;
  }

  public double vm(int busId) {
    return grid.getBusBreakerView().getBus("bus" + busId).getV() / KV;
  }

  /** Summed from the bus's other terminals, because PowSyBl rounds a unit's tiny output to 0. */
  public double generationMvar(int busId) {
    return grid.getBusBreakerView()
        .getBus("bus" + busId)
        .getConnectedTerminalStream()
        .filter(terminal -> !terminal.getConnectable().getId().startsWith("unit"))
        .mapToDouble(terminal -> terminal.getQ())
        .sum();
  }

  public double lossMw() {
    return grid.getBranchStream()
        .mapToDouble(branch -> branch.getTerminal1().getP() + branch.getTerminal2().getP())
        .sum();
  }

  public double branchMva(int index) {
    var branch = grid.getBranch("branch" + index);
    return Math.max(
        Math.hypot(branch.getTerminal1().getP(), branch.getTerminal1().getQ()),
        Math.hypot(branch.getTerminal2().getP(), branch.getTerminal2().getQ()));
  }

  private void add(Substation site, Bus bus) {
    String id = "bus" + bus.id();
    VoltageLevel level =
        site.newVoltageLevel()
            .setId("level" + bus.id())
            .setNominalV(KV)
            .setTopologyKind(TopologyKind.BUS_BREAKER)
            .add();
    level.getBusBreakerView().newBus().setId(id).add();
    level
        .newLoad()
        .setId("load" + bus.id())
        .setBus(id)
        .setP0(bus.loadMw())
        .setQ0(bus.loadMvar())
        .add();
    if (bus.shuntMvar() != 0 || bus.shuntMw() != 0) {
      level
          .newShuntCompensator()
          .setId("shunt" + bus.id())
          .setBus(id)
          .setSectionCount(1)
          .newLinearModel()
          .setBPerSection(bus.shuntMvar() / (KV * KV))
          .setGPerSection(bus.shuntMw() / (KV * KV))
          .setMaximumSectionCount(1)
          .add()
          .add();
    }
    if (bus.type() == Bus.Type.SLACK) {
      own.setSlackBusId(level.getId() + "_0");
    }
  }

  private void add(Generator unit) {
    grid.getVoltageLevel("level" + unit.bus())
        .newGenerator()
        .setId("unit" + unit.bus())
        .setBus("bus" + unit.bus())
        .setMinP(-4000)
        .setMaxP(4000)
        .setTargetP(unit.pMw())
        .setTargetV(unit.vm() * KV)
        .setTargetQ(unit.qMvar())
        .setVoltageRegulatorOn(unit.qMinMvar() != unit.qMaxMvar() || unit.qMvar() == 0)
        .add();
  }

  private void add(Substation site, String id, Branch branch) {
    if (branch.shiftDeg() != 0 || (branch.ratio() != 1 && branch.bPu() != 0)) {
      throw new IllegalArgumentException("Not translated for PowSyBl: " + branch);
    }
    if (branch.ratio() == 1) {
      grid.newLine()
          .setId(id)
          .setVoltageLevel1("level" + branch.from())
          .setBus1("bus" + branch.from())
          .setVoltageLevel2("level" + branch.to())
          .setBus2("bus" + branch.to())
          .setR(branch.rPu() * ohms)
          .setX(branch.xPu() * ohms)
          .setB1(branch.bPu() / 2 / ohms)
          .setB2(branch.bPu() / 2 / ohms)
          .add();
    } else {
      site.newTwoWindingsTransformer()
          .setId(id)
          .setVoltageLevel1("level" + branch.from())
          .setBus1("bus" + branch.from())
          .setVoltageLevel2("level" + branch.to())
          .setBus2("bus" + branch.to())
          .setR(branch.rPu() * ohms)
          .setX(branch.xPu() * ohms)
          .setRatedU1(KV * branch.ratio())
          .setRatedU2(KV)
          .add();
    }
  }
}
