package org.varlab.internal.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.varlab.BadInputException;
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
        solution.objectives(),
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
    List<String> header = new ArrayList<>(headings(objectives, solutions));
    header.add("feasible");
    header.addAll(headings(controls, solutions));
    Rows table = new Rows(header);
    for (Tabulated solution : solutions) {
      List<Object> row = new ArrayList<>(values(solution, objectives));
      row.add(solution.isFeasible());
      controls.forEach(name -> row.add(solution.controls().getOrDefault(name, Double.NaN)));
      table.add(row);
    }
    return table.table();
  }

  /** A row for each solution, narrow enough to read. */
  public static Table brief(String title, List<? extends Tabulated> solutions) {
    List<String> objectives = objectives(solutions);
    List<String> header = new ArrayList<>(List.of("solution"));
    header.addAll(headings(objectives, solutions));
    header.addAll(List.of("feasible", "controls"));
    boolean few = solutions.stream().allMatch(s -> s.controls().size() <= FEW_CONTROLS);
    Rows table = new Rows(header).title(title);
    for (int i = 0; i < solutions.size(); i++) {
      Tabulated solution = solutions.get(i);
      List<Object> row = new ArrayList<>(List.of(i + 1));
      row.addAll(values(solution, objectives));
      row.addAll(List.of(solution.isFeasible(), few ? settings(solution) : ""));
      table.add(row);
    }
    return table.withoutEmptyColumns();
  }

  public static List<String> headings(List<String> names, List<? extends Tabulated> solutions) {
    return names.stream().map(name -> Words.withUnit(name, Labels.unit(name, solutions))).toList();
  }

  public static List<Double> values(Tabulated solution, List<String> objectives) {
    return objectives.stream().map(n -> solution.objectives().getOrDefault(n, Double.NaN)).toList();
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
    return Words.merged(solutions.stream().map(s -> s.objectives().keySet()).toList());
  }
}
