package org.varlab.decision;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.varlab.BadInputException;
import org.varlab.Showable;
import org.varlab.internal.Maximised;
import org.varlab.internal.markup.Rows;
import org.varlab.search.Problem;
import org.varlab.search.Solution;

/**
 * How objectives in different units are made comparable before they are weighted. Weights mean
 * nothing without it, so it is always asked for, and can be shown.
 *
 * @param basis where its figures come from, such as {@code base case}
 * @param scales one for each objective, in the order in which weights are given
 */
public record Normalization(String basis, List<Scale> scales) implements Showable {
  /**
   * One objective's scale: a value f becomes (f - origin) / span.
   *
   * @param objective its name
   * @param origin the value that becomes 0, in the objective's unit
   * @param span the distance that becomes 1, in the same unit; positive
   */
  public record Scale(String objective, double origin, double span) {
    /**
     * Checks that it can be divided by.
     *
     * @throws BadInputException unless the origin is finite and the span positive
     */
    public Scale {
      if (!Double.isFinite(origin) || !Double.isFinite(span) || span <= 0) {
        throw new BadInputException(
            "Cannot normalise "
                + objective
                + " from "
                + origin
                + " over a span of "
                + span
                + ". The span must be positive: use the ideal and nadir of a front, or no normalisation.");
      }
    }

    /** The normalised value. */
    public double apply(double value) {
      return (value - origin) / span;
    }
  }

  /**
   * Checks that no objective comes twice, and keeps an unmodifiable copy.
   *
   * @throws BadInputException if there is no objective, or one comes twice
   */
  public Normalization {
    scales = List.copyOf(scales);
    if (scales.isEmpty()
        || scales.stream().map(Scale::objective).distinct().count() < scales.size()) {
      throw new BadInputException("A normalisation needs at least one objective, each named once.");
    }
  }

  /** Leaves a problem's objectives in their own units. */
  public static Normalization none(Problem problem) {
    return new Normalization(
        "none", problem.objectives().stream().map(name -> new Scale(name, 0, 1)).toList());
  }

  /**
   * Divides each of a problem's objectives by its size at {@link Problem#basePoint}.
   *
   * @throws BadInputException if an objective is 0 there, or has no value
   */
  public static Normalization baseCase(Problem problem) {
    return baseCase(problem.solution(problem.basePoint()), problem.objectives());
  }

  /**
   * Divides each of the named objectives by its size in {@code base}.
   *
   * @throws BadInputException if an objective is unknown, is 0 there, or has no value
   */
  public static Normalization baseCase(Solution base, List<String> objectives) {
    return new Normalization(
        "base case",
        Maximised.minimised(objectives, base.objectives()).stream()
            .map(name -> new Scale(name, 0, Math.abs(base.objective(name))))
            .toList());
  }

  /**
   * Maps each objective's best value on the front of these solutions to 0, and its worst to 1. An
   * objective that is constant there is shifted but not stretched.
   *
   * @throws BadInputException if no solution is feasible, or an objective is unknown
   */
  public static Normalization idealAndNadir(List<Solution> solutions, List<String> objectives) {
    List<Solution> front = Fronts.feasible(solutions, objectives);
    List<Scale> scales = new ArrayList<>();
    for (String name : Maximised.minimised(objectives, front.get(0).objectives())) {
      DoubleSummaryStatistics values = Fronts.range(front, name);
      double span = values.getMax() - values.getMin();
      scales.add(new Scale(name, values.getMin(), span > 0 ? span : 1));
    }
    return new Normalization("ideal and nadir", scales);
  }

  /**
   * Leaves the criteria of alternatives in their own units.
   *
   * @since 1.1.0
   */
  public static Normalization none(Alternatives alternatives) {
    return of("none", alternatives, k -> 0, k -> 1);
  }

  /**
   * Scales each criterion by the distance from its best value to its worst, or by 1 if constant.
   *
   * @throws BadInputException if there is no alternative
   * @since 1.1.0
   */
  public static Normalization idealAndNadir(Alternatives alternatives) {
    return of(
        "ideal and nadir",
        alternatives,
        alternatives::best,
        k -> {
          DoubleSummaryStatistics values =
              Arrays.stream(alternatives.column(k)).summaryStatistics();
          return values.getMax() - values.getMin();
        });
  }

  /**
   * Divides each criterion by the root of the sum of its squares, as TOPSIS does.
   *
   * @throws BadInputException if there is no alternative
   * @since 1.1.0
   */
  public static Normalization euclidean(Alternatives alternatives) {
    return of(
        "Euclidean norm",
        alternatives,
        k -> 0,
        k -> Arrays.stream(alternatives.column(k)).reduce(0, StrictMath::hypot));
  }

  private static Normalization of(
      String basis,
      Alternatives alternatives,
      IntToDoubleFunction origin,
      IntToDoubleFunction span) {
    List<Scale> scales = new ArrayList<>();
    for (String name : alternatives.criteria()) {
      double width = span.applyAsDouble(scales.size());
      scales.add(new Scale(name, origin.applyAsDouble(scales.size()), width > 0 ? width : 1));
    }
    return new Normalization(basis, scales);
  }

  /** The objectives' names, in the order in which weights are given. */
  public List<String> objectives() {
    return scales.stream().map(Scale::objective).toList();
  }

  /**
   * A solution's normalised objectives.
   *
   * @throws BadInputException if the solution lacks one of them
   */
  public double[] apply(Solution solution) {
    return scales.stream().mapToDouble(s -> s.apply(solution.objective(s.objective()))).toArray();
  }

  /** Checks one weight for each objective, and scales them to sum to 1. */
  double[] shares(double... weights) {
    return Weights.shares(objectives(), weights);
  }

  @Override
  public List<?> shownAs() {
    String title = "Normalisation (" + basis + "): (value - origin) / span";
    Rows table = Rows.of(title, "objective", "origin", "span");
    scales.forEach(s -> table.row(s.objective(), s.origin(), s.span()));
    return List.of(table.table());
  }

  @Override
  public String toString() {
    return scales.stream()
        .map(
            s ->
                s.origin() == 0
                    ? String.format(Locale.ROOT, "%s / %.5g", s.objective(), s.span())
                    : String.format(
                        Locale.ROOT, "(%s - %.5g) / %.5g", s.objective(), s.origin(), s.span()))
        .collect(Collectors.joining(", ", basis + ": ", ""));
  }
}
