package org.varlab.decision;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.varlab.BadInputException;
import org.varlab.internal.CriterionNames;
import org.varlab.internal.Lists;
import org.varlab.internal.markup.Digits;

/**
 * What is known of the weights: their values, their ranges, their order, or nothing.
 *
 * <pre>{@code
 * Weights.of(0.5, 0.3, 0.2).within(0.1)
 * Weights.any().between("loss", 0.3, 0.7)
 * Weights.any().inOrder("cost", "loss", "emission")
 * }</pre>
 *
 * <p>Values set the scores of a {@link Choice}. Ranges and an order set the <em>allowed</em>
 * weights of a {@link Robustness}, which are otherwise all that sum to 1. Immutable: each setting
 * returns a copy.
 *
 * @since 1.1.0
 */
public final class Weights {
  private record Range(String criterion, double low, double high) {}

  private static final double UNLIMITED = 1;

  /** The criteria of the values; empty if the values follow the alternatives' order. */
  private final List<String> names;

  private final double[] values;
  private final double leeway;
  private final List<Range> ranges;
  private final List<String> order;

  private Weights(
      List<String> names, double[] values, double leeway, List<Range> ranges, List<String> order) {
    this.names = List.copyOf(names);
    this.values = values;
    this.leeway = leeway;
    this.ranges = List.copyOf(ranges);
    this.order = List.copyOf(order);
  }

  /** Nothing is known: all weights are allowed, and equal ones give the scores. */
  public static Weights any() {
    return new Weights(List.of(), new double[0], UNLIMITED, List.of(), List.of());
  }

  /**
   * A value for each criterion, in order. They are scaled to sum to 1.
   *
   * @throws BadInputException if one is negative, or none is above 0
   */
  public static Weights of(double... values) {
    return named(List.of(), values);
  }

  /**
   * The same by the criteria's names.
   *
   * @throws BadInputException if one is negative, or none is above 0
   */
  public static Weights of(Map<String, ? extends Number> values) {
    List<String> names = values.keySet().stream().sorted().toList();
    return named(
        names,
        values.entrySet().stream()
            .sorted(Map.Entry.comparingByKey())
            .mapToDouble(entry -> entry.getValue().doubleValue())
            .toArray());
  }

  /**
   * Shannon's entropy weights, which favour the criteria that tell the alternatives apart. With p
   * each value's share of its column, a weight is proportional to 1 + Σ p·ln p / ln n. A constant
   * criterion gets none; if all are constant, the weights are equal.
   *
   * @throws BadInputException if a value is negative, or there is no alternative
   */
  public static Weights entropy(Alternatives alternatives) {
    List<String> criteria = alternatives.criteria();
    double[] values = new double[criteria.size()];
    Arrays.setAll(values, k -> divergence(criteria.get(k), alternatives.column(k)));
    if (Arrays.stream(values).sum() == 0) {
      Arrays.fill(values, 1);
    }
    return named(criteria, values);
  }

  /**
   * Allows one criterion's weight only in a range, out of a total of 1.
   *
   * @throws BadInputException unless 0 ≤ low ≤ high ≤ 1
   */
  public Weights between(String criterion, double low, double high) {
    if (!(low >= 0 && low <= high && high <= 1)) {
      throw new BadInputException(
          "The weight of %s needs a range within 0 to 1, the lower end first, not %s to %s."
              .formatted(criterion, low, high));
    }
    return new Weights(
        names, values, leeway, Lists.plus(ranges, new Range(criterion, low, high)), order);
  }

  /**
   * Allows each weight only this far from its value, or from an equal share if none is given.
   *
   * @throws BadInputException unless the distance is from 0 to 1
   */
  public Weights within(double distance) {
    if (!(distance >= 0 && distance <= 1)) {
      throw new BadInputException(
          "Weights sum to 1, so a distance must be from 0 to 1, not " + distance + ".");
    }
    return new Weights(names, values, distance, ranges, order);
  }

  /**
   * Allows only weights that fall, or stay level, from the first of these criteria to the last.
   * Criteria that are not named are free.
   *
   * @throws BadInputException if there are fewer than two, or an order is already set
   */
  public Weights inOrder(String... mostImportantFirst) {
    if (mostImportantFirst.length < 2 || !order.isEmpty()) {
      throw new BadInputException(
          "Give one order of importance, of two criteria or more, the most important first.");
    }
    return new Weights(names, values, leeway, ranges, List.of(mostImportantFirst));
  }

  /**
   * The weights that give the scores, summing to 1. With no values given they are equal; under an
   * order, or ranges that rule out equal ones, they lie in the middle of the allowed weights.
   *
   * @throws BadInputException if they do not fit the criteria, or no weights are allowed
   */
  public double[] values(List<String> criteria) {
    WeightSpace allowed = space(criteria);
    double[] stated = stated(criteria);
    return values.length > 0 || (order.isEmpty() && allowed.contains(stated))
        ? stated
        : allowed.middle();
  }

