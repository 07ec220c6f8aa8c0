package org.varlab.internal.printed;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.varlab.internal.markup.Rows;
import org.varlab.internal.sheet.Faults;
import org.varlab.internal.sheet.Spelling;
import org.varlab.internal.sheet.Unit;
import tech.tablesaw.api.Table;

/**
 * A table of solutions, whichever way round it was printed.
 *
 * @param lines every row, or column, that holds something of a solution
 * @param notes what was assumed about its layout, in sentences
 */
public record PrintedTable(List<Line> lines, List<Solution> solutions, List<String> notes) {
  /** Ends the name of a line that is read as open lines only because it holds lists. */
  public static final String GUESSED_OPEN = " (read as open lines)";

  /**
   * One quantity.
   *
   * @param place such as "row 4"
   * @param text its name as printed
   * @param headingUnit the unit of a heading above it, which may be meant for other rows
   * @param range its printed lowest and highest value, or nothing
   */
  public record Line(
      String place, String text, Label label, Unit headingUnit, List<PrintedNumber> range) {
    public Label.Kind kind() {
      return label.kind();
    }

    /** Its name in quotation marks, or else its place. */
    public String quoted() {
      return text.isEmpty() ? place : Faults.quote(text);
    }
  }

  /**
   * What one solution has in one line.
   *
   * @param figures the numbers in it; none if it is blank, or if its line is not known
   */
  public record Cell(Line line, String text, List<PrintedNumber> figures) {
    /** Whether the pasted line was short of values, and did not show which cells are blank. */
    public boolean isUnsure() {
      return text.startsWith(SpacedText.UNSURE);
    }

    public boolean isBlank() {
      return Spelling.isBlank(text);
    }

    /** The text with ordinary dashes and spaces, in lower case. */
    public String plain() {
      return Spelling.plain(text);
    }
  }

  /**
   * A solution, with a cell for each line that applies to it.
   *
   * @param load the factor on the loads at which it is printed; NaN for a level of unknown size
   */
  public record Solution(String name, List<Cell> cells, double load) {
    public Solution(String name, List<Cell> cells) {
      this(name, cells, 1);
    }

    /** What it prints in a line; empty if the line is of another case. */
    public String textIn(Line line) {
      return cells.stream()
          .filter(cell -> cell.line().equals(line))
          .map(Cell::text)
          .findFirst()
          .orElse("");
    }

    /** Whether its name says that it is the network before anything was changed. */
    public boolean isBaseCase() {
      return SideHeadings.isBaseCase(name);
    }
  }

  /** The numbers of each line, over all solutions. */
  public Map<Line, List<PrintedNumber>> figuresByLine() {
    return solutions.stream()
        .flatMap(solution -> solution.cells().stream())
        .collect(
            Collectors.groupingBy(
                Cell::line,
                Collectors.flatMapping(cell -> cell.figures().stream(), Collectors.toList())));
  }

  /**
   * The text of its cells, with a column for each solution, in a form that reads the same again.
   */
  public Table asPrinted(String title) {
    List<String> ends =
        lines.stream().allMatch(line -> line.range().isEmpty()) ? List.of() : List.of("Min", "Max");
    Rows rows = Rows.headed(title, "", ends, solutions.stream().map(Solution::name).toList());
    for (Line line : lines) {
      Unit unit =
          line.label()
              .unit()
              .or(
                  line.kind().isSetting() && line.headingUnit() == Unit.PER_UNIT
                      ? Unit.PER_UNIT
                      : Unit.NONE);
      rows.rowOf(
          unit == Unit.NONE || Unit.in(line.text()) != Unit.NONE
              ? line.text()
              : line.text() + " (" + unit + ")",
          IntStream.range(0, ends.size())
              .mapToObj(k -> line.range().isEmpty() ? "" : "" + line.range().get(k).value())
              .toList(),
          solutions.stream().map(solution -> solution.textIn(line)).toList());
    }
    return rows.table();
  }

  /** Whether it has sites, sizes or open switches. */
  public boolean isOfPlans() {
    return lines.stream().anyMatch(line -> line.kind().isPlan());
  }
}
