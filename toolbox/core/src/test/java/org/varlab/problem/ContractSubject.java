package org.varlab.problem;

import static org.varlab.problem.Objectives.ANNUAL_COST;
import static org.varlab.problem.Objectives.COST;
import static org.varlab.problem.Objectives.DEVIATION;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.varlab.flow.Device;
import org.varlab.flow.Effect;
import org.varlab.flow.Periods;
import org.varlab.flow.Regulator;
import org.varlab.flow.Scenario;
import org.varlab.flow.Svc;
import org.varlab.flow.Tcsc;
import org.varlab.grid.Branch;
import org.varlab.grid.CostCurve;
import org.varlab.grid.LoadModel;
import org.varlab.grid.Network;
import org.varlab.grid.NetworkBuilder;

/**
 * A kind of problem that must keep the contract. A new part of the model joins {@link #ALL}.
 *
 * @param maker makes the problem on a random network
 * @param opinion how its objectives and limits follow from the general solver's flows
 */
record ContractSubject(
    String name, Function<SplittableRandom, NetworkProblem> maker, SecondOpinion opinion) {
  static final Catalogue BANKS = Catalogue.of(0.2, 900).withBank(0.5, 1700).withBank(0.9, 2600);

  private static final List<Scenario> LOADS =
      List.of(Scenario.load(0.4).withWeight(2), Scenario.load(1.1));
  private static final LoadModel ZIP = LoadModel.zip(0.4, 0.3, 0.3);
  static final Periods DAY =
      Periods.ofLoads(0.5, 1.1, 0.8).withProfile("sun", 0, 0.3, 1).withPrices(0.05, 0.12, 0.08);

  private static final SecondOpinion MESH = SecondOpinion.standard().withReactiveLimits();
  private static final SecondOpinion FEEDER = SecondOpinion.standard();
  private static final SecondOpinion CAPACITORS =
      FEEDER.with(COST, solved -> solved.bankCost(BANKS));
  private static final SecondOpinion REGULATORS =
      FEEDER
          .with(DEVIATION, SecondOpinion.Solved::rootSumSquareDeviation)
          .with(RegulatorPlacement.WEIGHTED, solved -> solved.weighted(0.5));

  static final List<ContractSubject> ALL =
      List.of(
          new ContractSubject(
              "optimal power flow over periods, with plants and adjusted controls",
              random ->
                  Dispatch.optimalPowerFlow(mesh(random))
                      .withNotices(notice -> {})
                      .over(DAY.withPlant(4, 20, "sun", 0.9).withPlant(6, 5, "sun"))
                      .adjusting("generation"),
              MESH.withActiveLimits()),
          new ContractSubject(
              "a plan over periods, with regulators",
              random ->
                  FeederPlan.of(feeder(random))
                      .over(DAY.withPlant(5, 0.4, "sun"))
                      .withGenerators(1, "sun")
                      .withLargestGenerator(3)
                      .withBanks(1, BANKS)
                      .withRegulators(2)
                      .withReconfiguration()
                      .withGeneratorPrice(900)
                      .withRegulatorPrice(30_000)
                      .withFinancing(10, 0.05),
              FEEDER.with(
                  Objectives.TOTAL_COST,
                  solved ->
                      solved.purchase()
                          + solved.bankCost(BANKS)
                          + 0.129504575
                              * (900_000 * solved.sum("P\\d+", mw -> mw)
                                  + solved.sum("R\\d+", tap -> 30_000)))),
          new ContractSubject(
              "regulators beside devices of a user's own",
              random ->
                  FeederPlan.of(feeder(random))
                      .withRegulators(1)
                      .withDevices(1, new Susceptance("Own", -0.5, 1))
                      .withScenarios(LOADS),
              FEEDER),
          new ContractSubject("reactive dispatch", random -> Dispatch.of(mesh(random)), MESH),
          new ContractSubject(
              "dispatch over loads and an outage",
              random ->
                  Dispatch.of(mesh(random))
                      .withScenarios(
                          Scenario.load(0.6).withWeight(3),
                          Scenario.load(1.1),
                          Scenario.branchOutage("2-3")),
              MESH),
          new ContractSubject(
              "optimal power flow",
              random -> Dispatch.optimalPowerFlow(mesh(random)),
              MESH.withActiveLimits()),
          new ContractSubject(
              "optimal power flow with ZIP loads",
              random ->
                  Dispatch.optimalPowerFlow(mesh(random).withLoadModel(ZIP)).withScenarios(LOADS),
              MESH.withActiveLimits()),
          new ContractSubject(
              "generators, banks and switches with ZIP loads",
              random ->
                  FeederPlan.of(feeder(random).withLoadModel(ZIP))
                      .withGenerators(1)
                      .withLargestGenerator(1.5)
                      .withBanks(1, BANKS)
                      .withReconfiguration()
                      .withScenarios(LOADS),
              FEEDER),
          new ContractSubject(
              "regulators with exponential loads",
              random ->
                  RegulatorPlacement.of(
                      feeder(random).withLoadModel(LoadModel.exponential(0.9, 3.4)), 2),
              REGULATORS.withoutBand()),
          new ContractSubject(
              "sited devices for stability",
              random ->
                  Dispatch.of(mesh(random).withLoadModel(LoadModel.zip(0.1, 0.1, 0.8)))
                      .withDevices(2, Svc.standard())
                      .withDevices(1, Tcsc.standard())
                      .minimize(Objectives.SUPPLY, Objectives.FVSI)
                      .maximize(Objectives.MARGIN, Objectives.VSI),
              MESH),
          new ContractSubject(
              "a switched feeder for stability",
              random ->
                  FeederPlan.of(feeder(random).withLoadModel(LoadModel.zip(0.1, 0.1, 0.8)))
                      .withGenerators(1, "sun")
                      .withLargestGenerator(1.5)
                      .withBanks(1, BANKS)
                      .withReconfiguration()
                      .over(Periods.ofLoads(0.5, 1.1).withProfile("sun", 1, 0.3))
                      .minimize(Objectives.SUPPLY, Objectives.FVSI)
                      .maximize(Objectives.MARGIN, Objectives.VSI),
              FEEDER),
          new ContractSubject(
              "generators",
              random ->
                  FeederPlan.of(feeder(random))
                      .withGenerators(2)
                      .withLargestGenerator(1.5)
                      .withFreePowerFactor(),
              FEEDER),
          new ContractSubject(
              "fixed banks at two levels",
              random ->
                  FeederPlan.of(feeder(random))
                      .withBanks(2, BANKS)
                      .withLevel(0.3, 5000)
                      .withLevel(1, 3760),
              FEEDER),
          new ContractSubject(
              "a priced plan of everything",
              random ->
                  FeederPlan.of(feeder(random))
                      .withGenerators(1)
                      .withLargestGenerator(1.5)
                      .withSwitchedBanks(2, BANKS)
                      .withReconfiguration()
                      .withSourceVoltage(1.02)
                      .withLevel(0.5, 6000)
                      .withLevel(1.1, 2760)
                      .withEnergyPrice(0.06)
                      .withPeakPrice(120),
              FEEDER.with(
                  ANNUAL_COST,
                  solved ->
                      60 * 8760 * solved.lossMw()
                          + 120_000 * solved.peakLossMw()
                          + solved.bankCost(BANKS))),
          new ContractSubject(
              "capacitors",
              random -> CapacitorPlacement.of(feeder(random)).withCatalogue(BANKS),
              CAPACITORS),
          new ContractSubject(
              "regulators",
              random -> RegulatorPlacement.of(feeder(random), 2),
              REGULATORS.withoutBand()),
          new ContractSubject(
              "stepped regulators with a band, over loads",
              random ->
                  RegulatorPlacement.of(feeder(random), 2)
                      .withRegulator(Regulator.mendoza().withTapStep(0.00625))
                      .withVoltageLimits(0.95, 1.05)
                      .withScenarios(LOADS),
              REGULATORS),
          new ContractSubject(
              "capacitors over loads",
              random ->
                  CapacitorPlacement.of(feeder(random))
                      .withCatalogue(BANKS)
                      .withExistingBank(3, 0.15)
                      .withScenarios(LOADS),
              CAPACITORS),
          new ContractSubject(
              "devices of a user's own",
              random ->
                  FeederPlan.of(feeder(random))
                      .withBanks(1, BANKS)
                      .withReconfiguration()
                      .withDevices(2, new Susceptance("Own", -0.5, 1))
                      .withScenarios(
                          LOADS.get(0),
                          Scenario.of("a new factory", network -> network.withLoad(8, 1, 0.5))),
              FEEDER));

  record Susceptance(String name, double smallest, double largest) implements Device {
    @Override
    public List<Effect> effects(Network network, int bus) {
      return List.of(new Effect(Effect.Kind.SHUNT, bus, network.bus(bus).shuntMvar(), 1));
    }
  }

  NetworkProblem make(int seed) {
    return maker.apply(new SplittableRandom(seed));
  }

  @Override
  public String toString() {
    return name;
  }

  /** A ring of six buses with a chord. Units are at 1 to 3, a shunt at 5, and a tap on 4-5. */
  private static Network mesh(SplittableRandom random) {
    NetworkBuilder mesh = Network.builder("mesh").slack(1, 1.03).shunt(5, random.nextDouble(5, 15));
    for (int bus = 2; bus <= 6; bus++) {
      mesh = mesh.load(bus, random.nextDouble(15, 45), random.nextDouble(5, 20));
    }
    mesh = mesh.generator(2, 40, 1.02).generator(3, 30, 1.01);
    for (int[] ends : new int[][] {{1, 2}, {2, 3}, {3, 4}, {4, 5}, {5, 6}, {6, 1}, {2, 5}}) {
      mesh =
          mesh.branch(
              Branch.line(
                      ends[0], ends[1], random.nextDouble(0.02, 0.06), random.nextDouble(0.1, 0.25))
                  .withCharging(random.nextDouble(0.04))
                  .withRatio(ends[0] == 4 ? 0.97 : 1)
                  .withRatingMva(ends[1] == 1 ? random.nextDouble(30, 60) : 0));
    }
    return mesh.build()
        .withGenerators(
            unit ->
                unit.withReactiveLimits(-30, 45)
                    .withActiveLimits(5, 80)
                    .withCost(
                        CostCurve.polynomial(
                            random.nextDouble(0.01, 0.05), random.nextDouble(2, 4), 1)));
  }

  /** A tree of nine buses, whose first line is rated near its load, with two open ties. */
  private static Network feeder(SplittableRandom random) {
    NetworkBuilder feeder = Network.builder("feeder").baseMva(10).slack(1, 1);
    for (int bus = 2; bus <= 9; bus++) {
      int upstream = random.nextInt(Math.max(Math.min(2, bus - 1), bus - 2), bus);
      feeder =
          feeder
              .load(bus, random.nextDouble(0.2, 0.6), random.nextDouble(0.1, 0.4))
              .branch(
                  Branch.line(
                          upstream,
                          bus,
                          random.nextDouble(0.04, 0.1),
                          random.nextDouble(0.03, 0.08))
                      .withRatingMva(bus == 2 ? random.nextDouble(2.5, 4) : 0));
    }
    return feeder
        .shunt(6, 0.1)
        .branch(Branch.line(2, 7, 0.1, 0.1).withInService(false))
        .branch(Branch.line(4, 9, 0.1, 0.1).withInService(false))
        .build();
  }
}
