package org.varlab.study;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.varlab.BadInputException;
import org.varlab.Showable;
import org.varlab.flow.Periods;
import org.varlab.flow.Scenario;
import org.varlab.grid.Network;
import org.varlab.internal.engine.Bridges;
import org.varlab.internal.model.Model;
import org.varlab.internal.model.Scenarios;
import org.varlab.problem.Dispatch;
import org.varlab.problem.NetworkProblem;
import org.varlab.search.Candidate;
import org.varlab.search.Solution;
import org.varlab.search.Variable;
import org.varlab.search.Violation;

/**
 * What becomes of a solution under other loads and outages. Its controls stay as set, and the slack
 * takes the difference. Regulators find their own taps, and a switched bank gives what it gives at
 * the nearest load level. In a scenario that is no period, a plant gives what it gives in the
 * period with the nearest load. An island or a divergence is a result, not an exception.
 *
 * <pre>{@code
 * var problem = Benchmarks.ieee30();
 * Stress.of(problem, Gradient.standard().solve(problem).solution())
 * }</pre>
 *
 * <p>Immutable and safe to share between threads.
 *
 * @since 1.1.0
 */
public final class Stress implements Showable {
  /** How a scenario ends. */
  public enum Status {
    /** Every limit holds. */
    FEASIBLE,
    /** The flow converged, and breaks a limit. */
    INFEASIBLE,
    /** No flow was found. */
    DIVERGED,
    /** Load or generation is cut off from the slack, so no flow was tried. */
    ISLANDED;

    /** The word in tables and JSON, such as {@code feasible}. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * One scenario's result.
   *
   * @param solution the controls evaluated in it, with the worst violation first; where there is no
   *     flow, its objectives are NaN and it lists no violation
   * @param worstExcess how far the worst limit is passed, in p.u.; 0 if none is
   */
  public record Outcome(Scenario scenario, Status status, Solution solution, double worstExcess) {
    /** How far all limits are passed, summed in p.u.; NaN where there is no flow. */
    public double violation() {
      return solution.candidate().isFailed() ? Double.NaN : solution.candidate().violation();
    }

    /**
     * Its worst limit in words, such as "S1-3 is 190 MVA, above 130".
     *
     * @since 1.2.0
     */
    public String fault() {
      return StressTables.fault(this);
    }
  }

  private final NetworkProblem problem;
  private final Map<String, Double> perUnit = new HashMap<>();
  private final Outcome base;
  private final List<Outcome> outcomes;

  private Stress(NetworkProblem problem, Solution solution, List<Scenario> scenarios) {
    this.problem = problem;
    Network exposed = exposed(problem, solution);
    Solution plain = Model.of(problem).under(problem, solution, Scenario.base());
    base = judged(Scenario.base(), plain);
    Set<Scenario> islanding = Collections.newSetFromMap(new IdentityHashMap<>());
    scenarios.stream().filter(new Bridges(exposed)::islands).forEach(islanding::add);
    List<Scenario> whole =
        scenarios.stream().filter(scenario -> !islanding.contains(scenario)).toList();
    Iterator<Solution> found;
    try (Ticker ticker = new Ticker("Stress test of " + problem.name(), whole.size())) {
      found = Model.of(problem).underEach(problem, solution, whole, ticker::tick).iterator();
    }
    Outcome none = withoutFlow(Scenario.base(), Status.ISLANDED, plain);
    outcomes =
        scenarios.stream()
            .map(
                scenario ->
                    islanding.contains(scenario)
                        ? new Outcome(scenario, none.status, none.solution, 0)
                        : judged(scenario, found.next()))
            .toList();
  }

  /**
   * Takes a solution through every single outage.
   *
   * @throws BadInputException if it has a control that the problem lacks
   * @since 1.2.0
   */
  public static Stress of(NetworkProblem problem, Solution solution) {
    return of(problem, solution, Scenario.outages(exposed(problem, solution)));
  }

  /** The same as {@link #of(NetworkProblem, Solution)}. */
  public static Stress of(Dispatch problem, Solution solution) {
    return of((NetworkProblem) problem, solution);
  }

