package org.varlab.economic;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.varlab.BadInputException;
import org.varlab.internal.Interrupts;
import org.varlab.internal.markup.Digits;

/**
 * Turns any outputs into a dispatch that keeps every rule. Each unit leaves its prohibited zones,
 * and then all share the imbalance in proportion to the room that they have. Immutable.
 */
final class Repair {
  private static final double ROUND_OFF = 1e-9;

  final Balance balance;
  final List<List<OperatingRange>> ranges;

  /** For each unit, one of its ranges, such that the demand can be met within these. */
  private final int[] fallback;

  /** Refuses a demand that no dispatch meets, and names the cause. */
  Repair(List<ThermalUnit> units, Balance balance) {
    this.balance = balance;
    ranges = units.stream().map(OperatingRange::of).toList();
    fallback = new int[units.size()];
    int[] last = ranges.stream().mapToInt(own -> own.size() - 1).toArray();
    double[] low = lows(fallback);
    double[] high = highs(last);
    boolean tooMuch = balance.surplus(high) < -ROUND_OFF;
    String demand = "The demand of " + Digits.significant(balance.demand, 9) + " MW ";
    if (tooMuch || balance.surplus(low) > ROUND_OFF) {
      double[] end = tooMuch ? high : low;
      boolean narrowed =
          IntStream.range(0, end.length)
              .anyMatch(i -> end[i] != (tooMuch ? units.get(i).maxMw() : units.get(i).minMw()));
      throw new BadInputException(
          demand
              + (tooMuch
                  ? "is beyond the units' capacity. They can deliver at most "
                  : "is below the units' minimum outputs. All of them run, and deliver at least ")
              + Digits.significant(balance.demand + balance.surplus(end), 7)
              + " MW"
              + (narrowed ? " within their ramp limits and zones" : "")
              + (balance.hasLosses()
                  ? ", after a loss of " + Digits.of(balance.loss(end)) + " MW."
                  : "."));
    }
    if (!chooseFallback(0, low, high)) {
      throw new BadInputException(
          demand + "cannot be met unless a unit runs in a prohibited zone.");
    }
  }

  private boolean chooseFallback(int unit, double[] low, double[] high) {
    Interrupts.check("The dispatch");
    if (balance.surplus(low) > ROUND_OFF || balance.surplus(high) < -ROUND_OFF) {
      return false;
    }
    for (int k = 0; unit < fallback.length && k < ranges.get(unit).size(); k++) {
      double[] from = low.clone();
      double[] to = high.clone();
      fallback[unit] = k;
      from[unit] = ranges.get(unit).get(k).low();
      to[unit] = ranges.get(unit).get(k).high();
      if (chooseFallback(unit + 1, from, to)) {
        return true;
      }
    }
    return unit == fallback.length;
  }

  /** The repaired outputs. Those that keep every rule already stay as they are. */
  double[] of(double[] wanted) {
    int[] chosen = new int[wanted.length];
    Arrays.setAll(chosen, i -> nearestRange(i, wanted[i]));
    for (int moves = 0; ; moves++) {
      int step =
          balance.surplus(highs(chosen)) < -ROUND_OFF
              ? 1
              : balance.surplus(lows(chosen)) > ROUND_OFF ? -1 : 0;
      if (step == 0) {
        break;
      }
      if (moves > 4 * wanted.length) {
        chosen = fallback;
        break;
      }
      chosen[nearestToNext(wanted, chosen, step)] += step;
    }
    double[] low = lows(chosen);
    double[] high = highs(chosen);
    double[] p = new double[wanted.length];
    Arrays.setAll(p, i -> Math.max(low[i], Math.min(high[i], wanted[i])));
    double surplus = balance.surplus(p);
    return Math.abs(surplus) <= ROUND_OFF
        ? p
        : surplus < 0 ? balance.between(p, high) : balance.between(low, p);
  }

  int nearestRange(int unit, double mw) {
    List<OperatingRange> own = ranges.get(unit);
    int k = 0;
    while (k + 1 < own.size() && own.get(k + 1).distance(mw) < own.get(k).distance(mw)) {
      k++;
    }
    return k;
  }

  /** The unit that has the shortest way across a zone, upwards or downwards. */
  private int nearestToNext(double[] wanted, int[] chosen, int step) {
    return IntStream.range(0, chosen.length)
        .boxed()
        .filter(i -> chosen[i] + step >= 0 && chosen[i] + step < ranges.get(i).size())
        .min(
            Comparator.comparingDouble(
                i -> ranges.get(i).get(chosen[i] + step).distance(wanted[i])))
        .orElseThrow();
  }

  private double[] lows(int[] chosen) {
    double[] ends = new double[chosen.length];
    Arrays.setAll(ends, i -> ranges.get(i).get(chosen[i]).low());
    return ends;
  }

  private double[] highs(int[] chosen) {
    double[] ends = new double[chosen.length];
    Arrays.setAll(ends, i -> ranges.get(i).get(chosen[i]).high());
    return ends;
  }
}
