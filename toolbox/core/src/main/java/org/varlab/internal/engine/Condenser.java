package org.varlab.internal.engine;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The imagined synchronous condenser that draws a QV curve: it holds a load bus at one voltage
 * after another.
 */
public final class Condenser {
  private static final double STEP = 0.005;
  private static final double HIGHEST_VM = 1.1;
  private static final double LOWEST_VM = 0.2;

  private Condenser() {}

  /** Its output by voltage, both in p.u., from a converged flow and as far as there are flows. */
  public static NavigableMap<Double, Double> outputs(ReactiveLimits solved, int bus) {
    Newton newton = solved.newton;
    double[] vm = newton.vm.clone();
    double[] va = newton.va.clone();
    newton.qTarget[bus] = Double.NaN;
    double[] targets = newton.qTarget.clone();
    NavigableMap<Double, Double> outputs = new TreeMap<>(Map.of(vm[bus], 0.0));
    for (double step : new double[] {STEP, -STEP}) {
      System.arraycopy(vm, 0, newton.vm, 0, vm.length);
      System.arraycopy(va, 0, newton.va, 0, va.length);
      System.arraycopy(targets, 0, newton.qTarget, 0, targets.length);
      for (double held = vm[bus] + step;
          step > 0 ? held < HIGHEST_VM : held > LOWEST_VM;
          held += step) {
        newton.vm[bus] = held;
        if (!solved.solve(Newton.TOLERANCE, Newton.MAX_ITERATIONS)) {
          break;
        }
        outputs.put(held, newton.netReactive(bus) - newton.schedule.q[bus]);
      }
    }
    return outputs;
  }
}
