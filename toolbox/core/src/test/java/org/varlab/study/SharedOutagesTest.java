package org.varlab.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.varlab.flow.FlowResult;
import org.varlab.flow.PowerFlow;
import org.varlab.flow.Scenario;
import org.varlab.grid.Branch;
import org.varlab.grid.Bus;
import org.varlab.grid.LoadModel;
import org.varlab.grid.Network;
import org.varlab.io.Cases;
import org.varlab.problem.Dispatch;
import org.varlab.search.Solution;
import org.varlab.search.Violation;

/** Outages that share one plan, against the general solver on each changed network. */
class SharedOutagesTest {
  /** IEEE 30 with a dead end of three buses, which has a loop, a tap, shunts and charging. */
  private static Network withDeadEnd() {
    Network whole = Cases.load("ieee30");
    List<Bus> buses = new ArrayList<>(whole.buses());
    List<Branch> branches = new ArrayList<>(whole.branches());
    for (int id = 31; id <= 33; id++) {
      buses.add(
          Bus.of(id, Bus.Type.PQ).withStart(1, -18).withShuntMvar(3).withVoltageLimits(1.2, 1.3));
    }
    branches.add(Branch.line(31, 30, 0.01, 0.1).withRatio(1.03).withRatingMva(1));
    branches.add(Branch.line(31, 32, 0.01, 0.1).withCharging(0.02).withRatingMva(1));
    branches.add(Branch.line(32, 33, 0.01, 0.1).withCharging(0.02));
    branches.add(Branch.line(33, 31, 0.01, 0.1).withCharging(0.02));
    return Network.of("dead end", whole.baseMva(), buses, branches, whole.generators());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void everyOutageEqualsItsOwnFlow(boolean zip) {
    Network network =
        zip ? withDeadEnd().withLoadModel(LoadModel.zip(0.3, 0.3, 0.4)) : withDeadEnd();
    Dispatch problem = Dispatch.of(network).minimize("loss", "deviation", "l-index");
    Random random = new Random(5);
    Solution solution =
        problem.solution(
            problem.variables().stream()
                .mapToDouble(
                    v -> v.lower() + (0.4 + 0.2 * random.nextDouble()) * (v.upper() - v.lower()))
                .toArray());
    Stress stress = Stress.of(problem, solution);
    assertThat(stress.outcome("branch 31-30").solution().violations())
        .extracting(Violation::limit)
        .doesNotContain("V31", "S31-32");
    assertThat(stress.base().solution().violations())
        .extracting(Violation::limit)
        .contains("V31", "S31-32");
    assertThat(stress.outcomes(Stress.Status.ISLANDED))
        .extracting(outcome -> outcome.scenario().name())
        .containsExactlyInAnyOrder("branch 9-11", "branch 12-13", "branch 25-26");
    for (Stress.Outcome outcome : stress.outcomes()) {
      if (outcome.status() != Stress.Status.ISLANDED) {
        FlowResult flow = PowerFlow.of(outcome.scenario().apply(problem.apply(solution))).solve();
        Solution found = outcome.solution();
        assertThat(found.objective("loss")).isCloseTo(flow.lossMw(), within(1e-5));
        assertThat(found.objective("deviation")).isCloseTo(flow.deviation(), within(1e-6));
        assertThat(found.objective("l-index")).isCloseTo(flow.lIndex(), within(1e-6));
        Solution alone = problem.withScenarios(outcome.scenario()).solution(solution.controls());
        assertThat(outcome.violation()).isCloseTo(alone.candidate().violation(), within(1e-6));
        assertThat(found.violations())
            .extracting(Violation::limit)
            .containsExactlyInAnyOrderElementsOf(
                alone.violations().stream().map(Violation::limit).toList());
      }
    }
  }

  @Test
  void aDispatchOverManyOutagesIsTheMeanOfEach() {
    Dispatch problem = Dispatch.of(Cases.load("ieee118"));
    List<Scenario> outages =
        Scenario.outages(problem.network()).stream()
            .filter(outage -> !outage.islands(problem.network()))
            .toList();
    double mean =
        outages.stream()
            .mapToDouble(outage -> PowerFlow.of(outage.apply(problem.network())).solve().lossMw())
            .average()
            .orElseThrow();
    assertThat(problem.withScenarios(outages).solution(Map.of()).objective("loss"))
        .isCloseTo(mean, within(1e-5));
  }

  @Test
  void scenariosThatTwoThreadsShareKeepTheirOrder() {
    Network network = Cases.load("ieee118");
    Dispatch problem = Dispatch.of(network);
    List<Scenario> loads =
        IntStream.range(0, 900).mapToObj(k -> Scenario.load(0.9 + k / 5000.0)).toList();

    var outcomes = Stress.of(problem, problem.solution(problem.basePoint()), loads).outcomes();

    for (int k = 0; k < loads.size(); k += 29) {
      assertThat(outcomes.get(k).solution().objective("loss"))
          .isCloseTo(
              PowerFlow.of(network.withLoadScaled(0.9 + k / 5000.0)).solve().lossMw(),
              within(1e-4));
    }
  }
}
