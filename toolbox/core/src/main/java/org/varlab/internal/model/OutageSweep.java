package org.varlab.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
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

  /** In buses of all such scenarios together, which is about half a second of work. */
  private static final int WORTH_A_THREAD = 100_000;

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
    units = new ConcurrentHashMap<>(plain.units());
  }

  List<Solution> solutions(List<Scenario> scenarios, Runnable tick) {
    Bridges bridges = new Bridges(parts.network());
    List<Integer> inLanes = new ArrayList<>();
    Queue<Integer> alone = new ConcurrentLinkedQueue<>();
    for (int s = 0; s < scenarios.size(); s++) {
      (bridges.isPlain(scenarios.get(s)) ? inLanes : alone).add(s);
    }
    Reading[] readings = new Reading[scenarios.size()];
    // Preparing a network costs several flows, so a second thread shares those that need it.
    CompletableFuture<?> help =
        (long) alone.size() * parts.network().buses().size() < WORTH_A_THREAD
            ? CompletableFuture.completedFuture(null)
            : CompletableFuture.runAsync(() -> solveEach(alone, scenarios, readings, tick));
    try {
      solve(flow.solver(), inLanes, scenarios, readings, tick);
      solveEach(alone, scenarios, readings, tick);
    } finally {
      alone.clear();
    }
    try {
      help.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException fault ? fault : e;
    }
    Map<String, String> all = Map.copyOf(units);
    return Arrays.stream(readings)
        .map(
            each ->
                new Solution(each.candidate, plain.controls(), each.figures, each.violations, all))
        .toList();
  }

  private void solveEach(
      Queue<Integer> waiting, List<Scenario> scenarios, Reading[] readings, Runnable tick) {
    BatchFlow.Solver solver = flow.solver();
    for (Integer s = waiting.poll(); s != null; s = waiting.poll()) {
      solve(solver, List.of(s), scenarios, readings, tick);
    }
  }

  private void solve(
      BatchFlow.Solver solver,
      List<Integer> chosen,
      List<Scenario> scenarios,
      Reading[] readings,
      Runnable tick) {
    Iterator<Integer> next = chosen.iterator();
    solver.solve(
        Collections.nCopies(chosen.size(), point),
        chosen.stream().map(scenarios::get).toList(),
        state -> {
          readings[next.next()] = read(state);
          tick.run();
        });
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
