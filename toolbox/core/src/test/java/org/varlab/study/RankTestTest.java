package org.varlab.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.varlab.BadInputException;

class RankTestTest {
  /** The p-values are SciPy's, the second by its permutation method. */
  @Test
  void wilcoxonIsExactWithAndWithoutTies() {
    RankTest plain =
        RankTest.wilcoxon(
            Map.of(
                "before", new double[] {1.83, 0.50, 1.62, 2.48, 1.68, 1.88, 1.55, 3.06, 1.30},
                "after", new double[] {0.878, 0.647, 0.598, 2.05, 1.06, 1.29, 1.06, 3.14, 1.29}));
    assertThat(plain.pairs().get(0).p()).isEqualTo(0.0390625);
    assertThat(plain.signedRanks())
        .containsExactly(new RankTest.SignedRanks("after", "before", 7, 0, 2, 40, 5));
    double[] base = {4.2, 1.1, 0.3, 0, 0, 0, 0, 9};
    RankTest tied =
        RankTest.wilcoxon(Map.of("a", base, "b", new double[] {4.3, 1.2, 0.2, 2, 3, 3, 4, 9}));
    assertThat(tied.pairs().get(0).p()).isEqualTo(0.0625);
    assertThat(RankTest.wilcoxon(Map.of("a", base, "b", base)).pairs().get(0).p()).isEqualTo(1);
  }

  /** Shier, "Statistics: 2.3 The Mann-Whitney U Test": U = 3 of 20 pairs, exact p = 0.11. */
  @Test
  void mannWhitneyIsExactForSmallSamples() {
    RankTest.Pair pair =
        only(Map.of("male", values(19, 22, 16, 29, 24), "female", values(20, 11, 17, 12)));

    assertThat(pair.first()).isEqualTo("female");
    assertThat(pair.p()).isCloseTo(14.0 / 126, within(1e-12));
    assertThat(pair.effect()).isEqualTo(17.0 / 20);
    assertThat(pair.verdict()).isEqualTo("no difference shown");
  }

  /**
   * Henderson and Velleman's cars, for which R's wilcox.test gives W = 42. The p-value was counted
   * over all splits, in whole numbers in Python.
   */
  @Test
  void mannWhitneyCorrectsForTies() {
    double[] automatic = {
      21.4, 18.7, 18.1, 14.3, 24.4, 22.8, 19.2, 17.8, 16.4, 17.3, 15.2, 10.4, 10.4, 14.7, 21.5,
      15.5, 15.2, 13.3, 19.2
    };
    double[] manual = {21, 21, 22.8, 32.4, 30.4, 33.9, 27.3, 26, 30.4, 15.8, 19.7, 15, 21.4};

    RankTest.Pair pair = only(Map.of("automatic", automatic, "manual", manual));

    assertThat(pair.p()).isCloseTo(0.001159, within(5e-7));
    assertThat(pair.effect()).isCloseTo(1 - 42.0 / (19 * 13), within(1e-12));
    assertThat(pair.verdict()).isEqualTo("automatic is better (large effect)");
  }

  /**
   * Hollander and Wolfe's three ways of rounding first base, with ties, in hundredths of a second.
   * R's friedman.test gives 11.143, and the rank sums are 53, 47 and 32. The p-values were counted
   * over all orders, in whole numbers in Python.
   */
  @Test
  void friedmanThenHolmNamesThreePairs() {
    double[] out = {
      540, 585, 520, 555, 590, 545, 540, 545, 525, 585, 525, 565, 560, 505, 550, 545, 555, 545, 550,
      565, 570, 630
    };
    double[] narrow = {
      550, 570, 560, 550, 585, 555, 540, 550, 515, 580, 520, 555, 535, 500, 550, 555, 555, 550, 545,
      560, 565, 630
    };
    double[] wide = {
      555, 575, 550, 540, 570, 560, 535, 535, 500, 570, 510, 545, 545, 495, 540, 550, 535, 555, 525,
      540, 555, 625
    };

    RankTest test = RankTest.friedman(Map.of("out", out, "narrow", narrow, "wide", wide));

    RankTest.Friedman overall = test.overall().orElseThrow();
    assertThat(overall.chiSquared()).isCloseTo(11.143, within(5e-4));
    assertThat(overall.p()).isCloseTo(0.003150, within(5e-7));
    assertThat(overall.concordance()).isCloseTo(11.143 / 44, within(1e-4));
    assertThat(test.meanRanks().values()).containsExactly(32.0 / 22, 47.0 / 22, 53.0 / 22);
    assertThat(test.pairs())
        .extracting(pair -> pair.first() + " " + pair.second())
        .containsExactly("wide narrow", "wide out", "narrow out");
    // Holm multiplies the pairs' p-values by 2, 3 and 1.
    assertThat(test.pairs().stream().mapToDouble(RankTest.Pair::holmP).toArray())
        .containsExactly(values(2 * 0.021972, 3 * 0.001050, 0.378155), within(1e-5));
  }

  @Test
  void holmNeverFallsAlongTheOrderNorPassesOne() {
    assertThat(Statistics.holm(values(0.01, 0.04, 0.03, 0.005)))
        .containsExactly(values(0.03, 0.06, 0.06, 0.02), within(1e-12));
    assertThat(Statistics.holm(values(0.6, 0.7))).containsExactly(1, 1);
  }

  @Test
  void tiesEverywhereGiveOneAndNotNaN() {
    Map<String, double[]> same =
        Map.of("a", values(0, 0, 0), "b", values(0, -0.0, 0), "c", values(0, 0, 0));

    for (RankTest test : List.of(RankTest.mannWhitney(same), RankTest.friedman(same))) {
      assertThat(test.pairs())
          .containsExactly(
              new RankTest.Pair("a", "b", 1, 1, 0.5),
              new RankTest.Pair("a", "c", 1, 1, 0.5),
              new RankTest.Pair("b", "c", 1, 1, 0.5));
    }
    assertThat(RankTest.friedman(same).overall().orElseThrow().p()).isEqualTo(1);
  }

  @Test
  void infiniteValuesRankLast() {
    double[] failed = new double[5];
    Arrays.fill(failed, Double.POSITIVE_INFINITY);

    assertThat(only(Map.of("fails", failed, "works", values(1, 2, 3, 4, 5))).verdict())
        .isEqualTo("works is better (large effect)");
  }

  @Test
  void badSamplesAreRefused() {
    assertThatThrownBy(() -> RankTest.friedman(Map.of("alone", values(1, 2))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("at least two methods");
    assertThatThrownBy(() -> RankTest.friedman(Map.of("a", values(1, 2), "b", values(1))))
        .hasMessageContaining("same number of values");
    assertThatThrownBy(() -> only(Map.of("a", values(1), "b", values(Double.NaN))))
        .hasMessageContaining("b needs at least one value, and no NaN");
  }

  private static RankTest.Pair only(Map<String, double[]> samples) {
    List<RankTest.Pair> pairs = RankTest.mannWhitney(samples).pairs();
    assertThat(pairs).hasSize(1);
    return pairs.get(0);
  }

  private static double[] values(double... values) {
    return values;
  }
}
