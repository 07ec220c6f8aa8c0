package org.varlab.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.varlab.search.Candidate;
import org.varlab.search.Optimizer;
import org.varlab.search.Problem;
import org.varlab.search.Search;
import org.varlab.search.Variable;

/** The expected values are counted by hand, or by listing every order in the test itself. */
class PermutationsTest {
  @Test
  void threeTiedRunsEachCannotShowADifference() {
    // Of the 20 ways to split six runs, two are as uneven.
    RankTest.Pair pair =
        RankTest.mannWhitney(Map.of("a", new double[] {1, 1, 1}, "b", new double[] {2, 2, 2}))
            .pairs()
            .get(0);
    assertThat(pair.p()).isCloseTo(0.1, within(1e-12));
    assertThat(pair.isSupported()).isFalse();
  }

  @Test
  void fourWinsInFourProblemsAreTheSignTest() {
    RankTest test =
        RankTest.friedman(Map.of("a", new double[] {1, 1, 1, 1}, "b", new double[] {2, 2, 2, 2}));
    assertThat(test.overall().orElseThrow().p()).isCloseTo(0.125, within(1e-12));
    assertThat(test.pairs().get(0).p()).isCloseTo(0.125, within(1e-12));
  }

  @Test
  void unequalSamplesWithTiesAgreeWithEverySplit() {
    double[] ranks = Statistics.ranks(new double[] {1, 2, 2, 5, 2, 3, 3, 5, 6, 7, 7});
    double observed = Math.abs(ranks[0] + ranks[1] + ranks[2] + ranks[3] - 24);
    double far =
        IntStream.range(0, 1 << 11)
            .filter(set -> Integer.bitCount(set) == 4)
            .filter(
                set ->
                    Math.abs(
                            IntStream.range(0, 11).mapToDouble(i -> (set >> i & 1) * ranks[i]).sum()
                                - 24)
                        >= observed)
            .count();
    assertThat(
            Statistics.mannWhitneyP(new double[] {2, 3, 3, 5, 6, 7, 7}, new double[] {1, 2, 2, 5}))
        .isCloseTo(far / 330, within(1e-12));
  }

  /** All of n blocks agree in k! of the (k!)^n orders. */
  @Test
  void blocksThatAllAgreeHaveTheSmallestChance() {
    assertThat(Permutations.friedman(Collections.nCopies(4, new double[] {1, 2, 3})))
        .isCloseTo(1 / 216.0, within(1e-12));
    assertThat(Permutations.rankDifference(Collections.nCopies(4, new double[] {1, 2, 3}), 0, 2))
        .isCloseTo(2 / 1296.0, within(1e-12));
  }

  /** With two blocks the statistic rises with Spearman's rho, whose 5% point for 10 is 0.564. */
  @Test
  void manyMethodsAreDrawnAtRandom() {
    double[] first = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10};
    // The squared differences sum to 72, so rho = 1 - 6 * 72 / 990.
    double[] second = {7, 2, 3, 4, 5, 6, 1, 8, 9, 10};
    assertThat(Permutations.friedman(List.of(first, second))).isBetween(0.045, 0.051);
  }

  @Test
  void bothTestsOverProblemsRankTheMedians() {
    List<Study> studies = new ArrayList<>();
    for (int p = 0; p < 12; p++) {
      Problem problem = Problem.of("p" + p, List.of(Variable.real("x", 0, 10)), x -> x[0]);
      studies.add(
          Study.of(problem, new Scripted("A", new ArrayDeque<>(List.of(1.0, 1.0, 10.0, 10.0))))
              .runs(4)
              .threads(1)
              .run());
      studies.add(
          Study.of(problem, new Scripted("B", new ArrayDeque<>(List.of(2.0, 2.0, 3.0, 3.0))))
              .runs(4)
              .threads(1)
              .run());
    }
    Comparison comparison = Comparison.of(studies);
    for (RankTest test :
        List.of(comparison.acrossProblems().orElseThrow(), comparison.wilcoxon().orElseThrow())) {
      assertThat(test.pairs().get(0).verdict()).startsWith("B is better");
      assertThat(test.pairs().get(0).p()).isCloseTo(2 / 4096.0, within(1e-12));
    }
  }

  private record Scripted(String name, Deque<Double> answers) implements Optimizer {
    @Override
    public long evaluations(Problem problem) {
      return 1;
    }

    @Override
    public List<Candidate> optimize(Search search) {
      return search.evaluate(List.of(new double[] {answers.pop()}));
    }

    @Override
    public String toString() {
      return name;
    }
  }
}
