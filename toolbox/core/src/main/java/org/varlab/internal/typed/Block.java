package org.varlab.internal.typed;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.varlab.internal.sheet.ColumnName;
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

  Block(Grid grid, List<Row> titles, List<ColumnLabel> labels, int rowNumber) {
    this.grid = grid;
    this.titles = List.copyOf(titles);
    this.labels = labels;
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
    return rows.stream().filter(row -> !row.start().startsWith("#") && !row.isTotal()).toList();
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
}
