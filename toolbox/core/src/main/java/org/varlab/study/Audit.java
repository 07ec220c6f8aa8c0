package org.varlab.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.varlab.BadInputException;
import org.varlab.io.ControlTable;
import org.varlab.problem.Dispatch;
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

  private final Dispatch problem;
  private final ControlTable table;
  private final List<Entry> entries;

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
