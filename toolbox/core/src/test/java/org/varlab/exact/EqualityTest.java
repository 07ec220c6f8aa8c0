package org.varlab.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.varlab.problem.Benchmarks;
import org.varlab.problem.Dispatch;
import org.varlab.search.FunctionProblem;
import org.varlab.search.Problem;
import org.varlab.search.Solution;
import org.varlab.search.Variable;

class EqualityTest {
  private static FunctionProblem bowl(double size) {
    return Problem.of(
        "bowl",
        List.of(Variable.real("x", 0, 10 * size), Variable.real("y", 0, 10 * size)),
        p -> p[0] * p[0] + 2 * p[1] * p[1]);
  }

  /** By Lagrange's condition 2x = 4y, so x is two thirds of the sum. */
  @ParameterizedTest
  @ValueSource(doubles = {0.01, 1, 1000})
  void aSumIsMetHoweverItIsStated(double size) {
    double sum = 7.3 * size;
    for (Problem problem :
        List.of(
            bowl(size).withEquality("sum", p -> p[0] + p[1] - sum),
            bowl(size)
                .withConstraint("most", p -> p[0] + p[1] - sum)
                .withConstraint("least", p -> sum - p[0] - p[1]),
            bowl(size)
                .withConstraint("most", p -> p[0] + p[1] - sum)
                .withConstraint("least", p -> 3 * (sum - p[1] - p[0])))) {
      Solution best = Gradient.standard().solve(problem).solution();
      assertThat(best.violations()).isEmpty();
      assertThat(best.isFeasible()).isTrue();
      assertThat(best.control("x")).isCloseTo(2 * sum / 3, withinPercentage(0.01));
    }
  }

  /** On xy = 6 the optimum has x² = 2y², so it is 12√2. */
  @Test
  void aCurvedEqualityIsMet() {
    Solution best =
        Gradient.standard().solve(bowl(1).withEquality("product", p -> p[0] * p[1] - 6)).solution();
    assertThat(best.isFeasible()).isTrue();
    assertThat(best.objective("f")).isCloseTo(12 * Math.sqrt(2), within(1e-5));
  }

  @Test
  void anInequalityStillHasNoTolerance() {
    assertThat(
            bowl(1)
                .withConstraint("x", p -> p[0] - 1)
                .withConstraint("y", p -> 1 - p[1])
                .solution(1 + 1e-9, 1 + 1e-9)
                .isFeasible())
        .isFalse();
  }

  @Test
  void aDispatchHoldsABusAtOneVoltage() {
    Dispatch problem = Benchmarks.ieee30().withEquality("V30", flow -> flow.vm(30) - 1.03);
    Solution best = Gradient.standard().solve(problem).solution();
    assertThat(best.isFeasible()).isTrue();
    assertThat(problem.flow(best).vm(30)).isCloseTo(1.03, within(2e-6));
  }
}
