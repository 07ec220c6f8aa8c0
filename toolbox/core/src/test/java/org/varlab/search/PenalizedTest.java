package org.varlab.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.varlab.BadInputException;
import org.varlab.decision.Normalization;
import org.varlab.decision.Scalarized;
import org.varlab.exact.Gradient;
import org.varlab.grid.Network;
import org.varlab.internal.Lists;
import org.varlab.io.Cases;
import org.varlab.problem.Benchmarks;
import org.varlab.problem.Dispatch;
import org.varlab.problem.FeederPlan;

class PenalizedTest {
  /** With a penalty K, the least of x + K (1 - x)^2 lies at x = 1 - 1 / 2K. */
  private static final Problem WALL =
      Problem.of("wall", List.of(Variable.real("x", 0, 2)), x -> x[0])
          .withConstraint("x at least 1", x -> 1 - x[0]);

  private static Run run(Problem problem, Optimizer method) {
    return Search.run(problem, method, Search.Settings.of(1, 1, 1500));
  }

  private static Candidate seen(Problem problem, double... point) {
    return problem.evaluator().evaluate(List.of(point)).get(0);
  }

  @Test
  void theResultAndItsHistoryGiveTheTrueFigures() {
    Run run = run(Penalized.of(WALL, 5), DifferentialEvolution.basu().scale(0.6).population(20));
    assertThat(run.best().objective("f")).isCloseTo(0.9, within(1e-5));
    assertThat(run.isFeasible()).isFalse();
    assertThat(run.best().violations())
        .extracting(Violation::limit)
        .containsExactly("x at least 1");
    Run.Checkpoint last = run.history().get(run.history().size() - 1);
    assertThat(last.objective()).isCloseTo(0.9, within(1e-5));
    assertThat(last.violation()).isCloseTo(0.1, within(1e-5));
  }

  @Test
  void eachViolationIsSquaredByItself() {
    Problem two =
        Problem.of("two", List.of(Variable.real("x", 0, 9)), x -> x[0])
            .withConstraint("a", x -> 3 - x[0])
            .withConstraint("b", x -> 5 - x[0]);
    assertThat(seen(Penalized.of(two, 10), 1).objective(0))
        .isCloseTo(1 + 10 * (4 + 16), within(1e-9));
  }

  @Test
  void aNetworksViolationsCountInPerUnit() {
    Dispatch both = Benchmarks.ieee57().minimize("loss", "deviation");
    Network feeder = Cases.load("feeder69");
    for (Problem problem :
        List.of(
            both,
            Scalarized.weightedSum(both, Normalization.baseCase(both), 1, 1),
            FeederPlan.of(feeder).withGenerators(1).withVoltageLimits(0.99, 1.01))) {
      double[] point = problem.variables().stream().mapToDouble(Variable::lower).toArray();
      Solution plain = problem.solution(point);
      assertThat(plain.violations()).hasSizeGreaterThan(2);
      double squares =
          Lists.sum(
              plain.violations(),
              v -> Math.pow(v.amount() / (v.limit().startsWith("V") ? 1 : 100), 2));
      assertThat(problem.evaluator().squaring()).isPresent();
      Candidate ranked = seen(Penalized.of(problem, 1000), point);
      assertThat(ranked.isFeasible()).isTrue();
      for (int k = 0; k < ranked.objectiveCount(); k++) {
        assertThat(ranked.objective(k))
            .isCloseTo(plain.candidate().objective(k) + 1000 * squares, within(1e-6));
      }
    }
  }

  @Test
  void aWeightingOverAPenaltyKeepsATrueHistory() {
    Problem capped = Scalarized.epsilonConstraint(Penalized.of(WALL, 5), "f", Map.of());
    List<Run.Checkpoint> history =
        run(capped, DifferentialEvolution.basu().scale(0.6).population(20)).history();
    assertThat(history.get(history.size() - 1).violation()).isCloseTo(0.1, within(1e-5));
  }

  @Test
  void methodsThatWouldIgnoreItAreRefusedAndAreNoDefault() {
    Problem opf = Penalized.of(Benchmarks.ieee30Opf(), 100);
    assertThat(opf.defaultMethod()).isEqualTo("lshade");
    assertThatThrownBy(() -> Gradient.standard().solve(opf)).hasMessageContaining("no effect");
    assertThatThrownBy(() -> Penalized.of(opf, 1)).hasMessageContaining("already");
    assertThatThrownBy(() -> Penalized.of(WALL, Double.NaN)).isInstanceOf(BadInputException.class);
  }
}
