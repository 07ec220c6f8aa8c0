package org.varlab.internal.printed;

import java.util.regex.Pattern;
import org.varlab.internal.sheet.Spelling;
import org.varlab.internal.sheet.Unit;

/** The headings of columns that hold something else than a solution. */
final class SideHeadings {
  private static final String END = "(\\W*(values?|limits?|bounds?|lim))?";
  private static final Pattern LOWEST =
      Pattern.compile("(limits? )?([xu] ?)?(min|minimum|lower|low|lb|ll)" + END);
  private static final Pattern HIGHEST =
      Pattern.compile("(limits? )?([xu] ?)?(max|maximum|upper|high|ub|ul)" + END);
  private static final Pattern RANGE =
      Pattern.compile("(\\w+ )?(ranges?|limits?|bounds?)|min\\w*\\W+max\\w*|lower\\W+upper");
  private static final Pattern SERIAL =
      Pattern.compile("((s|sl|sr|serial) ?)?(no|n|number)|#|index");
  private static final Pattern BUS =
      Pattern.compile(
          "(bus|node|branch|line|from|to|location|from\\W+to)(\\W*(bus|no|number|id))?");
  private static final Pattern ASIDE =
      Pattern.compile("units?|steps?( size)?|remarks?|notes?|comments?|types?");
  private static final Pattern CORNER =
      Pattern.compile(
          "((controls?|decision|design|state|variables?|vars?|parameters?|items?|settings?|quantity|quantities|names?"
              + "|methods?|algorithms?|techniques?|approach|description|particulars|and|of|cases?|scenarios?)\\W*)*");
  private static final Pattern BASE_CASE =
      Pattern.compile(
          ".*\\b(base|basecase|initial|original|without|w/o|before|uncompensated|no (dgs?|cap\\w*|comp\\w*))\\b.*");

  private SideHeadings() {}

  static boolean isLowest(String heading) {
    return LOWEST.matcher(bare(heading)).matches();
  }

  static boolean isHighest(String heading) {
    return HIGHEST.matcher(bare(heading)).matches();
  }

  static boolean isRange(String heading) {
    return RANGE.matcher(bare(heading)).matches();
  }

  /** Whether it heads a range or one end of one. */
  static boolean isLimit(String heading) {
    return isLowest(heading) || isHighest(heading) || isRange(heading);
  }

  static boolean isCase(String heading) {
    return bare(heading).matches("(cases?|scenarios?)( no)?");
  }

  static boolean isCaption(String line) {
    return line.matches("(?i)tab(le|\\.) ?[\\dIVX]+\\b.*");
  }

  /** Whether it names a kind of control in words, as "Generator voltages" does. */
  static boolean isSection(String line) {
    return line.matches("\\D*\\p{L}{4}\\D*") && Label.of(line + " 1").kind().isSetting();
  }

  static boolean isSerial(String heading) {
    return SERIAL.matcher(bare(heading)).matches();
  }

  /** Whether it heads the numbers of buses or branches. */
  static boolean isBus(String heading) {
    return BUS.matcher(bare(heading)).matches();
  }

  static boolean isAside(String heading) {
    return ASIDE.matcher(bare(heading)).matches();
  }

  /** Whether it is what stands above the names of the rows. */
  static boolean isCorner(String heading) {
    return CORNER.matcher(bare(heading)).matches();
  }

  static boolean isBaseCase(String heading) {
    return BASE_CASE.matcher(Spelling.plain(heading)).matches();
  }

  private static String bare(String heading) {
    return Unit.removedFrom(Spelling.plain(heading)).replaceAll("[ .:()\\[\\]]+", " ").strip();
  }
}
