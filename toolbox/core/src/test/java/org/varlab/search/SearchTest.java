package org.varlab.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.varlab.BadInputException;

class SearchTest {
  private static final List<Variable> PLANE =
      List.of(Variable.real("x", -2, 2), Variable.real("y", -2, 2));
  private static final FunctionProblem BOWL =
      Problem.of("bowl", PLANE, p -> p[0] * p[0] + p[1] * p[1]);
  private static final DifferentialEvolution SMALL =
      DifferentialEvolution.basu().population(20).scale(0.6);

  private static Run run(Problem problem, Optimizer method, long budget) {
    return Search.run(problem, method, Search.Settings.of(1, 1, budget));
  }

  @Test
  void deFindsAConstrainedMinimum() {
    Run run = run(BOWL.withConstraint("line", p -> 1 - p[0] - p[1]), SMALL, 4000);

    assertThat(run.isFeasible()).isTrue();
    assertThat(run.best().objective("f")).isCloseTo(0.5, within(1e-6));
  }

  @Test
  void stepsAreKept() {
    Problem problem =
        Problem.of(
            "steps",
            List.of(Variable.integer("n", 0, 9), new Variable("x", 0, 1, 0.3)),
            p -> Math.abs(p[0] - 3.4) - p[1]);

    assertThat(run(problem, SMALL, 600).best().candidate().point())
        .containsExactly(new double[] {3, 0.9}, within(1e-12));
  }

  @Test
  void theBudgetIsCountedTruly() {
    AtomicInteger calls = new AtomicInteger();
    Run run =
        run(
            Problem.of("flat", PLANE, p -> calls.incrementAndGet() * 0.0),
            SMALL.population(11),
            40);

    assertThat(run.evaluations()).isEqualTo(33);
    assertThat(calls).as("and one more to name the result").hasValue(34);
    assertThat(run.history())
        .extracting(Run.Checkpoint::evaluations)
        .containsExactly(11L, 22L, 33L);
  }

  @Test
  void failuresRankLastAndAreCounted() {
    AtomicInteger failed = new AtomicInteger();
    Run some =
        run(
            Problem.of("half", PLANE, p -> p[0] < 1 ? Double.NaN * failed.incrementAndGet() : p[0]),
            SMALL,
            2000);
    assertThat(some.failures()).isPositive().isEqualTo(failed.get());
    assertThat(some.best().objective("f")).isCloseTo(1, within(1e-3));

    Run all = run(Problem.of("none", PLANE, p -> Double.NaN), SMALL, 100);
    assertThat(all.failures()).isEqualTo(100);
    assertThat(all.isFeasible()).isFalse();
    assertThat(all.history()).allMatch(at -> at.objective() == Double.POSITIVE_INFINITY);
  }

  @Test
  void aLongRunKeepsABoundedEvenHistory() {
    List<Run.Checkpoint> history = run(BOWL, SMALL.population(4), 4 * 5000).history();

    assertThat(history).hasSizeBetween(256, 513);
    assertThat(history.get(history.size() - 1).evaluations()).isEqualTo(20_000);
    for (int k = 0; k < history.size() - 1; k++) {
      assertThat(history.get(k).evaluations()).isEqualTo(4 + 4 * 16L * k);
    }
  }

  @Test
  void aFaultOnAHelperThreadReachesTheCaller() {
    Problem faulty =
        Problem.of(
            "faulty",
            PLANE,
            p -> {
              throw new ArithmeticException("mine");
            });

    assertThatThrownBy(
            () ->
                Search.run(
                    faulty,
                    SMALL,
                    new Search.Settings(1, 1, 100, 3, spent -> {}, population -> {})))
        .isInstanceOf(ArithmeticException.class)
        .hasMessage("mine");
  }

  @Test
  void badInputSaysWhatWouldBeValid() {
    assertThatThrownBy(() -> SMALL.population(2))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("at least 4");
    assertThatThrownBy(() -> run(BOWL, SMALL, 19))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("at least 20");
    assertThatThrownBy(() -> run(BOWL.withObjective("g", p -> p[0]), SMALL, 100))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("NSGA-II");
    assertThatThrownBy(() -> Variable.real("x", 1, 0))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("lower end first");
  }
}
