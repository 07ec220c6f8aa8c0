package org.varlab.internal.units;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.varlab.grid.Branch;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;

/**
 * A rough measure of how hard a network is loaded, with no power flow: the largest sum of impedance
 * times power, in p.u., on the shortest way from a generator to a bus. Real networks have between a
 * hundredth and a few tenths, so it shows numbers that are in the wrong unit.
 */
public final class VoltageDrop {
  private record Step(int bus, int from, double impedance, double distance) {}

  private VoltageDrop() {}

  public static double of(Network network) {
    int count = network.buses().size();
    List<Step> outward = shortestWays(network);
    double[] p = network.buses().stream().mapToDouble(Bus::loadMw).toArray();
    double[] q = network.buses().stream().mapToDouble(Bus::loadMvar).toArray();
    for (int i = outward.size() - 1; i >= 0; i--) {
      Step step = outward.get(i);
      if (step.from >= 0) {
        p[step.from] += p[step.bus];
        q[step.from] += q[step.bus];
      }
    }
    double[] drops = new double[count];
    for (Step step : outward) {
      if (step.from >= 0) {
        drops[step.bus] =
            drops[step.from]
                + step.impedance * Math.hypot(p[step.bus], q[step.bus]) / network.baseMva();
      }
    }
    return Arrays.stream(drops).max().orElse(0);
  }

  private static List<Step> shortestWays(Network network) {
    List<List<Branch>> attached = new ArrayList<>();
    PriorityQueue<Step> waiting = new PriorityQueue<>(Comparator.comparingDouble(Step::distance));
    for (Bus bus : network.buses()) {
      Bus.Type role = network.roleOf(bus.id());
      if (role == Bus.Type.SLACK || role == Bus.Type.PV) {
        waiting.add(new Step(attached.size(), -1, 0, 0));
      }
      attached.add(new ArrayList<>(2));
    }
    for (Branch branch : network.branches()) {
      if (network.isLive(branch)) {
        attached.get(network.indexOf(branch.from())).add(branch);
        attached.get(network.indexOf(branch.to())).add(branch);
      }
    }
    List<Step> outward = new ArrayList<>();
    boolean[] reached = new boolean[attached.size()];
    while (!waiting.isEmpty()) {
      Step step = waiting.remove();
      if (!reached[step.bus]) {
        reached[step.bus] = true;
        outward.add(step);
        for (Branch branch : attached.get(step.bus)) {
          int other = network.indexOf(branch.from()) + network.indexOf(branch.to()) - step.bus;
          double impedance = Math.hypot(branch.rPu(), branch.xPu());
          waiting.add(new Step(other, step.bus, impedance, step.distance + impedance));
        }
      }
    }
    return outward;
  }
}
