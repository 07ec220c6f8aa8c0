package org.varlab.internal.printed;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.varlab.BadInputException;
import org.varlab.internal.sheet.Amount;
import org.varlab.internal.sheet.Faults;
import org.varlab.internal.sheet.Numbers;
import org.varlab.internal.sheet.Sheet;
import org.varlab.internal.sheet.Spelling;
import org.varlab.internal.sheet.Unit;

/** Reads the numbers in one table's cells, with the decimal mark that the table shows. */
final class PrintedNumbers {
  private static final Remembered<Boolean> DATA = new Remembered<>(PrintedNumbers::holdsData);

  /** A PDF loses the raised digits of a power of ten, and may space them out. */
  private static final Pattern POWER_OF_TEN =
      Pattern.compile(" ?(?:[×x·]|times) ?10 ?\\^?\\(?([-+]?\\d{1,2})\\)?| ?[eE] ?([-+]) ?(\\d+)");

  /** What may follow a number and its unit: a footnote's letter, a bus or a spread. */
  private static final Pattern REMARK =
      Pattern.compile(
          "(?<=[\\d\\p{L}.%])( ?[(\\[/@±].*| at .*| ?per unit)$|(?<=\\d) ?(\\^?[a-e]|s|sec)$");

  /** A longer list in brackets is one of lines or buses. */
  private static final String CITATION = "\\[ ?\\d+(, ?\\d+)? ?\\]";

  private final Numbers numbers = new Numbers();
  private boolean decimalCommas;

  /** Takes note of a cell that should hold one number. */
  void observe(String cell) {
    amount(cell)
        .map(amount -> amount.number().text())
        .ifPresent(
            digits -> {
              numbers.observe(digits);
              decimalCommas |= digits.matches("[-+]?(0,\\d+|\\d+,(\\d{1,2}|\\d{4,}))");
            });
  }

  /** Whether a cell holds one number. */
  static boolean isSingle(String cell) {
    return amount(cell).isPresent();
  }

  static boolean isFraction(String cell) {
    return isSingle(cell) && cell.matches(".*\\d[.,]\\d{2}.*");
  }

  /** Whether a cell holds a number or a list of them, and so is no name. */
  static boolean isData(String cell) {
    return DATA.of(cell);
  }

  private static boolean holdsData(String cell) {
    String rest =
        Unit.removedFrom(Spelling.plain(cell))
            .replaceAll("\\b(at|bus|node|and)\\b|\\bsw?(?=\\d)", "");
    return isSingle(cell)
        || (rest.matches("[^\\p{L}]*\\d[^\\p{L}]*") && !rest.matches(CITATION))
        || cell.startsWith(SpacedText.UNSURE);
  }

  /**
   * The one number in a cell.
   *
   * @throws BadInputException if it holds something else
   */
  PrintedNumber single(String cell) {
    Optional<Amount> amount = amount(cell);
    String digits = amount.map(own -> own.number().text()).orElse(tidy(cell));
    return PrintedNumber.of(
        digits, numbers.parse(digits), amount.isPresent() ? Unit.in(cell) : Unit.NONE);
  }

  /**
   * The numbers in a list, in which a dash only separates.
   *
   * @param whole whether they are buses or lines, so that a comma can only separate
   */
  List<PrintedNumber> list(String cell, boolean whole) {
    String text = tidy(cell);
    // What a spreadsheet makes of one value: "#DIV/0!", bus "6.0" and size "2.575,3".
    if (Sheet.Cell.of(text).isBroken()) {
      throw new BadInputException(Faults.quote(cell) + " is not a list of numbers.");
    } else if (whole) {
      text = text.replaceFirst("^(\\d+)\\.0+$", "$1");
    } else if (decimalCommas) {
      text = text.replaceFirst("^([1-9]\\d{0,2})\\.(\\d{3},\\d+)$", "$1$2");
    }
    boolean spaced =
        text.matches(".*\\d[^\\d,.]+\\d.*") || text.matches("[1-9],\\d{3}(\\.\\d+)?\\D*");
    if (!whole && decimalCommas) {
      text = text.replaceAll("(?<=\\d),(?=\\d)", ".");
    } else if (!whole && spaced) {
      text =
          text.replaceAll("(?:(?<![\\d.,(])|(?<=\\d ?\\())([1-9]),(\\d{3})(?![\\d,]*\\d)", "$1$2");
    }
    List<PrintedNumber> figures = new ArrayList<>();
    Matcher number =
        Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?([^\\d.]*)").matcher(text);
    while (number.find()) {
      String digits = text.substring(number.start(), number.start(3));
      double value = Numbers.plain(digits);
      if (Double.isNaN(value)) {
        throw new BadInputException(Faults.quote(cell) + " is not a list of numbers.");
      }
      boolean negative =
          !whole && text.substring(0, number.start()).matches("(.*[(;,/:] ?|.*[^-] )?-");
      figures.add(PrintedNumber.of(digits, negative ? -value : value, Unit.in(number.group(3))));
    }
    return figures;
  }

  /**
   * A name such as "33 bus" or "2M" is no number here, so the unit must be one that papers print.
   */
  private static Optional<Amount> amount(String cell) {
    String text = tidy(cell);
    return Stream.of(text, REMARK.matcher(text).replaceFirst(""))
        .map(part -> Amount.of(Sheet.Cell.of(part)))
        .filter(
            amount ->
                amount.isNumber()
                    && amount.scale() == 1
                    && (amount.unit().matches("\\$?") || Unit.isAll(amount.unit())))
        .findFirst();
  }

  private static String tidy(String cell) {
    String text =
        Spelling.tidy(cell).replaceAll("\\s+", " ").strip().replaceFirst("^([-+]) ", "$1");
    return POWER_OF_TEN
        .matcher(text)
        .replaceAll(
            power ->
                "e" + (power.group(1) == null ? power.group(2) + power.group(3) : power.group(1)));
  }
}
