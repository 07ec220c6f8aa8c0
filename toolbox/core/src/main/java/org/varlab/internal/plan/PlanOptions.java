package org.varlab.internal.plan;

import static org.varlab.problem.Objectives.ANNUAL_COST;
import static org.varlab.problem.Objectives.DEVIATION;
import static org.varlab.problem.Objectives.LOSS;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.varlab.flow.FeederState;
import org.varlab.flow.Scenario;
import org.varlab.grid.Bus;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;
import org.varlab.internal.model.Criteria;
import org.varlab.internal.model.Objective;
import org.varlab.internal.radial.Switching;
import org.varlab.problem.Catalogue;

/** All that a user has said of a feeder plan. Changed only inside {@link #with}, on a copy. */
public final class PlanOptions {
  private static final List<Scenario> WHOLE_YEAR = List.of(Scenario.base().withWeight(8760));
  private static final double KW_PER_MW = 1000;

  public Network given;
  public double lowestVm = FeederLimits.LOWEST_VM;
  public double highestVm = FeederLimits.HIGHEST_VM;
  public int generators;
  public double largestMw;

  /** The range of a generator's reactive output, for each MW. */
  public double leastMvarPerMw;

  public double mostMvarPerMw;
  public int banks;
  public Catalogue catalogue = Catalogue.standard();
  public boolean switched;
  public boolean reconfigured;

  /** The levels that were given. */
  public List<Scenario> givenLevels = List.of();

  public double energyPrice;
  public double peakPrice;
  public Criteria<FeederState> criteria =
      Criteria.of(
          List.of(
              Objective.builtIn(LOSS, "MW", Objective.Kind.LOSS, FeederState::lossMw),
              Objective.builtIn(
                  DEVIATION, "p.u.", Objective.Kind.DEVIATION, FeederState::deviation)));

  public PlanOptions(Network given) {
    this.given = given;
    largestMw = loadMw();
  }

  /** The feeder's whole load, at a factor of 1. */
  double loadMw() {
    return given.buses().stream()
        .filter(bus -> given.roleOf(bus.id()) != Bus.Type.ISOLATED)
        .mapToDouble(Bus::loadMw)
        .sum();
  }

  public PlanOptions with(Consumer<PlanOptions> change) {
    PlanOptions copy = new PlanOptions(given);
    copy.lowestVm = lowestVm;
    copy.highestVm = highestVm;
    copy.generators = generators;
    copy.largestMw = largestMw;
    copy.leastMvarPerMw = leastMvarPerMw;
    copy.mostMvarPerMw = mostMvarPerMw;
    copy.banks = banks;
    copy.catalogue = catalogue;
    copy.switched = switched;
    copy.reconfigured = reconfigured;
    copy.givenLevels = givenLevels;
    copy.energyPrice = energyPrice;
    copy.peakPrice = peakPrice;
    copy.criteria = criteria;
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

  /** The feeder before any plan. A bus that something holds gets a band that it keeps. */
  public Network network() {
    Network feeder = reconfigured ? Switching.madeRadial(given) : given;
    double[] held = new double[feeder.buses().size()];
    for (Generator unit : feeder.generators()) {
      if (unit.inService() && feeder.roleOf(unit.bus()) != Bus.Type.PQ) {
        held[feeder.indexOf(unit.bus())] = unit.vm();
      }
    }
    return feeder.withBuses(
        bus -> {
          double vm = held[feeder.indexOf(bus.id())];
          return vm == 0
              ? bus.withVoltageLimits(lowestVm, highestVm)
              : bus.withVoltageLimits(Math.min(lowestVm, vm), Math.max(highestVm, vm));
        });
  }

  /** What the variables' names and ranges do not tell, for a saved study. */
  public String definition() {
    return "Mvar per MW %s, %s, levels %s, energy price %s, peak price %s%s"
        .formatted(
            mostMvarPerMw,
            banks == 0 ? "no banks" : catalogue.banks(),
            levels().stream()
                .map(level -> level.loadFactor() + ":" + level.weight())
                .collect(Collectors.joining(" ")),
            energyPrice,
            peakPrice,
            FeederLimits.subjectTo(criteria));
  }

  private Objective<FeederState> annualCost() {
    double perMeanMw = energyPrice * KW_PER_MW * LoadedFeeder.hours(levels());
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
