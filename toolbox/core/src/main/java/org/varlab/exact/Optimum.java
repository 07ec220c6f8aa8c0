package org.varlab.exact;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.varlab.Showable;
import org.varlab.internal.Maximised;
import org.varlab.search.Problem;
import org.varlab.search.Solution;
import tech.tablesaw.api.Table;

/** A local optimum that {@link Gradient#solve} found, and what holds it back. Immutable. */
public final class Optimum implements Showable {
  private final Problem problem;
  private final Solution solution;
  private final Sensitivities sensitivities;
  private final OptionalDouble stepCost;
  private final List<String> notes;

  Optimum(
      Problem problem,
      Solution solution,
      Sensitivities sensitivities,
      OptionalDouble stepCost,
      List<String> notes) {
    this.problem = problem;
    this.solution = solution;
    this.sensitivities = sensitivities;
    this.stepCost = stepCost;
    this.notes = List.copyOf(notes);
  }

  /** What was solved. */
  public Problem problem() {
    return problem;
  }

  /** The optimum or, if no feasible point was found, the point that breaks the limits least. */
  public Solution solution() {
    return solution;
  }

  /** The value of the objective that was minimised, in its own unit. */
  public double value() {
    return solution.objective(problem.objectives().get(0));
  }

  /**
   * The limits that bind, the most valuable for each p.u. first. If the solution is infeasible they
   * are the limits in conflict, and their worth is how much the total violation would fall.
   */
  public List<BindingLimit> bindingLimits() {
    return sensitivities.limits();
  }

  /**
   * The limits that bind as a table, with what a small change of each would save.
   *
   * @since 1.2.0
   */
  public Table bindingLimitsTable() {
    return ExactTables.bindingLimits(this);
  }

  /**
   * A round amount by which a binding limit might give way, in its own unit: 1 for a network's
   * powers and angles, and otherwise 0.01.
   *
   * @since 1.1.0
   */
  public double smallChange(BindingLimit limit) {
    return sensitivities.smallChanges().getOrDefault(limit.limit(), 0.01);
  }

  /**
   * By bus number, how much the objective would rise for one more MW of load there: for a cost, the
   * price in $/MWh. Over several scenarios the MW is added in each. Empty unless generation is free
   * and the method converged to a feasible point.
   *
   * @since 1.1.0
   */
  public Map<Integer, Double> prices() {
    return solution.isFeasible() ? Collections.unmodifiableMap(sensitivities.prices()) : Map.of();
  }

  /**
   * How much the variables' steps add to the objective, against the continuous optimum. Empty if
   * there are no steps, or no feasible point on them.
   */
  public OptionalDouble stepCost() {
    return stepCost;
  }

  /** The outcome in a few sentences. */
  public List<String> notes() {
    return notes;
  }

  @Override
  public List<?> shownAs() {
    return ExactTables.parts(this);
  }

  @Override
  public String toString() {
    String objective = Maximised.shown(problem.objectives().get(0), solution.objectives());
    String result =
        objective + " " + Notes.amount(solution.objective(objective), solution.unit(objective));
    return problem.name() + ": " + Notes.sentence(result) + " " + String.join(" ", notes);
  }
}
