package org.varlab.internal.plan;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.varlab.search.Variable;

/** The continuous variables of a plan, each measured in a unit of about its usual size. */
final class Outputs {
  final int count;

  /** What a generator is given before it is sized, in MW. */
  final double usualMw;

  private final int[] at;
  private final double[] unit;
  private final Variable[] ranges;

  Outputs(PlanEncoding encoding) {
    List<Variable> variables = encoding.variables();
    at = IntStream.range(0, variables.size()).filter(i -> variables.get(i).step() == 0).toArray();
    count = at.length;
    ranges = Arrays.stream(at).mapToObj(variables::get).toArray(Variable[]::new);
    PlanOptions options = encoding.options;
    double share = Math.max(options.loadMw(), Double.MIN_NORMAL) / Math.max(1, options.generators);
    double unitMw = Math.min(encoding.largestMw, share);
    usualMw = unitMw / 2;
    unit = Arrays.stream(ranges).mapToDouble(range -> range.lower() < 0 ? 1 : unitMw).toArray();
    for (PlanEncoding.Slot own :
        encoding.sized.subList(encoding.generators.size(), encoding.sized.size())) {
      int i = Arrays.binarySearch(at, own.size());
      unit[i] = (ranges[i].upper() - ranges[i].lower()) / 2;
    }
  }

  /** How far a variable can fall, as a negative number. */
  double roomBelow(double[] point, int i) {
    return (ranges[i].lower() - point[at[i]]) / unit[i];
  }

  double roomAbove(double[] point, int i) {
    return (ranges[i].upper() - point[at[i]]) / unit[i];
  }

  /** A copy of a point with one variable moved, as far as its range allows. */
  double[] moved(double[] point, int i, double by) {
    double[] moved = point.clone();
    moved[at[i]] = ranges[i].nearest(point[at[i]] + by * unit[i]);
    return moved;
  }

  /** A copy of a point with every variable moved, as far as its range allows. */
  double[] moved(double[] point, double[] by) {
    double[] moved = point.clone();
    for (int i = 0; i < count; i++) {
      moved[at[i]] = ranges[i].nearest(point[at[i]] + by[i] * unit[i]);
    }
    return moved;
  }
}
