package org.varlab.decision;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.varlab.internal.structure.Scalarization;

/**
 * The mathematics of a {@link Scalarized} problem: minimise a sum of maxima of lines, each in one
 * of the base problem's objectives, with caps on some of them. A gradient method makes it smooth
 * with one extra variable for each term of several lines.
 *
 * @param terms the terms of the sum; each is the largest of its lines
 * @param caps the highest value allowed for an objective, by name
 * @deprecated plumbing of the gradient method. For a value use {@link Scalarized#value(Map)}
 */
@Deprecated(since = "1.1.0")
public record Form(List<List<Line>> terms, Map<String, Double> caps) {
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
  public Form {
    terms = terms.stream().map(List::copyOf).toList();
    caps = Collections.unmodifiableMap(new LinkedHashMap<>(caps));
  }

  /** The sum of the terms, given each objective by name. */
  public double value(ToDoubleFunction<String> objectives) {
    return inside().value(objectives);
  }

  /** The sum of the excesses over the caps, each as a share of its cap; 0 if all hold. */
  public double violation(ToDoubleFunction<String> objectives) {
    return inside().violation(objectives);
  }

  static Form of(Scalarization inside) {
    return new Form(
        inside.terms().stream()
            .map(
                term ->
                    term.stream().map(l -> new Line(l.objective(), l.slope(), l.origin())).toList())
            .toList(),
        inside.caps());
  }

  private Scalarization inside() {
    return new Scalarization(
        terms.stream()
            .map(
                term ->
                    term.stream()
                        .map(l -> new Scalarization.Line(l.objective, l.slope, l.origin))
                        .toList())
            .toList(),
        caps);
  }
}
