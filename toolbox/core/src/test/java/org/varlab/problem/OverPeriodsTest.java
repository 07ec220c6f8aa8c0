package org.varlab.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varlab.RandomPoints;
import org.varlab.ReferenceData;
import org.varlab.exact.Gradient;
import org.varlab.exact.LossBound;
import org.varlab.flow.Periods;
import org.varlab.flow.PowerFlow;
import org.varlab.flow.Regulator;
import org.varlab.flow.Risk;
import org.varlab.flow.Scenario;
import org.varlab.grid.LoadModel;
import org.varlab.grid.Network;
import org.varlab.internal.setup.SetUp;
import org.varlab.internal.slurm.Parcel;
import org.varlab.internal.structure.Enumeration;
import org.varlab.io.Cases;
import org.varlab.search.Candidate;
import org.varlab.search.Problem;
import org.varlab.search.Run;
import org.varlab.search.Solution;
import org.varlab.study.MethodsStatement;
import org.varlab.study.Stress;
import org.varlab.study.Study;
import org.varlab.view.Views;
import tech.tablesaw.api.Table;

/**
 * The expected optima come from an independent implementation in Python, with Ipopt for the
 * dispatch.
 */
class OverPeriodsTest {
  private static final Periods WEATHER =
      Periods.of(
          Table.read()
              .csv(
                  new StringReader(
                      "name,probability,load,wind\ncalm peak,0.1,1.08,0\ncalm,0.25,0.95,0.1\nbreeze,0.35,1,0.45\nwindy,0.2,0.9,0.85\nwindy night,0.1,0.7,1")));
  private static final Dispatch WINDY = Benchmarks.ieee30().over(WEATHER.withPlant(19, 20, "wind"));
  private static final Periods DAY =
      Periods.ofLoads(
              0.55, 0.51, 0.49, 0.48, 0.5, 0.56, 0.67, 0.78, 0.84, 0.86, 0.87, 0.88, 0.86, 0.84,
              0.83, 0.84, 0.89, 0.96, 1, 0.98, 0.92, 0.82, 0.71, 0.61)
          .withProfile(
              "solar", 0, 0, 0, 0, 0, 0.02, 0.12, 0.31, 0.52, 0.71, 0.85, 0.93, 0.94, 0.87, 0.73,
              0.54, 0.33, 0.13, 0.02, 0, 0, 0, 0, 0)
          .withPrices(
              IntStream.rangeClosed(1, 24)
                  .mapToDouble(
                      hour ->
                          hour <= 6 || hour == 24 ? 0.06 : hour >= 18 && hour <= 21 ? 0.14 : 0.09)
                  .toArray());

  @Test
  void theGradientMethodFindsTheLeastMeanAndWorstLoss() {
    Solution mean = optimum(WINDY);
    Solution worst = optimum(WINDY.withRisk(Risk.WORST));
    Solution adjusted = optimum(WINDY.adjusting("voltages", "taps", "shunts"));
    assertThat(mean.objective("loss")).isCloseTo(3.44424, within(1e-5));
    assertThat(worst.objective("loss")).isCloseTo(6.02400, within(1e-5));
    assertThat(adjusted.objective("loss")).isCloseTo(3.41019, within(1e-5));
    assertThat(adjusted.controls()).hasSize(5 * 19).containsKey("V1@3");
    assertThat(Views.text(mean)).contains("expected loss (MW)");
    assertThat(Views.text(worst)).contains("worst loss (MW)");
    // The worst tenth of the weight is exactly the calm peak.
    assertThat(optimum(WINDY.withRisk(Risk.cvar(0.9))).objective("loss"))
        .isCloseTo(6.02400, within(1e-5));
    assertThat(LossBound.of(WINDY.withRisk(Risk.WORST)).lossMw()).isBetween(5.5, 6.024);
  }

  @Test
  void aReliabilityLetsOffOnlyAsMuchWeightAsItSays() {
    Dispatch average = Benchmarks.ieee30().over(WEATHER.withPlant(19, 20, "wind").reducedTo(1));
    Solution hopeful = optimum(average);
    Stress stress = Stress.of(average, hopeful, WEATHER);
    double failing =
        WEATHER.withPlant(19, 20, "wind").scenarios().stream()
            .filter(
                period ->
                    !Benchmarks.ieee30()
                        .withScenarios(period)
                        .solution(hopeful.controls())
                        .isFeasible())
            .mapToDouble(period -> period.weight() / 8760)
            .sum();
    assertThat(stress.failureProbability()).isCloseTo(failing, within(1e-12)).isBetween(0.1, 0.9);
    assertThat(WINDY.withReliability(1 - failing).solution(hopeful.controls()).isFeasible())
        .isTrue();
    assertThat(WINDY.withReliability(1.01 - failing).solution(hopeful.controls()).violations())
        .isNotEmpty();
    double peak = stress.outcome("calm peak").solution().objective("loss");
    assertThat(stress.quantile("loss", 0.9)).isLessThan(peak);
    assertThat(stress.quantile("loss", 0.91)).isEqualTo(peak);
    assertThat(WINDY.withReliability(0.9).defaultMethod()).isEqualTo("lshade");
    assertThatThrownBy(() -> optimum(WINDY.withReliability(0.9)))
        .hasMessageContaining("population method");
    assertThat(LossBound.refusal(WINDY.withReliability(0.9))).isPresent();
  }

