package org.varlab.economic;

import java.util.ArrayList;
import java.util.List;
import org.varlab.BadInputException;
import org.varlab.economic.ThermalUnit.Ramp;
import org.varlab.economic.ThermalUnit.Zone;
import org.varlab.internal.markup.Digits;

/** A stretch of outputs, in MW, at all of which a unit may run. */
record OperatingRange(double low, double high) {
  /** A unit's limits, narrowed by its ramp limits if its previous output is known. */
  static OperatingRange reachedBy(ThermalUnit unit) {
    Ramp ramp = unit.ramp();
    return Double.isNaN(ramp.previousMw())
        ? new OperatingRange(unit.minMw(), unit.maxMw())
        : new OperatingRange(
            Math.max(unit.minMw(), ramp.previousMw() - ramp.downMw()),
            Math.min(unit.maxMw(), ramp.previousMw() + ramp.upMw()));
  }

  /** What the prohibited zones leave of that, in rising order. */
  static List<OperatingRange> of(ThermalUnit unit) {
    OperatingRange reach = reachedBy(unit);
    List<OperatingRange> ranges = new ArrayList<>();
    double from = reach.low;
    for (Zone zone : unit.zones()) {
      ranges.add(new OperatingRange(from, Math.min(zone.fromMw(), reach.high)));
      from = Math.max(from, zone.toMw());
    }
    ranges.add(new OperatingRange(from, reach.high));
    ranges.removeIf(range -> range.low > range.high);
    if (ranges.isEmpty()) {
      throw new BadInputException(
          "Unit "
              + unit.name()
              + " has no allowed output: "
              + (reach.low > reach.high
                  ? "its ramp limits cannot bring it from "
                      + Digits.of(unit.ramp().previousMw())
                      + " MW to within Pmin and Pmax."
                  : "all that it can reach lies in a prohibited zone."));
    }
    return ranges;
  }

  double nearest(double mw) {
    return Math.max(low, Math.min(high, mw));
  }

  double distance(double mw) {
    return Math.abs(nearest(mw) - mw);
  }
}
