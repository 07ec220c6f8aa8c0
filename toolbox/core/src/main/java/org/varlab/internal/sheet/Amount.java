package org.varlab.internal.sheet;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.varlab.internal.sheet.Sheet.Cell;

/**
 * The one reading of a number with its unit, such as "$1,200", "12 kW", "5%" or "1.2M". Any other
 * cell is its own number, with no unit.
 *
 * @param scale 1,000 for a k after the digits, a million for an M, and otherwise 1
 */
public record Amount(Cell number, double scale, String unit) {
  private static final int LONGEST = 64;
  private static final Pattern PARTS =
      Pattern.compile(
          "([-+−]?)(\\p{Sc}|EUR|USD|GBP)? ?([-+−]?[.,]?\\d[\\d.,'’ ]*?(?:[eE][-+]?\\d+|"
              + Numbers.POWER_OF_TEN
              + ")?)"
              + "(?: ?(?<scale>[kM])(?![\\p{L}./]))?(?<gap> ?)(?<unit>[\\p{L}\\p{Sc}%][\\p{L}\\p{Sc}/.]{0,9})?");

  public static Amount of(Cell cell) {
    if (cell.hasPercentFormat()) {
      // A workbook stores 5% as 0.05, where text has 5.
      return new Amount(Cell.of(100 * cell.exact()), 1, "%");
    }
    Amount bare = new Amount(cell, 1, "");
    Matcher parts =
        cell.isNumber() || cell.text().length() > LONGEST ? null : PARTS.matcher(cell.text());
    if (parts == null || !parts.matches()) {
      return bare;
    }
    Cell number = Cell.of(parts.group(1) + parts.group(3));
    String unit = Objects.toString(parts.group("unit"), "");
    // Letters that touch the digits may make a name, such as 2nd.
    boolean name =
        parts.group("gap").isEmpty()
            && Unit.named(unit) == Unit.OTHER
            && !unit.matches("\\p{Sc}.*|EUR|USD|GBP|[kM]?(Wh|V)");
    double scale = parts.group("scale") == null ? 1 : parts.group("scale").equals("k") ? 1e3 : 1e6;
    return number.isNumber() && !name
        ? new Amount(number, scale, Objects.toString(parts.group(2), "") + unit)
        : bare;
  }

  public boolean isNumber() {
    return number.isNumber();
  }
}
