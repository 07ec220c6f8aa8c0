package org.varlab.operations;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.varlab.BadInputException;
import org.varlab.economic.ThermalUnit;
import org.varlab.economic.ThermalUnit.Cycling;
import org.varlab.internal.Lists;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.markup.Words;

/** Why no schedule exists, and what of the units' data unit commitment does not use. */
final class CommitmentFaults {
  private static final double TOLERANCE_MW = 1e-6;
  private static final int MOST_NAMED = 10;

  private CommitmentFaults() {}

  /** Refuses what can be seen to be wrong without the solver. */
  static void check(UnitCommitment problem, boolean emissionCounts) {
    List<ThermalUnit> units = problem.units();
    double[] demand = problem.demandMw();
    if (demand.length == 0) {
      throw new BadInputException(
          "Unit commitment needs the demand of each hour. Give it with withDemand(file).");
    }
    refuse(
        units, unit -> unit.cost().c() < 0, "The cost must be convex, but c is negative for %s.");
    refuse(
        units,
        unit -> unit.cycling().hotStartCost() > unit.cycling().coldStartCost(),
        "A hot start costs more than a cold one for %s. Are the two columns swapped?");
    if (emissionCounts && units.stream().noneMatch(ThermalUnit::hasEmission)) {
      throw new BadInputException(
          "The units have no emission curves. Give their table the columns alpha, beta and gamma.");
    }
    refuse(
        units,
        unit -> emissionCounts && (unit.emission().gamma() < 0 || unit.emission().eta() < 0),
        "The emission must be convex, but γ or η is negative for %s.");
    for (int t = 0; t < demand.length; t++) {
      checkHour(units, t, demand[t], problem.reserve());
    }
  }

  private static void checkHour(List<ThermalUnit> units, int t, double demand, double reserve) {
    List<ThermalUnit> resting = units.stream().filter(u -> held(u.cycling(), t) < 0).toList();
    List<ThermalUnit> running = units.stream().filter(u -> held(u.cycling(), t) > 0).toList();
    double capacity = Lists.sum(units, ThermalUnit::maxMw);
    double available = capacity - Lists.sum(resting, ThermalUnit::maxMw);
    double smallest = units.stream().mapToDouble(ThermalUnit::minMw).min().orElseThrow();
    double forced = Lists.sum(running, ThermalUnit::minMw);
    double needed = demand * (1 + reserve);
    String hour = "In hour %s the demand is %s".formatted(t + 1, mw(demand));
    String withReserve = hour + (reserve > 0 ? ", or " + mw(needed) + " with the reserve" : "");
    if (needed > capacity + TOLERANCE_MW) {
      throw new BadInputException(
          "%s, but the capacity of all the units is only %s."
              .formatted(demand > capacity ? hour : withReserve, mw(capacity)));
    }
    if (needed > available + TOLERANCE_MW) {
      throw new BadInputException(
          "%s, but only %s can run. The minimum down time keeps %s off, counting the hours before the first."
              .formatted(withReserve, mw(available), names(resting)));
    }
    if (demand > 0 && demand < smallest - TOLERANCE_MW) {
      throw new BadInputException(
          "%s, which is below every unit's minimum output. The smallest is %s."
              .formatted(hour, mw(smallest)));
    }
    if (demand < forced - TOLERANCE_MW) {
      throw new BadInputException(
          "%s, which is below the minimum output of %s: %s. The minimum up time forbids a stop so soon, counting the hours before the first."
              .formatted(hour, names(running), mw(forced)));
    }
  }

  /** 1 if its initial state keeps a unit on in this hour, -1 if it keeps it off, and else 0. */
  private static int held(Cycling rules, int t) {
    int least = rules.initialHours() > 0 ? rules.minUpHours() : rules.minDownHours();
    return Math.abs((long) rules.initialHours()) + t < least
        ? Integer.signum(rules.initialHours())
        : 0;
  }

  /** Finds the first hour that no schedule reaches, and whether it could be served by itself. */
  static BadInputException explain(
      List<RunningCost> costs, double[] demand, double reserve, double seconds) {
    int reached = 0;
    int hour = demand.length;
    while (hour - reached > 1) {
      int middle = (reached + hour) / 2;
      if (new CommitmentModel(costs, Arrays.copyOf(demand, middle), reserve)
          .isInfeasible(seconds)) {
        hour = middle;
      } else {
        reached = middle;
      }
    }
    List<RunningCost> free =
        costs.stream().map(c -> new RunningCost(c.unit().withCycling(Cycling.NONE), 1, 0)).toList();
    double mw = demand[hour - 1];
    String served = mw(mw) + (reserve > 0 ? " and the reserve" : "");
    return new BadInputException(
        new CommitmentModel(free, new double[] {mw}, reserve).isInfeasible(seconds)
            ? "In hour %s no set of units fits the demand of %s. Every set with enough capacity has minimum outputs that add up to more than the demand."
                .formatted(hour, served)
            : "The minimum up and down times cannot be kept. Hour %s could be served by itself, but no schedule of the hours before it leaves the right units free for its demand of %s."
                .formatted(hour, served));
  }

  /** A sentence for each kind of data that is not used, or had to be assumed. */
  static List<String> notes(List<ThermalUnit> units) {
    String unused = "Unit commitment leaves out the ";
    boolean anyEmits = units.stream().anyMatch(ThermalUnit::hasEmission);
    return Stream.of(
            about(units, u -> u.cost().hasValvePoints(), unused + "valve points of %s."),
            about(units, u -> !u.zones().isEmpty(), unused + "prohibited zones of %s."),
            about(units, u -> !u.ramp().equals(ThermalUnit.Ramp.NONE), unused + "ramps of %s."),
            about(units, u -> anyEmits && !u.hasEmission(), "No emission is counted for %s."),
            about(
                units,
                u -> u.cycling().initialHours() == 0 && !u.cycling().equals(Cycling.NONE),
                "No initial state is given for %s, so each is taken to be off, cold and free to start."))
        .flatMap(Optional::stream)
        .toList();
  }

  private static void refuse(List<ThermalUnit> units, Predicate<ThermalUnit> wrong, String text) {
    Optional<String> fault = about(units, wrong, text);
    if (fault.isPresent()) {
      throw new BadInputException(fault.get());
    }
  }

  private static Optional<String> about(
      List<ThermalUnit> units, Predicate<ThermalUnit> which, String text) {
    List<ThermalUnit> found = units.stream().filter(which).toList();
    return found.isEmpty() ? Optional.empty() : Optional.of(text.replace("%s", names(found)));
  }

  private static String names(List<ThermalUnit> units) {
    return (units.size() == 1 ? "unit " : "units ")
        + Words.few(units.stream().map(ThermalUnit::name).toList(), MOST_NAMED);
  }

  private static String mw(double value) {
    return Digits.significant(value, 8) + " MW";
  }
}
