package org.varlab.flow;

import java.util.List;
import java.util.stream.IntStream;
import org.varlab.grid.Network;

/** All that the batch solver works out once for a network and its controls. Never changed after. */
final class BatchModel {
  final Network network;
  final List<Control> controls;
  final Schedule schedule;

  /** The solution at the network's own settings, from which every candidate starts. */
  final Newton start;

  final Admittance y;
  final ControlStamps stamps;
  final OperatingLimits limits;

  /** The Jacobian's pattern: every live bus but the slacks. */
  final BlockPattern jacobian;

  /** The pattern of the load buses' own admittance matrix, for the L-index. */
  final BlockPattern loads;

  final int[] liveBuses;

  /** 1 at a load bus; 0 where a held voltage takes the place of the reactive equation. */
  final double[] reactiveWeight;

  /** What each bus's shunt conductance draws at 1 p.u., which is no part of the branch loss. */
  final double[] shuntConductance;

  BatchModel(Network network, List<Control> controls) {
    this.network = network;
    this.controls = List.copyOf(controls);
    FlowResult base = PowerFlow.of(network).solve();
    start = (base.converged() ? base : PowerFlow.of(network).maxIterations(0).solve()).solved();
    schedule = start.schedule;
    y = start.y;
    stamps = new ControlStamps(network, this.controls, start);
    limits = new OperatingLimits(network, schedule);
    jacobian = new BlockPattern(y, schedule::hasFreeAngle);
    loads = new BlockPattern(y, schedule::isLoadBus);
    liveBuses = IntStream.range(0, y.size()).filter(schedule::isLive).toArray();
    reactiveWeight =
        IntStream.range(0, y.size()).mapToDouble(i -> schedule.isLoadBus(i) ? 1 : 0).toArray();
    shuntConductance =
        network.buses().stream().mapToDouble(bus -> bus.shuntMw() / network.baseMva()).toArray();
  }
}
