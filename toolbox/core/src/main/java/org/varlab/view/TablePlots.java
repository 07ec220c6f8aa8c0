package org.varlab.view;

import java.util.List;
import java.util.stream.IntStream;
import org.varlab.BadInputException;
import org.varlab.internal.draw.RowPlots;
import org.varlab.internal.markup.Cells;
import org.varlab.internal.markup.Words;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Plots of a table's columns against its first. */
final class TablePlots {
  private TablePlots() {}

  static XyPlot lines(Table table, String yTitle, boolean asSteps) {
    List<NumericColumn<?>> series = series(table);
    if (!(table.column(0) instanceof NumericColumn<?> x)) {
      throw new BadInputException(
          "Lines need numbers in the table's first column. For names, use Plots.bars.");
    }
    XyPlot plot = XyPlot.of(Words.capital(x.name()), yTitle).title(Cells.captionOf(table));
    for (NumericColumn<?> y : series) {
      String name = series.size() == 1 ? "" : y.name();
      plot = asSteps ? plot.steps(name, x, y) : plot.line(name, x, y);
    }
    return plot;
  }

  static Figure bars(Table table, String valueTitle) {
    List<NumericColumn<?>> series = series(table);
    return new Figure(
            RowPlots.bars(
                valueTitle,
                Cells.of(table).rows().stream().map(row -> row.get(0)).toList(),
                series.size() == 1 ? List.of() : series.stream().map(Column::name).toList(),
                series.stream().map(NumericColumn::asDoubleArray).toList()))
        .title(Cells.captionOf(table));
  }

  static Figure heatMap(Table table, String valueTitle) {
    List<NumericColumn<?>> series = series(table);
    return HeatMap.of(
            valueTitle,
            Cells.of(table).rows().stream().map(row -> row.get(0)).toList(),
            series.stream().map(Column::name).toList(),
            IntStream.range(0, table.rowCount())
                .mapToObj(
                    row -> series.stream().mapToDouble(column -> column.getDouble(row)).toArray())
                .toList())
        .yTitle(Words.capital(table.column(0).name()))
        .title(Cells.captionOf(table));
  }

  static List<NumericColumn<?>> series(Table table) {
    List<NumericColumn<?>> series =
        IntStream.range(1, table.columnCount())
            .filter(c -> table.column(c) instanceof NumericColumn<?>)
            .<NumericColumn<?>>mapToObj(table::numberColumn)
            .toList();
    if (series.isEmpty()) {
      throw new BadInputException(
          "To be plotted, a table needs a column of numbers after its first.");
    }
    return series;
  }
}
