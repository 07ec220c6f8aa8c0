package org.varlab.internal.lanes;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.varlab.flow.Actuator;
import org.varlab.flow.Admittance;
import org.varlab.flow.Scenario;
import org.varlab.grid.Network;
import org.varlab.internal.engine.Bridges;
import org.varlab.internal.engine.Newton;
import org.varlab.internal.engine.Schedule;
import org.varlab.internal.engine.SecondStart;
import org.varlab.internal.engine.Units;
import org.varlab.internal.engine.Wiring;

/** All that the batch solver works out once for a network and its controls. Never changed after. */
public final class BatchModel {
  /**
   * Above this many buses, the generation that an optimal power flow's file gives is seldom near a
   * balance, and solving for it would take long and give a poor start.
   */
  private static final int LARGE = 100;

  public final Network network;
  public final List<Actuator> controls;
  public final boolean generationIsFree;
  public final Schedule schedule;

  /** The voltages at the network's own settings, from which every candidate starts. */
  final Newton start;

  /** The factors of the Jacobian there, in one lane. Solving only reads them. */
  final BlockLu startFactors;

  final Admittance y;
  final ControlStamps stamps;
  public final OperatingLimits limits;

  /** The Jacobian's pattern: every live bus but the slacks. */
  final BlockPattern jacobian;

  /** The pattern of the load buses' own admittance matrix, for the L-index. */
  public final BlockPattern loads;

  public final int[] liveBuses;

  /** 1 at a load bus; 0 where a held voltage takes the place of the reactive equation. */
  final double[] reactiveWeight;

  /** What each bus's shunt conductance draws at 1 p.u., which is no part of the branch loss. */
  public final double[] shuntConductance;

  /** The bus of each unit that takes up the balance; -1 for the other units. */
  public final int[] balancedBus;

  private volatile @Nullable Bridges bridges;

  public BatchModel(Network network, List<Actuator> controls, boolean generationIsFree) {
    this(network, controls, generationIsFree, start(network, generationIsFree), null);
  }

  private BatchModel(
      Network network,
      List<Actuator> controls,
      boolean generationIsFree,
      Newton start,
      @Nullable BlockPattern known) {
    this.network = network;
    this.controls = controls;
    this.generationIsFree = generationIsFree;
    this.start = start;
    schedule = start.schedule;
    y = start.y;
    stamps = new ControlStamps(network, Wiring.of(network, controls), start);
    limits = new OperatingLimits(network, schedule, generationIsFree);
    jacobian =
        known == null
            ? new BlockPattern(y, schedule::hasFreeAngle, schedule::holdsVoltage)
            : new BlockPattern(known, schedule::holdsVoltage);
    loads = new BlockPattern(y, schedule::isLoadBus, schedule::holdsVoltage);
    liveBuses = IntStream.range(0, y.size()).filter(schedule::isLive).toArray();
    reactiveWeight =
        IntStream.range(0, y.size()).mapToDouble(i -> schedule.isLoadBus(i) ? 1 : 0).toArray();
    shuntConductance =
        network.buses().stream().mapToDouble(bus -> bus.shuntMw() / network.baseMva()).toArray();
    balancedBus = new int[network.generators().size()];
    Arrays.fill(balancedBus, -1);
    for (int unit : Units.balancing(network)) {
      balancedBus[unit] = network.indexOf(network.generators().get(unit).bus());
    }
    LaneState single = LaneState.of(this, 1);
    single.restart();
    single.computePowers();
    single.drawLoads();
    single.slopeLoads();
    startFactors = BlockLu.of(single);
    startFactors.factor();
  }

  /** The model in a scenario, whose flows start from this one's voltages. */
  public BatchModel under(Scenario scenario) {
    Network changed = scenario.apply(network);
    Newton near = Newton.of(changed);
    for (int i = 0; i < near.vm.length; i++) {
      near.va[i] = near.schedule.hasFreeAngle(i) ? start.va[i] : near.va[i];
      near.vm[i] = near.schedule.isLoadBus(i) ? start.vm[i] : near.vm[i];
    }
    near.solve(Newton.TOLERANCE, 0);
    boolean samePattern =
        changed.branches().equals(network.branches())
            && IntStream.range(0, y.size())
                .allMatch(
                    i ->
                        near.schedule.hasFreeAngle(i) == schedule.hasFreeAngle(i)
                            && near.schedule.isLive(i) == schedule.isLive(i));
    return new BatchModel(changed, controls, generationIsFree, near, samePattern ? jacobian : null);
  }

  public Bridges bridges() {
    Bridges known = bridges;
    if (known == null) {
      known = new Bridges(network);
      bridges = known;
    }
    return known;
  }

  /** The network's solution or, if it has none, an estimate or its own voltages. */
  private static Newton start(Network network, boolean generationIsFree) {
    if (generationIsFree && network.buses().size() > LARGE) {
      return SecondStart.estimate(network);
    }
    Newton start = Newton.of(network);
    if (start.solve()) {
      return start;
    }
    start = generationIsFree ? SecondStart.estimate(network) : Newton.of(network);
    start.solve(Newton.TOLERANCE, 0);
    return start;
  }
}
