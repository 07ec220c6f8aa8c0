package org.varlab.view;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.varlab.BadInputException;
import org.varlab.decision.Scalarized;
import org.varlab.internal.draw.CellMap;
import org.varlab.internal.draw.Frame;
import org.varlab.internal.draw.Legend;
import org.varlab.internal.draw.Picture;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.markup.Words;
import org.varlab.internal.tables.Labels;
import org.varlab.study.Sweep;

/** Heat maps of sweeps, and of one's own data. */
final class HeatMap {
  private HeatMap() {}

  /** The first row is on top, as in a table. */
  static Figure of(
      String valueTitle, List<String> rows, List<String> columns, List<double[]> values) {
    if (rows.isEmpty()
        || columns.isEmpty()
        || values.size() != rows.size()
        || values.stream().anyMatch(row -> row.length != columns.size())) {
      throw new BadInputException(
          "A heat map of %s and %s needs a row of values for each row, with a value for each column."
              .formatted(Words.count(rows.size(), "row"), Words.count(columns.size(), "column")));
    }
    CellMap map =
        CellMap.of(
            valueTitle,
            new Frame.Names("", columns),
            new Frame.Names("", upsideDown(rows)),
            upsideDown(values));
    return new Figure(
        "", Picture.WIDTH, Math.min(760, Math.max(260, 90 + 24 * rows.size())), map.withKey());
  }

  static Picture of(Sweep sweep, List<String> chosen) {
    if (sweep.kind() != Sweep.Kind.TOLERANCES) {
      throw new BadInputException(
          "A heat map needs Sweep.tolerances. For weights use Plots.weights or Plots.ternary.");
    }
    int side = (int) Math.round(Math.sqrt(sweep.points().size()));
    List<Picture> panels = new ArrayList<>();
    for (String name : chosen.isEmpty() ? sweep.objectives() : chosen) {
      double[] values =
          name.equals(Scalarized.ACHIEVEMENT)
              ? sweep.points().stream()
                  .mapToDouble(p -> p.isFeasible() ? p.value() : Double.NaN)
                  .toArray()
              : Quantities.whereFeasible(name, sweep);
      List<double[]> rows =
          IntStream.range(0, side)
              .mapToObj(
                  row ->
                      IntStream.range(0, side)
                          .mapToDouble(column -> values[column * side + row])
                          .toArray())
              .toList();
      CellMap map =
          CellMap.of("", tolerances(sweep, 0, side, side), tolerances(sweep, 1, side, 1), rows);
      // Cells that are few carry their own figures, and need no key.
      panels.add(
          new Picture(Labels.axis(name, sweep.solutions()), 0, 0, side <= 5 ? map : map.withKey()));
    }
    return Picture.panels("", 2, Legend.NONE, panels).footnote(sweep.scale());
  }

  private static Frame.Names tolerances(Sweep sweep, int goal, int count, int stride) {
    return new Frame.Names(
        "Tolerance of " + Labels.of(sweep.objectives().get(goal), sweep.points().get(0).solution()),
        IntStream.range(0, count)
            .mapToObj(i -> Digits.rough(sweep.points().get(i * stride).setting().get(goal)))
            .toList());
  }

  private static <T> List<T> upsideDown(List<T> items) {
    List<T> reversed = new ArrayList<>(items);
    Collections.reverse(reversed);
    return reversed;
  }
}
