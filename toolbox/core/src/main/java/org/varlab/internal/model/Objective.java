package org.varlab.internal.model;

import java.io.Serializable;
import java.util.function.ToDoubleFunction;

/**
 * A figure that a problem reports and may minimise.
 *
 * @param <S> the solved state that it reads
 * @param unit empty if it has none
 * @param kind which equations it has. Go by this, since a user's own may have any name
 */
public record Objective<S>(
    String name, String unit, Kind kind, ToDoubleFunction<? super S> function) {
  // The names that the public class Objectives explains.
  public static final String LOSS = "loss";
  public static final String DEVIATION = "deviation";
  public static final String L_INDEX = "l-index";
  public static final String COST = "cost";
  public static final String EMISSION = "emission";
  public static final String ANNUAL_COST = "annual-cost";
  public static final String SUPPLY = "supply";
  public static final String FVSI = "fvsi";
  public static final String VSI = "vsi";
  public static final String MARGIN = "margin";
  public static final String LIMITED_MARGIN = "q-limited-margin";
  public static final String TOTAL_COST = "total-cost";

  /** The objectives whose equations a solver may know. */
  public enum Kind {
    LOSS,
    DEVIATION,
    L_INDEX,
    /** The units' cost of active output. */
    COST,
    EMISSION,
    SUPPLY,
    /** An index or a margin of voltage stability, which is known only by its values. */
    STABILITY,
    /** Known only by its values, as a user's lambda is. */
    OWN
  }

  /** A function of VarLab's own, which can travel to a cluster's tasks as a user's cannot. */
  public interface Portable<S> extends ToDoubleFunction<S>, Serializable {}

  /** Whether it is worked out and reported only while it is minimised or maximised. */
  public boolean isOnRequest() {
    return kind == Kind.SUPPLY || kind == Kind.STABILITY;
  }

  /** Whether it is a built-in objective of which more is better. */
  public boolean isMaximised() {
    return kind == Kind.STABILITY && !name.equals(FVSI);
  }

  /** An objective that comes with its problem. */
  public static <S> Objective<S> builtIn(
      String name, String unit, Kind kind, Portable<S> function) {
    return new Objective<>(name, unit, kind, function);
  }

  /** An objective that is known only by its values. */
  public static <S> Objective<S> own(
      String name, String unit, ToDoubleFunction<? super S> function) {
    return new Objective<>(name, unit, Kind.OWN, function);
  }
}
