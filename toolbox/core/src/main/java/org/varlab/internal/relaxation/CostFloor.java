package org.varlab.internal.relaxation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.varlab.grid.CostCurve;

/**
 * A convex function of a unit's output p in p.u. that is nowhere above its cost: {@code square} p²
 * plus the highest of some lines.
 */
record CostFloor(double square, List<Line> lines) {
  record Line(double slope, double intercept) {
    double at(double p) {
      return slope * p + intercept;
    }
  }

  /** Why a cost has no such floor over a range of outputs, as a clause. */
  static Optional<String> fault(CostCurve cost, Span output) {
    double[] coefficients = cost.coefficients();
    for (int k = 0; k < coefficients.length - 3; k++) {
      if (coefficients[k] != 0) {
        return Optional.of("its cost is a polynomial of more than the second degree");
      }
    }
    return cost.curvatureAt(0) < 0 && !output.isFinite()
        ? Optional.of("its cost is concave and its output has no limits")
        : cost.fault();
  }

  static CostFloor of(CostCurve cost, Span output, double baseMva) {
    if (output.isPoint()) {
      return new CostFloor(0, List.of(new Line(0, cost.at(output.lower() * baseMva))));
    }
    if (cost.isPiecewise()) {
      return new CostFloor(0, pieces(cost, output, baseMva));
    }
    double square = cost.curvatureAt(0) / 2 * baseMva * baseMva;
    double slope = cost.slopeAt(0) * baseMva;
    if (square >= 0) {
      return new CostFloor(square, List.of(new Line(slope, cost.at(0))));
    }
    Line chord =
        new Line(
            slope + square * (output.lower() + output.upper()),
            cost.at(0) - square * output.lower() * output.upper());
    return new CostFloor(0, List.of(chord));
  }

  double steepestLine() {
    return lines.stream().mapToDouble(line -> Math.abs(line.slope())).max().orElseThrow();
  }

  /** The highest of the lines. */
  double linesAt(double p) {
    return lines.stream().mapToDouble(line -> line.at(p)).max().orElseThrow();
  }

  /** A range that holds the highest of the lines over a finite range of outputs. */
  Span linesOver(Span output) {
    Line first = lines.get(0);
    return new Span(
        Math.min(first.at(output.lower()), first.at(output.upper())),
        Math.max(linesAt(output.lower()), linesAt(output.upper())));
  }

  /** Rounded points may dent a convex curve, so each line is lowered until it clears them all. */
  private static List<Line> pieces(CostCurve cost, Span output, double baseMva) {
    double[] outputs = cost.pointOutputs();
    List<Double> corners = new ArrayList<>();
    for (double corner : outputs) {
      corners.add(corner / baseMva);
    }
    if (output.isFinite()) {
      corners.addAll(List.of(output.lower(), output.upper()));
    }
    List<Line> lines = new ArrayList<>();
    for (int k = 0; k + 1 < outputs.length; k++) {
      double slope = cost.slopeAt(outputs[k]) * baseMva;
      double intercept =
          corners.stream().mapToDouble(p -> cost.at(p * baseMva) - slope * p).min().orElseThrow();
      lines.add(new Line(slope, intercept));
    }
    return lines;
  }
}
