package org.varlab.internal.typed;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.varlab.internal.sheet.ColumnName;
import org.varlab.internal.sheet.Sheet.Cell;
import org.varlab.internal.sheet.Sheet.Row;

/** Finds the header among the rows of text that stand above some numbers. */
final class Headings {
  private static final int ROWS_SEARCHED = 10;
  private static final int MOST_ROWS = 3;
  private static final int MOST_WORDS = 60;
  private static final int WORDS_IN_A_HEADING = 4;

  /** Ways to name a line's ends that are known only as a pair. */
  private static final List<String> PAIRS =
      List.of(
          "bus0 bus1",
          "bus1 bus2",
          "node1 node2",
          "nodei nodej",
          "busi busj",
          "busa busb",
          "nodea nodeb",
          "i j",
          "i k",
          "ni nj",
          "nl nr",
          "ns nr",
          "hvbus lvbus",
          "bus bus",
          "node node");

  /** The labels by column, and the position of the header's first row among those searched. */
  record Header(List<ColumnLabel> labels, int first, int score) {}

  private final Map<String, ColumnLabel> parsed = new HashMap<>();
  private final boolean spaced;

  Headings(boolean spaced) {
    this.spaced = spaced;
  }

  /** The rows that name most of the columns of {@code data}; null if none names a table's. */
  @Nullable Header find(List<Row> texts, Row data, int width) {
    Header best = null;
    for (int last = texts.size() - 1; last >= Math.max(0, texts.size() - ROWS_SEARCHED); last--) {
      List<List<String>> rows = new ArrayList<>();
      for (int first = last; first >= Math.max(0, last - MOST_ROWS + 1); first--) {
        List<String> cells = cellsOf(texts.get(first), width);
        if (cells.isEmpty()) {
          break;
        }
        rows.add(0, cells);
        List<ColumnLabel> labels = mended(labelsOf(rows), data);
        int score =
            labels.stream()
                .mapToInt(
                    label -> (label.isKnown() ? 2 : 0) + (label.unit() == ColumnUnit.NONE ? 0 : 1))
                .sum();
        if (namesATable(labels, !isProse(texts.get(first)))
            && (best == null || score > best.score())) {
          best = new Header(labels, first, score);
        }
      }
    }
    return best;
  }

  /** The labels of a row that also holds numbers. */
  List<ColumnLabel> among(Row row, Row below) {
    return mended(
        row.cells().stream()
            .map(cell -> Values.isValue(cell) ? ColumnLabel.NONE : label(cell.text()))
            .toList(),
        below);
  }

  ColumnLabel label(String text) {
    if (parsed.size() > 10_000) {
      parsed.clear();
    }
    return parsed.computeIfAbsent(text, ColumnLabel::of);
  }

  /** Prose is a header only if it names all that a table needs, once. */
  static boolean namesATable(List<ColumnLabel> labels, boolean inCells) {
    List<Field> fields = labels.stream().map(ColumnLabel::field).toList();
    boolean ends =
        fields.contains(Field.ENDS) || (fields.contains(Field.FROM) && fields.contains(Field.TO));
    boolean impedance =
        fields.contains(Field.Z) || fields.contains(Field.X) || fields.contains(Field.R);
    long atBus =
        fields.stream()
            .filter(
                field ->
                    field.isAtABus()
                        || field == Field.V
                        || field == Field.TYPE
                        || field == Field.KV)
            .count();
    if (!inCells) {
      List<Field> known = fields.stream().filter(field -> !field.code.equals("-")).toList();
      return Set.copyOf(known).size() == known.size()
          && (ends ? impedance : fields.contains(Field.BUS) && atBus > 0);
    }
    return ends
        || (fields.contains(Field.BUS) && atBus > 0)
        || (atBus > 1
            && (fields.get(0).isAtABus()
                || fields.get(0) == Field.NAME
                || fields.get(0) == Field.SKIPPED)
            && !hasUnnamedEnds(fields));
  }

  /** A header in another language may name R and X in ours, and the content must tell the rest. */
  private static boolean hasUnnamedEnds(List<Field> fields) {
    return fields.contains(Field.R) || fields.contains(Field.X) || fields.contains(Field.Z);
  }

  private boolean isProse(Row row) {
    return spaced || row.filled() == 1;
  }

  /** A row's headings by column; none if it is prose that does not fit the columns. */
  private List<String> cellsOf(Row row, int width) {
    if (!isProse(row) || (!spaced && row.text(0).isEmpty())) {
      return row.cells().stream().map(Cell::text).toList();
    }
    String text =
        Block.text(row).replaceFirst("^[%#/\\s]+(?=[^\\s%#/])", "").replaceFirst("^.*= ?\\[", "");
    for (String separator : List.of("\\|", "[,;]", " {2,}")) {
      List<String> cells =
          Stream.of(text.split(separator, -1))
              .map(String::strip)
              .filter(cell -> !cell.matches("[%\\]\\s]*"))
              .toList();
      if (cells.size() == width) {
        return cells;
      }
    }
    return segmented(text, width);
  }

