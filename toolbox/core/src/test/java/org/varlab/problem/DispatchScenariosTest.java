package org.varlab.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.varlab.problem.Objectives.COST;
import static org.varlab.problem.Objectives.EMISSION;
import static org.varlab.problem.Objectives.LOSS;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.varlab.BadInputException;
import org.varlab.Powsybl;
import org.varlab.flow.Scenario;
import org.varlab.io.Cases;
import org.varlab.search.Lshade;
import org.varlab.search.Solution;
import org.varlab.search.Violation;
import org.varlab.study.Study;

class DispatchScenariosTest {
  private static final Dispatch OPF = Benchmarks.ieee30Opf();

  @Test
  void anObjectiveIsTheWeightedMeanAndEveryLimitHoldsInEach() {
    Dispatch capped = OPF.withConstraint("cap", flow -> flow.lossMw() - 7);
    double[] point = OPF.basePoint();
    Solution light = capped.withNetwork(own -> own.withLoadScaled(0.8)).solution(point);
    Solution open = capped.withNetwork(own -> own.withBranchOpen(2, 5)).solution(point);
    Dispatch both =
        capped.withScenarios(Scenario.load(0.8).withWeight(3), Scenario.branchOutage("5-2"));

    Solution solution = both.solution(point);

    for (String name : List.of(COST, LOSS, EMISSION)) {
      assertThat(solution.objective(name))
          .isCloseTo(0.75 * light.objective(name) + 0.25 * open.objective(name), within(1e-9));
    }
    assertThat(solution.candidate().violation())
        .isCloseTo(light.candidate().violation() + open.candidate().violation(), within(1e-12));
    assertThat(solution.violations())
        .hasSize(light.violations().size() + open.violations().size())
        .extracting(Violation::limit)
        .contains("V30 (branch 5-2)", "P1 (load 0.8)", "cap (branch 5-2)");
    assertThat(both.excesses(point)).containsOnlyKeys("cap (load 0.8)", "cap (branch 5-2)");
    assertThat(both.evaluator().evaluate(List.of(point))).containsExactly(solution.candidate());
  }

  @Test
  void aStoppedUnitCostsNothingAndItsControlsAreIdle() {
    Dispatch out = OPF.withScenarios(Scenario.generatorOutage(2));
    Dispatch without = OPF.withNetwork(Scenario.generatorOutage(2)::apply);

    assertThat(without.variables()).hasSize(OPF.variables().size() - 2);
    assertThat(out.solution(OPF.point(Map.of("P2", 25.0, "V2", 1.09))).objectives())
        .isEqualTo(without.solution(without.basePoint()).objectives());
  }

  @Test
  void oneScenarioThatDivergesFailsTheCandidate() {
    Dispatch problem = OPF.withScenarios(Scenario.base(), Scenario.load(9).withWeight(0));

    assertThat(problem.solution(OPF.basePoint()).candidate().isFailed()).isTrue();
  }

  @Test
  void aPopulationMethodFindsAPlanThatSurvivesItsOutage() {
    Scenario outage = Scenario.branchOutage("1-2");
    Dispatch secure = OPF.withScenarios(Scenario.base(), outage.withWeight(0));

    Solution best = Study.of(secure, Lshade.standard()).evaluations(20_000).run().best();

    Powsybl peer = new Powsybl(secure.apply(best.candidate().point()).withBranchOpen(1, 2)).solve();
    assertThat(best.isFeasible()).isTrue();
    assertThat(peer.branchMva(1))
        .as("line 1-3 is then the slack's only way out")
        .isBetween(125.0, 130.001);
    assertThat(best.objective(COST)).isGreaterThan(810);
  }

  @Test
  void scenariosAndTheirWeightsArePartOfTheDefinition() {
    Scenario high = Scenario.load(1.1);
    assertThat(
            Stream.of(
                    OPF,
                    OPF.withScenarios(high),
                    OPF.withScenarios(Scenario.base(), high),
                    OPF.withScenarios(Scenario.base(), high.withWeight(2)))
                .map(Dispatch::definition))
        .doesNotHaveDuplicates();
    assertThat(OPF.withScenarios(Scenario.base()).definition()).isEqualTo(OPF.definition());
  }

  @Test
  void scenariosThatCannotBeSolvedAreRefusedAtOnce() {
    Map<String, List<Scenario>> refused =
        Map.of(
            "cuts load or generation off", List.of(Scenario.branchOutage("25-26")),
            "no branch \"1-30\"", List.of(Scenario.branchOutage("1-30")),
            "not on bus 1", List.of(Scenario.generatorOutage(1)),
            "listed twice", List.of(Scenario.load(1.1), Scenario.load(1.10)),
            "weight above 0", List.of(),
            "in its place", List.of(Scenario.of("other", own -> Cases.load("ieee14"))));

    refused.forEach(
        (cause, scenarios) ->
            assertThatThrownBy(() -> OPF.withScenarios(scenarios))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause));
  }
}
