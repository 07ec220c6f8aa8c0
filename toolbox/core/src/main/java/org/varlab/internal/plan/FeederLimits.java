package org.varlab.internal.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.varlab.BadInputException;
import org.varlab.flow.BrokenLimit;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;
import org.varlab.internal.Tolerance;
import org.varlab.internal.engine.Limit;
import org.varlab.internal.model.Criteria;
import org.varlab.internal.structure.Remedies;

/** The voltages that a feeder is held to, and the limits that a plan breaks, by name. */
public final class FeederLimits {
  /** The band of a feeder's voltages unless the user gives another, in p.u. */
  public static final double LOWEST_VM = 0.9;

  public static final double HIGHEST_VM = 1.1;

  public static final Remedies REMEDIES =
      new Remedies(
          "Widen the limits, lighten the load or allow larger units.",
          "The load is too heavy for the feeder.");

  private FeederLimits() {}

  /** Refuses what is no band of voltages. */
  public static void checkBand(double vmMin, double vmMax) {
    if (!(vmMin >= 0 && vmMin < vmMax && Double.isFinite(vmMax))) {
      throw new BadInputException(
          "Voltage limits are in p.u. with the lower first, such as 0.95 and 1.05; not %s and %s."
              .formatted(vmMin, vmMax));
    }
  }

  /** The feeder with its sources at this voltage. */
  public static Network withSourceVoltage(Network feeder, double vm) {
    if (!(vm >= 0.5 && vm <= 1.5)) {
      throw new BadInputException(
          "The source voltage is in p.u., from 0.5 to 1.5, such as 1.05; not " + vm + ".");
    }
    return feeder.withGenerators(u -> feeder.roleOf(u.bus()) == Bus.Type.SLACK ? u.withVm(vm) : u);
  }

  /** What the user's constraints add to a problem's definition. */
  public static String subjectTo(Criteria<?> criteria) {
    List<String> own = criteria.constraints();
    return own.isEmpty() ? "" : ", subject to " + String.join(", ", own);
  }

  /** The bands that these voltages, by bus number, break. */
  public static List<BrokenLimit> brokenVoltages(Network feeder, IntToDoubleFunction vm) {
    List<BrokenLimit> broken = new ArrayList<>();
    for (int at = 0; at < feeder.buses().size(); at++) {
      Bus bus = feeder.buses().get(at);
      double value = vm.applyAsDouble(bus.id());
      if (Limit.excess(value, bus.vmMin(), bus.vmMax()) > 0) {
        broken.add(Limit.voltage(feeder, at).brokenAt(value));
      }
    }
    return broken;
  }

  /** The bands and ratings that a plan breaks; where levels are several, as {@code V18@2}. */
  static List<BrokenLimit> broken(FeederLanes state) {
    List<BrokenLimit> broken = new ArrayList<>();
    for (int level = 1; level <= state.levels() && state.converged(); level++) {
      String suffix = state.levels() == 1 ? "" : "@" + level;
      for (BrokenLimit limit : brokenAt(level, state)) {
        broken.add(
            new BrokenLimit(limit.name() + suffix, limit.value(), limit.bound(), limit.unit()));
      }
    }
    return broken;
  }

  private static List<BrokenLimit> brokenAt(int level, FeederLanes state) {
    Network feeder = state.network();
    List<BrokenLimit> broken = brokenVoltages(feeder, bus -> state.vm(bus, level));
    for (int at = 0; at < feeder.branches().size(); at++) {
      double rating = feeder.branches().get(at).ratingMva();
      double mva = rating > 0 ? state.lineMva(at + 1, level) : 0;
      if ((mva - rating) / feeder.baseMva() > Tolerance.FEASIBLE) {
        broken.add(Limit.rating(feeder, at).brokenAt(mva));
      }
    }
    return broken;
  }
}
