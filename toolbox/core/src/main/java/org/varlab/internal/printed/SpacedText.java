package org.varlab.internal.printed;

import java.util.List;

/**
 * Finds the cells in text that has only spaces between them, as a PDF gives it. Names then have
 * spaces too, blank cells leave no trace, and a line may be broken anywhere.
 */
final class SpacedText {
  /** Opens the cells of a line that is short of values and does not show which are blank. */
  static final String UNSURE = "? ";

  private SpacedText() {}

  static List<List<String>> split(String text) {
    List<String> printed = text.lines().toList();
    List<List<Word>> lines =
        BrokenLines.isCellByCell(printed)
            ? BrokenLines.ofCells(printed)
            : printed.stream().map(Word::in).toList();
    List<List<String>> down = SpacedColumns.split(BrokenLines.withValuesJoined(lines));
    List<List<String>> across = SpacedRows.split(lines);
    TurnedGrid turned = TurnedGrid.of(across);
    TurnedGrid upright = TurnedGrid.of(down);
    return turned.isTurned() && (upright.isTurned() || turned.weight() > upright.weight())
        ? across
        : down;
  }
}
