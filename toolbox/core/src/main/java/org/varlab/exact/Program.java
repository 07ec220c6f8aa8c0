package org.varlab.exact;

import java.util.ArrayList;
import java.util.List;

/**
 * A smooth program in the one form that {@link InteriorPoint} solves: minimise a sum of terms over
 * bounded variables, while other sums of terms, the rows, are zero. An inequality is a row with a
 * bounded slack variable.
 */
final class Program {
  static final double INFINITY = Double.POSITIVE_INFINITY;

  /** A variable's range. It is fixed if the two ends are equal. */
  record Range(double lower, double upper, boolean isAngle) {}

  /**
   * A sum of terms that must be zero.
   *
   * @param pivot a variable on which it depends strongly, to be eliminated with it; or none
   * @param slack the variable that takes up an inequality's room; or none
   */
  record Row(List<Term> terms, int pivot, int slack) {}

  /** How far inside its range a variable starts, as a share of the range or of 1. */
  private static final double INSET = 0.02;

  private final List<Range> ranges = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private final List<Term> objective = new ArrayList<>();
  private final List<Integer> excesses = new ArrayList<>();
  private final Point start = new Point(64);
  private final double barrier;
  private final double penalty;

  /**
   * An empty program.
   *
   * @param barrier the barrier weight to start from; a small one stays near the start
   * @param penalty what breaking a soft limit by 1 adds to the objective
   */
  Program(double barrier, double penalty) {
    this.barrier = barrier;
    this.penalty = penalty;
  }

  /** A new variable, which starts at {@code guess} or just inside its range. */
  int variable(double lower, double upper, double guess) {
    if (upper - lower < 1e-10) {
      return add(new Range(lower, lower, false), lower);
    }
    double inset = INSET * Math.min(1, upper - lower);
    return add(
        new Range(lower, upper, false), Math.max(lower + inset, Math.min(upper - inset, guess)));
  }

  int free(double guess) {
    return variable(-INFINITY, INFINITY, guess);
  }

  int angle(double radians, boolean fixed) {
    return add(new Range(fixed ? radians : -INFINITY, fixed ? radians : INFINITY, true), radians);
  }

  /** A new variable that equals a sum of terms. Its row is the last so far. */
  int define(List<Term> terms) {
    int variable = free(valueAtStart(terms));
    equation(plus(terms, Term.linear(-1, variable)), variable);
    return variable;
  }

  void minimize(Term term) {
    objective.add(term);
  }

  /** Requires a sum to be zero, and returns its row. */
  int equation(List<Term> terms, int pivot) {
    rows.add(new Row(terms, pivot, Term.NONE));
    return rows.size() - 1;
  }

  /**
   * Keeps a sum within a range, and returns its row. That row's multiplier is positive where the
   * upper end binds, and is what the objective would gain for each unit that the end gave way.
   */
  int limit(List<Term> terms, double lower, double upper) {
    int slack = variable(lower, upper, valueAtStart(terms));
    rows.add(new Row(plus(terms, Term.linear(-1, slack)), Term.NONE, slack));
    return rows.size() - 1;
  }

  /**
   * Like {@link #limit}, but the sum may leave its range at the penalty's price. So the program has
   * an interior even if its limits conflict, and its solution then breaks them least.
   */
  int softLimit(List<Term> terms, double lower, double upper) {
    List<Term> soft = new ArrayList<>(terms);
    int slack = variable(lower, upper, valueAtStart(terms));
    soft.add(Term.linear(-1, slack));
    if (upper < INFINITY) {
      soft.add(Term.linear(-1, excess()));
    }
    if (lower > -INFINITY) {
      soft.add(Term.linear(1, excess()));
    }
    rows.add(new Row(soft, Term.NONE, slack));
    return rows.size() - 1;
  }

  double valueAtStart(List<Term> terms) {
    double sum = 0;
    for (Term term : terms) {
      sum += term.value(start);
    }
    return sum;
  }

  double start(int variable) {
    return start.value(variable);
  }

  double penalty() {
    return penalty;
  }

  double barrier() {
    return barrier;
  }

  List<Range> ranges() {
    return ranges;
  }

  List<Row> rows() {
    return rows;
  }

  List<Term> objective() {
    return objective;
  }

  /** The variables that say by how much the soft limits are broken. */
  List<Integer> excesses() {
    return excesses;
  }

  static List<Term> plus(List<Term> terms, Term term) {
    List<Term> more = new ArrayList<>(terms);
    more.add(term);
    return more;
  }

  /** A new variable for how far a limit is broken, at the penalty's price. */
  int excess() {
    int excess = add(new Range(0, INFINITY, false), barrier / penalty);
    minimize(Term.linear(penalty, excess));
    excesses.add(excess);
    return excess;
  }

  private int add(Range range, double value) {
    start.set(ranges.size(), value, range.isAngle());
    ranges.add(range);
    return ranges.size() - 1;
  }
}
