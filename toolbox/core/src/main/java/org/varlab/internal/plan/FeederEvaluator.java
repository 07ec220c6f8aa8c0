package org.varlab.internal.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.varlab.flow.BrokenLimit;
import org.varlab.flow.FeederState;
import org.varlab.internal.lanes.DistFlowKernel;
import org.varlab.internal.lanes.Lanes;
import org.varlab.internal.model.Criteria;
import org.varlab.search.Candidate;
import org.varlab.search.Problem;
import org.varlab.search.Solution;
import org.varlab.search.Violation;

/**
 * Evaluates plans of generators, banks and open lines. Neighbours in a generation that share a tree
 * go through the lanes together; a plan on its own takes the scalar path, to the same digits.
 */
public final class FeederEvaluator implements Problem.Evaluator {
  private final Problem source;
  private final LoadedFeeder feeder;
  private final Decoder decoder;
  private final Criteria<FeederState> criteria;
  private final double[] scratch;
  private @Nullable FeederLanes single;
  private @Nullable FeederLanes wide;

  public FeederEvaluator(
      Problem source, LoadedFeeder feeder, Decoder decoder, Criteria<FeederState> criteria) {
    this.source = source;
    this.feeder = feeder;
    this.decoder = decoder;
    this.criteria = criteria;
    scratch = new double[criteria.minimised().size()];
  }

  @Override
  public Optional<Problem> source() {
    return Optional.of(source);
  }

  @Override
  public List<Candidate> evaluate(List<double[]> points) {
    List<Candidate> candidates = new ArrayList<>(points.size());
    while (candidates.size() < points.size()) {
      int first = candidates.size();
      int count = 1;
      while (count < Lanes.COUNT
          && first + count < points.size()
          && decoder.shareTree(points.get(first), points.get(first + count))) {
        count++;
      }
      FeederLanes lanes = lanesFor(count);
      for (int lane = 0; lane < count; lane++) {
        decoder.decode(points.get(first + lane), lanes.plan(lane));
      }
      lanes.solve(count);
      for (int lane = 0; lane < count; lane++) {
        candidates.add(candidate(points.get(first + lane), lanes.at(lane)));
      }
    }
    return candidates;
  }

  /** One plan's state, which lasts until the next evaluation. */
  public FeederLanes solve(double[] point) {
    FeederLanes lanes = lanesFor(1);
    decoder.decode(point, lanes.plan(0));
    lanes.solve(1);
    return lanes.at(0);
  }

  /** The signed value of each of the user's constraints. */
  public Map<String, Double> excesses(double[] point) {
    return criteria.constraints().isEmpty() ? Map.of() : criteria.excesses(known(solve(point)));
  }

  /** The signed value of every limit, the feeder's and then the user's. */
  double[] margins(double[] point) {
    FeederLanes state = solve(point);
    if (criteria.constraints().isEmpty()) {
      return state.margins();
    }
    DoubleStream own = criteria.excesses(known(state)).values().stream().mapToDouble(v -> v);
    return DoubleStream.concat(Arrays.stream(state.margins()), own).toArray();
  }

  /** Names everything about a solved plan, given its controls and the feeder's broken limits. */
  public Solution solution(
      double[] point, FeederLanes state, PlanControls controls, List<BrokenLimit> broken) {
    Map<String, String> units = criteria.units();
    units.putAll(controls.units());
    List<Violation> violations = new ArrayList<>();
    for (BrokenLimit limit : broken) {
      violations.add(new Violation(limit.name(), limit.value(), limit.bound()));
      units.put(limit.name(), limit.unit());
    }
    violations.addAll(criteria.violations(known(state)));
    return new Solution(
        candidate(point, state),
        controls.values(),
        criteria.values(known(state)),
        violations,
        units);
  }

  private Candidate candidate(double[] point, FeederLanes state) {
    double violation = state.violation();
    return Double.isNaN(violation)
        ? Candidate.failed(point, scratch.length)
        : criteria.candidate(point, state, violation, scratch);
  }

  private static @Nullable FeederState known(FeederLanes state) {
    return state.converged() ? state : null;
  }

  private FeederLanes lanesFor(int plans) {
    if (plans == 1) {
      single = single != null ? single : new FeederLanes(feeder, DistFlowKernel::scalar, decoder);
      return single;
    }
    wide = wide != null ? wide : new FeederLanes(feeder, DistFlowKernel::widest, decoder);
    return wide;
  }
}