  /**
   * Takes a solution through these scenarios, in place of any that the problem has.
   *
   * @throws BadInputException if it has a control that the problem lacks, there is no scenario, one
   *     is listed twice, or one takes out what the network does not have
   * @since 1.2.0
   */
  public static Stress of(NetworkProblem problem, Solution solution, List<Scenario> scenarios) {
    if (scenarios.isEmpty()) {
      throw new BadInputException("Give at least one scenario, such as Scenario.load(1.1).");
    }
    Scenarios.checkDistinct(scenarios);
    return new Stress(problem, solution, scenarios);
  }

  /** The same as {@link #of(NetworkProblem, Solution, List)}. */
  public static Stress of(Dispatch problem, Solution solution, List<Scenario> scenarios) {
    return of((NetworkProblem) problem, solution, scenarios);
  }

  /**
   * Takes a solution through periods, such as fresh samples. The plants of the problem's own
   * periods stay, unless these bring others.
   *
   * @throws BadInputException if the periods lack a profile that a plant follows
   * @since 1.2.0
   */
  public static Stress of(NetworkProblem problem, Solution solution, Periods periods) {
    return of(problem, solution, periods.scenarios());
  }

  /**
   * Takes a network as it is set, such as one with a feeder plan applied, through these scenarios.
   *
   * @throws BadInputException as {@link #of(Dispatch, Solution, List)} does
   */
  public static Stress of(Network network, List<Scenario> scenarios) {
    Dispatch standard = Dispatch.of(network);
    Dispatch fixed =
        standard.withoutControls(
            standard.variables().stream().map(Variable::name).toArray(String[]::new));
    return of(fixed, fixed.solution(), scenarios);
  }

  /**
   * The problem whose limits were applied.
   *
   * @since 1.2.0
   */
  public NetworkProblem networkProblem() {
    return problem;
  }

  /**
   * The dispatch whose limits were applied.
   *
   * @throws BadInputException if the problem is of another kind; {@link #networkProblem} gives any
   */
  public Dispatch problem() {
    if (problem instanceof Dispatch dispatch) {
      return dispatch;
    }
    throw new BadInputException(problem.name() + " is no dispatch. Ask for networkProblem().");
  }

  /** The solution on the network as it is, which is not among the {@link #outcomes}. */
  public Outcome base() {
    return base;
  }

  /** Each scenario's result, in the order given. */
  public List<Outcome> outcomes() {
    return outcomes;
  }

  /**
   * The result of the scenario of this name, such as {@code branch 6-9}.
   *
   * @throws BadInputException if it was not tried
   */
  public Outcome outcome(String scenario) {
    List<String> names = outcomes.stream().map(outcome -> outcome.scenario().name()).toList();
    if (!names.contains(scenario)) {
      throw new BadInputException(
          "Unknown scenario \"" + scenario + "\". Choose from: " + String.join(", ", names) + ".");
    }
    return outcomes.get(names.indexOf(scenario));
  }

  /** The results that end this way, with the largest violation first. */
  public List<Outcome> outcomes(Status status) {
    return outcomes.stream()
        .filter(outcome -> outcome.status() == status)
        .sorted(Comparator.comparingDouble(Outcome::violation).reversed())
        .toList();
  }

  /**
   * The share of the scenarios' weight in which a limit breaks or there is no flow.
   *
   * @since 1.2.0
   */
  public double failureProbability() {
    return shareOf(outcome -> outcome.status() != Status.FEASIBLE);
  }

  /**
   * For each limit that breaks, the share of the weight in which it does, with the largest first.
   *
   * @since 1.2.0
   */
  public Map<String, Double> limitProbabilities() {
    double total = totalWeight();
    Map<String, Double> shares = new LinkedHashMap<>();
    outcomes.forEach(
        outcome ->
            outcome
                .solution()
                .violations()
                .forEach(
                    broken ->
                        shares.merge(
                            broken.limit(), outcome.scenario().weight() / total, Double::sum)));
    Map<String, Double> sorted = new LinkedHashMap<>();
    shares.entrySet().stream()
        .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
        .forEach(share -> sorted.put(share.getKey(), share.getValue()));
    return sorted;
  }

