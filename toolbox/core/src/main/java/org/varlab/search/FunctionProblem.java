package org.varlab.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.varlab.BadInputException;
import org.varlab.internal.Tolerance;

/**
 * A problem written as lambdas, made by {@link Problem#of}. Several threads call the lambdas at
 * once, so they must depend on their argument alone.
 */
public final class FunctionProblem implements Problem {
  private final String name;
  private final List<Variable> variables;
  private final Map<String, ToDoubleFunction<double[]>> objectives;
  private final Map<String, ToDoubleFunction<double[]>> constraints;

  FunctionProblem(
      String name,
      List<Variable> variables,
      Map<String, ToDoubleFunction<double[]>> objectives,
      Map<String, ToDoubleFunction<double[]>> constraints) {
    if (variables.stream().map(Variable::name).distinct().count() < variables.size()) {
      throw new BadInputException("Each variable of " + name + " needs a name of its own.");
    }
    this.name = name;
    this.variables = List.copyOf(variables);
    this.objectives = objectives;
    this.constraints = constraints;
  }

  /**
   * A copy that also minimises {@code objective}.
   *
   * @throws BadInputException if the name is taken
   */
  public FunctionProblem withObjective(String name, ToDoubleFunction<double[]> objective) {
    return new FunctionProblem(
        this.name, variables, plus(objectives, name, objective), constraints);
  }

  /**
   * A copy in which {@code difference} must be 0, to within 1e-6. It is the same as two
   * constraints, one for each sign. The gradient method suits it, since a population seldom lands
   * on it.
   *
   * @throws BadInputException if the name is taken
   * @since 1.2.0
   */
  public FunctionProblem withEquality(String name, ToDoubleFunction<double[]> difference) {
    return withConstraint(name, difference).withConstraint("-" + name, new Negated(difference));
  }

  /**
   * A copy in which {@code excess} must be 0 or below.
   *
   * @throws BadInputException if the name is taken
   */
  public FunctionProblem withConstraint(String name, ToDoubleFunction<double[]> excess) {
    return new FunctionProblem(this.name, variables, objectives, plus(constraints, name, excess));
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public List<Variable> variables() {
    return variables;
  }

  @Override
  public List<String> objectives() {
    return List.copyOf(objectives.keySet());
  }

  @Override
  public Evaluator evaluator() {
    return points -> {
      List<Candidate> candidates = new ArrayList<>(points.size());
      for (double[] point : points) {
        candidates.add(evaluate(point));
      }
      return candidates;
    };
  }

  @Override
  public Solution solution(double... point) {
    Solution plain = Problem.super.solution(point);
    List<Violation> broken = new ArrayList<>();
    excesses(point)
        .forEach(
            (limit, value) -> {
              if (counted(Objects.requireNonNull(constraints.get(limit)), value) > 0) {
                broken.add(new Violation(limit, value, 0));
              }
            });
    return new Solution(plain.candidate(), plain.controls(), plain.objectives(), broken, Map.of());
  }

  @Override
  public Map<String, Double> excesses(double... point) {
    Map<String, Double> values = new LinkedHashMap<>();
    constraints.forEach((limit, excess) -> values.put(limit, excess.applyAsDouble(point.clone())));
    return values;
  }

  @Override
  public String definition() {
    return constraints.isEmpty() ? "" : "subject to " + String.join(", ", constraints.keySet());
  }

  @Override
  public String toString() {
    return name + ": minimise " + String.join(", ", objectives.keySet());
  }

  /** Each lambda gets its own copy of the point, since it may write into it. */
  private Candidate evaluate(double[] point) {
    double[] values = new double[objectives.size()];
    int k = 0;
    for (ToDoubleFunction<double[]> objective : objectives.values()) {
      values[k++] = objective.applyAsDouble(point.clone());
    }
    double violation = 0;
    for (ToDoubleFunction<double[]> excess : constraints.values()) {
      violation += counted(excess, excess.applyAsDouble(point.clone()));
    }
    return Candidate.of(point, values, violation);
  }

  /** Rounding lets no point keep both sides of an equality exactly, so those have a tolerance. */
  private double counted(ToDoubleFunction<double[]> excess, double value) {
    boolean slight = value > 0 && value <= Tolerance.FEASIBLE;
    return slight
            && constraints.values().stream()
                .anyMatch(other -> other != excess && opposes(excess, other))
        ? 0
        : Math.max(0, value);
  }

  /** Whether one function is a negative multiple of the other, at three points in the ranges. */
  private boolean opposes(ToDoubleFunction<double[]> one, ToDoubleFunction<double[]> other) {
    SplittableRandom random = new SplittableRandom(1);
    double[] ratios = new double[3];
    for (int k = 0; k < ratios.length; k++) {
      double[] point =
          variables.stream()
              .mapToDouble(
                  v -> v.nearest(v.lower() + random.nextDouble() * (v.upper() - v.lower())))
              .toArray();
      ratios[k] = one.applyAsDouble(point.clone()) / other.applyAsDouble(point);
    }
    return Arrays.stream(ratios)
        .allMatch(ratio -> ratio < 0 && Math.abs(ratio / ratios[0] - 1) < 1e-9);
  }

  private record Negated(ToDoubleFunction<double[]> function)
      implements ToDoubleFunction<double[]> {
    @Override
    public double applyAsDouble(double[] point) {
      return -function.applyAsDouble(point);
    }
  }

  private static Map<String, ToDoubleFunction<double[]>> plus(
      Map<String, ToDoubleFunction<double[]>> functions,
      String name,
      ToDoubleFunction<double[]> function) {
    Map<String, ToDoubleFunction<double[]>> more = new LinkedHashMap<>(functions);
    if (more.put(name, function) != null) {
      throw new BadInputException("The name \"" + name + "\" is taken; choose another.");
    }
    return more;
  }
}
