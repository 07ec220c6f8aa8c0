package org.varlab.search;

import org.varlab.BadInputException;

/** The checks on settings that several methods share. */
final class Checks {
  private Checks() {}

  static int atLeast(int least, int value, String setting) {
    if (value < least) {
      throw new BadInputException(
          "The " + setting + " must be at least " + least + ", not " + value + ".");
    }
    return value;
  }

  static int generations(int count) {
    return atLeast(0, count, "number of generations");
  }

  static double chance(double value, String setting) {
    if (!(value >= 0 && value <= 1)) {
      throw new BadInputException("The " + setting + " must be from 0 to 1, not " + value + ".");
    }
    return value;
  }

  static void oneObjective(Optimizer method, Problem problem) {
    if (problem.objectives().size() > 1) {
      throw new BadInputException(
          method.name()
              + " minimises one objective. For several use MODE, SPEA2 or NSGA-II, or combine them by weights or goals.");
    }
  }
}
