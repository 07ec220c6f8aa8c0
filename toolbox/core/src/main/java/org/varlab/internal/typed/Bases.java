package org.varlab.internal.typed;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.varlab.internal.sheet.ColumnName;
import org.varlab.internal.sheet.Sheet.Cell;
import org.varlab.internal.sheet.Sheet.Row;

/** The base voltage and power: those given, or else those that the file states. 0 is unknown. */
final class Bases {
  private static final double DEFAULT_MVA = 10;
  private static final String NUMBER = "(\\d{1,7}(?:[.,]\\d{1,20})?)";
  private static final Pattern NUMBER_FIRST =
      Pattern.compile("(?i)(?<![\\d./]|\\d[ ,])" + NUMBER + "[ ,]*(kva|kv|mva)\\b");
  private static final Pattern UNIT_FIRST =
      Pattern.compile(
          "(?i)(?<![a-z](?<!base))(kva|kv|mva)[ _]?(?:base|b)?[)\\] ,;:=]*"
              + NUMBER
              + "(?![\\d/]|[.,]\\d)");

  final double kv;
  private final double mva;
  private final double mvaElsewhere;
  private final boolean mvaGiven;

  /**
   * @param titles those of the table of lines
   * @param prose all other text, which counts only where a base is needed and no title has it
   */
  Bases(
      ReadOptions options,
      List<String> titles,
      List<String> prose,
      String name,
      ReadingNotes notes) {
    mvaGiven = options.baseMva() != 0;
    double ownKv = stated(titles, true, true);
    kv = given(options.baseKv(), ownKv != 0 ? ownKv : stated(prose, true, true), "kV", name, notes);
    // A base power that nothing needs leaves the usual one, unless it is written as 100 MVA.
    double ownMva = stated(titles, false, true);
    mvaElsewhere =
        given(
            options.baseMva(),
            ownMva != 0 ? ownMva : stated(prose, false, true),
            "MVA",
            name,
            notes);
    mva = mvaGiven ? options.baseMva() : stated(titles, false, false) == ownMva ? ownMva : 0;
  }

  /** Whether a row that holds a number or two is such a statement, and no data. */
  static boolean isStatedBy(Row row, long values) {
    return values <= 3
        && !Cell.of(row.start()).isNumber()
        && row.start().matches("(?is)(.{0,30}base.{0,40}|[%#]? ?(kv|mva)b?\\W*)")
        && values < row.filled()
        && !(values == 3 && row.filled() == 4)
        && (values == 1
            || stated(List.of(Block.text(row)), true, true)
                    + stated(List.of(Block.text(row)), false, true)
                > 0);
  }

  private static double given(
      double given, double own, String unit, String name, ReadingNotes notes) {
    if (given != 0 && own != 0 && given != own) {
      notes.warn(
          name,
          "the file gives a base of " + own + " " + unit + ", but " + given + " is used as asked.");
    }
    return given != 0 ? given : own;
  }

  /** The one value that texts which speak of a base give it; 0 if they give none or several. */
  private static double stated(List<String> texts, boolean voltage, boolean eitherOrder) {
    Set<Double> values = new TreeSet<>();
    for (String text : texts) {
      if (text.length() > 2000 || !ColumnName.squash(text).matches(".*base.*|(kv|mva)b?[\\d]+")) {
        continue;
      }
      Matcher numberFirst = NUMBER_FIRST.matcher(text);
      Matcher unitFirst = UNIT_FIRST.matcher(text);
      // In "kV 11 MVA 100" the 11 is no power.
      boolean reversed =
          unitFirst.find() && (!numberFirst.find() || unitFirst.start() < numberFirst.start());
      Matcher match = (reversed ? unitFirst : numberFirst).reset();
      while ((eitherOrder || !reversed) && match.find()) {
        String number = match.group(reversed ? 2 : 1);
        String unit = match.group(reversed ? 1 : 2).toLowerCase(Locale.ROOT);
        // 1,000 may be a thousand, so such a title gives no base.
        if (unit.equals("kv") == voltage
            && (eitherOrder || !unit.equals("kva"))
            && !number.matches("[1-9]\\d*,\\d{3}")) {
          values.add(
              Double.parseDouble(number.replace(',', '.')) / (unit.equals("kva") ? 1000 : 1));
        }
      }
    }
    return values.size() == 1 ? values.iterator().next() : 0;
  }

  boolean hasMva() {
    return mvaElsewhere != 0;
  }

  boolean isMvaGiven() {
    return mvaGiven;
  }

  /** The network's base power, which depends on whether any of its numbers is in p.u. */
  double mva(boolean anyRelative) {
    return anyRelative ? mvaElsewhere : mva != 0 ? mva : DEFAULT_MVA;
  }
}
