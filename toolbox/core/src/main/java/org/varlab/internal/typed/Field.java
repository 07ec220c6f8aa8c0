package org.varlab.internal.typed;

import org.varlab.internal.sheet.Lexicon;
import org.varlab.internal.sheet.Unit;
import org.varlab.internal.sheet.Unit.Kind;

/** What a column may hold. The {@link Lexicon} has the headings for each, under its name. */
enum Field {
  FROM("from", Kind.OTHER),
  TO("to", Kind.OTHER),
  /** Both ends in one cell, as in 1-2. */
  ENDS("from-to", Kind.OTHER),
  R("R", Kind.IMPEDANCE),
  X("X", Kind.IMPEDANCE),
  Z("Z", Kind.IMPEDANCE),
  /** With B, and in place of R and X, the series admittance. */
  G("G", Kind.ADMITTANCE),
  B_HALF("B/2", Kind.ADMITTANCE),
  B("B", Kind.ADMITTANCE),
  TAP("tap", Kind.RELATIVE),
  SHIFT("shift", Kind.ANGLE),
  RATING("rating", Kind.APPARENT),
  AMPACITY("Imax", Kind.CURRENT),
  LENGTH("length", Kind.LENGTH),
  STATUS("status", Kind.OTHER),
  OPEN("open", Kind.OTHER),
  BUS("bus", Kind.OTHER),
  TYPE("type", Kind.OTHER),
  NAME("name", Kind.OTHER),
  P("P", Kind.ACTIVE),
  Q("Q", Kind.REACTIVE),
  S("S", Kind.APPARENT),
  POWER_FACTOR("pf", Kind.OTHER),
  PG("Pg", Kind.ACTIVE),
  QG("Qg", Kind.REACTIVE),
  /** Generation less load. */
  P_INJECTED("Pinj", Kind.ACTIVE),
  Q_INJECTED("Qinj", Kind.REACTIVE),
  P_MIN("Pmin", Kind.ACTIVE),
  P_MAX("Pmax", Kind.ACTIVE),
  Q_MIN("Qmin", Kind.REACTIVE),
  Q_MAX("Qmax", Kind.REACTIVE),
  SHUNT("Qsh", Kind.REACTIVE),
  SHUNT_B("Bs", Kind.REACTIVE),
  SHUNT_G("Gs", Kind.ACTIVE),
  V("V", Kind.VOLTAGE),
  ANGLE("angle", Kind.ANGLE),
  V_MIN("Vmin", Kind.VOLTAGE),
  V_MAX("Vmax", Kind.VOLTAGE),
  KV("kV", Kind.VOLTAGE),
  BASE_MVA("baseMVA", Kind.OTHER),
  /** A row's number, or anything else that is passed over without a word. */
  SKIPPED("-", Kind.OTHER),
  UNKNOWN("-", Kind.OTHER);

  /** Its name in {@code CaseReader.columns}. */
  final String code;

  final Kind kind;

  Field(String code, Kind kind) {
    this.code = code;
    this.kind = kind;
  }

  /** "Load" is P beside kW, and Q beside kvar. */
  boolean isNamed(String name, Unit unit) {
    return (takes(unit) && Lexicon.is(name(), name))
        || (unit.kind == kind && Lexicon.is(name() + ".with.unit", name));
  }

  private boolean takes(Unit unit) {
    if (!unit.isStated() || (unit.kind == kind && kind != Kind.OTHER)) {
      return unit == Unit.NONE || kind != Kind.OTHER;
    }
    if (unit.kind == Kind.RELATIVE) {
      return kind != Kind.OTHER
          && kind != Kind.LENGTH
          && kind != Kind.ANGLE
          && kind != Kind.CURRENT
          && this != KV
          && !(isPower() && unit == Unit.PERCENT);
    }
    // Many tables head their reactive power with kW or kVA.
    return kind == Kind.REACTIVE && unit.isPower();
  }

  boolean isPower() {
    return kind == Kind.ACTIVE || kind == Kind.REACTIVE || kind == Kind.APPARENT;
  }

  boolean isOfALine() {
    return compareTo(STATUS) < 0 || this == OPEN;
  }

  /** Whether it says what a bus draws or gives. */
  boolean isAtABus() {
    return compareTo(P) >= 0 && compareTo(SHUNT_G) <= 0;
  }
}
