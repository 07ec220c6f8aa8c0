package org.varlab.problem;

import static org.varlab.problem.Objectives.DEVIATION;
import static org.varlab.problem.Objectives.LOSS;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.varlab.flow.Periods;
import org.varlab.flow.Regulator;
import org.varlab.flow.Risk;
import org.varlab.flow.Scenario;
import org.varlab.flow.Svc;
import org.varlab.flow.Tcsc;
import org.varlab.grid.LoadModel;

/**
 * One change to a problem's settings. A new {@code with…} call joins {@link #ALL}.
 *
 * @param topic what it sets; changes with different topics must give one problem in either order.
 *     Constraints share a topic, since a saved study lists them in the order given
 * @param suits the problems that it is tried on
 */
record ContractChange(
    String name,
    String topic,
    Predicate<NetworkProblem> suits,
    UnaryOperator<NetworkProblem> call) {
  private static final Catalogue OTHER_BANKS =
      Catalogue.of(0.25, 800).withBank(0.4, 1500).withBank(1, 3000);

  static final List<ContractChange> ALL =
      List.of(
          any("a band", "band", problem -> problem.withVoltageLimits(0.99, 1.005)),
          any(
                  "two loads",
                  "scenarios",
                  problem ->
                      problem.withScenarios(Scenario.load(0.7), Scenario.load(1.05).withWeight(2)))
              .where(problem -> !follows(problem)),
          any(
              "periods with a plant",
              "scenarios",
              problem ->
                  problem.over(
                      Periods.ofLoads(0.6, 1)
                          .withProfile("sun", 0.9, 0.1)
                          .withPrices(0.1, 0.2)
                          .withPlant(4, 0.6, "sun"))),
          of(Dispatch.class, "the worst period", "risk", problem -> problem.withRisk(Risk.WORST)),
          of(
              Dispatch.class,
              "a reliability",
              "reliability",
              problem -> problem.withReliability(0.3)),
          of(
              Dispatch.class,
              "adjusted voltages",
              "adjusted",
              problem -> problem.adjusting("voltages")),
          of(FeederPlan.class, "a CVaR", "risk", plan -> plan.withRisk(Risk.cvar(0.5))),
          of(FeederPlan.class, "a reliability", "reliability", plan -> plan.withReliability(0.3)),
          of(FeederPlan.class, "regulators", "regulators", plan -> plan.withRegulators(3)),
          of(
              FeederPlan.class,
              "a generator's price",
              "generator price",
              plan -> plan.withGeneratorPrice(1200)),
          of(
              FeederPlan.class,
              "a regulator's price",
              "regulator price",
              plan -> plan.withRegulatorPrice(5000)),
          of(FeederPlan.class, "financing", "financing", plan -> plan.withFinancing(15, 0)),
          any(
              "one bus's load",
              "load",
              problem -> problem.withNetwork(network -> network.withLoad(4, 0.7, 0.6))),
          any(
              "a rating",
              "rating",
              problem ->
                  problem.withNetwork(
                      network ->
                          network.withBranches(
                              line -> line.to() == 2 ? line.withRatingMva(0.5) : line))),
          any(
              "a resistance",
              "resistance",
              problem ->
                  problem.withNetwork(
                      network ->
                          network.withBranches(
                              line ->
                                  line.to() == 3 ? line.withImpedance(0.11, line.xPu()) : line))),
          any(
              "a shunt",
              "shunt",
              problem -> problem.withNetwork(network -> network.withShuntAdded(5, 0.3))),
          any(
              "one bus's band",
              "band",
              problem -> problem.withNetwork(network -> network.withVoltageLimits(4, 1.07, 1.08))),
          any(
              "the source's reactive limits",
              "source limits",
              problem ->
                  problem.withNetwork(
                      network ->
                          network.withGenerators(
                              unit ->
                                  unit.bus() == 1 ? unit.withReactiveLimits(-0.1, 0.1) : unit))),
          any(
              "a load model",
              "load model",
              problem ->
                  problem.withNetwork(
                      network -> network.withLoadModel(LoadModel.zip(0.2, 0.7, 0.1)))),
          any("maximising", "objectives", problem -> problem.maximize(LOSS)),
          of(Dispatch.class, "the deviation", "objectives", problem -> problem.minimize(DEVIATION)),
          of(
              Dispatch.class,
              "an objective",
              "objectives",
              problem ->
                  problem.withObjective("sag", "p.u.", flow -> 1 - flow.vm(4)).minimize("sag")),
          of(
              Dispatch.class,
              "a constraint",
              "constraint",
              problem -> problem.withConstraint("high", flow -> 1.2 - flow.vm(4))),
          of(
              Dispatch.class,
              "an equality",
              "constraint",
              problem -> problem.withEquality("level", flow -> flow.vm(4) - 1)),
          of(
              Dispatch.class,
              "a new control",
              "controls",
              problem -> problem.withControl("Q6", 0, 8)),
          of(
              Dispatch.class,
              "a fixed control",
              "voltages",
              problem -> problem.withoutControls("V2")),
          of(
              Dispatch.class,
              "generator voltages",
              "voltages",
              problem -> problem.withGeneratorVoltageLimits(0.98, 1.04)),
          of(
              Dispatch.class,
              "reactive limits",
              "reactive",
              problem -> problem.withReactiveLimits(3, -1, 1)),
          of(Dispatch.class, "a unit's output", "output", problem -> problem.withGeneration(2, 55)),
          of(
              Dispatch.class,
              "the slack's output",
              "slack",
              problem -> problem.withGeneration(1, 55)),
          of(Dispatch.class, "an SVC", "devices", problem -> problem.withDevice(new Svc(-3, 8), 6))
              .where(problem -> !problem.definition().contains("SVC")),
          of(
              Dispatch.class,
              "sited TCSCs",
              "devices",
              problem -> problem.withDevices(3, Tcsc.standard())),
          of(Dispatch.class, "the VSI", "objectives", problem -> problem.maximize(Objectives.VSI)),
          of(Dispatch.class, "steps", "controls", problem -> problem.withSteps(0.0125, 1)),
          of(
                  Dispatch.class,
                  "a unit's capacity",
                  "capacity",
                  problem ->
                      problem.withNetwork(
                          network ->
                              network.withGenerators(
                                  unit -> unit.bus() == 3 ? unit.withActiveLimits(5, 35) : unit)))
              .where(ContractChange::isOptimalPowerFlow),
          of(
                  Dispatch.class,
                  "a valve point",
                  "valve",
                  problem -> problem.withValvePoint("P2", 18, 0.04))
              .where(ContractChange::isOptimalPowerFlow),
          of(FeederPlan.class, "more generators", "generators", plan -> plan.withGenerators(3)),
          of(FeederPlan.class, "smaller generators", "size", plan -> plan.withLargestGenerator(0.8))
              .where(ContractChange::hasGenerators),
          of(FeederPlan.class, "a power factor", "power factor", plan -> plan.withPowerFactor(0.9))
              .where(ContractChange::hasGenerators),
          of(
              FeederPlan.class,
              "a new device",
              "devices",
              plan -> plan.withDevices(1, new ContractSubject.Susceptance("Reactor", -0.4, 0))),
          of(FeederPlan.class, "other banks", "banks", plan -> plan.withBanks(2, OTHER_BANKS)),
          of(FeederPlan.class, "reconfiguration", "switches", FeederPlan::withReconfiguration)
              .where(plan -> !plan.name().contains("reconfiguration")),
          of(FeederPlan.class, "another level", "scenarios", plan -> plan.withLevel(0.8, 1000))
              .where(plan -> !follows(plan)),
          of(FeederPlan.class, "an energy price", "energy", plan -> plan.withEnergyPrice(0.09)),
          of(FeederPlan.class, "a peak price", "peak", plan -> plan.withPeakPrice(150)),
          of(FeederPlan.class, "a source voltage", "source", plan -> plan.withSourceVoltage(1.04)),
          of(
              FeederPlan.class,
              "an objective",
              "objectives",
              plan ->
                  plan.withObjective("sag", "p.u.", feeder -> 1 - feeder.vm(4)).minimize("sag")),
          of(
              FeederPlan.class,
              "a constraint",
              "constraint",
              plan -> plan.withConstraint("high", feeder -> 1.2 - feeder.vm(4))),
          of(
              FeederPlan.class,
              "an equality",
              "constraint",
              plan -> plan.withEquality("level", feeder -> feeder.vm(4) - 1)),
          of(
              CapacitorPlacement.class,
              "other banks",
              "banks",
              problem -> problem.withCatalogue(OTHER_BANKS)),
          of(
              CapacitorPlacement.class,
              "a barred bus",
              "sites",
              problem -> problem.withBarredBuses(5)),
          of(
              CapacitorPlacement.class,
              "an existing bank",
              "existing",
              problem -> problem.withExistingBank(7, 0.35)),
          of(
              CapacitorPlacement.class,
              "a source voltage",
              "source",
              problem -> problem.withSourceVoltage(1.04)),
          of(
              CapacitorPlacement.class,
              "an objective",
              "objectives",
              problem ->
                  problem.withObjective("sag", "p.u.", feeder -> 1 - feeder.vm(4)).minimize("sag")),
          of(
              CapacitorPlacement.class,
              "a constraint",
              "constraint",
              problem -> problem.withConstraint("high", feeder -> 1.2 - feeder.vm(4))),
          of(
              CapacitorPlacement.class,
              "an equality",
              "constraint",
              problem -> problem.withEquality("level", feeder -> feeder.vm(4) - 1)),
          of(RegulatorPlacement.class, "another count", "count", problem -> problem.withCount(3)),
          of(
              RegulatorPlacement.class,
              "other weights",
              "weights",
              problem -> problem.withWeights(0.8, 0.2)),
          of(
              RegulatorPlacement.class,
              "another target",
              "regulator",
              problem -> problem.withRegulator(Regulator.mendoza().withTargetVm(1.02))),
          of(
              RegulatorPlacement.class,
              "an objective",
              "objectives",
              problem ->
                  problem.withObjective("sag", "p.u.", flow -> 1 - flow.vm(4)).minimize("sag")),
          of(
              RegulatorPlacement.class,
              "a constraint",
              "constraint",
              problem -> problem.withConstraint("high", flow -> 1.2 - flow.vm(4))),
          of(
              RegulatorPlacement.class,
              "an equality",
              "constraint",
              problem -> problem.withEquality("level", flow -> flow.vm(4) - 1)));

  static List<ContractChange> of(NetworkProblem problem) {
    return ALL.stream().filter(change -> change.suits.test(problem)).toList();
  }

  private static <P extends NetworkProblem> ContractChange of(
      Class<P> kind, String name, String topic, Function<P, NetworkProblem> call) {
    return new ContractChange(
        name, topic, kind::isInstance, problem -> call.apply(kind.cast(problem)));
  }

  NetworkProblem on(NetworkProblem problem) {
    return call.apply(problem);
  }

  @Override
  public String toString() {
    return name;
  }

  private static ContractChange any(String name, String topic, UnaryOperator<NetworkProblem> call) {
    return new ContractChange(name, topic, problem -> true, call);
  }

  private ContractChange where(Predicate<NetworkProblem> also) {
    return new ContractChange(name, topic, suits.and(also), call);
  }

  private static boolean isOptimalPowerFlow(NetworkProblem problem) {
    return problem.objectives().contains(Objectives.COST);
  }

  /** Such a plan refuses scenarios that lack its profile. */
  private static boolean follows(NetworkProblem problem) {
    return problem.name().contains("sun generator");
  }

  private static boolean hasGenerators(NetworkProblem problem) {
    return problem.name().contains("generator");
  }
}
