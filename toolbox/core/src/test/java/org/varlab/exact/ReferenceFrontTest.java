package org.varlab.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.varlab.problem.Objectives.DEVIATION;
import static org.varlab.problem.Objectives.LOSS;
import static org.varlab.problem.Objectives.L_INDEX;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.varlab.problem.Benchmarks;
import org.varlab.problem.Dispatch;
import org.varlab.search.FrontScale;
import org.varlab.search.Nsga2;
import org.varlab.search.Problem;
import org.varlab.search.Search;
import org.varlab.search.Solution;
import org.varlab.search.Variable;

class ReferenceFrontTest {
  @Test
  void coversAConcaveFrontThatNoWeightedSumReaches() {
    Problem arc =
        Problem.of("arc", List.of(Variable.real("x", 0, 1), Variable.real("y", 0, 1)))
            .withObjective("f", v -> v[0])
            .withObjective("g", v -> 1 - v[0] * v[0] + v[1]);
    List<Solution> front = ReferenceFront.of(arc, 17).solutions();
    assertThat(front).hasSize(17);
    for (int i = 1; i < front.size(); i++) {
      double f = front.get(i).objective("f");
      assertThat(front.get(i).objective("g")).isCloseTo(1 - f * f, within(1e-4));
      assertThat(f - front.get(i - 1).objective("f")).isBetween(0.01, 0.14);
    }
  }

  @Test
  void endsAtTheTwoOptima() {
    List<Solution> front =
        ReferenceFront.of(Benchmarks.ieee30().minimize(LOSS, DEVIATION)).solutions();
    assertThat(front).hasSize(40).allMatch(Solution::isFeasible);
    assertThat(front.get(0).objective(LOSS)).isCloseTo(4.5128, withinPercentage(0.01));
    assertThat(front.get(39).objective(DEVIATION)).isCloseTo(0.0863, withinPercentage(0.1));
  }

  @Test
  void noEvolvedPointDominatesAFrontOfThreeObjectives() {
    Dispatch problem = Benchmarks.ieee30().minimize(LOSS, DEVIATION, L_INDEX);
    List<Solution> front = ReferenceFront.of(problem).solutions();
    List<Solution> evolved =
        Search.run(problem, Nsga2.standard(), Search.Settings.of(1, 1, 20_000)).solutions();
    assertThat(front).hasSizeBetween(95, 100).allMatch(Solution::isFeasible);
    assertThat(front)
        .noneMatch(
            point -> evolved.stream().anyMatch(e -> e.candidate().dominates(point.candidate())));
    FrontScale scale = FrontScale.of(List.of(front, evolved));
    assertThat(scale.hypervolume(front)).isGreaterThan(scale.hypervolume(evolved));
  }

  @Test
  void objectivesThatAgreeGiveOnePoint() {
    // A feeder's one control is its source voltage, and both objectives want it high.
    var front = ReferenceFront.of(Benchmarks.named("feeder69").minimize(LOSS, L_INDEX));
    assertThat(front.solutions())
        .singleElement()
        .satisfies(point -> assertThat(point.controls().values()).allMatch(v -> v > 1.0599));
  }

  @Test
  void anInfeasibleProblemGivesItsLeastViolation() {
    Dispatch problem =
        Benchmarks.ieee30().withVoltageLimits(0.999, 1.001).minimize(LOSS, DEVIATION);
    assertThat(ReferenceFront.of(problem).solutions())
        .singleElement()
        .matches(point -> !point.isFeasible());
  }

  @Test
  void refusesOneObjectiveAndTooFewPoints() {
    assertThatThrownBy(() -> ReferenceFront.of(Benchmarks.ieee30()))
        .hasMessageContaining("two or three");
    assertThatThrownBy(() -> ReferenceFront.of(Benchmarks.ieee30().minimize(LOSS, DEVIATION), 1))
        .hasMessageContaining("at least one point");
  }
}
