package org.varlab.internal.printed;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Cells of text, turned so that the quantities are rows and the solutions columns. */
final class TurnedGrid {
  private final List<List<String>> cells;
  private final boolean turned;
  private final int longest;

  /** Every column asks about each row, and a row may have thousands of cells. */
  private final Map<Integer, Boolean> rowsWithData = new HashMap<>();

  /** The lines of a single cell above the table. */
  final String caption;

  private TurnedGrid(List<List<String>> cells, boolean turned, String caption) {
    this.cells = cells;
    this.turned = turned;
    this.caption = caption;
    longest = cells.stream().mapToInt(List::size).max().orElse(0);
  }

  static TurnedGrid of(List<List<String>> printed) {
    List<List<String>> ofPairs = LooseCells.ofPairs(printed);
    List<List<String>> cells = new ArrayList<>(ofPairs.isEmpty() ? printed : ofPairs);
    List<String> caption = new ArrayList<>();
    for (int r = 0; r < cells.size(); r++) {
      List<String> filled = cells.get(r).stream().filter(cell -> !cell.isEmpty()).toList();
      if (filled.size() > 1 || (filled.size() == 1 && cells.get(r).get(0).isEmpty())) {
        break;
      }
      caption.addAll(filled);
      cells.set(r, List.of());
    }
    DeviceLists.name(cells);
    LooseCells.nameOpenLines(cells);
    TurnedGrid upright = new TurnedGrid(cells, false, String.join(" ", caption));
    TurnedGrid turned = new TurnedGrid(cells, true, upright.caption);
    return ofPairs.isEmpty() && turned.weight() > upright.weight() ? turned : upright;
  }

  int height() {
    return turned ? longest : cells.size();
  }

  int width() {
    return turned ? cells.size() : longest;
  }

  boolean isTurned() {
    return turned;
  }

  String text(int row, int column) {
    int line = turned ? column : row;
    int place = turned ? row : column;
    return line < cells.size() && place < cells.get(line).size() ? cells.get(line).get(place) : "";
  }

  /** A row as the user sees it, which may be a column. */
  String rowName(int row) {
    return (turned ? "column " : "row ") + (row + 1);
  }

  String columnName(int column) {
    return (turned ? "row " : "column ") + (column + 1);
  }

  /** The row of the file in which a cell stands. */
  int printedRow(int row, int column) {
    return (turned ? column : row) + 1;
  }

  boolean isData(int row, int column) {
    String text = text(row, column);
    return !text.isEmpty() && PrintedNumbers.isData(text);
  }

  boolean hasData(int row) {
    return rowsWithData.computeIfAbsent(
        row, key -> IntStream.range(0, width()).anyMatch(column -> isData(row, column)));
  }

  /** How surely the best column holds names of quantities; 0 if none does. */
  int weight() {
    return IntStream.range(0, width()).map(this::weight).max().orElse(0);
  }

  int weight(int column) {
    int sum = 0;
    for (int row = 0; row < height(); row++) {
      String text = text(row, column);
      int weight = text.isEmpty() || isData(row, column) ? 0 : Label.of(text).kind().weight();
      sum += weight > 0 && hasData(row) ? weight : 0;
    }
    return sum;
  }
}
