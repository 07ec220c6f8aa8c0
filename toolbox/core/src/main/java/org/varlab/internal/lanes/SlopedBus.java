package org.varlab.internal.lanes;

import java.util.Arrays;
import org.varlab.flow.BrokenLimit;
import org.varlab.grid.Network;
import org.varlab.internal.engine.Limit;
import org.varlab.internal.engine.ReactiveRange;
import org.varlab.internal.engine.Units;

/** A PV or slack bus whose reactive range depends on its units' outputs, checked against a lane. */
final class SlopedBus {
  private final Limit fixed;
  private final int[] units;
  private final ReactiveRange[] ranges;

  private SlopedBus(Network network, int bus) {
    fixed = Limit.reactive(network, bus);
    units = Units.runningAt(network, network.buses().get(bus).id());
    ranges =
        Arrays.stream(units)
            .mapToObj(u -> ReactiveRange.of(network.generators().get(u)))
            .toArray(ReactiveRange[]::new);
  }

  static SlopedBus[] of(Network network) {
    return Arrays.stream(Units.slopedBuses(network))
        .mapToObj(bus -> new SlopedBus(network, bus))
        .toArray(SlopedBus[]::new);
  }

  String name() {
    return fixed.name();
  }

  /** What the narrower range adds to the excess over the fixed limits, in p.u. */
  double addedExcess(LaneState state, int lane) {
    double q = state.heldReactive(fixed.at(), lane);
    double base = fixed.perUnit();
    return Math.max(
        0,
        Limit.excess(q, end(state, lane, false) / base, end(state, lane, true) / base)
            - Limit.excess(q, fixed.lower() / base, fixed.upper() / base));
  }

  BrokenLimit broken(LaneState state, int lane) {
    double mvar = state.heldReactive(fixed.at(), lane) * fixed.perUnit();
    double highest = end(state, lane, true);
    return new BrokenLimit(
        fixed.name(), mvar, mvar > highest ? highest : end(state, lane, false), fixed.unit());
  }

  private double end(LaneState state, int lane, boolean upper) {
    double sum = 0;
    for (int k = 0; k < units.length; k++) {
      double mw = state.unitMw(units[k], lane);
      sum += upper ? ranges[k].highest(mw) : ranges[k].lowest(mw);
    }
    return sum;
  }
}
