package org.varlab.internal.lanes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.varlab.flow.BrokenLimit;
import org.varlab.grid.Network;
import org.varlab.internal.engine.BranchEnds;
import org.varlab.internal.engine.Limit;
import org.varlab.internal.engine.Schedule;

/** A network's {@link Limit limits}, checked against a lane. */
public final class OperatingLimits {
  /** The limits of one kind as arrays in p.u., for the inner loops. */
  static final class Group {
    final List<Limit> limits;
    final int[] at;
    final double[] lower;
    final double[] upper;

    Group(List<Limit> all, Limit.Kind kind) {
      limits = all.stream().filter(limit -> limit.kind() == kind).toList();
      at = limits.stream().mapToInt(Limit::at).toArray();
      lower = limits.stream().mapToDouble(limit -> limit.lower() / limit.perUnit()).toArray();
      upper = limits.stream().mapToDouble(limit -> limit.upper() / limit.perUnit()).toArray();
    }
  }

  final BranchEnds[] rated;
  final Group voltages;
  final Group reactive;
  private final Schedule schedule;
  private final Group ratings;
  private final Group active;
  private final Group angles;
  private final BranchEnds[] angled;
  private final SlopedBus[] sloped;

  /** The tangent of an angle that each angled branch may have either way; negative if none. */
  private final double[] safeTangent;

  OperatingLimits(Network network, Schedule schedule, boolean generationIsFree) {
    this.schedule = schedule;
    List<Limit> all = Limit.all(network, generationIsFree);
    voltages = new Group(all, Limit.Kind.VOLTAGE);
    reactive = new Group(all, Limit.Kind.REACTIVE);
    ratings = new Group(all, Limit.Kind.RATING);
    active = new Group(all, Limit.Kind.ACTIVE);
    angles = new Group(all, Limit.Kind.ANGLE);
    rated = ends(network, ratings);
    angled = ends(network, angles);
    sloped = generationIsFree ? SlopedBus.of(network) : new SlopedBus[0];
    safeTangent = new double[angled.length];
    Arrays.setAll(
        safeTangent,
        k ->
            StrictMath.tan(Math.max(-1, Math.min(1, Math.min(-angles.lower[k], angles.upper[k])))));
  }

  /** The sum of the excesses, in p.u. */
  public double violation(LaneState state, int lane) {
    double sum = state.busExcess[lane];
    for (int k = 0; k < rated.length; k++) {
      sum += ratingExcess(state, lane, k);
    }
    for (int k = 0; k < active.at.length; k++) {
      sum += activeExcess(state, lane, k);
    }
    for (int k = 0; k < angled.length; k++) {
      sum += angleExcess(state, lane, k);
    }
    for (SlopedBus bus : sloped) {
      sum += bus.addedExcess(state, lane);
    }
    return sum;
  }

  /** The part of that sum that comes from the buses' voltages and reactive outputs. */
  double busExcess(LaneState state, int lane) {
    double sum = 0;
    for (int k = 0; k < voltages.at.length; k++) {
      sum += voltageExcess(state, lane, k);
    }
    for (int k = 0; k < reactive.at.length; k++) {
      sum += reactiveExcess(state, lane, k);
    }
    return sum;
  }

  /** The limits that add to the violation. */
  public List<BrokenLimit> broken(LaneState state, int lane) {
    List<BrokenLimit> broken = new ArrayList<>();
    add(broken, voltages, k -> voltageExcess(state, lane, k), k -> voltage(state, lane, k));
    add(
        broken,
        reactive,
        k -> reactiveExcess(state, lane, k),
        k -> state.heldReactive(reactive.at[k], lane));
    add(broken, ratings, k -> ratingExcess(state, lane, k), k -> power(state, lane, k));
    add(broken, active, k -> activeExcess(state, lane, k), k -> output(state, lane, k));
    add(broken, angles, k -> angleExcess(state, lane, k), k -> angle(state, lane, k));
    for (SlopedBus bus : sloped) {
      if (bus.addedExcess(state, lane) > 0) {
        broken.removeIf(limit -> limit.name().equals(bus.name()));
        broken.add(bus.broken(state, lane));
      }
    }
    return broken;
  }

  private static void add(
      List<BrokenLimit> broken,
      Group group,
      IntToDoubleFunction excess,
      IntToDoubleFunction value) {
    for (int k = 0; k < group.at.length; k++) {
      if (excess.applyAsDouble(k) > 0) {
        Limit limit = group.limits.get(k);
        broken.add(limit.brokenAt(value.applyAsDouble(k) * limit.perUnit()));
      }
    }
  }

  private double voltage(LaneState state, int lane, int k) {
    return state.vm[voltages.at[k] * state.lanes + lane];
  }

  private double voltageExcess(LaneState state, int lane, int k) {
    double excess = Limit.excess(voltage(state, lane, k), voltages.lower[k], voltages.upper[k]);
    return excess > 0 && state.outages.isCutOff(voltages.at[k], lane) ? 0 : excess;
  }

  /** The schedule's limits are on the net injection, with the network's own load. */
  private double reactiveExcess(LaneState state, int lane, int k) {
    int i = reactive.at[k];
    int at = i * state.lanes + lane;
    double injected = state.qTarget[at] - schedule.q[i];
    return Limit.excess(state.q[at] - injected, schedule.qMin[i], schedule.qMax[i]);
  }

  private static double power(LaneState state, int lane, int k) {
    return Math.sqrt(state.loading[k * state.lanes + lane]);
  }

  private double ratingExcess(LaneState state, int lane, int k) {
    double rating = ratings.upper[k];
    return state.loading[k * state.lanes + lane] > rating * rating
            && !state.outages.isIdle(rated[k], lane)
        ? Limit.excess(power(state, lane, k), 0, rating)
        : 0;
  }

  private double output(LaneState state, int lane, int k) {
    return state.unitMw(active.at[k], lane) / state.model.network.baseMva();
  }

  private double activeExcess(LaneState state, int lane, int k) {
    return Limit.excess(output(state, lane, k), active.lower[k], active.upper[k]);
  }

  private double angle(LaneState state, int lane, int k) {
    return StrictMath.atan2(state.sine(angled[k], lane), state.cosine(angled[k], lane));
  }

  /** An arc tangent costs more than all the rest, and most angles are far inside their limits. */
  private double angleExcess(LaneState state, int lane, int k) {
    double cosine = state.cosine(angled[k], lane);
    return (cosine > 0 && Math.abs(state.sine(angled[k], lane)) < safeTangent[k] * cosine)
            || state.outages.isIdle(angled[k], lane)
        ? 0
        : Limit.excess(angle(state, lane, k), angles.lower[k], angles.upper[k]);
  }

  private static BranchEnds[] ends(Network network, Group group) {
    return Arrays.stream(group.at)
        .mapToObj(k -> BranchEnds.of(network, k))
        .toArray(BranchEnds[]::new);
  }
}
