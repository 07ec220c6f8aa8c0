package org.varlab.decision;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.Showable;
import org.varlab.internal.Maximised;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.structure.Scalarization;
import org.varlab.internal.structure.Scalarization.Line;
import org.varlab.search.Candidate;
import org.varlab.search.Problem;
import org.varlab.search.Solution;
import org.varlab.search.Variable;
import org.varlab.search.Violation;

/**
 * A problem of several objectives turned into a problem of one. Search it with any method, or let
 * it {@link #choose} among solutions that you already have.
 *
 * <pre>{@code
 * var both = Benchmarks.ieee30().minimize(LOSS, DEVIATION);
 * var weighted = Scalarized.weightedSum(both, Normalization.baseCase(both), 0.7, 0.3);
 * }</pre>
 *
 * <p>Its solutions report the base problem's objectives as well as its own. Immutable.
 */
public final class Scalarized implements Problem, Showable {
  /** The name of a weighted sum's objective. */
  public static final String WEIGHTED = "weighted";

  /** The name of the largest weighted objective. */
  public static final String TCHEBYCHEFF = "tchebycheff";

  /** The name of Z, the weighted sum of the goals' under-deviations. */
  public static final String ACHIEVEMENT = "achievement";

  private final Problem base;
  private final String objective;
  private final Scalarization form;
  private final @Nullable Normalization normalization;
  private final List<Goal> goals;

  private Scalarized(
      Problem base,
      String objective,
      Scalarization form,
      @Nullable Normalization normalization,
      List<Goal> goals) {
    form.terms().forEach(term -> term.forEach(line -> checkMinimised(base, line.objective())));
    form.caps().keySet().forEach(name -> checkMinimised(base, name));
    this.base = base;
    this.objective = objective;
    this.form = form;
    this.normalization = normalization;
    this.goals = List.copyOf(goals);
  }

  /**
   * Minimises the weighted sum of the normalised objectives. Weights follow the normalisation's
   * order and are scaled to sum to 1.
   *
   * @throws BadInputException if the problem does not minimise a named objective, or the weights
   *     are not one for each, of 0 or more and not all 0
   */
  public static Scalarized weightedSum(
      Problem base, Normalization normalization, double... weights) {
    List<List<Line>> terms = lines(normalization, weights).stream().map(List::of).toList();
    return new Scalarized(
        base, WEIGHTED, new Scalarization(terms, Map.of()), normalization, List.of());
  }

  /**
   * Minimises the largest weighted, normalised objective. Unlike a sum it reaches every point of a
   * front that lies above the normalisation's origin, so ideal and nadir suit it best.
   *
   * @throws BadInputException as {@link #weightedSum} does
   */
  public static Scalarized tchebycheff(
      Problem base, Normalization normalization, double... weights) {
    Scalarization form = new Scalarization(List.of(lines(normalization, weights)), Map.of());
    return new Scalarized(base, TCHEBYCHEFF, form, normalization, List.of());
  }

  /**
   * Minimises one objective while others stay at or below their caps, each in its own unit. A cap
   * holds to one part in a million; its violation is the excess as a share of the cap.
   *
   * @throws BadInputException if the problem does not minimise a named objective, or a cap is not
   *     finite
   */
  public static Scalarized epsilonConstraint(
      Problem base, String objective, Map<String, Double> caps) {
    caps.forEach(
        (name, cap) -> {
          if (!Double.isFinite(cap)) {
            throw new BadInputException(
                "The cap on " + name + " must be a finite number, not " + cap + ".");
          }
        });
    String name = minimised(base, objective);
    Scalarization form =
        new Scalarization(List.of(List.of(new Line(name, 1, 0))), new TreeMap<>(caps));
    return new Scalarized(base, name, form, null, List.of());
  }

  /**
   * Fuzzy goal programming: minimises the weighted sum of the goals' under-deviations.
   *
   * @throws BadInputException if the problem does not minimise a named objective, or there is no
   *     goal
   */
  public static Scalarized fuzzyGoals(Problem base, Goal... goals) {
    return fuzzyGoals(base, List.of(goals));
  }

