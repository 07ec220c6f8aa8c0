package org.varlab.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.varlab.BadInputException;

/**
 * Follows a solved flow as all loads grow, by the pseudo-arclength method: a step along the
 * tangent, and a correction at right angles to it. That passes the nose, where the Jacobian is
 * singular.
 *
 * <p>A direction has an angle and the logarithm of a voltage for each bus, and last the logarithm
 * of the load factor.
 */
public final class Continuation {
  /**
   * Some load models have no nose, so the curve ends where a voltage has fallen to this, in p.u.
   */
  public static final double LOWEST_VM = 0.05;

  private static final double DRAWN_STEP = 0.04;
  private static final double QUICK_STEP = 0.3;
  private static final double SHORTEST_STEP = 1e-8;
  private static final double HIGHEST_LOAD = 1e9;
  private static final int MOST_STEPS = 20_000;
  private static final int MOST_PAST_NOSE = 60;
  private static final int MOST_TRIES = 50;

  /** A limit counts as reached within this, in p.u. */
  private static final double REACHED = 1e-7;

  /**
   * The factors of the Jacobian are kept while each step leaves less than this share of the
   * mismatch.
   */
  private static final double SLOW = 0.25;

  /** One solved flow, with its voltages by position. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Point(double loadFactor, double[] vm, double[] va) {}

  /**
   * The bus at a position comes to its upper reactive limit (1), its lower one (-1) or neither (0).
   */
  public record Switch(int bus, double loadFactor, int side) {}

  public final List<Point> points = new ArrayList<>();

  /** Those up to the nose, starting with the buses that are at a limit already. */
  public final List<Switch> switches = new ArrayList<>();

  private final ReactiveLimits limits;
  private final Newton newton;
  private final int size;
  private final int last;
  private final BitSet reached = new BitSet();

  /** The solution's derivative by the load, from the Jacobian that was last factored. */
  private final double[] byLoad;

  private double[] tangent;
  private double[] noseTangent;
  private int nose = -1;

  private Continuation(ReactiveLimits limits) {
    this.limits = limits;
    newton = limits.newton;
    size = newton.vm.length;
    last = 2 * size;
    byLoad = new double[last + 1];
    tangent = new double[last + 1];
    tangent[last] = 1;
    noseTangent = tangent;
  }

  /**
   * Traces the curve from a converged flow.
   *
   * @param drawn whether to take short steps and go on past the nose
   */
  public static Continuation from(ReactiveLimits solved, boolean drawn) {
    Schedule schedule = solved.newton.schedule;
    if (IntStream.range(0, schedule.p.length)
        .noneMatch(
            i -> schedule.hasFreeAngle(i) && (schedule.loadP[i] != 0 || schedule.loadQ[i] != 0))) {
      throw new BadInputException(
          "There is no loading margin, since no bus but a slack has a load.");
    }
    Continuation curve = new Continuation(solved);
    curve.trace(drawn);
    return curve;
  }

  public boolean hasNose() {
    return nose >= 0;
  }

  /** The nose, or else the last point. */
  public Point top() {
    return points.get(hasNose() ? nose : points.size() - 1);
  }

  /** How fast the voltage at a position moves there, on a scale that all buses share. */
  public double collapse(int bus) {
    return Math.abs(noseTangent[2 * bus + 1]) * top().vm[bus];
  }

  private void trace(boolean drawn) {
    double longest = drawn ? DRAWN_STEP : QUICK_STEP;
    double length = longest;
    keep();
    IntStream.range(0, size).filter(i -> limits.side(i) != 0).forEach(this::noteSwitch);
    tangent = tangentHere();
    for (int count = 0; count < MOST_STEPS && length > SHORTEST_STEP && goesOn(drawn); count++) {
      Point from = points.get(points.size() - 1);
      if (advance(from, length)) {
        length = Math.min(longest, 2 * length);
      } else {
        restore(from);
        tangentHere();
        length /= 4;
      }
    }
  }

  private boolean goesOn(boolean drawn) {
    return overshoots()[size] < -REACHED
        && newton.loadFactor < HIGHEST_LOAD
        && (!hasNose()
            || (drawn && newton.loadFactor > 1 && points.size() - nose < MOST_PAST_NOSE));
  }

  /** Goes this far, or to the first limit or the nose on the way. False if no flow is found. */
  private boolean advance(Point from, double length) {
    double gone = stepUntil(from, length, this::overshoots, overshoots());
    if (Double.isNaN(gone)) {
      return false;
    }
    double[] next = tangentHere();
    boolean turns = !hasNose() && next[last] <= 0;
    if (turns) {
      // The load factor is level at the nose, so its slope need not be as near to 0 as a limit's
      // gap.
      double[] before = {-0.01 * tangent[last]};
      if (Double.isNaN(
          stepUntil(from, gone, () -> new double[] {-0.01 * tangentHere()[last]}, before))) {
        return false;
      }
      reached.clear();
      next = tangentHere();
    }
    tangent = next;
    reached.clear(size);
    if (!reached.isEmpty()) {
      switchReached();
    }
    keep();
    if (!hasNose()) {
      noseTangent = tangent;
      nose = turns || tangent[last] < 0 ? points.size() - 1 : -1;
    }
    return true;
  }

