package org.varlab.internal.printed;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.varlab.internal.sheet.Spelling;
import org.varlab.internal.sheet.Unit;

/** What stands between spaces in a pasted line, and from where to where. */
record Word(String text, int start, int end, boolean isValue) {
  private static final Pattern UNBROKEN = Pattern.compile("[^\\s\\p{Z}]+");

  /** The words of a line. A value keeps its sign, unit, bus and the rest of its list. */
  static List<Word> in(String line) {
    List<Word> words = new ArrayList<>();
    Matcher found = UNBROKEN.matcher(line);
    while (found.find()) {
      String text = found.group();
      boolean value =
          PrintedNumbers.isData(text)
              || (Spelling.isBlank(text) && !text.matches("(?i)[x/.]|n\\.?d\\.?"));
      Word word = new Word(text, found.start(), found.end(), value);
      Word last = words.isEmpty() ? null : words.get(words.size() - 1);
      if (last != null && last.goesOnWith(word)) {
        words.set(
            words.size() - 1, new Word(last.text + " " + text, last.start, word.end, last.isValue));
      } else {
        words.add(word);
      }
    }
    return words.stream().allMatch(word -> word.text.matches("[-=_+]{3,}")) ? List.of() : words;
  }

  private boolean goesOnWith(Word next) {
    long open =
        text.chars().map(c -> c == '(' || c == '[' ? 1 : c == ')' || c == ']' ? -1 : 0).sum();
    if (open > 0) {
      return true;
    }
    if (next.start - end > 1) {
      return false;
    }
    if (isValue && (next.text.equals("→") || text.endsWith("→"))) {
      return true;
    }
    if (!isValue()) {
      return (next.text.matches("[(\\[].*")
              && (!next.isValue() || next.text.matches("\\(\\d+([-–−,]\\d+)?\\)")))
          || (text.matches("(?i)#|.*\\d") && next.text.matches("#\\d"));
    }
    return (text.matches(".*\\d\\)?([,;:]|( ?[/@×±]| and| at| bus))|−|.* (at|and|bus)")
            && !next.text.equals("-"))
        || (text.matches(".*\\d.*")
            && (next.text.matches("[/@×±].*|and|at|\\((\\d+|bus|@.*)\\)?[,;]?")
                || (Unit.isAll(next.text.replaceAll("[,;]$", "")) && !next.text.startsWith("("))));
  }

  boolean isFraction() {
    return isValue && PrintedNumbers.isFraction(text);
  }

  /** Whether it could number a bus, a branch or a case. */
  boolean isIndex() {
    return Spelling.plain(text)
        .matches("\\(?\\d+([-,]\\d+)?\\)?( ?#\\d)?( ?\\(?(p\\.?u\\.?|mvar|mw)\\)?)?");
  }

  static String text(List<Word> words) {
    return words.stream().map(Word::text).collect(Collectors.joining(" "));
  }

  static Word joined(List<Word> words) {
    return words.isEmpty()
        ? new Word("", 0, 0, false)
        : new Word(text(words), words.get(0).start, words.get(words.size() - 1).end, false);
  }

  /** Whether spaces were added between words, as they are to line up columns. */
  static boolean isPadded(List<Word> words) {
    return IntStream.range(1, words.size())
        .anyMatch(k -> words.get(k).start - words.get(k - 1).end > 1);
  }

  static boolean areAligned(List<Word> some, List<Word> others) {
    return IntStream.range(0, some.size()).allMatch(k -> some.get(k).overlaps(others.get(k)));
  }

  /**
   * The text under each of a full line's words; nothing if a word is under none.
   *
   * @param lists whether words with single spaces between them make one cell
   */
  static List<String> under(List<Word> words, List<Word> full, boolean lists) {
    List<Word> cells = lists ? phrases(words) : words;
    List<String> texts = new ArrayList<>(Collections.nCopies(full.size(), ""));
    for (Word cell : cells) {
      int[] columns =
          IntStream.range(0, full.size()).filter(k -> cell.overlaps(full.get(k))).toArray();
      if (columns.length != 1 || !texts.get(columns[0]).isEmpty()) {
        return List.of();
      }
      texts.set(columns[0], cell.text);
    }
    return texts;
  }

  /** The stretches of words that have single spaces between them. */
  static List<Word> phrases(List<Word> words) {
    List<Word> phrases = new ArrayList<>();
    int from = 0;
    for (int k = 1; k <= words.size(); k++) {
      if (k == words.size() || words.get(k).start - words.get(k - 1).end != 1) {
        phrases.add(joined(words.subList(from, k)));
        from = k;
      }
    }
    return phrases;
  }

  private boolean overlaps(Word other) {
    return start < other.end && other.start < end;
  }
}
