package org.varlab.view;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.knowm.xchart.internal.chartpart.Chart;
import org.varlab.BadInputException;
import org.varlab.Showable;
import org.varlab.internal.markup.Document;
import org.varlab.internal.markup.RangeChart;
import org.varlab.search.Optimizer;
import org.varlab.search.Problem;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Which tables, figures and sentences stand for each kind of result. */
final class Parts {
  /** The first rule that applies wins, so a special kind comes before its general one. */
  private static final List<Function<Object, List<?>>> RULES =
      List.of(
          one(View.class, view -> view),
          one(Figure.class, figure -> figure),
          one(Table.class, table -> table),
          one(RangeChart.class, chart -> new Figure(RangePlot.of(chart))),
          Parts::ofLibraryType,
          list(View.class, views -> views),
          several(Document.class, Documents::parts),
          several(Showable.class, Parts::expanded),
          Parts::ofResults,
          one(Problem.class, Tables::controls),
          one(
              Optimizer.class,
              method ->
                  "The method " + method.name() + ". Run it with Study.of(problem, method).run()."),
          RecordTables::parts);

  private Parts() {}

  /** Tables, figures, views and sentences; none for a value that is not a result. */
  static List<?> of(Object value) {
    for (Function<Object, List<?>> rule : RULES) {
      List<?> parts = rule.apply(value);
      if (!parts.isEmpty()) {
        return parts;
      }
    }
    return List.of();
  }

  static <T> T first(Class<T> kind, Object value, String advice) {
    for (Object part : of(value)) {
      if (kind.isInstance(part)) {
        return kind.cast(part);
      }
    }
    throw new BadInputException("This " + value.getClass().getSimpleName() + " has no " + advice);
  }

  private static List<?> ofLibraryType(Object value) {
    if (value instanceof Chart<?, ?> chart) {
      return List.of(Figure.of(chart));
    }
    return value instanceof Column<?> column ? List.of(Table.create("", column)) : List.of();
  }

  private static <T> Function<Object, List<?>> one(Class<T> kind, Function<T, ?> part) {
    return several(kind, value -> List.of(part.apply(value)));
  }

  private static <T> Function<Object, List<?>> several(Class<T> kind, Function<T, List<?>> parts) {
    return value -> kind.isInstance(value) ? parts.apply(kind.cast(value)) : List.of();
  }

  private static <T> Function<Object, List<?>> list(
      Class<T> kind, Function<List<T>, List<?>> parts) {
    return value ->
        value instanceof List<?> list && !list.isEmpty() && list.stream().allMatch(kind::isInstance)
            ? parts.apply(list.stream().map(kind::cast).toList())
            : List.of();
  }

  private static List<?> ofResults(Object value) {
    return value instanceof List<?> list
            && !list.isEmpty()
            && list.get(0) instanceof Showable first
            && list.stream().allMatch(first.getClass()::isInstance)
        ? expanded(first.shownTogether(list.stream().map(Showable.class::cast).toList()), first)
        : List.of();
  }

  private static List<?> expanded(Showable result) {
    return expanded(result.shownAs(), result);
  }

  /** A part may itself be a result. One that is not, such as a number, is shown as its words. */
  private static List<?> expanded(List<?> parts, Showable whole) {
    List<Object> all = new ArrayList<>();
    for (Object part : parts) {
      List<?> inner = whole.equals(part) ? RecordTables.parts(part) : of(part);
      all.addAll(inner.isEmpty() ? List.of(String.valueOf(part)) : inner);
    }
    return all;
  }
}
