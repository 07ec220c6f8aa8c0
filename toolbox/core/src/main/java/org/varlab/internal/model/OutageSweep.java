package org.varlab.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.varlab.flow.BatchFlow;
import org.varlab.flow.BrokenLimit;
import org.varlab.flow.OperatingPoint;
import org.varlab.flow.Scenario;
import org.varlab.internal.engine.Bridges;
import org.varlab.search.Candidate;
import org.varlab.search.Problem;
import org.varlab.search.Solution;
import org.varlab.search.Violation;

/** One solution of a dispatch in many scenarios, whose results share its controls and units. */
final class OutageSweep {
  private record Reading(
      Candidate candidate, Map<String, Double> figures, List<Violation> violations) {}

  private final DispatchParts parts;
  private final double[] point;
  private final Solution plain;
  private final Map<String, String> units;
  private final List<Violation> offRange = new ArrayList<>();
  private final double offDistance;
  private final BatchFlow flow;

  /** Takes a dispatch that has no scenario but the network as it is. */
  OutageSweep(DispatchParts parts, Problem source, Solution solution) {
    this.parts = parts;
    point = parts.valuesIn(Scenario.base(), parts.point(solution.controls()));
    flow = parts.flow();
    DispatchEngine engine = new DispatchEngine(parts, List.of(flow));
    offDistance = engine.offRange(point, offRange);
    plain = new NetworkEvaluator<>(source, engine, parts.criteria()).solution(point);
    units = new HashMap<>(plain.units());
  }

  List<Solution> solutions(List<Scenario> scenarios, Runnable tick) {
    Bridges bridges = new Bridges(parts.network());
    // Plain outages go first, so that they fill the lanes.
    List<Integer> order =
        IntStream.range(0, scenarios.size())
            .boxed()
            .sorted(Comparator.comparing(s -> !bridges.isPlain(scenarios.get(s))))
            .toList();
    Reading[] readings = new Reading[order.size()];
    Iterator<Integer> next = order.iterator();
    flow.solver()
        .solve(
            Collections.nCopies(order.size(), point),
            order.stream().map(scenarios::get).toList(),
            state -> {
              readings[next.next()] = read(state);
              tick.run();
            });
    Map<String, String> all = Map.copyOf(units);
    return Arrays.stream(readings)
        .map(
            each ->
                new Solution(each.candidate, plain.controls(), each.figures, each.violations, all))
        .toList();
  }

  private Reading read(OperatingPoint state) {
    Criteria<OperatingPoint> criteria = parts.criteria();
    OperatingPoint solved = state.converged() ? state : null;
    Map<String, Double> figures = criteria.values(solved);
    List<Violation> violations = new ArrayList<>(offRange);
    for (BrokenLimit limit : state.brokenLimits()) {
      violations.add(new Violation(limit.name(), limit.value(), limit.bound()));
      units.put(limit.name(), limit.unit());
    }
    violations.addAll(criteria.violations(solved));
    return new Reading(
        Candidate.of(
            point,
            criteria.minimised().stream()
                .mapToDouble(name -> figures.getOrDefault(name, Double.NaN))
                .toArray(),
            solved == null
                ? Double.NaN
                : criteria.violation(state, state.violation() + offDistance)),
        figures,
        violations);
  }
}
