package org.varlab.lab.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * A statement, to be quoted with its cell's line numbers.
 *
 * @param source the statement, with any blank lines and comments before it
 * @param firstLine the line of the cell on which {@code source} starts
 */
record Excerpt(String source, int firstLine) {
  private static final int MOST_LINES = 4;

  /** Its first few lines of code. */
  List<String> lines() {
    List<String> quoted = new ArrayList<>();
    List<String> lines = source.lines().toList();
    for (int i = 0; i < lines.size() && quoted.size() < MOST_LINES; i++) {
      String line = lines.get(i);
      if (!line.isBlank() && !line.strip().startsWith("//")) {
        quoted.add(margin(firstLine + i) + line);
      }
    }
    return quoted;
  }

  /** The line that holds a span of characters, and under it a mark. */
  List<String> pointAt(long start, long end) {
    if (start < 0 || start > source.length()) {
      return lines();
    }
    int from = source.lastIndexOf('\n', (int) start - 1) + 1;
    int lineEnd = source.indexOf('\n', from);
    int to = lineEnd < 0 ? source.length() : lineEnd;
    String margin = margin(firstLine + (int) source.substring(0, from).lines().count());
    int width = (int) Math.max(1, Math.min(end, to) - start);
    return List.of(
        margin + source.substring(from, to),
        " ".repeat(margin.length() + (int) start - from) + "^".repeat(width));
  }

  private static String margin(int line) {
    return String.format(Locale.ROOT, "%4d | ", line);
  }
}
