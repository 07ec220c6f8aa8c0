package org.varlab.decision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.varlab.search.Points.solution;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.varlab.decision.WeightIntervals.Interval;
import org.varlab.decision.WeightRegions.Region;
import org.varlab.search.Points;
import org.varlab.search.Solution;

class WeightsTest {
  private static final Normalization TWO =
      Normalization.baseCase(solution(1, 1), List.of("a", "b"));
  private static final Normalization THREE =
      Normalization.baseCase(solution(1, 1, 1), List.of("a", "b", "c"));

  @Test
  void intervalsNameTheSwitchesAndThePointsInADent() {
    Solution knee = solution(1, 1);
    Solution dent = solution(3, 0.9);
    Solution onEdge = solution(0.5, 2.5);
    WeightIntervals weights =
        WeightIntervals.of(
            List.of(solution(0, 4), onEdge, knee, dent, solution(4, 0), solution(5, 5)), TWO);
    assertThat(weights.switches()).containsExactly(0.25, 0.75);
    assertThat(weights.intervals()).contains(new Interval(onEdge, 0.75, 0.75));
    assertThat(weights.unsupported()).containsExactly(dent);
    assertThat(weights.at(0.625)).isEqualTo(new Interval(knee, 0.25, 0.75));
    assertThat(weights.margin(0.625)).isEqualTo(0.125);
    assertThat(WeightIntervals.of(List.of(knee), TWO).margin(0.5)).isInfinite();
    assertThatThrownBy(() -> weights.at(2)).hasMessageContaining("from 0 to 1");
    assertThatThrownBy(() -> WeightIntervals.of(List.of(knee), THREE))
        .hasMessageContaining("WeightRegions");
  }

  @Property(seed = "5", tries = 200)
  void intervalsEqualBruteForce(@ForAll long seed) {
    List<Solution> all =
        Points.onGrid(seed, 25, 2, 30).stream().map(p -> solution(p[0], p[1] - p[0])).toList();
    WeightIntervals weights = WeightIntervals.of(all, TWO);
    for (int step = 0; step <= 200; step++) {
      double w = step / 200.0;
      for (Solution point : weights.front()) {
        assertThat(
                weights.intervals().stream()
                    .anyMatch(
                        i ->
                            i.solution().equals(point)
                                && i.from() - 1e-9 <= w
                                && w <= i.to() + 1e-9))
            .isEqualTo(wins(point, all, w, 1 - w));
      }
    }
  }

  @Test
  void regionsOfASymmetricFrontAreThirds() {
    Solution first = solution(0, 1, 1);
    Solution dent = solution(0.9, 0.9, 0.9);
    WeightRegions weights =
        WeightRegions.of(List.of(first, solution(1, 0, 1), solution(1, 1, 0), dent), THREE);
    assertThat(weights.regions())
        .hasSize(3)
        .allSatisfy(r -> assertThat(r.share()).isCloseTo(1 / 3.0, within(1e-12)));
    assertThat(weights.unsupported()).containsExactly(dent);
    assertThat(weights.at(6, 3, 1).solution()).isSameAs(first);
    assertThat(weights.margin(6, 3, 1)).isCloseTo(0.15, within(1e-12));
  }

  @Property(seed = "6", tries = 100)
  void regionsEqualBruteForce(@ForAll long seed) {
    List<Solution> all = Points.onGrid(seed, 30, 3, 12).stream().map(Points::solution).toList();
    WeightRegions weights = WeightRegions.of(all, THREE);
    assertThat(weights.regions().stream().mapToDouble(Region::share).sum())
        .isCloseTo(1, within(1e-9));
    for (Region region : weights.regions()) {
      assertThat(region.corners())
          .allMatch(w -> wins(region.solution(), all, w.get(0), w.get(1), w.get(2)));
    }
    SplittableRandom random = new SplittableRandom(seed);
    for (int n = 0; n < 50; n++) {
      double[] cuts = random.doubles(2).sorted().toArray();
      double[] w = {cuts[0], cuts[1] - cuts[0], 1 - cuts[1]};
      Solution winner = weights.at(w).solution();
      assertThat(wins(winner, all, w)).isTrue();
      int from = n % 3;
      double moved = Math.min(w[from], weights.margin(w));
      w[from] -= moved;
      w[(from + 1 + n % 2) % 3] += moved;
      assertThat(wins(winner, all, w)).isTrue();
    }
  }

  private static boolean wins(Solution point, List<Solution> all, double... weights) {
    return all.stream().allMatch(other -> sum(point, weights) <= sum(other, weights) + 1e-9);
  }

  private static double sum(Solution solution, double[] weights) {
    return IntStream.range(0, weights.length)
        .mapToDouble(k -> weights[k] * solution.candidate().objective(k))
        .sum();
  }
}