  @Test
  void theWorstOfWhatIsMaximisedIsItsLeast() {
    Dispatch problem =
        WINDY.withObjective("v30", flow -> flow.vm(30)).maximize("v30").withRisk(Risk.WORST);
    Solution base = problem.solution(Map.of());
    assertThat(base.objective("v30"))
        .isCloseTo(PowerFlow.of(problem.apply(base)).solve().vm(30), within(1e-6));
  }

  @Test
  void aSolarPlantIsSizedForItsTotalCost() {
    Network feeder = case33bw();
    FeederPlan plan =
        FeederPlan.of(feeder)
            .over(DAY)
            .withGenerators(1, "solar")
            .withGeneratorPrice(1500)
            .minimize("total-cost");
    assertThat(plan.solution(Map.of()).objective("total-cost"))
        .isCloseTo(2_442_323.33, within(0.01));
    Solution best = Study.of(plan).run().best();
    assertThat(best.objective("total-cost")).isCloseTo(2_131_824.38, within(0.01));
    assertThat(best.control("P6")).isCloseTo(3.68753, within(1e-5));
    assertThat(PeriodFlows.of(feeder, DAY.withPlant(6, 3, "solar")).energyLostMwh())
        .isCloseTo(800.886, within(1e-3));
    assertThat(
            PeriodFlows.of(feeder, DAY.withPlant(6, 3, "solar"), flow -> flow)
                .energyCost()
                .orElseThrow())
        .isCloseTo(
            PeriodFlows.of(plan, plan.solution(Map.of("P6", 3.0))).energyCost().orElseThrow(),
            within(1.0));
  }

  @Test
  void aRegulatorSharesAPlanWithAPlantAndBanks() {
    Catalogue banks = Catalogue.of(0.3, 1200).withBank(0.75, 2550).withBank(1.05, 3450);
    FeederPlan plan =
        FeederPlan.of(case33bw())
            .over(DAY)
            .withGenerators(1, "solar")
            .withBanks(2, banks)
            .withRegulators(1);
    Solution best = Study.of(plan).evaluations(10_000).run().best();
    assertThat(best.controls()).containsOnlyKeys("P6", "Qg6", "Q13", "Q30", "R4");
    assertThat(best.objective("loss")).isCloseTo(0.0556601, within(1e-7));
    assertThat(PeriodFlows.of(plan, best).periods().get(18).taps())
        .containsEntry("R4", best.control("R4"));
    assertThat(plan.flow(best).vm(5)).isCloseTo(1, within(1e-9));
  }

  @Test
  void enumerationTriesEveryRegulatorWithEveryBank() {
    FeederPlan plan =
        FeederPlan.of(Cases.load("feeder17"))
            .withVoltageLimits(0.5, 1.5)
            .withRegulators(2)
            .withBanks(1, Catalogue.of(1, 1));
    Set<Set<String>> plans = new HashSet<>();
    plan.structure(Enumeration.class)
        .orElseThrow()
        .points()
        .forEachRemaining(point -> plans.add(plan.solution(point).controls().keySet()));
    assertThat(plans).hasSize((1 + 16 + 120) * 17);
    assertThat(plan.structure(Enumeration.class).orElseThrow().size()).isEqualTo(plans.size());
  }

  /** A constraint that always holds sends the periods to Newton's method in place of the lanes. */
  @ParameterizedTest
  @CsvSource({"1, false", "1, true", "3.3, false"})
  void regulatorsInTheLanesGiveWhatNewtonsMethodDoes(double load, boolean zip) {
    Network feeder =
        Cases.load("feeder69-ties")
            .withLoadScaled(load)
            .withBuses(bus -> bus.withShuntMvar(-0.01))
            .withBranches(
                line ->
                    line.withCharging(0.001)
                        .withRatingMva(0.5)
                        .withRatio(line.to() == 5 ? 0.98 : line.ratio()));
    FeederPlan lanes =
        FeederPlan.of(zip ? feeder.withLoadModel(LoadModel.zip(0.4, 0.3, 0.3)) : feeder)
            .over(DAY)
            .withGenerators(1, "solar")
            .withGeneratorPrice(1)
            .withRegulatorPrice(1)
            .withRegulators(3, Regulator.mendoza().withTapRange(0.97, 1.01).withRatingsMva(0.8))
            .withVoltageLimits(0.97, 1.01)
            .minimize("loss", "deviation", "total-cost");
    for (FeederPlan plan : List.of(lanes, lanes.withReconfiguration())) {
      List<double[]> points = RandomPoints.of(plan, 40, 1);
      List<Candidate> found = plan.evaluator().evaluate(points);
      List<Candidate> expected =
          plan.withConstraint("idle", state -> -1).evaluator().evaluate(points);
      assertThat(expected).anyMatch(each -> !each.isFailed());
      for (int k = 0; k < points.size(); k++) {
        Candidate newton = expected.get(k);
        assertThat(found.get(k).isFailed()).isEqualTo(newton.isFailed());
        for (int f = 0; f < 3 && !newton.isFailed(); f++) {
          assertThat(found.get(k).objective(f))
              .isCloseTo(newton.objective(f), within(1e-6 * newton.objective(f)));
          assertThat(found.get(k).violation()).isCloseTo(newton.violation(), within(1e-5));
        }
      }
    }
  }

