package org.varlab.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.varlab.problem.Objectives.DEVIATION;
import static org.varlab.problem.Objectives.LOSS;
import static org.varlab.problem.Objectives.L_INDEX;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.varlab.BadInputException;
import org.varlab.Powsybl;
import org.varlab.ReferenceData;
import org.varlab.decision.Goal;
import org.varlab.decision.Normalization;
import org.varlab.decision.Scalarized;
import org.varlab.flow.BranchFlow;
import org.varlab.flow.OperatingPoint;
import org.varlab.grid.Network;
import org.varlab.problem.Benchmarks;
import org.varlab.problem.Dispatch;
import org.varlab.search.Candidate;
import org.varlab.search.Lshade;
import org.varlab.search.Optimizer;
import org.varlab.search.Problem;
import org.varlab.search.Run;
import org.varlab.search.Search;
import org.varlab.search.Solution;
import org.varlab.search.Violation;

class GradientTest {
  private static final Gradient GRADIENT = Gradient.standard();

  /**
   * The optima are those of an independent implementation: SQP on finite differences, in Python.
   */
  @ParameterizedTest
  @CsvSource({
    "ieee30, 4.5128, 0.0863, 0.12412",
    "ieee30-fuzzy, 4.9436, 0.1380, 0.13666",
    "ieee57, 24.5100, 0.6829, 0.27081",
    "ieee118, 114.8594, 0.2527, 0.06172"
  })
  void reachesTheBestKnownOptima(String name, double loss, double deviation, double lIndex) {
    Dispatch problem = Benchmarks.named(name);
    assertThat(optimum(problem.minimize(LOSS))).isCloseTo(loss, withinPercentage(0.01));
    assertThat(optimum(problem.minimize(DEVIATION))).isCloseTo(deviation, withinPercentage(0.1));
    assertThat(optimum(problem.minimize(L_INDEX))).isCloseTo(lIndex, withinPercentage(0.1));
  }

  @Test
  void powsyblConfirmsAnOptimum() {
    Dispatch problem = Benchmarks.ieee57();
    Solution best = GRADIENT.solve(problem).solution();
    Network network = problem.apply(best.candidate().point());
    Powsybl peer = new Powsybl(network);
    peer.solve();
    assertThat(peer.lossMw()).isCloseTo(best.objective(LOSS), within(1e-4));
    assertThat(network.buses())
        .allSatisfy(bus -> assertThat(peer.vm(bus.id())).isBetween(0.94 - 1e-5, 1.06 + 1e-5));
  }

  @Test
  void meetsBiswassGoalsAsWellAsTheyCanBeMet() {
    Scalarized goals =
        Scalarized.fuzzyGoals(
            Benchmarks.ieee30Fuzzy().minimize(LOSS, DEVIATION),
            Goal.atMost(LOSS, 4.7791, 0.7765),
            Goal.atMost(DEVIATION, 0.1916, 0.9676));
    Solution best = GRADIENT.solve(goals).solution();
    assertThat(best.isFeasible()).isTrue();
    assertThat(best.objective(Scalarized.ACHIEVEMENT)).isCloseTo(0.5632, within(1e-4));
    assertThat(best.objective(LOSS)).isCloseTo(5.0158, within(2e-3));
  }

  @Test
  void isNotBeatenByEvolutionOnAnyScalarization() {
    Dispatch all = Benchmarks.named("ieee14").minimize(LOSS, DEVIATION, L_INDEX);
    Normalization base = Normalization.baseCase(all);
    for (Problem problem :
        List.of(
            Scalarized.weightedSum(all, base, 0.8, 0.05, 0.15),
            Scalarized.tchebycheff(all, base, 0.3, 0.4, 0.3),
            Scalarized.epsilonConstraint(all, LOSS, Map.of(DEVIATION, 0.1)),
            Scalarized.fuzzyGoals(
                all, Goal.atMost(LOSS, 13, 1), Goal.atLeast(DEVIATION, 0.6, 1)))) {
      double evolved = run(problem, Lshade.standard(), 30_000).best().candidate().objective(0);
      assertThat(optimum(problem)).as("%s", problem).isLessThan(1.00002 * evolved);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "case39",
        "case24_ieee_rts",
        "case89pegase",
        "case_ACTIVSg200",
        "case_RTS_GMLC",
        "case300"
      })
  void findsOneOptimumFromEveryStartOnOtherNetworks(String name) {
    Dispatch problem = Benchmarks.named(ReferenceData.file("matpower/" + name + ".m").toString());
    double loss = optimum(problem);
    assertThat(loss).isGreaterThan(LossBound.of(problem).lossMw());
    for (boolean high : new boolean[] {false, true}) {
      double[] corner =
          problem.variables().stream().mapToDouble(v -> high ? v.upper() : v.lower()).toArray();
      assertThat(problem.solution(corner).isFeasible()).isFalse();
      assertThat(
              optimum(problem.withNotices(notice -> {}).withNetwork(own -> problem.apply(corner))))
          .isCloseTo(loss, withinPercentage(0.01));
    }
  }

