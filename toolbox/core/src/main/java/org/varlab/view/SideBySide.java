package org.varlab.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.varlab.io.ControlTable;
import org.varlab.search.Solution;
import tech.tablesaw.api.Table;

/**
 * Solutions in columns, as papers print them: objectives, the verdict, then the controls.
 * Immutable: each addition returns a copy.
 *
 * <pre>{@code
 * Tables.sideBySide().with("printed", table.column("DE loss")).with("found here", study.best())
 * }</pre>
 */
public final class SideBySide {
  private record Entry(
      String name,
      Map<String, Double> objectives,
      Map<String, Double> controls,
      @Nullable Solution solution) {}

  private final String title;
  private final List<Entry> entries;
  private final boolean showsControls;

  private SideBySide(String title, List<Entry> entries, boolean showsControls) {
    this.title = title;
    this.entries = entries;
    this.showsControls = showsControls;
  }

  static SideBySide empty() {
    return new SideBySide("", List.of(), true);
  }

  /** A copy with this caption. */
  public SideBySide title(String title) {
    return new SideBySide(title, entries, showsControls);
  }

  /** Adds an evaluated solution. */
  public SideBySide with(String name, Solution solution) {
    return with(new Entry(name, solution.objectives(), solution.controls(), solution));
  }

  /** Adds a solution as it was printed, with the objectives claimed for it and no verdict. */
  public SideBySide with(String name, ControlTable.Column printed) {
    return with(new Entry(name, printed.claims(), printed.controls(), null));
  }

  /** A copy with the objectives and verdicts alone. */
  public SideBySide withoutControls() {
    return new SideBySide(title, entries, false);
  }

  /**
   * The table, whose cells are text with the digits shown. For numbers see {@link Tables#front}.
   */
  public Table table() {
    TableBuilder table =
        new TableBuilder(Stream.concat(Stream.of(""), entries.stream().map(Entry::name)).toList());
    addFigures(table, Entry::objectives, false);
    if (!solutions().isEmpty()) {
      addWords(table, "feasible", s -> s.isFeasible() ? "yes" : "no");
    }
    if (!solutions().stream().allMatch(Solution::isFeasible)) {
      addWords(table, "broken limits", Labels::broken);
    }
    if (showsControls) {
      addFigures(table, Entry::controls, true);
    }
    return table.title(title).table();
  }

  @Override
  public String toString() {
    return Views.text(table());
  }

  private SideBySide with(Entry entry) {
    return new SideBySide(title, Lists.plus(entries, entry), showsControls);
  }

  private List<Solution> solutions() {
    return entries.stream().flatMap(entry -> Stream.ofNullable(entry.solution)).toList();
  }

  private void addWords(TableBuilder table, String heading, Function<Solution, String> words) {
    List<String> row = new ArrayList<>(List.of(heading));
    entries.forEach(entry -> row.add(entry.solution == null ? "" : words.apply(entry.solution)));
    table.add(row);
  }

  /** Controls of one unit share their digits, so that a set-point of 1.1 lines up with the rest. */
  private void addFigures(
      TableBuilder table, Function<Entry, Map<String, Double>> figures, boolean areControls) {
    List<Map<String, Double>> columns = entries.stream().map(figures).toList();
    List<String> names = Labels.merged(columns.stream().map(Map::keySet).toList());
    List<Solution> solutions = solutions();
    List<String> units = names.stream().map(name -> Labels.unit(name, solutions)).toList();
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      List<Double> peers = new ArrayList<>();
      for (int j = 0; j < names.size(); j++) {
        String other = names.get(j);
        if (i == j || (areControls && units.get(i).equals(units.get(j)))) {
          columns.forEach(column -> peers.add(column.getOrDefault(other, Double.NaN)));
        }
      }
      double[] values = peers.stream().mapToDouble(Double::doubleValue).toArray();
      DoubleFunction<String> digits =
          areControls ? Digits.forSettings(values) : Digits.forAll(values);
      List<String> row = new ArrayList<>(List.of(Labels.of(name, units.get(i))));
      for (Map<String, Double> column : columns) {
        Double value = column.get(name);
        row.add(value == null ? "" : digits.apply(value));
      }
      table.add(row);
    }
  }
}
