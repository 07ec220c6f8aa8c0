package org.varlab.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.exact.Gradient;
import org.varlab.exact.LossBound;
import org.varlab.io.ControlTable;
import org.varlab.problem.Dispatch;
import org.varlab.problem.Objectives;
import org.varlab.search.Solution;

/**
 * What published solutions really give: each column of a table of controls, evaluated on a problem.
 *
 * <pre>{@code
 * Audit.of(Benchmarks.ieee30(), ControlTable.bundled("basu-ieee30"))
 * }</pre>
 */
public final class Audit {
  /**
   * One published solution.
   *
   * @param name its column's heading
   * @param claimed the objectives printed for it
   * @param solution what its controls give; one outside its range is evaluated, and is a violation
   * @param assumed the controls that the table leaves empty or out, which keep the network's values
   */
  public record Entry(
      String name, Map<String, Double> claimed, Solution solution, List<String> assumed) {}

  private static final int STARTS = 3;

  private final Dispatch problem;
  private final ControlTable table;
  private final List<Entry> entries;
  private final Map<String, Solution> optima = new ConcurrentHashMap<>();
  private @Nullable LossBound bound;

  private Audit(Dispatch problem, ControlTable table) {
    this.problem = problem;
    this.table = table;
    this.entries = table.columns().stream().map(column -> evaluate(problem, column)).toList();
  }

  /**
   * Evaluates every column.
   *
   * @throws BadInputException if the table names a control that the problem does not have
   */
  public static Audit of(Dispatch problem, ControlTable table) {
    return new Audit(problem, table);
  }

  /** The problem whose limits were applied. */
  public Dispatch problem() {
    return problem;
  }

  /** The table as printed. */
  public ControlTable table() {
    return table;
  }

  /** The solutions, in the table's order. */
  public List<Entry> entries() {
    return entries;
  }

  /** The solution under this heading. */
  public Entry entry(String heading) {
    return entries.get(table.columns().indexOf(table.column(heading)));
  }

  /** The best solution that {@link Gradient} finds for one objective; computed when first asked. */
  public Solution optimum(String objective) {
    return optima.computeIfAbsent(
        objective,
        name -> Gradient.standard().starts(STARTS).solve(problem.minimize(name)).solution());
  }

  /**
   * How far an entry's actual objective lies above the optimum, as a share of it: 0.1 is 10%. It is
   * NaN where the entry's flow diverged or no feasible optimum was found.
   */
  public double gap(Entry entry, String objective) {
    Solution optimum = optimum(objective);
    double best = optimum.objective(objective);
    return optimum.isFeasible() && best != 0
        ? (entry.solution().objective(objective) - best) / Math.abs(best)
        : Double.NaN;
  }

  /** The proven floor under the loss; empty for a network on which the proof does not hold. */
  public synchronized Optional<LossBound> lossBound() {
    if (bound == null && LossBound.refusal(problem).isEmpty()) {
      bound = LossBound.of(problem);
    }
    return Optional.ofNullable(bound);
  }

  /** Whether an entry claims a loss below the lower bound: not attainable under these limits. */
  public boolean claimsBelowBound(Entry entry) {
    Double claimed = entry.claimed().get(Objectives.LOSS);
    return claimed != null && lossBound().filter(floor -> claimed < floor.lossMw()).isPresent();
  }

  private static Entry evaluate(Dispatch problem, ControlTable.Column column) {
    double[] point = problem.point(column.controls());
    double[] own = problem.basePoint();
    List<String> assumed = new ArrayList<>();
    for (int k = 0; k < point.length; k++) {
      String name = problem.variables().get(k).name();
      if (Double.isNaN(column.controls().getOrDefault(name, Double.NaN))) {
        point[k] = own[k];
        assumed.add(name);
      }
    }
    return new Entry(column.name(), column.claims(), problem.solution(point), List.copyOf(assumed));
  }
}
