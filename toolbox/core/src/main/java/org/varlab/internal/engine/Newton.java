package org.varlab.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.varlab.flow.Admittance;
import org.varlab.grid.LoadModel;
import org.varlab.grid.Network;

/** Newton's method in polar form for one network. It holds the voltages between solves. */
public final class Newton {
  /** In p.u. Below it, rounding errors stay under the usual tolerance. */
  private static final double SWITCH_ADMITTANCE = 1e7;

  /** The largest mismatch that counts as converged unless another is asked for, in p.u. */
  public static final double TOLERANCE = 1e-8;

  /** How many iterations are tried unless another number is asked for. */
  public static final int MAX_ITERATIONS = 20;

  public final Admittance y;
  public final Schedule schedule;
  public final double[] vm;
  public final double[] va;

  /** The real and imaginary parts of the voltages. */
  public final double[] e;

  public final double[] f;

  /** The power that the voltages send into the network at each bus. */
  public final double[] p;

  public final double[] q;

  /** What each load draws beyond the schedule, because of its voltage and the load factor. */
  final double[] extraP;

  final double[] extraQ;

  /** The factor on every load, which a {@link Continuation} moves. */
  double loadFactor = 1;

  /** The buses whose unit is an SVC, which at its limit is a susceptance and not a fixed output. */
  public final BitSet svcs = new BitSet();

  /** The reactive injection asked of each bus; NaN where it holds its voltage instead. */
  final double[] qTarget;

  /** The largest mismatch before each step, and after the last. */
  public final List<Double> mismatches = new ArrayList<>();

  public int iterations;

  /** Where the iterate that came closest was furthest off, and by how much. */
  public int worstBus;

  public double worstMismatch;
  public boolean worstIsReactive;

  final BusSystem jacobian;

  /** The mismatch that rounding alone leaves at a bus beside a switch of next to no impedance. */
  private final double[] noise;

  /** Two values a bus: first the mismatches, then the changes of angle and of relative voltage. */
  final double[] step;

  private Newton(Admittance y, Schedule schedule) {
    this.y = y;
    this.schedule = schedule;
    vm = schedule.vm.clone();
    va = schedule.va.clone();
    e = new double[y.size()];
    f = new double[y.size()];
    p = new double[y.size()];
    q = new double[y.size()];
    extraP = new double[y.size()];
    extraQ = new double[y.size()];
    qTarget = new double[y.size()];
    Arrays.setAll(qTarget, i -> schedule.holdsVoltage(i) ? Double.NaN : schedule.q[i]);
    step = new double[2 * y.size()];
    noise = new double[y.size()];
    Arrays.setAll(noise, this::noiseAt);
    jacobian = new BusSystem(y, schedule::hasFreeAngle);
  }

  /** A solver at the network's own voltages. */
  public static Newton of(Network network) {
    return new Newton(Admittance.of(network), new Schedule(network));
  }

  /** Iterates with the usual tolerance and limit, and tells whether the voltages converged. */
  public boolean solve() {
    return solve(TOLERANCE, MAX_ITERATIONS);
  }

  /** Iterates from the present voltages, and tells whether they converged. */
  public boolean solve(double tolerance, int maxIterations) {
    worstMismatch = Double.POSITIVE_INFINITY;
    for (int done = 0; ; done++) {

      double mismatch = evaluate();
      if (!Double.isFinite(mismatch)) {
        return false;
      }
      mismatches.add(mismatch);
      if (mismatch < tolerance) {
        return true;
      }
      if (done == maxIterations || !takeStep()) {
        return false;
      }
      iterations++;
    }
  }

