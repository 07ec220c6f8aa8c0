package org.varlab.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.varlab.BadInputException;
import org.varlab.Showable;
import org.varlab.decision.Goal;
import org.varlab.decision.Normalization;
import org.varlab.decision.Scalarized;
import org.varlab.internal.numeric.WeightGrids;
import org.varlab.search.Problem;
import org.varlab.search.Solution;
import tech.tablesaw.api.Table;

/**
 * The answer to a problem at each point of a grid of weights, or of goal tolerances. Weights cover
 * the line of two objectives or the triangle of three, and sum to 1.
 *
 * <pre>{@code
 * var both = Benchmarks.ieee30().minimize(LOSS, DEVIATION);
 * var sweep = Sweep.weightedSum(both, Normalization.baseCase(both)).run(Gradient.standard());
 * Plots.weights(sweep)
 * }</pre>
 *
 * <p>Immutable, and the same on any number of threads.
 */
public final class Sweep implements Showable {
  /** What a point's setting means. */
  public enum Kind {
    /** Weights of a sum of the normalised objectives. */
    WEIGHTED_SUM,
    /** Weights of the largest normalised objective. */
    TCHEBYCHEFF,
    /** Weights that tighten a cap on each objective but the first. */
    EPSILON_CONSTRAINT,
    /** Weights of the goals' under-deviations. */
    FUZZY_GOALS,
    /** The tolerances of two goals, each in its objective's unit. */
    TOLERANCES
  }

  /**
   * The answer at one setting.
   *
   * @param setting a weight or a tolerance for each of the sweep's objectives
   * @param solution the chosen solution of the base problem
   * @param value what was minimised: the weighted sum, the achievement and so on
   * @param isFeasible whether the solution keeps the problem's limits, and any caps
   */
  public record Point(List<Double> setting, Solution solution, double value, boolean isFeasible) {
    /** Keeps an unmodifiable copy. */
    public Point {
      setting = List.copyOf(setting);
    }
  }

  /** All that a sweep is before it has an answer. */
  record Question(
      Kind kind,
      Problem problem,
      List<String> objectives,
      String scale,
      Function<List<Double>, Scalarized> at) {}

  private final Question question;
  private final List<Point> points;

  Sweep(Question question, List<Point> points) {
    this.question = question;
    this.points = List.copyOf(points);
  }

  /**
   * Sweeps the weights of {@link Scalarized#weightedSum}.
   *
   * @throws BadInputException unless there are two or three objectives, and the problem minimises
   *     them
   */
  public static SweepPlan weightedSum(Problem problem, Normalization normalization) {
    return weights(
        Kind.WEIGHTED_SUM,
        problem,
        normalization,
        w -> Scalarized.weightedSum(problem, normalization, array(w)));
  }

  /**
   * Sweeps the weights of {@link Scalarized#tchebycheff}, which reach into a front's hollows.
   *
   * @throws BadInputException unless there are two or three objectives, and the problem minimises
   *     them
   */
  public static SweepPlan tchebycheff(Problem problem, Normalization normalization) {
    return weights(
        Kind.TCHEBYCHEFF,
        problem,
        normalization,
        w -> Scalarized.tchebycheff(problem, normalization, array(w)));
  }

  /**
   * Minimises the normalisation's first objective, and caps each other at a normalised value of 1
   * less its weight. With ideal and nadir, weight 0 allows the nadir and weight 1 only the ideal.
   *
   * @throws BadInputException unless there are two or three objectives, and the problem minimises
   *     them
   */
  public static SweepPlan epsilonConstraint(Problem problem, Normalization normalization) {
    List<Normalization.Scale> scales = normalization.scales();
    return weights(
        Kind.EPSILON_CONSTRAINT,
        problem,
        normalization,
        w -> {
          Map<String, Double> caps = new LinkedHashMap<>();
          for (int k = 1; k < scales.size(); k++) {
            Normalization.Scale scale = scales.get(k);
            caps.put(scale.objective(), scale.origin() + (1 - w.get(k)) * scale.span());
          }
          return Scalarized.epsilonConstraint(problem, scales.get(0).objective(), caps);
        });
  }

