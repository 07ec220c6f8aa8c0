package org.varlab.internal.plan;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.varlab.BadInputException;
import org.varlab.flow.Effect;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;
import org.varlab.internal.model.Notices;
import org.varlab.internal.structure.Remedies;

/** The voltages that a feeder is held to. */
public final class FeederLimits {
  /** The band of a feeder's voltages unless the user gives another, in p.u. */
  public static final double LOWEST_VM = 0.9;

  public static final double HIGHEST_VM = 1.1;

  private static final double UNREACHABLE_VM = 10;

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

  /**
   * The feeder with a band for its load buses. A bus that something holds gets one that it keeps.
   */
  public static Network withBand(Network feeder, double lowest, double highest) {
    return feeder.withBuses(
        bus -> {
          double vm =
              feeder.roleOf(bus.id()) == Bus.Type.PV || feeder.roleOf(bus.id()) == Bus.Type.SLACK
                  ? Effect.sets(Effect.Kind.VOLTAGE, bus.id()).quantityIn(feeder)
                  : lowest;
          return bus.withVoltageLimits(Math.min(lowest, vm), Math.max(highest, vm));
        });
  }

  /** The feeder with bands that no voltage can break. */
  public static Network unlimited(Network feeder) {
    return feeder.withBuses(bus -> bus.withVoltageLimits(0, UNREACHABLE_VM));
  }

  static boolean isUnlimited(Bus bus) {
    return bus.vmMin() == 0 && bus.vmMax() == UNREACHABLE_VM;
  }

  public static boolean isRated(Network feeder) {
    return feeder.branches().stream().anyMatch(branch -> branch.ratingMva() > 0);
  }

  /** A changed feeder, with a notice if the change sets limits that its problem does not read. */
  public static Network changed(
      Network feeder, UnaryOperator<Network> change, boolean readsBands, Notices notices) {
    Network changed = change.apply(feeder);
    if (feeder.generators().size() == changed.generators().size()
        && !unitLimits(feeder).equals(unitLimits(changed))) {
      notices.say(
          feeder.name()
              + ": a problem on a feeder does not read the limits of its generators, so that change has no effect. Use withConstraint.");
    }
    Map<Integer, List<Double>> bands = new HashMap<>();
    feeder.buses().forEach(bus -> bands.put(bus.id(), List.of(bus.vmMin(), bus.vmMax())));
    List<String> moved =
        changed.buses().stream()
            .filter(
                bus ->
                    !readsBands
                        && bands.containsKey(bus.id())
                        && !List.of(bus.vmMin(), bus.vmMax()).equals(bands.get(bus.id())))
            .map(bus -> "V" + bus.id())
            .toList();
    notices.say(
        feeder.name()
            + ": this problem has one voltage band for all load buses, so the change to the limits of ",
        moved,
        " has no effect. Use withVoltageLimits.");
    return changed;
  }

  private static List<List<Double>> unitLimits(Network feeder) {
    return feeder.generators().stream()
        .map(u -> List.of(u.pMinMw(), u.pMaxMw(), u.qMinMvar(), u.qMaxMvar()))
        .toList();
  }
}
