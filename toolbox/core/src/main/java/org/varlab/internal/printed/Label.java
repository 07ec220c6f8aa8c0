package org.varlab.internal.printed;

import org.varlab.internal.sheet.Unit;

/**
 * What a row's name says that it holds.
 *
 * @param key the number of a bus, unit or branch as printed, such as {@code 2#2} or {@code 6-9}; a
 *     claim's name; or empty
 */
public record Label(Kind kind, String key, Unit unit, Device device) {
  public static final String LOSS = "loss";
  public static final String COST = "cost";
  public static final String EMISSION = "emission";
  public static final String DEVIATION = "deviation";
  public static final String L_INDEX = "l-index";
  public static final String LOWEST_VOLTAGE = "lowest voltage";

  /** The slack's output, where its bus is not printed. */
  public static final String SLACK = "slack";

  /** A voltage stability index: the L-index in a dispatch, and another index on a feeder. */
  public static final String STABILITY = "stability index";

  /** The kinds of row. */
  public enum Kind {
    VOLTAGE,
    TAP,
    SHUNT,
    GENERATION,
    /** A unit's reactive output, which a dispatch does not set. */
    REACTIVE_OUTPUT,
    SITES,
    /** Sizes, perhaps each before its site; with a key, the size at that bus. */
    SIZES,
    SITES_THEN_SIZES,
    POWER_FACTOR,
    OPEN_LINES,
    CLAIM,
    /** Each solution's own objective, which its name may tell. */
    OWN_OBJECTIVE,
    SECONDS,
    /** Known to be neither a control nor a claim that can be judged. */
    SHOWN,
    /** Not known, and named like a control. */
    ODD_CONTROL,
    UNKNOWN;

    /** Whether it sets one control of a dispatch. */
    public boolean isSetting() {
      return this == VOLTAGE || this == TAP || this == SHUNT || this == GENERATION;
    }

    /** Whether its cells are lists that describe a feeder plan. */
    public boolean isPlan() {
      return isSizes() || this == SITES || this == POWER_FACTOR || this == OPEN_LINES;
    }

    public boolean isSizes() {
      return this == SIZES || this == SITES_THEN_SIZES;
    }

    public boolean isClaim() {
      return this == CLAIM || this == OWN_OBJECTIVE;
    }

    /** Whether each of its cells must be one number. */
    public boolean isFigure() {
      return isSetting() || isClaim();
    }

    public boolean isKnown() {
      return this != UNKNOWN && this != ODD_CONTROL;
    }

    /** How much such a label says for a row or a column being the table's labels. */
    int weight() {
      return isSetting() || isPlan() ? 3 : this == CLAIM ? 1 : 0;
    }
  }

  /** What a feeder plan's row is about, where its name says. */
  public enum Device {
    UNSAID,
    GENERATOR,
    BANK
  }

  /** Reads a row's name. */
  public static Label of(String text) {
    return Vocabulary.LABELS.of(text);
  }

  /** The name in VarLab's notation, as far as that needs no network. */
  public String notation() {
    return switch (kind) {
      case VOLTAGE -> "V" + key;
      case TAP -> "T" + key;
      case SHUNT -> "Q" + key;
      case GENERATION -> "P" + key;
      default -> key;
    };
  }

  public Label withUnit(Unit other) {
    return new Label(kind, key, other, device);
  }

  public Label as(Kind other, String otherKey) {
    return new Label(other, otherKey, unit, device);
  }
}
