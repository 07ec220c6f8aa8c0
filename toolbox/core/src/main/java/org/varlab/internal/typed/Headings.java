package org.varlab.internal.typed;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.varlab.internal.sheet.ColumnName;
import org.varlab.internal.sheet.Header;
import org.varlab.internal.sheet.Lexicon;
import org.varlab.internal.sheet.Sheet.Row;
import org.varlab.internal.sheet.Unit;

/** Finds the header among the rows of text that stand above some numbers. */
final class Headings {
  private static final int ROWS_SEARCHED = 10;

  private static final int MOST_WORDS = 60;
  private static final int WORDS_IN_A_HEADING = 4;

  /** The labels by column, and the position of the header's first row among those searched. */
  record Found(List<ColumnLabel> labels, int first) {}

  private final Map<String, ColumnLabel> parsed = new HashMap<>();
  private final boolean spaced;

  Headings(boolean spaced) {
    this.spaced = spaced;
  }

  /** The rows that name most of the columns of {@code data}; null if none names a table's. */
  @Nullable Found find(List<Row> texts, Row data, int width) {
    Header best =
        Header.best(
            texts,
            IntStream.iterate(texts.size() - 1, last -> last >= 0, last -> last - 1)
                .limit(ROWS_SEARCHED),
            row -> cellsOf(row, width),
            header -> score(labelsOf(header, data), !isProse(texts.get(header.first()))));
    return best == null ? null : new Found(labelsOf(best, data), best.first());
  }

  private static int score(List<ColumnLabel> labels, boolean inCells) {
    return !namesATable(labels, inCells)
        ? 0
        : labels.stream()
            .mapToInt(label -> (label.isKnown() ? 2 : 0) + (label.unit() == Unit.NONE ? 0 : 1))
            .sum();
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
        fields.contains(Field.G)
            || fields.contains(Field.Z)
            || fields.contains(Field.X)
            || fields.contains(Field.R);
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
      return row.texts();
    }
    String text =
        Block.text(row)
            .replaceFirst("^[%#/\\s]+(?=[^\\s%#/])", "")
            .replaceFirst("^.*= ?\\[|^\\p{L}+: ", "");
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

  /** Joins the rows of a header. */
  private List<ColumnLabel> labelsOf(Header header, Row data) {
    return mended(
        IntStream.range(0, header.width()).mapToObj(c -> labelOf(header, c)).toList(), data);
  }

  private ColumnLabel labelOf(Header header, int column) {
    String last = header.text(column, header.rows().size() - 1, header.rows().size());
    if (last.startsWith(FoundTable.UNKNOWN)) {
      return label(last); // still to be named, whatever a title above it says
    }
    ColumnLabel above = label(header.text(column, 0, 1));
    boolean suffices =
        above.isKnown()
            && (above.field().kind == Unit.Kind.OTHER
                || above.unit() == Unit.named(header.text(column, 1, header.rows().size())));
    return header.spellings(column).stream()
        .map(this::label)
        .filter(ColumnLabel::isKnown)
        .findFirst()
        .orElse(suffices ? above : new ColumnLabel(Field.UNKNOWN, Unit.NONE, header.text(column)));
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
          && Lexicon.is(
              "pair",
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
          && Lexicon.is("number", ColumnName.squash(Lexicon.folded(label.text())))
          && (has.test(Field.V)
              || (has.test(Field.TYPE) && ColumnName.squash(label.text()).equals("no")))
          && !has.test(Field.NAME)
          && !has.test(Field.BUS)) {
        labels.set(c, label.as(Field.BUS));
      }
    }
    return labels;
  }
}
