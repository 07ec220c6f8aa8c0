package org.varlab.internal.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.varlab.internal.Archive;
import org.varlab.internal.model.Criteria;
import org.varlab.search.Candidate;
import org.varlab.search.Search;

/** A run's evaluations, seen through one weighting of its objectives, and the front among them. */
final class Trials {
  /** Ends a search from wherever it is when its budget runs out. */
  static final class OutOfBudget extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  /** Smaller generations stay on the calling thread: sharing them costs more than it saves. */
  private static final int WORTH_SHARING = 256;

  private static final int UNSHARED = 8;

  final Search search;
  final Archive<Candidate> front = new Archive<>(Candidate::weaklyDominates);
  private final FeederEngine limits;
  private final Criteria<FeederLanes> criteria;
  private double[] weights = {1};
  private long heldBack;

  Trials(Search search, PlanModel model) {
    this.search = search;
    limits = model.feeder.engine();
    criteria = model.options.criteria;
  }

  /** Keeps a part of the budget out of reach for now. */
  void holdBack(long evaluations) {
    heldBack = evaluations;
  }

  void aimAt(double[] weights) {
    this.weights = weights;
  }

  Trial evaluate(double[] point) {
    return evaluate(List.of(point)).get(0);
  }

  List<Trial> evaluate(List<double[]> points) {
    return evaluate(points, points.size());
  }

  /** Only the first {@code plans} points may join the front; the rest are probes beside them. */
  List<Trial> evaluate(List<double[]> points, int plans) {
    List<Trial> trials = new ArrayList<>(points.size());
    int most = points.size() < WORTH_SHARING ? UNSHARED : points.size();
    while (trials.size() < points.size()) {
      int first = trials.size();
      int count = (int) Math.min(Math.min(most, points.size() - first), left());
      for (Candidate candidate : search.evaluate(points.subList(first, first + count))) {
        if (weights.length > 1 && trials.size() < plans) {
          front.offer(candidate);
        }
        trials.add(weighed(points.get(trials.size()), candidate));
      }
    }
    return trials;
  }

  /**
   * How far a plan lies past each limit, the feeder's and then the user's. It costs an evaluation.
   */
  double[] margins(double[] point) {
    search.spend(Math.min(1, left()));
    FeederLanes state = limits.solve(point);
    Map<String, Double> own = criteria.excesses(state.converged() ? state : null);
    return own.isEmpty()
        ? state.margins()
        : DoubleStream.concat(
                Arrays.stream(state.margins()), own.values().stream().mapToDouble(v -> v))
            .toArray();
  }

  Trial weighed(double[] point, Candidate candidate) {
    double value = 0;
    for (int k = 0; k < weights.length; k++) {
      value += weights[k] == 0 ? 0 : weights[k] * candidate.objective(k);
    }
    return new Trial(point, value, candidate.violation());
  }

  private long left() {
    if (!search.hasBudget(1 + heldBack)) {
      throw new OutOfBudget();
    }
    return search.budget() - search.spent() - heldBack;
  }
}
