package org.varlab.economic;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.varlab.BadInputException;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.markup.Rows;
import org.varlab.internal.sheet.Sheets;
import org.varlab.internal.sheet.Source;
import tech.tablesaw.api.Table;

/**
 * Tables of thermal units: the standard test systems, and your own as text or as a workbook.
 *
 * <pre>{@code
 * List<ThermalUnit> units = ThermalUnits.load("units13");
 * }</pre>
 *
 * @since 1.2.0
 */
public final class ThermalUnits {
  private ThermalUnits() {}

  /** The names of the standard test systems. */
  public static List<String> names() {
    return List.of(
        "units3", "units6", "units6-emission", "units13", "units15", "units40", "commit10");
  }

  /**
   * A standard system by its name, or the table in a file. What had to be assumed is printed.
   *
   * @throws BadInputException if there is no such system or file, or the table cannot be read
   */
  public static List<ThermalUnit> load(String nameOrPath) {
    return load(nameOrPath, System.err::println);
  }

  /** The same, with each assumption handed to {@code notices} as a sentence. */
  public static List<ThermalUnit> load(String nameOrPath, Consumer<String> notices) {
    return contents(nameOrPath, notices).units();
  }

  static UnitSheet.Contents contents(String nameOrPath, Consumer<String> notices) {
    boolean bundled = names().contains(nameOrPath);
    if (!bundled && nameOrPath.matches("[\\w-]*") && !Files.isRegularFile(Path.of(nameOrPath))) {
      throw new BadInputException(
          "There is no system or file \"%s\". The standard systems are %s."
              .formatted(nameOrPath, String.join(", ", names())));
    }
    Source source =
        bundled ? Source.bundled("units", nameOrPath + ".csv") : Source.of(Path.of(nameOrPath));
    return UnitSheet.read(
        source.fileName(), Sheets.in(source, notices), bundled ? notice -> {} : notices);
  }

  /**
   * The units of a table that was typed or pasted.
   *
   * @throws BadInputException if the table cannot be read
   */
  public static List<ThermalUnit> parse(String pasted) {
    return UnitSheet.read(
            "The table", List.of(Sheets.ofText("The table", pasted)), System.err::println)
        .units();
  }

  /** The units' limits and costs, without the columns that none of them uses. */
  static Table table(String title, List<ThermalUnit> units) {
    Rows rows =
        Rows.of(
            title,
            "unit",
            "Pmin (MW)",
            "Pmax (MW)",
            "a ($/h)",
            "b ($/MWh)",
            "c ($/MW²h)",
            "e ($/h)",
            "f (rad/MW)",
            "allowed by ramps and zones (MW)");
    for (ThermalUnit unit : units) {
      var cost = unit.cost();
      double ifRippled = cost.hasValvePoints() ? 1 : Double.NaN;
      List<OperatingRange> ranges = OperatingRange.of(unit);
      String allowed =
          String.join(
              ", ",
              ranges.stream()
                  .map(range -> Digits.of(range.low()) + "–" + Digits.of(range.high()))
                  .toList());
      rows.row(
          unit.name(),
          unit.minMw(),
          unit.maxMw(),
          cost.a(),
          cost.b(),
          cost.c(),
          ifRippled * cost.e(),
          ifRippled * cost.f(),
          ranges.contains(new OperatingRange(unit.minMw(), unit.maxMw())) ? "" : allowed);
    }
    return rows.withoutEmptyColumns();
  }
}
