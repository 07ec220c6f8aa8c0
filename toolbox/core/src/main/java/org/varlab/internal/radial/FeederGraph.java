package org.varlab.internal.radial;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.varlab.grid.Branch;
import org.varlab.grid.Bus;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;
import org.varlab.internal.Tolerance;

/**
 * What stays the same when a feeder's switches move: its live buses and every branch between them,
 * open or closed. Flat arrays in per unit, by position in the network, never changed once built.
 */
public final class FeederGraph {
  public final Network network;
  public final int liveBuses;
  final int[] sources;

  final boolean loadsDependOnVoltage;

  // By bus. Demand is the load at 1 p.u., less generation.
  final double[] demandP;
  final double[] demandQ;
  final double[] loadP;
  final double[] loadQ;
  final double[] shuntG;
  final double[] shuntB;
  final double[] lowestVm;
  final double[] highestVm;

  /** The squared voltage that a source or generator holds; 0 at every other bus. */
  final double[] heldW;

  /** The branches at bus i are {@code branchAt[firstAt[i]]} up to that of the next bus. */
  final int[] firstAt;

  final int[] branchAt;

  // By branch.
  final int[] from;
  final int[] to;
  final double[] r;
  final double[] x;
  final double[] halfCharging;
  final double[] squaredRatio;
  final double[] rating;

  /** The branches between live buses that have a rating. */
  final int[] rated;

  FeederGraph(Network network) {
    this.network = network;
    loadsDependOnVoltage = network.loadsDependOnVoltage();
    List<Bus> buses = network.buses();
    double base = network.baseMva();
    Bus.Type[] roles = buses.stream().map(bus -> network.roleOf(bus.id())).toArray(Bus.Type[]::new);
    liveBuses = (int) Arrays.stream(roles).filter(role -> role != Bus.Type.ISOLATED).count();
    sources = IntStream.range(0, roles.length).filter(i -> roles[i] == Bus.Type.SLACK).toArray();
    loadP = buses.stream().mapToDouble(bus -> bus.loadMw() / base).toArray();
    loadQ = buses.stream().mapToDouble(bus -> bus.loadMvar() / base).toArray();
    shuntG = buses.stream().mapToDouble(bus -> bus.shuntMw() / base).toArray();
    shuntB = buses.stream().mapToDouble(bus -> bus.shuntMvar() / base).toArray();
    lowestVm = buses.stream().mapToDouble(bus -> bus.vmMin() - Tolerance.FEASIBLE).toArray();
    highestVm = buses.stream().mapToDouble(bus -> bus.vmMax() + Tolerance.FEASIBLE).toArray();
    demandP = loadP.clone();
    demandQ = loadQ.clone();
    heldW = new double[roles.length];
    for (Generator unit : network.generators()) {
      int bus = network.indexOf(unit.bus());
      if (unit.inService() && roles[bus] != Bus.Type.ISOLATED) {
        demandP[bus] -= unit.pMw() / base;
        if (roles[bus] == Bus.Type.PQ) {
          demandQ[bus] -= unit.qMvar() / base;
        } else {
          heldW[bus] = unit.vm() * unit.vm();
        }
      }
    }

    List<Branch> branches = network.branches();
    from = branches.stream().mapToInt(branch -> network.indexOf(branch.from())).toArray();
    to = branches.stream().mapToInt(branch -> network.indexOf(branch.to())).toArray();
    r = branches.stream().mapToDouble(Branch::rPu).toArray();
    x = branches.stream().mapToDouble(Branch::xPu).toArray();
    halfCharging = branches.stream().mapToDouble(branch -> branch.bPu() / 2).toArray();
    squaredRatio = branches.stream().mapToDouble(b -> b.ratio() * b.ratio()).toArray();
    rating = branches.stream().mapToDouble(branch -> branch.ratingMva() / base).toArray();
    int[] usable =
        IntStream.range(0, from.length)
            .filter(k -> roles[from[k]] != Bus.Type.ISOLATED && roles[to[k]] != Bus.Type.ISOLATED)
            .toArray();
    rated = Arrays.stream(usable).filter(k -> rating[k] > 0).toArray();
    firstAt = new int[roles.length + 1];
    branchAt = new int[2 * usable.length];
    listByBus(usable);
  }

  /** Whether a generator holds the voltage of a bus that is not a source. */
  public boolean hasHeldBus() {
    return Arrays.stream(heldW).filter(w -> w > 0).count() > sources.length;
  }

  private void listByBus(int[] branches) {
    for (int k : branches) {
      firstAt[from[k] + 1]++;
      firstAt[to[k] + 1]++;
    }
    for (int bus = 1; bus < firstAt.length; bus++) {
      firstAt[bus] += firstAt[bus - 1];
    }
    int[] next = firstAt.clone();
    for (int k : branches) {
      branchAt[next[from[k]]++] = k;
      branchAt[next[to[k]]++] = k;
    }
  }
}
