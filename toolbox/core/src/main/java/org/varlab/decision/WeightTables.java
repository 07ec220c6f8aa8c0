package org.varlab.decision;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.markup.Rows;
import org.varlab.internal.tables.Labels;
import org.varlab.internal.tables.SolutionTables;
import org.varlab.search.Solution;
import tech.tablesaw.api.Table;

/** The weights at which solutions win, as tables. */
final class WeightTables {
  private WeightTables() {}

  static List<?> parts(WeightIntervals weights) {
    return List.of(
        intervals(weights),
        Labels.normalised(weights.normalization())
            + " "
            + unreached(weights.unsupported(), weights.front())
            + margin(weights.margin(0.5), weights.isSample()));
  }

  static List<?> parts(WeightRegions weights) {
    return List.of(
        regions(weights),
        Labels.normalised(weights.normalization())
            + " "
            + unreached(weights.unsupported(), weights.front())
            + margin(weights.margin(1, 1, 1), weights.isSample()));
  }

  static Table intervals(WeightIntervals weights) {
    List<String> objectives = weights.normalization().objectives();
    List<Solution> front = new ArrayList<>();
    weights.intervals().forEach(interval -> front.add(interval.solution()));
    front.addAll(weights.unsupported());
    return winners(
        "The weights on " + objectives.get(0) + " at which each Pareto point wins",
        front,
        weights.front(),
        objectives,
        List.of("from weight", "to weight"),
        i ->
            i < weights.intervals().size()
                ? List.of(weights.intervals().get(i).from(), weights.intervals().get(i).to())
                : List.of(Double.NaN, Double.NaN));
  }

  static Table regions(WeightRegions weights) {
    List<WeightRegions.Region> regions = weights.regions();
    return winners(
        "The share of all weights at which each solution wins",
        regions.stream().map(WeightRegions.Region::solution).toList(),
        weights.front(),
        weights.normalization().objectives(),
        List.of("share (%)"),
        i -> List.of(100 * regions.get(i).share()));
  }

  private static Table winners(
      String title,
      List<Solution> rows,
      List<Solution> front,
      List<String> objectives,
      List<String> headings,
      Function<Integer, List<Double>> cells) {
    List<String> names = Labels.names(front);
    Rows table =
        Rows.headed(title, "solution", headings, SolutionTables.headings(objectives, front));
    for (int i = 0; i < rows.size(); i++) {
      String name = names.get(front.indexOf(rows.get(i)));
      table.rowOf(name, cells.apply(i), SolutionTables.values(rows.get(i), objectives));
    }
    return table.table();
  }

  private static String unreached(List<Solution> unsupported, List<Solution> front) {
    return unsupported.isEmpty()
        ? "A weighted sum can select every Pareto point."
        : "Of the %s Pareto points, %s cannot be selected by any weighted sum."
            .formatted(front.size(), unsupported.size());
  }

  private static String margin(double margin, boolean isSample) {
    return Double.isInfinite(margin)
        ? " One solution wins at every weight."
        : " Equal weights lie "
            + Digits.fixed(margin, 4)
            + " from the nearest switch."
            + (isSample
                ? " These points are a sample of a continuous front, so that margin measures only their spacing: ask Robustness or WeightSensitivity instead."
                : "");
  }
}
