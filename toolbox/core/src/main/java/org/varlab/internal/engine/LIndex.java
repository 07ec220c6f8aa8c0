package org.varlab.internal.engine;

import java.util.Arrays;
import org.varlab.flow.Admittance;

/**
 * The voltage-stability index of Kessel and Glavitsch: |1 - V0/V|, where V0 is the voltage that the
 * generators alone would give a load bus.
 */
public final class LIndex {
  private LIndex() {}

  /** One index for each bus; NaN for all but load buses. */
  public static double[] of(Newton solved) {
    Admittance y = solved.y;
    Schedule schedule = solved.schedule;
    BusSystem loadBuses = new BusSystem(y, schedule::isLoadBus);
    double[] unloaded = new double[2 * y.size()];
    for (int i = 0; i < y.size(); i++) {
      for (int k = y.rowStart(i); k < y.rowStart(i + 1); k++) {
        int j = y.column(k);
        loadBuses.set(k, y.g(k), -y.b(k), y.b(k), y.g(k));
        if (schedule.holdsVoltage(j)) {
          unloaded[2 * i] -= y.g(k) * solved.e[j] - y.b(k) * solved.f[j];
          unloaded[2 * i + 1] -= y.g(k) * solved.f[j] + y.b(k) * solved.e[j];
        }
      }
    }
    boolean defined = loadBuses.solve(unloaded);
    double[] index = new double[y.size()];
    Arrays.setAll(
        index,
        i ->
            defined && schedule.isLoadBus(i)
                ? StrictMath.hypot(solved.e[i] - unloaded[2 * i], solved.f[i] - unloaded[2 * i + 1])
                    / solved.vm[i]
                : Double.NaN);
    return index;
  }
}
