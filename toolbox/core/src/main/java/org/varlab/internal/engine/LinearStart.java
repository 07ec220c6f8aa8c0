package org.varlab.internal.engine;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.varlab.grid.Branch;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;
import org.varlab.internal.numeric.SparseLdl;

/**
 * Voltages to start from when the network's own are of no use. A flat start drives huge currents
 * through a short branch with a tap or a phase shift; these two linear estimates do not.
 */
public final class LinearStart {
  /** A weight that holds a bus at its target. */
  public static final double HELD = 1e12;

  private final Network network;
  private final int size;
  private final Branch[] live;

  private final int[] from;
  private final int[] to;
  private final SparseLdl factors;

  public LinearStart(Network network) {
    this.network = network;
    size = network.buses().size();
    live = network.branches().stream().filter(network::isLive).toArray(Branch[]::new);
    from = new int[live.length];
    to = new int[live.length];
    for (int k = 0; k < live.length; k++) {
      from[k] = network.indexOf(live[k].from());
      to[k] = network.indexOf(live[k].to());
    }
    factors = new SparseLdl(from, to, IntStream.range(0, size).toArray());
  }

  /** The angles of the DC flow of these injections in p.u., in radians. */
  public double[] angles(double[] injections) {
    double[] right = injections.clone();
    double[] diagonal = new double[size];
    double[] across = new double[live.length];
    for (int k = 0; k < live.length; k++) {
      double b = Math.copySign(admittance(live[k]), live[k].xPu()) / live[k].ratio();
      couple(k, b, b * Math.toRadians(live[k].shiftDeg()), across, diagonal, right);
    }
    for (int i = 0; i < size; i++) {
      Bus bus = network.buses().get(i);
      Bus.Type role = network.roleOf(bus.id());
      if (role == Bus.Type.SLACK || role == Bus.Type.ISOLATED) {
        diagonal[i] += HELD;
        right[i] += HELD * Math.toRadians(bus.vaDeg());
      }
    }
    return solved(across, diagonal, right);
  }

  /** The magnitudes that drive the least current, while each is drawn to a target by a weight. */
  public double[] magnitudes(double[] targets, double[] weights) {
    double[] right = new double[size];
    Arrays.setAll(right, i -> weights[i] * StrictMath.log(targets[i]));
    double[] diagonal = weights.clone();
    double[] across = new double[live.length];
    for (int k = 0; k < live.length; k++) {
      double y = admittance(live[k]);
      couple(k, y, y * StrictMath.log(live[k].ratio()), across, diagonal, right);
    }
    return Arrays.stream(solved(across, diagonal, right)).map(StrictMath::exp).toArray();
  }

  /** The same, with each drawn to the middle of its band: the harder, the narrower that is. */
  public double[] magnitudesWithinBands() {
    double[] targets = new double[size];
    double[] weights = new double[size];
    for (int i = 0; i < size; i++) {
      Bus bus = network.buses().get(i);
      double low = Math.max(0.8, Math.min(1.2, bus.vmMin()));
      double high = Math.max(0.8, Math.min(1.2, bus.vmMax()));
      targets[i] = (low + high) / 2;
      weights[i] = 0.1 / Math.max(1e-8, (high - low) * (high - low));
    }
    return magnitudes(targets, weights);
  }

  private void couple(
      int k, double weight, double drive, double[] across, double[] diagonal, double[] right) {
    if (from[k] != to[k]) {
      across[k] = -weight;
      diagonal[from[k]] += weight;
      diagonal[to[k]] += weight;
      right[from[k]] += drive;
      right[to[k]] -= drive;
    }
  }

  private double[] solved(double[] across, double[] diagonal, double[] right) {
    if (factors.factor(across, diagonal) < 0) {
      return new double[size];
    }
    factors.solve(right);
    return right;
  }

  private static double admittance(Branch branch) {
    return 1 / Math.sqrt(branch.rPu() * branch.rPu() + branch.xPu() * branch.xPu());
  }
}
