package org.varlab.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.flow.Risk;
import org.varlab.internal.Sizes;
import org.varlab.internal.equations.ObjectiveEquations;
import org.varlab.internal.equations.ObjectiveSizes;
import org.varlab.internal.model.DispatchParts;
import org.varlab.internal.model.Objective;
import org.varlab.internal.structure.Scalarization.Line;
import org.varlab.problem.Dispatch;
import org.varlab.search.Candidate;
import org.varlab.search.Problem;
import org.varlab.search.Solution;
import org.varlab.search.Variable;

/**
 * What is known of a problem beyond its values: which parts have equations, and the sizes that
 * bring its variables and objectives near 1.
 */
final class KnownStructure {
  /** Each bus has its equations, and their factors, in each scenario. */
  private static final long LEAST_BYTES_A_BUS = 3000;

  /** The share of its range by which each variable is moved to size a lambda. */
  private static final double PROBE = 0.02;

  final Problem problem;
  final EvaluationBudget budget;

  /** The parts of a problem on a network; null for any other. */
  final @Nullable DispatchParts parts;

  final List<DispatchParts.Case> scenarios;
  final Map<String, String> units = new HashMap<>();

  /** The names of the constraints that are lambdas. */
  final List<String> constraints;

  /** How many of each variable's own units make 1 in a program. */
  final double[] perUnit;

  /** The size of each objective. */
  final double[] typical;

  /** Takes a problem that {@link #unwrapped} has given. */
  KnownStructure(Problem problem, EvaluationBudget budget) {
    this.problem = problem;
    this.budget = budget;
    parts = partsOf(problem);
    if (parts != null && parts.scenarios().size() > 1) {
      Sizes.checkMemory(
          LEAST_BYTES_A_BUS * parts.scenarios().size() * parts.network().buses().size(),
          "The gradient method over " + parts.scenarios().size() + " scenarios",
          "Name fewer scenarios, use a population method");
    }
    scenarios = parts == null ? List.of() : parts.cases();
    perUnit = new double[problem.variables().size()];
    Arrays.setAll(perUnit, this::perUnit);
    Box box = Box.of(problem.variables());
    double[] start = box.clip(problem.basePoint());
    constraints = List.copyOf(problem.excesses(start).keySet());
    List<String> names = problem.objectives();
    boolean allModelled = names.stream().allMatch(this::isModelled);
    // The file's own generation is often far from any flow, and says nothing of the optimum.
    Candidate first = allModelled && generationIsFree() ? null : evaluate(start);
    typical = first == null || allModelled ? new double[names.size()] : variations(box, first);
    if (parts != null) {
      units.putAll(parts.criteria().units());
      for (int i = 0; i < perUnit.length; i++) {
        units.put(parts.variables().get(i).name(), parts.controls().get(i).unit(parts.network()));
      }
      for (int k = 0; k < typical.length; k++) {
        if (isModelled(names.get(k))) {
          double atStart = first == null ? Double.NaN : first.objective(k);
          typical[k] = ObjectiveSizes.typical(kindOf(names.get(k)), parts, atStart);
        }
      }
    }
  }

  /**
   * The dispatch that a wrapper stands for, which knows more than the wrapper; else the problem.
   */
  static Problem unwrapped(Problem problem) {
    return problem
        .structure(Dispatch.class)
        .<Problem>map(dispatch -> dispatch)
        .filter(dispatch -> isTheSame(dispatch, problem))
        .orElse(problem);
  }

  static boolean isTheSame(Problem inner, Problem wrapper) {
    return inner.variables().equals(wrapper.variables())
        && inner.objectives().equals(wrapper.objectives());
  }

  static boolean generationIsFree(Problem problem) {
    DispatchParts parts = partsOf(problem);
    return parts != null && parts.generation().isFree();
  }

  boolean generationIsFree() {
    return parts != null && parts.generation().isFree();
  }

