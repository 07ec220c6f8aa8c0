package org.varlab.study;

import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.varlab.decision.Alternatives;
import org.varlab.internal.tables.Labels;
import org.varlab.search.Variable;
import org.varlab.study.WeightSensitivity.Factor;

/**
 * How one criterion or control moves with the choices. A device that a plan leaves out is NaN.
 *
 * @param alone its values as each factor varies alone
 * @param together its values as all vary
 * @param leeway how far it may move and still be said to stay
 */
record Movement(
    String name,
    String unit,
    double reference,
    Map<Factor, List<Double>> alone,
    List<Double> together,
    double leeway) {
  /** Of a criterion's range among all alternatives, or of a control's allowed range. */
  private static final double OF_RANGE = 0.05;

  /** Of the size of a control whose allowed range is not known. */
  private static final double OF_SIZE = 0.01;

  static Movement ofCriterion(String name, WeightSensitivity result) {
    double[] values = result.alternatives().values(name);
    var all = Arrays.stream(values).summaryStatistics();
    return of(name, values, OF_RANGE * (all.getMax() - all.getMin()), result);
  }

  static Movement ofControl(String name, WeightSensitivity result, List<Variable> variables) {
    // Solvers end a hair's breadth from a bound, which is no movement.
    double[] values =
        result.alternatives().solutions().stream()
            .mapToDouble(s -> Math.rint(1e5 * s.controls().getOrDefault(name, Double.NaN)) / 1e5)
            .toArray();
    boolean isEverywhere = Arrays.stream(values).noneMatch(Double::isNaN);
    double size = Arrays.stream(values).filter(Double::isFinite).map(Math::abs).max().orElse(0);
    double leeway =
        variables.stream()
            .filter(v -> isEverywhere && v.name().equals(name))
            .mapToDouble(v -> OF_RANGE * (v.upper() - v.lower()))
            .findFirst()
            .orElse(OF_SIZE * size);
    // Whole numbers with no unit name a site or a type, and the next site is another one
    // altogether.
    boolean categories =
        Labels.unit(name, result.alternatives().solutions()).isEmpty()
            && Arrays.stream(values).allMatch(value -> value == Math.rint(value));
    return of(name, values, categories ? 0 : leeway, result);
  }

  private static Movement of(
      String name, double[] values, double leeway, WeightSensitivity result) {
    Alternatives alternatives = result.alternatives();
    List<String> names = alternatives.names();
    Map<Factor, List<Double>> alone = new EnumMap<>(Factor.class);
    for (Factor factor : Factor.values()) {
      alone.put(factor, result.chosen(factor).stream().map(n -> values[names.indexOf(n)]).toList());
    }
    return new Movement(
        name,
        Labels.unit(name, alternatives.solutions()),
        values[names.indexOf(result.reference().best())],
        alone,
        result.chosen().stream().map(n -> values[names.indexOf(n)]).toList(),
        leeway);
  }

  double low() {
    return together.stream().mapToDouble(v -> v).filter(Double::isFinite).min().orElse(Double.NaN);
  }

  double high() {
    return together.stream().mapToDouble(v -> v).filter(Double::isFinite).max().orElse(Double.NaN);
  }

  /** How far one factor alone moves it; NaN if no plan that it chooses has the device. */
  double by(Factor factor) {
    var seen =
        alone.getOrDefault(factor, List.of()).stream()
            .mapToDouble(v -> v)
            .filter(Double::isFinite)
            .summaryStatistics();
    return seen.getCount() == 0 ? Double.NaN : seen.getMax() - seen.getMin();
  }

  boolean isAlwaysThere() {
    return together.stream().allMatch(Double::isFinite);
  }

  boolean stays() {
    return isAlwaysThere() && high() - low() <= leeway;
  }

  /** The factor that alone moves it further than the others do, if one does. */
  Optional<Factor> mover() {
    List<Factor> order =
        Arrays.stream(Factor.values()).sorted(Comparator.comparingDouble(f -> -by(f))).toList();
    return by(order.get(0)) > by(order.get(1)) ? Optional.of(order.get(0)) : Optional.empty();
  }
}
