package org.varlab.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.varlab.internal.structure.Scalarization;
import org.varlab.internal.structure.Scalarization.Line;
import org.varlab.search.Candidate;

/**
 * Traces a Pareto front by the epsilon-constraint method. After each objective's own optimum it
 * always splits the widest gap between neighbours, so the points come out evenly spread.
 */
final class FrontTracer {
  /** The weight of the other objectives, which keeps a point from being only weakly optimal. */
  private static final double TIE_BREAK = 1e-4;

  /** Points nearer than this, as a share of the front's extent, are the same point. */
  private static final double SAME = 1e-4;

  private record Gap(Candidate a, Candidate b, double width) {}

  private final MultiStart solver;
  private final KnownStructure known;
  private final List<String> names;
  private final List<Candidate> found = new ArrayList<>();
  private final double[] extent;

  FrontTracer(MultiStart solver) {
    this.solver = solver;
    known = solver.known();
    names = known.problem.objectives();
    extent = known.typical.clone();
  }

  /** The points so far, which stand even if the budget cuts the tracing short. */
  List<Candidate> found() {
    return found;
  }

  void trace(int points) {
    int[] all = IntStream.range(0, names.size()).toArray();
    List<Candidate> ends = new ArrayList<>();
    for (int k : all) {
      Candidate end = solve(k, Map.of(), known.problem.basePoint()).plain();
      ends.add(end);
      found.add(end);
      if (!end.isFeasible()) {
        return;
      }
    }
    for (int k : all) {
      var range = ends.stream().mapToDouble(end -> end.objective(k)).summaryStatistics();
      extent[k] = Math.max(range.getMax() - range.getMin(), 1e-3 * known.typical[k]);
    }
    // A surface is bounded by the fronts of each two objectives, which no split would reach.
    int mostOnEdge = Math.min((int) Math.sqrt(points), (points - all.length) / all.length);
    for (int a = 0; all.length > 2 && a < all.length; a++) {
      for (int b = a + 1; b < all.length; b++) {
        double length = Math.min(1, distance(ends.get(a), ends.get(b), all));
        fill(
            List.of(ends.get(a), ends.get(b)),
            new int[] {a, b},
            (int) Math.ceil(length * mostOnEdge));
      }
    }
    fill(List.copyOf(found), all, points - found.size());
  }

  /** Adds points between the given ones, trading only the objectives in {@code axes}. */
  private void fill(List<Candidate> given, int[] axes, int count) {
    List<Candidate> points = new ArrayList<>();
    List<Gap> gaps = new ArrayList<>();
    given.forEach(point -> insert(point, points, gaps, axes));
    int wanted = found.size() + count;
    for (int tries = 0; tries < 2 * count && found.size() < wanted && !gaps.isEmpty(); tries++) {
      Gap widest = gaps.stream().max(Comparator.comparingDouble(Gap::width)).orElseThrow();
      gaps.remove(widest);
      Outcome outcome = split(widest, axes);
      Candidate point = outcome.plain();
      if (point.isFeasible()
          && points.stream()
              .noneMatch(old -> old.dominates(point) || distance(old, point, axes) < SAME)) {
        found.add(point);
        insert(point, points, gaps, axes);
      }
    }
  }

  /** Minimises the objective in which two points differ least, and caps the rest halfway. */
  private Outcome split(Gap gap, int[] axes) {
    int minimised =
        Arrays.stream(axes)
            .boxed()
            .min(Comparator.comparingDouble(k -> distance(gap.a(), gap.b(), new int[] {k})))
            .orElseThrow();
    Map<String, Double> caps = new LinkedHashMap<>();
    for (int k : axes) {
      if (k != minimised) {
        caps.put(names.get(k), (gap.a().objective(k) + gap.b().objective(k)) / 2);
      }
    }
    double[] between = gap.a().point();
    Arrays.setAll(between, i -> (between[i] + gap.b().variable(i)) / 2);
    return solve(minimised, caps, between);
  }

  private Outcome solve(int minimised, Map<String, Double> caps, double[] start) {
    List<List<Line>> terms = new ArrayList<>();
    for (int k = 0; k < names.size(); k++) {
      double weight = k == minimised ? 1 : TIE_BREAK;
      terms.add(List.of(new Line(names.get(k), weight / extent[k], 0)));
    }
    return solver
        .solve(new ScalarObjective(known.problem, new Scalarization(terms, caps)), start)
        .outcome();
  }

  /** Two points are neighbours while no third lies in the ball that has them as its poles. */
  private void insert(Candidate point, List<Candidate> points, List<Gap> gaps, int[] axes) {
    gaps.removeIf(gap -> isWithin(point, gap, axes));
    for (Candidate other : points) {
      Gap gap = new Gap(other, point, distance(other, point, axes));
      if (gap.width() > 2 * SAME
          && points.stream().noneMatch(third -> isWithin(third, gap, axes))) {
        gaps.add(gap);
      }
    }
    points.add(point);
  }

  private boolean isWithin(Candidate point, Gap gap, int[] axes) {
    double product = 0;
    for (int k : axes) {
      product +=
          (point.objective(k) - gap.a().objective(k))
              * (point.objective(k) - gap.b().objective(k))
              / (extent[k] * extent[k]);
    }
    return product < 0;
  }

  private double distance(Candidate a, Candidate b, int[] axes) {
    double sum = 0;
    for (int k : axes) {
      double difference = (a.objective(k) - b.objective(k)) / extent[k];
      sum += difference * difference;
    }
    return Math.sqrt(sum);
  }
}
