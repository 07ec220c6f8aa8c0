package org.varlab.lab.notebook;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Compares the text outputs of two executions of one notebook, timings aside. */
final class OutputCheck {
  private static final String SECONDS = "(s)";
  private static final Pattern DASHES = Pattern.compile("-+");

  private OutputCheck() {}

  static List<String> differences(Notebook saved, Notebook fresh) {
    List<String> messages = new ArrayList<>();
    List<NotebookCell> savedCells = saved.codeCells();
    List<NotebookCell> freshCells = fresh.codeCells();
    for (int i = 0; i < savedCells.size(); i++) {
      NotebookCell cell = savedCells.get(i);
      List<String> before = comparable(cell);
      List<String> after = comparable(freshCells.get(i));
      int line = Arrays.mismatch(before.toArray(), after.toArray());
      if (line >= 0 && !cell.hasTag("timing")) {
        messages.add(
            cell.describe(saved)
                + "\n  saved: "
                + lineAt(before, line)
                + "\n  fresh: "
                + lineAt(after, line));
      }
    }
    return messages;
  }

  private static String lineAt(List<String> lines, int index) {
    return index < lines.size() ? lines.get(index) : "(nothing)";
  }

  private static List<String> comparable(NotebookCell cell) {
    // Jupyter may save one printed line as several outputs.
    String text =
        cell.outputs().stream()
            .filter(output -> !output.streamName().equals("stderr") && !output.text().isEmpty())
            .map(o -> o.streamName().isEmpty() ? "\n" + o.text() + "\n" : o.text())
            .collect(Collectors.joining());
    return withoutTimings(text.lines().map(String::stripTrailing).toList());
  }

  /** Drops the timings from each table, and the padding that their widths set. */
  private static List<String> withoutTimings(List<String> lines) {
    List<String> kept = new ArrayList<>();
    List<MatchResult> columns = List.of();
    List<String> header = List.of();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      if (i + 1 < lines.size() && lines.get(i + 1).matches("-[- ]*")) {
        // The rule under a header shows where the columns are.
        columns = DASHES.matcher(lines.get(++i)).results().toList();
        header = cut(line, columns);
        kept.add(header.isEmpty() ? line : String.join(" | ", header));
        continue;
      }
      List<String> row = line.isEmpty() || header.isEmpty() ? List.of() : cut(line, columns);
      if (row.isEmpty()) {
        header = List.of();
      }
      kept.add(row.isEmpty() ? line : withoutTimings(row, header));
    }
    kept.removeIf(String::isEmpty);
    return kept;
  }

  private static String withoutTimings(List<String> row, List<String> header) {
    if (row.get(0).endsWith(SECONDS)) {
      return row.get(0);
    }
    return IntStream.range(0, row.size())
        .filter(i -> !header.get(i).endsWith(SECONDS))
        .mapToObj(row::get)
        .collect(Collectors.joining(" | "));
  }

  /** A line's cells; none if it has text outside the columns, and so is no row. */
  private static List<String> cut(String line, List<MatchResult> columns) {
    String padded = line + " ".repeat(columns.get(columns.size() - 1).end());
    List<String> cells = new ArrayList<>();
    int end = 0;
    for (MatchResult column : columns) {
      if (!padded.substring(end, column.start()).isBlank()) {
        return List.of();
      }
      end = column.end();
      cells.add(padded.substring(column.start(), end).strip());
    }
    return padded.substring(end).isBlank() ? cells : List.of();
  }
}
