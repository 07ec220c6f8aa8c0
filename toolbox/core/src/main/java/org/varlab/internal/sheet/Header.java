package org.varlab.internal.sheet;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.varlab.internal.sheet.Sheet.Row;

/**
 * Up to three rows that head a table's columns. Each reader scores the candidates by the headings
 * that it knows.
 *
 * @param first the position of its first row among those that were searched
 */
public record Header(List<List<String>> rows, int first) {
  private static final int MOST_ROWS = 3;

  /**
   * The candidate with the highest score above 0, and of equals the first; null if there is none.
   *
   * @param lasts the positions at which it may end, in the order of preference
   * @param cells a row's headings, or none if it cannot be part of a header
   */
  public static @Nullable Header best(
      List<Row> rows,
      IntStream lasts,
      Function<Row, List<String>> cells,
      ToIntFunction<Header> score) {
    Header best = null;
    int highest = 0;
    for (int last : lasts.toArray()) {
      List<List<String>> taken = new ArrayList<>();
      for (int first = last; first >= Math.max(0, last - MOST_ROWS + 1); first--) {
        taken.add(0, cells.apply(rows.get(first)));
        if (taken.get(0).isEmpty()) {
          break;
        }
        Header header = new Header(List.copyOf(taken), first);
        int own = score.applyAsInt(header);
        best = own > highest ? header : best;
        highest = Math.max(own, highest);
      }
    }
    return best;
  }

  public int last() {
    return first + rows.size() - 1;
  }

  public int width() {
    return rows.stream().mapToInt(List::size).max().orElse(0);
  }

  /** A column's text in the rows from {@code from} up to but not including {@code to}. */
  public String text(int column, int from, int to) {
    return Spelling.joined(
        rows.subList(from, to).stream()
            .map(
                row ->
                    column < row.size() && !row.get(column).matches("-{1,3}|[–—]")
                        ? row.get(column)
                        : "")
            .toList());
  }

  public String text(int column) {
    return text(column, 0, rows.size());
  }

  /** What a column may be called. A heading over several columns stands in the first of them. */
  public List<String> spellings(int column) {
    int group = column;
    while (group > 0 && text(group, 0, 1).isEmpty()) {
      group--;
    }
    String below = text(column, 1, rows.size());
    return List.of(
        below.isEmpty() ? text(column) : text(group, 0, 1) + " " + below,
        text(column),
        below,
        text(column, rows.size() - 1, rows.size()));
  }
}
