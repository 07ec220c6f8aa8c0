package org.varlab.internal.typed;

import java.util.List;
import java.util.stream.Stream;
import org.varlab.internal.sheet.ColumnName;

/** A unit that a heading may name, and its size in ohms, MW, km, siemens, kV or degrees. */
public enum ColumnUnit {
  /** The heading names none. */
  NONE(Kind.OTHER, 1, ""),
  /** The heading names one that is not read. */
  UNKNOWN(Kind.OTHER, 1, "?"),
  PU(Kind.RELATIVE, 1, "pu"),
  PERCENT(Kind.RELATIVE, 0.01, "%", "percent"),
  OHM(Kind.IMPEDANCE, 1, "ohm", "ohmios", "ом"),
  MILLIOHM(Kind.IMPEDANCE, 1e-3, "mohm"),
  OHM_PER_KM(Kind.IMPEDANCE, 1, "ohm/km"),
  OHM_PER_METRE(Kind.IMPEDANCE, 1e3, "ohm/m"),
  OHM_PER_MILE(Kind.IMPEDANCE, 1 / 1.609344, "ohm/mi", "ohmmile", "ohmpermile"),
  OHM_PER_KFT(Kind.IMPEDANCE, 1 / 0.3048, "ohm/kft", "ohm1000ft"),
  W(Kind.ACTIVE, 1e-6, "W"),
  KW(Kind.ACTIVE, 1e-3, "kW", "квт"),
  MW(Kind.ACTIVE, 1, "MW"),
  VAR(Kind.REACTIVE, 1e-6, "var"),
  KVAR(Kind.REACTIVE, 1e-3, "kvar", "kvr", "квар"),
  MVAR(Kind.REACTIVE, 1, "Mvar", "mvr"),
  VA(Kind.APPARENT, 1e-6, "VA"),
  KVA(Kind.APPARENT, 1e-3, "kVA", "kwjkvar"),
  MVA(Kind.APPARENT, 1, "MVA", "mwjmvar"),
  SIEMENS(Kind.ADMITTANCE, 1, "S", "mho", "siemens"),
  MICROSIEMENS(Kind.ADMITTANCE, 1e-6, "uS", "μs"),
  MICROSIEMENS_PER_KM(Kind.ADMITTANCE, 1e-6, "uS/km", "μskm"),
  KM(Kind.LENGTH, 1, "km"),
  METRE(Kind.LENGTH, 1e-3, "m", "meters", "metres"),
  MILE(Kind.LENGTH, 1.609344, "mi", "mile", "miles"),
  FOOT(Kind.LENGTH, 3.048e-4, "ft", "feet"),
  KFT(Kind.LENGTH, 0.3048, "kft"),
  KV(Kind.VOLTAGE, 1, "kV"),
  DEGREE(Kind.ANGLE, 1, "deg", "degree", "degrees"),
  RADIAN(Kind.ANGLE, 180 / Math.PI, "rad", "radians");

  enum Kind {
    OTHER,
    RELATIVE,
    IMPEDANCE,
    ACTIVE,
    REACTIVE,
    APPARENT,
    ADMITTANCE,
    LENGTH,
    VOLTAGE,
    ANGLE
  }

  final Kind kind;
  final double size;
  private final String symbol;

  @SuppressWarnings("ImmutableEnumChecker") // an unmodifiable list
  final List<String> spellings;

  ColumnUnit(Kind kind, double size, String symbol, String... others) {
    this.kind = kind;
    this.size = size;
    this.symbol = symbol;
    spellings =
        Stream.concat(Stream.of(symbol), Stream.of(others)).map(ColumnName::squash).toList();
  }

  static ColumnUnit named(String text) {
    String squashed = ColumnName.squash(text);
    return Stream.of(values())
        .filter(unit -> unit.spellings.contains(squashed))
        .findFirst()
        .orElse(UNKNOWN);
  }

  boolean isStated() {
    return kind != Kind.OTHER;
  }

  boolean isPower() {
    return kind == Kind.ACTIVE || kind == Kind.REACTIVE || kind == Kind.APPARENT;
  }

  boolean isPerLength() {
    return symbol.contains("/");
  }

  /** kW for kvar and kVA, and so on; any other unit is itself. */
  ColumnUnit asActive() {
    return !isPower() ? this : size == 1 ? MW : size == 1e-3 ? KW : W;
  }

  @Override
  public String toString() {
    return symbol;
  }
}
