package org.varlab.decision;

import java.util.List;
import org.varlab.BadInputException;
import org.varlab.Showable;
import org.varlab.internal.markup.Rows;
import tech.tablesaw.api.Table;

/**
 * A fuzzy goal: fully met at its level, and not at all once it is missed by its tolerance.
 *
 * <pre>{@code
 * Goal.atMost("loss", 4.7791, 0.7765)
 * }</pre>
 *
 * @param objective the objective's name
 * @param isAtMost whether smaller values meet it; otherwise larger ones do
 * @param level the aspiration level b, in the objective's unit
 * @param tolerance the tolerance t, in the same unit; positive
 * @param weight the factor on its under-deviation in the achievement
 */
public record Goal(
    String objective, boolean isAtMost, double level, double tolerance, double weight)
    implements Showable {

  /**
   * Checks the figures.
   *
   * @throws BadInputException unless the level is finite, the tolerance positive and the weight 0
   *     or more
   */
  public Goal {
    if (!Double.isFinite(level)) {
      throw new BadInputException(
          "The level of the goal on " + objective + " must be a finite number, not " + level + ".");
    }
    if (!(tolerance > 0 && Double.isFinite(tolerance))) {
      throw new BadInputException(
          "The tolerance of the goal on " + objective + " must be above 0, not " + tolerance + ".");
    }
    if (!(weight >= 0 && Double.isFinite(weight))) {
      throw new BadInputException(
          "The weight of the goal on " + objective + " must be 0 or more, not " + weight + ".");
    }
  }

  /**
   * Essentially no more than {@code level}, with a weight of 1 / tolerance.
   *
   * @throws BadInputException unless the level is finite and the tolerance positive
   */
  public static Goal atMost(String objective, double level, double tolerance) {
    return new Goal(objective, true, level, tolerance, 1 / tolerance);
  }

  /**
   * Essentially no less than {@code level}, with a weight of 1 / tolerance.
   *
   * @throws BadInputException unless the level is finite and the tolerance positive
   */
  public static Goal atLeast(String objective, double level, double tolerance) {
    return new Goal(objective, false, level, tolerance, 1 / tolerance);
  }

  /**
   * A copy with a weight of your own.
   *
   * @throws BadInputException if it is negative or not finite
   */
  public Goal withWeight(double weight) {
    return new Goal(objective, isAtMost, level, tolerance, weight);
  }

  /**
   * A copy with another tolerance. A weight of 1 / tolerance follows it; any other stays.
   *
   * @throws BadInputException unless it is positive
   */
  public Goal withTolerance(double tolerance) {
    boolean follows = weight == 1 / this.tolerance;
    return new Goal(objective, isAtMost, level, tolerance, follows ? 1 / tolerance : weight);
  }

  /** How well a value meets the goal, from 0 to 1. */
  public double membership(double value) {
    return Math.max(0, 1 - underDeviation(value));
  }

  /** By how many tolerances a value misses the level; it may pass 1. */
  public double underDeviation(double value) {
    return Math.max(0, slope() * (value - level));
  }

  /** By how many tolerances a value does better than the level. */
  public double overDeviation(double value) {
    return Math.max(0, slope() * (level - value));
  }

  /**
   * The value at which the membership reaches 0.
   *
   * @since 1.2.0
   */
  public double limit() {
    return level + (isAtMost() ? 1 : -1) * tolerance;
  }

  @Override
  public List<?> shownAs() {
    return shownTogether(List.of(this));
  }

  @Override
  public List<?> shownTogether(List<? extends Showable> all) {
    return List.of(table(all.stream().map(Goal.class::cast).toList()));
  }

  double slope() {
    return (isAtMost ? 1 : -1) / tolerance;
  }

  static Table table(List<Goal> goals) {
    Rows table =
        Rows.of("Fuzzy goals", "objective", "goal", "level", "tolerance", "limit", "weight");
    for (Goal goal : goals) {
      table.row(
          goal.objective,
          goal.isAtMost ? "at most" : "at least",
          goal.level,
          goal.tolerance,
          goal.limit(),
          goal.weight);
    }
    return table.table();
  }
}
