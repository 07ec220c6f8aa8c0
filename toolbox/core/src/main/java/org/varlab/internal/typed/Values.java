package org.varlab.internal.typed;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.varlab.internal.sheet.Amount;
import org.varlab.internal.sheet.Numbers;
import org.varlab.internal.sheet.Sheet.Cell;
import org.varlab.internal.sheet.Unit;

/** What a cell may hold besides a plain number: a complex one, one with its unit, two buses. */
final class Values {
  private static final int LONGEST = 80;
  private static final String DIGITS = "(?:\\d[\\d.,]*|\\.\\d+)(?:[eE][-+]?\\d+)?";
  private static final Pattern COMPLEX =
      Pattern.compile(
          "([-+]?"
              + DIGITS
              + "(?=[-+]))?([-+]?)(?:1?[ij]\\*?("
              + DIGITS
              + ")|("
              + DIGITS
              + ")\\*?[ij])");

  private static final Pattern ENDS =
      Pattern.compile("\\(?(\\d{1,9}) ?(?:[-–—−]|to|->|→) ?(\\d{1,9})\\)?");

  private Values() {}

  static boolean isValue(Cell cell) {
    return !cell.isEmpty() && (cell.isNumber() || complex(cell) != null || unitIn(cell).isStated());
  }

  /** The real and the imaginary part of a cell such as 0.02+j0.06; null for any other. */
  static Cell @Nullable [] complex(Cell cell) {
    String text = cell.text();
    if (text.length() > LONGEST || (text.indexOf('j') < 0 && text.indexOf('i') < 0)) {
      return null;
    }
    Matcher parts =
        COMPLEX.matcher(text.replaceAll("[ ()]", "").replace('−', '-').replace('–', '-'));
    if (!parts.matches()) {
      return null;
    }
    return new Cell[] {
      Cell.of(Objects.toString(parts.group(1), "0")),
      Cell.of(parts.group(2) + Objects.toString(parts.group(3), parts.group(4)))
    };
  }

  /** The unit in a cell such as "140 kvar" or "5%". */
  static Unit unitIn(Cell cell) {
    String unit = Amount.of(cell).unit();
    // 12A names a bus more often than a current.
    return unit.isEmpty() || unit.equalsIgnoreCase("a") ? Unit.NONE : Unit.named(unit);
  }

  /** One end, 0 or 1, of a cell such as 1-2; for any other cell, all its text. */
  static String end(Cell cell, int which) {
    Matcher parts = ENDS.matcher(cell.text());
    return parts.matches() ? parts.group(which + 1) : cell.text();
  }

  static boolean hasEnds(Cell cell) {
    return ENDS.matcher(cell.text()).matches();
  }

  /** A rough value, to judge what a column holds: 0 for an empty cell and NaN for text. */
  static double rough(Cell cell) {
    if (cell.isEmpty() || Table.isDash(cell)) {
      return 0;
    }
    return Double.isFinite(cell.exact()) ? cell.exact() : Numbers.rough(cell.text());
  }
}
