package org.varlab.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.jenetics.BitChromosome;
import io.jenetics.BitGene;
import io.jenetics.Genotype;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class BinaryGaTest {
  private static final List<Variable> VARIABLES =
      List.of(Variable.real("x", -1, 3), Variable.integer("n", 2, 6));

  @Test
  void theCodeSpansEachRange() {
    assertThat(decode(0, 0)).containsExactly(-1, 2);
    assertThat(decode(0, 32)).containsExactly(3, 6);
    assertThat(decode(16, 17)).containsExactly(-1, 4);
  }

  @Test
  void bitsFlipAtTheStatedRate() {
    BitChromosome zeros = BitChromosome.of(new BitSet(), 100_000);
    var mutated = new BinaryGa.BitFlips(0.03).mutate(zeros, 1, new SplittableRandom(1));
    // Three standard deviations of the binomial count.
    assertThat(mutated.result().stream().filter(BitGene::bit).count())
        .isBetween(2838L, 3162L)
        .isEqualTo(mutated.mutations());
  }

  @Test
  void theBestAlwaysSurvivesAndThePopulationImproves() {
    Problem problem = Problem.of("bowl", VARIABLES, x -> x[0] * x[0] + x[1]);
    List<Double> bests = new ArrayList<>();
    List<Long> atLowest = new ArrayList<>();
    Run run =
        Search.run(
            problem,
            BinaryGa.biswas(),
            new Search.Settings(
                1,
                1,
                5050,
                1,
                n -> {},
                members -> {
                  bests.add(Collections.min(members, Candidate.BEST_FIRST).objective(0));
                  atLowest.add(members.stream().filter(c -> c.variable(1) == 2).count());
                }));
    assertThat(bests).hasSize(101).isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(atLowest.get(100)).isGreaterThan(35);
    assertThat(run.best().objective("f")).isBetween(2.0, 2.0001);
  }

  private static double[] decode(int firstOne, int afterLastOne) {
    BitSet bits = new BitSet();
    bits.set(firstOne, afterLastOne);
    return BinaryGa.codec(VARIABLES).decode(Genotype.of(BitChromosome.of(bits, 32)));
  }
}
