package org.varlab.internal.markup;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/** Solutions in columns, as papers print them: objectives, the verdict, then the controls. */
public record SolutionColumns(String title, List<Entry> entries, boolean showsControls) {
  /** One column. A solution that was only printed has no verdict. */
  public record Entry(
      String name,
      Map<String, Double> objectives,
      Map<String, Double> controls,
      Map<String, String> units,
      @Nullable Verdict verdict) {}

  /** Whether a solution keeps its limits, and in a few words those that it breaks. */
  public record Verdict(boolean feasible, String broken) {}

  public Table table() {
    Rows table = new Rows(Stream.concat(Stream.of(""), entries.stream().map(Entry::name)).toList());
    addFigures(table, Entry::objectives, false);
    List<Verdict> verdicts = entries.stream().flatMap(e -> Stream.ofNullable(e.verdict)).toList();
    if (!verdicts.isEmpty()) {
      addWords(table, "feasible", verdict -> Rows.words(verdict.feasible));
    }
    if (!verdicts.stream().allMatch(Verdict::feasible)) {
      addWords(table, "broken limits", Verdict::broken);
    }
    if (showsControls) {
      addFigures(table, Entry::controls, true);
    }
    return table.title(title).table();
  }

  private String unit(String name) {
    return entries.stream()
        .map(entry -> entry.units.getOrDefault(name, ""))
        .filter(unit -> !unit.isEmpty())
        .findFirst()
        .orElse("");
  }

  private void addWords(Rows table, String heading, Function<Verdict, String> words) {
    List<String> row = new ArrayList<>(List.of(heading));
    entries.forEach(entry -> row.add(entry.verdict == null ? "" : words.apply(entry.verdict)));
    table.add(row);
  }

  /** Controls of one unit share their digits, so that a set-point of 1.1 lines up with the rest. */
  private void addFigures(
      Rows table, Function<Entry, Map<String, Double>> figures, boolean areControls) {
    List<Map<String, Double>> columns = entries.stream().map(figures).toList();
    List<String> names = Words.merged(columns.stream().map(Map::keySet).toList());
    List<String> units = names.stream().map(this::unit).toList();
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
      DoubleFunction<String> digits = Digits.forQuantity(!areControls, values);
      List<String> row =
          new ArrayList<>(List.of(Words.withUnit(Words.measured(name, this::unit), units.get(i))));
      for (Map<String, Double> column : columns) {
        Double value = column.get(name);
        row.add(value == null ? "" : digits.apply(value));
      }
      table.add(row);
    }
  }
}
