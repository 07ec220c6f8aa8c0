package org.varlab.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.varlab.BadInputException;
import org.varlab.decision.Normalization;
import org.varlab.decision.Scalarized;
import org.varlab.search.DifferentialEvolution;
import org.varlab.search.FunctionProblem;
import org.varlab.search.Optimizer;
import org.varlab.search.Problem;
import org.varlab.search.Run;
import org.varlab.search.Variable;

class ComparisonTest {
  private static final FunctionProblem LINE =
      Problem.of("line", List.of(Variable.real("x", 0, 100)), x -> x[0]);

  @Test
  void figuresAndTestsAreThoseOfTheRuns() {
    Contest contest =
        Comparison.of(
                scripted(LINE, "late", 6, 7, 8, 9, 30), scripted(LINE, "early", 5, 1, 2, 3, 4))
            .contests()
            .get(0);

    Contest.Entry late = contest.entries().get(0);
    assertThat(List.of(late.best(), late.median(), late.worst(), late.spread()))
        .containsExactly(6.0, 8.0, 30.0, 2.0);
    assertThat(late.mean()).isEqualTo(12);
    assertThat(late.standardDeviation()).isCloseTo(Math.sqrt(410 / 4.0), within(1e-12));
    // Two of the 252 ways to split ten ranks are this extreme.
    RankTest.Pair pair = contest.test().pairs().get(0);
    assertThat(pair.p()).isCloseTo(2.0 / 252, within(1e-12));
    assertThat(pair.verdict()).isEqualTo("early is better (large effect)");
  }

  @Test
  void anInfeasibleRunHasNoScoreAndRanksLastByItsViolation() {
    Problem limited = LINE.withConstraint("at least 10", x -> 10 - x[0]);

    Contest contest =
        Comparison.of(scripted(limited, "cheat", 1, 2), scripted(limited, "fair", 50, 9))
            .contests()
            .get(0);

    assertThat(contest.entries().get(0).median()).isNaN();
    assertThat(contest.entries().get(1).scores()).containsExactly(50.0);
    assertThat(contest.test().meanRanks()).containsEntry("fair", 1.5).containsEntry("cheat", 3.5);
  }

  @Test
  void wilcoxonRanksRelativeDifferencesAndAnInfeasibleMedianLosesMost() {
    List<Study> studies = new ArrayList<>();
    double[][] medians = {{50, 52}, {11, 12}, {5, 90}, {20, 30}, {40, 40}};
    for (double[] pair : medians) {
      Problem problem =
          Problem.of("line " + studies.size(), LINE.variables(), x -> x[0])
              .withConstraint("at least 10", x -> 10 - x[0]);
      studies.add(scripted(problem, "a", pair[0]));
      studies.add(scripted(problem, "b", pair[1]));
    }

    assertThat(Comparison.of(studies).wilcoxon().orElseThrow().signedRanks())
        .containsExactly(new RankTest.SignedRanks("a", "b", 3, 1, 1, 6, 4));
    assertThat(Comparison.of(studies.subList(0, 2)).wilcoxon()).isEmpty();
  }

  @Test
  void frontsAreScoredByHypervolumeOnOneScale() {
    Problem two = LINE.withObjective("g", x -> 100 - x[0]);

    Contest contest =
        Comparison.of(scripted(two, "ends", 0, 100), scripted(two, "middle", 50, 50))
            .contests()
            .get(0);

    assertThat(contest.measure()).isEqualTo("hypervolume");
    assertThat(contest.entries().get(0).median()).isCloseTo(1.1 * 0.1, within(1e-12));
    assertThat(contest.entries().get(1).median()).isCloseTo(0.6 * 0.6, within(1e-12));
    assertThat(contest.test().pairs().get(0).first()).isEqualTo("middle");
  }

  @Test
  void frontsWithNothingFeasibleStillCompare() {
    Problem hopeless = LINE.withObjective("g", x -> -x[0]).withConstraint("never", x -> 1);

    Contest contest =
        Comparison.of(scripted(hopeless, "a", 1, 2), scripted(hopeless, "b", 3, 4))
            .contests()
            .get(0);

    assertThat(contest.scale()).isEmpty();
    assertThat(contest.test().pairs().get(0).p()).isEqualTo(1);
  }

  @Test
  void aScoreOfYourOwnCanTurnTheOrder() {
    Comparison comparison =
        Comparison.of(scripted(LINE, "a", 1, 2), scripted(LINE, "b", 3, 4))
            .named("low", "high")
            .byLargest("x", run -> run.best().control("x"));

    assertThat(comparison.contests().get(0).entries().get(1).scores()).containsExactly(4.0, 3.0);
    assertThat(comparison.bestRun("high").number()).isEqualTo(2);
    assertThat(comparison.contests().get(0).test().pairs().get(0).first()).isEqualTo("high");
  }

  @Test
  void severalProblemsAddFriedmansTestOnTheMedians() {
    List<Study> studies = new ArrayList<>();
    for (int p = 0; p < 8; p++) {
      Problem problem = Problem.of("p" + p, LINE.variables(), x -> x[0]);
      studies.addAll(
          List.of(
              scripted(problem, "a", 1, 1, 99),
              scripted(problem, "b", 0, 2, 2),
              scripted(problem, "c", 3, 3, 3)));
    }

    RankTest test = Comparison.of(studies).acrossProblems().orElseThrow();

    // All 8 blocks have one order in 6 of their 6^8 arrangements.
    assertThat(test.overall().orElseThrow().p()).isCloseTo(Math.pow(6, -7), within(1e-12));
    assertThat(test.meanRanks().keySet()).containsExactly("a", "b", "c");
  }

  @Test
  void aPlanGivesEveryMethodTheSameBudgetAndKeepsItsStudies(@TempDir Path folder) {
    DifferentialEvolution small = DifferentialEvolution.basu().population(10).generations(4);

    Comparison comparison =
        Comparison.of(LINE, small, small.scale(0.5).generations(900)).runs(3).saveTo(folder).run();

    assertThat(comparison.methods()).containsExactly("DE (F 1.0)", "DE (F 0.5)");
    assertThat(comparison.studies())
        .flatExtracting(Study::runs)
        .extracting(Run::evaluations)
        .hasSize(6)
        .containsOnly(50L);
    assertThat(Study.load(folder.resolve("line/de_2")).settings()).contains("F 0.5");
    assertThat(comparison.acrossProblems()).isEmpty();
  }

  @Test
  void whatCannotBeComparedIsRefused() {
    Problem two = LINE.withObjective("g", x -> -x[0]);
    Problem even = Scalarized.weightedSum(two, Normalization.none(two), 1, 1);
    Problem uneven = Scalarized.weightedSum(two, Normalization.none(two), 3, 1);

    assertThatThrownBy(() -> Comparison.of(LINE, DifferentialEvolution.basu()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("at least two methods");
    assertThatThrownBy(() -> Comparison.of(scripted(even, "a", 1), scripted(uneven, "b", 1)))
        .hasMessageContaining("2 different problems");
  }

  /** A study whose runs end at these values of x. */
  private static Study scripted(Problem problem, String name, double... ends) {
    AtomicInteger next = new AtomicInteger();
    Optimizer method =
        Optimizer.of(
            name,
            search -> {
              int run = next.getAndIncrement();
              return search.evaluate(List.of(Arrays.copyOfRange(ends, run, run + 1)));
            });
    return Study.of(problem, method).runs(ends.length).threads(1).run();
  }
}
