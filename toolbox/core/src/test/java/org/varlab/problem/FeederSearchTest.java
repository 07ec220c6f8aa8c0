package org.varlab.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.varlab.problem.Objectives.ANNUAL_COST;
import static org.varlab.problem.Objectives.DEVIATION;
import static org.varlab.problem.Objectives.LOSS;
import static org.varlab.problem.TiedFeeders.BANKS;
import static org.varlab.problem.TiedFeeders.matpower;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.varlab.decision.Normalization;
import org.varlab.decision.Scalarized;
import org.varlab.flow.FeederState;
import org.varlab.grid.Network;
import org.varlab.internal.plan.PlanSearch;
import org.varlab.io.Cases;
import org.varlab.search.Exhaustive;
import org.varlab.search.Indicators;
import org.varlab.search.Optimizer;
import org.varlab.search.Problem;
import org.varlab.search.Run;
import org.varlab.search.Search;
import org.varlab.search.Solution;
import org.varlab.study.Methods;

/** The best known plans on MATPOWER's feeders come from an independent Python implementation. */
class FeederSearchTest {
  private static final Network TIED = Cases.load("feeder69-ties");

  /** A run stops at its budget, which here is far above what finding the plan takes. */
  @ParameterizedTest
  @CsvSource({
    "case33bw, 1, 1, false, 0.1039659, true",
    "case33bw, 2, 1, false, 0.0859101, true",
    "case33bw, 3, 1, false, 0.0714572, true",
    "case33bw, 3, 0.9, false, 0.0183005, true",
    "case69, 1, 1, false, 0.0832208, true",
    "case69, 3, 1, false, 0.0694260, false",
    "case118zh, 3, 1, false, 0.6672940, false",
    "case118zh, 0, 1, true, 0.8697299, false",
    "case136ma, 0, 1, true, 0.2801932, false",
    "case33bw, 3, 1, true, 0.0507175, false"
  })
  void findsTheBestKnownPlans(
      String feeder, int units, double powerFactor, boolean ties, double loss, boolean proven) {
    FeederPlan plan = FeederPlan.of(matpower(feeder)).withGenerators(units);
    plan = units > 0 ? plan.withPowerFactor(powerFactor) : plan;
    plan = ties ? plan.withReconfiguration() : plan;
    Run run = run(plan, PlanSearch.strongest(), units > 0 ? 100_000 : 30_000);
    assertThat(run.isFeasible()).isTrue();
    assertThat(run.best().objective(LOSS)).isCloseTo(loss, within(1e-7));
    assertThat(run.notes().toString().contains("Proven")).isEqualTo(proven);
  }

  @Test
  void provesTheBestOf50751Configurations() {
    FeederPlan plan = FeederPlan.of(matpower("case33bw")).withReconfiguration();
    Run run = run(plan, PlanSearch.strongest(), 1_000_000);
    assertThat(run.evaluations()).isEqualTo(50_751);
    assertThat(Exhaustive.size(plan)).isEqualTo(50_751);
    assertThat(plan.openLines(run.best())).containsExactly(7, 9, 14, 32, 37);
    assertThat(run.notes()).containsExactly("Proven optimal: all 50,751 plans were tried.");
  }

  @Test
  void buysTwoOfThreeBanksByAnnualCost() {
    FeederPlan plan = priced(FeederPlan.of(matpower("case33bw")).withBanks(3, BANKS));
    Solution best = run(plan, PlanSearch.strongest(), 30_000).best();
    assertThat(best.objective(ANNUAL_COST)).isCloseTo(44_226.36, within(0.01));
    assertThat(best.controls()).isEqualTo(Map.of("Q13", 0.3, "Q30", 0.75));
  }

