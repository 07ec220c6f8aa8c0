package org.varlab.internal.plan;

import static org.varlab.internal.model.Objective.ANNUAL_COST;
import static org.varlab.internal.model.Objective.DEVIATION;
import static org.varlab.internal.model.Objective.LOSS;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.varlab.flow.Device;
import org.varlab.flow.FeederState;
import org.varlab.flow.Periods;
import org.varlab.flow.Regulator;
import org.varlab.flow.Scenario;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.markup.Words;
import org.varlab.internal.model.Criteria;
import org.varlab.internal.model.Notices;
import org.varlab.internal.model.Objective;
import org.varlab.internal.model.Scenarios;
import org.varlab.internal.radial.Switching;

/** All that a user has said of a feeder plan. Changed only inside {@link #with}, on a copy. */
public final class PlanOptions implements Cloneable {
  /** Up to this many devices of a user's own kind. */
  public record Own(Device device, int count) {}

  private static final List<Scenario> WHOLE_YEAR = List.of(Scenario.base().withWeight(8760));
  static final double KW_PER_MW = 1000;

  /** Load levels that last for fewer hours than this are hardly meant as a year. */
  private static final double FEWEST_HOURS = 0.9 * Periods.HOURS_IN_A_YEAR;

  public Network given;
  public double lowestVm = FeederLimits.LOWEST_VM;
  public double highestVm = FeederLimits.HIGHEST_VM;
  public int generators;

  /** 0 for the default, which follows the load. */
  public double givenLargestMw;

  /** The range of a generator's reactive output, for each MW. */
  public double leastMvarPerMw;

  public double mostMvarPerMw;

  /** As it was given; 0 if it is free. */
  public double powerFactor = 1;

  /** What the generators follow; empty if they always give their size. */
  public String profile = "";

  public int regulators;
  public Regulator regulator = Regulator.mendoza();
  public Investment investment = Investment.NONE;

  /** Whether the user named the total cost, which is then reported whatever else is priced. */
  public boolean asksTotalCost;

  public int banks;
  public BankOffer catalogue;
  public boolean switched;
  public boolean reconfigured;

  /** In the order of their names, so that the order of the calls does not matter. */
  public List<Own> own = List.of();

  /** The levels that were given. */
  public List<Scenario> givenLevels = List.of();

  /** Whether the user has an objective or a constraint of that name, as release 1.1 allowed. */
  public boolean ownsTotalCost;

  public double energyPrice;
  public double peakPrice;
  public Notices notices = Notices.STANDARD_ERROR;
  public Criteria<FeederLanes> criteria =
      FeederLanes.offeringStability(
          Criteria.of(
              List.of(
                  Objective.builtIn(LOSS, "MW", Objective.Kind.LOSS, FeederLanes::riskedLossMw),
                  Objective.builtIn(
                      DEVIATION, "p.u.", Objective.Kind.DEVIATION, FeederLanes::riskedDeviation))));

  public PlanOptions(Network given, BankOffer catalogue) {
    this.given = given;
    this.catalogue = catalogue;
  }

  public double largestMw() {
    return givenLargestMw > 0 ? givenLargestMw : loadMw();
  }

  /** The feeder's whole load, at a factor of 1. */
  double loadMw() {
    return given.buses().stream()
        .filter(bus -> given.roleOf(bus.id()) != Bus.Type.ISOLATED)
        .mapToDouble(Bus::loadMw)
        .sum();
  }

  public PlanOptions with(Consumer<PlanOptions> change) {
    PlanOptions copy;
    try {
      copy = (PlanOptions) clone();
    } catch (CloneNotSupportedException e) {
      throw new IllegalStateException(e);
    }
    change.accept(copy);
    if (!copy.isPriced() && isPriced()) {
      copy.criteria = copy.criteria.without(ANNUAL_COST);
    }
    if (copy.isPriced()) {
      copy.criteria = copy.criteria.replacing(copy.annualCost());
    }
    if (copy.hasTotalCost()) {
      // Put last, so that the order of the calls does not decide the order of the objectives.
      copy.criteria = copy.criteria.last(copy.totalCost());
    } else if (hasTotalCost()) {
      copy.criteria = copy.criteria.without(Objective.TOTAL_COST);
    }
    return copy;
  }

  public boolean isPriced() {
    return energyPrice > 0 || peakPrice > 0;
  }

  /**
   * Whether the total cost is reported. A problem of release 1.1, which has none of its parts, does
   * not gain it.
   */
  public boolean hasTotalCost() {
    boolean wanted =
        asksTotalCost || Scenarios.arePeriods(levels()) || !investment.equals(Investment.NONE);
    return wanted
        && !ownsTotalCost
        && (energyPrice > 0 || levels().stream().allMatch(level -> level.price().isPresent()));
  }

