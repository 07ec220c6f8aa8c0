package org.varlab.operations;

/**
 * An equation or inequality, such as {@code coal.plus(gas).equalTo(400)}. It holds only once it is
 * given to {@link LinearModel#require}. Immutable.
 *
 * @since 1.2.0
 */
public final class LinearConstraint {
  /** The variables are gathered on the left, and the constants on the right. */
  final LinearExpression left;

  final String relation;
  final double right;

  LinearConstraint(LinearExpression difference, String relation) {
    this.relation = relation;
    left = new LinearExpression(difference.terms(), 0);
    right = 0 - difference.constant;
  }

  double lower() {
    return relation.equals("≤") ? Double.NEGATIVE_INFINITY : right;
  }

  double upper() {
    return relation.equals("≥") ? Double.POSITIVE_INFINITY : right;
  }

  @Override
  public String toString() {
    return left + " " + relation + " " + LinearExpression.of(right);
  }
}
