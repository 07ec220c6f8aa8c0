package org.varlab.internal.plan;

import java.util.ArrayList;
import java.util.List;
import org.varlab.internal.plan.PlanEncoding.Slot;

/** Chooses the types of a plan's banks where they stand, and their outputs, by steepest descent. */
final class BankSizing {
  private final Trials trials;
  private final PlanEncoding encoding;

  BankSizing(Trials trials, PlanEncoding encoding) {
    this.trials = trials;
    this.encoding = encoding;
  }

  /**
   * Tries every type for the banks in {@code free} and the adjoining ones for the others, and moves
   * up to {@code reach} types from any bank to another.
   */
  Trial size(Trial start, List<Slot> free, int reach) {
    Trial best = start;
    while (!encoding.banks.isEmpty()) {
      Trial next = Trial.NONE;
      for (Trial trial : trials.evaluate(neighbours(best.point(), free, reach))) {
        next = next.orBetter(trial);
      }
      if (!next.beats(best)) {
        break;
      }
      best = next;
    }
    return best;
  }

  private List<double[]> neighbours(double[] point, List<Slot> free, int reach) {
    List<double[]> points = new ArrayList<>();
    for (Slot bank : encoding.banks) {
      int type = (int) point[bank.size()];
      int most = free.contains(bank) ? encoding.types() : 1;
      for (int by = -most; by <= most; by++) {
        if (by != 0 && isType(type + by)) {
          points.add(resized(point, bank, by));
        }
      }
      for (Slot other : encoding.banks) {
        addTransfers(points, point, bank, other, reach);
      }
    }
    return points;
  }

  private void addTransfers(List<double[]> points, double[] point, Slot to, Slot from, int reach) {
    boolean alone = to.equals(from);
    for (int up = 1; up <= reach && !alone && isType(point[to.size()] + up); up++) {
      for (int down = 1; down <= reach && isType(point[from.size()] - down); down++) {
        points.add(resized(resized(point, to, up), from, -down));
      }
    }
    for (int level = 0; level < to.extras(); level++) {
      boolean rises = isType(point[to.extra(level)] + 1);
      boolean falls = isType(point[from.extra(level)] - 1);
      if (alone && rises) {
        points.add(switched(point, to, level, 1));
      }
      if (falls && (alone || rises)) {
        points.add(switched(alone ? point : switched(point, to, level, 1), from, level, -1));
      }
    }
  }

  /** Outputs that were at the bank's size follow it. */
  private double[] resized(double[] point, Slot bank, int by) {
    double[] resized = point.clone();
    double type = point[bank.size()];
    resized[bank.size()] = type + by;
    for (int level = 0; level < bank.extras(); level++) {
      double output = point[bank.extra(level)];
      resized[bank.extra(level)] = output == type ? type + by : Math.min(output, type + by);
    }
    return resized;
  }

  private double[] switched(double[] point, Slot bank, int level, int by) {
    double[] switched = point.clone();
    switched[bank.extra(level)] += by;
    encoding.buyForOutputs(switched, bank);
    return switched;
  }

  private boolean isType(double type) {
    return type >= 0 && type <= encoding.types();
  }
}
