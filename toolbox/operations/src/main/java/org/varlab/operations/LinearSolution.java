package org.varlab.operations;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.varlab.BadInputException;
import org.varlab.Showable;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.markup.Rows;
import org.varlab.internal.markup.Words;
import tech.tablesaw.api.Table;

/**
 * What the solver found for a {@link LinearModel}: the values, the objective and the dual prices,
 * or why there are none. Immutable.
 *
 * @since 1.2.0
 */
public final class LinearSolution implements Showable {
  /** How the solver ended. */
  public enum Status {
    /** The solution is the best one, or within the gap that was asked for. */
    OPTIMAL,
    /** The time ran out. The solution keeps every constraint, but a better one may exist. */
    FEASIBLE,
    /** No values keep all the constraints. */
    INFEASIBLE,
    /** The objective improves without end. */
    UNBOUNDED,
    /** The solver stopped before it had a solution. */
    UNSOLVED
  }

  private static final double ROUND_OFF = 1e-9;
  private static final int MOST_NAMED = 12;

  private final LinearProgram program;
  private final Status status;
  private final OrTools.Answer answer;
  private final Map<String, LinearVariable> variables = new LinkedHashMap<>();
  private final Map<String, Double> prices = new LinkedHashMap<>();
  private final String fault;

  private LinearSolution(
      LinearProgram program, Status status, OrTools.Answer answer, String fault) {
    this.program = program;
    this.status = status;
    this.answer = answer;
    this.fault = fault;
    program.variables().forEach(x -> variables.put(x.name(), x));
    for (String name : program.constraints().keySet()) {
      prices.put(name, answer.hasPrices() ? tidy(answer.prices()[prices.size()]) : Double.NaN);
    }
  }

  static LinearSolution of(LinearProgram program) {
    OrTools.Answer answer = OrTools.solve(program);
    if (answer.hasValues()) {
      Status status = answer.status();
      if (program.hasIntegers()) {
        OrTools.Answer fixed = OrTools.solve(program.fixedAt(answer.values()));
        answer = fixed.hasValues() ? fixed.withBound(answer.bound()) : answer;
      }
      return new LinearSolution(program, status, answer, "");
    }
    // A solver's first simplifications may tell only that a model is one or the other.
    Status status = answer.status();
    if (status != Status.UNSOLVED) {
      OrTools.Answer any = OrTools.solve(program.withoutObjective());
      status = any.hasValues() ? Status.UNBOUNDED : any.status();
    }
    String fault =
        switch (status) {
          case INFEASIBLE -> "The model is infeasible: " + conflict(program);
          case UNBOUNDED -> "The model is unbounded: " + runaway(program);
          default ->
              "The solver stopped with no solution. Give it more time if you set a limit; otherwise choose units that bring the model's numbers nearer to 1.";
        };
    return new LinearSolution(program, status, answer, fault);
  }

  private static String conflict(LinearProgram program) {
    OrTools.Answer least = OrTools.solve(program.elastic());
    List<String> names = List.copyOf(program.constraints().keySet());
    List<String> involved =
        IntStream.range(0, least.prices().length)
            .filter(row -> tidy(least.prices()[row]) != 0)
            .mapToObj(row -> "\"" + names.get(row) + "\"")
            .toList();
    if (program.hasIntegers() && tidy(least.bound()) == 0) {
      return "the constraints could all hold with fractions, but not with whole values of the integer variables.";
    }
    return (involved.size() == 1
            ? "the constraint %s cannot hold within the variables' bounds."
            : "the constraints %s cannot all hold within the variables' bounds.")
        .formatted(Words.few(involved, MOST_NAMED));
  }

  private static String runaway(LinearProgram program) {
    double[] way = OrTools.solve(program.directions()).values();
    List<String> moves =
        program.variables().stream()
            .filter(x -> x.index < way.length && tidy(way[x.index]) != 0)
            .map(x -> "\"" + x.name() + (way[x.index] > 0 ? "\" rises" : "\" falls"))
            .toList();
    return "the objective %s without end as %s. A bound or a constraint is missing."
        .formatted(program.maximize() ? "rises" : "falls", Words.few(moves, MOST_NAMED));
  }

