package org.varlab.internal.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.varlab.flow.BrokenLimit;
import org.varlab.search.Candidate;
import org.varlab.search.Problem;
import org.varlab.search.Solution;
import org.varlab.search.Violation;

/**
 * Turns an engine's flows into candidates for a search, and into solutions for a reader. Over
 * several readings an objective is the weighted mean, and violations add up.
 *
 * @param <S> the solved state
 */
public final class NetworkEvaluator<S> implements Problem.Evaluator {
  private final Problem source;
  private final Engine<S> engine;
  private final Criteria<S> criteria;
  private final double[] scratch;

  public NetworkEvaluator(Problem source, Engine<S> engine, Criteria<S> criteria) {
    this.source = source;
    this.engine = engine;
    this.criteria = criteria;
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
    engine.solve(points, (point, reading, state) -> add(sums, width * point, reading, state, 0));
    List<Candidate> candidates = new ArrayList<>(points.size());
    for (int i = 0; i < points.size(); i++) {
      candidates.add(candidate(points.get(i), sums, width * i));
    }
    return candidates;
  }

  /** Names everything about a point. */
  public Solution solution(double[] point) {
    Map<String, Double> controls = new LinkedHashMap<>();
    Map<String, Double> means = new LinkedHashMap<>();
    Map<String, String> units = criteria.units();
    List<Violation> violations = new ArrayList<>();
    double[] sums = new double[scratch.length + 1];
    double offRange = engine.offRange(point, violations);
    engine.solve(
        List.of(point),
        (only, reading, state) -> {
          if (reading == 0) {
            for (Setting.Value control : engine.settings(point, state).values()) {
              controls.put(control.name(), control.value());
              units.put(control.name(), control.unit());
            }
          }
          add(sums, 0, reading, state, reading == 0 ? offRange : 0);
          S solved = known(state);
          double share = engine.share(reading);
          criteria
              .values(solved)
              .forEach((name, value) -> means.merge(name, share * value, Double::sum));
          String suffix = engine.suffix(reading);
          for (BrokenLimit limit :
              solved == null ? List.<BrokenLimit>of() : engine.broken(solved)) {
            violations.add(new Violation(limit.name() + suffix, limit.value(), limit.bound()));
            units.put(limit.name() + suffix, limit.unit());
          }
          for (Violation own : criteria.violations(solved)) {
            violations.add(new Violation(own.limit() + suffix, own.value(), own.bound()));
          }
        });
    units.values().removeIf(String::isEmpty);
    return new Solution(candidate(point, sums, 0), controls, means, violations, units);
  }

  /** The signed value of each of the user's constraints in each reading. */
  public Map<String, Double> excesses(double[] point) {
    Map<String, Double> excesses = new LinkedHashMap<>();
    if (!criteria.constraints().isEmpty()) {
      engine.solve(
          List.of(point),
          (only, reading, state) ->
              criteria
                  .excesses(known(state))
                  .forEach((name, excess) -> excesses.put(name + engine.suffix(reading), excess)));
    }
    return excesses;
  }

  /** Adds one reading to a point's sums: those of its objectives, and then its violation. */
  private void add(double[] sums, int at, int reading, S state, double offRange) {
    double violation = engine.violation(state);
    if (Double.isNaN(violation)) {
      sums[at + scratch.length] = violation;
      return;
    }
    double share = engine.share(reading);
    for (int k = 0; k < scratch.length && share > 0; k++) {
      sums[at + k] += share * criteria.value(k, state);
    }
    sums[at + scratch.length] += criteria.violation(state, violation + offRange);
  }

  private Candidate candidate(double[] point, double[] sums, int at) {
    // A call of arraycopy would cost more than copying these few numbers.
    for (int k = 0; k < scratch.length; k++) {
      scratch[k] = sums[at + k];
    }
    return Candidate.of(point, scratch, sums[at + scratch.length]);
  }

  private @Nullable S known(S state) {
    return Double.isNaN(engine.violation(state)) ? null : state;
  }
}
