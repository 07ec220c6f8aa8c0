package org.varlab.exact;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.varlab.search.Variable;

/**
 * Takes a continuous optimum to the variables' steps. It fixes the variables a few at a time and
 * lets the rest make up for them, then moves single steps while that helps.
 */
final class Rounding {
  /** Caps the moves tried, each a whole solve, so that large networks end in good time. */
  private static final int MOST_MOVES = 80;

  private final List<Variable> variables;
  private final Descent descent;
  private Box box;

  Rounding(List<Variable> variables, Box box, Descent descent) {
    this.variables = variables;
    this.descent = descent;
    this.box = box;
  }

  static boolean isNeeded(List<Variable> variables) {
    return variables.stream().anyMatch(variable -> variable.step() > 0);
  }

  Outcome round(Outcome relaxed) {
    Outcome now = relaxed;
    List<Integer> open = stepped();
    while (!open.isEmpty()) {
      double[] point = now.point();
      open.sort(Comparator.comparingDouble(i -> distance(i, point[i])));
      int onSteps = (int) open.stream().filter(i -> distance(i, point[i]) < 1e-3).count();
      int count = Math.min(open.size(), onSteps + Math.max(1, (open.size() - onSteps) / 3));
      now = fix(open.subList(0, count), now);
      open = new ArrayList<>(open.subList(count, open.size()));
    }
    Outcome best = improve(now);
    return best.isFeasible() ? best : descent.solve(box, best.point());
  }

  /** Fixes a batch at the nearest steps; if that breaks a limit, in halves, or on the far side. */
  private Outcome fix(List<Integer> batch, Outcome before) {
    double[] point = before.point();
    Box nearest = box;
    for (int i : batch) {
      nearest = nearest.withFixed(i, variables.get(i).nearest(point[i]));
    }
    Outcome after = descent.attempt(nearest, point);
    if (before.isFeasible() && !after.isFeasible()) {
      if (batch.size() > 1) {
        int half = batch.size() / 2;
        return fix(batch.subList(half, batch.size()), fix(batch.subList(0, half), before));
      }
      int i = batch.get(0);
      Box far = moved(nearest, i, point[i] > nearest.lower(i) ? 1 : -1);
      Outcome other = descent.attempt(far, point);
      if (other.beats(after)) {
        box = far;
        return other;
      }
    }
    box = nearest;
    return after;
  }

  /** Tries one step downhill in each variable, the steepest first, until a pass gains nothing. */
  private Outcome improve(Outcome start) {
    Outcome best = start;
    int moves = 0;
    for (boolean gained = true; gained; ) {
      gained = false;
      List<Double> slopes = best.sensitivities().slopes();
      List<Integer> order = stepped();
      order.sort(
          Comparator.comparingDouble(i -> -Math.abs(slopes.get(i)) * variables.get(i).step()));
      for (int i : order) {
        double slope = best.sensitivities().slopes().get(i);
        // Finite differences give no slope for a fixed variable, so it tries both ways.
        for (int direction = -1; direction <= 1; direction += 2) {
          Box next = moved(box, i, direction);
          if (direction * slope <= 0 && next.lower(i) != box.lower(i) && moves++ < MOST_MOVES) {
            Outcome tried = descent.attempt(next, best.point());
            if (tried.beats(best)) {
              best = tried;
              box = next;
              gained = true;
              break;
            }
          }
        }
      }
    }
    return best;
  }

  private Box moved(Box from, int i, int direction) {
    Variable variable = variables.get(i);
    return from.withFixed(i, variable.nearest(from.lower(i) + direction * variable.step()));
  }

  private double distance(int i, double value) {
    return Math.abs(value - variables.get(i).nearest(value)) / variables.get(i).step();
  }

  private List<Integer> stepped() {
    return new ArrayList<>(
        IntStream.range(0, variables.size())
            .filter(i -> variables.get(i).step() > 0)
            .boxed()
            .toList());
  }
}
