package org.varlab.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.varlab.problem.Objectives.COST;
import static org.varlab.problem.Objectives.LOSS;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.varlab.BadInputException;
import org.varlab.ReferenceData;
import org.varlab.exact.Gradient;
import org.varlab.flow.PowerFlow;
import org.varlab.flow.Scenario;
import org.varlab.grid.Network;
import org.varlab.io.Cases;
import org.varlab.search.Lshade;
import org.varlab.search.ParetoLocalSearch;
import org.varlab.search.Solution;
import org.varlab.search.Variable;
import org.varlab.search.Violation;
import org.varlab.study.Stress;
import org.varlab.study.Study;
import org.varlab.view.Tables;
import org.varlab.view.Views;

/** Cases in which two features meet, and each once gave a wrong answer. */
class BetweenFeaturesTest {
  private static final Network FEEDER = Cases.load("feeder69");

  private final List<String> notices = new ArrayList<>();

  @Test
  void aBankKeepsItsSizeWhenTheLoadFalls() {
    List<Scenario> light = List.of(Scenario.load(0.3));
    Network byHand =
        FEEDER
            .withLoadScaled(0.3)
            .withBus(61, bus -> bus.withLoad(bus.loadMw(), bus.loadMvar() - 1.2));
    double lossMw = PowerFlow.of(byHand).solve().lossMw();
    assertThat(lossMw).isCloseTo(0.0351, within(5e-5));

    for (NetworkProblem problem :
        List.of(
            FeederPlan.of(FEEDER),
            CapacitorPlacement.of(FEEDER).withCatalogue(Catalogue.of(1.2, 1000)),
            CapacitorPlacement.of(FEEDER).withExistingBank(61, 1.2))) {
      Solution plan = problem.solution(Map.of("Q61", 1.2));
      assertThat(List.of(Stress.of(problem, plan, light), Stress.of(problem.apply(plan), light)))
          .allSatisfy(
              stress ->
                  assertThat(stress.outcome("load 0.3").solution().objective(LOSS))
                      .isCloseTo(lossMw, within(1e-7)));
      assertThat(problem.withScenarios(light).solution(plan.controls()).objective(LOSS))
          .isCloseTo(lossMw, within(1e-7));
    }
  }

  /** The cost is that of MATPOWER's optimal power flow with the same cap. */
  @Test
  void aUnitStaysUnderACapThatComesLater() {
    Dispatch problem =
        Dispatch.optimalPowerFlow(Cases.load(ReferenceData.file("matpower/case9.m").toString()));
    UnaryOperator<Network> cap = capped(2, 50);
    for (Dispatch capped :
        List.of(problem.withNetwork(cap), problem.withScenarios(Scenario.of("capped", cap)))) {
      Solution best = Gradient.standard().solve(capped).solution();
      assertThat(best.isFeasible()).isTrue();
      assertThat(best.control("P2")).isCloseTo(50, within(1e-3));
      assertThat(best.objective(COST)).isCloseTo(6331.1, within(0.05));
    }
  }

  @Test
  void aCapHoldsForEveryMethodAndUnderStress() {
    Dispatch problem = Benchmarks.ieee30Opf();
    Scenario cap = Scenario.of("capped", capped(2, 30));
    Dispatch both = problem.withScenarios(Scenario.base(), cap);
    assertThat(Study.of(both, Lshade.standard()).evaluations(2000).run().best().control("P2"))
        .isLessThanOrEqualTo(30);

    Solution cheapest = Gradient.standard().solve(problem).solution();
    assertThat(Stress.of(problem, cheapest, List.of(cap)).outcome("capped").solution().violations())
        .containsExactly(new Violation("P2", cheapest.control("P2"), 30));
    assertThat(both.withScenarios(Scenario.base()).variables()).isEqualTo(problem.variables());
  }

  @Test
  void aLaterCapOnTheSlackOrOnAVoltageHoldsOrGetsANotice() {
    Dispatch problem = Benchmarks.ieee30Opf().withNotices(notices::add);
    Solution best = Gradient.standard().solve(problem.withNetwork(capped(1, 120))).solution();
    assertThat(problem.flow(best).generators().get(0).pMw()).isCloseTo(120, within(1e-3));

    UnaryOperator<Network> band = network -> network.withVoltageLimits(1, 0.95, 1.02);
    assertThat(problem.withScenarios(Scenario.of("low", band)).variables())
        .contains(Variable.real("V1", 0.95, 1.02));
    assertThat(
            Stress.of(problem, best, List.of(Scenario.of("low", band)))
                .outcome("low")
                .solution()
                .violations())
        .contains(new Violation("V1", best.control("V1"), 1.02));
    assertThat(notices).isEmpty();
    problem.withNetwork(band);
    assertThat(notices).singleElement().asString().contains("does not keep V1");
  }

  @Test
  void aScenarioThatChangesWhatAControlSetsIsRefused() {
    assertRefused(Benchmarks.ieee30(), "Q24", network -> network.withShuntAdded(24, -20));
    assertRefused(
        Benchmarks.ieee30Opf(),
        "P2",
        network -> network.withGenerators(unit -> unit.bus() == 2 ? unit.withPMw(25) : unit));
    assertRefused(
        Benchmarks.ieee30(),
        "V2",
        network -> network.withGenerators(unit -> unit.bus() == 2 ? unit.withVm(0.97) : unit));
    assertRefused(
        Benchmarks.ieee30(),
        "T6-9",
        network ->
            network.withBranches(
                line -> line.from() == 6 && line.to() == 9 ? line.withRatio(0.93) : line));
  }

