package org.varlab.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.varlab.BadInputException;

/** What every population method must do, at a population of 11. */
class OptimizersTest {
  private static final List<Variable> BOX =
      IntStream.range(0, 3).mapToObj(i -> Variable.real("x" + i, -2, 2)).toList();

  static Stream<Optimizer> multiObjective() {
    return Stream.of(
        Mode.basu().population(11),
        Spea2.basu().population(11),
        Spea2.basu().population(11).archive(12).tournaments(false),
        Spea2.standard().population(11),
        Nsga2.standard().population(11));
  }

  static Stream<Optimizer> all() {
    return Stream.concat(
        multiObjective(),
        Stream.of(BinaryGa.biswas().population(11), Lshade.standard().population(11)));
  }

  @ParameterizedTest
  @MethodSource("all")
  void theBudgetIsCountedTrulyAndGenerationsStayAsReported(Optimizer method) {
    AtomicLong calls = new AtomicLong();
    FunctionProblem problem = Problem.of("bowl", BOX, x -> bowl(x) + 0 * calls.incrementAndGet());
    if (multiObjective().anyMatch(other -> other.name().equals(method.name()))) {
      problem = problem.withObjective("constant", x -> 1);
    }
    List<List<Candidate>> generations = new ArrayList<>();
    List<String> asReported = new ArrayList<>();
    Run run =
        Search.run(
            problem,
            method,
            new Search.Settings(
                1,
                1,
                33,
                1,
                spent -> {},
                members -> {
                  generations.add(members);
                  asReported.add(members.toString());
                }));
    assertThat(run.evaluations()).isBetween(23L, 33L);
    // Naming the result evaluates it once more.
    assertThat(calls.get()).isEqualTo(run.evaluations() + run.solutions().size());
    assertThat(generations.stream().map(Object::toString))
        .hasSizeGreaterThan(2)
        .isEqualTo(asReported);
  }

  @ParameterizedTest
  @MethodSource("all")
  void oneSeedGivesOneResultOnAnyNumberOfThreads(Optimizer method) {
    Problem problem = Problem.of("bowl", BOX, OptimizersTest::bowl);
    Run one = run(problem, method, 300);
    Run four = Search.run(problem, method, new Search.Settings(1, 1, 300, 4, n -> {}, p -> {}));
    assertThat(four.history()).isEqualTo(one.history());
    assertThat(four.best().controls()).isEqualTo(one.best().controls());
    assertThat(Search.run(problem, method, Search.Settings.of(2, 1, 300)).history())
        .isNotEqualTo(one.history());
  }

  @ParameterizedTest
  @MethodSource("all")
  void failuresRankLastAndAreCounted(Optimizer method) {
    Run some = run(Problem.of("half", BOX, x -> x[0] < 0 ? Double.NaN : bowl(x)), method, 200);
    assertThat(some.failures()).isBetween(1L, some.evaluations() - 1);
    assertThat(some.isFeasible()).isTrue();
    Run none = run(Problem.of("none", BOX, x -> Double.NaN), method, 200);
    assertThat(none.failures()).isEqualTo(none.evaluations());
    assertThat(none.best().controls().values()).allMatch(Double::isFinite);
  }

  @ParameterizedTest
  @MethodSource("all")
  void anImpossibleLimitGivesTheLeastViolation(Optimizer method) {
    Problem problem =
        Problem.of("far", BOX, OptimizersTest::bowl).withConstraint("x0", x -> 3 - x[0]);
    Solution best = run(problem, method, 2000).best();
    assertThat(best.isFeasible()).isFalse();
    assertThat(best.violations().get(0).amount()).isCloseTo(1, within(0.02));
  }

