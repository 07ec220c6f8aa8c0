package org.varlab.search;

import java.math.BigInteger;
import java.util.Iterator;
import java.util.stream.Stream;
import org.varlab.internal.structure.Enumeration;

/** Counts through the steps of a problem's variables. Of a set, the digits ascend. */
final class Odometer implements Enumeration {
  private final Steps steps;
  private final boolean ascending;

  Odometer(Problem problem) {
    steps = new Steps(problem, "Exhaustive search");
    ascending = problem.structure(SubsetProblem.class).isPresent();
  }

  @Override
  public BigInteger size() {
    BigInteger size = BigInteger.ONE;
    for (int i = 0; i < steps.count(); i++) {
      size =
          ascending
              ? size.multiply(BigInteger.valueOf(steps.levels(i) - (long) i))
                  .divide(BigInteger.valueOf(i + 1L))
              : size.multiply(BigInteger.valueOf(steps.levels(i)));
    }
    return size;
  }

  @Override
  public Iterator<double[]> points() {
    int[] levels = ascending ? Order.identity(steps.count()) : new int[steps.count()];
    return Stream.generate(
            () -> {
              double[] point = steps.point(levels);
              advance(levels);
              return point;
            })
        .limit(size().longValueExact())
        .iterator();
  }

  /** Choosing among places costs in proportion to their number. */
  @Override
  public double microsecondsEach() {
    return ascending ? 0.5 + 0.04 * steps.levels(0) : 5;
  }

  private void advance(int[] levels) {
    for (int i = levels.length - 1; i >= 0; i--) {
      if (levels[i] < steps.levels(i) - (ascending ? levels.length - i : 1)) {
        levels[i]++;
        for (int j = i + 1; j < levels.length; j++) {
          levels[j] = ascending ? levels[j - 1] + 1 : 0;
        }
        return;
      }
    }
  }
}
