package org.varlab.internal.audit;

import org.varlab.internal.markup.Words;
import org.varlab.internal.printed.Label;
import org.varlab.internal.printed.PrintedNumber;
import org.varlab.problem.Objectives;

/**
 * A result that a table prints for a solution.
 *
 * @param name an objective's, {@link Label#LOWEST_VOLTAGE}, or the slack's output such as P1
 * @param figure in the problem's unit
 * @param printedIn the table's unit, of which {@code factor} makes the problem's
 */
record Claim(String name, PrintedNumber figure, String printedIn, double factor) {
  /** Copies of a network differ by about this share of a result. */
  private static final double BETWEEN_COPIES = 1e-3;

  private static final String OUTPUT = "P\\d+(#\\d+)?";

  /** How far a value may lie from it before the rounding of the controls is counted. */
  double allowance() {
    return figure.half() + BETWEEN_COPIES * Math.abs(figure.value());
  }

  /** The largest value that rounds to it. */
  double highest() {
    return figure.value() + figure.half();
  }

  /** A bound is proven only to its solver's tolerance. */
  boolean isBelow(double bound) {
    return highest() < bound - 1e-5 * Math.abs(bound);
  }

  /** Whether one value could round to both. */
  boolean agreesWith(Claim other) {
    return Math.abs(figure.value() - other.figure.value()) <= figure.half() + other.figure.half();
  }

  boolean isSlackOutput() {
    return name.matches(OUTPUT);
  }

  String words() {
    return words(name);
  }

  static String words(String name) {
    if (name.equals(Objectives.VSI)) {
      return "VSI";
    }
    return name.matches(OUTPUT) ? "slack's output" : name.equals(Label.L_INDEX) ? "L-index" : name;
  }

  /** A value of this quantity, in the unit that the table prints. */
  String amount(double value) {
    return Words.amount(value / factor, printedIn);
  }
}
