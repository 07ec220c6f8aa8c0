package org.varlab.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.varlab.problem.Objectives.FVSI;
import static org.varlab.problem.Objectives.MARGIN;
import static org.varlab.problem.Objectives.SUPPLY;
import static org.varlab.problem.Objectives.VSI;

import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.varlab.flow.Periods;
import org.varlab.flow.PowerFlow;
import org.varlab.flow.Risk;
import org.varlab.grid.Network;
import org.varlab.io.Cases;
import org.varlab.search.Solution;

class FeederStabilityTest {
  private final Network feeder = Cases.load("case33bw");

  @Test
  void aBareFeederHasMatpowersMarginAndThePublishedVsi() {
    Solution bare = measured(FeederPlan.of(feeder).withGenerators(1)).solution(Map.of());
    assertThat(bare.objective(MARGIN)).isCloseTo(3.62218, within(1e-5));
    assertThat(bare.objective(VSI)).isCloseTo(0.6951, within(5e-5));
    assertThat(bare.objective(SUPPLY)).isCloseTo(3.715 + 0.202677, within(1e-6));
  }

  @Test
  void everyProblemOnAFeederAgreesWithTheGeneralSolver() {
    assertAgrees(CapacitorPlacement.of(feeder), Map.of("Q30", 0.3));
    assertAgrees(RegulatorPlacement.of(feeder, 1), Map.of("R6", 1.0));
    assertAgrees(FeederPlan.of(feeder).withGenerators(1), Map.of("P18", 3.0));
    assertAgrees(
        FeederPlan.of(feeder).withGenerators(1).withRegulators(1), Map.of("P30", 1.0, "R6", 1.0));
  }

  @Test
  void theWorstVsiOfManyPeriodsIsTheLeast() {
    double[] loads = IntStream.rangeClosed(1, 250).mapToDouble(k -> k / 250.0).toArray();
    FeederPlan plan =
        FeederPlan.of(feeder)
            .over(Periods.ofLoads(loads))
            .withGenerators(1)
            .withRisk(Risk.WORST)
            .maximize(VSI);
    assertThat(plan.solution(Map.of()).objective(VSI)).isCloseTo(0.6951, within(5e-5));
  }

  private static void assertAgrees(NetworkProblem problem, Map<String, Double> controls) {
    Solution solution = measured(problem).solution(controls);
    PowerFlow flow = PowerFlow.of(problem.apply(solution));
    assertThat(solution.objective(VSI)).isCloseTo(flow.solve().vsi(), within(1e-6));
    assertThat(solution.objective(FVSI)).isCloseTo(flow.solve().fvsi(), within(1e-6));
    assertThat(solution.objective(MARGIN)).isCloseTo(flow.pvCurve().loadFactor(), within(1e-5));
    assertThat(solution.objective(SUPPLY))
        .isCloseTo(flow.solve().generators().get(0).pMw(), within(1e-5));
  }

  private static NetworkProblem measured(NetworkProblem problem) {
    return problem.minimize(SUPPLY, FVSI).maximize(MARGIN, VSI);
  }
}