  /** Ten copies of a day take the path for long horizons, and must give what the day gives. */
  @ParameterizedTest
  @CsvSource({"0, false", "1, false", "0, true", "1, true"})
  void manyPeriodsGiveWhatFewDo(int regulators, boolean zip) {
    Network feeder = Cases.load("feeder69-ties");
    FeederPlan day =
        FeederPlan.of(zip ? feeder.withLoadModel(LoadModel.zip(0.4, 0.3, 0.3)) : feeder)
            .over(DAY.withPlant(20, 0.3, "solar", 0.9))
            .withGenerators(1, "solar")
            .withRegulators(regulators)
            .withReconfiguration()
            .withVoltageLimits(0.93, 1.03)
            .withRisk(Risk.cvar(0.5));
    FeederPlan many = day.withScenarios(tenTimes(day.scenarios()));
    Problem.Evaluator evaluator = many.evaluator();
    for (double[] point : RandomPoints.of(day, 6, 1)) {
      Solution expected = day.solution(point);
      Candidate found = evaluator.evaluate(List.of(point)).get(0);
      assertThat(found.isFailed()).isEqualTo(expected.isFailed());
      if (!found.isFailed()) {
        assertThat(found.violation())
            .isCloseTo(10 * expected.candidate().violation(), within(1e-4));
        Solution whole = many.solution(point);
        expected
            .objectives()
            .forEach(
                (name, value) ->
                    assertThat(whole.objective(name)).isCloseTo(value, within(1e-6 * value)));
        assertThat(whole.violations()).hasSize(10 * expected.violations().size());
      }
    }
  }

  @Test
  void aLongHorizonIsSearchedOnFewerPeriodsAndJudgedOnAll() {
    FeederPlan plan =
        FeederPlan.of(case33bw())
            .withScenarios(tenTimes(DAY.scenarios()))
            .withGenerators(3, "solar");
    Run run = Study.of(plan).run().runs().get(0);
    assertThat(run.best().objective("loss")).isCloseTo(0.0819037, within(1e-7));
    assertThat(run.notes()).anyMatch(note -> note.contains("evaluated on all 240 periods"));
  }

  @Test
  void theyTravelToACluster() throws IOException {
    for (NetworkProblem problem :
        List.of(
            WINDY.withRisk(Risk.WORST).withReliability(0.9).adjusting("taps"),
            FeederPlan.of(Cases.load("feeder69"))
                .over(DAY)
                .withGenerators(1, "solar")
                .withRegulators(1)
                .withGeneratorPrice(900)
                .minimize("total-cost"))) {
      double[] point = RandomPoints.of(problem, 1, 1).get(0);
      Solution here = problem.solution(point);
      Problem there = (Problem) Parcel.unpack(new ByteArrayInputStream(Parcel.pack(problem)));
      assertThat(there.solution(point)).isEqualTo(here);
      assertThat(SetUp.read(SetUp.treeOf(problem)).rebuilt().definition())
          .isEqualTo(there.definition());
    }
  }

  @Test
  void theMethodsStatementDescribesThePeriods() {
    assertThat(MethodsStatement.of(Study.of(WINDY.withRisk(Risk.cvar(0.8))).run()).toString())
        .contains(
            "5 periods of 8760 hours",
            "wind from 0",
            "a plant of 20 MW at bus 19",
            "the worst 20% of the hours");
  }

  private static List<Scenario> tenTimes(List<Scenario> day) {
    return IntStream.range(0, 240)
        .mapToObj(k -> day.get(k % 24).withName("" + k).withWeight(36.5))
        .toList();
  }

  private static Solution optimum(Dispatch problem) {
    return Gradient.standard().solve(problem).solution();
  }

  private static Network case33bw() {
    return Cases.load(ReferenceData.file("matpower/case33bw.m").toString());
  }
}
