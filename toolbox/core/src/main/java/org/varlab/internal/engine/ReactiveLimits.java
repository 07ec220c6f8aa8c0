package org.varlab.internal.engine;

import java.util.Arrays;
import org.varlab.grid.Bus;

/**
 * The control loop that lets go of a voltage whose units have reached their summed reactive limit,
 * and takes it up again when the voltage passes its set-point. The slack is never limited.
 */
public final class ReactiveLimits {
  /** A bus released this often stays at its limit, which ends any cycle. */
  private static final int MAX_RELEASES = 4;

  private static final double MARGIN = 1e-8;

  final Newton newton;
  private final Schedule schedule;
  private final int[] releases;
  private final boolean ofGenerators;

  /** SVCs always keep within their ranges, and generators do so on request. */
  public ReactiveLimits(Newton newton, boolean ofGenerators) {
    this.ofGenerators = ofGenerators;
    this.newton = newton;
    this.schedule = newton.schedule;
    this.releases = new int[newton.vm.length];
  }

  /**
   * Switches buses after a converged flow, and tells whether any changed. Releases wait until no
   * limit is broken, because one bus's excess is often what pushed another's voltage.
   */
  private boolean switchBuses() {
    return limitBuses() || releaseBuses();
  }

  /** Solves the flow, and again after each switch. Tells whether it converged. */
  public boolean solve(double tolerance, int maxIterations) {
    Arrays.fill(releases, 0);
    boolean converged;
    do {
      converged = newton.solve(tolerance, maxIterations);
    } while (converged && switchBuses());
    return converged;
  }

  /** How far a bus is past the point at which it must switch, in p.u.; negative before it. */
  double overshoot(int i) {
    double target = newton.qTarget[i];
    if (!applies(i) || (!Double.isNaN(target) && schedule.qMin[i] == schedule.qMax[i])) {
      return Double.NEGATIVE_INFINITY;
    }
    if (Double.isNaN(target)) {
      return Math.max(
          newton.netReactive(i) - schedule.qMax[i], schedule.qMin[i] - newton.netReactive(i));
    }
    return (target == schedule.qMax[i] ? 1 : -1) * (newton.vm[i] - schedule.vm[i]);
  }

  /** Puts a bus at its nearer limit, or lets it hold its voltage again. */
  void toggle(int i) {
    double q = newton.netReactive(i);
    double nearer =
        schedule.qMax[i] - q < q - schedule.qMin[i] ? schedule.qMax[i] : schedule.qMin[i];
    newton.qTarget[i] = Double.isNaN(newton.qTarget[i]) ? nearer : Double.NaN;
    newton.vm[i] = schedule.vm[i];
  }

  /** 1 at the upper limit, -1 at the lower one, and 0 at neither. */
  int side(int i) {
    if (!applies(i) || Double.isNaN(newton.qTarget[i])) {
      return 0;
    }
    return newton.qTarget[i] == schedule.qMax[i] ? 1 : -1;
  }

  private boolean applies(int i) {
    return schedule.role[i] == Bus.Type.PV && (ofGenerators || newton.svcs.get(i));
  }

  private boolean limitBuses() {
    boolean changed = false;
    for (int i = 0; i < releases.length; i++) {
      if (applies(i) && Double.isNaN(newton.qTarget[i])) {
        double allowed =
            Math.min(schedule.qMax[i], Math.max(schedule.qMin[i], newton.netReactive(i)));
        if (Math.abs(allowed - newton.netReactive(i)) > MARGIN) {
          newton.qTarget[i] = allowed;
          changed = true;
        }
      }
    }
    return changed;
  }

  private boolean releaseBuses() {
    boolean changed = false;
    for (int i = 0; i < releases.length; i++) {
      if (applies(i) && releases[i] < MAX_RELEASES && isOnWrongSide(i)) {
        newton.qTarget[i] = Double.NaN;
        newton.vm[i] = schedule.vm[i];
        releases[i]++;
        changed = true;
      }
    }
    return changed;
  }

  private boolean isOnWrongSide(int i) {
    double above = newton.vm[i] - schedule.vm[i];
    double target = newton.qTarget[i];
    return (above > MARGIN && target > schedule.qMin[i])
        || (above < -MARGIN && target < schedule.qMax[i]);
  }
}
