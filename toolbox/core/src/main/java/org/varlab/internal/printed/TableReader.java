package org.varlab.internal.printed;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.printed.Label.Kind;
import org.varlab.internal.printed.PrintedTable.Cell;
import org.varlab.internal.printed.PrintedTable.Line;
import org.varlab.internal.sheet.Faults;
import org.varlab.internal.sheet.Spelling;

/** Gathers the panels of a grid into one table, and reads the numbers in its cells. */
public final class TableReader {
  /** The rows of a panel in which no quantity comes twice: all of them, or one case of several. */
  private record Group(String name, List<NamedRow> rows) {}

  private static final String AT_LOAD = " (load x";

  private final TurnedGrid grid;
  private final Faults faults;
  private final PrintedNumbers figures = new PrintedNumbers();
  private final List<Line> lines = new ArrayList<>();
  private final Map<String, List<Cell>> solutions = new LinkedHashMap<>();
  private final Map<String, Double> loads = new HashMap<>();
  private final List<String> notes = new ArrayList<>();

  private TableReader(String name, TurnedGrid grid) {
    this.grid = grid;
    faults = new Faults(name, "row");
  }

  /**
   * Reads cells, of which row i is row i + 1 to the user.
   *
   * @throws BadInputException if they hold no such table, a control comes twice, or a control or a
   *     claim has a cell that is no number
   */
  public static PrintedTable read(String name, List<List<String>> cells) {
    TurnedGrid grid = TurnedGrid.of(cells);
    TableReader reader = new TableReader(name, grid);
    List<Panel> panels = PanelFinder.in(grid);
    panels.forEach(reader::observe);
    panels.forEach(reader::add);
    reader.faults.throwIfAny();
    reader.passOverTotals();
    if (reader.solutions.isEmpty()) {
      throw new BadInputException(
          name
              + " holds no table of controls: it needs names such as V1, T6-9 and Q10, or sites and"
              + " sizes, or open switches, down a column or along a row, and the solutions beside"
              + " or under them.");
    }
    // One level for the whole table leaves the names as they are printed.
    Set<Double> levels =
        reader.solutions.keySet().stream()
            .map(each -> reader.loads.getOrDefault(each, 1.0))
            .collect(Collectors.toSet());
    if (levels.stream().anyMatch(level -> level != 1 && !level.isNaN())) {
      reader.notes.add(
          "The table names a load level, so every load is scaled by "
              + (levels.size() == 1
                  ? levels.iterator().next() + "."
                  : "the factor after a solution's name."));
    }
    return new PrintedTable(
        reader.lines,
        reader.solutions.entrySet().stream()
            .map(
                entry ->
                    new PrintedTable.Solution(
                        levels.size() == 1
                            ? entry.getKey().replaceFirst(" \\(load x[\\d.]+\\)", "")
                            : entry.getKey(),
                        entry.getValue(),
                        reader.loads.getOrDefault(entry.getKey(), 1.0)))
            .toList(),
        reader.notes.stream().distinct().toList());
  }

  /** "Sum" stays, because it may name the solution of a weighted sum. */
  private void passOverTotals() {
    for (String name : List.copyOf(solutions.keySet())) {
      if (solutions.size() > 1 && name.matches("(?i)totals?\\W*")) {
        solutions.remove(name);
        notes.add("Passed over, as no solution: " + name + ".");
      }
    }
  }

  private void observe(Panel panel) {
    Map<Integer, String> names = panel.names();
    for (NamedRow row : NamedRow.in(panel)) {
      if (row.label().kind().isFigure()) {
        names
            .keySet()
            .forEach(
                column ->
                    figures.observe(grid.text(row.index(), column).replaceFirst(".*(→|->)", "")));
      }
    }
  }

  private void add(Panel panel) {
    List<NamedRow> rows = NamedRow.in(panel);
    Map<Integer, Double> levels = LoadLevels.over(panel);
    Map<String, List<Integer>> columns = columnsByName(panel, rows, levels);
    List<Group> groups = groups(rows);
    if (!panel.passedOver.isEmpty()) {
      notes.add("Passed over, as no solution: " + Faults.some(panel.passedOver) + ".");
    }
    for (Group group : groups) {
      Map<String, List<Cell>> cells = new LinkedHashMap<>();
      List<Line> own = new ArrayList<>();
      for (int k = 0; k < group.rows().size(); k++) {
        NamedRow row = group.rows().get(k);
        Line line = line(panel, row, group.rows().subList(k, group.rows().size()), own);
        own.add(line);
        columns.forEach(
            (name, where) ->
                cells
                    .computeIfAbsent(name, any -> new ArrayList<>())
                    .add(cell(line, row, name, where)));
      }
      lines.addAll(own);
      cells.forEach(
          (name, theirs) -> {
            int column = Objects.requireNonNull(columns.get(name)).get(0);
            Optional<Double> level =
                LoadLevels.inRow(panel, group.rows(), column)
                    .or(() -> Optional.ofNullable(levels.get(column)))
                    .or(
                        () ->
                            LoadLevels.in(
                                group.rows().isEmpty() ? "" : group.rows().get(0).group()))
                    .or(() -> LoadLevels.in(grid.caption));
            if (groups.size() == 1) {
              merge(name, theirs, level);
            } else if (!theirs.stream().allMatch(cell -> cell.text().isEmpty())) {
              merge(
                  columns.size() == 1 && isNumbered(name)
                      ? group.name()
                      : group.name() + " " + name,
                  theirs,
                  level);
            }
          });
    }
  }

