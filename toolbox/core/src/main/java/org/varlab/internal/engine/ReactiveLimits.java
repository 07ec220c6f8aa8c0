package org.varlab.internal.engine;

import org.varlab.grid.Bus;

/**
 * The control loop that lets go of a voltage whose units have reached their summed reactive limit,
 * and takes it up again when the voltage passes its set-point. The slack is never limited.
 */
public final class ReactiveLimits {
  /** A bus released this often stays at its limit, which ends any cycle. */
  private static final int MAX_RELEASES = 4;

  private static final double MARGIN = 1e-8;

  private final Newton newton;
  private final Schedule schedule;
  private final int[] releases;

  public ReactiveLimits(Newton newton) {
    this.newton = newton;
    this.schedule = newton.schedule;
    this.releases = new int[newton.vm.length];
  }

  /**
   * Switches buses after a converged flow, and tells whether any changed. Releases wait until no
   * limit is broken, because one bus's excess is often what pushed another's voltage.
   */
  public boolean switchBuses() {
    return limitBuses() || releaseBuses();
  }

  private boolean limitBuses() {
    boolean changed = false;
    for (int i = 0; i < releases.length; i++) {
      if (schedule.role[i] == Bus.Type.PV && Double.isNaN(newton.qTarget[i])) {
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
      if (schedule.role[i] == Bus.Type.PV && releases[i] < MAX_RELEASES && isOnWrongSide(i)) {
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
