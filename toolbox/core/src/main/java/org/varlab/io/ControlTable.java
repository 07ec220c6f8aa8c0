package org.varlab.io;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.Showable;
import org.varlab.internal.markup.SolutionColumns;
import org.varlab.internal.printed.TableReader;
import org.varlab.internal.sheet.Source;

/**
 * A table of solutions as a paper prints it: dispatches or feeder plans, as columns or as rows,
 * with the results that are claimed for them. Much of it can be read only on a network, such as a
 * tap by its branch's number or a shunt in p.u., so an audit goes by the cells where there are any.
 *
 * @param name the file's name without its extension
 * @param columns the solutions, with what needs no network to be read
 * @param cells the text of each cell, row by row, or nothing; since 1.1.0. Equality ignores it
 */
public record ControlTable(String name, List<Column> columns, List<List<String>> cells)
    implements Showable {
  private static final List<String> BUNDLED =
      List.of(
          "basu-ieee30",
          "basu-ieee57",
          "basu-ieee118",
          "biswas-ieee30",
          "nguyen2019-msfs-ieee30",
          "gcs2017-opf-ieee30",
          "qocsos2021-dg-33",
          "qocsos2021-dg-reconf-33");

  /**
   * One printed solution.
   *
   * @param name the column's heading
   * @param controls in the table's order: voltages such as {@code V1} in p.u., ratios such as
   *     {@code T6-9}, and shunts such as {@code Q10} in Mvar; NaN for an empty cell
   * @param claims those that are given, such as {@code loss} in MW, {@code deviation} and {@code
   *     l-index}
   * @param cpuSeconds the computing time claimed, if any
   */
  public record Column(
      String name,
      Map<String, Double> controls,
      Map<String, Double> claims,
      OptionalDouble cpuSeconds)
      implements Showable {
    /** Copies the maps, keeping their order. */
    public Column {
      controls = Collections.unmodifiableMap(new LinkedHashMap<>(controls));
      claims = Collections.unmodifiableMap(new LinkedHashMap<>(claims));
    }

    @Override
    public List<?> shownAs() {
      return List.of(new SolutionColumns("", List.of(entry()), true).table());
    }

    private SolutionColumns.Entry entry() {
      return new SolutionColumns.Entry(name, claims, controls, Map.of(), null);
    }
  }

  /** Copies the lists. */
  public ControlTable {
    columns = List.copyOf(columns);
    cells = cells.stream().map(List::copyOf).toList();
  }

  /** A table of exact controls, under VarLab's names and in its units. */
  public ControlTable(String name, List<Column> columns) {
    this(name, columns, List.of());
  }

  /**
   * Reads a text file or a workbook.
   *
   * @throws BadInputException if it cannot be read, or as {@link #parse} does
   */
  public static ControlTable read(Path file) {
    return ControlTableReader.read(Source.of(file));
  }

  /**
   * Reads what was copied from a PDF, a web page or a spreadsheet.
   *
   * @throws BadInputException if it holds no such table, a control comes twice, or a control or a
   *     claim is no number
   * @since 1.1.0
   */
  public static ControlTable parse(String pasted) {
    return ControlTableReader.parse(pasted);
  }

  /**
   * A table that comes with VarLab: {@code basu-ieee30}, {@code basu-ieee57}, {@code basu-ieee118},
   * {@code biswas-ieee30}, {@code nguyen2019-msfs-ieee30}, {@code gcs2017-opf-ieee30}, {@code
   * qocsos2021-dg-33} or {@code qocsos2021-dg-reconf-33}.
   *
   * @throws BadInputException for any other name
   */
  public static ControlTable bundled(String name) {
    if (!BUNDLED.contains(name)) {
      throw new BadInputException(
          "No table \"" + name + "\" comes with VarLab; use " + String.join(", ", BUNDLED) + ".");
    }
    return ControlTableReader.read(Source.bundled("published", name + ".csv"));
  }

  /**
   * The solution under this heading.
   *
   * @throws BadInputException if there is none
   */
  public Column column(String heading) {
    for (Column column : columns) {
      if (column.name().equalsIgnoreCase(heading)) {
        return column;
      }
    }
    String headings = String.join(", ", columns.stream().map(Column::name).toList());
    throw new BadInputException(
        name + " has no column \"" + heading + "\"; it has " + headings + ".");
  }

  /** In VarLab's notation where that holds all of it, and else as it was printed. */
  @Override
  public List<?> shownAs() {
    if (cells.isEmpty() || PrintedColumns.holdAll(TableReader.read(name, cells))) {
      String title = name + ", as printed (loss in MW, shunts in Mvar)";
      return List.of(
          new SolutionColumns(title, columns.stream().map(Column::entry).toList(), true).table());
    }
    return List.of(TableReader.read(name, cells).asPrinted(name + ", as printed"));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ControlTable that
        && name.equals(that.name)
        && columns.equals(that.columns);
  }

  @Override
  public int hashCode() {
    return 31 * name.hashCode() + columns.hashCode();
  }

  @Override
  public String toString() {
    return "ControlTable[name=" + name + ", columns=" + columns + "]";
  }
}