  @Test
  void pricesOfLimitsMatchSolvingAgain() {
    Dispatch unrated = Benchmarks.ieee30Fuzzy().withReactiveLimits(8, -15, 20);
    BranchFlow line = unrated.flow(GRADIENT.solve(unrated).solution()).branches().get(0);
    double mva = Math.hypot(line.fromMw(), line.fromMvar()) - 0.05;
    Dispatch problem = unrated.withNetwork(network -> rate(network, mva));
    Optimum optimum = GRADIENT.solve(problem);
    assertThat(optimum.bindingLimits())
        .extracting(BindingLimit::limit)
        .contains("Qg8", "S1-2", "V3");
    assertPrice(optimum, "Qg8", 0.02, problem.withReactiveLimits(8, -15, 20.02));
    assertPrice(optimum, "S1-2", 0.001, problem.withNetwork(network -> rate(network, mva + 0.001)));
    assertPrice(
        optimum,
        "V3",
        1e-4,
        problem.withNetwork(own -> own.withBus(3, bus -> bus.withVoltageLimits(0.95, 1.0501))));
  }

  @Test
  void pricesOfControlsAndCapsMatchSolvingAgain() {
    Dispatch problem = Benchmarks.ieee30();
    Optimum optimum = GRADIENT.solve(problem);
    assertPrice(optimum, "V1", 1e-4, problem.withControl("V1", 0.95, 1.1001));
    assertPrice(optimum, "Q21", 0.05, problem.withControl("Q21", 0, 5.05));
    Dispatch both = problem.minimize(LOSS, DEVIATION);
    assertPrice(
        GRADIENT.solve(Scalarized.epsilonConstraint(both, LOSS, Map.of(DEVIATION, 0.5))),
        DEVIATION,
        1e-3,
        Scalarized.epsilonConstraint(both, LOSS, Map.of(DEVIATION, 0.501)));
  }

  @Test
  void lambdasReachWhatTheirEquationsReach() {
    Dispatch problem = Benchmarks.ieee30();
    assertThat(optimum(problem.withObjective("mine", OperatingPoint::lossMw).minimize("mine")))
        .isCloseTo(4.5128, withinPercentage(0.01));
    Optimum banded =
        GRADIENT.solve(
            problem.withNetwork(own -> own.withBus(30, bus -> bus.withVoltageLimits(0.95, 1.02))));
    Optimum constrained = GRADIENT.solve(problem.withConstraint("V30", flow -> flow.vm(30) - 1.02));
    assertThat(constrained.solution().isFeasible()).isTrue();
    assertThat(constrained.value()).isCloseTo(banded.value(), withinPercentage(0.01));
    assertThat(worth(constrained, "V30")).isCloseTo(worth(banded, "V30"), withinPercentage(2));
  }

  @Test
  void roundsAsWellAsTryingEveryStep() {
    Dispatch continuous = Benchmarks.named("ieee14").withoutControls("T4-9", "Q9");
    double best = Double.POSITIVE_INFINITY;
    for (int a = 0; a < 5; a++) {
      for (int b = 0; b < 5; b++) {
        double first = 0.9 + 0.05 * a;
        double second = 0.9 + 0.05 * b;
        Optimum fixed =
            GRADIENT.solve(
                continuous.withControl("T4-7", first, first).withControl("T5-6", second, second));
        best = fixed.solution().isFeasible() ? Math.min(best, fixed.value()) : best;
      }
    }
    Optimum stepped = GRADIENT.solve(continuous.withSteps(0.05, 0));
    assertThat(stepped.solution().violations()).isEmpty();
    assertThat(stepped.value()).isCloseTo(best, within(1e-4));
    assertThat(stepped.stepCost().orElseThrow())
        .isCloseTo(best - optimum(continuous), within(1e-4));
    assertThat(stepped.notes()).anyMatch(note -> note.startsWith("The steps add"));
  }

