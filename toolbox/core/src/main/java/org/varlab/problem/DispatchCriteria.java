package org.varlab.problem;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.varlab.BadInputException;
import org.varlab.flow.OperatingPoint;

/**
 * What a dispatch reports of a flow, which of that it minimises, and the user's own constraints.
 */
record DispatchCriteria(
    Map<String, ToDoubleFunction<OperatingPoint>> reported,
    List<String> minimised,
    Map<String, ToDoubleFunction<OperatingPoint>> constraints) {
  private static final double TOLERANCE = 1e-6;

  static DispatchCriteria standard() {
    Map<String, ToDoubleFunction<OperatingPoint>> reported = new LinkedHashMap<>();
    reported.put(Objectives.LOSS, OperatingPoint::lossMw);
    reported.put(Objectives.DEVIATION, OperatingPoint::deviation);
    reported.put(Objectives.L_INDEX, OperatingPoint::lIndex);
    return new DispatchCriteria(reported, List.of(Objectives.LOSS), Map.of());
  }

  /** What a constraint's value adds to the violation. NaN stays NaN, and so fails the candidate. */
  static double counted(double excess) {
    return excess <= TOLERANCE ? 0 : excess;
  }

  DispatchCriteria minimize(List<String> names) {
    names.forEach(this::function);
    if (names.isEmpty() || Set.copyOf(names).size() < names.size()) {
      throw new BadInputException(
          "Name one or more objectives, each once. Choose from: "
              + String.join(", ", reported.keySet())
              + ".");
    }
    return new DispatchCriteria(reported, names, constraints);
  }

  DispatchCriteria withObjective(String name, ToDoubleFunction<OperatingPoint> objective) {
    return new DispatchCriteria(plus(reported, name, objective), minimised, constraints);
  }

  DispatchCriteria withConstraint(String name, ToDoubleFunction<OperatingPoint> excess) {
    return new DispatchCriteria(reported, minimised, plus(constraints, name, excess));
  }

  ToDoubleFunction<OperatingPoint> function(String objective) {
    if (!reported.containsKey(objective)) {
      throw new BadInputException(
          "Unknown objective \""
              + objective
              + "\". Choose from: "
              + String.join(", ", reported.keySet())
              + ".");
    }
    return Objects.requireNonNull(reported.get(objective));
  }

  private Map<String, ToDoubleFunction<OperatingPoint>> plus(
      Map<String, ToDoubleFunction<OperatingPoint>> functions,
      String name,
      ToDoubleFunction<OperatingPoint> function) {
    if (reported.containsKey(name) || constraints.containsKey(name)) {
      throw new BadInputException(
          "This problem already has an objective or constraint named \""
              + name
              + "\"; choose another name.");
    }
    Map<String, ToDoubleFunction<OperatingPoint>> more = new LinkedHashMap<>(functions);
    more.put(name, function);
    return more;
  }
}
