package org.varlab.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.varlab.internal.numeric.Monomial;
import org.varlab.internal.numeric.NewtonSystem;
import org.varlab.internal.numeric.SmoothProgram;
import org.varlab.search.Candidate;

/**
 * Stands in, near one point, for the figures that have no equations: tangent planes by central
 * differences, and one damped BFGS matrix for their curvature. The figures are the problem's
 * objectives and then its constraints, each divided by its size; a step is measured in shares of
 * the variables' ranges.
 */
final class Surrogate {
  /** How far inside a constraint to aim, since the least excess would break it. */
  private static final double MARGIN = 1e-7;

  /** Wide enough that a flow's tolerance does not show in a slope. */
  private static final double DIFFERENCE = 1e-4;

  /** With more variables than this, a dense matrix would cost more than it saves. */
  private static final int MOST_COUPLED = 150;

  private final KnownStructure known;
  private final Box box;
  private final double[] sizes;
  private final double[][] curvature;
  private final double[] margins;
  private final boolean coupled;
  private double[] centre;
  private double[] figures;
  private double[][] slopes;
  private boolean calibrated;

  /**
   * A surrogate centred on a point that could be evaluated.
   *
   * @param sizeEach whether each constraint takes its own size; the least violation needs one for
   *     all, since it adds them up as they are
   */
  Surrogate(KnownStructure known, Box box, Candidate start, boolean sizeEach) {
    this.known = known;
    this.box = box;
    int objectives = known.typical.length;
    // A problem that names no constraints may still report a total violation.
    int unnamed = known.parts == null ? 1 : 0;
    sizes = new double[objectives + Math.max(unnamed, known.constraints.size())];
    Arrays.setAll(sizes, k -> k < objectives ? known.typical[k] : 1);
    centre = start.point();
    figures = figures(start);
    slopes = differences();
    double common =
        known.parts != null
            ? 1
            : Arrays.stream(slopes)
                .skip(objectives)
                .mapToDouble(NewtonSystem::largest)
                .max()
                .orElse(1);
    for (int k = objectives; k < sizes.length; k++) {
      double steepest = sizeEach ? NewtonSystem.largest(slopes[k]) : common;
      double size = steepest > 1e-9 ? steepest : 1;
      sizes[k] = size;
      figures[k] /= size;
      slopes[k] = Arrays.stream(slopes[k]).map(slope -> slope / size).toArray();
    }
    margins = new double[sizes.length];
    Arrays.setAll(
        margins,
        k ->
            IntStream.range(objectives, sizes.length).anyMatch(other -> opposes(k, other))
                ? 0
                : MARGIN);
    coupled = centre.length <= MOST_COUPLED;
    curvature = new double[centre.length][coupled ? centre.length : 1];
    resetCurvature(1);
  }

  int figureCount() {
    return sizes.length;
  }

  double size(int figure) {
    return sizes[figure];
  }

  String name(int constraint) {
    return known.constraints.isEmpty()
        ? "constraints"
        : known.constraints.get(constraint - known.typical.length);
  }

  /** How far inside a constraint to aim. The two sides of an equality leave no room for that. */
  double margin(int constraint) {
    return margins[constraint];
  }

  private boolean opposes(int one, int other) {
    double ratio = NewtonSystem.largest(slopes[one]) / NewtonSystem.largest(slopes[other]);
    return ratio > 0
        && Math.abs(figures[one] + ratio * figures[other]) < 1e-9
        && IntStream.range(0, centre.length)
            .allMatch(i -> Math.abs(slopes[one][i] + ratio * slopes[other][i]) < 1e-6);
  }

  /** Whether a constraint holds and has no slope, as a total violation of 0 does. */
  boolean isIdle(int constraint) {
    return figures[constraint] <= 0 && NewtonSystem.largest(slopes[constraint]) == 0;
  }

  /** The figures at the centre. */
  double[] figures() {
    return figures;
  }

  /** The true figures at an evaluated point. */
  double[] figures(Candidate candidate) {
    double[] values = Arrays.copyOf(candidate.objectives(), sizes.length);
    int next = candidate.objectiveCount();
    if (!known.constraints.isEmpty()) {
      known.budget.spend(1);
      for (double excess : known.problem.excesses(candidate.point()).values()) {
        values[next++] = excess;
      }
    } else if (next < values.length) {
      values[next] = candidate.isFeasible() ? -2 * MARGIN * sizes[next] : candidate.violation();
    }
    Arrays.setAll(values, k -> values[k] / sizes[k]);
    return values;
  }