  @Test
  void aScenarioActsWhereNoControlOverridesIt() {
    UnaryOperator<Network> reactor = network -> network.withShuntAdded(24, -20);
    Dispatch fixed = Benchmarks.ieee30().withoutControls("Q24");
    assertThat(
            fixed
                .withScenarios(Scenario.of("reactor", reactor))
                .solution(fixed.basePoint())
                .objective(LOSS))
        .isCloseTo(PowerFlow.of(reactor.apply(fixed.network())).solve().lossMw(), within(1e-6));

    UnaryOperator<Network> shunt = network -> network.withShuntAdded(61, -0.5);
    for (NetworkProblem problem : feederProblems(FEEDER)) {
      NetworkProblem changed = problem.withScenarios(Scenario.of("reactor", shunt));
      assertThat(changed.solution(changed.basePoint()).objective(LOSS))
          .isCloseTo(PowerFlow.of(shunt.apply(FEEDER)).solve().lossMw(), within(1e-7));
    }
  }

  @Test
  void aControlThatLosesItsStepGetsANotice() {
    Dispatch stepped = Benchmarks.ieee30().withNotices(notices::add).withSteps(0.0125, 1);
    assertThat(notices).isEmpty();
    assertThat(stepped.withControl("Q10", 0, 20).variables()).contains(Variable.real("Q10", 0, 20));
    stepped.withControl("T6-9", 0.95, 1.05);
    stepped.withControl("Q30", 0, 5);
    stepped.withControl("V1", 1, 1.05);
    assertThat(notices)
        .satisfiesExactly(
            notice -> assertThat(notice).contains("Q10", "step"),
            notice -> assertThat(notice).contains("T6-9", "step"),
            notice -> assertThat(notice).contains("Q30", "step"));
  }

  @Test
  void eachFormulaForTheDeviationHasItsOwnHeading() {
    FeederPlan problem = FeederPlan.of(FEEDER);
    Solution plan = problem.solution(Map.of("Q61", 1.2));
    assertThat(Views.text(plan)).contains("deviation (p.u.)").doesNotContain("root-sum-square");
    assertThat(Tables.from(problem.flow(plan)).columnNames())
        .contains("root-sum-square deviation (p.u.)")
        .doesNotContain("deviation (p.u.)");
    assertThat(Tables.from(RegulatorPlacement.of(FEEDER, 1)).columnNames())
        .contains("root-sum-square deviation (p.u.)")
        .doesNotContain("deviation (p.u.)");
  }

  @Test
  void aLinesRatingHoldsUnderEveryFeederProblem() {
    UnaryOperator<Network> rated =
        network -> network.withBranches(line -> line.from() == 1 ? line.withRatingMva(2) : line);
    List<NetworkProblem> problems = new ArrayList<>(feederProblems(rated.apply(FEEDER)));
    feederProblems(FEEDER).forEach(problem -> problems.add(problem.withNetwork(rated)));
    for (NetworkProblem problem : problems) {
      assertThat(problem.solution(problem.basePoint()).violations())
          .as(problem.name())
          .map(Violation::limit)
          .containsExactly("S1-2");
      assertThat(Study.of(problem).evaluations(500).run().feasibleRuns()).isEmpty();
    }
  }

  @Test
  void capacitorsAreScreenedUnlessALineMustBeRelieved() {
    Function<Double, CapacitorPlacement> rated =
        mva ->
            CapacitorPlacement.of(
                FEEDER.withBranches(line -> line.from() == 1 ? line.withRatingMva(mva) : line));
    ParetoLocalSearch screened = ParetoLocalSearch.standard().screening(true);
    assertThat(Study.of(rated.apply(6.0), screened).evaluations(500).run().front())
        .hasSizeGreaterThan(1);
    CapacitorPlacement overloaded = rated.apply(4.5);
    assertThatThrownBy(() -> Study.of(overloaded, screened).run())
        .hasMessageContaining("no overloaded line");
    assertThat(Study.of(overloaded, ParetoLocalSearch.standard()).evaluations(20_000).run().front())
        .isNotEmpty()
        .allSatisfy(
            plan ->
                assertThat(PowerFlow.of(overloaded.apply(plan)).solve().branches().get(0).mva())
                    .isLessThan(4.5 + 1e-4));
  }

  private static List<NetworkProblem> feederProblems(Network feeder) {
    return List.of(
        FeederPlan.of(feeder).withBanks(1, Catalogue.standard()),
        CapacitorPlacement.of(feeder),
        RegulatorPlacement.of(feeder, 1));
  }

  private static UnaryOperator<Network> capped(int bus, double mw) {
    return network ->
        network.withGenerators(
            unit -> unit.bus() == bus ? unit.withActiveLimits(unit.pMinMw(), mw) : unit);
  }

  private static void assertRefused(
      Dispatch problem, String control, UnaryOperator<Network> change) {
    List<Scenario> scenarios = List.of(Scenario.of("mine", change));
    Solution base = problem.solution(problem.basePoint());
    assertThatThrownBy(() -> problem.withScenarios(scenarios).solution(problem.basePoint()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("mine", control);
    assertThatThrownBy(() -> Stress.of(problem, base, scenarios))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("mine", control);
  }
}
