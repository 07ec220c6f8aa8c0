package org.varlab.internal.tables;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.varlab.BadInputException;
import org.varlab.internal.Maximised;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.markup.Rows;
import org.varlab.internal.markup.SolutionColumns;
import org.varlab.internal.markup.Words;
import tech.tablesaw.api.Table;

/** Solutions as tables. */
public final class SolutionTables {
  private static final int FEW_CONTROLS = 6;

  private SolutionTables() {}

  public static List<?> parts(String title, Tabulated solution) {
    Table values = new SolutionColumns(title, List.of(column("value", solution)), true).table();
    return solution.violations().isEmpty()
        ? List.of(values)
        : List.of(values, violations(solution));
  }

  public static SolutionColumns.Entry column(String name, Tabulated solution) {
    return new SolutionColumns.Entry(
        name,
        Maximised.shown(solution.objectives()),
        solution.controls(),
        solution.units(),
        new SolutionColumns.Verdict(solution.isFeasible(), Labels.broken(solution)));
  }

  public static Table violations(Tabulated solution) {
    Rows table = Rows.of("Broken limits", "limit", "value", "bound", "beyond by", "unit");
    for (Tabulated.Breach v : solution.violations()) {
      table.row(v.limit(), v.value(), v.bound(), v.amount(), solution.unit(v.limit()));
    }
    return table.table();
  }

  /** A row for each solution, with every objective and control at full precision. */
  public static Table full(List<? extends Tabulated> solutions) {
    List<String> objectives = objectives(solutions);
    List<String> controls = Labels.controls(solutions);
    Rows table =
        Rows.headed("", headings(objectives, solutions), "feasible", headings(controls, solutions));
    for (Tabulated solution : solutions) {
      table.rowOf(
          values(solution, objectives),
          solution.isFeasible(),
          controls.stream()
              .map(name -> solution.controls().getOrDefault(name, Double.NaN))
              .toList());
    }
    return table.table();
  }

  /** A row for each solution, narrow enough to read. */
  public static Table brief(String title, List<? extends Tabulated> solutions) {
    List<String> objectives = objectives(solutions);
    boolean few = solutions.stream().allMatch(s -> s.controls().size() <= FEW_CONTROLS);
    Rows table =
        Rows.headed(title, "solution", headings(objectives, solutions), "feasible", "controls");
    for (int i = 0; i < solutions.size(); i++) {
      Tabulated one = solutions.get(i);
      table.rowOf(i + 1, values(one, objectives), one.isFeasible(), few ? settings(one) : "");
    }
    return table.withoutEmptyColumns();
  }

  public static List<String> headings(List<String> names, List<? extends Tabulated> solutions) {
    return names.stream()
        .map(
            name ->
                Labels.of(
                    solutions.isEmpty()
                        ? name
                        : Maximised.shown(name, solutions.get(0).objectives()),
                    solutions))
        .toList();
  }

  public static List<Double> values(Tabulated solution, List<String> objectives) {
    Map<String, Double> all = solution.objectives();
    return objectives.stream()
        .map(n -> all.getOrDefault(Maximised.shown(n, all), Double.NaN))
        .toList();
  }

  private static String settings(Tabulated solution) {
    return solution.controls().entrySet().stream()
        .map(control -> control.getKey() + " = " + Digits.of(control.getValue()))
        .collect(Collectors.joining(", "));
  }

  private static List<String> objectives(List<? extends Tabulated> solutions) {
    if (solutions.isEmpty()) {
      throw new BadInputException("The front is empty. Give at least one solution.");
    }
    return Words.merged(
        solutions.stream().map(s -> Maximised.shown(s.objectives()).keySet()).toList());
  }
}