  /** How the solver ended. */
  public Status status() {
    return status;
  }

  /** Whether there are values that keep every constraint. Without them, asking for one throws. */
  public boolean hasValues() {
    return fault.isEmpty();
  }

  /** The objective's value. */
  public double objective() {
    return value(program.objective());
  }

  /** What the solver has proven that no solution can beat. At the optimum it is the objective. */
  public double bound() {
    double value = objective();
    return program.maximize() ? Math.max(value, answer.bound()) : Math.min(value, answer.bound());
  }

  /** The value of a variable, or of any expression in the model's variables. */
  public double value(LinearExpression expression) {
    requireValues();
    double sum = expression.constant;
    for (Map.Entry<LinearVariable, Double> term : expression.terms().entrySet()) {
      LinearVariable x = term.getKey();
      if (!x.equals(variables.get(x.name()))) {
        throw new BadInputException(
            "The variable \"" + x.name() + "\" was not in the model when this was solved.");
      }
      double value = answer.values()[x.index];
      sum += term.getValue() * (x.integer ? Math.rint(value) : value);
    }
    return sum;
  }

  /** The value of the variable of this name. */
  public double value(String variable) {
    return value(LinearModel.named(variables, "variable", variable));
  }

  /**
   * A constraint's dual price: how much the objective changes when its right-hand side rises by 1.
   * It holds for small changes, and with any integer variables fixed at their values.
   */
  public double price(String constraint) {
    requireValues();
    return LinearModel.named(prices, "constraint", constraint);
  }

  /** Each variable's value, and its reduced cost: the dual price of the bound at which it lies. */
  public Table variables() {
    Rows table = Rows.of("Variables", "variable", "value", "lower", "upper", "reduced cost");
    for (LinearVariable x : variables.values()) {
      double value = tidy(value(x));
      boolean priced = answer.hasPrices() && !x.integer;
      double reduced = priced ? tidy(answer.reducedCosts()[x.index]) : Double.NaN;
      table.row(x.name(), value, x.lower, x.upper, reduced);
    }
    return table.withoutEmptyColumns();
  }

  /** Each constraint's two sides, with its variables on the left, and its dual price. */
  public Table constraints() {
    Rows table = Rows.of("Constraints", "constraint", "left", "is", "right", "dual price");
    program
        .constraints()
        .forEach(
            (name, row) ->
                table.row(name, tidy(value(row.left)), row.relation, row.right, price(name)));
    return table.table();
  }

  @Override
  public List<?> shownAs() {
    if (!hasValues()) {
      return List.of(fault);
    }
    return prices.isEmpty()
        ? List.of(toString(), variables())
        : List.of(toString(), variables(), constraints());
  }

  @Override
  public String toString() {
    if (!hasValues()) {
      return fault;
    }
    String value = Digits.significant(tidy(objective()), 9);
    boolean proven = Math.abs(objective() - bound()) <= 1e-8 * (1 + Math.abs(objective()));
    String bound =
        Double.isFinite(bound())
            ? " No solution can beat " + Digits.significant(bound(), 9) + "."
            : "";
    return (status == Status.FEASIBLE ? "The time ran out. " : "")
        + (proven
            ? "The " + (program.maximize() ? "maximum" : "minimum") + " is " + value + "."
            : "The best objective found is " + value + "." + bound)
        + (program.hasIntegers() ? " Dual prices are with the integer variables fixed." : "");
  }

  private void requireValues() {
    if (!hasValues()) {
      throw new BadInputException(fault + " So it has no values to read.");
    }
  }

  private static double tidy(double value) {
    return Math.abs(value) < ROUND_OFF ? 0 : value;
  }
}
