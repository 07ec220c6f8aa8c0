package org.varlab.operations;

import java.util.Map;

/**
 * A decision in a {@link LinearModel}, which makes it.
 *
 * @since 1.2.0
 */
public final class LinearVariable extends LinearExpression {
  final int index;
  final double lower;
  final double upper;
  final boolean integer;
  private final String name;

  LinearVariable(int index, String name, double lower, double upper, boolean integer) {
    super(Map.of(), 0);
    this.index = index;
    this.name = name;
    this.lower = lower;
    this.upper = upper;
    this.integer = integer;
  }

  /** How results name it. */
  public String name() {
    return name;
  }

  @Override
  Map<LinearVariable, Double> terms() {
    return Map.of(this, 1.0);
  }
}
