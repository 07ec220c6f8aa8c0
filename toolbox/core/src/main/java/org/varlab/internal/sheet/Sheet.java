package org.varlab.internal.sheet;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.varlab.BadInputException;

/** The cells of a table, whatever file they came from. Every kind of table is read through it. */
public final class Sheet {
  public static final int MAX_ROWS = 250_000;
  public static final int MAX_COLUMNS = 1_000;

  /** What a number format prints as it stands. */
  private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[[^]]*]");

  private static final Pattern BROKEN =
      Pattern.compile(
          "#(REF!|DIV/0!|N/A|NAME\\?|NULL!|NUM!|VALUE!|SPILL!|CALC!)|Err:\\d{3}|=[^\"= ].*");

  /** A cell's text, and its exact value where the file stores one; else NaN. */
  public record Cell(String text, double exact) {
    public static final Cell EMPTY = new Cell("", Double.NaN);

    public static Cell of(String text) {
      StringBuilder clean = new StringBuilder(text.length());
      for (int i = 0; i < text.length(); i++) {
        char c = text.charAt(i);
        if (Character.getType(c) != Character.FORMAT || isJoiner(text, i)) {
          clean.append(Character.isSpaceChar(c) || Character.isWhitespace(c) ? ' ' : c);
        }
      }
      String stripped = clean.toString().strip();
      return stripped.isEmpty() ? EMPTY : new Cell(stripped, Double.NaN);
    }

    /** Invisible marks are dropped, except those that shape the letters of some scripts. */
    private static boolean isJoiner(String text, int i) {
      return (text.charAt(i) == 0x200C || text.charAt(i) == 0x200D)
          && i > 0
          && text.charAt(i - 1) > 0x7F;
    }

    public static Cell of(double value) {
      return new Cell(value == (long) value ? Long.toString((long) value) : "" + value, value);
    }

    /** A spreadsheet's number. In a percent format, 0.05 is shown as 5%, and so is its text. */
    static Cell formatted(double value, String format) {
      if (format.indexOf('%') < 0
          || !Double.isFinite(value)
          || LITERAL.matcher(format).replaceAll("").indexOf('%') < 0) {
        return of(value);
      }
      BigDecimal percent = BigDecimal.valueOf(value).movePointRight(2).stripTrailingZeros();
      return new Cell(percent.toPlainString() + "%", value);
    }

    /** Whether it is a spreadsheet's number in a percent format, and so holds 0.05 for 5%. */
    public boolean hasPercentFormat() {
      return Double.isFinite(exact) && text.endsWith("%");
    }

    /** Whether it holds a spreadsheet's error, or a formula that was never calculated. */
    public boolean isBroken() {
      return !text.isEmpty()
          && "#=E".indexOf(text.charAt(0)) >= 0
          && BROKEN.matcher(text).matches();
    }

    public boolean isEmpty() {
      return text.isEmpty();
    }

    public boolean isNumber() {
      return Double.isFinite(exact) || Numbers.isNumber(text);
    }
  }

  /** A row and its number as an editor shows it. */
  public record Row(int number, List<Cell> cells) {
    public Cell cell(int column) {
      return column >= 0 && column < cells.size() ? cells.get(column) : Cell.EMPTY;
    }

    public String text(int column) {
      return cell(column).text();
    }

    public long filled() {
      return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }

    public boolean hasNumber() {
      return cells.stream().anyMatch(Cell::isNumber);
    }

    public List<String> texts() {
      return cells.stream().map(Cell::text).toList();
    }

    /** The text of the first cell that has any. */
    public String start() {
      return cells.stream().filter(cell -> !cell.isEmpty()).findFirst().orElse(Cell.EMPTY).text();
    }

    /** Whether it starts with a word such as Total or Sum. */
    public boolean isTotal() {
      return Lexicon.is("total", start());
    }

    /** Whether it is empty, or only a rule drawn with dashes. */
    public boolean isBlank() {
      return cells.stream().allMatch(c -> c.text().chars().allMatch(x -> "-=:+".indexOf(x) >= 0));
    }
  }

  private final String name;
  private final List<Row> rows = new ArrayList<>();
  private final Numbers numbers = new Numbers();

  private final boolean spaced;

  public Sheet(String name, List<Row> rows) {
    this(name, rows, false);
  }

  Sheet(String name, List<Row> rows, boolean spaced) {
    this.name = name;
    this.spaced = spaced;
    if (rows.size() > MAX_ROWS) {
      throw new BadInputException(name + " has more than the limit of 250,000 rows.");
    }
    for (Row row : rows) {
      checkWidth(name, row.number(), row.cells().size());
      if (!row.isBlank()) {
        this.rows.add(row);
        for (Cell cell : row.cells()) {
          if (Double.isNaN(cell.exact())) {
            numbers.observe(Amount.of(cell).number().text());
          }
        }
      }
    }
  }

  /** A row without the empty cells at its end. */
  static Row trimmed(String sheet, int number, List<Cell> cells) {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    checkWidth(sheet, number, width);
    return new Row(number, List.copyOf(cells.subList(0, width)));
  }

  private static void checkWidth(String sheet, int row, int width) {
    if (width > MAX_COLUMNS) {
      throw new BadInputException(
          sheet + ", row " + row + ": more than the limit of 1,000 columns.");
    }
  }

  /** The one sheet that holds what is {@code wanted}. */
  public static Sheet only(
      List<Sheet> sheets, Predicate<Sheet> holds, String fileName, String wanted) {
    List<Sheet> found = sheets.stream().filter(holds).toList();
    if (found.isEmpty()) {
      throw new BadInputException(fileName + " holds no " + wanted + ".");
    }
    if (found.size() > 1) {
      String names = String.join(" and ", found.stream().map(Sheet::name).toList());
      throw new BadInputException(names + " each hold such a table. Keep one in the workbook.");
    }
    return found.get(0);
  }

  public String name() {
    return name;
  }

  /** Whether blanks part the cells, so that a heading of two words has become two cells. */
  public boolean isSpaced() {
    return spaced;
  }

  /** The rows that hold something. */
  public List<Row> rows() {
    return rows;
  }

  public Faults faults() {
    return new Faults(name, "row");
  }

  /** A cell's value; where it has none, NaN and a fault that names the cell as {@code what}. */
  public double number(Row row, Cell cell, String what, Faults faults) {
    if (Double.isFinite(cell.exact())) {
      return cell.exact();
    }
    if (cell.isEmpty()) {
      faults.add(row.number(), what + " is empty; it needs a number.");
      return Double.NaN;
    }
    if (cell.isBroken()) {
      faults.add(row.number(), "under " + what + ", " + whyBroken(row, cell));
      return Double.NaN;
    }
    try {
      Amount amount = Amount.of(cell);
      return amount.unit().isEmpty()
          ? numbers.parse(amount.number().text()) * amount.scale()
          : numbers.parse(cell.text());
    } catch (BadInputException e) {
      faults.add(row.number(), "under " + what + ", " + e.getMessage());
      return Double.NaN;
    }
  }

  /** As for a cell, where the caller has accepted the amount's unit. */
  public double number(Row row, Amount amount, String what, Faults faults) {
    return number(row, amount.number(), what, faults) * amount.scale();
  }

  /** What is wrong with a cell that {@link Cell#isBroken}, under its name in a spreadsheet. */
  public static String whyBroken(Row row, Cell cell) {
    StringBuilder letters = new StringBuilder();
    for (int c = row.cells().indexOf(cell) + 1; c > 0; c = (c - 1) / 26) {
      letters.insert(0, (char) ('A' + (c - 1) % 26));
    }
    return "cell "
        + letters
        + row.number()
        + (cell.text().startsWith("=")
            ? " holds the formula "
                + Faults.quote(cell.text())
                + " with no stored result. Open the file in a spreadsheet and save it."
            : " holds the error " + cell.text() + ".");
  }
}