  /** Groups words into as many headings as there are columns, so that most of them are known. */
  private List<String> segmented(String text, int width) {
    List<String> words =
        Stream.of(
                text.replaceAll("\\s+(?=[(\\[])|(?<=1/2|½)\\s+|\\s+(?=/\\s?2)", "")
                    .split("[\\s|,;]+(?![^(]{0,40}\\))", MOST_WORDS + 1))
            .filter(word -> !word.matches("[-%\\]]*"))
            .toList();
    if (words.size() < width || words.size() > MOST_WORDS) {
      return List.of();
    }
    // Words before the first heading and after the last one may be left over, at a price.
    int[][] scores = new int[width + 1][words.size() + 1];
    int[][] lengths = new int[width + 1][words.size() + 1];
    for (int column = width; column >= 0; column--) {
      for (int at = words.size(); at >= 0; at--) {
        scores[column][at] = column == width ? -3 * (words.size() - at) : Integer.MIN_VALUE / 2;
        for (int n = 1; column < width && n <= WORDS_IN_A_HEADING && at + n <= words.size(); n++) {
          String heading = String.join(" ", words.subList(at, at + n));
          boolean known =
              label(heading).isKnown()
                  && label(heading).field() != Field.ENDS
                  && !heading.contains("=");
          int score = (known ? 8 : 0) + scores[column + 1][at + n];
          if ((known || n == 1) && score > scores[column][at]) {
            scores[column][at] = score;
            lengths[column][at] = n;
          }
        }
      }
    }
    int at = 0;
    for (int first = 1; first < words.size(); first++) {
      at = scores[0][first] - 4 * first > scores[0][at] - 4 * at ? first : at;
    }
    int start = at;
    List<String> headings = new ArrayList<>();
    for (int column = 0; column < width; column++) {
      headings.add(String.join(" ", words.subList(at, at + lengths[column][at])));
      at += lengths[column][at];
    }
    // With words left over, one that is not known may as well be no heading, and shift the rest.
    boolean leftOver = start > 0 || at < words.size();
    return leftOver && !headings.stream().allMatch(heading -> label(heading).isKnown())
        ? List.of()
        : headings;
  }

  /** Joins the rows of a header. A heading over several columns stands in the first of them. */
  private List<ColumnLabel> labelsOf(List<List<String>> rows) {
    int width = rows.stream().mapToInt(List::size).max().orElse(0);
    List<ColumnLabel> labels = new ArrayList<>();
    String group = "";
    for (int c = 0; c < width; c++) {
      List<String> parts = new ArrayList<>();
      for (List<String> row : rows) {
        parts.add(c < row.size() && !Table.isDash(Cell.of(row.get(c))) ? row.get(c) : "");
      }
      group = parts.get(0).isEmpty() ? group : parts.get(0);
      labels.add(labelOf(parts, group));
    }
    return labels;
  }

  private ColumnLabel labelOf(List<String> parts, String group) {
    String below = String.join(" ", parts.subList(1, parts.size())).strip();
    String whole = (parts.get(0) + " " + below).strip();
    for (String text :
        List.of(
            below.isEmpty() ? whole : group + " " + below,
            whole,
            below,
            parts.get(parts.size() - 1))) {
      if (label(text).isKnown()) {
        return label(text);
      }
    }
    ColumnLabel above = label(parts.get(0));
    return above.isKnown()
            && (above.field().kind == ColumnUnit.Kind.OTHER
                || above.unit() == ColumnUnit.named(below))
        ? above
        : new ColumnLabel(Field.UNKNOWN, ColumnUnit.NONE, whole);
  }

  /** Settles the headings that depend on their neighbours, or on what stands under them. */
  private static List<ColumnLabel> mended(List<ColumnLabel> plain, Row data) {
    List<ColumnLabel> labels = new ArrayList<>(plain);
    Predicate<Field> has = field -> labels.stream().anyMatch(label -> label.field() == field);
    for (int c = 0; c < labels.size(); c++) {
      ColumnLabel label = labels.get(c);
      boolean endless = !(has.test(Field.FROM) && has.test(Field.TO)) && !has.test(Field.ENDS);
      if (endless
          && c + 1 < labels.size()
          && PAIRS.contains(
              ColumnName.squash(label.text())
                  + " "
                  + ColumnName.squash(labels.get(c + 1).text()))) {
        labels.set(c, label.as(Field.FROM));
        labels.set(c + 1, labels.get(c + 1).as(Field.TO));
      } else if (endless
          && label.field() == Field.BUS
          && has.test(Field.FROM)
          && has.test(Field.X)) {
        labels.set(c, label.as(Field.TO)); // a row for each bus, with its parent
      } else if (endless && Values.hasEnds(data.cell(c)) && !label.text().isEmpty()) {
        labels.set(c, label.as(Field.ENDS));
      } else if (label.field() == Field.P && Values.complex(data.cell(c)) != null) {
        labels.set(c, label.as(Field.S));
      } else if (label.field() == Field.ANGLE && c > 0 && labels.get(c - 1).field() == Field.TAP) {
        labels.set(c, label.as(Field.SHIFT));
      } else if (c == 0
          && endless
          && ColumnName.squash(label.text()).equals("no")
          && has.test(Field.TYPE)
          && !has.test(Field.BUS)) {
        labels.set(c, label.as(Field.BUS));
      }
    }
    return labels;
  }
}