  @Test
  void aBandThatNothingMeetsEndsWithTheLimitsInConflict() {
    Network network =
        Network.builder("two").slack(1, 1).load(2, 0, 0).line(1, 2, 0.01, 0.1).build();
    Dispatch problem = Dispatch.of(network).withVoltageLimits(1.1, 1.2);
    Optimum optimum = GRADIENT.solve(problem);

    // With no load, V2 is V1, which can rise to 1.06.
    assertThat(optimum.solution().candidate().violation()).isCloseTo(0.04, within(1e-6));
    assertThat(optimum.solution().violations()).extracting(Violation::limit).containsExactly("V2");
    assertThat(worth(optimum, "V1")).isCloseTo(1, within(1e-4));
    assertThat(optimum.notes().get(0))
        .startsWith("No feasible point")
        .endsWith("V2; in conflict with that: V1 <= 1.06 p.u.");
  }

  @Test
  void anInfeasibleBenchmarkEndsSoonAndLeastViolating() {
    Dispatch problem = Benchmarks.ieee30().withVoltageLimits(0.999, 1.001);
    Run run = run(problem, GRADIENT, 100_000);
    Candidate evolved = run(problem, Lshade.standard(), 30_000).best().candidate();
    assertThat(run.evaluations()).isLessThan(200);
    assertThat(run.best().candidate().violation())
        .isPositive()
        .isLessThanOrEqualTo(evolved.violation() + 1e-5);
  }

  @Test
  void aLoadThatNoFlowCarriesIsReported() {
    Optimum optimum =
        GRADIENT.solve(Benchmarks.ieee30().withNetwork(own -> own.withLoadScaled(10)));
    assertThat(optimum.solution().candidate().isFailed()).isTrue();
    assertThat(optimum.bindingLimits()).isEmpty();
    assertThat(optimum.toString()).contains("No point was found");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 10, 15})
  void keepsToAnyBudget(int budget) {
    for (Problem problem :
        List.of(Benchmarks.ieee30(), Benchmarks.ieee30().minimize(LOSS, DEVIATION))) {
      Run run = run(problem, GRADIENT, budget);
      assertThat(run.evaluations()).isEqualTo(budget);
      assertThat(run.notes()).singleElement().asString().contains("ran out");
    }
  }

  @Test
  void repeatsOnAnyThreadCountAndEndsItsHistoryAtItsResult() {
    Dispatch problem = Benchmarks.ieee57().minimize(DEVIATION);
    Run one = run(problem, GRADIENT.starts(3), 10_000);
    Run four =
        Search.run(
            problem, GRADIENT.starts(3), new Search.Settings(1, 1, 10_000, 4, n -> {}, p -> {}));
    assertThat(four.best().controls()).isEqualTo(one.best().controls());
    assertThat(four.history()).isEqualTo(one.history()).hasSizeGreaterThan(10);
    assertThat(one.history().get(one.history().size() - 1).objective())
        .isEqualTo(one.best().objective(DEVIATION));
  }

  @Test
  void stopsWhenInterrupted() {
    Search.Settings interrupting =
        new Search.Settings(1, 1, 10_000, 1, n -> Thread.currentThread().interrupt(), p -> {});
    try {
      assertThatThrownBy(() -> Search.run(Benchmarks.ieee30(), GRADIENT, interrupting))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void refusesWhatItCannotDo() {
    assertThatThrownBy(() -> GRADIENT.starts(0)).isInstanceOf(BadInputException.class);
    assertThatThrownBy(() -> GRADIENT.solve(Benchmarks.ieee30().minimize(LOSS, DEVIATION)))
        .hasMessageContaining("ReferenceFront");
  }

  private static Network rate(Network network, double mva) {
    return network.withBranches(b -> b.from() == 1 && b.to() == 2 ? b.withRatingMva(mva) : b);
  }

  private static void assertPrice(Optimum optimum, String limit, double by, Problem relaxed) {
    assertThat(worth(optimum, limit))
        .as(limit)
        .isCloseTo((optimum.value() - optimum(relaxed)) / by, withinPercentage(3));
  }

  private static double worth(Optimum optimum, String limit) {
    return optimum.bindingLimits().stream()
        .filter(l -> l.limit().equals(limit))
        .findFirst()
        .orElseThrow()
        .worth();
  }

  private static double optimum(Problem problem) {
    Optimum optimum = GRADIENT.solve(problem);
    assertThat(optimum.solution().isFeasible()).as("%s", optimum).isTrue();
    assertThat(optimum.notes().get(0)).contains("bind");
    return optimum.value();
  }

  private static Run run(Problem problem, Optimizer method, long evaluations) {
    return Search.run(problem, method, Search.Settings.of(1, 1, evaluations));
  }
}