  /** Savier and Das's feeder is reported to lose 98.6 kW at best. */
  @Test
  void reconfiguresTheShippedFeeder() {
    FeederPlan plan = FeederPlan.of(TIED).withReconfiguration();
    Solution best = run(plan, PlanSearch.local(), 5000).best();
    assertThat(plan.openLines(best)).contains(14, 61, 69, 70);
    assertThat(best.objective(LOSS)).isBetween(0.0986, 0.0997);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void localSearchMatchesEnumerationOnUntidyFeeders(int seed) {
    FeederPlan feeder = FeederPlan.of(TiedFeeders.untidy(12, 1, seed));
    for (FeederPlan plan :
        List.of(
            priced(
                feeder.withReconfiguration().withBanks(1, Catalogue.of(0.2, 9).withBank(0.5, 14))),
            priced(feeder.withSwitchedBanks(1, Catalogue.of(0.2, 9).withBank(0.5, 14))))) {
      Solution all = run(plan, Exhaustive.standard(), 1_000_000).best();
      Solution local = run(plan, PlanSearch.local(), 10_000).best();
      assertThat(local.candidate().violation())
          .isCloseTo(all.candidate().violation(), within(1e-7));
      assertThat(local.objective(ANNUAL_COST))
          .isCloseTo(all.objective(ANNUAL_COST), withinPercentage(1e-4));
    }
  }

  @Test
  void sizingStopsAtAVoltageLimitAndBeatsAFineGrid() {
    FeederPlan plan = FeederPlan.of(TIED).withGenerators(1).withVoltageLimits(0.97, 1.05);
    Solution best = run(plan, PlanSearch.strongest(), 100_000).best();
    assertThat(best.isFeasible()).isTrue();
    assertThat(plan.flow(best).lowestVm()).isCloseTo(0.97, within(2e-6));
    List<double[]> grid =
        IntStream.range(0, 68 * 200)
            .mapToObj(i -> new double[] {1 + i % 68, 0.019 * Math.floorDiv(i, 68)})
            .toList();
    double gridBest =
        plan.evaluator().evaluate(grid).stream()
            .filter(candidate -> candidate.isFeasible())
            .mapToDouble(candidate -> candidate.objective(0))
            .min()
            .orElseThrow();
    assertThat(best.objective(LOSS)).isBetween(0.99 * gridBest, gridBest);
  }

  @Test
  void keepsAConstraintOfTheUsersOwn() {
    FeederPlan plan =
        FeederPlan.of(TIED).withGenerators(2).withConstraint("1 MW", feeder -> total(feeder) - 1);
    Solution best = run(plan, PlanSearch.strongest(), 10_000).best();
    assertThat(best.isFeasible()).isTrue();
    assertThat(plan.excesses(best.candidate().point()).get("1 MW")).isCloseTo(0, within(2e-6));
    assertThat(best.objective(LOSS)).isLessThan(plan.solution(Map.of("P61", 1.0)).objective(LOSS));
    assertThat(plan.solution(Map.of("P61", 1.5)).violations().get(0).limit()).isEqualTo("1 MW");
  }

  @Test
  void limitsThatCannotBeMetGiveTheLeastViolatingPlan() {
    FeederPlan plan = FeederPlan.of(TIED).withGenerators(1).withVoltageLimits(0.999, 1.001);
    Run run = run(plan, PlanSearch.strongest(), 100_000);
    assertThat(run.isFeasible()).isFalse();
    assertThat(run.best().violations()).isNotEmpty();
    assertThat(run.notes().toString()).contains("Widen").doesNotContain("Proven");
    assertThat(run.best().candidate().violation())
        .isLessThanOrEqualTo(
            run(plan, Methods.named("lshade", plan), 3000).best().candidate().violation() + 1e-7);
  }

  @Test
  void tracesMostOfTheEnumeratedFront() {
    FeederPlan plan =
        priced(
                FeederPlan.of(Cases.load("feeder17"))
                    .withVoltageLimits(0.5, 1.1)
                    .withBanks(2, BANKS))
            .minimize(ANNUAL_COST, DEVIATION);
    List<Solution> all = run(plan, PlanSearch.strongest(), 1_000_000).solutions();
    double[] corner = {
      1.01 * all.stream().mapToDouble(s -> s.objective(ANNUAL_COST)).max().orElseThrow(),
      1.01 * all.get(0).objective(DEVIATION)
    };
    assertThat(all).hasSizeGreaterThan(2);
    assertThat(
            Indicators.hypervolume(
                Indicators.points(run(plan, PlanSearch.local(), 100_000).solutions()), corner))
        .isCloseTo(Indicators.hypervolume(Indicators.points(all), corner), withinPercentage(0.5));
  }

  @Test
  void runsOnAWeightedSumOfThePlan() {
    FeederPlan plan =
        FeederPlan.of(Cases.load("feeder17"))
            .withVoltageLimits(0.5, 1.1)
            .withBanks(2, BANKS)
            .minimize(LOSS, DEVIATION);
    Problem weighted = Scalarized.weightedSum(plan, Normalization.baseCase(plan), 0.3, 0.7);
    assertThat(run(weighted, PlanSearch.local(), 5000).best().controls())
        .isEqualTo(run(weighted, Exhaustive.standard(), 100_000).best().controls());
  }

  @ParameterizedTest
  @ValueSource(strings = {"de", "ga", "nsga2", "lshade"})
  void generalMethodsRunUnchanged(String method) {
    FeederPlan plan =
        FeederPlan.of(TIED).withGenerators(1).withBanks(1, BANKS).withReconfiguration();
    Solution best = run(plan, Methods.named(method, plan), 1500).best();
    assertThat(best.isFeasible()).isTrue();
    assertThat(best.objective(LOSS)).isLessThan(0.07);
  }

  @Test
  void theResultDoesNotDependOnTheThreads() {
    FeederPlan plan = FeederPlan.of(RuralFeeder.of(120).build()).withGenerators(3);
    Search.Settings three = new Search.Settings(1, 1, 6000, 3, spent -> {}, population -> {});
    Run shared = Search.run(plan, PlanSearch.strongest(), three);
    Run alone = run(plan, PlanSearch.strongest(), 6000);
    assertThat(shared.solutions()).isEqualTo(alone.solutions());
    assertThat(alone.evaluations()).isBetween(5800L, 6000L);
    assertThat(alone.notes().toString()).contains("budget of 6000");
  }

  private static double total(FeederState feeder) {
    return feeder.generators().values().stream().mapToDouble(Double::doubleValue).sum();
  }

  private static FeederPlan priced(FeederPlan plan) {
    return plan.withLevel(0.5, 2000)
        .withLevel(0.75, 5260)
        .withLevel(1, 1500)
        .withEnergyPrice(0.06)
        .minimize(ANNUAL_COST);
  }

  private static Run run(Problem problem, Optimizer method, long budget) {
    return Search.run(problem, method, Search.Settings.of(1, 1, budget));
  }
}
