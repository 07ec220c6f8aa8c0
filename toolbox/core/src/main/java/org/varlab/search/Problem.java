package org.varlab.search;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.varlab.BadInputException;
import org.varlab.internal.structure.MethodChoice;

/**
 * Variables to set, objectives to minimise and constraints to keep.
 *
 * <pre>{@code
 * var bowl = Problem.of("bowl", List.of(Variable.real("x", -1, 1)), x -> x[0] * x[0]);
 * }</pre>
 *
 * <p>A problem is immutable and shared between threads; each thread asks for its own {@link
 * Evaluator}.
 */
public interface Problem {
  /** Evaluates whole generations. It may keep scratch space, so it serves one thread at a time. */
  @FunctionalInterface
  interface Evaluator {
    /** One candidate for each point, in order. No result may depend on the other points. */
    List<Candidate> evaluate(List<double[]> points);

    /**
     * The problem that this evaluates, if it knows. A wrapper that hands out another problem's
     * evaluator thereby has that problem's {@link Problem#structure structure}.
     *
     * @since 1.1.0
     */
    default Optional<Problem> source() {
      return Optional.empty();
    }

    /**
     * One like this whose candidates' violation is the sum of the squares of the single violations,
     * for {@link Penalized}. Without it, that reads them from each infeasible point's solution.
     *
     * @since 1.2.0
     */
    default Optional<Evaluator> squaring() {
      return Optional.empty();
    }
  }

  /** A problem of one objective, named {@code f}. The result takes more, and constraints. */
  static FunctionProblem of(
      String name, List<Variable> variables, ToDoubleFunction<double[]> objective) {
    return of(name, variables).withObjective("f", objective);
  }

  /** A problem whose objectives and constraints are still to be added. */
  static FunctionProblem of(String name, List<Variable> variables) {
    return new FunctionProblem(name, variables, Map.of(), Map.of());
  }

  /** How tables name it. */
  String name();

  /** What a search may set. */
  List<Variable> variables();

  /** The names of the objectives being minimised. */
  List<String> objectives();

  /** A fresh evaluator, for one thread. */
  Evaluator evaluator();

  /**
   * What a solver may use beyond evaluations, such as a network's equations or that the variables
   * are a {@link SubsetProblem set}. A problem has the structure of its own type, and that of its
   * evaluator's {@link Evaluator#source source} if their variables are the same.
   *
   * <p>A wrapper that changes no variable, objective or limit passes the question on with {@code
   * return inner.structure(kind)}.
   *
   * @since 1.1.0
   */
  default <T> Optional<T> structure(Class<T> kind) {
    if (kind.isInstance(this)) {
      return Optional.of(kind.cast(this));
    }
    return evaluator()
        .source()
        .filter(source -> !source.equals(this) && source.variables().equals(variables()))
        .flatMap(source -> source.structure(kind));
  }

  /**
   * Evaluates one point as it is, even outside the ranges, and names everything about it.
   *
   * @throws BadInputException if there is not one value for each variable
   */
  default Solution solution(double... point) {
    List<Variable> variables = variables();
    if (point.length != variables.size()) {
      throw new BadInputException(
          name()
              + " has "
              + variables.size()
              + " variables, but "
              + point.length
              + " values were given.");
    }
    Candidate candidate = evaluator().evaluate(List.of(point)).get(0);
    Map<String, Double> controls = new LinkedHashMap<>();
    for (int i = 0; i < point.length; i++) {
      controls.put(variables.get(i).name(), point[i]);
    }
    Map<String, Double> values = new LinkedHashMap<>();
    for (int k = 0; k < candidate.objectiveCount(); k++) {
      values.put(objectives().get(k), candidate.isFailed() ? Double.NaN : candidate.objective(k));
    }
    List<Violation> broken =
        candidate.isFeasible() || candidate.isFailed()
            ? List.of()
            : List.of(new Violation("constraints", candidate.violation(), 0));
    return new Solution(candidate, controls, values, broken, Map.of());
  }

  /**
   * The signed value of each constraint written as a function, which must be 0 or below. A gradient
   * method needs these, because a sum of violations hides how near a limit is.
   */
  default Map<String, Double> excesses(double... point) {
    return Map.of();
  }

  /**
   * The name of the method that suits this problem best, as {@code Methods.named} takes it. {@code
   * Study.of(problem)} runs that method.
   *
   * @since 1.2.0
   */
  default String defaultMethod() {
    int count = objectives().size();
    return structure(MethodChoice.class)
        .map(own -> own.methodFor(count))
        .orElseGet(
            () ->
                variables().stream().allMatch(v -> v.step() > 0) && Exhaustive.isQuick(this)
                    ? "exhaustive"
                    : count == 1 ? "lshade" : "nsga2");
  }

  /** The point before any optimisation, against which gains are measured: by default the middle. */
  default double[] basePoint() {
    return variables().stream().mapToDouble(v -> v.nearest((v.lower() + v.upper()) / 2)).toArray();
  }

  /**
   * Whatever defines the problem beyond its name, variables and objectives, as one line that is the
   * same in every process and release. A saved study refuses a problem whose definition differs.
   */
  default String definition() {
    return "";
  }
}
