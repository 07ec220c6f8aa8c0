package org.varlab.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.varlab.internal.Archive;
import org.varlab.search.ElitistGa.Start;

/** The bounded search for {@link ElitistGa}'s initial population. Every draw is an evaluation. */
final class FirstPlans {
  private static final int DRAWS_PER_MEMBER = 1000;

  private final Search search;
  private final Steps steps;
  private final int size;

  FirstPlans(Search search, Steps steps, int size) {
    this.search = search;
    this.steps = steps;
    this.size = size;
  }

  static long mostDraws(Start start, int size) {
    return start == Start.ANY ? size : (long) DRAWS_PER_MEMBER * size;
  }

  /** Always returns a full population, after one batch of draws or up to {@code allowance}. */
  List<Candidate> find(Start start, long allowance) {
    long limit = Math.min(allowance, mostDraws(start, size));
    Archive<Candidate> nonDominated = new Archive<>(Candidate::weaklyDominates);
    List<Candidate> accepted =
        start == Start.NON_DOMINATED ? nonDominated.members() : new ArrayList<>();
    List<Candidate> nearest = new ArrayList<>();
    do {
      List<double[]> points = new ArrayList<>();
      while (points.size() < size) {
        points.add(steps.sparsePoint(search.random()));
      }
      for (Candidate plan : search.evaluate(points)) {
        nearest.add(plan);
        if (accepted.size() == size || (start != Start.ANY && !plan.isFeasible())) {
          continue;
        }
        if (start == Start.NON_DOMINATED) {
          nonDominated.offer(plan);
        } else {
          accepted.add(plan);
        }
      }
      nearest = Ranking.best(nearest.stream().distinct().toList(), 2 * size).members();
    } while (accepted.size() < size && search.spent() + size <= limit);

    if (accepted.size() < size) {
      search.note(
          "The initial population needs %s %s plans, but %s random draws gave %s. The best of the other draws filled it."
              .formatted(
                  size,
                  start == Start.FEASIBLE ? "feasible" : "feasible, non-dominated",
                  search.spent(),
                  accepted.size()));
      // A small problem may have fewer plans than members, and then some are repeated.
      nearest.sort(Comparator.comparing(Set.copyOf(accepted)::contains));
      for (int next = 0; accepted.size() < size; next++) {
        accepted.add(nearest.get(next % nearest.size()));
      }
    }
    return accepted;
  }
}