  /** Adds a variable for the step in each control, and the curvature's share of the objective. */
  int[] addSteps(SmoothProgram program, int[] controls) {
    int[] steps = new int[controls.length];
    for (int i = 0; i < steps.length; i++) {
      double width = known.width(i);
      steps[i] =
          program.define(
              List.of(
                  Monomial.linear(known.perUnit[i] / width, controls[i]),
                  Monomial.constant(-centre[i] / width)));
      program.minimize(Monomial.constant(curvature[i][coupled ? i : 0] / 2).times(steps[i], 2));
      for (int j = 0; coupled && j < i; j++) {
        program.minimize(Monomial.linear(curvature[i][j], steps[i]).times(steps[j], 1));
      }
    }
    return steps;
  }

  List<Monomial> tangent(int figure, int[] steps) {
    List<Monomial> terms = new ArrayList<>(List.of(Monomial.constant(figures[figure])));
    for (int i = 0; i < steps.length; i++) {
      if (slopes[figure][i] != 0) {
        terms.add(Monomial.linear(slopes[figure][i], steps[i]));
      }
    }
    return terms;
  }

  double[] stepTo(double[] point) {
    double[] step = new double[point.length];
    Arrays.setAll(step, i -> (point[i] - centre[i]) / known.width(i));
    return step;
  }

  /** What the tangent planes say of a figure after a step. */
  double predict(int figure, double[] step) {
    return figures[figure] + dot(slopes[figure], step);
  }

  /** What the curvature adds to the objective after a step. */
  double bend(double[] step) {
    return dot(step, times(step)) / 2;
  }

  /** Moves the centre, and learns from how the slopes of the Lagrangian changed on the way. */
  void moveTo(double[] point, double[] figuresThere, double[] multipliers) {
    double[] step = stepTo(point);
    double[][] before = slopes;
    centre = point;
    figures = figuresThere;
    slopes = differences();
    double[] change = new double[step.length];
    for (int k = 0; k < slopes.length; k++) {
      for (int i = 0; i < step.length; i++) {
        change[i] += multipliers[k] * (slopes[k][i] - before[k][i]);
      }
    }
    if (dot(step, step) > 1e-14) {
      learn(step, change);
    }
  }

  private void learn(double[] step, double[] change) {
    if (!calibrated || !coupled) {
      resetCurvature(Math.max(1e-2, dot(step, change) / dot(step, step)));
      calibrated = true;
    }
    double[] expected = times(step);
    double along = dot(step, expected);
    // Powell's damping keeps the matrix positive definite.
    double trust = dot(step, change) >= 0.2 * along ? 1 : 0.8 * along / (along - dot(step, change));
    Arrays.setAll(change, i -> trust * change[i] + (1 - trust) * expected[i]);
    double seen = dot(step, change);
    for (int i = 0; coupled && seen > 0 && i < step.length; i++) {
      for (int j = 0; j < step.length; j++) {
        curvature[i][j] += change[i] * change[j] / seen - expected[i] * expected[j] / along;
      }
    }
  }

  private void resetCurvature(double diagonal) {
    for (int i = 0; i < curvature.length; i++) {
      curvature[i][coupled ? i : 0] = diagonal;
    }
  }

  private double[] times(double[] step) {
    double[] product = new double[step.length];
    Arrays.setAll(product, i -> coupled ? dot(curvature[i], step) : curvature[i][0] * step[i]);
    return product;
  }

  /** No probe leaves the box, and one that fails gives way to the centre. */
  private double[][] differences() {
    double[][] found = new double[sizes.length][centre.length];
    int[] free = new int[centre.length];
    List<double[]> probes = new ArrayList<>();
    for (int i = 0; i < centre.length; i++) {
      for (int side = -1; side <= 1 && !box.isFixed(i); side += 2) {
        double[] probe = centre.clone();
        probe[i] += side * DIFFERENCE * known.width(i);
        free[probes.size() / 2] = i;
        probes.add(box.clip(probe));
      }
    }
    List<Candidate> probed = known.budget.evaluate(probes);
    for (int pair = 0; pair < probed.size() / 2; pair++) {
      int i = free[pair];
      Candidate low = probed.get(2 * pair);
      Candidate high = probed.get(2 * pair + 1);
      double[] below = low.isFailed() ? figures : figures(low);
      double[] above = high.isFailed() ? figures : figures(high);
      double run =
          (high.isFailed() ? centre[i] : high.variable(i))
              - (low.isFailed() ? centre[i] : low.variable(i));
      for (int k = 0; k < sizes.length && run > 0; k++) {
        double slope = (above[k] - below[k]) / run * known.width(i);
        found[k][i] = Double.isFinite(slope) ? slope : 0;
      }
    }
    return found;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
