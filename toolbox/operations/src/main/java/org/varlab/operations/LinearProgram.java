package org.varlab.operations;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** A model with its objective, as it is handed to the solver. */
record LinearProgram(
    List<LinearVariable> variables,
    Map<String, LinearConstraint> constraints,
    LinearExpression objective,
    boolean maximize,
    double gap,
    double seconds) {

  boolean hasIntegers() {
    return variables.stream().anyMatch(x -> x.integer);
  }

  /** The linear program that is left when each integer variable is fixed at its value. */
  LinearProgram fixedAt(double[] values) {
    return continuous(
        x -> x.integer ? Math.rint(values[x.index]) : x.lower,
        x -> x.integer ? Math.rint(values[x.index]) : x.upper,
        constraints);
  }

  /** The same constraints with no objective, which tells an infeasible model from any other. */
  LinearProgram withoutObjective() {
    return new LinearProgram(variables, constraints, LinearExpression.of(0), false, 0, seconds);
  }

  /**
   * Each constraint may be broken, and the sum of the amounts is minimised. The constraints that
   * then have a dual price contradict each other.
   */
  LinearProgram elastic() {
    List<LinearVariable> all =
        new ArrayList<>(continuous(x -> x.lower, x -> x.upper, constraints).variables);
    Map<String, LinearConstraint> loose = new LinkedHashMap<>();
    constraints.forEach(
        (name, row) -> {
          LinearVariable up =
              new LinearVariable(all.size(), "", 0, Double.POSITIVE_INFINITY, false);
          LinearVariable down =
              new LinearVariable(all.size() + 1, "", 0, Double.POSITIVE_INFINITY, false);
          all.addAll(List.of(up, down));
          LinearExpression difference = row.left.plus(up).minus(down).minus(row.right);
          loose.put(name, new LinearConstraint(difference, row.relation));
        });
    LinearExpression broken = LinearExpression.sum(all.subList(variables.size(), all.size()));
    return new LinearProgram(all, loose, broken, false, 0, seconds);
  }

  /** Its solutions are the directions in which one can go on for ever within the constraints. */
  LinearProgram directions() {
    Map<String, LinearConstraint> through = new LinkedHashMap<>();
    constraints.forEach(
        (name, row) -> through.put(name, new LinearConstraint(row.left, row.relation)));
    return continuous(
        x -> Double.isInfinite(x.lower) ? -1 : 0, x -> Double.isInfinite(x.upper) ? 1 : 0, through);
  }

  private LinearProgram continuous(
      ToDoubleFunction<LinearVariable> lower,
      ToDoubleFunction<LinearVariable> upper,
      Map<String, LinearConstraint> rows) {
    List<LinearVariable> changed =
        variables.stream()
            .map(
                x ->
                    new LinearVariable(
                        x.index, x.name(), lower.applyAsDouble(x), upper.applyAsDouble(x), false))
            .toList();
    return new LinearProgram(changed, rows, objective, maximize, 0, Double.POSITIVE_INFINITY);
  }
}