  /** Whether an objective that is minimised, or the annual cost, needs the banks' prices. */
  boolean pricesBanks() {
    return isPriced() || (hasTotalCost() && criteria.optimises(Objective.TOTAL_COST));
  }

  /** Says which inputs have no effect, or not the expected one. */
  public void noteDoubts(String name) {
    double hours = Scenarios.totalWeight(levels());
    // A table of periods has said so itself.
    if (energyPrice > 0 && hours < FEWEST_HOURS && !Scenarios.arePeriods(levels())) {
      notices.say(
          "%s: the load levels last for %s hours in all, so the annual cost counts the energy of only that part of a year."
              .formatted(name, Digits.of(hours)));
    }
    Scenarios.noteUnused(levels(), List.of(profile, hasTotalCost() ? "price" : ""), name, notices);
    criteria.caution().noteIfIdle(levels(), name, notices);
    if (generators > 0 && profile.isEmpty() && !levels().get(0).profiles().isEmpty()) {
      notices.say(
          name
              + ": the new generators give their full size in every period. To make them follow a profile, use withGenerators(count, profile).");
    }
    List<String> unpriced = new ArrayList<>();
    List<String> idle = new ArrayList<>();
    if ((generators > 0) != (investment.perKw() > 0)) {
      (generators > 0 ? unpriced : idle).add("generators");
    }
    if ((regulators > 0) != (investment.perRegulator() > 0)) {
      (regulators > 0 ? unpriced : idle).add("regulators");
    }
    if (hasTotalCost() && criteria.optimises(Objective.TOTAL_COST)) {
      notices.say(
          name + ": the total cost counts ",
          unpriced,
          " as free, since no price was given for them.");
    }
    if (!hasTotalCost() && !investment.equals(Investment.NONE)) {
      notices.say(
          name
              + ": the prices of devices, the years and the discount rate count only in the total cost, which needs a price of energy.");
    } else if (investment.perKw() + investment.perRegulator() == 0
        && !investment.equals(Investment.NONE)) {
      notices.say(
          name
              + ": the years and the discount rate have no effect, since no generator or regulator has a price.");
    } else if (generators + regulators + banks > 0 || reconfigured) {
      notices.say(name + ": the search places no ", idle, ", so their price has no effect on it.");
    }
  }

  public List<Scenario> levels() {
    return givenLevels.isEmpty() ? WHOLE_YEAR : givenLevels;
  }

  /** The feeder before any plan. */
  public Network network() {
    return FeederLimits.withBand(
        reconfigured ? Switching.madeRadial(given) : given, lowestVm, highestVm);
  }

  /** What the variables' names and ranges do not tell, for a saved study. */
  public String definition() {
    return "Mvar per MW %s, %s, levels %s, energy price %s, peak price %s%s"
        .formatted(
            mostMvarPerMw,
            banks == 0 ? "no banks" : catalogue.definition(),
            Scenarios.arePeriods(levels())
                ? Words.count(levels().size(), "period")
                : levels().stream()
                    .map(level -> level.loadFactor() + ":" + level.weight())
                    .collect(Collectors.joining(" ")),
            energyPrice,
            peakPrice,
            criteria.definition()
                + (profile.isEmpty() ? "" : ", following " + profile)
                + (regulators == 0 ? "" : ", " + regulator)
                + (investment.equals(Investment.NONE) ? "" : ", " + investment));
  }

  private Objective<FeederLanes> totalCost() {
    double perMeanMw = KW_PER_MW * Scenarios.totalWeight(levels());
    double price = energyPrice;
    Investment devices = investment;
    return Objective.builtIn(
        Objective.TOTAL_COST,
        banks > 0 ? catalogue.currency() : "",
        Objective.Kind.OWN,
        state ->
            perMeanMw * state.riskedPurchase(price)
                + state.bankCost()
                + devices.yearly(state.devices()));
  }

  private Objective<FeederLanes> annualCost() {
    double perMeanMw = energyPrice * KW_PER_MW * Scenarios.totalWeight(levels());
    double perPeakMw = peakPrice * KW_PER_MW;
    return Objective.builtIn(
        ANNUAL_COST,
        banks > 0 ? catalogue.currency() : "",
        Objective.Kind.OWN,
        state ->
            perMeanMw * state.riskedLossMw() + perPeakMw * peakLossMw(state) + state.bankCost());
  }

  private static double peakLossMw(FeederState state) {
    double peak = 0;
    for (int level = 1; level <= state.levels(); level++) {
      peak = Math.max(peak, state.lossMw(level));
    }
    return peak;
  }
}
