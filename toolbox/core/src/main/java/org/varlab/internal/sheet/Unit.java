package org.varlab.internal.sheet;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A unit that a heading or a cell may name, and its size in the first unit of its kind. */
public enum Unit {
  /** None is named. */
  NONE(Kind.OTHER, 1, ""),
  PER_UNIT(Kind.RELATIVE, 1, "p.u."),
  PERCENT(Kind.RELATIVE, 0.01, "%"),
  OHM(Kind.IMPEDANCE, 1, "ohm"),
  MILLIOHM(Kind.IMPEDANCE, 1e-3, "mohm"),
  OHM_PER_KM(Kind.IMPEDANCE, 1, "ohm/km"),
  OHM_PER_METRE(Kind.IMPEDANCE, 1e3, "ohm/m"),
  OHM_PER_MILE(Kind.IMPEDANCE, 1 / 1.609344, "ohm/mi"),
  OHM_PER_KFT(Kind.IMPEDANCE, 1 / 0.3048, "ohm/kft"),
  MW(Kind.ACTIVE, 1, "MW"),
  KW(Kind.ACTIVE, 1e-3, "kW"),
  W(Kind.ACTIVE, 1e-6, "W"),
  MVAR(Kind.REACTIVE, 1, "Mvar"),
  KVAR(Kind.REACTIVE, 1e-3, "kvar"),
  VAR(Kind.REACTIVE, 1e-6, "var"),
  MVA(Kind.APPARENT, 1, "MVA"),
  KVA(Kind.APPARENT, 1e-3, "kVA"),
  VA(Kind.APPARENT, 1e-6, "VA"),
  SIEMENS(Kind.ADMITTANCE, 1, "S"),
  MICROSIEMENS(Kind.ADMITTANCE, 1e-6, "uS"),
  MICROSIEMENS_PER_KM(Kind.ADMITTANCE, 1e-6, "uS/km"),
  KM(Kind.LENGTH, 1, "km"),
  METRE(Kind.LENGTH, 1e-3, "m"),
  MILE(Kind.LENGTH, 1.609344, "mi"),
  FOOT(Kind.LENGTH, 3.048e-4, "ft"),
  KFT(Kind.LENGTH, 0.3048, "kft"),
  KV(Kind.VOLTAGE, 1, "kV"),
  KILOAMPERE(Kind.CURRENT, 1, "kA"),
  AMPERE(Kind.CURRENT, 1e-3, "A"),
  DEGREE(Kind.ANGLE, 1, "deg"),
  RADIAN(Kind.ANGLE, 180 / Math.PI, "rad"),
  MONEY_AN_HOUR(Kind.COST, 1, "$/h"),
  TONNES_AN_HOUR(Kind.EMISSION, 1, "t/h"),
  KILOGRAMS_AN_HOUR(Kind.EMISSION, 1e-3, "kg/h"),
  /** One is named that is not read. */
  OTHER(Kind.OTHER, 1, "a unit that is not read");

  /** What a unit measures. */
  public enum Kind {
    OTHER,
    RELATIVE,
    IMPEDANCE,
    ACTIVE,
    REACTIVE,
    APPARENT,
    ADMITTANCE,
    LENGTH,
    VOLTAGE,
    CURRENT,
    ANGLE,
    COST,
    EMISSION
  }

  /** Those that are looked for among other words, where a lone W or S would be a name. */
  private static final List<Unit> IN_PROSE =
      List.of(
          PER_UNIT,
          MVAR,
          KVAR,
          MW,
          KW,
          MVA,
          KVA,
          KV,
          PERCENT,
          MONEY_AN_HOUR,
          TONNES_AN_HOUR,
          KILOGRAMS_AN_HOUR,
          OTHER);

  public final Kind kind;
  public final double size;
  private final String symbol;
  private final Pattern atTheEnd;
  private final Pattern amongWords;

  Unit(Kind kind, double size, String symbol) {
    this.kind = kind;
    this.size = size;
    this.symbol = symbol;
    String spelling = symbol.isEmpty() ? "" : Lexicon.pattern("unit." + name()).pattern();
    atTheEnd = Pattern.compile("(?:" + spelling + ")$");
    String alone = "(?:(?<![a-z])|(?<=loss|losses|deviation|vd))(?:" + spelling + ")(?![a-z])";
    amongWords = Pattern.compile(symbol.equals("%") ? spelling : alone);
  }

  /** The unit that is the whole text; {@link #OTHER} if there is none such. */
  public static Unit named(String text) {
    String plain = Spelling.plain(text);
    String squashed = ColumnName.squash(text);
    return Stream.of(values())
        .filter(unit -> "".equals(unit.before(squashed)) || "".equals(unit.before(plain)))
        .findFirst()
        .orElse(OTHER);
  }

  /** The unit among a text's words. Of several, one that is not read counts, and else the first. */
  public static Unit in(String text) {
    String plain = Spelling.plain(text);
    Unit first = NONE;
    int earliest = Integer.MAX_VALUE;
    for (Unit unit : IN_PROSE) {
      Matcher found = unit.amongWords.matcher(plain);
      if (found.find() && (found.start() < earliest || unit == OTHER)) {
        first = unit;
        earliest = found.start();
      }
    }
    return first;
  }

  /** Plain text with a space for each unit. */
  public static String removedFrom(String plain) {
    String rest = plain;
    for (Unit unit : IN_PROSE) {
      rest = unit.amongWords.matcher(rest).replaceAll(" ");
    }
    return rest;
  }

  /** Whether a text is a unit and nothing else. */
  public static boolean isAll(String text) {
    return in(text) != NONE && removedFrom(Spelling.plain(text)).matches("(in|[ ()\\[\\],./])*");
  }

  /** What stands before this unit at the end of a squashed heading; null if it does not end so. */
  public @Nullable String before(String squashed) {
    Matcher found = atTheEnd.matcher(squashed);
    return found.find() ? squashed.substring(0, found.start()) : null;
  }

  /** What brings a figure to MW, Mvar, MVA, $/h or t/h; NaN where the network must say. */
  public double factor() {
    return isPower() || kind == Kind.COST || kind == Kind.EMISSION ? size : Double.NaN;
  }

  public boolean isStated() {
    return kind != Kind.OTHER;
  }

  public boolean isActive() {
    return kind == Kind.ACTIVE;
  }

  public boolean isReactive() {
    return kind == Kind.REACTIVE;
  }

  public boolean isApparent() {
    return kind == Kind.APPARENT;
  }

  public boolean isPower() {
    return isActive() || isReactive() || isApparent();
  }

  public boolean isPerLength() {
    return symbol.matches("(ohm|uS)/.*");
  }

  /** kW for kvar and kVA, and so on; any other unit is itself. */
  public Unit asActive() {
    return !isPower() ? this : size == 1 ? MW : size == 1e-3 ? KW : W;
  }

  /** This unit, or another if there is none. */
  public Unit or(Unit other) {
    return this == NONE ? other : this;
  }

  /** As it is typed in an option. */
  public String code() {
    return symbol.replace(".", "");
  }

  @Override
  public String toString() {
    return symbol;
  }
}
