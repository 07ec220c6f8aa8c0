package org.varlab.internal.sheet;

import java.util.regex.Pattern;
import org.varlab.BadInputException;

/**
 * Numbers as people type them. Whether 1,250 is a thousand or a fraction is decided by the other
 * numbers of the same table, and refused where they do not tell.
 */
public final class Numbers {
  /** As in 1.25×10^3 or 4·10⁻². */
  static final String POWER_OF_TEN =
      " ?[×x·*] ?10 ?(?:\\^\\(?[-+−]?\\d{1,3}\\)?|[⁻⁺]?[⁰¹²³⁴-⁹]{1,3})";

  private static final Pattern TIMES_TEN = Pattern.compile("(?<=\\d)" + POWER_OF_TEN + "$");
  private static final int LONGEST = 64;
  private static final Pattern PLAIN =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
  private static final Pattern EITHER = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern GROUPED =
      Pattern.compile("[+-]?[1-9]\\d{0,2}([.,' ])\\d{3}(\\1\\d{3})*((?!\\1)[.,]\\d*)?");

  private boolean points;
  private boolean commas;

  /** The value of a number in programmers' spelling, or NaN. */
  public static double plain(String text) {
    if (text.length() > LONGEST || !PLAIN.matcher(text).matches()) {
      return Double.NaN;
    }
    double value = Double.parseDouble(text);
    return Double.isInfinite(value) ? Double.NaN : value;
  }

  public static boolean isNumber(String cell) {
    return !Double.isNaN(plain(ungrouped(tidy(cell)).replace(',', '.')));
  }

  /** A cell's value where the other numbers are not at hand, so 1,250 is a fraction; or NaN. */
  public static double rough(String cell) {
    String text = tidy(cell);
    return plain((EITHER.matcher(text).matches() ? text : ungrouped(text)).replace(',', '.'));
  }

  /** Takes note of the decimal mark that a cell shows beyond doubt. */
  public void observe(String cell) {
    String text = tidy(cell);
    if (!EITHER.matcher(text).matches() && isNumber(text)) {
      String digits = ungrouped(text);
      points |= digits.indexOf('.') >= 0;
      commas |= digits.indexOf(',') >= 0;
    }
  }

  public double parse(String cell) {
    String text = tidy(cell);
    if (EITHER.matcher(text).matches()) {
      boolean comma = text.indexOf(',') >= 0;
      String whole = text.replace(",", "").replace(".", "");
      if (points == commas && (comma || commas)) {
        throw new BadInputException(
            Faults.quote(cell)
                + " may be a fraction or "
                + whole
                + ". Use one decimal mark throughout, and no mark between thousands.");
      }
      return plain(comma == commas ? text.replace(',', '.') : whole);
    }
    double value = plain(ungrouped(text).replace(',', '.'));
    if (Double.isNaN(value)) {
      throw new BadInputException(Faults.quote(cell) + " is not a number.");
    }
    return value;
  }

  private static String ungrouped(String text) {
    if (text.length() > LONGEST) {
      return text;
    }
    var grouped = GROUPED.matcher(text);
    return grouped.matches() ? text.replace(grouped.group(1), "") : text;
  }

  /** Undoes what typesetting and spreadsheets do to a number. */
  private static String tidy(String cell) {
    char[] narrow = cell.toCharArray();
    for (int i = 0; i < narrow.length; i++) {
      if (narrow[i] >= '！' && narrow[i] <= '～') {
        narrow[i] = (char) (narrow[i] - '！' + '!'); // East Asian keyboards type wide digits
      }
    }
    String text = new String(narrow);
    if (text.length() <= LONGEST && text.contains("10")) {
      text =
          TIMES_TEN
              .matcher(text)
              .replaceFirst(
                  power -> "e" + Spelling.tidy(power.group()).replaceAll("^.*?10|[ ^()]", ""));
    }
    text = text.replace('−', '-').replace('–', '-').replace('’', '\'');
    if (text.startsWith("=\"") && text.endsWith("\"") && text.length() > 2) {
      return text.substring(2, text.length() - 1);
    }
    return text.startsWith("'") ? text.substring(1) : text;
  }
}
