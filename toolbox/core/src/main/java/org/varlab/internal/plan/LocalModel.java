package org.varlab.internal.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.varlab.internal.model.Criteria;
import org.varlab.internal.plan.QuadraticStep.Row;

/**
 * A plan's value as a quadratic in its generators' outputs, and its limits as linear in them, by
 * finite differences. The probes share the plan's tree, and so go through the lanes.
 */
final class LocalModel {
  /** The limits' slopes are taken over this short a distance, as they have no second order. */
  private static final double LIMIT_PROBE = 1e-3;

  final Trial centre;
  final double[] gradient;
  final double[][] hessian;

  /** Whether the plan and all its probes could be evaluated. */
  final boolean isKnown;

  private final Trials trials;
  private final Outputs outputs;
  private @Nullable List<Row> limits;

  /** Fits over a distance; only the gradient, if a nearby Hessian is given. */
  LocalModel(
      Trials trials, Outputs outputs, double[] point, double span, double @Nullable [][] nearby) {
    this.trials = trials;
    this.outputs = outputs;
    int count = outputs.count;
    double[] first = new double[count];
    double[] second = new double[count];
    List<double[]> points = new ArrayList<>();
    points.add(point);
    for (int i = 0; i < count; i++) {
      first[i] = inwards(point, i, span);
      boolean central = outputs.roomBelow(point, i) <= -span && first[i] > 0;
      second[i] = central ? -span : outputs.roomAbove(point, i) >= span ? span / 2 : -span / 2;
      points.add(outputs.moved(point, i, first[i]));
    }
    for (int i = 0; nearby == null && i < count; i++) {
      points.add(outputs.moved(point, i, second[i]));
      for (int j = 0; j < i; j++) {
        points.add(outputs.moved(points.get(1 + i), j, first[j]));
      }
    }
    List<Trial> probes = trials.evaluate(points, 1);
    centre = probes.get(0);
    double[] rise = new double[probes.size()];
    double sum = 0;
    for (int k = 0; k < rise.length; k++) {
      rise[k] = probes.get(k).value() - centre.value();
      sum += rise[k];
    }
    isKnown = Double.isFinite(sum);
    hessian = nearby != null ? nearby : secondDifferences(rise, first, second);
    gradient = new double[count];
    Arrays.setAll(gradient, i -> rise[1 + i] / first[i] - hessian[i][i] * first[i] / 2);
  }

  /** By how much a step should lower the value. */
  double gain(double[] step) {
    double change = QuadraticStep.dot(gradient, step);
    for (int i = 0; i < step.length; i++) {
      change += step[i] * QuadraticStep.dot(hessian[i], step) / 2;
    }
    return -change;
  }

  /** The violation that a step should leave. */
  double violation(double[] step) {
    return limits().stream().mapToDouble(row -> Criteria.counted(row.at(step))).sum();
  }

  /** The limits that some step within the ranges would break. */
  List<Row> limits() {
    if (limits == null) {
      limits = linearLimits(centre.point());
    }
    return limits;
  }

  private List<Row> linearLimits(double[] point) {
    double[] margins = trials.margins(point);
    double[][] slopes = new double[margins.length][outputs.count];
    double[] worst = margins.clone();
    for (int i = 0; i < outputs.count; i++) {
      double by = inwards(point, i, LIMIT_PROBE);
      double[] probed = trials.margins(outputs.moved(point, i, by));
      for (int row = 0; row < margins.length; row++) {
        double slope = (probed[row] - margins[row]) / by;
        slopes[row][i] = slope;
        worst[row] +=
            slope * (slope > 0 ? outputs.roomAbove(point, i) : outputs.roomBelow(point, i));
      }
    }
    List<Row> rows = new ArrayList<>();
    for (int row = 0; row < margins.length; row++) {
      if (worst[row] > 0) {
        rows.add(Row.limit(margins[row], slopes[row]));
      }
    }
    return rows;
  }

  private double inwards(double[] point, int i, double span) {
    return outputs.roomAbove(point, i) >= span ? span : -span;
  }

  private static double[][] secondDifferences(double[] rise, double[] first, double[] second) {
    double[][] hessian = new double[first.length][first.length];
    int next = 1 + first.length;
    for (int i = 0; i < first.length; i++) {
      double slopes = rise[next++] / second[i] - rise[1 + i] / first[i];
      hessian[i][i] = 2 * slopes / (second[i] - first[i]);
      for (int j = 0; j < i; j++) {
        hessian[i][j] = (rise[next++] - rise[1 + i] - rise[1 + j]) / (first[i] * first[j]);
        hessian[j][i] = hessian[i][j];
      }
    }
    return hessian;
  }
}
