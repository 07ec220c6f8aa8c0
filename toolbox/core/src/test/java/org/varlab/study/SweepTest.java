package org.varlab.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.varlab.BadInputException;
import org.varlab.decision.Goal;
import org.varlab.decision.Normalization;
import org.varlab.search.DifferentialEvolution;
import org.varlab.search.FunctionProblem;
import org.varlab.search.Optimizer;
import org.varlab.search.Problem;
import org.varlab.search.Solution;
import org.varlab.search.Variable;

/** On a = x² and b = (1 - x)², every method's answer can be worked out by hand. */
class SweepTest {
  private static final FunctionProblem BOWLS =
      Problem.of("bowls", List.of(Variable.real("x", 0, 1)))
          .withObjective("a", x -> x[0] * x[0])
          .withObjective("b", x -> (1 - x[0]) * (1 - x[0]));
  private static final Normalization NONE = Normalization.none(BOWLS);
  private static final List<Goal> GOALS = List.of(Goal.atMost("a", 0, 1), Goal.atMost("b", 0, 2));
  private static final Optimizer DE =
      DifferentialEvolution.basu().population(12).scale(0.6).generations(60);
  private static final List<Solution> HUNDREDTHS =
      IntStream.rangeClosed(0, 100).mapToObj(i -> BOWLS.solution(i / 100.0)).toList();

  @Test
  void aWeightedSumPutsXAtTheSecondWeight() {
    Sweep sweep = Sweep.weightedSum(BOWLS, NONE).steps(4).run(DE);

    assertThat(sweep.points())
        .extracting(p -> p.setting().get(0))
        .containsExactly(0.0, 0.25, 0.5, 0.75, 1.0);
    assertThat(xs(sweep)).containsExactly(new double[] {1, 0.75, 0.5, 0.25, 0}, within(1e-4));
    assertThat(sweep.points().get(1).value()).isCloseTo(0.25 * 0.75, within(1e-8));
    assertThat(sweep.scale()).contains("none");
  }

  @Test
  void tchebycheffEqualsTheWeightedObjectives() {
    // At weights 0.2 and 0.8, 0.2 x² = 0.8 (1 - x)² gives x = 2/3.
    assertThat(xs(Sweep.tchebycheff(BOWLS, NONE).steps(5).run(DE))[1])
        .isCloseTo(2.0 / 3, within(1e-4));
  }

  @Test
  void epsilonConstraintSitsOnItsCap() {
    // b is capped at the first weight, so x = 1 - its root.
    assertThat(xs(Sweep.epsilonConstraint(BOWLS, NONE).steps(4).over(HUNDREDTHS)))
        .containsExactly(1, 0.5, 0.3, 0.14, 0);
  }

  @Test
  void aCapThatNothingMeetsIsMarkedInfeasible() {
    Sweep sweep = Sweep.epsilonConstraint(BOWLS, NONE).steps(4).over(HUNDREDTHS.subList(0, 41));

    assertThat(sweep.points())
        .extracting(Sweep.Point::isFeasible)
        .containsExactly(false, false, true, true, true);
  }

  @Test
  void goalWeightsActOnDeviationsInTolerances() {
    // Z = x²/2 + (1 - x)²/4 at equal weights is least at x = 1/3.
    assertThat(xs(Sweep.fuzzyGoals(BOWLS, GOALS).steps(2).over(HUNDREDTHS)))
        .containsExactly(1, 0.33, 0);
  }

  @Test
  void tolerancesCarryTheirWeightsWithThem() {
    Sweep sweep = Sweep.tolerances(BOWLS, GOALS, 1, 2).steps(1).over(HUNDREDTHS);

    // Z = x²/s² + (1 - x)²/t² is least at x = s² / (s² + t²).
    assertThat(sweep.points())
        .extracting(Sweep.Point::setting)
        .containsExactly(
            List.of(1.0, 2.0), List.of(1.0, 4.0), List.of(2.0, 2.0), List.of(2.0, 4.0));
    assertThat(xs(sweep)).containsExactly(0.2, 0.06, 0.5, 0.2);
  }

  @Test
  void threeWeightsCoverTheTriangle() {
    Problem three = BOWLS.withObjective("c", x -> (0.5 - x[0]) * (0.5 - x[0]));

    Sweep sweep = Sweep.weightedSum(three, Normalization.none(three)).steps(4).run(DE);

    assertThat(sweep.points())
        .hasSize(15)
        .allSatisfy(
            p ->
                assertThat(p.solution().control("x"))
                    .isCloseTo(p.setting().get(1) + p.setting().get(2) / 2, within(1e-4)));
  }

  @Test
  void aRoughSearchStillGivesAMonotoneSweepOnAnyNumberOfThreads() {
    SweepPlan plan = Sweep.weightedSum(BOWLS, NONE).evaluations(12).seed(3);

    double[] xs = xs(plan.threads(1).run(DE));

    assertThat(xs).isEqualTo(xs(plan.threads(4).run(DE))).isNotEqualTo(xs(plan.seed(4).run(DE)));
    assertThat(IntStream.range(1, xs.length)).allMatch(i -> xs[i] <= xs[i - 1]);
  }

  @Test
  void anInterruptStopsIt() {
    SweepPlan plan = Sweep.weightedSum(BOWLS, NONE);
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> plan.over(HUNDREDTHS)).isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void badPlansAreRefused() {
    Problem single = Problem.of("one", BOWLS.variables(), x -> x[0]);

    assertThatThrownBy(() -> Sweep.weightedSum(single, Normalization.none(single)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("two or three objectives");
    assertThatThrownBy(() -> Sweep.weightedSum(single, NONE))
        .hasMessageContaining("Unknown objective");
    assertThatThrownBy(() -> Sweep.weightedSum(BOWLS, NONE).steps(0))
        .hasMessageContaining("from 1 to 1000");
    assertThatThrownBy(() -> Sweep.tolerances(BOWLS, GOALS).steps(500))
        .hasMessageContaining("Take fewer steps");
    assertThatThrownBy(() -> Sweep.tolerances(BOWLS, GOALS, 0, 2)).hasMessageContaining("above 0");
    assertThatThrownBy(() -> Sweep.weightedSum(BOWLS, NONE).over(List.of()))
        .hasMessageContaining("empty");
  }

  private static double[] xs(Sweep sweep) {
    return sweep.points().stream().mapToDouble(p -> p.solution().control("x")).toArray();
  }
}
