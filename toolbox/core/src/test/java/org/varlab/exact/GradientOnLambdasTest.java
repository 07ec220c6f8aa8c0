package org.varlab.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.varlab.search.Problem;
import org.varlab.search.Variable;

class GradientOnLambdasTest {
  private static final List<Variable> PLANE =
      List.of(Variable.real("x", -2, 2), Variable.real("y", -2, 2));

  @Test
  void followsRosenbrocksValley() {
    Problem valley =
        Problem.of(
            "valley",
            IntStream.range(0, 6).mapToObj(i -> Variable.real("x" + i, -2, 2)).toList(),
            x ->
                IntStream.range(0, 5)
                    .mapToDouble(
                        i -> 100 * Math.pow(x[i + 1] - x[i] * x[i], 2) + Math.pow(1 - x[i], 2))
                    .sum());
    Optimum optimum = Gradient.standard().solve(valley);
    assertThat(optimum.solution().controls().values()).allMatch(x -> Math.abs(x - 1) < 2e-3);
    assertThat(optimum.notes()).containsExactly("No limit binds.");
  }

  /** On a disc of squared radius 1 + e the optimum is -sqrt(2 + 2e), whose slope is -1/sqrt(2). */
  @Test
  void keepsAndPricesACurvedConstraint() {
    Optimum optimum =
        Gradient.standard()
            .solve(
                Problem.of("disc", PLANE, x -> x[0] + x[1])
                    .withConstraint("rim", x -> x[0] * x[0] + x[1] * x[1] - 1));
    assertThat(optimum.solution().isFeasible()).isTrue();
    assertThat(optimum.value()).isCloseTo(-Math.sqrt(2), within(1e-5));
    assertThat(optimum.bindingLimits())
        .singleElement()
        .satisfies(rim -> assertThat(rim.worth()).isCloseTo(Math.sqrt(0.5), within(1e-3)));
  }

  @Test
  void isIndifferentToUnitsAndOffsets() {
    List<Variable> variables = List.of(Variable.real("x", 0, 1e6), Variable.real("y", 0, 1e-6));
    Problem bowl =
        Problem.of(
            "bowl",
            variables,
            x -> 1e6 + Math.pow(x[0] / 1e6 - 0.2, 2) + Math.pow(x[1] * 1e6 - 0.9, 2));
    var best = Gradient.standard().solve(bowl).solution();
    assertThat(best.control("x")).isCloseTo(2e5, within(1e2));
    assertThat(best.control("y")).isCloseTo(9e-7, within(1e-10));
  }

  @Test
  void moreStartsLeaveALocalOptimum() {
    Problem wells =
        Problem.of(
            "wells",
            List.of(Variable.real("x", -2, 4)),
            x -> Math.pow(x[0] * x[0] - 1, 2) + 0.1 * x[0]);
    assertThat(Gradient.standard().starts(12).solve(wells).solution().control("x"))
        .isCloseTo(-1.0123, within(1e-3));
  }

  @Test
  void stepsBackFromWhereTheObjectiveIsUndefined() {
    Problem barrier =
        Problem.of("log", List.of(Variable.real("x", -5, 10)), x -> x[0] - 0.1 * Math.log(x[0]));
    assertThat(Gradient.standard().solve(barrier).solution().control("x"))
        .isCloseTo(0.1, within(1e-3));
  }

  @Test
  void roundsWholeNumbers() {
    List<Variable> variables = List.of(Variable.integer("n", 0, 9), Variable.real("x", 0, 9));
    Problem mixed =
        Problem.of("mixed", variables, v -> Math.pow(v[0] - 2.3, 2) + Math.pow(v[1] - v[0], 2));
    Optimum optimum = Gradient.standard().solve(mixed);
    assertThat(optimum.solution().control("n")).isEqualTo(2);
    assertThat(optimum.stepCost().orElseThrow()).isCloseTo(0.09, within(1e-6));
  }

  @Test
  void namesConstraintsThatConflict() {
    Problem apart =
        Problem.of("apart", PLANE, x -> x[1] * x[1])
            .withConstraint("left", x -> x[0] + 1)
            .withConstraint("right", x -> 1 - x[0]);
    Optimum optimum = Gradient.standard().solve(apart);
    assertThat(optimum.solution().candidate().violation()).isCloseTo(2, within(1e-6));
    assertThat(optimum.bindingLimits())
        .extracting(BindingLimit::limit)
        .containsOnly("left", "right");
  }
}
