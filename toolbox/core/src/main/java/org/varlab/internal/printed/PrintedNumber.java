package org.varlab.internal.printed;

import java.math.BigDecimal;
import org.varlab.internal.sheet.Unit;

/**
 * A printed number, which stands for all that round to it.
 *
 * @param half half of its last digit; 0 for an exact number
 * @param unit what is printed in the same cell
 */
public record PrintedNumber(double value, double half, Unit unit) {
  /** The number that these digits spell, given its value. */
  static PrintedNumber of(String digits, double value, Unit unit) {
    String mantissa = digits.replaceFirst("[eE].*", "");
    double whole = Double.parseDouble(mantissa.replaceAll("\\D", ""));
    int decimals = mantissa.replaceFirst("^[^.,]*[.,]?", "").length();
    double last = whole == 0 ? Math.pow(10, -decimals) : Math.abs(value) / whole;
    return new PrintedNumber(value, Math.pow(10, Math.rint(Math.log10(last))) / 2, unit);
  }

  /** The same figure in another unit. */
  public PrintedNumber times(double factor) {
    // In decimals, so that 526.8 kW is 0.5268 MW to the last bit.
    double scaled =
        Double.isFinite(factor)
            ? BigDecimal.valueOf(value).multiply(BigDecimal.valueOf(factor)).doubleValue()
            : Double.NaN;
    return new PrintedNumber(scaled, half * factor, Unit.NONE);
  }

  /** Whether it is printed with no decimals. */
  public boolean isWhole() {
    return half == 0.5;
  }
}