  /** How many buses the equations have, over all scenarios. */
  int busCount() {
    return parts == null ? 0 : scenarios.size() * parts.network().buses().size();
  }

  Objective.Kind kindOf(String objective) {
    return parts == null ? Objective.Kind.OWN : parts.objective(objective).kind();
  }

  /**
   * Whether an objective enters by its equations. Some only bound it from above, which is no use to
   * an aim that wants it large.
   */
  boolean hasEquations(String objective, ScalarObjective aim) {
    return parts != null
        && isModelled(objective)
        && !(aim.hasSlope(objective, -1)
            && (ObjectiveEquations.onlyBound(kindOf(objective), parts)
                || !parts.criteria().caution().risk().equals(Risk.MEAN)));
  }

  /** Whether any part of an aim needs finite differences. */
  boolean needsDifferences(ScalarObjective aim) {
    return parts == null
        || !constraints.isEmpty()
        || problem.objectives().stream().anyMatch(f -> aim.uses(f) && !hasEquations(f, aim));
  }

  /**
   * Refuses an aim that uses a cost with a kink at every valve point, or limits that need not
   * always hold.
   */
  void requireSmooth(ScalarObjective aim) {
    if (parts != null && scenarios.size() > 1 && parts.criteria().caution().reliability() < 1) {
      throw new BadInputException(
          "A reliability below 1 lets some periods off, and that choice has no derivative. Use a population method, such as Lshade.");
    }
    if (parts != null
        && parts.generation().hasValvePoints()
        && problem.objectives().stream()
            .anyMatch(f -> aim.uses(f) && kindOf(f) == Objective.Kind.COST)) {
      throw new BadInputException(
          "The cost of "
              + problem.name()
              + " has valve points, where it has no derivative. Use a population method, such as"
              + " Lshade.");
    }
  }

  /** How much an aim changes when its objectives change by their own sizes. */
  double spread(ScalarObjective aim) {
    double spread = 0;
    for (List<Line> term : aim.form().terms()) {
      spread +=
          term.stream()
              .mapToDouble(line -> Math.abs(line.slope()) * typical[aim.indexOf(line.objective())])
              .max()
              .orElse(0);
    }
    return spread > 0 ? spread : 1;
  }

  double width(int i) {
    Variable variable = problem.variables().get(i);
    return variable.upper() > variable.lower() ? variable.upper() - variable.lower() : 1;
  }

  private static @Nullable DispatchParts partsOf(Problem problem) {
    return problem
        .structure(Dispatch.class)
        .filter(dispatch -> isTheSame(dispatch, problem))
        .map(DispatchParts::of)
        .orElse(null);
  }

  private Candidate evaluate(double[] point) {
    budget.spend(1);
    Solution solution = problem.solution(point);
    units.putAll(solution.units());
    return solution.candidate();
  }

  private double perUnit(int i) {
    return parts == null ? width(i) : parts.controls().get(i).perUnit(parts.network());
  }

  private boolean isModelled(String objective) {
    return parts != null && ObjectiveEquations.exist(kindOf(objective), parts);
  }

  /** A lambda's value may be mostly a constant, so its size is how much the variables move it. */
  private double[] variations(Box box, Candidate start) {
    List<double[]> probes = new ArrayList<>();
    for (int i = 0; i < perUnit.length; i++) {
      double[] probe = start.point();
      probe[i] += (probe[i] - box.lower(i) < box.upper(i) - probe[i] ? PROBE : -PROBE) * width(i);
      probes.add(box.clip(probe));
    }
    double[] variations = new double[start.objectiveCount()];
    for (Candidate probe : budget.evaluate(probes)) {
      for (int k = 0; k < variations.length && !probe.isFailed() && !start.isFailed(); k++) {
        variations[k] += Math.abs(probe.objective(k) - start.objective(k)) / PROBE;
      }
    }
    return Arrays.stream(variations).map(size -> size > 0 ? size : 1).toArray();
  }
}
