package org.varlab.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.varlab.search.Points.candidate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class StrengthArchiveTest {
  @Test
  void truncationKeepsBothEndsDespiteADuplicate() {
    assertThat(
            cut(
                List.of(
                    candidate(0, 3),
                    candidate(1, 2),
                    candidate(2, 1),
                    candidate(3, 0),
                    candidate(3, 0)),
                2))
        .containsExactlyInAnyOrder("[0.0, 3.0]", "[3.0, 0.0]");
  }

  @Test
  void theMiddleOfThreeEvenPointsLeavesInEveryOrder() {
    List<Candidate> points = Arrays.asList(candidate(0, 2), candidate(1, 1), candidate(2, 0));
    for (int order = 0; order < 6; order++) {
      Collections.swap(points, order % 2, order % 2 + 1);
      assertThat(cut(points, 2)).containsExactlyInAnyOrder("[0.0, 2.0]", "[2.0, 0.0]");
    }
  }

  @Property(seed = "4", tries = 100)
  void truncationEqualsTheRuleAppliedNaively(@ForAll long seed) {
    List<Candidate> plane = new ArrayList<>();
    Points.onGrid(seed, 24, 2, 6).forEach(p -> plane.add(candidate(p[0], p[1], -p[0] - p[1])));
    List<Candidate> left = new ArrayList<>(plane);
    left.sort((a, b) -> Arrays.compare(a.objectives(), b.objectives()));
    while (left.size() > 7) {
      left.remove(
          Collections.min(left, Comparator.comparing(c -> distances(c, left), Arrays::compare)));
    }
    assertThat(cut(plane, 7))
        .containsExactlyInAnyOrderElementsOf(left.stream().map(Candidate::toString).toList());
  }

  @Test
  void dominatedCandidatesFillTheArchiveByFitness() {
    Candidate best = candidate(0, 0);
    Candidate crowded = candidate(3, 4);
    Candidate lonely = candidate(0, 12);
    StrengthArchive archive = new StrengthArchive(3, 4);
    archive.add(List.of(candidate(6, 8), crowded, lonely, best));
    // The best dominates three, and k is 2.
    assertThat(archive.members()).containsExactly(best, lonely, crowded);
    assertThat(archive.fitness(0)).isCloseTo(1 / 12.0, within(1e-12));
    assertThat(archive.fitness(1)).isCloseTo(3 + 1 / (Math.sqrt(73) + 2), within(1e-12));
    assertThat(archive.fitness(2)).isCloseTo(3 + 1 / 7.0, within(1e-12));
  }

  private static List<String> cut(List<Candidate> candidates, int size) {
    StrengthArchive archive = new StrengthArchive(size, candidates.size());
    archive.add(candidates);
    return archive.members().stream().map(Candidate::toString).toList();
  }

  private static double[] distances(Candidate from, List<Candidate> all) {
    return all.stream()
        .mapToDouble(
            to -> {
              double sum = 0;
              for (int k = 0; k < 3; k++) {
                sum += Math.pow(from.objective(k) - to.objective(k), 2);
              }
              return sum;
            })
        .sorted()
        .toArray();
  }
}
