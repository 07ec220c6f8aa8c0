package org.varlab.decision;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.varlab.internal.sheet.Sheet;
import org.varlab.internal.sheet.Sheet.Cell;
import org.varlab.internal.sheet.Sheet.Row;

/**
 * A cell such as "$1,200", "12 kW" or "5%", as its number and its unit. Other cells have no unit.
 */
record Amount(Cell number, String unit) {
  private static final Pattern WITH_UNIT =
      Pattern.compile(
          "([-+−]?)(?:(\\p{Sc}|EUR|USD|GBP) ?)?([-+−]?[\\d.,][\\d.,'’ ]*?(?:[eE][-+]?\\d+)?)"
              + "(?: ?([%\\p{Sc}][\\p{L}/]*|[kM]?(?:Wh?|VA[Rr]?|var|V)|p\\.?u\\.?|km)| (\\p{L}[\\p{L}\\p{Sc}/.]{0,9}))?");

  static Amount of(Cell cell) {
    if (cell.hasPercentFormat()) {
      // A workbook stores 5% as 0.05, where text has 5.
      return new Amount(Cell.of(100 * cell.exact()), "%");
    }
    Matcher parts = WITH_UNIT.matcher(cell.text());
    if (cell.isNumber() || cell.text().length() > 64 || !parts.matches()) {
      return new Amount(cell, "");
    }
    Cell number = Cell.of(parts.group(1) + parts.group(3));
    StringBuilder unit = new StringBuilder();
    for (int group : new int[] {2, 4, 5}) {
      unit.append(parts.group(group) == null ? "" : parts.group(group));
    }
    return number.isNumber() ? new Amount(number, unit.toString()) : new Amount(cell, "");
  }

  /** A sheet of the numbers alone, so that those with units also show the decimal mark. */
  static Sheet numbersOf(Sheet sheet, List<Row> rows) {
    return new Sheet(
        sheet.name(),
        rows.stream()
            .map(row -> new Row(row.number(), row.cells().stream().map(c -> of(c).number).toList()))
            .toList());
  }

  boolean isNumber() {
    return number.isNumber();
  }
}
