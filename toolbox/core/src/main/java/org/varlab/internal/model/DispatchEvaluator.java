package org.varlab.internal.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import org.varlab.flow.Actuator;
import org.varlab.flow.BatchFlow;
import org.varlab.flow.BrokenLimit;
import org.varlab.flow.OperatingPoint;
import org.varlab.problem.Dispatch;
import org.varlab.search.Candidate;
import org.varlab.search.Problem;
import org.varlab.search.Solution;
import org.varlab.search.Variable;
import org.varlab.search.Violation;

/**
 * Turns a dispatch's flows into candidates for a search, and into solutions for a reader. Over
 * several scenarios an objective is the weighted mean, and violations add up.
 */
public final class DispatchEvaluator implements Problem.Evaluator {
  private final Dispatch source;
  private final DispatchParts parts;
  private final Criteria<OperatingPoint> criteria;
  private final List<BatchFlow.Solver> solvers;
  private final double[] shares;
  private final double[] scratch;

  /** Takes the batch flow of each scenario. */
  public DispatchEvaluator(Dispatch source, List<BatchFlow> flows) {
    this.source = source;
    parts = DispatchParts.of(source);
    criteria = parts.criteria();
    solvers = flows.stream().map(BatchFlow::solver).toList();
    shares = parts.scenarios().stream().mapToDouble(parts::share).toArray();
    scratch = new double[criteria.minimised().size()];
  }

  @Override
  public Optional<Problem> source() {
    return Optional.of(source);
  }

  @Override
  public List<Candidate> evaluate(List<double[]> points) {
    int width = scratch.length + 1;
    double[] sums = new double[points.size() * width];
    for (int s = 0; s < shares.length; s++) {
      double share = shares[s];
      int[] next = {0};
      solvers.get(s).solve(points, flow -> add(sums, width * next[0]++, flow, share, 0));
    }
    List<Candidate> candidates = new ArrayList<>(points.size());
    for (int i = 0; i < points.size(); i++) {
      candidates.add(candidate(points.get(i), sums, width * i));
    }
    return candidates;
  }

  /** Names everything about a point, and flags each control outside its range or off its steps. */
  public Solution solution(double[] point) {
    Map<String, Double> settings = new LinkedHashMap<>();
    Map<String, String> units = criteria.units();
    List<Violation> violations = new ArrayList<>();
    double[] sums = new double[scratch.length + 1];
    double outOfRange = readControls(point, settings, units, violations);
    Map<String, Double> means = new LinkedHashMap<>();
    inEachScenario(
        point,
        (flow, s) -> {
          String suffix = parts.suffix(parts.scenarios().get(s));
          OperatingPoint solved = flow.converged() ? flow : null;
          add(sums, 0, flow, shares[s], s == 0 ? outOfRange : 0);
          criteria
              .values(solved)
              .forEach((name, value) -> means.merge(name, shares[s] * value, Double::sum));
          for (BrokenLimit limit : flow.brokenLimits()) {
            violations.add(new Violation(limit.name() + suffix, limit.value(), limit.bound()));
            units.put(limit.name() + suffix, limit.unit());
          }
          for (Violation own : criteria.violations(solved)) {
            violations.add(new Violation(own.limit() + suffix, own.value(), own.bound()));
          }
        });
    return new Solution(candidate(point, sums, 0), settings, means, violations, units);
  }

  /** The signed value of each of the user's constraints in each scenario. */
  public Map<String, Double> excesses(double[] point) {
    Map<String, Double> excesses = new LinkedHashMap<>();
    inEachScenario(
        point,
        (flow, s) -> {
          String suffix = parts.suffix(parts.scenarios().get(s));
          criteria
              .excesses(flow.converged() ? flow : null)
              .forEach((name, excess) -> excesses.put(name + suffix, excess));
        });
    return excesses;
  }

  private void inEachScenario(double[] point, ObjIntConsumer<OperatingPoint> reader) {
    for (int s = 0; s < shares.length; s++) {
      int scenario = s;
      solvers.get(s).solve(List.of(point), flow -> reader.accept(flow, scenario));
    }
  }

  /** Adds one flow to a point's sums: those of its objectives, and then its violation. */
  private void add(double[] sums, int at, OperatingPoint flow, double share, double outOfRange) {
    if (!flow.converged()) {
      sums[at + scratch.length] = Double.NaN;
      return;
    }
    for (int k = 0; k < scratch.length && share > 0; k++) {
      sums[at + k] += share * criteria.value(k, flow);
    }
    sums[at + scratch.length] += criteria.violation(flow, flow.violation() + outOfRange);
  }

  private Candidate candidate(double[] point, double[] sums, int at) {
    System.arraycopy(sums, at, scratch, 0, scratch.length);
    return Candidate.of(point, scratch, sums[at + scratch.length]);
  }

  /** Returns how far the controls lie from their allowed values, in p.u. */
  private double readControls(
      double[] point,
      Map<String, Double> settings,
      Map<String, String> units,
      List<Violation> violations) {
    double outOfRange = 0;
    for (int k = 0; k < point.length; k++) {
      Variable range = parts.variables().get(k);
      Actuator control = parts.controls().get(k);
      settings.put(range.name(), point[k]);
      String unit = control.unit(parts.network());
      if (!unit.isEmpty()) {
        units.put(range.name(), unit);
      }
      Violation offRange = new Violation(range.name(), point[k], range.nearest(point[k]));
      double excess = Criteria.counted(offRange.amount() / control.perUnit(parts.network()));
      if (excess > 0) {
        violations.add(offRange);
        outOfRange += excess;
      }
    }
    return outOfRange;
  }
}
