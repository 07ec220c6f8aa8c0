package org.varlab.operations;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.varlab.BadInputException;
import org.varlab.internal.markup.Digits;

/**
 * A constant plus a sum of variables, each times a number. Immutable: each operation returns a new
 * expression.
 *
 * <pre>{@code
 * coal.times(20).plus(gas.times(45))
 * }</pre>
 *
 * @since 1.2.0
 */
public sealed class LinearExpression permits LinearVariable {
  private final Map<LinearVariable, Double> terms;
  final double constant;

  LinearExpression(Map<LinearVariable, Double> terms, double constant) {
    this.terms = terms;
    this.constant = finite(constant);
  }

  /** A number as an expression. {@code of(0)} starts a sum. */
  public static LinearExpression of(double constant) {
    return new LinearExpression(Map.of(), constant);
  }

  /** The sum of several expressions or variables. */
  public static LinearExpression sum(LinearExpression... parts) {
    return sum(List.of(parts));
  }

  /** The sum of a list of expressions or variables. */
  public static LinearExpression sum(Collection<? extends LinearExpression> parts) {
    Map<LinearVariable, Double> terms = new LinkedHashMap<>();
    double constant = 0;
    for (LinearExpression part : parts) {
      part.terms().forEach((variable, factor) -> terms.merge(variable, factor, Double::sum));
      constant += part.constant;
    }
    return new LinearExpression(terms, constant);
  }

  /** The sum of {@code term(i)} for i from 0 to {@code count - 1}. */
  public static LinearExpression sum(int count, IntFunction<? extends LinearExpression> term) {
    return sum(IntStream.range(0, count).mapToObj(term).toList());
  }

  /** This plus another expression. */
  public final LinearExpression plus(LinearExpression other) {
    return sum(this, other);
  }

  /** This plus a number. */
  public final LinearExpression plus(double number) {
    return plus(of(number));
  }

  /** This less another expression. */
  public final LinearExpression minus(LinearExpression other) {
    return plus(other.times(-1));
  }

  /** This less a number. */
  public final LinearExpression minus(double number) {
    return plus(-number);
  }

  /** This times a number. A product of two variables would not be linear. */
  public final LinearExpression times(double number) {
    Map<LinearVariable, Double> scaled = new LinkedHashMap<>();
    terms().forEach((variable, factor) -> scaled.put(variable, finite(factor * number)));
    return new LinearExpression(scaled, constant * number);
  }

  /** This divided by a number. */
  public final LinearExpression dividedBy(double number) {
    return times(1 / number);
  }

  /** The constraint this ≤ right. */
  public final LinearConstraint atMost(LinearExpression right) {
    return new LinearConstraint(minus(right), "≤");
  }

  /** The constraint this ≤ right. */
  public final LinearConstraint atMost(double right) {
    return atMost(of(right));
  }

  /** The constraint this ≥ right. */
  public final LinearConstraint atLeast(LinearExpression right) {
    return new LinearConstraint(minus(right), "≥");
  }

  /** The constraint this ≥ right. */
  public final LinearConstraint atLeast(double right) {
    return atLeast(of(right));
  }

  /** The constraint this = right. */
  public final LinearConstraint equalTo(LinearExpression right) {
    return new LinearConstraint(minus(right), "=");
  }

  /** The constraint this = right. */
  public final LinearConstraint equalTo(double right) {
    return equalTo(of(right));
  }

  /** As on paper, such as {@code 20 coal + 45 gas}. */
  @Override
  public final String toString() {
    StringBuilder text = new StringBuilder();
    terms().forEach((variable, factor) -> append(text, factor, variable.name()));
    append(text, constant, "");
    return text.isEmpty() ? "0" : text.toString();
  }

  Map<LinearVariable, Double> terms() {
    return terms;
  }

  private static void append(StringBuilder text, double factor, String name) {
    if (factor != 0) {
      text.append(text.isEmpty() ? (factor < 0 ? "-" : "") : factor < 0 ? " - " : " + ");
      boolean bare = Math.abs(factor) == 1 && !name.isEmpty();
      text.append(bare ? name : (Digits.significant(Math.abs(factor), 8) + " " + name).strip());
    }
  }

  private static double finite(double number) {
    if (!(Math.abs(number) < OrTools.LARGEST)) {
      throw new BadInputException(
          "A linear model needs finite numbers, smaller than 1e20, but this one is %s. Was there a division by zero?"
              .formatted(number));
    }
    return number;
  }
}
