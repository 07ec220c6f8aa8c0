package org.varlab.internal.typed;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varlab.internal.sheet.Amount;
import org.varlab.internal.sheet.ColumnName;
import org.varlab.internal.sheet.Faults;
import org.varlab.internal.sheet.Lexicon;
import org.varlab.internal.sheet.Sheet.Cell;
import org.varlab.internal.sheet.Sheet.Row;

/** Rows of numbers under one header, or under none. Tables that stand side by side share one. */
final class Block {
  private static final int TITLES_KEPT = 8;

  final Grid grid;
  final List<Row> titles;
  final List<Row> rows = new ArrayList<>();

  /** Rows with no numbers that stand among the others. */
  final List<Row> remarks = new ArrayList<>();

  /** The row of the header, or the first one. */
  final int rowNumber;

  /** By column of the sheet; empty until they are known. */
  List<ColumnLabel> labels;

  /** The columns of the sheet that are this block's. */
  int start;

  int end = Integer.MAX_VALUE;

  /** The row from which a title calls the lines ties. */
  int tiesFrom = Integer.MAX_VALUE;

  /** Whether the user named the columns. */
  boolean given;

  /** Whether it has the columns of MATPOWER or of Saadat, whose units are p.u. and MW. */
  boolean conventional;

  /** Whether the user skipped it. */
  boolean skipped;

  /** What its numbers suggest that it holds, as {@code CaseReader.columns} writes it. */
  List<String> readings = List.of();

  /** The columns that the user must name or skip. */
  final Set<Integer> doubtful = new HashSet<>();

  /** The columns that were found to be of no use. */
  final Set<Integer> unused = new HashSet<>();

  /** The headings that it had before its columns were named. */
  final List<ColumnLabel> own;

  private List<Row> plain = List.of();
  private int rowsSifted;

  Block(Grid grid, List<Row> titles, List<ColumnLabel> labels, int rowNumber) {
    this.grid = grid;
    this.titles = List.copyOf(titles);
    this.labels = new ArrayList<>(labels);
    own = List.copyOf(labels);
    this.rowNumber = rowNumber;
    if (speaksOfTies(grid.subject())
        || titles.stream()
            .skip(Math.max(0, titles.size() - 1))
            .anyMatch(row -> speaksOfTies(text(row)))) {
      tiesFrom = 0;
    }
  }

  static boolean speaksOfTies(String title) {
    return title.length() < 60 && Lexicon.is("tie.title", ColumnName.squash(Lexicon.folded(title)));
  }

  static String text(Row row) {
    return row.cells().stream()
        .map(Cell::text)
        .filter(text -> !text.isEmpty())
        .collect(Collectors.joining(" "));
  }

