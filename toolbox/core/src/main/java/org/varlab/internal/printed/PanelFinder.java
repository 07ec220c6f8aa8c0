package org.varlab.internal.printed;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.varlab.internal.printed.Label.Kind;
import org.varlab.internal.sheet.Spelling;
import org.varlab.internal.sheet.Unit;

/** Divides a grid into its panels, and each into its header and its body. */
final class PanelFinder {
  private final TurnedGrid grid;
  private final int labels;
  private final List<Integer> others;
  private List<Integer> header = new ArrayList<>();
  private List<Integer> body = new ArrayList<>();

  private PanelFinder(TurnedGrid grid, int labels, int from, int to) {
    this.grid = grid;
    this.labels = labels;
    others = IntStream.range(from, to).filter(column -> column != labels).boxed().toList();
  }

  /** Every panel, in reading order. */
  static List<Panel> in(TurnedGrid grid) {
    List<Integer> starts = labelColumns(grid);
    List<Panel> panels = new ArrayList<>();
    for (int k = 0; k < starts.size(); k++) {
      int to = k + 1 < starts.size() ? starts.get(k + 1) : grid.width();
      panels.addAll(new PanelFinder(grid, starts.get(k), k == 0 ? 0 : starts.get(k), to).stack());
    }
    return panels;
  }

  /** The best column of names in each stretch of columns that has no figures. */
  private static List<Integer> labelColumns(TurnedGrid grid) {
    List<Integer> found = new ArrayList<>();
    int best = grid.weight();
    boolean figuresSince = true;
    for (int c = 0; c < grid.width(); c++) {
      int column = c;
      boolean figures = IntStream.range(0, grid.height()).anyMatch(row -> grid.isData(row, column));
      int weight = grid.weight(c);
      if (weight == 0 || (figures && weight < best)) {
        figuresSince |= figures;
      } else if (figuresSince) {
        found.add(c);
        figuresSince = false;
      } else if (weight >= grid.weight(found.get(found.size() - 1))) {
        found.set(found.size() - 1, c);
      }
    }
    return found;
  }

  /** The panels one below the other that share this column of names. */
  private List<Panel> stack() {
    List<Panel> panels = new ArrayList<>();
    boolean begun = false;
    for (int row = 0; row < grid.height(); row++) {
      String name = grid.text(row, labels);
      List<String> cells = filled(row);
      if (cells.isEmpty()) {
        body.add(row);
      } else if (!begun) {
        begun = startsBody(name, cells);
        (begun ? body : header).add(row);
      } else if (isNewHeader(row, name, cells)) {
        panels.add(new Panel(grid, labels, others, header, body));
        header = new ArrayList<>(List.of(row));
        body = new ArrayList<>();
        begun = false;
      } else {
        body.add(row);
      }
    }
    panels.add(new Panel(grid, labels, others, header, body));
    return panels;
  }

  private List<String> filled(int row) {
    return others.stream().map(c -> grid.text(row, c)).filter(text -> !text.isEmpty()).toList();
  }

  private boolean startsBody(String name, List<String> cells) {
    Kind kind = Label.of(name).kind();
    long data = cells.stream().filter(PrintedNumbers::isData).count();
    boolean headed = !header.isEmpty();
    if (kind == Kind.UNKNOWN) {
      // Whole numbers under a corner such as "Case" are names of solutions.
      boolean figures =
          !SideHeadings.isCorner(name) && cells.stream().allMatch(PrintedNumbers::isSingle);
      return headed && (figures || cells.stream().anyMatch(PrintedNumbers::isFraction));
    }
    if (kind.weight() > 0 && cells.stream().allMatch(Spelling::isBlank)) {
      return true;
    }
    if (kind == Kind.SHOWN && headed) {
      return data > 0;
    }
    return data > 0
        && (kind.isFigure() || 2 * data >= cells.size())
        && !SideHeadings.isCorner(name);
  }

  private boolean isNewHeader(int row, String name, List<String> cells) {
    if (header.stream()
        .anyMatch(h -> grid.text(h, labels).equals(name) && filled(h).equals(cells))) {
      return true;
    }
    boolean corner =
        SideHeadings.isCorner(name)
            || header.stream().anyMatch(h -> grid.text(h, labels).equals(name));
    boolean reachesValues =
        others.stream().anyMatch(c -> c > labels && !grid.text(row, c).isEmpty());
    return corner
        && reachesValues
        && !grid.isTurned()
        && cells.stream()
            .noneMatch(
                cell -> PrintedNumbers.isData(cell) || Spelling.isBlank(cell) || Unit.isAll(cell));
  }
}