  /**
   * The same for a list of goals, such as a {@link PayoffTable} gives.
   *
   * @throws BadInputException if the problem does not minimise a named objective, or there is no
   *     goal
   */
  public static Scalarized fuzzyGoals(Problem base, List<Goal> goals) {
    if (goals.isEmpty()) {
      throw new BadInputException(
          "Give at least one goal, such as Goal.atMost(objective, level, tolerance).");
    }
    List<List<Line>> terms = new ArrayList<>();
    for (Goal goal : goals) {
      String name = minimised(base, goal.objective());
      int sign = name.equals(goal.objective()) ? 1 : -1;
      terms.add(
          List.of(
              new Line(name, 0, sign * goal.level()),
              new Line(name, sign * goal.weight() * goal.slope(), sign * goal.level())));
    }
    return new Scalarized(base, ACHIEVEMENT, new Scalarization(terms, Map.of()), null, goals);
  }

  /** The problem whose objectives are combined. */
  public Problem base() {
    return base;
  }

  /**
   * What is minimised, as mathematics.
   *
   * @deprecated plumbing of the gradient method. For a value use {@link #value(Map)}
   */
  @Deprecated(since = "1.1.0")
  public Form form() {
    return Form.of(form);
  }

  /** The normalisation of a weighted sum or of Tchebycheff's; the others need none. */
  public Optional<Normalization> normalization() {
    return Optional.ofNullable(normalization);
  }

  /** The fuzzy goals; empty if it has none. */
  public List<Goal> goals() {
    return goals;
  }

  /**
   * The combined objective of a solution of the base problem.
   *
   * @throws BadInputException if the solution lacks an objective
   */
  public double value(Solution solution) {
    return form.value(solution::objective);
  }

  /**
   * The combined objective of figures given by name, such as those that a paper prints.
   *
   * @throws BadInputException if an objective is missing
   */
  public double value(Map<String, Double> objectives) {
    return form.value(
        name -> {
          Double value = objectives.get(Maximised.shown(name, objectives));
          if (value == null) {
            throw new BadInputException("Give a value for " + name + " too.");
          }
          return Maximised.sign(name, objectives) * value;
        });
  }

  /**
   * The best of these solutions of the base problem, as it was given: feasible and within the caps
   * if any is, and among equals one that no other dominates.
   *
   * @throws BadInputException if there is none
   */
  public Solution choose(List<Solution> solutions) {
    Comparator<Solution> order = Comparator.comparing(this::score, Candidate.BEST_FIRST);
    for (String name : base.objectives()) {
      boolean largerIsBetter =
          goals.stream().anyMatch(g -> !g.isAtMost() && g.objective().equals(name));
      order = order.thenComparingDouble(s -> (largerIsBetter ? -1 : 1) * s.objective(name));
    }
    return Fronts.notEmpty(solutions).stream().min(order).orElseThrow();
  }

  @Override
  public String name() {
    return base.name();
  }

  @Override
  public List<Variable> variables() {
    return base.variables();
  }

  @Override
  public List<String> objectives() {
    return List.of(objective);
  }

  @Override
  public Evaluator evaluator() {
    return over(base.evaluator(), false);
  }

  private Evaluator over(Evaluator inner, boolean squared) {
    List<String> names = base.objectives();
    return new Evaluator() {
      @Override
      public List<Candidate> evaluate(List<double[]> points) {
        List<Candidate> scored = new ArrayList<>(points.size());
        for (Candidate candidate : inner.evaluate(points)) {
          ToDoubleFunction<String> values = name -> candidate.objective(names.indexOf(name));
          scored.add(
              score(candidate, values, squared ? form.squares(values) : form.violation(values)));
        }
        return scored;
      }

      @Override
      public Optional<Problem> source() {
        return Optional.of(Scalarized.this);
      }

      @Override
      public Optional<Evaluator> squaring() {
        return inner.squaring().map(squares -> over(squares, true));
      }
    };
  }

