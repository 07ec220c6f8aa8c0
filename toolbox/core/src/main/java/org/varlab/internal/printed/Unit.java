package org.varlab.internal.printed;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The units that tables print beside their figures. */
public enum Unit {
  NONE("", Double.NaN, "(?!)"),
  PER_UNIT("p.u.", Double.NaN, "p\\.? ?u\\.?|per[ -]unit"),
  MVAR("Mvar", 1, "m ?vars?"),
  KVAR("kvar", 1e-3, "k ?vars?"),
  MW("MW", 1, "mw"),
  KW("kW", 1e-3, "kw"),
  MVA("MVA", 1, "mva"),
  KVA("kVA", 1e-3, "kva"),
  KV("kV", Double.NaN, "kv"),
  PERCENT("%", Double.NaN, "%|percent(age)?"),
  MONEY_AN_HOUR("$/h", 1, "(\\$|usd|us\\$|€) ?(/ ?(h|hr|hour)|h-1)"),
  TONNES_AN_HOUR("t/h", 1, "(t|tons?|tonnes?) ?(/ ?(h|hr|hour)|h-1)"),
  KILOGRAMS_AN_HOUR("kg/h", 1e-3, "kg ?(/ ?(h|hr|hour)|h-1)"),
  OTHER("a unit that is not read", Double.NaN, "[kmg]wh|lbs? ?/ ?hr?|[×x] ?10 ?-? ?\\d|deg|rad");

  private final String symbol;
  private final double factor;
  private final Pattern spelling;

  Unit(String symbol, double factor, String spelling) {
    this.symbol = symbol;
    this.factor = factor;
    String alone = "(?:(?<![a-z])|(?<=loss|losses|deviation|vd))(?:" + spelling + ")(?![a-z])";
    this.spelling = Pattern.compile(symbol.equals("%") ? spelling : alone);
  }

  /** The unit that a text names. Of several, one that is not read counts, and else the first. */
  static Unit in(String text) {
    String plain = Spelling.plain(text);
    Unit first = NONE;
    int earliest = Integer.MAX_VALUE;
    for (Unit unit : values()) {
      Matcher found = unit.spelling.matcher(plain);
      if (found.find() && (found.start() < earliest || unit == OTHER)) {
        first = unit;
        earliest = found.start();
      }
    }
    return first;
  }

  /** Plain text with a space for each unit. */
  static String removedFrom(String plain) {
    String rest = plain;
    for (Unit unit : values()) {
      rest = unit.spelling.matcher(rest).replaceAll(" ");
    }
    return rest;
  }

  /** Whether a text is a unit and nothing else. */
  static boolean isAll(String text) {
    return in(text) != NONE && removedFrom(Spelling.plain(text)).matches("(in|[ ()\\[\\],./])*");
  }

  /** What brings a figure to MW, Mvar, MVA, $/h or t/h; NaN where the network must say. */
  public double factor() {
    return factor;
  }

  public boolean isActive() {
    return this == MW || this == KW;
  }

  public boolean isReactive() {
    return this == MVAR || this == KVAR;
  }

  public boolean isApparent() {
    return this == MVA || this == KVA;
  }

  /** This unit, or another if there is none. */
  public Unit or(Unit other) {
    return this == NONE ? other : this;
  }

  @Override
  public String toString() {
    return symbol;
  }
}
