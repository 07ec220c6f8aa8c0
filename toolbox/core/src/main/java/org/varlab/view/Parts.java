package org.varlab.view;

import java.util.List;
import org.knowm.xchart.internal.chartpart.Chart;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Which tables, figures and sentences stand for each kind of result. */
final class Parts {
  private Parts() {}

  static List<?> of(Object value) {
    if (value instanceof View
        || value instanceof Figure
        || value instanceof Table
        || value instanceof Column<?>) {
      return List.of(value);
    }
    if (value instanceof TableBuilder builder) {
      return List.of(builder.table());
    }
    if (value instanceof Chart<?, ?> chart) {
      return List.of(new Figure("", chart.getWidth(), chart.getHeight(), chart::paint));
    }
    if (value instanceof List<?> list && list.stream().allMatch(View.class::isInstance)) {
      return list;
    }
    return List.of();
  }
}
