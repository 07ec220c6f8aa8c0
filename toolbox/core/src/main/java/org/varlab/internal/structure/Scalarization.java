package org.varlab.internal.structure;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.varlab.internal.Tolerance;

/**
 * The mathematics of a {@code Scalarized} problem, which gives it as its structure: minimise a sum
 * of maxima of lines, each in one of the base problem's objectives, with caps on some of them. A
 * gradient method makes it smooth with one extra variable for each term of several lines.
 *
 * @param terms the terms of the sum; each is the largest of its lines
 * @param caps the highest value allowed for an objective, by name
 */
public record Scalarization(List<List<Line>> terms, Map<String, Double> caps) {
  /**
   * The function slope * (f - origin) of one objective f.
   *
   * @param objective the name of f
   * @param slope negative only under an "at least" goal; 0 makes the line the constant 0
   * @param origin where the line is 0, in the objective's unit
   */
  public record Line(String objective, double slope, double origin) {
    /** The line's value where its objective is {@code value}. */
    public double at(double value) {
      return slope * (value - origin);
    }
  }

  /** Keeps unmodifiable copies. */
  public Scalarization {
    terms = terms.stream().map(List::copyOf).toList();
    caps = Collections.unmodifiableMap(new LinkedHashMap<>(caps));
  }

  /** The sum of the terms, given each objective by name. */
  public double value(ToDoubleFunction<String> objectives) {
    double sum = 0;
    for (List<Line> term : terms) {
      double largest = Double.NEGATIVE_INFINITY;
      for (Line line : term) {
        largest = Math.max(largest, line.at(objectives.applyAsDouble(line.objective())));
      }
      sum += largest;
    }
    return sum;
  }

  /** The sum of the excesses over the caps, each as a share of its cap; 0 if all hold. */
  public double violation(ToDoubleFunction<String> objectives) {
    double sum = 0;
    for (Map.Entry<String, Double> cap : caps.entrySet()) {
      sum += excess(objectives.applyAsDouble(cap.getKey()), cap.getValue());
    }
    return sum;
  }

  /** The sum of the squares of those excesses. */
  public double squares(ToDoubleFunction<String> objectives) {
    return caps.entrySet().stream()
        .mapToDouble(cap -> excess(objectives.applyAsDouble(cap.getKey()), cap.getValue()))
        .map(share -> share * share)
        .sum();
  }

  /** How far a value passes its cap, as a share of the cap. One part in a million is forgiven. */
  public static double excess(double value, double cap) {
    double share = (value - cap) / (cap == 0 ? 1 : Math.abs(cap));
    return share > Tolerance.FEASIBLE ? share : 0;
  }
}