  /** A panel goes on with a solution of the same name, unless it gives the same quantities anew. */
  private void merge(String printed, List<Cell> cells, Optional<Double> level) {
    String name = printed.contains(AT_LOAD) ? printed : named(printed, level.orElse(Double.NaN));
    List<String> keys =
        cells.stream()
            .map(cell -> identity(cell.line().label(), cell.line().text()))
            .filter(key -> !key.isEmpty())
            .toList();
    String free = name;
    for (int count = 2; hasAny(free, keys); count++) {
      free = name + " (" + count + ")";
    }
    if (!free.equals(name)) {
      notes.add("Several solutions are named " + Faults.quote(name) + "; the later are numbered.");
    }
    solutions.computeIfAbsent(free, any -> new ArrayList<>()).addAll(cells);
    if (level.isPresent()) {
      loads.put(free, level.get());
    }
  }

  private static String named(String name, double load) {
    return Double.isNaN(load) ? name : name + AT_LOAD + Digits.significant(load, 6) + ")";
  }

  private boolean hasAny(String solution, List<String> keys) {
    return solutions.getOrDefault(solution, List.of()).stream()
        .anyMatch(cell -> keys.contains(identity(cell.line().label(), cell.line().text())));
  }

  /** What may come only once in a solution; empty for the rest. Parallel taps share a name. */
  private static String identity(Label label, String text) {
    if (label.kind().isSetting()) {
      // An SVC may stand beside a shunt.
      return label.kind() == Kind.TAP ? "" : text.matches("SVC\\d.*") ? text : label.notation();
    }
    return label.kind() == Kind.OPEN_LINES || label.kind() == Kind.CLAIM || label.kind().isPlan()
        ? text
        : "";
  }

  /** In a plan, columns with no name go on with the one before: they list its further devices. */
  private Map<String, List<Integer>> columnsByName(
      Panel panel, List<NamedRow> rows, Map<Integer, Double> levels) {
    Map<Integer, String> names = panel.names();
    boolean headed = names.values().stream().anyMatch(name -> !name.isEmpty());
    boolean plan = rows.stream().anyMatch(row -> row.label().kind().isPlan());
    Map<String, List<Integer>> columns = new LinkedHashMap<>();
    List<Integer> last = new ArrayList<>();
    for (Map.Entry<Integer, String> entry : names.entrySet()) {
      int column = entry.getKey();
      String name = entry.getValue();
      if (name.isEmpty() && plan && !last.isEmpty() && !bothClaim(rows, last, column)) {
        last.add(column);
        continue;
      }
      if (name.isEmpty() && headed && !plan) {
        NamedRow first =
            rows.stream()
                .filter(row -> grid.isData(row.index(), column))
                .findFirst()
                .orElse(rows.get(0));
        faults.add(
            grid.printedRow(first.index(), column),
            grid.columnName(column) + " has a number but no heading.");
      }
      String plain = name.isEmpty() ? "solution " + (columns.size() + 1) : name;
      if (Collections.frequency(names.values(), name) > 1 && !name.isEmpty()) {
        plain =
            named(
                plain,
                LoadLevels.inRow(panel, rows, column)
                    .orElse(levels.getOrDefault(column, Double.NaN)));
      }
      if (name.isEmpty()) {
        notes.add("No names of solutions could be told apart, so they are numbered.");
      }
      name = plain;
      for (int count = 2; columns.containsKey(name); count++) {
        name = plain + " (" + count + ")";
        notes.add(
            "Several solutions are named " + Faults.quote(plain) + "; the later are numbered.");
      }
      last = new ArrayList<>(List.of(column));
      columns.put(name, last);
    }
    return columns;
  }

  private static boolean isNumbered(String name) {
    return name.equals("solution 1");
  }

  private boolean bothClaim(List<NamedRow> rows, List<Integer> earlier, int column) {
    return rows.stream()
        .filter(row -> row.label().kind().isFigure() && grid.isData(row.index(), column))
        .anyMatch(row -> earlier.stream().anyMatch(other -> grid.isData(row.index(), other)));
  }

