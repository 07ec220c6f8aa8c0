package org.varlab.internal.printed;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.varlab.internal.printed.Label.Kind;
import org.varlab.internal.sheet.Unit;

/** Finds the cells in text with only spaces between them, where each solution is a column. */
final class SpacedColumns {
  private final List<List<Word>> lines;
  private final List<List<NamedValues>> runs;
  private final int firstOfBody;
  private final int width;

  /** The values of a full line, if those of all full lines stand under each other. */
  private final List<Word> positions;

  private SpacedColumns(List<List<Word>> lines) {
    this.lines = lines;
    runs = lines.stream().map(NamedValues::in).toList();
    firstOfBody =
        IntStream.range(0, lines.size()).filter(this::startsBody).findFirst().orElse(lines.size());
    List<NamedValues> body =
        runs.stream()
            .skip(firstOfBody)
            .flatMap(List::stream)
            .filter(run -> !run.values().isEmpty())
            .toList();
    // A list in a cell may look like several values, so lines of single figures count first.
    List<NamedValues> figures = body.stream().filter(run -> run.kind().isFigure()).toList();
    width =
        (figures.isEmpty() ? body : figures)
            .stream().mapToInt(run -> run.values().size()).max().orElse(1);
    List<List<Word>> full =
        figures.stream().map(NamedValues::values).filter(values -> values.size() == width).toList();
    boolean aligned =
        !full.isEmpty()
            && Word.isPadded(full.get(0))
            && full.stream().allMatch(values -> Word.areAligned(values, full.get(0)));
    positions = aligned ? full.get(0) : List.of();
  }

  static List<List<String>> split(List<List<Word>> lines) {
    return new SpacedColumns(lines).cells();
  }

  private List<List<String>> cells() {
    int headerAt =
        IntStream.range(0, firstOfBody)
            .filter(k -> namesIn(k).isPresent())
            .max()
            .orElse(firstOfBody - 1);
    List<String> names = headerAt < 0 ? unnamed() : namesIn(headerAt).orElseGet(this::unnamed);
    List<List<String>> cells = new ArrayList<>();
    for (int k = 0; k < lines.size(); k++) {
      List<Word> line = lines.get(k);
      if (k == headerAt
          || (k > firstOfBody && SpacedHeader.isHeader(line) && namesIn(k).isPresent())) {
        names = namesIn(k).orElse(names);
        cells.add(header(line, names));
      } else if (k < firstOfBody
          || line.stream().noneMatch(Word::isValue)
          || SideHeadings.isCaption(Word.text(line))) {
        cells.add(List.of(Word.text(line)));
      } else {
        List<String> row = new ArrayList<>();
        for (NamedValues run : runs.get(k)) {
          row.add(run.name());
          row.addAll(placed(run, names));
        }
        cells.add(row);
      }
    }
    return cells;
  }

  private Optional<List<String>> namesIn(int line) {
    return SideHeadings.isSection(Word.text(lines.get(line)))
        ? Optional.empty()
        : SpacedHeader.names(lines.get(line), width);
  }

  /** Once for each panel, with a corner that keeps its "p.u.". */
  private List<String> header(List<Word> line, List<String> names) {
    Unit unit = Unit.in(Word.text(line.subList(0, Math.max(0, line.size() - width))));
    long panels =
        runs.stream()
            .skip(firstOfBody)
            .mapToLong(
                own ->
                    own.stream()
                        .filter(run -> run.kind().isFigure() && !run.values().isEmpty())
                        .count())
            .max()
            .orElse(1);
    List<String> row = new ArrayList<>();
    for (int panel = 0; panel < Math.max(1, panels); panel++) {
      row.add(unit == Unit.PER_UNIT ? "Variable (p.u.)" : "Variable");
      row.addAll(names);
    }
    return row;
  }

  private boolean startsBody(int k) {
    List<NamedValues> own = runs.get(k);
    List<Word> line = lines.get(k);
    if (own.isEmpty()
        || own.get(0).values().isEmpty()
        || SideHeadings.isCaption(Word.text(line))
        || SpacedHeader.isHeader(line)) {
      return false;
    }
    NamedValues run = own.get(0);
    boolean manyKnown = run.kind() != Kind.UNKNOWN && run.values().size() > 1;
    return run.kind().isSetting()
        || run.kind().isPlan()
        || (own.size() == 1 && (manyKnown || run.values().stream().anyMatch(Word::isFraction)));
  }

  /** Where the names cannot be told apart, a range at the start must still not be a solution. */
  private List<String> unnamed() {
    List<String> above =
        lines.stream().limit(firstOfBody).flatMap(List::stream).map(Word::text).toList();
    boolean ranged =
        width > 2
            && above.stream().anyMatch(SideHeadings::isLowest)
            && above.stream().anyMatch(SideHeadings::isHighest);
    List<String> names = new ArrayList<>(ranged ? List.of("Min", "Max") : List.of());
    IntStream.rangeClosed(1, width - names.size()).forEach(k -> names.add("solution " + k));
    return names;
  }

  /** A cell for each column, with the blanks where position or the headings show them to be. */
  private List<String> placed(NamedValues run, List<String> names) {
    List<String> texts = run.values().stream().map(Word::text).toList();
    if (texts.size() == width) {
      return texts;
    }
    List<String> byPosition = Word.under(run.values(), positions, run.kind().isPlan());
    if (!byPosition.isEmpty()) {
      return byPosition;
    }
    List<Integer> solutions =
        IntStream.range(0, width).filter(k -> !SideHeadings.isLimit(names.get(k))).boxed().toList();
    // A base case has claims, but seldom settings and never devices.
    List<Integer> open =
        solutions.size() == texts.size() || run.kind().isClaim()
            ? solutions
            : solutions.stream().filter(k -> !SideHeadings.isBaseCase(names.get(k))).toList();
    if (open.size() != texts.size()
        && !texts.isEmpty()
        && !(open.size() == 1 && run.kind().isPlan())) {
      return Collections.nCopies(width, SpacedText.UNSURE + String.join(" ", texts));
    }
    List<String> cells = new ArrayList<>(Collections.nCopies(width, ""));
    for (int k = 0; k < texts.size(); k++) {
      int column = open.get(Math.min(k, open.size() - 1));
      cells.set(column, (cells.get(column) + " " + texts.get(k)).strip());
    }
    return cells;
  }
}
