package org.varlab.internal.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.varlab.flow.BrokenLimit;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;
import org.varlab.internal.Tolerance;
import org.varlab.internal.engine.Limit;

/**
 * A feeder in one scenario, solved for the plan in each lane. Buses and branches go by their
 * positions. A lane whose flow has no solution reads NaN. Scratch space for one thread.
 */
abstract class LevelFlow {
  /** Solves the first plans, which share a tree; {@code regrown} if that is a new one. */
  abstract void solve(Devices[] plans, int count, boolean regrown);

  /** The network that has this scenario's limits. */
  abstract Network network(int lane);

  abstract double lossMw(int lane);

  /** NaN on an isolated bus. */
  abstract double vm(int lane, int bus);

  /** The apparent power at the more loaded end; 0 if the branch is open. */
  abstract double lineMva(int lane, int branch);

  abstract double supplyMw(int lane);

  /** The solver that holds this level's whole flow. */
  LevelFlow solved() {
    return this;
  }

  /** The sum of |V - 1| over the load buses. */
  double deviation(int lane) {
    Network network = network(lane);
    return Arrays.stream(PlanEncoding.sites(network))
        .mapToDouble(bus -> Math.abs(vm(lane, bus) - 1))
        .sum();
  }

  /** How far the voltages pass their limits, beyond the tolerance of each, summed in p.u. */
  double voltageExcess(int lane) {
    double sum = 0;
    List<Bus> buses = network(lane).buses();
    for (int at = 0; at < buses.size(); at++) {
      double vm = vm(lane, at);
      sum += beyond(Math.max(buses.get(at).vmMin() - vm, vm - buses.get(at).vmMax()));
    }
    return Double.isNaN(lossMw(lane)) ? Double.NaN : sum;
  }

  /** How far the lines and regulators pass their ratings, likewise. */
  double ratingExcess(int lane) {
    double sum = 0;
    for (int at = 0; at < network(lane).branches().size(); at++) {
      sum += beyond(overload(lane, at));
    }
    return sum;
  }

  /** A branch's loading less its rating, in p.u.; NaN if it has no rating. */
  final double overload(int lane, int branch) {
    double rating = network(lane).branches().get(branch).ratingMva();
    return rating > 0 ? (lineMva(lane, branch) - rating) / network(lane).baseMva() : Double.NaN;
  }

  /** The limits that a converged lane breaks. */
  List<BrokenLimit> broken(int lane) {
    Network network = network(lane);
    List<BrokenLimit> broken = new ArrayList<>();
    for (int at = 0; at < network.buses().size(); at++) {
      Bus bus = network.buses().get(at);
      if (Limit.excess(vm(lane, at), bus.vmMin(), bus.vmMax()) > 0) {
        broken.add(Limit.voltage(network, at).brokenAt(vm(lane, at)));
      }
    }
    for (int at = 0; at < network.branches().size(); at++) {
      if (beyond(overload(lane, at)) > 0) {
        broken.add(Limit.rating(network, at).brokenAt(lineMva(lane, at)));
      }
    }
    return broken;
  }

  private static double beyond(double excess) {
    return excess > Tolerance.FEASIBLE ? excess - Tolerance.FEASIBLE : 0;
  }
}
