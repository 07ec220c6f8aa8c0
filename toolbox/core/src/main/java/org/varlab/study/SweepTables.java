package org.varlab.study;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.markup.Rows;
import org.varlab.internal.tables.Labels;
import org.varlab.internal.tables.SolutionTables;
import org.varlab.search.Solution;
import tech.tablesaw.api.Table;

/** Sweeps as tables. */
final class SweepTables {
  private SweepTables() {}

  static List<?> parts(Sweep sweep) {
    long infeasible = sweep.points().stream().filter(point -> !point.isFeasible()).count();
    boolean repeats =
        sweep.kind() != Sweep.Kind.TOLERANCES
            && 3 * sweep.solutions().size() < 2 * sweep.points().size();
    return List.of(
        repeats && infeasible == 0 ? winners(sweep) : points(sweep),
        sweep.scale()
            + (sweep.kind() == Sweep.Kind.EPSILON_CONSTRAINT
                ? " Each objective but "
                    + sweep.objectives().get(0)
                    + " is capped at a normalised value of 1 less its weight."
                : "")
            + (infeasible == 0
                ? ""
                : " Nothing feasible was found at %s of the %s points."
                    .formatted(infeasible, sweep.points().size())));
  }

  static String method(Sweep sweep) {
    return switch (sweep.kind()) {
      case WEIGHTED_SUM -> "Weighted sum";
      case TCHEBYCHEFF -> "Tchebycheff";
      case EPSILON_CONSTRAINT -> "ε-constraint";
      case FUZZY_GOALS, TOLERANCES -> "Fuzzy goals";
    };
  }

  /** A row for each point. */
  static Table points(Sweep sweep) {
    List<Solution> solutions = sweep.solutions();
    List<String> names = Labels.names(solutions);
    String setting = sweep.kind() == Sweep.Kind.TOLERANCES ? "tolerance of " : "weight on ";
    List<String> header = new ArrayList<>();
    sweep.objectives().forEach(objective -> header.add(setting + objective));
    header.add("solution");
    header.addAll(SolutionTables.headings(sweep.objectives(), solutions));
    header.addAll(List.of("minimised", "feasible"));
    Rows table = new Rows(header).title(method(sweep) + " on " + sweep.problem().name());
    for (Sweep.Point point : sweep.points()) {
      List<Object> row = new ArrayList<>(point.setting());
      row.add(names.get(solutions.indexOf(point.solution())));
      row.addAll(SolutionTables.values(point.solution(), sweep.objectives()));
      row.addAll(List.of(point.value(), point.isFeasible()));
      table.add(row);
    }
    return table.table();
  }

  /** A row for each solution, with the least and the greatest of each weight at which it won. */
  private static Table winners(Sweep sweep) {
    List<Solution> solutions = sweep.solutions();
    List<String> names = Labels.names(solutions);
    int weights = sweep.objectives().size() == 2 ? 1 : 3;
    List<String> header = new ArrayList<>(List.of("solution", "points won"));
    sweep
        .objectives()
        .subList(0, weights)
        .forEach(objective -> header.add("weight on " + objective));
    header.addAll(SolutionTables.headings(sweep.objectives(), solutions));
    Rows table =
        new Rows(header)
            .title(
                "%s on %s: the winners at %s weightings"
                    .formatted(method(sweep), sweep.problem().name(), sweep.points().size()));
    var won = sweep.points().stream().collect(Collectors.groupingBy(Sweep.Point::solution));
    for (int i = 0; i < solutions.size(); i++) {
      List<Sweep.Point> points = won.getOrDefault(solutions.get(i), List.of());
      List<Object> row = new ArrayList<>(List.of(names.get(i), points.size()));
      IntStream.range(0, weights).forEach(k -> row.add(range(points, k)));
      row.addAll(SolutionTables.values(solutions.get(i), sweep.objectives()));
      table.add(row);
    }
    return table.table();
  }

  private static String range(List<Sweep.Point> points, int index) {
    var weights =
        points.stream().mapToDouble(point -> point.setting().get(index)).summaryStatistics();
    return Digits.fixed(weights.getMin(), 3) + " to " + Digits.fixed(weights.getMax(), 3);
  }
}
