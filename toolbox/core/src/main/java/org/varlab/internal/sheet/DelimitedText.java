package org.varlab.internal.sheet;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.varlab.BadInputException;
import org.varlab.internal.sheet.Sheet.Cell;
import org.varlab.internal.sheet.Sheet.Row;

/** Splits CSV and its relatives into cells. The separator is the one that yields most numbers. */
public final class DelimitedText {
  private static final String SEPARATORS = "\t;|, ";
  private static final int ROWS_TRIED = 60;
  private static final Pattern SEVERAL_NUMBERS = Pattern.compile("-?\\.?\\d[\\d.eE ;-]{0,400}");

  private final String text;
  private final char separator;
  private int at;
  private int line = 1;
  private int unclosedQuoteLine;

  private DelimitedText(String text, char separator) {
    this.text = text;
    this.separator = separator;
  }

  public static Sheet read(String fileName, String text) {
    return read(fileName, text, separatorOf(text));
  }

  public static Sheet read(String fileName, String text, char separator) {
    DelimitedText reader = new DelimitedText(text, separator);
    List<Row> rows = reader.rows(Sheet.MAX_ROWS + 1);
    if (reader.unclosedQuoteLine > 0) {
      throw new BadInputException(
          fileName + ", row " + reader.unclosedQuoteLine + ": a quotation mark is never closed.");
    }
    return new Sheet(fileName, rows, reader.separator == ' ');
  }

  private static char separatorOf(String text) {
    if (text.regionMatches(true, 0, "sep=", 0, 4) && text.indexOf('\n') == 5) {
      return text.charAt(4);
    }
    String sample = text.substring(0, Math.min(text.length(), 1 << 16));
    char best = ',';
    long mostNumbers = 0;
    for (int i = 0; i < SEPARATORS.length(); i++) {
      char separator = SEPARATORS.charAt(i);
      long numbers = 0;
      for (Row row : new DelimitedText(sample, separator).rows(ROWS_TRIED)) {
        if (row.cells().size() > 1) {
          numbers += row.cells().stream().filter(Cell::isNumber).count();
        }
      }
      // Spaces also stand inside names and beside other separators, so they must win clearly.
      if (numbers > (separator == ' ' ? 2 * mostNumbers : mostNumbers)) {
        best = separator;
        mostNumbers = numbers;
      }
    }
    if (best == ' ' || mostNumbers == 0) {
      best = evenSeparator(sample, best);
    }
    return best == '\t' && isAlignedByEye(sample) ? ' ' : best;
  }

  /** Where values carry units, as in "0.5 kW", a separator shows itself by giving even rows. */
  private static char evenSeparator(String sample, char otherwise) {
    for (int i = 0; SEPARATORS.charAt(i) != ' '; i++) {
      List<Row> rows = new DelimitedText(sample, SEPARATORS.charAt(i)).rows(ROWS_TRIED);
      List<Row> split = rows.stream().filter(row -> row.filled() > 1).toList();
      boolean even = split.stream().map(row -> row.cells().size()).distinct().count() == 1;
      // Commas in even rows of blanks may be decimal ones.
      boolean decimal =
          SEPARATORS.charAt(i) == ','
              && split.stream().allMatch(row -> row.hasNumber() || row.text(0).matches(".*\\d"));
      if (even && split.size() > 1 && 3 * split.size() >= 2 * rows.size() && !decimal) {
        return SEPARATORS.charAt(i);
      }
    }
    return otherwise;
  }

  /** Whether tabs and spaces were typed until the columns lined up, rather than one for a cell. */
  private static boolean isAlignedByEye(String sample) {
    Set<Integer> tabbedWidths = new HashSet<>();
    Set<Long> filled = new HashSet<>();
    Set<List<Integer>> places = new HashSet<>();
    List<Integer> above = List.of();
    for (Row row : new DelimitedText(sample, '\t').rows(ROWS_TRIED)) {
      List<Cell> cells = row.cells().stream().filter(cell -> !cell.isEmpty()).toList();
      if (cells.size() > 1
          && cells.stream().allMatch(cell -> SEVERAL_NUMBERS.matcher(cell.text()).matches())) {
        if (!cells.stream().allMatch(Cell::isNumber)) {
          return true;
        }
        tabbedWidths.add(row.cells().lastIndexOf(cells.get(cells.size() - 1)));
        filled.add(row.filled());
        places.add(placesIn(row));
      } else if (places.isEmpty()) {
        above = placesIn(row);
      }
    }
    // A header with a word for each column, over gaps that no heading has, was aligned by eye too.
    int headings = above.size();
    if (!places.contains(above)
        && !places.isEmpty()
        && places.stream()
            .allMatch(
                at ->
                    at.size() == headings
                        && at.get(headings - 1) - at.get(0) >= 2 * headings - 2)) {
      return true;
    }
    return tabbedWidths.size() > 1 && filled.size() == 1;
  }

  private List<Row> rows(int most) {
    List<Row> rows = new ArrayList<>();
    while (at < text.length() && rows.size() < most) {
      int number = line;
      List<Cell> cells = new ArrayList<>();
      do {
        Cell cell = withoutRowEnd(Cell.of(field()));
        if (cells.size() <= Sheet.MAX_COLUMNS) {
          cells.add(cell);
        }
      } while (at < text.length() && text.charAt(at++) != '\n');
      line++;
      Row row = new Row(number, separator == ' ' ? withUnitsJoined(cells) : cells);
      if (!row.isBlank()) {
        rows.add(row);
      }
    }
    return rows;
  }

  /** Reads up to the next separator or line end. */
  private String field() {
    while (at < text.length() && (text.charAt(at) == ' ' || endsBlankCell(text.charAt(at)))) {
      at++;
    }
    StringBuilder field = new StringBuilder();
    if (at < text.length() && text.charAt(at) == '"') {
      readQuoted(field);
    }
    while (at < text.length()
        && text.charAt(at) != separator
        && !endsBlankCell(text.charAt(at))
        && text.charAt(at) != '\n') {
      field.append(text.charAt(at++));
    }
    return field.toString();
  }

  private boolean endsBlankCell(char c) {
    return separator == ' ' && c == '\t';
  }

  /** Rows that were copied out of a MATLAB matrix end in a semicolon. */
  private static Cell withoutRowEnd(Cell cell) {
    Cell bare = cell.text().endsWith(";") ? Cell.of(cell.text().replaceFirst("]?;$", "")) : cell;
    return bare.isEmpty() || bare.isNumber() ? bare : cell;
  }

  private void readQuoted(StringBuilder field) {
    int opened = line;
    for (at++; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c == '"' && !text.startsWith("\"", ++at)) {
        return;
      }
      line += c == '\n' ? 1 : 0;
      field.append(c);
    }
    unclosedQuoteLine = opened;
  }

  /** Where spaces separate the cells, "R (ohm)" is still one. */
  private static List<Cell> withUnitsJoined(List<Cell> cells) {
    List<Cell> joined = new ArrayList<>();
    for (Cell cell : cells) {
      int last = joined.size() - 1;
      if (last >= 0 && (cell.text().startsWith("(") || cell.text().startsWith("["))) {
        joined.set(last, Cell.of(joined.get(last).text() + " " + cell.text()));
      } else {
        joined.add(cell);
      }
    }
    return joined;
  }

  private static List<Integer> placesIn(Row row) {
    return IntStream.range(0, row.cells().size())
        .filter(c -> !row.text(c).matches("%?"))
        .boxed()
        .toList();
  }
}
