package org.varlab.internal.typed;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varlab.internal.Lists;
import org.varlab.internal.markup.Rows;
import org.varlab.internal.sheet.Sheet;
import org.varlab.internal.sheet.Sheet.Cell;
import org.varlab.internal.sheet.Sheet.Row;
import org.varlab.internal.sheet.Unit;

/**
 * A table of a user's file, and what was understood of each column.
 *
 * @param subject the name of its file, sheet or variable
 * @param codes the columns' names in {@code CaseReader.columns}, with ? for one that is not known
 */
public record FoundTable(
    String place,
    String subject,
    List<String> titles,
    List<String> headings,
    List<String> codes,
    List<List<Cell>> rows) {
  static final String UNKNOWN = "?";
  private static final int ROWS_SHOWN = 3;
  private static final int COLUMNS_SHOWN = 24;
  private static final int WIDEST = 20;

  static FoundTable of(Block block) {
    List<Integer> columns = block.filledColumns();
    Sheet sheet = block.grid.sheet();
    List<List<Cell>> rows =
        Stream.concat(block.rows.stream(), block.remarks.stream())
            .sorted(Comparator.comparingInt(Row::number))
            .map(row -> columns.stream().map(c -> exact(sheet, row, row.cell(c))).toList())
            .toList();
    return new FoundTable(
        block.place(),
        block.grid.subject(),
        block.titles.stream().map(Block::text).toList(),
        columns.stream().map(block::ownHeading).toList(),
        block.template(),
        rows);
  }

  private static Cell exact(Sheet sheet, Row row, Cell cell) {
    double value =
        cell.isNumber() && !cell.hasPercentFormat()
            ? sheet.number(row, cell, "", sheet.faults())
            : Double.NaN;
    return Double.isNaN(value) ? Cell.of(cell.text()) : Cell.of(value);
  }

  /** Headings that VarLab reads, with their usual units, for the user to pick from. */
  public static List<String> choices() {
    List<String> choices = new ArrayList<>(List.of("skip"));
    for (Field field : Field.values()) {
      for (Unit unit : Unit.values()) {
        String heading = field.code + (unit == Unit.NONE ? "" : " (" + unit + ")");
        boolean usual =
            unit.kind == field.kind
                || unit == Unit.PER_UNIT
                || (unit == Unit.NONE && field == Field.TAP);
        if (usual
            && field != Field.SKIPPED
            && field != Field.UNKNOWN
            && ColumnLabel.of(heading).field() == field
            && ColumnLabel.of(heading).unit() == unit) {
          choices.add(heading);
        }
      }
    }
    return choices;
  }

  /** The heading under which a column is read as it was understood, or one that starts with ?. */
  public String headingToWrite(int column) {
    String own = headings.get(column);
    String code = codes.get(column);
    if (code.equals(UNKNOWN)) {
      return own.startsWith(UNKNOWN) ? own : (UNKNOWN + " " + own).strip();
    }
    return code.equals("-")
        ? "skip"
        : ColumnLabel.of(own).field() == ColumnLabel.of(code).field() ? own : code;
  }

  /** Its first rows under numbered columns. */
  String preview() {
    int width = Math.min(codes.size(), COLUMNS_SHOWN);
    List<List<String>> lines = new ArrayList<>();
    lines.add(
        Lists.join(
            List.of("column"), IntStream.rangeClosed(1, width).mapToObj(c -> "" + c).toList()));
    lines.add(Lists.join(List.of("heading"), headings));
    rows.stream()
        .limit(ROWS_SHOWN)
        .forEach(row -> lines.add(Lists.join(List.of(""), row.stream().map(Cell::text).toList())));
    lines.add(Lists.join(List.of("read as"), codes));
    lines.removeIf(line -> line.stream().skip(1).allMatch(String::isEmpty));
    StringBuilder text = new StringBuilder("\n\n" + place + ":");
    for (List<String> line : lines) {
      text.append("\n ");
      for (int c = 0; c <= width; c++) {
        int column = c;
        int room =
            Math.min(
                WIDEST,
                lines.stream().mapToInt(other -> other.get(column).length() + 1).max().orElse(1));
        text.append((" %-" + room + "." + room + "s").formatted(line.get(c)));
      }
    }
    return text.toString().replaceAll(" +(?=\n|$)", "");
  }

  /** A row for each column of these tables. */
  public static tech.tablesaw.api.Table shown(String title, List<FoundTable> tables) {
    Rows shown =
        Rows.headed(title, "table", List.of("column", "heading", "first value", "read as"));
    for (FoundTable table : tables) {
      for (int c = 0; c < table.codes.size(); c++) {
        String code = table.codes.get(c);
        shown.rowOf(
            table.place,
            List.of(
                "" + (c + 1),
                table.headings.get(c),
                table.rows.get(0).get(c).text(),
                code.matches("[-?]") ? "not used" : code));
      }
    }
    return shown.table();
  }
}
