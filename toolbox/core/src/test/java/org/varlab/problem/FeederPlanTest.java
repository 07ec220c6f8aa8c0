package org.varlab.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.varlab.problem.Objectives.ANNUAL_COST;
import static org.varlab.problem.Objectives.DEVIATION;
import static org.varlab.problem.Objectives.LOSS;
import static org.varlab.problem.TiedFeeders.BANKS;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.varlab.BadInputException;
import org.varlab.flow.BranchFlow;
import org.varlab.flow.FlowResult;
import org.varlab.flow.OddFeeders;
import org.varlab.flow.PowerFlow;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;
import org.varlab.internal.plan.PlanSearch;
import org.varlab.internal.radial.Switching;
import org.varlab.internal.structure.Enumeration;
import org.varlab.io.Cases;
import org.varlab.search.Candidate;
import org.varlab.search.Solution;
import org.varlab.search.Violation;

class FeederPlanTest {
  private static final Network TIED = Cases.load("feeder69-ties");

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void randomPointsAreRadialAndAgreeWithTheGeneralSolver(int seed) {
    FeederPlan plan =
        everything(TiedFeeders.untidy(10 + 6 * seed, 2 * seed, seed))
            .withObjective("supply", feeder -> feeder.supplyMw(2))
            .withObjective("line 3", feeder -> feeder.lineMva(3, 2));
    int solved = 0;
    for (double[] point : randomPoints(plan, 40, seed)) {
      Solution solution = plan.solution(point);
      Network applied = plan.apply(solution);
      long sources = applied.buses().stream().filter(b -> b.type() == Bus.Type.SLACK).count();
      assertThat(applied.buses()).noneMatch(bus -> applied.roleOf(bus.id()) == Bus.Type.ISOLATED);
      assertThat(applied.branches().stream().filter(applied::isLive))
          .hasSize(applied.buses().size() - (int) sources);
      FlowResult light = PowerFlow.of(plan.apply(solution, 1)).solve();
      FlowResult heavy = PowerFlow.of(applied).solve();
      if (light.converged() && heavy.converged() && solution.candidate().violation() < 1) {
        solved++;
        assertAgrees(solution, light, heavy);
      }
    }
    assertThat(solved).isGreaterThan(20);
  }

  private static void assertAgrees(Solution solution, FlowResult light, FlowResult heavy) {
    assertThat(solution.objective(LOSS))
        .isCloseTo(0.75 * light.lossMw() + 0.25 * heavy.lossMw(), within(1e-6));
    assertThat(solution.objective(DEVIATION))
        .isCloseTo(0.75 * light.deviation() + 0.25 * heavy.deviation(), within(1e-5));
    Network network = heavy.network();
    double supply =
        heavy.generators().stream()
            .filter(unit -> network.roleOf(unit.generator().bus()) == Bus.Type.SLACK)
            .mapToDouble(unit -> unit.pMw())
            .sum();
    assertThat(solution.objective("supply")).isCloseTo(supply, within(1e-5));
    List<BranchFlow> lines = heavy.branches();
    assertThat(solution.objective("line 3")).isCloseTo(lines.get(2).mva(), within(1e-5));
    long overloaded = 0;
    for (int k = 0; k < lines.size(); k++) {
      double rating = network.branches().get(k).ratingMva();
      overloaded += rating > 0 && lines.get(k).mva() > rating + 1e-6 * network.baseMva() ? 1 : 0;
    }
    assertThat(solution.violations().stream().filter(v -> v.limit().matches("S.*@2")))
        .hasSize((int) overloaded);
    assertThat(solution.isFeasible()).isEqualTo(solution.violations().isEmpty());
  }

  @Test
  void aPlanHasTheSameDigitsAloneAndInTheLanes() {
    FeederPlan plan = everything(TiedFeeders.untidy(30, 4, 1)).minimize(LOSS, DEVIATION);
    List<double[]> points = randomPoints(plan, 60, 1);
    int devices = 2 * 3 + 2 * 4;
    for (int i = 0; i < points.size(); i++) {
      double[] leader = points.get(i - i % 11);
      System.arraycopy(leader, devices, points.get(i), devices, leader.length - devices);
    }
    List<Candidate> together = plan.evaluator().evaluate(points);
    assertThat(together).anyMatch(candidate -> !candidate.isFailed());
    assertThat(points.stream().map(point -> plan.solution(point).candidate()))
        .containsExactlyElementsOf(together);
  }

