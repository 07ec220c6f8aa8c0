package org.varlab.view;

import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.varlab.internal.markup.Rows;
import org.varlab.internal.markup.Words;
import org.varlab.internal.tables.Labels;
import org.varlab.search.Candidate;
import org.varlab.search.Solution;

/**
 * Records, whether a user's or the small ones inside results, such as buses and violations: a row
 * for each, and a column for each component under the name by which a cell would ask for it.
 */
final class RecordTables {
  private static final int FEW_ITEMS = 6;

  private RecordTables() {}

  static List<?> parts(Object value) {
    List<?> items = value instanceof List<?> list ? list : List.of(value);
    if (items.isEmpty()
        || !items.stream()
            .allMatch(item -> isReadable(item) && item.getClass() == items.get(0).getClass())) {
      return List.of();
    }
    List<Map<String, @Nullable Object>> rows = items.stream().map(RecordTables::cells).toList();
    List<String> header =
        Words.merged(rows.stream().map(row -> List.copyOf(row.keySet())).toList());
    Rows table = new Rows(header);
    rows.forEach(row -> table.add(header.stream().map(row::get).toList()));
    return List.of(table.withoutEmptyColumns());
  }

  private static boolean isReadable(@Nullable Object item) {
    return item instanceof Candidate
        || (item instanceof Record
            && Arrays.stream(item.getClass().getRecordComponents())
                .allMatch(component -> component.getAccessor().trySetAccessible()));
  }

  private static Map<String, @Nullable Object> cells(Object item) {
    Map<String, @Nullable Object> cells = new LinkedHashMap<>();
    if (item instanceof Solution solution) {
      solution.objectives().forEach((name, value) -> cells.put(Labels.of(name, solution), value));
    } else if (item instanceof Candidate candidate) {
      for (int k = 0; k < candidate.objectiveCount(); k++) {
        cells.put("objective(" + k + ")", candidate.objective(k));
      }
      cells.put("violation", candidate.violation());
    } else {
      for (RecordComponent component : item.getClass().getRecordComponents()) {
        add(cells, component.getName(), read(component, item));
      }
    }
    return cells;
  }

  private static void add(
      Map<String, @Nullable Object> cells, String name, @Nullable Object value) {
    if (value != null && isReadable(value)) {
      cells(value)
          .forEach(
              (inner, cell) ->
                  cells.put(cells.containsKey(inner) ? name + " " + inner : inner, cell));
    } else if (value instanceof Map<?, ?> map) {
      map.forEach((key, cell) -> cells.put(name + " " + key, cell));
    } else if (value instanceof Collection<?> items) {
      cells.put(name, listed(items));
    } else if (value != null && value.getClass().isArray()) {
      cells.put(
          name,
          listed(
              IntStream.range(0, Array.getLength(value))
                  .mapToObj(i -> Array.get(value, i))
                  .toList()));
    } else {
      cells.put(name, value);
    }
  }

  private static String listed(Collection<?> items) {
    return items.size() <= FEW_ITEMS
            && items.stream().allMatch(i -> i instanceof Number || i instanceof String)
        ? items.stream().map(Rows::words).collect(Collectors.joining(", "))
        : Words.count(items.size(), "item");
  }

  private static @Nullable Object read(RecordComponent component, Object item) {
    try {
      Method accessor = component.getAccessor();
      accessor.setAccessible(true);
      return accessor.invoke(item);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Cannot read " + component, e);
    }
  }
}
