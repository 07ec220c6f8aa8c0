package org.varlab.search;

import java.util.Arrays;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * An evaluated point, as an optimiser sees it: numbers without names. Immutable.
 *
 * <p>A candidate whose evaluation failed, such as a flow that diverged, has infinite objectives and
 * an infinite violation. It ranks last and never holds a NaN.
 */
public final class Candidate {
  /** Feasible first, then the smaller violation, then the smaller first objective. */
  public static final Comparator<Candidate> BEST_FIRST =
      (a, b) ->
          a.violation != b.violation
              ? Double.compare(a.violation, b.violation)
              : Double.compare(a.objectives[0], b.objectives[0]);

  private final double[] point;
  private final double[] objectives;
  private final double violation;

  private Candidate(double[] point, double[] objectives, double violation) {
    this.point = point;
    this.objectives = objectives;
    this.violation = violation;
  }

  /**
   * A point with its objectives and the sum of its constraint violations, which is 0 if it is
   * feasible. Any value that is not finite makes it a failed candidate. The arrays are copied.
   */
  public static Candidate of(double[] point, double[] objectives, double violation) {
    boolean finite = Double.isFinite(violation);
    for (double objective : objectives) {
      finite &= Double.isFinite(objective);
    }
    return finite
        ? new Candidate(point.clone(), objectives.clone(), Math.max(0, violation))
        : failed(point, objectives.length);
  }

  /** A point that could not be evaluated. */
  public static Candidate failed(double[] point, int objectiveCount) {
    double[] objectives = new double[objectiveCount];
    Arrays.fill(objectives, Double.POSITIVE_INFINITY);
    return new Candidate(point.clone(), objectives, Double.POSITIVE_INFINITY);
  }

  /** A copy of the variables' values, in the problem's order. */
  public double[] point() {
    return point.clone();
  }

  /** The value of one variable. */
  public double variable(int index) {
    return point[index];
  }

  /** A copy of the objectives being minimised, in the problem's order. */
  public double[] objectives() {
    return objectives.clone();
  }

  /** The value of one objective. */
  public double objective(int index) {
    return objectives[index];
  }

  /** How many objectives are being minimised. */
  public int objectiveCount() {
    return objectives.length;
  }

  /** The sum of the constraint violations; 0 if feasible. */
  public double violation() {
    return violation;
  }

  /** Whether it breaks no constraint. */
  public boolean isFeasible() {
    return violation == 0;
  }

  /** Whether its evaluation failed. */
  public boolean isFailed() {
    return violation == Double.POSITIVE_INFINITY;
  }

  /**
   * Constrained dominance: the smaller violation wins; at equal violations, being no worse in any
   * objective and better in one. With one objective this is simply "is better than".
   */
  public boolean dominates(Candidate other) {
    if (violation != other.violation) {
      return violation < other.violation;
    }
    boolean better = false;
    for (int k = 0; k < objectives.length; k++) {
      if (objectives[k] > other.objectives[k]) {
        return false;
      }
      better |= objectives[k] < other.objectives[k];
    }
    return better;
  }

  /**
   * Whether it {@linkplain #dominates dominates} the other or is equally good.
   *
   * @since 1.2.0
   */
  public boolean weaklyDominates(Candidate other) {
    if (violation != other.violation) {
      return violation < other.violation;
    }
    for (int k = 0; k < objectives.length; k++) {
      if (objectives[k] > other.objectives[k]) {
        return false;
      }
    }
    return true;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Candidate that
        && violation == that.violation
        && Arrays.equals(point, that.point)
        && Arrays.equals(objectives, that.objectives);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(point);
  }

  @Override
  public String toString() {
    return isFailed()
        ? "failed"
        : Arrays.toString(objectives) + (isFeasible() ? "" : ", violation " + violation);
  }
}
