package org.varlab.internal.printed;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.varlab.internal.printed.Label.Kind;
import org.varlab.internal.sheet.Spelling;
import org.varlab.internal.sheet.Unit;

/** Finds the cells in text with only spaces between them, where each solution is a line. */
final class SpacedRows {
  private final List<Word> headings;
  private final List<Kind> kinds;

  private SpacedRows(List<Word> headings) {
    this.headings = headings;
    kinds = headings.stream().map(heading -> Label.of(heading.text()).kind()).toList();
  }

  static List<List<String>> split(List<List<Word>> lines) {
    List<List<String>> cells = new ArrayList<>();
    SpacedRows table = null;
    for (int k = 0; k < lines.size(); k++) {
      List<Word> line = new ArrayList<>(lines.get(k));
      SpacedRows headed = new SpacedRows(headings(line));
      if (headed.isHeader() && !SideHeadings.isCaption(Word.text(line))) {
        table = headed;
        List<String> row = new ArrayList<>(List.of("Solution"));
        headed.headings.forEach(heading -> row.add(heading.text()));
        cells.add(row);
      } else if (table == null || line.stream().noneMatch(Word::isValue)) {
        cells.add(List.of(Word.text(line)));
      } else {
        int first = k;
        while (k + 1 < lines.size() && table.goesOn(line, lines.get(k + 1))) {
          line.addAll(lines.get(++k));
        }
        cells.add(table.row(line));
        cells.addAll(Collections.nCopies(k - first, List.of()));
      }
    }
    return cells;
  }

  /** The headings after the corner. A word starts a new one if it is capitalised or a symbol. */
  private static List<Word> headings(List<Word> line) {
    List<Word> headings = Word.isPadded(line) ? Word.phrases(line) : new ArrayList<>();
    for (int from = 0, k = 1; !Word.isPadded(line) && k <= line.size(); k++) {
      if (k == line.size() || startsHeading(Word.text(line.subList(from, k)), line.get(k))) {
        headings.add(Word.joined(line.subList(from, k)));
        from = k;
      }
    }
    return headings.stream()
        .dropWhile(
            heading ->
                Label.of(heading.text()).kind() == Kind.UNKNOWN
                    || SideHeadings.isCorner(heading.text()))
        .toList();
  }

  private static boolean startsHeading(String soFar, Word next) {
    String text = next.text();
    if (Label.of(text).kind().isSetting()) {
      return true;
    }
    if (next.isValue() || Unit.isAll(text) || text.startsWith("/")) {
      return false;
    }
    boolean unfinished =
        (soFar.matches(
                    "(?i)(.* )?(optimal|total|power|real|active|reactive|dg|capacitor|min\\.?|minimum|max\\.?|of|in|and|open|opened|tie|fuel|voltage|cpu|annual|net|%)")
                && !soFar.matches("(?i).*(min\\w*\\.? voltage|switches opened|of dg)"))
            || (text.matches("(?i)(reduction|no\\.?|number|opened)\\b.*")
                && soFar.matches("(?i).*(loss|bus|switches)"));
    return !unfinished
        && (!Character.isLowerCase(text.charAt(0))
            || soFar.endsWith(")")
            || SideHeadings.isCorner(soFar));
  }

  private boolean isHeader() {
    return kinds.stream().filter(kind -> kind.weight() > 0).count() > 1
        && headings.stream().noneMatch(heading -> heading.text().matches(".*\\d[.,]\\d\\d.*"));
  }

  /** Lists are broken over lines, so values alone go on with a line that is not yet full. */
  private boolean goesOn(List<Word> line, List<Word> next) {
    if (next.isEmpty() || !next.stream().allMatch(Word::isValue) || isFurtherDevice(line)) {
      return false;
    }
    long pairs = line.stream().filter(word -> word.isValue() && isPair(word)).count();
    long values = line.stream().filter(Word::isValue).count() - Math.max(0, pairs - 1);
    return values < kinds.size() || isPair(next.get(0));
  }

  private static boolean isPair(Word word) {
    return word.text().matches(".*\\d.*[(/@:].*\\d.*");
  }