  /**
   * Whether these weights, once scaled to sum to 1, keep the ranges and the order.
   *
   * @throws BadInputException if they do not fit the criteria, or no weights are allowed
   */
  public boolean allows(List<String> criteria, double... weights) {
    return space(criteria).contains(shares(criteria, weights));
  }

  /**
   * Allowed weights to try: the corners at which each is least and largest, then {@code count}
   * spread uniformly over them all. They are the same at every call.
   *
   * @throws BadInputException if they do not fit the criteria, or no weights are allowed
   */
  public List<double[]> sample(List<String> criteria, int count) {
    WeightSpace allowed = space(criteria);
    List<double[]> sample = new ArrayList<>(allowed.extremes());
    allowed.draw(count, weights -> sample.add(weights.clone()));
    return sample;
  }

  /** The allowed weights, in words. */
  @Override
  public String toString() {
    List<String> limits = new ArrayList<>();
    if (leeway < UNLIMITED) {
      limits.add(
          "each within %s of %s"
              .formatted(text(leeway), values.length == 0 ? "an equal share" : statedInWords()));
    }
    ranges.forEach(r -> limits.add(r.criterion + " " + text(r.low) + " to " + text(r.high)));
    if (!order.isEmpty()) {
      limits.add(String.join(" ≥ ", order));
    }
    return limits.isEmpty() ? "any that sum to 1" : String.join("; ", limits);
  }

  static Weights named(List<String> names, double[] values) {
    return new Weights(names, shares(values), UNLIMITED, List.of(), List.of());
  }

  WeightSpace space(List<String> criteria) {
    double[] stated = stated(criteria);
    double[] low = Arrays.stream(stated).map(w -> Math.max(0, w - leeway)).toArray();
    double[] high = Arrays.stream(stated).map(w -> Math.min(1, w + leeway)).toArray();
    for (Range range : ranges) {
      int k = CriterionNames.indexOf(criteria, range.criterion);
      low[k] = Math.max(low[k], range.low);
      high[k] = Math.min(high[k], range.high);
    }
    int[] chain = order.stream().mapToInt(name -> CriterionNames.indexOf(criteria, name)).toArray();
    if (Arrays.stream(chain).distinct().count() < chain.length) {
      throw new BadInputException("The order names a criterion twice: " + this + ".");
    }
    return new WeightSpace(criteria, low, high, chain);
  }

  /** Checks one weight for each criterion, and scales them to sum to 1. */
  static double[] shares(List<String> criteria, double[] weights) {
    checkCount(criteria, weights);
    return shares(weights);
  }

  static String text(double weight) {
    return Digits.significant(weight, 4);
  }

  private double[] stated(List<String> criteria) {
    if (values.length == 0) {
      return CriterionNames.distinct(criteria).stream()
          .mapToDouble(c -> 1.0 / criteria.size())
          .toArray();
    }
    if (names.isEmpty()) {
      checkCount(criteria, values);
      return values.clone();
    }
    return Arrays.stream(CriterionNames.placesIn(names, criteria, "The weights"))
        .mapToDouble(place -> values[place])
        .toArray();
  }

  private String statedInWords() {
    return IntStream.range(0, values.length)
        .mapToObj(k -> (names.isEmpty() ? "" : names.get(k) + " ") + text(values[k]))
        .collect(Collectors.joining(", "));
  }

  private static void checkCount(List<String> criteria, double[] weights) {
    if (weights.length != criteria.size()) {
      throw new BadInputException(
          "Give one weight for each of %s: %s in all, not %s."
              .formatted(String.join(", ", criteria), criteria.size(), weights.length));
    }
  }

  private static double[] shares(double[] weights) {
    double sum = 0;
    for (double weight : weights) {
      if (!(weight >= 0 && Double.isFinite(weight))) {
        throw new BadInputException("A weight must be a number of 0 or more, not " + weight + ".");
      }
      sum += weight;
    }
    if (sum == 0) {
      throw new BadInputException("At least one weight must be above 0.");
    }
    double[] shares = new double[weights.length];
    for (int k = 0; k < shares.length; k++) {
      shares[k] = weights[k] / sum;
    }
    return shares;
  }

  private static double divergence(String criterion, double[] column) {
    var all = Arrays.stream(column).summaryStatistics();
    if (all.getMin() == all.getMax()) {
      return 0;
    }
    if (all.getMin() < 0) {
      throw new BadInputException(
          "Entropy weights need values of 0 or more, but %s has %s. Shift that criterion, or give the weights."
              .formatted(criterion, all.getMin()));
    }
    double entropy =
        Arrays.stream(column)
            .filter(value -> value > 0)
            .map(value -> value / all.getSum())
            .map(share -> -share * StrictMath.log(share))
            .sum();
    return Math.max(0, 1 - entropy / StrictMath.log(column.length));
  }
}
