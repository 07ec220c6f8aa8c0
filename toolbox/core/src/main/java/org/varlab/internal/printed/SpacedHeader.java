package org.varlab.internal.printed;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;

/** Tells the names of the solutions apart in a header that has only spaces between them. */
final class SpacedHeader {
  private static final String OPENS =
      "(?i)(.* )?(case|scenario|run|test|set|solution|base|without|with|no|before|after|only|proposed|modified|improved|hybrid|ref\\.?)";
  private static final String CLOSES =
      "(?i)(\\d{1,2}(\\.\\d)?[a-z]?|[ivx]{1,4}|\\[.*|\\(.*|case|values?|limits?|bounds?|method|algorithm|settings?|et|al\\.?.*)";

  private SpacedHeader() {}

  /** Whether a line starts as headers do, with a word such as "Variable". */
  static boolean isHeader(List<Word> line) {
    return line.size() > 1
        && !line.get(0).isValue()
        && SideHeadings.isCorner(line.get(0).text())
        && line.stream()
            .noneMatch(word -> word.isValue() && word.text().matches(".*\\d[.,]\\d\\d.*"));
  }

  /** The names over {@code width} columns, if one way of grouping the words gives as many. */
  static Optional<List<String>> names(List<Word> line, int width) {
    if (line.isEmpty() || SideHeadings.isCaption(Word.text(line))) {
      return Optional.empty();
    }
    List<String> words = line.stream().map(Word::text).toList();
    if (line.get(0).start() == line.get(0).end()) {
      // Each word was a line of its own, and so is a whole cell.
      List<String> cells = words.stream().filter(cell -> !SideHeadings.isAside(cell)).toList();
      return cells.size() < width
          ? Optional.empty()
          : Optional.of(cells.subList(cells.size() - width, cells.size()));
    }
    BiPredicate<String, String> belongs =
        (name, next) ->
            (next.matches(CLOSES) && !next.matches("(?i)case") && !name.matches("[\\d.]+"))
                || (name.matches("(?i)base|initial") && next.matches("(?i)case"));
    BiPredicate<String, String> opens =
        belongs.or((name, next) -> name.matches(OPENS) && !name.matches("(?i)(base|initial) case"));
    List<List<String>> ways =
        List.of(
            (Word.isPadded(line) ? Word.phrases(line) : line).stream().map(Word::text).toList(),
            grouped(words, belongs),
            words,
            grouped(words, opens),
            grouped(words, opens.or((name, next) -> Character.isLowerCase(next.charAt(0)))));
    for (boolean anyCorner : new boolean[] {false, true}) {
      for (List<String> way : ways) {
        List<String> names =
            firstPanel(way).stream().filter(name -> !SideHeadings.isAside(name)).toList();
        int corner = names.size() - width;
        if (corner >= 0
            && (anyCorner
                ? corner == 1
                : names.subList(0, corner).stream()
                    .allMatch(name -> SideHeadings.isCorner(name) || SideHeadings.isSerial(name)))
            && !(SideHeadings.isCorner(names.get(corner)) && width > 1)) {
          return Optional.of(names.subList(corner, names.size()));
        }
      }
    }
    return Optional.empty();
  }

  /** Panels side by side repeat their header. */
  private static List<String> firstPanel(List<String> names) {
    int again = names.subList(1, names.size()).indexOf(names.get(0)) + 1;
    return again > 1 && SideHeadings.isCorner(names.get(0)) ? names.subList(0, again) : names;
  }

  private static List<String> grouped(List<String> words, BiPredicate<String, String> belongs) {
    List<String> names = new ArrayList<>();
    for (String word : words) {
      int last = names.size() - 1;
      if (last >= 0 && belongs.test(names.get(last), word)) {
        names.set(last, names.get(last) + " " + word);
      } else {
        names.add(word);
      }
    }
    return names;
  }
}
