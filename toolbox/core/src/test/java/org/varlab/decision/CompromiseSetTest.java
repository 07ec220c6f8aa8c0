package org.varlab.decision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Each table runs from 0 to 1 in both criteria, so at equal weights S and R are read off it. */
class CompromiseSetTest {
  private static Choice vikor(double[]... rows) {
    Alternatives table = Alternatives.of("x", "y");
    for (int i = 0; i < rows.length; i++) {
      table = table.with("" + (char) ('A' + i), rows[i]);
    }
    return Choice.of(table, DecisionRule.VIKOR, Weights.of(1, 1));
  }

  @Test
  void aClearWinnerStandsAlone() {
    // Q is 1, 1 and 0, and the lead needed is 1/2.
    assertThat(
            vikor(new double[] {0, 1}, new double[] {1, 0}, new double[] {0.2, 0.2})
                .compromiseSet())
        .containsExactly("C");
  }

  @Test
  void aNarrowLeadBringsInThoseThatAreNear() {
    // Q is 1, 1, 0 and 0.146, and the lead needed is 1/3.
    Choice choice =
        vikor(
            new double[] {0, 1},
            new double[] {1, 0},
            new double[] {0.2, 0.2},
            new double[] {0.2, 0.3});
    assertThat(choice.compromiseSet()).containsExactly("C", "D");
    assertThat(choice.shownAs().get(1).toString()).contains("compromise set is C, D");
  }

  @Test
  void twelveCriteriaHaveARandomIndexOf154() {
    Pairwise judged =
        Pairwise.of(IntStream.range(0, 12).mapToObj(k -> "c" + k).toArray(String[]::new));
    for (int k = 0; k < 12; k++) {
      for (int step = 1; step <= 6; step++) {
        judged = judged.prefer("c" + k, "c" + (k + step) % 12, step == 1 ? 2 : 1);
      }
    }
    // Every row sums to 10 + 2 + 1/2, which is therefore the eigenvalue.
    assertThat(judged.consistencyRatio()).isCloseTo(0.5 / 11 / 1.54, within(1e-9));
  }
}
