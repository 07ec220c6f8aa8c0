package org.varlab.view;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.BaseStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.internal.markup.Rows;
import org.varlab.internal.markup.Words;
import tech.tablesaw.api.NumericColumn;

/** Reads what a plot is given: an array, a list, a stream or a Tablesaw column. */
final class PlotValues {
  private PlotValues() {}

  /** A missing value is NaN. */
  static double[] numbers(Object values) {
    if (values instanceof NumericColumn<?> column) {
      return column.asDoubleArray();
    }
    return items(values).stream()
        .mapToDouble(
            item -> {
              if (item == null || item instanceof Number) {
                return item == null ? Double.NaN : ((Number) item).doubleValue();
              }
              throw new BadInputException(
                  "A plot takes numbers in an array, a list or a column, but was given a %s: %s."
                      .formatted(item.getClass().getSimpleName(), Words.few(List.of(item), 1)));
            })
        .toArray();
  }

  static List<String> names(Object values) {
    return items(values).stream().map(Rows::words).toList();
  }

  static List<double[]> rows(Object values) {
    return items(values).stream().map(row -> numbers(row == null ? List.of() : row)).toList();
  }

  private static List<@Nullable Object> items(Object values) {
    List<@Nullable Object> items = new ArrayList<>();
    if (values instanceof Iterable<?> many) {
      many.forEach(items::add);
    } else if (values instanceof BaseStream<?, ?> stream) {
      stream.iterator().forEachRemaining(items::add);
    } else if (values.getClass().isArray()) {
      IntStream.range(0, Array.getLength(values)).forEach(i -> items.add(Array.get(values, i)));
    } else {
      items.add(values);
    }
    return items;
  }
}