  /**
   * Its own, and then its base problem's. A solver that uses a problem's objectives, and not only
   * its variables, must therefore ask for {@code Scalarized} first.
   *
   * @since 1.1.0
   */
  @Override
  public <T> Optional<T> structure(Class<T> kind) {
    if (kind.isInstance(this)) {
      return Optional.of(kind.cast(this));
    }
    return kind.isInstance(form) ? Optional.of(kind.cast(form)) : base.structure(kind);
  }

  /**
   * Those of its base problem.
   *
   * @since 1.1.0
   */
  @Override
  public Map<String, Double> excesses(double... point) {
    return base.excesses(point);
  }

  @Override
  public Solution solution(double... point) {
    Solution plain = base.solution(point);
    Map<String, Double> objectives = new LinkedHashMap<>(plain.objectives());
    objectives.put(objective, value(plain));
    List<Violation> broken = new ArrayList<>(plain.violations());
    form.caps()
        .forEach(
            (name, cap) -> {
              if (Scalarization.excess(plain.objective(name), cap) > 0) {
                broken.add(new Violation(name, plain.objective(name), cap));
              }
            });
    return new Solution(score(plain), plain.controls(), objectives, broken, plain.units());
  }

  @Override
  public double[] basePoint() {
    return base.basePoint();
  }

  @Override
  public String definition() {
    String terms =
        form.terms().stream()
            .map(
                term ->
                    term.stream()
                        .map(Scalarized::text)
                        .collect(Collectors.joining(", ", "max(", ")")))
            .collect(Collectors.joining(" + "));
    String caps =
        form.caps().entrySet().stream()
            .map(cap -> "; " + cap.getKey() + " <= " + text(cap.getValue()))
            .collect(Collectors.joining());
    return (base.definition().isEmpty() ? "" : base.definition() + "; ")
        + objective
        + " = "
        + terms
        + caps;
  }

  @Override
  public List<?> shownAs() {
    return goals.isEmpty()
        ? List.of(toString())
        : List.of(Goal.table(goals).setName(name() + ": fuzzy goals"));
  }

  @Override
  public String toString() {
    return name()
        + ": minimise "
        + objective
        + (normalization == null ? "" : " (" + normalization + ")")
        + (form.caps().isEmpty() ? "" : " with caps " + form.caps());
  }

  private Candidate score(Solution solution) {
    return score(solution.candidate(), solution::objective, form.violation(solution::objective));
  }

  private Candidate score(
      Candidate candidate, ToDoubleFunction<String> objectives, double overCaps) {
    return Candidate.of(
        candidate.point(), new double[] {form.value(objectives)}, candidate.violation() + overCaps);
  }

  private static List<Line> lines(Normalization normalization, double[] weights) {
    double[] shares = normalization.shares(weights);
    List<Line> lines = new ArrayList<>();
    for (int k = 0; k < shares.length; k++) {
      Normalization.Scale scale = normalization.scales().get(k);
      lines.add(new Line(scale.objective(), shares[k] / scale.span(), scale.origin()));
    }
    return lines;
  }

  private static String minimised(Problem base, String objective) {
    List<String> names = base.objectives();
    return !names.contains(objective) && names.contains("-" + objective)
        ? "-" + objective
        : objective;
  }

  private static void checkMinimised(Problem base, String objective) {
    if (!base.objectives().contains(objective)) {
      throw new BadInputException(
          "Unknown objective \""
              + objective
              + "\". "
              + base.name()
              + " minimises "
              + String.join(", ", base.objectives())
              + ": choose from these, or add it to the problem's objectives.");
    }
  }

  private static String text(Line line) {
    return text(line.slope()) + " (" + line.objective() + " - " + text(line.origin()) + ")";
  }

  private static String text(double value) {
    return Digits.significant(value, 15);
  }
}