  /** Where claims or controls come again under a new heading, each heading is a case of its own. */
  private List<Group> groups(List<NamedRow> rows) {
    Map<String, NamedRow> seen = new HashMap<>();
    boolean cases = false;
    for (NamedRow row : rows) {
      String key = identity(row.label(), row.text());
      NamedRow earlier = key.isEmpty() ? null : seen.put(key, row);
      if (earlier != null && !earlier.group().equals(row.group())) {
        cases = true;
      } else if (earlier != null && row.label().kind().isSetting()) {
        faults.add(
            grid.printedRow(row.index(), 0),
            row.text() + " was already given in " + grid.rowName(earlier.index()) + ".");
      }
    }
    if (!cases) {
      return List.of(new Group("", rows));
    }
    return rows.stream()
        .collect(Collectors.groupingBy(NamedRow::group, LinkedHashMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .map(entry -> new Group(entry.getKey(), entry.getValue()))
        .toList();
  }

  private Line line(Panel panel, NamedRow row, List<NamedRow> rest, List<Line> before) {
    Label label = row.label();
    Line last = before.isEmpty() ? null : before.get(before.size() - 1);
    if (row.text().isEmpty() && last != null && last.kind().isPlan()) {
      label = last.label();
    } else if (label.kind() == Kind.UNKNOWN
        && rest.stream().anyMatch(later -> later.label().kind().isSetting())
        && before.stream().noneMatch(earlier -> earlier.kind().isClaim())) {
      label = label.as(Kind.ODD_CONTROL, ""); // it stands among the controls
    }
    List<PrintedNumber> range = label.kind().isSetting() ? range(panel, row, last) : List.of();
    return new Line(grid.rowName(row.index()), row.text(), label, row.headingUnit(), range);
  }

  /** An empty range repeats the one above, for a control of the same kind. */
  private List<PrintedNumber> range(Panel panel, NamedRow row, @Nullable Line above) {
    List<PrintedNumber> inherited =
        above != null && above.kind() == row.label().kind() ? above.range() : List.of();
    List<PrintedNumber> ends = new ArrayList<>();
    for (int k = 0; k < panel.range.size(); k++) {
      int column = panel.range.get(k);
      String text = grid.text(row.index(), column);
      try {
        if (Spelling.isBlank(text) || text.startsWith(SpacedText.UNSURE)) {
          ends.addAll(
              panel.range.size() == 1 || inherited.isEmpty()
                  ? inherited
                  : List.of(inherited.get(k)));
        } else {
          ends.addAll(
              panel.range.size() == 1
                  ? figures.list(
                      text.replaceAll("--|-−|–−|–-|\\[", " -").replaceFirst("^ -(?=[-−\\d])", ""),
                      false)
                  : List.of(figures.single(text)));
        }
      } catch (BadInputException e) {
        faults.add(
            grid.printedRow(row.index(), column),
            "in the range of " + row.text() + ", " + e.getMessage());
      }
    }
    if (ends.size() == 2 && ends.get(0).value() <= ends.get(1).value()) {
      return ends;
    }
    if (!ends.isEmpty()) {
      notes.add(
          "The range of "
              + Faults.quote(row.text())
              + " is not a lowest and a highest value, and is not used.");
    }
    return List.of();
  }

  private Cell cell(Line line, NamedRow row, String solution, List<Integer> columns) {
    List<String> texts =
        columns.stream().map(column -> after(line, grid.text(row.index(), column))).toList();
    List<String> filled = texts.stream().filter(text -> !Spelling.isBlank(text)).toList();
    Cell cell =
        new Cell(line, filled.isEmpty() ? texts.get(0) : String.join("; ", filled), List.of());
    Kind kind = line.kind();
    try {
      if (cell.isBlank() || cell.isUnsure()) {
        return cell;
      }
      if (kind.isPlan()) {
        boolean unity = kind == Kind.POWER_FACTOR && cell.plain().matches("unity|upf");
        return new Cell(
            line,
            cell.text(),
            figures.list(
                unity ? "1.000000" : cell.text(), kind == Kind.SITES || kind == Kind.OPEN_LINES));
      }
      if (kind.isFigure() || PrintedNumbers.isSingle(cell.text())) {
        return new Cell(line, cell.text(), List.of(figures.single(cell.text())));
      }
    } catch (BadInputException e) {
      if (kind.isFigure() || kind.isPlan()) {
        faults.add(
            grid.printedRow(row.index(), columns.get(0)),
            "under " + Faults.quote(solution) + ", " + e.getMessage());
      }
    }
    return cell;
  }

  /** Of "0.91 → 0.94" only the second is the solution's. Among open lines, 7→8 is one line. */
  private String after(Line line, String text) {
    String[] sides = text.split("→|->|⇒", -1);
    if (sides.length != 2
        || !(line.kind().isFigure()
            || (line.kind() == Kind.OPEN_LINES && sides[1].matches(".*\\d\\D+\\d.*")))) {
      return text;
    }
    notes.add(line.quoted() + " gives values before and after, and those after are read.");
    return sides[1].strip();
  }
}
