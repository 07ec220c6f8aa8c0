package org.varlab.economic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varlab.BadInputException;
import org.varlab.internal.structure.Penalty;
import org.varlab.internal.structure.Scalarization;
import org.varlab.internal.structure.Scalarization.Line;
import org.varlab.search.Candidate;
import org.varlab.search.Lshade;
import org.varlab.search.Optimizer;
import org.varlab.search.Problem;
import org.varlab.search.Search;

/**
 * The default method of an {@link EconomicDispatch}: λ-iteration, inside branch and bound where
 * there are valve points or zones. It finds the global optimum of one objective or of a weighted
 * sum, and traces the front of two objectives by weighted sums. A subproblem counts as one
 * evaluation.
 *
 * <pre>{@code
 * Sweep.weightedSum(both, Normalization.baseCase(both)).run(ExactDispatch.standard())
 * }</pre>
 *
 * @since 1.2.0
 */
public final class ExactDispatch implements Optimizer {
  private static final int FRONT_POINTS = 60;

  private ExactDispatch() {}

  /** The method. It has no settings. */
  public static ExactDispatch standard() {
    return new ExactDispatch();
  }

  @Override
  public String name() {
    return "Exact";
  }

  /** Losses make each subproblem slower, so the budget is then smaller. */
  @Override
  public long evaluations(Problem problem) {
    Penalty.refuse(problem.structure(Penalty.class), name());
    boolean lossless = dispatchOf(problem).losses().equals(LossFormula.NONE);
    return lossless
        ? 200_000
        : Math.max(
            2_000, Math.min(200_000, 20_000_000 / (long) Math.pow(problem.variables().size(), 2)));
  }

  @Override
  public List<Candidate> optimize(Search search) {
    Penalty.refuse(search.problem().structure(Penalty.class), name());
    EconomicDispatch dispatch = dispatchOf(search.problem());
    Scalarization form =
        search
            .problem()
            .structure(Scalarization.class)
            .orElse(
                new Scalarization(
                    dispatch.objectives().stream()
                        .map(name -> List.of(new Line(name, 1, 0)))
                        .toList(),
                    Map.of()));
    List<Line> lines = form.terms().stream().flatMap(List::stream).toList();
    List<String> used =
        Stream.concat(lines.stream().map(Line::objective), form.caps().keySet().stream())
            .distinct()
            .toList();
    boolean isFront = search.problem().objectives().size() > 1;
    boolean rising = lines.stream().allMatch(line -> line.slope() >= 0);
    if (isFront && used.size() > 2) {
      throw new BadInputException(
          "The exact method traces the front of two objectives. For three, use NSGA-II or a sweep of weights.");
    }
    if (!isFront && rising && form.caps().isEmpty() && lines.size() == form.terms().size()) {
      Blend blend = Blend.NOTHING;
      for (Line line : lines) {
        blend = blend.plus(line.objective(), line.slope());
      }
      return List.of(solve(search, dispatch, blend, 1));
    }
    boolean traceable = rising && used.size() <= 2;
    List<Candidate> found =
        traceable ? trace(search, dispatch, used.get(0), used.get(used.size() - 1)) : List.of();
    if (!traceable || !dispatch.isConvex()) {
      if (isFront) {
        search.note(
            "Valve points or zones make this front non-convex. Each point is the optimum of a weighted sum, and NSGA-II may find more between them.");
      } else {
        search.note(
            "Weighted sums may miss this optimum, so L-SHADE searched for it. It is not proven.");
        Lshade.standard().optimize(search);
      }
    }
    return isFront ? found : List.of(search.best());
  }

  /** Solves a weighted sum with one of so many equal shares of the budget. */
  private static Candidate solve(
      Search search, EconomicDispatch dispatch, Blend blend, int shares) {
    BranchAndBound tree = new BranchAndBound(dispatch, blend, search.budget() / shares - 1);
    search.spend(tree.subproblems());
    if (!tree.isProven()) {
      search.note(
          "The budget ran out before "
              + (shares == 1 ? "the" : "an")
              + " optimum was proven. More evaluations may improve it.");
    }
    return search.evaluate(List.of(tree.outputs())).get(0);
  }

  /**
   * Starts from each objective's own optimum. The weights that make two neighbours equally good
   * give a point between them. A front splits its widest gap, and any other aim those at its best.
   */
  private static List<Candidate> trace(
      Search search, EconomicDispatch dispatch, String x, String y) {
    boolean isFront = search.problem().objectives().size() > 1;
    int shares = isFront ? FRONT_POINTS : 2 * FRONT_POINTS;
    List<Candidate> points = new ArrayList<>();
    List<double[]> places = new ArrayList<>();
    Function<Candidate, double[]> place =
        point -> Stream.of(x, y).mapToDouble(dispatch.solution(point.point())::objective).toArray();
    for (String end : List.of(x, y)) {
      points.add(solve(search, dispatch, Blend.NOTHING.plus(end, 1), shares));
      places.add(place.apply(points.get(points.size() - 1)));
    }
    double width = places.get(1)[0] - places.get(0)[0];
    double height = places.get(0)[1] - places.get(1)[1];
    Set<Candidate> closed = new HashSet<>();
    for (int tries = 2;
        tries < FRONT_POINTS && search.hasBudget(search.budget() / shares + 2);
        tries++) {
      int best = points.indexOf(Collections.min(points, Candidate.BEST_FIRST));
      Optional<Integer> gap =
          IntStream.range(0, points.size() - 1)
              .boxed()
              .filter(
                  k -> !closed.contains(points.get(k)) && (isFront || k == best || k + 1 == best))
              .filter(
                  k ->
                      places.get(k + 1)[0] > places.get(k)[0]
                          && places.get(k)[1] > places.get(k + 1)[1])
              .max(
                  Comparator.comparingDouble(
                      k ->
                          Math.hypot(
                              (places.get(k + 1)[0] - places.get(k)[0]) / width,
                              (places.get(k)[1] - places.get(k + 1)[1]) / height)));
      if (gap.isEmpty()) {
        break;
      }
      int k = gap.get();
      double across = places.get(k + 1)[0] - places.get(k)[0];
      double down = places.get(k)[1] - places.get(k + 1)[1];
      Candidate point =
          solve(search, dispatch, Blend.NOTHING.plus(x, 1 / across).plus(y, 1 / down), shares);
      double[] at = place.apply(point);
      if ((at[0] - places.get(k)[0]) / across + (at[1] - places.get(k)[1]) / down > -1e-4
          || at[0] <= places.get(k)[0]
          || at[1] <= places.get(k + 1)[1]) {
        if (!dispatch.isConvex()) {
          closed.add(points.get(k));
          continue;
        }
        // The front is straight here, so the dispatch halfway lies on it.
        double[] halfway = points.get(k).point();
        Arrays.setAll(halfway, i -> (halfway[i] + points.get(k + 1).variable(i)) / 2);
        point = search.evaluate(List.of(halfway)).get(0);
      }
      points.add(k + 1, point);
      places.add(k + 1, place.apply(point));
    }
    return points;
  }

  private static EconomicDispatch dispatchOf(Problem problem) {
    return problem
        .structure(EconomicDispatch.class)
        .orElseThrow(
            () ->
                new BadInputException(
                    "The exact method is for economic dispatch, which "
                        + problem.name()
                        + " is not. Choose another."));
  }
}
