package org.varlab.search;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.varlab.search.Points.candidate;
import static org.varlab.search.Points.solution;
import static org.varlab.search.Points.violating;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ParetoTest {
  @Property(seed = "1", tries = 200)
  void sortingEqualsPeelingOffTheUndominated(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 4) int objectives,
      @ForAll @IntRange(max = 60) int count) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Candidate> left = new ArrayList<>();
    for (double[] point : Points.onGrid(seed, count, objectives, 6)) {
      int kind = random.nextInt(10);
      left.add(Candidate.of(point, point, kind == 9 ? Double.NaN : Math.max(0, kind - 6)));
    }
    for (List<Candidate> front : Pareto.fronts(left)) {
      List<Candidate> undominated =
          left.stream().filter(c -> left.stream().noneMatch(o -> o.dominates(c))).toList();
      assertThat(front).containsExactlyInAnyOrderElementsOf(undominated);
      left.removeAll(undominated);
    }
    assertThat(left).isEmpty();
  }

  @Test
  void crowdingSumsNormalisedGaps() {
    List<Candidate> front =
        List.of(candidate(1, 6), candidate(0, 8), candidate(4, 0), candidate(3, 4));
    assertThat(Pareto.crowding(front))
        .containsExactly(
            3 / 4.0 + 4 / 8.0, POSITIVE_INFINITY, POSITIVE_INFINITY, 3 / 4.0 + 6 / 8.0);
    assertThat(Pareto.survivors(front, 3)).containsExactlyInAnyOrderElementsOf(front.subList(1, 4));
  }

  @Test
  void constantObjectivesAndFailuresAddNoCrowding() {
    assertThat(Pareto.crowding(List.of(candidate(0, 7), candidate(1, 7), candidate(2, 7))))
        .containsExactly(POSITIVE_INFINITY, 1, POSITIVE_INFINITY);
    Candidate failed = Candidate.failed(new double[1], 2);
    assertThat(Pareto.crowding(List.of(failed, failed, failed))).containsExactly(0, 0, 0);
  }

  @Test
  void aFrontDropsDominatedRepeatedAndInfeasibleSolutions() {
    Solution left = solution(0, 2);
    Solution right = solution(1, 1);
    List<Solution> all = List.of(right, solution(1, 1), solution(2, 1), violating(1, 0, 0), left);
    assertThat(Pareto.front(all)).containsExactly(left, right);
    assertThat(Pareto.front(all, List.of("b"))).containsExactly(right);
  }

  @Test
  void withNothingFeasibleTheFrontIsTheLeastViolating() {
    Solution least = violating(1, 9, 9);
    assertThat(Pareto.front(List.of(violating(2, 0, 0), least))).containsExactly(least);
  }
}
