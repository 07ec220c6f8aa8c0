package org.varlab.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.varlab.grid.Branch;
import org.varlab.grid.Bus;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;

/** A network's load-bus voltage bands, reactive limits and ratings, checked against a lane. */
final class OperatingLimits {
  private static final double TOLERANCE = 1e-6;

  final BranchEnds[] rated;
  private final double[] rating;
  private final Network network;
  private final Schedule schedule;
  private final int[] loadBuses;
  private final int[] heldBuses;
  private final double[] vmMin;
  private final double[] vmMax;

  OperatingLimits(Network network, Schedule schedule) {
    this.network = network;
    this.schedule = schedule;
    List<Branch> branches = network.branches();
    rated =
        IntStream.range(0, branches.size())
            .filter(k -> branches.get(k).ratingMva() > 0 && network.isLive(branches.get(k)))
            .mapToObj(k -> BranchEnds.of(network, k))
            .toArray(BranchEnds[]::new);
    rating =
        Arrays.stream(rated)
            .mapToDouble(ends -> branches.get(ends.index()).ratingMva() / network.baseMva())
            .toArray();
    loadBuses = IntStream.range(0, schedule.role.length).filter(schedule::isLoadBus).toArray();
    heldBuses = IntStream.range(0, schedule.role.length).filter(schedule::holdsVoltage).toArray();
    vmMin = network.buses().stream().mapToDouble(Bus::vmMin).toArray();
    vmMax = network.buses().stream().mapToDouble(Bus::vmMax).toArray();
  }

  /** The sum of the excesses, in p.u. */
  double violation(LaneState state, int lane) {
    double sum = 0;
    for (int i : loadBuses) {
      sum += voltageExcess(state, lane, i);
    }
    for (int i : heldBuses) {
      sum += reactiveExcess(state, lane, i);
    }
    for (int k = 0; k < rated.length; k++) {
      sum += ratingExcess(state, lane, k);
    }
    return sum;
  }

  List<BrokenLimit> broken(LaneState state, int lane) {
    List<BrokenLimit> broken = new ArrayList<>();
    for (int i : loadBuses) {
      if (voltageExcess(state, lane, i) > 0) {
        double vm = state.vm[i * state.lanes + lane];
        broken.add(
            new BrokenLimit(
                "V" + network.buses().get(i).id(),
                vm,
                vm < vmMin[i] ? vmMin[i] : vmMax[i],
                "p.u."));
      }
    }
    for (int i : heldBuses) {
      if (reactiveExcess(state, lane, i) > 0) {
        broken.add(reactiveLimit(i, state.q[i * state.lanes + lane]));
      }
    }
    for (int k = 0; k < rated.length; k++) {
      if (ratingExcess(state, lane, k) > 0) {
        broken.add(ratingLimit(rated[k].index(), Math.sqrt(state.loading[k * state.lanes + lane])));
      }
    }
    return broken;
  }

  private double voltageExcess(LaneState state, int lane, int i) {
    return excess(state.vm[i * state.lanes + lane], vmMin[i], vmMax[i]);
  }

  private double reactiveExcess(LaneState state, int lane, int i) {
    return excess(state.q[i * state.lanes + lane], schedule.qMin[i], schedule.qMax[i]);
  }

  private double ratingExcess(LaneState state, int lane, int k) {
    double squared = state.loading[k * state.lanes + lane];
    return squared > rating[k] * rating[k] ? excess(Math.sqrt(squared), 0, rating[k]) : 0;
  }

  private static double excess(double value, double lowest, double highest) {
    if (value - highest > TOLERANCE) {
      return value - highest;
    }
    return lowest - value > TOLERANCE ? lowest - value : 0;
  }

  private BrokenLimit reactiveLimit(int i, double injection) {
    int id = network.buses().get(i).id();
    double bound = 0;
    for (Generator unit : network.generators()) {
      if (unit.inService() && unit.bus() == id) {
        bound += injection < schedule.qMin[i] ? unit.qMinMvar() : unit.qMaxMvar();
      }
    }
    return new BrokenLimit(
        "Qg" + id, (injection - schedule.q[i]) * network.baseMva(), bound, "Mvar");
  }

  private BrokenLimit ratingLimit(int index, double power) {
    Branch branch = network.branches().get(index);
    long earlier =
        network.branches().subList(0, index).stream()
            .filter(other -> other.from() == branch.from() && other.to() == branch.to())
            .count();
    String name =
        "S" + branch.from() + "-" + branch.to() + (earlier == 0 ? "" : "#" + (earlier + 1));
    return new BrokenLimit(name, power * network.baseMva(), branch.ratingMva(), "MVA");
  }
}