  /** The expected sets come from trying every choice of lines. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4, 5})
  void theEnumerationReachesEveryRadialConfigurationOnce(int seed) {
    Network feeder = TiedFeeders.untidy(9, 3, seed);
    int lines = feeder.branches().size();
    Set<List<Integer>> radial = new HashSet<>();
    for (int mask = 0; mask < 1 << lines; mask++) {
      List<Integer> open = new ArrayList<>();
      for (int line = 1; line <= lines; line++) {
        if ((mask >> (line - 1) & 1) == 1) {
          open.add(line);
        }
      }
      if (open.size() == Switching.openLines(feeder).size()
          && Switching.fault(feeder, open).isEmpty()) {
        radial.add(open);
      }
    }
    FeederPlan plan = FeederPlan.of(feeder).withReconfiguration();
    List<List<Integer>> counted = new ArrayList<>();
    plan.structure(Enumeration.class)
        .orElseThrow()
        .points()
        .forEachRemaining(p -> counted.add(plan.openLines(plan.solution(p))));
    assertThat(counted).containsExactlyInAnyOrderElementsOf(radial);
    assertThat(plan.configurations()).isEqualTo(radial.size());
  }

  @Test
  void theEnumerationBuysEachSetOfBanksOnce() {
    // On three sites with two sizes and two levels, a switched bank has 3 * 3 - 1 schedules.
    FeederPlan feeder = FeederPlan.of(OddFeeders.chain(3, 0.1, 0.1, 1, 1, 1));
    Catalogue two = Catalogue.of(0.2, 2).withBank(0.1, 1);
    Map.of(
            feeder.withBanks(2, two), 1 + 3 * 2 + 3 * 4,
            feeder.withSwitchedBanks(2, two).withLevel(1, 1).withLevel(2, 1), 1 + 3 * 8 + 3 * 64)
        .forEach(
            (plan, count) -> {
              List<Map<String, Double>> plans = new ArrayList<>();
              plan.structure(Enumeration.class)
                  .orElseThrow()
                  .points()
                  .forEachRemaining(p -> plans.add(plan.solution(p).controls()));
              assertThat(plans).hasSize(count).doesNotHaveDuplicates();
              assertThat(plan.structure(Enumeration.class).orElseThrow().size())
                  .isEqualTo(count.intValue());
            });
  }

  @Test
  void theAnnualCostIsEnergyPeakAndBanks() {
    // Through r = 0.1 alone, with the bank meeting all Q, V = (1 + sqrt(1 - 0.4 P)) / 2 and the
    // loss
    // is (1 - V)² / r: at P = 0.475 and 0.9 p.u., V is 0.95 and 0.9, and 2.5 and 10 MW are lost.
    FeederPlan plan =
        FeederPlan.of(OddFeeders.chain(1, 0.1, 0, 100, 10, 1))
            .withSwitchedBanks(1, Catalogue.of(4.75, 10).withBank(9, 700))
            .withLevel(0.475, 3000)
            .withLevel(0.9, 1000)
            .withEnergyPrice(0.05)
            .withPeakPrice(20)
            .withVoltageLimits(0.92, 1.1);
    Solution solution = plan.solution(Map.of("Q2", 9.0, "Q2@1", 4.75));
    assertThat(solution.objective(LOSS)).isCloseTo(4.375, within(1e-6));
    assertThat(solution.objective(DEVIATION)).isCloseTo(0.0625, within(1e-8));
    assertThat(solution.objective(ANNUAL_COST))
        .isCloseTo(0.05 * (3000 * 2500 + 1000 * 10_000) + 20 * 10_000 + 700, within(0.5));
    assertThat(solution.violations()).extracting(Violation::limit).containsExactly("V2@2");
  }

  @Test
  void devicesOnOneSiteMoveApartAndAreNamed() {
    FeederPlan plan =
        FeederPlan.of(TIED).withGenerators(2).withPowerFactor(0.8).withBanks(1, BANKS);
    assertThat(plan.solution(68, 1, 68, 0.5, 11, 2).controls())
        .containsOnlyKeys("P69", "Qg69", "P2", "Qg2", "Q12")
        .containsEntry("Q12", 0.3)
        .hasEntrySatisfying("Qg69", mvar -> assertThat(mvar).isCloseTo(0.75, within(1e-12)));
    Solution base = plan.withReconfiguration().solution(plan.withReconfiguration().basePoint());
    assertThat(base.controls()).containsOnlyKeys("Open69", "Open70", "Open71", "Open72", "Open73");
    assertThat(base.objective(LOSS)).isCloseTo(0.225004, within(1e-6));
  }

  @Test
  void aFeederWithItsTiesClosedCanBeReconfigured() {
    FeederPlan meshed = FeederPlan.of(TIED.withBranches(line -> line.withInService(true)));
    assertThat(Switching.openLines(meshed.withReconfiguration().network()))
        .containsExactly(69, 70, 71, 72, 73);
    refused(() -> meshed.withGenerators(1).variables(), "not radial");
  }

  @Test
  void aSizeIsFoundWhateverItsLastDigit() {
    Catalogue catalogue = Catalogue.of(0.15 * 3, 114);
    assertThat(0.15 * 3).isNotEqualTo(0.45);
    Solution placed = CapacitorPlacement.of(TIED).withCatalogue(catalogue).plan(Map.of(61, 0.45));
    assertThat(placed.objective(Objectives.COST)).isEqualTo(114);
    FeederPlan plan = FeederPlan.of(TIED).withBanks(1, catalogue).withPeakPrice(1);
    assertThat(plan.solution(Map.of("Q61", 0.45)).objective(ANNUAL_COST))
        .isCloseTo(114 + 1000 * placed.objective(LOSS), within(1e-6));
  }

  @Test
  void badInputIsNamed() {
    FeederPlan plan = FeederPlan.of(TIED);
    refused(() -> FeederPlan.of(Cases.load("feeder69")).withReconfiguration(), "no tie lines");
    refused(() -> plan.withLevel(1, 0), "hours");
    refused(() -> plan.withLevel(-1, 10), "load factor");
    refused(() -> plan.withBanks(1, BANKS).minimize(ANNUAL_COST), "needs a price");
    refused(() -> plan.withGenerators(69), "68 load buses");
    refused(() -> plan.withSwitchedBanks(-1, BANKS), "0 to 68 banks");
    refused(() -> plan.withPowerFactor(0.9), "needs generators");
    refused(() -> plan.withGenerators(1).withPowerFactor(90), "at most 1");
    refused(() -> plan.withEnergyPrice(-1), "0 or more");
    refused(() -> plan.withObjective(LOSS, feeder -> 0), "another name");
    refused(() -> plan.withGenerators(1).solution(1), "2 variables");
    refused(() -> PlanSearch.strongest().evaluations(plan), "nothing to plan");
    refused(() -> plan.solution(Map.of("P1", 1.0)), "Bus 1");
    refused(() -> plan.solution(Map.of("T1", 1.0)), "no control");
    refused(() -> plan.solution(Map.of("Q5@1", 1.0)), "as Q5");
    refused(() -> plan.solution(Map.of("Q5", 1.0, "Q5@2", 1.0)), "no load level 2");
    refused(
        () -> plan.solution(Map.of("Open34", 1.0)), "closes a loop, and no source feeds bus 35");
  }

  @Test
  void everySettingIsInTheDefinitionOrTheVariables() {
    FeederPlan plan = FeederPlan.of(TIED).withGenerators(1).withBanks(1, BANKS);
    assertThat(
            Stream.of(
                    plan,
                    plan.withPowerFactor(0.9),
                    plan.withPowerFactor(0.7),
                    plan.withFreePowerFactor(),
                    plan.withLargestGenerator(1),
                    plan.withSwitchedBanks(1, BANKS),
                    plan.withBanks(1, Catalogue.of(1, 1)),
                    plan.withBanks(1, Catalogue.of(1, 2)),
                    plan.withLevel(1, 10),
                    plan.withLevel(2, 10),
                    plan.withEnergyPrice(1),
                    plan.withPeakPrice(1),
                    plan.withVoltageLimits(0.95, 1.05),
                    plan.withSourceVoltage(1.02),
                    plan.withConstraint("own", feeder -> 0))
                .map(each -> each.definition() + each.variables()))
        .doesNotHaveDuplicates();
  }

  private static FeederPlan everything(Network feeder) {
    return FeederPlan.of(feeder)
        .withGenerators(2)
        .withLargestGenerator(1)
        .withFreePowerFactor()
        .withSwitchedBanks(2, Catalogue.standard())
        .withReconfiguration()
        .withLevel(0.5, 3)
        .withLevel(1.1, 1);
  }

  private static List<double[]> randomPoints(FeederPlan plan, int count, int seed) {
    Random random = new Random(seed);
    return Stream.generate(
            () ->
                plan.variables().stream()
                    .mapToDouble(v -> v.lower() + random.nextDouble() * (v.upper() - v.lower()))
                    .toArray())
        .limit(count)
        .toList();
  }

  private static void refused(ThrowingCallable call, String words) {
    assertThatThrownBy(call).isInstanceOf(BadInputException.class).hasMessageContaining(words);
  }
}
