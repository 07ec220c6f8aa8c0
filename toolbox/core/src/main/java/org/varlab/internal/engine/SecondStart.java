package org.varlab.internal.engine;

import java.util.Arrays;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;

/**
 * A power flow that takes nothing from the network's own voltages, which say little once generation
 * has moved. It depends on the settings alone: damped Newton steps from a {@link LinearStart}.
 */
public final class SecondStart {
  /** The most that one step may change an angle across a branch, or a voltage's logarithm. */
  private static final double LONGEST_STEP = 0.4;

  /** The weight that draws a load bus to 1 p.u.: no more than to fix what no unit reaches. */
  private static final double LOOSE = 1e-3;

  private SecondStart() {}

  /** A solver at the linear estimate of a network's voltages. */
  public static Newton estimate(Network network) {
    Newton newton = Newton.of(network);
    Schedule schedule = newton.schedule;
    double[] targets = new double[newton.vm.length];
    double[] weights = new double[targets.length];
    for (int i = 0; i < targets.length; i++) {
      targets[i] = schedule.holdsVoltage(i) ? schedule.vm[i] : 1;
      weights[i] = schedule.holdsVoltage(i) ? LinearStart.HELD : LOOSE;
    }
    LinearStart linear = new LinearStart(network);
    double[] magnitudes = linear.magnitudes(targets, weights);
    double[] angles = linear.angles(balanced(network, schedule));
    for (int i = 0; i < targets.length; i++) {
      newton.vm[i] = schedule.isLoadBus(i) ? magnitudes[i] : newton.vm[i];
      newton.va[i] = schedule.hasFreeAngle(i) ? angles[i] : newton.va[i];
    }
    newton.solve(Newton.TOLERANCE, 0);
    return newton;
  }

  /** Iterates from the {@link #estimate}, and tells whether the voltages converged. */
  public static boolean solve(Newton estimate) {
    for (int iteration = 0; iteration < Newton.MAX_ITERATIONS; iteration++) {
      double[] vm = estimate.vm.clone();
      double[] va = estimate.va.clone();
      int before = estimate.iterations;
      if (estimate.solve(Newton.TOLERANCE, 1)) {
        return true;
      }
      double length = LONGEST_STEP / largestChange(estimate, vm, va);
      if (estimate.iterations == before || !(length > 0.01)) {
        return false;
      }
      for (int i = 0; i < vm.length && length < 1; i++) {
        estimate.vm[i] = vm[i] + length * (estimate.vm[i] - vm[i]);
        estimate.va[i] = va[i] + length * (estimate.va[i] - va[i]);
      }
    }
    return false;
  }

  private static double largestChange(Newton after, double[] vm, double[] va) {
    double largest = 0;
    for (int i = 0; i < vm.length; i++) {
      largest = Math.max(largest, Math.abs(after.vm[i] / vm[i] - 1));
      for (int k = after.y.rowStart(i); k < after.y.rowStart(i + 1); k++) {
        int j = after.y.column(k);
        largest = Math.max(largest, Math.abs(after.va[i] - va[i] - after.va[j] + va[j]));
      }
    }
    return largest;
  }

  /**
   * The injections, with the loads taking what the slack cannot. A DC flow has no loss, and a small
   * slack that had to swallow all of it would be far from any solution.
   */
  private static double[] balanced(Network network, Schedule schedule) {
    double[] injections = schedule.p.clone();
    int[] slacks = Units.balancing(network);
    double base = network.baseMva();
    double surplus = 0;
    double load = 0;
    for (int i = 0; i < injections.length; i++) {
      if (schedule.isLive(i)) {
        injections[i] -= network.buses().get(i).shuntMw() / base;
        surplus += injections[i];
        load += Math.max(0, -injections[i]);
      }
    }
    if (slacks.length != 1 || load == 0) {
      return injections;
    }
    Generator slack = network.generators().get(slacks[0]);
    double needed = slack.pMw() - (surplus - 0.02 * load) * base;
    double given = Math.max(slack.pMinMw(), Math.min(slack.pMaxMw(), needed));
    double share = (surplus + (given - slack.pMw()) / base) / load;
    return Arrays.stream(injections).map(p -> p < 0 ? p * (1 + share) : p).toArray();
  }
}