  static int widthOf(Row row) {
    int width = row.cells().size();
    while (width > 0 && row.cell(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  String name() {
    return grid.sheet().name();
  }

  String place() {
    return grid.incidental() ? name() : name() + ", row " + rowNumber;
  }

  boolean isLabelled() {
    return !labels.isEmpty();
  }

  ColumnLabel label(int column) {
    return column >= 0 && column < labels.size() ? labels.get(column) : ColumnLabel.NONE;
  }

  /** The rows that are surely data: no comments and no totals. */
  List<Row> plainRows() {
    if (rowsSifted != rows.size()) {
      plain = rows.stream().filter(row -> !row.start().startsWith("#") && !row.isTotal()).toList();
      rowsSifted = rows.size();
    }
    return plain;
  }

  /** The columns that hold a heading or a cell. */
  List<Integer> filledColumns() {
    BitSet filled = new BitSet();
    for (int c = start; c < Math.min(end, labels.size()); c++) {
      filled.set(c, !label(c).text().isEmpty());
    }
    for (Row row : plainRows()) {
      for (int c = start; c < Math.min(end, row.cells().size()); c++) {
        if (!row.cell(c).isEmpty()) {
          filled.set(c);
        }
      }
    }
    return filled.stream().boxed().toList();
  }

  /** Its name and its nearest titles, in small letters. */
  String context() {
    return titles.stream()
        .skip(Math.max(0, titles.size() - TITLES_KEPT))
        .map(Block::text)
        .collect(
            Collectors.joining(
                "\n", grid.subject().replaceAll("([a-z]{2})([A-Z])", "$1 $2") + "\n", ""))
        .toLowerCase(Locale.ROOT);
  }

  /** What it is called: its nearest short title, and the name of its grid, in small letters. */
  String caption() {
    String title = titles.isEmpty() || grid.incidental() ? "" : text(titles.get(titles.size() - 1));
    return ((title.length() < 50 ? title : "") + "\n" + grid.subject()).toLowerCase(Locale.ROOT);
  }

  /** Its columns as {@code CaseReader.columns} writes them. */
  String codes() {
    return filledColumns().stream()
        .map(c -> label(c).field().code)
        .collect(Collectors.joining(","));
  }

  /** Its columns as far as they are known, with ? for each of the others. */
  List<String> template() {
    List<Integer> columns = filledColumns();
    List<String> codes = new ArrayList<>();
    for (int c : columns) {
      int i = codes.size();
      List<String> guessed =
          readings.stream()
              .map(reading -> reading.equals("-") ? "?" : reading.split(",", -1)[i])
              .distinct()
              .toList();
      boolean unknown =
          !label(c).isKnown()
              && values(c).length > 0
              && !Leftovers.isHarmless(isLabelled() ? label(c).text() : heading(true));
      codes.add(
          skipped || (unused.contains(c) && !doubtful.contains(c))
              ? "-"
              : doubtful.contains(c) || guessed.size() > 1
                  ? "?"
                  : !guessed.isEmpty() ? guessed.get(0) : unknown ? "?" : label(c).field().code);
    }
    return codes;
  }

  /** The numbers in a column, of which a complex one counts by its real part. */
  double[] values(int column) {
    return plainRows().stream()
        .map(row -> row.cell(column))
        .map(
            cell ->
                Values.complex(cell) == null
                    ? Amount.of(cell).number()
                    : Objects.requireNonNull(Values.complex(cell))[0])
        .filter(Cell::isNumber)
        .mapToDouble(Values::rough)
        .toArray();
  }

  /** What the file has above a column, be it a header that VarLab knows or not. */
  String ownHeading(int column) {
    if (grid.rescaled().containsKey(column)) {
      return "";
    }
    Row above = titles.isEmpty() ? new Row(0, List.of()) : titles.get(titles.size() - 1);
    return column < own.size()
        ? own.get(column).text()
        : own.isEmpty() && above.filled() == filledColumns().size() ? above.text(column) : "";
  }

  String nameOf(int column) {
    String text = label(column).text();
    return "column "
        + (filledColumns().indexOf(column) + 1)
        + (text.isEmpty() ? ", which has no heading" : " (" + Faults.quote(text) + ")");
  }

  /** Its two nearest titles, and if asked the name of its grid, unless that is one like Sheet2. */
  String heading(boolean withSubject) {
    String subject =
        withSubject
            ? grid.subject()
                .replaceAll("(?i)\\[|]|^\\[?(sheet|hoja|feuil|tabelle|planilha|s)\\d*]$", "")
            : "";
    return Stream.concat(
            Stream.of(subject),
            titles.stream().skip(Math.max(0, titles.size() - 2)).map(Block::text))
        .collect(Collectors.joining(" "));
  }

  /** Leaves only the columns of bus numbers as they were guessed. */
  void doubtAllButBuses() {
    List<String> codes = template();
    List<Integer> columns = filledColumns();
    IntStream.range(0, codes.size())
        .filter(i -> !codes.get(i).matches("from|to|bus|-"))
        .forEach(i -> doubtful.add(columns.get(i)));
  }
}
