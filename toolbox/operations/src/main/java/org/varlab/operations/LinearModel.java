package org.varlab.operations;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.varlab.BadInputException;
import org.varlab.Showable;
import org.varlab.internal.markup.Rows;
import org.varlab.internal.markup.Words;

/**
 * A linear program (LP) or, with integer variables, a mixed-integer one (MILP). Unlike most of
 * VarLab's objects, a model changes in place as variables and constraints are added. It may be
 * solved, added to, and solved again.
 *
 * <pre>{@code
 * var lp = LinearModel.create();
 * var coal = lp.variable("coal", 0, 300);
 * var gas = lp.variable("gas", 0, 200);
 * lp.require("demand", coal.plus(gas).equalTo(400));
 * lp.minimize(coal.times(20).plus(gas.times(45)))
 * }</pre>
 *
 * @since 1.2.0
 */
public final class LinearModel implements Showable {
  private final Map<String, LinearVariable> variables = new LinkedHashMap<>();
  private final Map<String, LinearConstraint> constraints = new LinkedHashMap<>();
  private double gap;
  private double seconds = Double.POSITIVE_INFINITY;

  private LinearModel() {}

  /** An empty model. */
  public static LinearModel create() {
    return new LinearModel();
  }

  /** Adds a variable that is 0 or more. */
  public LinearVariable variable(String name) {
    return variable(name, 0, Double.POSITIVE_INFINITY);
  }

  /** Adds a variable within bounds, either of which may be infinite. */
  public LinearVariable variable(String name, double lower, double upper) {
    return add(name, lower, upper, false);
  }

  /** Adds a variable with no bounds, such as an angle. */
  public LinearVariable free(String name) {
    return variable(name, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** Adds a variable that takes whole values within bounds. */
  public LinearVariable integer(String name, double lower, double upper) {
    return add(name, lower, upper, true);
  }

  /** Adds a variable that is 0 or 1. */
  public LinearVariable binary(String name) {
    return integer(name, 0, 1);
  }

  /**
   * Adds a constraint.
   *
   * @throws BadInputException if its name is taken, or it uses a variable of another model
   */
  public void require(String name, LinearConstraint constraint) {
    if (constraints.containsKey(name)) {
      throw new BadInputException(
          "The model already has a constraint \"%s\". Give each its own name, or call remove(\"%s\") first."
              .formatted(name, name));
    }
    checkOwn(constraint.left);
    constraints.put(name, constraint);
  }

  /** Takes a constraint out again. */
  public void remove(String constraint) {
    named(constraints, "constraint", constraint);
    constraints.remove(constraint);
  }

  /**
   * Lets the search for integer values stop once its solution is proven to be within this share of
   * the optimum, such as 0.001 for 0.1%. The default is 0.
   */
  public void stopAtGap(double share) {
    gap = checkedGap(share);
  }

  /** Stops the solver after this time, with the best solution so far. By default it goes on. */
  public void stopAfterSeconds(double seconds) {
    this.seconds = checkedSeconds(seconds);
  }

  /**
   * Solves for the least value of an expression. An infeasible or unbounded model is a result that
   * says so.
   *
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   * @throws BadInputException if the solver's native library cannot be loaded
   */
  public LinearSolution minimize(LinearExpression objective) {
    return LinearSolution.of(program(objective, false));
  }

  /** As {@link #minimize}, for the greatest value. */
  public LinearSolution maximize(LinearExpression objective) {
    return LinearSolution.of(program(objective, true));
  }

  @Override
  public List<?> shownAs() {
    Rows bounds = Rows.of("Variables", "variable", "lower bound", "upper bound", "integer");
    variables.forEach((name, x) -> bounds.row(name, x.lower, x.upper, x.integer));
    Rows rows = Rows.of("Constraints", "name", "constraint");
    constraints.forEach((name, constraint) -> rows.row(name, constraint.toString()));
    return List.of(bounds.table(), rows.table());
  }

  @Override
  public String toString() {
    return "A linear model of %s and %s."
        .formatted(
            Words.count(variables.size(), "variable"),
            Words.count(constraints.size(), "constraint"));
  }

  /** The model as it stands now, which later changes do not reach. */
  LinearProgram program(LinearExpression objective, boolean maximize) {
    checkOwn(objective);
    return new LinearProgram(
        List.copyOf(variables.values()),
        new LinkedHashMap<>(constraints),
        objective,
        maximize,
        gap,
        seconds);
  }

  static double checkedGap(double share) {
    if (!(share >= 0 && share < 1)) {
      throw new BadInputException(
          "The gap is a share from 0 to below 1, such as 0.001 for 0.1%, not " + share + ".");
    }
    return share;
  }

  static double checkedSeconds(double seconds) {
    if (!(seconds > 0)) {
      throw new BadInputException("The time limit must be above 0 seconds, not " + seconds + ".");
    }
    return seconds;
  }

  static <T> T named(Map<String, T> all, String kind, String name) {
    T found = all.get(name);
    if (found == null) {
      throw new BadInputException(
          "There is no %s \"%s\". Choose from: %s."
              .formatted(kind, name, Words.few(all.keySet(), 12)));
    }
    return found;
  }

  private LinearVariable add(String name, double lower, double upper, boolean integer) {
    if (variables.containsKey(name)) {
      throw new BadInputException(
          "The model already has a variable \"%s\". Give each its own name, or start again from LinearModel.create()."
              .formatted(name));
    }
    double low = lower <= -OrTools.LARGEST ? Double.NEGATIVE_INFINITY : lower;
    double high = upper >= OrTools.LARGEST ? Double.POSITIVE_INFINITY : upper;
    boolean ordered = integer ? Math.ceil(low) <= Math.floor(high) : low <= high;
    if (!ordered || low >= OrTools.LARGEST || high <= -OrTools.LARGEST) {
      throw new BadInputException(
          "No %svalue of \"%s\" lies between its lower bound %s and its upper bound %s."
              .formatted(integer ? "whole " : "", name, lower, upper));
    }
    LinearVariable variable = new LinearVariable(variables.size(), name, low, high, integer);
    variables.put(name, variable);
    return variable;
  }

  private void checkOwn(LinearExpression expression) {
    for (LinearVariable variable : expression.terms().keySet()) {
      if (!variable.equals(variables.get(variable.name()))) {
        throw new BadInputException(
            "The variable \"%s\" belongs to another model. If you have made the model again, make its variables again too."
                .formatted(variable.name()));
      }
    }
  }
}