  /**
   * An objective's weighted mean over the scenarios that have a flow; NaN if none has.
   *
   * @throws BadInputException if the problem has no such objective
   * @since 1.2.0
   */
  public double mean(String objective) {
    List<Outcome> solved = ascending(objective);
    return solved.stream()
            .mapToDouble(
                outcome -> outcome.scenario().weight() * outcome.solution().objective(objective))
            .sum()
        / solved.stream().mapToDouble(outcome -> outcome.scenario().weight()).sum();
  }

  /**
   * The least value that an objective stays at or below in this share of the weight, among the
   * scenarios that have a flow; NaN if none has.
   *
   * @throws BadInputException if the problem has no such objective, or the share is not from 0 to 1
   * @since 1.2.0
   */
  public double quantile(String objective, double share) {
    if (!(share >= 0 && share <= 1)) {
      throw new BadInputException(
          "A quantile's share is from 0 to 1, such as 0.95; not " + share + ".");
    }
    List<Outcome> solved = ascending(objective);
    double total = solved.stream().mapToDouble(outcome -> outcome.scenario().weight()).sum();
    double below = 0;
    for (Outcome outcome : solved) {
      below += outcome.scenario().weight();
      if (below >= (share - 1e-9) * total) {
        return outcome.solution().objective(objective);
      }
    }
    return Double.NaN;
  }

  /**
   * How many scenarios end each way, such as "46 scenarios: 3 feasible, 43 infeasible."
   *
   * @since 1.2.0
   */
  public String counts() {
    return StressTables.counts(this);
  }

  @Override
  public List<?> shownAs() {
    return StressTables.parts(this);
  }

  @Override
  public String toString() {
    return StressTables.summary(this);
  }

  private List<Outcome> ascending(String objective) {
    return outcomes.stream()
        .filter(
            outcome ->
                !Double.isNaN(outcome.solution().objective(objective))
                    && outcome.scenario().weight() > 0)
        .sorted(Comparator.comparingDouble(outcome -> outcome.solution().objective(objective)))
        .toList();
  }

  private double shareOf(Predicate<Outcome> which) {
    return outcomes.stream().filter(which).mapToDouble(outcome -> outcome.scenario().weight()).sum()
        / totalWeight();
  }

  private double totalWeight() {
    return outcomes.stream().mapToDouble(outcome -> outcome.scenario().weight()).sum();
  }

  private static Network exposed(NetworkProblem problem, Solution solution) {
    Model model = Model.of(problem);
    return model.settings(solution.controls()).exposed(model.network());
  }

  private Outcome judged(Scenario scenario, Solution found) {
    if (found.candidate().isFailed()) {
      return withoutFlow(scenario, Status.DIVERGED, found);
    }
    if (found.isFeasible()) {
      return new Outcome(scenario, Status.FEASIBLE, found, 0);
    }
    Model model = Model.of(problem);
    ToDoubleFunction<Violation> excess =
        v ->
            v.amount()
                / perUnit.computeIfAbsent(v.limit(), name -> model.perUnit(name, found.unit(name)));
    List<Violation> worstFirst =
        found.violations().stream().sorted(Comparator.comparingDouble(excess).reversed()).toList();
    return new Outcome(
        scenario,
        Status.INFEASIBLE,
        new Solution(
            found.candidate(), found.controls(), found.objectives(), worstFirst, found.units()),
        excess.applyAsDouble(worstFirst.get(0)));
  }

  private static Outcome withoutFlow(Scenario scenario, Status status, Solution plain) {
    Map<String, Double> unknown = new LinkedHashMap<>(plain.objectives());
    unknown.replaceAll((name, value) -> Double.NaN);
    Candidate failed =
        Candidate.failed(plain.candidate().point(), plain.candidate().objectiveCount());
    return new Outcome(
        scenario,
        status,
        new Solution(failed, plain.controls(), unknown, List.of(), plain.units()),
        0);
  }
}