  /** Leaves the mismatches at the present voltages in {@link #step}, and returns the largest. */
  double evaluate() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("The power flow was interrupted.");
    }
    computePowers();
    return computeMismatches();
  }

  /** Sets the Jacobian at the voltages that were last evaluated. */
  void fillJacobian() {
    for (int i = 0; i < vm.length; i++) {
      fillJacobianRow(i);
    }
  }

  /** A bus's reactive generation less its scheduled load, which is what the schedule limits. */
  double netReactive(int bus) {
    return q[bus] + extraQ[bus];
  }

  private double askedReactive(int i) {
    return svcs.get(i) ? schedule.q[i] + svcOutput(i) : qTarget[i];
  }

  /** What an SVC gives at its limit; 0 at any other bus. */
  private double svcOutput(int i) {
    double ratio = vm[i] / schedule.vm[i];
    return svcs.get(i) ? (qTarget[i] - schedule.q[i]) * ratio * ratio : 0;
  }

  private double noiseAt(int bus) {
    int diagonal = y.entry(bus, bus);
    double admittance = Math.abs(y.g(diagonal)) + Math.abs(y.b(diagonal));
    return admittance < SWITCH_ADMITTANCE ? 0 : 4 * Math.ulp(1.0) * admittance;
  }

  private void computePowers() {
    for (int i = 0; i < vm.length; i++) {
      e[i] = vm[i] * StrictMath.cos(va[i]);
      f[i] = vm[i] * StrictMath.sin(va[i]);
      extraP[i] = schedule.loadP[i] * (loadFactor * schedule.loadModel[i].activeFactor(vm[i]) - 1);
      extraQ[i] =
          schedule.loadQ[i] * (loadFactor * schedule.loadModel[i].reactiveFactor(vm[i]) - 1);
    }
    for (int i = 0; i < vm.length; i++) {
      double re = 0;
      double im = 0;
      for (int k = y.rowStart(i); k < y.rowStart(i + 1); k++) {
        int j = y.column(k);
        re += y.g(k) * e[j] - y.b(k) * f[j];
        im += y.g(k) * f[j] + y.b(k) * e[j];
      }
      p[i] = e[i] * re + f[i] * im;
      q[i] = f[i] * re - e[i] * im;
    }
  }

  private double computeMismatches() {
    double largest = 0;
    int at = 0;
    for (int k = 0; k < step.length; k++) {
      int i = k / 2;
      boolean reactive = k % 2 == 1;
      if (!schedule.hasFreeAngle(i) || (reactive && Double.isNaN(qTarget[i]))) {
        step[k] = 0;
      } else {
        step[k] = reactive ? askedReactive(i) - extraQ[i] - q[i] : schedule.p[i] - extraP[i] - p[i];
      }
      double size = Math.abs(step[k]) < noise[i] ? 0 : Math.abs(step[k]);
      at = size > largest ? k : at;
      largest = Math.max(largest, size);
    }
    if (largest < worstMismatch) {
      worstMismatch = largest;
      worstBus = at / 2;
      worstIsReactive = at % 2 == 1;
    }
    return largest;
  }

  private boolean takeStep() {
    fillJacobian();
    if (!jacobian.solve(step)) {
      return false;
    }
    for (int i = 0; i < vm.length; i++) {
      va[i] += step[2 * i];
      vm[i] *= Double.isNaN(qTarget[i]) ? 1 : 1 + step[2 * i + 1];
      if (vm[i] < 0) {
        vm[i] = -vm[i];
        va[i] += Math.PI;
      }
    }
    return true;
  }

  /** A held voltage has an identity in place of its reactive row, and no column. */
  private void fillJacobianRow(int i) {
    double row = Double.isNaN(qTarget[i]) ? 0 : 1;
    for (int k = y.rowStart(i); k < y.rowStart(i + 1); k++) {
      int j = y.column(k);
      double column = Double.isNaN(qTarget[j]) ? 0 : 1;
      double re = y.g(k) * e[j] - y.b(k) * f[j];
      double im = y.g(k) * f[j] + y.b(k) * e[j];
      double pj = e[i] * re + f[i] * im;
      double qj = f[i] * re - e[i] * im;
      if (j == i) {
        LoadModel load = schedule.loadModel[i];
        double scale = loadFactor * vm[i];
        double pByVm = pj + p[i] + schedule.loadP[i] * scale * load.activeSlope(vm[i]);
        double qByVm =
            qj + q[i] + schedule.loadQ[i] * scale * load.reactiveSlope(vm[i]) - 2 * svcOutput(i);
        jacobian.set(k, qj - q[i], row * pByVm, row * (p[i] - pj), row == 0 ? 1 : qByVm);
      } else {
        jacobian.set(k, qj, column * pj, -row * pj, row * column * qj);
      }
    }
  }
}