  /**
   * Only one way along the new curve keeps the rules of a limited bus. If the load falls that way,
   * the limit itself is the nose.
   */
  private void switchReached() {
    reached.stream().forEach(limits::toggle);
    if (!hasNose()) {
      reached.stream().forEach(this::noteSwitch);
    }
    tangent = tangentHere();
    int bus = reached.nextSetBit(0);
    double before = limits.overshoot(bus);
    Point here = here();
    move(tangent, 1e-6);
    newton.evaluate();
    if (limits.overshoot(bus) > before) {
      Arrays.setAll(tangent, k -> -tangent[k]);
    }
    restore(here);
  }

  /**
   * Steps along the tangent, but only until one of some gauges rises to 0, which the Illinois
   * method finds. Returns the length, or NaN if no flow is found.
   */
  private double stepUntil(Point from, double length, Supplier<double[]> gauges, double[] start) {
    double[] below = start;
    double[] above = start;
    int[] passed = {};
    double low = 0;
    double high = length;
    double lean = 1;
    boolean wasPast = false;
    double tried = length;
    reached.clear();
    for (int tries = 0; tries < MOST_TRIES && correct(from, tried); tries++) {
      double[] now = gauges.get();
      int[] past =
          IntStream.range(0, now.length)
              .filter(i -> now[i] > REACHED && start[i] <= REACHED)
              .toArray();
      if (past.length > 0) {
        lean = wasPast ? 2 * lean : 1;
        passed = past;
        above = now;
        high = tried;
      } else {
        Arrays.stream(passed).filter(i -> now[i] > -REACHED).forEach(reached::set);
        if (passed.length == 0 || !reached.isEmpty()) {
          return tried;
        }
        lean = wasPast ? 1 : lean / 2;
        below = now;
        low = tried;
      }
      wasPast = past.length > 0;
      double share = 1;
      for (int i : passed) {
        share =
            Math.min(share, below[i] < -REACHED ? below[i] / (below[i] - lean * above[i]) : 0.25);
      }
      tried = low + share * (high - low);
    }
    return Double.NaN;
  }

  /**
   * Solves the flow that lies this far along the tangent. One far from the tangent is on another
   * branch.
   */
  private boolean correct(Point from, double length) {
    set(from);
    move(tangent, length);
    double before = Double.POSITIVE_INFINITY;
    double[] moved = new double[last + 1];
    for (int iteration = 0; iteration < Newton.MAX_ITERATIONS; iteration++) {
      double mismatch = newton.evaluate();
      if (mismatch < Newton.TOLERANCE) {
        return true;
      }
      if (!Double.isFinite(mismatch) || (mismatch > SLOW * before && !factor())) {
        return false;
      }
      before = mismatch;
      double[] step = Arrays.copyOf(newton.step, last + 1);
      newton.jacobian.substitute(step);
      double load = -dot(tangent, step) / dot(tangent, byLoad);
      Arrays.setAll(step, k -> step[k] + load * byLoad[k]);
      Arrays.setAll(moved, k -> moved[k] + step[k]);
      if (!(largest(moved) < length / 2 + 1e-5)) {
        return false;
      }
      move(step, 1);
    }
    return false;
  }

  /**
   * The tangent at the present flow, pointing as the last one does and with 1 as its largest part.
   */
  private double[] tangentHere() {
    newton.evaluate();
    if (!factor()) {
      return tangent.clone();
    }
    double scale = Math.copySign(largest(byLoad), dot(tangent, byLoad));
    return Arrays.stream(byLoad).map(part -> part / scale).toArray();
  }

  private boolean factor() {
    newton.fillJacobian();
    if (!newton.jacobian.factor()) {
      return false;
    }
    Schedule schedule = newton.schedule;
    for (int i = 0; i < size; i++) {
      boolean free = schedule.hasFreeAngle(i);
      byLoad[2 * i] = free ? -schedule.loadP[i] - newton.extraP[i] : 0;
      byLoad[2 * i + 1] =
          free && !Double.isNaN(newton.qTarget[i]) ? -schedule.loadQ[i] - newton.extraQ[i] : 0;
    }
    byLoad[last] = 1;
    newton.jacobian.substitute(byLoad);
    return true;
  }

  /** That of each bus's reactive limits, and last that of the lowest voltage. */
  private double[] overshoots() {
    double[] all = new double[size + 1];
    all[size] = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < size; i++) {
      all[i] = limits.overshoot(i);
      all[size] = Math.max(all[size], newton.schedule.isLive(i) ? LOWEST_VM - newton.vm[i] : -1);
    }
    return all;
  }

  private void move(double[] direction, double length) {
    for (int i = 0; i < size; i++) {
      newton.va[i] += length * direction[2 * i];
      newton.vm[i] *= StrictMath.exp(length * direction[2 * i + 1]);
    }
    newton.loadFactor *= StrictMath.exp(length * direction[last]);
  }

  private void noteSwitch(int bus) {
    switches.add(new Switch(bus, newton.loadFactor, limits.side(bus)));
  }

  private void keep() {
    points.add(here());
  }

  private Point here() {
    return new Point(newton.loadFactor, newton.vm.clone(), newton.va.clone());
  }

  private void restore(Point point) {
    set(point);
    newton.evaluate();
  }

  private void set(Point point) {
    newton.loadFactor = point.loadFactor;
    System.arraycopy(point.vm, 0, newton.vm, 0, size);
    System.arraycopy(point.va, 0, newton.va, 0, size);
  }

  private static double dot(double[] one, double[] other) {
    double sum = 0;
    for (int k = 0; k < one.length; k++) {
      sum += one[k] * other[k];
    }
    return sum;
  }

  private static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElse(0);
  }
}
