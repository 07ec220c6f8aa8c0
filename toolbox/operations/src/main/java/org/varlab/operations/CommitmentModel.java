package org.varlab.operations;

import static org.varlab.operations.LinearExpression.sum;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.varlab.economic.ThermalUnit;
import org.varlab.economic.ThermalUnit.Cycling;

/**
 * Unit commitment as a mixed-integer linear model. For each unit and hour t, u says that it is on,
 * v that it starts, w that it stops and h that the start is hot. P is its output and F its cost.
 *
 * <pre>
 * minimise  Σ F + cold·v − (cold − hot)·h
 * demand    Σ P = D                      over the units
 * reserve   Σ Pmax·u ≥ (1 + r)·D
 * limits    Pmin·u ≤ P ≤ Pmax·u
 * switch    u(t) − u(t−1) = v − w
 * up        Σ v ≤ u                      over the last UT hours
 * down      Σ w ≤ 1 − u                  over the last DT hours
 * hot       h ≤ v,  h ≤ Σ w              from DT to DT + coldAfter hours ago
 * tangent   F ≥ f(x)·u + f'(x)·(P − x·u)  at several outputs x
 * </pre>
 */
final class CommitmentModel {
  /** The first tangents lie within about this share of a unit's cost at full output. */
  private static final double TANGENT_ERROR = 2e-5;

  private static final int MOST_FIRST_TANGENTS = 30;

  private final LinearModel model = LinearModel.create();
  private final List<RunningCost> costs;
  private final int hours;
  private final LinearVariable[][] u;
  private final LinearVariable[][] p;
  private final LinearVariable[][] f;
  private final List<LinearExpression> objective = new ArrayList<>();
  private final Set<String> tangents = new HashSet<>();

  CommitmentModel(List<RunningCost> costs, double[] demand, double reserve) {
    this.costs = costs;
    hours = demand.length;
    int units = costs.size();
    u = new LinearVariable[units][hours];
    p = new LinearVariable[units][hours];
    f = new LinearVariable[units][hours];
    for (int i = 0; i < units; i++) {
      addOutputs(i, costs.get(i).unit());
      addStarts(i, costs.get(i).unit().cycling());
    }
    for (int hour = 0; hour < hours; hour++) {
      int t = hour;
      LinearExpression capacity = sum(units, i -> u[i][t].times(costs.get(i).unit().maxMw()));
      model.require("demand " + t, sum(units, i -> p[i][t]).equalTo(demand[t]));
      model.require("reserve " + t, capacity.atLeast((1 + reserve) * demand[t]));
    }
  }

  private void addOutputs(int i, ThermalUnit unit) {
    for (int t = 0; t < hours; t++) {
      String at = " " + i + "," + t;
      u[i][t] = model.binary("u" + at);
      p[i][t] = model.variable("P" + at, 0, unit.maxMw());
      f[i][t] = model.free("F" + at);
      model.require("min" + at, p[i][t].atLeast(u[i][t].times(unit.minMw())));
      model.require("max" + at, p[i][t].atMost(u[i][t].times(unit.maxMw())));
      objective.add(f[i][t]);
      for (double x : firstTangents(costs.get(i))) {
        addTangent(i, t, x);
      }
    }
  }

  private void addStarts(int i, Cycling rules) {
    int up = Math.max(1, rules.minUpHours());
    int down = Math.max(1, rules.minDownHours());
    long hotFor = (long) rules.minDownHours() + rules.coldAfterHours();
    // Before the first hour a unit has started or stopped once, if that is known.
    NavigableMap<Long, LinearExpression> v = new TreeMap<>();
    NavigableMap<Long, LinearExpression> w = new TreeMap<>();
    if (rules.initialHours() != 0) {
      (rules.initialHours() > 0 ? v : w)
          .put(-Math.abs((long) rules.initialHours()), LinearExpression.of(1));
    }
    LinearExpression before = LinearExpression.of(rules.initialHours() > 0 ? 1 : 0);
    for (long t = 0; t < hours; t++) {
      String at = " " + i + "," + t;
      LinearVariable on = u[i][(int) t];
      LinearVariable start = model.binary("v" + at);
      LinearVariable stop = model.binary("w" + at);
      LinearVariable hot = model.variable("h" + at, 0, 1);
      v.put(t, start);
      w.put(t, stop);
      model.require("switch" + at, on.minus(before).equalTo(start.minus(stop)));
      model.require("up" + at, sum(v.tailMap(t - up + 1).values()).atMost(on));
      model.require("down" + at, sum(w.tailMap(t - down + 1).values()).plus(on).atMost(1));
      model.require("hot" + at, hot.atMost(start));
      model.require("warm" + at, hot.atMost(sum(w.subMap(t - hotFor, t - down + 1).values())));
      double saving = rules.coldStartCost() - rules.hotStartCost();
      objective.add(
          start
              .times(rules.coldStartCost())
              .minus(hot.times(saving))
              .times(costs.get(i).costWeight()));
      before = on;
    }
  }

  private boolean addTangent(int i, int t, double x) {
    RunningCost cost = costs.get(i);
    String name = "tangent " + i + "," + t + " at " + (float) x;
    boolean isNew = tangents.add(name);
    if (isNew) {
      LinearExpression beyond = p[i][t].minus(u[i][t].times(x));
      model.require(
          name, f[i][t].atLeast(u[i][t].times(cost.at(x)).plus(beyond.times(cost.slope(x)))));
    }
    return isNew;
  }

  /** Tangents that are d apart lie at most f''·d²/8 below the curve. */
  private static double[] firstTangents(RunningCost cost) {
    double min = cost.unit().minMw();
    double max = cost.unit().maxMw();
    double sag = (cost.slope(max) - cost.slope(min)) * (max - min) / 8;
    double needed = Math.sqrt(sag / (TANGENT_ERROR * Math.abs(cost.at(max))));
    int gaps = Math.max(1, (int) Math.min(MOST_FIRST_TANGENTS, Math.ceil(needed)));
    return IntStream.rangeClosed(0, sag > 0 ? gaps : 0)
        .mapToDouble(k -> min + (max - min) * k / gaps)
        .toArray();
  }

  /** Makes the model exact for a schedule, and says whether it was not so before. */
  boolean addTangents(Commitment schedule) {
    boolean added = false;
    for (int i = 0; i < u.length; i++) {
      boolean[] on = schedule.running(i);
      double[] mw = schedule.outputsMw(i);
      for (int t = 0; t < hours; t++) {
        added |= on[t] && addTangent(i, t, mw[t]);
      }
    }
    return added;
  }

  LinearSolution solve(double gap, double seconds) {
    model.stopAtGap(gap);
    model.stopAfterSeconds(seconds);
    return model.minimize(sum(objective));
  }

  /** Whether the solver proves in this time that no schedule keeps the rules. */
  boolean isInfeasible(double seconds) {
    model.stopAfterSeconds(seconds);
    return OrTools.solve(model.program(LinearExpression.of(0), false)).status()
        == LinearSolution.Status.INFEASIBLE;
  }

  /** For each unit and hour, whether it is on. */
  boolean[][] running(LinearSolution solution) {
    boolean[][] on = new boolean[u.length][hours];
    for (int i = 0; i < u.length; i++) {
      for (int t = 0; t < hours; t++) {
        on[i][t] = solution.value(u[i][t]) > 0.5;
      }
    }
    return on;
  }
}
