package org.varlab.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.varlab.decision.Alternatives;
import org.varlab.decision.DecisionRule;
import org.varlab.decision.Normalization;
import org.varlab.decision.Robustness;
import org.varlab.decision.Weights;
import org.varlab.exact.ReferenceFront;
import org.varlab.io.Cases;
import org.varlab.problem.Benchmarks;
import org.varlab.problem.RegulatorPlacement;
import org.varlab.search.Problem;
import org.varlab.search.Solution;
import org.varlab.search.Variable;
import org.varlab.study.WeightSensitivity.Factor;
import org.varlab.view.Tables;

class WeightSensitivityTest {
  /**
   * With weights w and 1 - w on a / s and b / t, the sum is least at x = 10 (1 - w) s / (10 (1 - w)
   * s + w t).
   */
  private static final Problem BOWLS =
      Problem.of("bowls", List.of(Variable.real("x", 0, 1), Variable.real("idle", 0, 1)))
          .withObjective("a", x -> x[0] * x[0])
          .withObjective("b", x -> 10 * (1 - x[0]) * (1 - x[0]));

  @Test
  void eachFactorMovesTheAnswerAsCalculusSays() {
    List<Solution> front =
        IntStream.rangeClosed(0, 220).mapToObj(i -> BOWLS.solution(i / 220.0, 0.5)).toList();
    WeightSensitivity all =
        WeightSensitivity.of(BOWLS, front, Weights.any().between("a", 0.4, 0.6));
    WeightSensitivity result =
        all.withNormalizations(all.normalizations().get(0), Normalization.none(BOWLS))
            .withRules(DecisionRule.WEIGHTED_SUM, DecisionRule.TCHEBYCHEFF);

    assertThat(all.normalizations().stream().map(Normalization::basis))
        .containsExactly("ideal and nadir", "base case", "Euclidean norm", "none");
    assertThat(result.reference().solution().control("x")).isEqualTo(0.5);
    // From x = 0.4 to 0.6, and from 1/2 to 10/11.
    assertThat(result.reach(Factor.WEIGHTS)).isCloseTo(0.2, within(1e-9));
    assertThat(result.reach(Factor.NORMALIZATION)).isCloseTo(9 / 22.0, within(1e-9));
    assertThat(result.reach(Factor.RULE)).isZero();
    assertThat(Tables.from(result).stringColumn("verdict").asList().subList(2, 4))
        .containsExactly("moves", "stays");
    assertThat(Tables.from(result).getString(2, "most by")).isEqualTo("normalisation");
    assertThat(result.summary())
        .contains(
            "owes most to the normalisation",
            "41% of the front",
            "20% for the weights",
            "throughout: idle.");
  }

  @Test
  void aPlacementSaysWhichDevicesSurvive() {
    Problem three = RegulatorPlacement.of(Cases.load("feeder17"), 3).minimize("loss", "deviation");
    WeightSensitivity result = WeightSensitivity.of(three, Weights.any());

    assertThat(result.robustness().winners())
        .containsExactlyInAnyOrder("R2 R3 R7", "R2 R5 R7", "R2 R6 R7", "R2 R6 R10", "R2 R3 R6");
    assertThat(result.summary()).contains("Every chosen plan has R2, while");
    assertThatThrownBy(() -> WeightSensitivity.of(Benchmarks.ieee30(), Weights.any()))
        .hasMessageContaining("two objectives or more");
  }

  @Test
  void aSiteThatMovesToTheNextLineMoves() {
    Problem sited =
        Problem.of("sited", List.of(Variable.integer("line", 1, 60)))
            .withObjective("a", x -> Math.abs(x[0] - 3))
            .withObjective("b", x -> Math.abs(x[0] - 4));

    assertThat(WeightSensitivity.of(sited, Weights.any()).summary())
        .contains("Every control moves.");
  }

  @Test
  void aDominantAlternativeSurvivesEverything() {
    Alternatives table = Alternatives.of("a", "b").with("good", 0, 1).with("poor", 1, 5000);
    WeightSensitivity result = WeightSensitivity.of(table, Weights.any());

    assertThat(result.summary()).endsWith("Every combination chooses good (a 0, b 1).");
    assertThat(result.normalizations().stream().map(Normalization::basis)).doesNotContain("none");
  }

  @Test
  void leastRegretAndRangesDoNotDependOnTheSampling() {
    Problem both = Benchmarks.ieee30().minimize("loss", "deviation");
    Alternatives coarse =
        Alternatives.of(ReferenceFront.of(both, 40).solutions(), both.objectives());
    Alternatives fine =
        Alternatives.of(ReferenceFront.of(both, 200).solutions(), both.objectives());
    assertThat(fine.names()).hasSizeGreaterThan(150);
    for (double[] range : new double[][] {{0, 1}, {0.3, 0.7}, {0.1, 0.3}, {0.8, 0.95}}) {
      Weights allowed = Weights.any().between("loss", range[0], range[1]);
      Robustness few = Robustness.of(coarse, allowed);
      Robustness many = Robustness.of(fine, allowed);
      for (String name : both.objectives()) {
        double[] values = coarse.values(name);
        var spacing =
            within(
                IntStream.range(1, values.length)
                    .mapToDouble(i -> Math.abs(values[i] - values[i - 1]))
                    .max()
                    .orElseThrow());
        assertThat(safest(few, name)).isCloseTo(safest(many, name), spacing);
        assertThat(few.range(name).low()).isCloseTo(many.range(name).low(), spacing);
        assertThat(few.range(name).high()).isCloseTo(many.range(name).high(), spacing);
      }
    }
  }

  private static double safest(Robustness robustness, String name) {
    Alternatives front = robustness.alternatives();
    return front.values(name)[front.names().indexOf(robustness.leastRegret())];
  }
}
