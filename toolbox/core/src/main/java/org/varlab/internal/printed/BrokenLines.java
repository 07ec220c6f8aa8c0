package org.varlab.internal.printed;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.varlab.internal.sheet.Spelling;
import org.varlab.internal.sheet.Unit;

/** Puts together the rows that copying has broken over several lines. */
final class BrokenLines {
  private BrokenLines() {}

  /** Whether each cell has a line of its own, as some pages and PDFs give them. */
  static boolean isCellByCell(List<String> lines) {
    List<String> filled = lines.stream().filter(line -> !line.isBlank()).toList();
    return 3 * filled.stream().filter(PrintedNumbers::isSingle).count() > filled.size()
        && filled.stream().map(Word::in).noneMatch(BrokenLines::isWholeRow);
  }

  private static boolean isWholeRow(List<Word> line) {
    return line.size() > 1 && !line.get(0).isValue() && line.get(line.size() - 1).isFraction();
  }

  /** The header, and then a line for each name with the values that follow it. */
  static List<List<Word>> ofCells(List<String> lines) {
    List<String> cells = lines.stream().map(String::strip).filter(cell -> !cell.isEmpty()).toList();
    int firstValue = (int) cells.stream().takeWhile(cell -> !isValue(cell)).count();
    int body = Math.max(0, firstValue - 1);
    while (body > 0
        && (goesWithName(cells.get(body)) || SideHeadings.isSection(cells.get(body - 1)))) {
      body--;
    }
    List<List<Word>> rows = new ArrayList<>();
    for (int k = 0; k < cells.size(); k++) {
      String cell = cells.get(k);
      boolean inHeader = k > 0 && k < body && !SideHeadings.isCaption(cells.get(k - 1));
      if (k == 0 || !(inHeader || isValue(cell) || goesWithName(cell))) {
        rows.add(new ArrayList<>());
      }
      // With no width, a word stands under no other, and apart from its neighbours.
      rows.get(rows.size() - 1).add(new Word(cell, 2 * k, 2 * k, isValue(cell)));
    }
    return rows;
  }

  private static boolean isValue(String cell) {
    return PrintedNumbers.isData(cell) || Spelling.isBlank(cell);
  }

  private static boolean goesWithName(String cell) {
    return Unit.isAll(cell) || cell.startsWith("[");
  }

  /** Where solutions are columns, a line of values alone goes on with the one before. */
  static List<List<Word>> withValuesJoined(List<List<Word>> printed) {
    List<List<Word>> lines = new ArrayList<>();
    List<Word> last = new ArrayList<>();
    for (List<Word> line : printed) {
      Label.Kind above =
          Label.of(Word.text(last.stream().takeWhile(w -> !w.isValue()).toList())).kind();
      boolean values = !line.isEmpty() && line.stream().allMatch(Word::isValue);
      boolean numbered = values && line.size() > 1 && line.get(0).isIndex() && !above.isPlan();
      if (values && above.isPlan() && line.size() == last.stream().filter(Word::isValue).count()) {
        // A further device for each solution, under no name.
        lines.add(Stream.concat(Stream.of(Word.joined(List.of())), line.stream()).toList());
      } else if (values && !numbered && above.weight() > 0) {
        last.addAll(line);
        lines.add(List.of());
      } else {
        last = line.isEmpty() ? last : new ArrayList<>(line);
        lines.add(line.isEmpty() ? line : last);
      }
    }
    return lines;
  }

  /** In text with tabs, a list that a page prints down one cell breaks its row. */
  static String withCellsJoined(String tabbed) {
    List<String> lines = new ArrayList<>();
    long widest = tabbed.lines().mapToLong(BrokenLines::tabs).max().orElse(0);
    for (String line : tabbed.lines().toList()) {
      int last = lines.size() - 1;
      boolean goesOn =
          last >= 0
              && tabs(lines.get(last)) > 0
              && tabs(lines.get(last)) + tabs(line) <= widest
              && PrintedNumbers.isData(line.replaceFirst("\t.*", ""));
      if (goesOn) {
        lines.set(last, lines.get(last) + "; " + line);
      } else {
        lines.add(line);
      }
    }
    return String.join("\n", lines);
  }

  private static long tabs(String line) {
    return line.chars().filter(c -> c == '\t').count();
  }
}
