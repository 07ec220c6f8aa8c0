package org.varlab.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.varlab.problem.Objectives.DEVIATION;
import static org.varlab.problem.Objectives.LOSS;
import static org.varlab.problem.Objectives.L_INDEX;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.varlab.decision.Goal;
import org.varlab.decision.Scalarized;
import org.varlab.flow.FlowResult;
import org.varlab.flow.PowerFlow;
import org.varlab.search.BinaryGa;
import org.varlab.search.Lshade;
import org.varlab.search.Mode;
import org.varlab.search.Nsga2;
import org.varlab.search.Optimizer;
import org.varlab.search.Solution;
import org.varlab.search.Spea2;
import org.varlab.study.Study;

/** The population methods on real networks. Optima are from SQP in an independent program. */
class DispatchMethodsTest {
  static Stream<Optimizer> multiObjective() {
    return Stream.of(
        Mode.basu().population(30),
        Spea2.basu().population(30),
        Spea2.standard().population(20),
        Nsga2.standard().population(20));
  }

  @ParameterizedTest
  @MethodSource("multiObjective")
  void aFrontIsNonDominatedAndHoldsInTheGeneralSolver(Optimizer method) {
    Dispatch problem = Benchmarks.ieee30().minimize(LOSS, DEVIATION, L_INDEX);
    List<Solution> front = Study.of(problem, method).evaluations(2000).run().bestRun().solutions();
    assertThat(front).hasSizeGreaterThan(3).allMatch(Solution::isFeasible);
    for (Solution solution : front) {
      assertThat(front).noneMatch(other -> other.candidate().dominates(solution.candidate()));
      FlowResult flow =
          PowerFlow.of(problem.apply(solution.candidate().point())).tolerance(1e-11).solve();
      assertThat(solution.candidate().objectives())
          .containsExactly(
              new double[] {flow.lossMw(), flow.deviation(), flow.lIndex()}, within(1e-5));
    }
  }

  @Test
  void biswassGaBeatsThePrintedAchievement() {
    Scalarized goals =
        Scalarized.fuzzyGoals(
            Benchmarks.ieee30Fuzzy().minimize(LOSS, DEVIATION),
            Goal.atMost(LOSS, 4.7791, 0.7765),
            Goal.atMost(DEVIATION, 0.1916, 0.9676));
    Solution best = Study.of(goals, BinaryGa.biswas()).runs(40).run().best();
    assertThat(best.isFeasible()).isTrue();
    assertThat(best.objective(Scalarized.ACHIEVEMENT)).isBetween(0.5631, 0.773);
  }

  @Test
  void lshadeReachesTheLeastLossOfIeee30() {
    Solution best =
        Study.of(Benchmarks.ieee30().minimize(LOSS), Lshade.standard())
            .evaluations(50_000)
            .run()
            .best();
    assertThat(best.isFeasible()).isTrue();
    assertThat(best.objective(LOSS)).isBetween(4.5127, 4.5128 * 1.001);
  }
}
