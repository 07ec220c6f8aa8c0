package org.varlab.internal.printed;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.varlab.internal.sheet.Spelling;

/** Finds the load level at which each solution of a table is printed. */
final class LoadLevels {
  private static final String FIGURE = "(?<![\\d.])(\\d+(?:\\.\\d+)? ?%|\\d*\\.\\d+)";
  private static final String OTHER = "light|heavy|peak|medium|low|high|half";
  private static final String OWN = "nominal|normal|full|rated|base";
  private static final Pattern SIZED =
      Pattern.compile(
          FIGURE
              + " ?(?:[x×]|times|p\\.?u\\.?)? ?(?:of )?(?:the )?(?:(?:"
              + OWN
              + "|peak) )?load"
              + "|\\b(?:load(?:ing)?(?: level| factor)?|(?:"
              + OTHER
              + "|"
              + OWN
              + ")(?= ?\\())[ (=:x×]*(?:of |at )?"
              + FIGURE
              + "(?! ?[km]w|\\d|\\.\\d)");
  private static final Pattern NOMINAL = Pattern.compile("\\b(" + OWN + ") load");
  private static final Pattern UNSIZED =
      Pattern.compile("\\b(" + OTHER + ") load|load(ing)? levels?");
  private static final Pattern HEADING =
      Pattern.compile(
          "\\bload(ing)? (levels?|factors?|multiplier|scal\\w+|conditions?)|^loading\\b|^load\\W*%");

  private LoadLevels() {}

  /** The level that a text names; NaN if it does not give its size. */
  static Optional<Double> in(String text) {
    String plain = Spelling.plain(text);
    List<Double> sizes =
        SIZED
            .matcher(plain)
            .results()
            .map(found -> found.group(found.group(1) == null ? 2 : 1))
            .map(
                figure ->
                    new BigDecimal(figure.replaceAll("[ %]", ""))
                        .movePointLeft(figure.endsWith("%") ? 2 : 0)
                        .doubleValue())
            .distinct()
            .toList();
    if (!sizes.isEmpty()) {
      return Optional.of(
          sizes.size() == 1 && sizes.get(0) > 0 && sizes.get(0) < 10 ? sizes.get(0) : Double.NaN);
    }
    return NOMINAL.matcher(plain).find()
        ? Optional.of(1.0)
        : UNSIZED.matcher(plain).find() ? Optional.of(Double.NaN) : Optional.empty();
  }

  /** The level over each column that has one: its own, or that of a heading which spans it. */
  static Map<Integer, Double> over(Panel panel) {
    boolean ofLevels = HEADING.matcher(Spelling.plain(panel.heading(panel.labels))).find();
    Map<Integer, String> names = panel.names();
    Map<Integer, Double> levels = new HashMap<>();
    List<Integer> waiting = new ArrayList<>();
    Double last = null;
    boolean spans = false;
    for (int column = panel.labels + 1; column < panel.grid.width(); column++) {
      String name = names.getOrDefault(column, "");
      Optional<Double> own = in(panel.heading(column) + (ofLevels ? " load" : ""));
      // A name such as "Initial" that comes once for each level goes with its neighbour.
      boolean repeated = Collections.frequency(names.values(), name) > 1;
      if (own.isPresent()) {
        last = own.get();
        spans = in(name + (ofLevels ? " load" : "")).isEmpty();
        levels.put(column, last);
      } else if (last != null && (spans || (repeated && waiting.isEmpty()))) {
        levels.put(column, last);
      } else if (repeated) {
        waiting.add(column);
      }
    }
    for (int column : waiting) {
      levels.keySet().stream()
          .filter(later -> later > column)
          .min(Integer::compare)
          .map(levels::get)
          .ifPresent(level -> levels.put(column, level));
    }
    return levels;
  }

  /** The level in a row that is named for it, where a blank repeats the one before. */
  static Optional<Double> inRow(Panel panel, List<NamedRow> rows, int column) {
    for (NamedRow row : rows) {
      for (int c = column;
          c > panel.labels && HEADING.matcher(Spelling.plain(row.text())).find();
          c--) {
        String cell = panel.grid.text(row.index(), c).replace(',', '.');
        if (cell.matches("\\d+(\\.\\d+)?")) {
          double value = Double.parseDouble(cell);
          // Levels 1, 2 and 3 may only be counted.
          return Optional.of(
              value >= 10 ? value / 100 : value == 0 || cell.matches("[2-9]") ? Double.NaN : value);
        } else if (!Spelling.isBlank(cell)) {
          return in(cell + " load").or(() -> Optional.of(Double.NaN));
        }
      }
    }
    return Optional.empty();
  }
}