  /**
   * Sweeps the weights of two or three goals, in place of their own. Tolerances set the scale.
   *
   * @throws BadInputException unless there are two or three objectives, and the problem minimises
   *     them
   */
  public static SweepPlan fuzzyGoals(Problem problem, List<Goal> goals) {
    List<Goal> given = List.copyOf(goals);
    Function<List<Double>, Scalarized> at =
        w -> {
          List<Goal> weighted = new ArrayList<>();
          given.forEach(goal -> weighted.add(goal.withWeight(w.get(weighted.size()))));
          return Scalarized.fuzzyGoals(problem, weighted);
        };
    return SweepPlan.ofWeights(
        new Question(Kind.FUZZY_GOALS, problem, objectivesOf(given), scaleOf(given), at));
  }

  /**
   * Sweeps the tolerances of the first two goals, each from a quarter to four times its own.
   *
   * @throws BadInputException if there are fewer than two goals
   */
  public static SweepPlan tolerances(Problem problem, List<Goal> goals) {
    return tolerances(problem, goals, 0.25, 4);
  }

  /**
   * The same between two other multiples, in equal ratios. A weight of 1 / tolerance follows its
   * tolerance, as in {@link Goal#withTolerance}.
   *
   * @throws BadInputException if there are fewer than two goals, or unless 0 &lt; fromFactor &lt;
   *     toFactor
   */
  public static SweepPlan tolerances(
      Problem problem, List<Goal> goals, double fromFactor, double toFactor) {
    if (goals.size() < 2) {
      throw new BadInputException(
          "A sweep of tolerances needs two goals, not " + goals.size() + ".");
    }
    if (!(fromFactor > 0 && fromFactor < toFactor && Double.isFinite(toFactor))) {
      throw new BadInputException(
          "Give two multiples of the tolerances, above 0 and the smaller first, not %s and %s."
              .formatted(fromFactor, toFactor));
    }
    List<Goal> given = List.copyOf(goals);
    Function<List<Double>, Scalarized> at =
        t -> {
          List<Goal> changed = new ArrayList<>(given);
          changed.set(0, given.get(0).withTolerance(t.get(0)));
          changed.set(1, given.get(1).withTolerance(t.get(1)));
          return Scalarized.fuzzyGoals(problem, changed);
        };
    return SweepPlan.ofTolerances(
        new Question(
            Kind.TOLERANCES, problem, objectivesOf(given.subList(0, 2)), scaleOf(given), at),
        steps ->
            WeightGrids.multiples(
                given.get(0).tolerance(), given.get(1).tolerance(), fromFactor, toFactor, steps));
  }

  /** What the settings mean. */
  public Kind kind() {
    return question.kind;
  }

  /** The problem of several objectives that was swept. */
  public Problem problem() {
    return question.problem;
  }

  /** The objectives, in the order of each setting. */
  public List<String> objectives() {
    return question.objectives;
  }

  /** In words, the normalisation or the goals that make the objectives comparable. */
  public String scale() {
    return question.scale;
  }

  /** Every point, in rising order of the first setting and then of the second. */
  public List<Point> points() {
    return points;
  }

  /** The different solutions chosen, in the order of the points. */
  public List<Solution> solutions() {
    return points.stream().map(Point::solution).distinct().toList();
  }

  /**
   * The name of its method, such as "Weighted sum".
   *
   * @since 1.2.0
   */
  public String method() {
    return SweepTables.method(this);
  }

  /**
   * A row for each point.
   *
   * @since 1.2.0
   */
  public Table pointsTable() {
    return SweepTables.points(this);
  }

  @Override
  public List<?> shownAs() {
    return SweepTables.parts(this);
  }

  private static SweepPlan weights(
      Kind kind,
      Problem problem,
      Normalization normalization,
      Function<List<Double>, Scalarized> at) {
    return SweepPlan.ofWeights(
        new Question(
            kind,
            problem,
            normalization.objectives(),
            "Normalisation, " + normalization + ".",
            at));
  }

  private static List<String> objectivesOf(List<Goal> goals) {
    return goals.stream().map(Goal::objective).toList();
  }

  private static String scaleOf(List<Goal> goals) {
    return goals.stream()
        .map(
            g ->
                String.format(
                    Locale.ROOT,
                    "%s at %s %.5g, tolerance %.5g",
                    g.objective(),
                    g.isAtMost() ? "most" : "least",
                    g.level(),
                    g.tolerance()))
        .collect(Collectors.joining("; ", "Goals: ", "."));
  }

  private static double[] array(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
