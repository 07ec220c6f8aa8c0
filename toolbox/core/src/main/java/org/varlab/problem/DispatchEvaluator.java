package org.varlab.problem;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.varlab.flow.BatchFlow;
import org.varlab.flow.BrokenLimit;
import org.varlab.flow.Control;
import org.varlab.flow.OperatingPoint;
import org.varlab.search.Candidate;
import org.varlab.search.Problem;
import org.varlab.search.Solution;
import org.varlab.search.Variable;
import org.varlab.search.Violation;

/** Turns a dispatch's flows into candidates for a search, and into solutions for a reader. */
final class DispatchEvaluator implements Problem.Evaluator {
  private final BatchFlow.Solver solver;
  private final DispatchControls controls;
  private final DispatchCriteria criteria;
  private final double baseMva;
  private final List<ToDoubleFunction<OperatingPoint>> objectives;
  private final List<ToDoubleFunction<OperatingPoint>> constraints;
  private final double[] scratch;

  DispatchEvaluator(
      BatchFlow.Solver solver,
      DispatchControls controls,
      DispatchCriteria criteria,
      double baseMva) {
    this.solver = solver;
    this.controls = controls;
    this.criteria = criteria;
    this.baseMva = baseMva;
    objectives = criteria.minimised().stream().map(criteria::function).toList();
    constraints = List.copyOf(criteria.constraints().values());
    scratch = new double[objectives.size()];
  }

  @Override
  public List<Candidate> evaluate(List<double[]> points) {
    List<Candidate> candidates = new ArrayList<>(points.size());
    solver.solve(points, flow -> candidates.add(candidate(points.get(candidates.size()), flow, 0)));
    return candidates;
  }

  Solution solution(double[] point) {
    return read(point, flow -> solution(point, flow));
  }

  Map<String, Double> excesses(double[] point) {
    return read(point, flow -> values(criteria.constraints(), flow));
  }

  private <T> T read(double[] point, Function<OperatingPoint, T> reader) {
    List<T> result = new ArrayList<>();
    solver.solve(List.of(point), flow -> result.add(reader.apply(flow)));
    return result.get(0);
  }

  private Candidate candidate(double[] point, OperatingPoint flow, double outOfRange) {
    if (!flow.converged()) {
      return Candidate.failed(point, scratch.length);
    }
    for (int k = 0; k < scratch.length; k++) {
      scratch[k] = objectives.get(k).applyAsDouble(flow);
    }
    double violation = flow.violation() + outOfRange;
    for (int k = 0; k < constraints.size(); k++) {
      violation += DispatchCriteria.counted(constraints.get(k).applyAsDouble(flow));
    }
    return Candidate.of(point, scratch, violation);
  }

  private Solution solution(double[] point, OperatingPoint flow) {
    Map<String, Double> settings = new LinkedHashMap<>();
    Map<String, String> units =
        new HashMap<>(Map.of(Objectives.LOSS, "MW", Objectives.DEVIATION, "p.u."));
    List<Violation> violations = new ArrayList<>();
    double outOfRange = 0;
    for (int k = 0; k < point.length; k++) {
      Variable range = controls.variables().get(k);
      Control control = controls.controls().get(k);
      settings.put(range.name(), point[k]);
      units.put(range.name(), DispatchControls.unit(control));
      Violation offRange = new Violation(range.name(), point[k], range.nearest(point[k]));
      double excess =
          DispatchCriteria.counted(
              offRange.amount() / (control.kind() == Control.Kind.SHUNT ? baseMva : 1));
      if (excess > 0) {
        violations.add(offRange);
        outOfRange += excess;
      }
    }
    for (BrokenLimit limit : flow.brokenLimits()) {
      violations.add(new Violation(limit.name(), limit.value(), limit.bound()));
      units.put(limit.name(), limit.unit());
    }
    values(criteria.constraints(), flow)
        .forEach(
            (name, excess) -> {
              if (DispatchCriteria.counted(excess) > 0) {
                violations.add(new Violation(name, excess, 0));
              }
            });
    return new Solution(
        candidate(point, flow, outOfRange),
        settings,
        values(criteria.reported(), flow),
        violations,
        units);
  }

  private static Map<String, Double> values(
      Map<String, ToDoubleFunction<OperatingPoint>> functions, OperatingPoint flow) {
    Map<String, Double> values = new LinkedHashMap<>();
    functions.forEach(
        (name, function) ->
            values.put(name, flow.converged() ? function.applyAsDouble(flow) : Double.NaN));
    return values;
  }
}
