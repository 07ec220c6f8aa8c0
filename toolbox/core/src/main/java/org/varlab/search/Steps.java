package org.varlab.search;

import java.util.random.RandomGenerator;
import org.varlab.BadInputException;

/** The variables of a problem that has only steps, with each value counted as a level from 0. */
final class Steps {
  private final Variable[] variables;
  private final int[] levels;

  Steps(Problem problem, String method) {
    variables = problem.variables().toArray(Variable[]::new);
    levels = new int[variables.length];
    for (int i = 0; i < levels.length; i++) {
      long count = variables[i].levels();
      if (count == 0 || count > 1 << 30) {
        throw new BadInputException(
            "%s needs variables that move in steps, but %s of %s %s. Give it steps, or use DE or NSGA-II."
                .formatted(
                    method,
                    variables[i].name(),
                    problem.name(),
                    count == 0 ? "is continuous" : "has over a billion"));
      }
      levels[i] = (int) count;
    }
  }

  int count() {
    return levels.length;
  }

  int levels(int variable) {
    return levels[variable];
  }

  double value(int variable, int level) {
    return variables[variable].lower() + level * variables[variable].step();
  }

  int level(int variable, double value) {
    return (int) Math.rint((value - variables[variable].lower()) / variables[variable].step());
  }

  double[] point(int[] levelOfEach) {
    double[] point = new double[levelOfEach.length];
    for (int i = 0; i < point.length; i++) {
      point[i] = value(i, levelOfEach[i]);
    }
    return point;
  }

  /**
   * A random point whose density is drawn first: the share of its variables that are above their
   * lowest level. Uniform points would nearly all be crowded ones.
   */
  double[] sparsePoint(RandomGenerator random) {
    double density = random.nextDouble();
    double[] point = new double[levels.length];
    for (int i = 0; i < point.length; i++) {
      boolean used = levels[i] > 1 && random.nextDouble() < density;
      point[i] = value(i, used ? random.nextInt(1, levels[i]) : 0);
    }
    return point;
  }
}
