package org.varlab.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.varlab.BadInputException;
import org.varlab.internal.tables.Labels;
import org.varlab.search.Solution;
import org.varlab.study.Sweep;

/** Looks up an objective or a control by name, whichever it is. */
final class Quantities {
  private Quantities() {}

  /** Its value in each solution; NaN in a plan that leaves that device out. */
  static double[] of(String name, List<Solution> solutions) {
    List<String> known = new ArrayList<>(solutions.get(0).objectives().keySet());
    known.addAll(Labels.controls(solutions));
    if (!known.contains(name)) {
      throw new BadInputException(
          "Unknown objective or control \"%s\". Choose from: %s."
              .formatted(name, String.join(", ", known)));
    }
    return solutions.stream()
        .mapToDouble(
            s -> s.objectives().getOrDefault(name, s.controls().getOrDefault(name, Double.NaN)))
        .toArray();
  }

  /** Its value at each point of a sweep; NaN where nothing feasible was found. */
  static double[] whereFeasible(String name, Sweep sweep) {
    List<Sweep.Point> points = sweep.points();
    double[] values = of(name, points.stream().map(Sweep.Point::solution).toList());
    Arrays.setAll(values, i -> points.get(i).isFeasible() ? values[i] : Double.NaN);
    return values;
  }
}