  @ParameterizedTest
  @MethodSource("all")
  void onlyStepsAreEverEvaluated(Optimizer method) {
    List<Variable> stepped =
        List.of(
            new Variable("tap", 0, 1.1, 0.25),
            Variable.integer("on", 0, 1),
            Variable.real("fixed", 1, 1));
    ToDoubleFunction<double[]> objective =
        x -> {
          assertThat(x[0]).isIn(0.0, 0.25, 0.5, 0.75, 1.0);
          assertThat(x[1]).isIn(0.0, 1.0);
          return x[2] - x[0] - x[1];
        };
    assertThat(run(Problem.of("steps", stepped, objective), method, 500).best().objective("f"))
        .isEqualTo(-1);
  }

  @ParameterizedTest
  @MethodSource("all")
  void anInterruptStopsTheRun(Optimizer method) {
    Search.Settings settings =
        new Search.Settings(1, 1, 1000, 1, n -> {}, p -> Thread.currentThread().interrupt());
    try {
      assertThatThrownBy(
              () -> Search.run(Problem.of("bowl", BOX, OptimizersTest::bowl), method, settings))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @ParameterizedTest
  @MethodSource("multiObjective")
  void schaffersFrontIsFound(Optimizer method) {
    Problem problem =
        Problem.of("Schaffer", List.of(Variable.real("x", -10, 10)))
            .withObjective("a", x -> x[0] * x[0])
            .withObjective("b", x -> (x[0] - 2) * (x[0] - 2));
    // The whole front, x from 0 to 2, dominates 40/3 of the square up to (4, 4).
    assertThat(
            Indicators.hypervolume(Indicators.points(run(problem, method, 1100).solutions()), 4, 4))
        .isBetween(0.9 * 40 / 3, 40.0 / 3);
  }

  @Test
  void lshadeSolvesAProblemWhoseOptimumLiesBetweenTwoLimits() {
    // Problem g06 of the CEC 2006 suite, whose feasible region is 0.007% of the box.
    Problem g06 =
        Problem.of(
                "g06",
                List.of(Variable.real("x", 13, 100), Variable.real("y", 0, 100)),
                x -> Math.pow(x[0] - 10, 3) + Math.pow(x[1] - 20, 3))
            .withConstraint("outside", x -> 100 - Math.pow(x[0] - 5, 2) - Math.pow(x[1] - 5, 2))
            .withConstraint("inside", x -> Math.pow(x[0] - 6, 2) + Math.pow(x[1] - 5, 2) - 82.81);
    Run run = run(g06, Lshade.standard(), 30_000);
    assertThat(run.isFeasible()).isTrue();
    assertThat(run.best().objective("f")).isCloseTo(-6961.81388, within(0.01));
    assertThat(run.evaluations()).isEqualTo(30_000);
  }

  @Test
  void theFastRootMatchesTheLibrarys() {
    for (double x = 1e-25; x < 1e25; x *= 1.0371) {
      assertThat(Power21.root(x) / Math.pow(x, 1.0 / 21)).isCloseTo(1, within(1e-11));
    }
    assertThat(Power21.root(0)).isZero();
    assertThat(Power21.of(2)).isEqualTo(1 << 21);
  }

  @Test
  void badSettingsSayWhatIsValid() {
    assertThatThrownBy(() -> Mode.basu().population(2))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("at least 4");
    assertThatThrownBy(() -> Nsga2.standard().mutationRate(2)).hasMessageContaining("from 0 to 1");
    assertThatThrownBy(() -> Spea2.standard().scale(0.5)).hasMessageContaining("Spea2.basu()");
    assertThatThrownBy(() -> BinaryGa.biswas().generations(-1)).hasMessageContaining("at least 0");
    Problem two = Problem.of("two", BOX, OptimizersTest::bowl).withObjective("g", x -> x[0]);
    assertThatThrownBy(() -> run(two, Lshade.standard(), 100))
        .hasMessageContaining("one objective");
    assertThatThrownBy(() -> run(two, Nsga2.standard(), 50)).hasMessageContaining("at least 100");
  }

  private static Run run(Problem problem, Optimizer method, long budget) {
    return Search.run(problem, method, Search.Settings.of(1, 1, budget));
  }

  private static double bowl(double[] x) {
    return Arrays.stream(x).map(value -> value * value).sum();
  }
}
