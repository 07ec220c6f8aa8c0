package org.varlab.internal.printed;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.varlab.internal.sheet.Faults;
import org.varlab.internal.sheet.Header;
import org.varlab.internal.sheet.Spelling;
import org.varlab.internal.sheet.Unit;

/**
 * One column of names with the columns that belong to it, under one header. A long table is often
 * printed as several, side by side or one below the other.
 */
final class Panel {
  final TurnedGrid grid;
  final int labels;
  final List<Integer> body;

  // The other columns, by what they hold.
  final List<Integer> besideLabels = new ArrayList<>();
  final List<Integer> busNumbers = new ArrayList<>();
  final List<Integer> units = new ArrayList<>();
  final List<Integer> values = new ArrayList<>();

  /** The columns of the lowest and the highest values, or the one that has both, or none. */
  final List<Integer> range = new ArrayList<>();

  /** The headings of columns that hold none of these. */
  final List<String> passedOver = new ArrayList<>();

  private final Header header;

  Panel(
      TurnedGrid grid, int labels, List<Integer> others, List<Integer> header, List<Integer> body) {
    this.grid = grid;
    this.labels = labels;
    this.header =
        new Header(
            header.stream()
                .map(
                    row ->
                        IntStream.range(0, grid.width())
                            .mapToObj(column -> grid.text(row, column))
                            .toList())
                .toList(),
            0);
    this.body = body;
    for (int column : others) {
      List<String> cells =
          body.stream().map(row -> grid.text(row, column)).filter(cell -> !cell.isEmpty()).toList();
      if (isHeaded(column, SideHeadings::isHighest) && range.size() < 2) {
        range.add(column);
      } else if (isHeaded(column, h -> SideHeadings.isLowest(h) || SideHeadings.isRange(h))
          && range.size() < 2) {
        range.add(0, column);
      } else if (cells.stream().anyMatch(PrintedNumbers::isData)) {
        addFigures(column, cells);
      } else {
        addWords(column, cells);
      }
    }
    if (range.size() == 1 && !isHeaded(range.get(0), SideHeadings::isRange)) {
      values.add(range.remove(0)); // a lone "Min" is a statistic
      values.sort(null);
    }
  }

  private void addFigures(int column, List<String> cells) {
    boolean named = !heading(column).isEmpty();
    boolean indices = cells.stream().allMatch(cell -> Spelling.plain(cell).matches("[-\\d ]*"));
    if (!named && range.equals(List.of(column - 1))) {
      range.add(column); // "Limits" spans both
    } else if (indices && values.isEmpty() && isHeaded(column, SideHeadings::isBus)) {
      busNumbers.add(column);
    } else if (isHeaded(column, SideHeadings::isAside)) {
      passOver(column);
    } else if (column > labels
        || (named
            && !isHeaded(column, SideHeadings::isSerial)
            && !isHeaded(column, SideHeadings::isCase))) {
      values.add(column);
    } else if (isHeaded(column, SideHeadings::isCase)) {
      besideLabels.add(column);
    }
  }

  private void addWords(int column, List<String> cells) {
    boolean named = !heading(column).isEmpty();
    // Among solutions in rows, a name with nothing after it is a heading or a footnote.
    boolean blankSolution =
        named
            && column > labels
            && !isHeaded(column, SideHeadings::isAside)
            && cells.stream().allMatch(Spelling::isBlank)
            && !(grid.isTurned() && cells.isEmpty());
    if (cells.stream().anyMatch(Unit::isAll)
        && (values.isEmpty() || isHeaded(column, SideHeadings::isAside))) {
      units.add(column);
    } else if (blankSolution) {
      values.add(column);
    } else if (values.isEmpty() || column < labels) {
      besideLabels.add(column);
    } else if (named || !cells.isEmpty()) {
      passOver(column);
    }
  }

  private void passOver(int column) {
    String heading = heading(column);
    passedOver.add(heading.isEmpty() ? grid.columnName(column) : Faults.quote(heading));
  }

  /** All that stands over a column. */
  String heading(int column) {
    return header.text(column);
  }

  private boolean isHeaded(int column, Predicate<String> test) {
    return header.rows().stream().anyMatch(row -> test.test(row.get(column)));
  }

  /** The name over each column of values; empty where there is none. */
  Map<Integer, String> names() {
    List<String> texts =
        header.rows().stream()
            .map(row -> values.stream().map(row::get).toList())
            .filter(Panel::tellsApart)
            .findFirst()
            .orElseGet(this::spanned);
    Map<Integer, String> names = new LinkedHashMap<>();
    values.forEach(column -> names.put(column, texts.get(names.size())));
    return names;
  }

  private static boolean tellsApart(List<String> texts) {
    return Set.copyOf(texts).size() == texts.size()
        && texts.stream().noneMatch(text -> Unit.isAll(text) || text.matches("[\\d\\[\\] .,]*"));
  }

  /** The rows of the header together, where a blank in an upper one repeats its neighbour. */
  private List<String> spanned() {
    List<String> names = new ArrayList<>();
    List<String> spanning = new ArrayList<>(Collections.nCopies(header.rows().size(), ""));
    for (int column : values) {
      for (int h = 0; h < header.rows().size(); h++) {
        String text = header.rows().get(h).get(column);
        if (!text.isEmpty() || h == header.rows().size() - 1) {
          spanning.set(h, Unit.isAll(text) ? "" : text);
        }
      }
      names.add(heading(column).isEmpty() ? "" : Spelling.joined(spanning));
    }
    return names;
  }
}