  private List<String> row(List<Word> line) {
    if (isFurtherDevice(line)) {
      return furtherDevice(line);
    }
    int from = line.size();
    while (from > 0 && line.get(from - 1).isValue()) {
      from--;
    }
    String opening = Word.text(line.subList(0, from));
    boolean numbered =
        from < line.size()
            && line.get(from).text().matches("\\d{1,2}(\\.\\d)?")
            && (from == 0 || opening.matches("(?i)(.* )?(case|scenario|run|solution|type)"));
    from += numbered ? 1 : 0;
    List<String> row = new ArrayList<>(List.of(Word.text(line.subList(0, from))));
    List<Word> values = line.subList(from, line.size());
    List<String> cells =
        Word.isPadded(headings) && values.size() != kinds.size()
            ? Word.under(values, headings, true)
            : List.of();
    cells = cells.isEmpty() ? byKind(values) : cells;
    row.addAll(
        cells.isEmpty()
            ? Collections.nCopies(kinds.size(), SpacedText.UNSURE + Word.text(values))
            : cells);
    return row;
  }

  /** A line with no name and no claims adds a device to the plan above it. */
  private boolean isFurtherDevice(List<Word> line) {
    return line.stream().allMatch(Word::isValue)
        && line.size() == kinds.stream().filter(Kind::isPlan).count();
  }

  private List<String> furtherDevice(List<Word> line) {
    List<String> row = new ArrayList<>(List.of(""));
    Iterator<Word> values = line.iterator();
    kinds.forEach(kind -> row.add(kind.isPlan() ? values.next().text() : ""));
    return row;
  }

  /** The values under the headings whose kinds they fit; nothing if that does not tell. */
  private List<String> byKind(List<Word> words) {
    List<String> values = new ArrayList<>();
    int pairsAt =
        IntStream.range(0, kinds.size()).filter(k -> kinds.get(k).isSizes()).findFirst().orElse(-1);
    boolean onePairColumn =
        kinds.stream().filter(Kind::isSizes).count() == 1 && !kinds.contains(Kind.SITES);
    List<Word> pairs =
        words.stream()
            .filter(
                word ->
                    (isPair(word) && !word.text().matches("0[.,][89]\\d+ ?\\(\\d+\\)"))
                        || (isPair(word) && isBeforeFigure(words, word)))
            .toList();
    for (Word word : words) {
      if (!onePairColumn || !pairs.contains(word)) {
        values.add(word.text());
      }
    }
    List<Integer> open = new ArrayList<>(IntStream.range(0, kinds.size()).boxed().toList());
    List<String> cells = new ArrayList<>(Collections.nCopies(kinds.size(), ""));
    if (onePairColumn && (!pairs.isEmpty() || values.size() < kinds.size())) {
      cells.set(pairsAt, String.join("; ", pairs.stream().map(Word::text).toList()));
      open.remove(Integer.valueOf(pairsAt));
    }
    List<Integer> lists = open.stream().filter(k -> kinds.get(k).isPlan()).toList();
    int extra = values.size() - open.size();
    if (extra < 0
        && -extra >= lists.size()
        && !lists.isEmpty()
        && values.stream()
            .allMatch(value -> PrintedNumbers.isSingle(value) || Spelling.isBlank(value))) {
      open.removeAll(lists);
    }
    while (open.size() > values.size() && open.stream().anyMatch(k -> kinds.get(k) == Kind.SHOWN)) {
      open.remove(open.stream().filter(k -> kinds.get(k) == Kind.SHOWN).findFirst().orElseThrow());
    }
    if (open.size() > values.size()
        || (extra > 0
            && (lists.isEmpty()
                || extra % lists.size() != 0
                || (lists.size() > 1 && kinds.contains(Kind.OPEN_LINES))))) {
      return List.of();
    }
    int next = 0;
    for (int column : open) {
      int count = extra > 0 && lists.contains(column) ? 1 + extra / lists.size() : 1;
      cells.set(column, String.join(" ", values.subList(next, next + count)));
      next += count;
    }
    return cells;
  }

  /** A size such as 0.87 (7) looks like a lowest voltage with its bus, but the loss follows it. */
  private static boolean isBeforeFigure(List<Word> words, Word word) {
    return words.subList(0, words.indexOf(word)).stream()
        .noneMatch(earlier -> !isPair(earlier) && earlier.text().matches("\\d+[.,]\\d+"));
  }
}
