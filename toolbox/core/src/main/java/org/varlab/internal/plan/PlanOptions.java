package org.varlab.internal.plan;

import static org.varlab.internal.model.Objective.ANNUAL_COST;
import static org.varlab.internal.model.Objective.DEVIATION;
import static org.varlab.internal.model.Objective.LOSS;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.varlab.flow.Device;
import org.varlab.flow.FeederState;
import org.varlab.flow.Scenario;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;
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
  private static final double KW_PER_MW = 1000;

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

  public int banks;
  public BankOffer catalogue;
  public boolean switched;
  public boolean reconfigured;

  /** In the order of their names, so that the order of the calls does not matter. */
  public List<Own> own = List.of();

  /** The levels that were given. */
  public List<Scenario> givenLevels = List.of();

  public double energyPrice;
  public double peakPrice;
  public Notices notices = Notices.STANDARD_ERROR;
  public Criteria<FeederLanes> criteria =
      Criteria.of(
          List.of(
              Objective.builtIn(LOSS, "MW", Objective.Kind.LOSS, FeederState::lossMw),
              Objective.builtIn(
                  DEVIATION, "p.u.", Objective.Kind.DEVIATION, FeederState::deviation)));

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
    return copy;
  }

  public boolean isPriced() {
    return energyPrice > 0 || peakPrice > 0;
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
            levels().stream()
                .map(level -> level.loadFactor() + ":" + level.weight())
                .collect(Collectors.joining(" ")),
            energyPrice,
            peakPrice,
            criteria.definition());
  }

  private Objective<FeederLanes> annualCost() {
    double perMeanMw = energyPrice * KW_PER_MW * Scenarios.totalWeight(levels());
    double perPeakMw = peakPrice * KW_PER_MW;
    return Objective.builtIn(
        ANNUAL_COST,
        banks > 0 ? catalogue.currency() : "",
        Objective.Kind.OWN,
        state -> perMeanMw * state.lossMw() + perPeakMw * peakLossMw(state) + state.bankCost());
  }

  private static double peakLossMw(FeederState state) {
    double peak = 0;
    for (int level = 1; level <= state.levels(); level++) {
      peak = Math.max(peak, state.lossMw(level));
    }
    return peak;
  }
}
