package org.varlab.internal.plan;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.varlab.BadInputException;
import org.varlab.flow.Regulator;
import org.varlab.flow.Scenario;
import org.varlab.grid.Network;
import org.varlab.internal.model.Criteria;
import org.varlab.internal.model.Model;
import org.varlab.internal.model.NetworkEvaluator;
import org.varlab.internal.model.Scenarios;
import org.varlab.internal.model.Setting;
import org.varlab.internal.model.Settings;
import org.varlab.internal.radial.FeederTree;
import org.varlab.search.Problem;
import org.varlab.search.Solution;

/**
 * A problem on a radial feeder. The feeder plan and the placements of capacitors and of regulators
 * differ only in their encoding and their criteria. Immutable.
 *
 * @param network the feeder before any plan
 * @param tree that of the feeder with the banks that already stand; shared between threads
 * @param reconfigured whether points change the tree
 * @param levels how many load levels the user's functions may ask about
 */
public record FeederModel(
    Network network,
    FeederTree tree,
    boolean reconfigured,
    List<Scenario> scenarios,
    int levels,
    Criteria<FeederLanes> criteria,
    Encoding encoding)
    implements Model {
  /** With fewer levels, Newton's method for each is as quick as the lanes. */
  private static final int FEWEST_SWEPT = 3;

  /** Prepares a feeder; one that is not radial is refused. */
  public static FeederModel of(
      Network network,
      List<Scenario> scenarios,
      Criteria<FeederLanes> criteria,
      Encoding encoding) {
    // What a plan with no controls has is already standing.
    Settings standing = encoding.read(Map.of());
    FeederTree tree =
        new FeederTree(
            standing.all().isEmpty() ? network : standing.apply(network, Scenario.base(), 1));
    return new FeederModel(
        network,
        tree,
        encoding.reconfigures(),
        Scenarios.checked(scenarios, network),
        scenarios.size(),
        criteria,
        encoding);
  }

  @Override
  public NetworkEvaluator<FeederLanes> evaluator(Problem source) {
    return new NetworkEvaluator<>(source, engine(), criteria);
  }

  @Override
  public Settings settings(Map<String, Double> controls) {
    return encoding.read(controls);
  }

  /** Evaluates a plan as it is given, whether or not any point stands for it. */
  public Solution solution(Problem source, Settings plan) {
    return given(
        source,
        plan,
        encoding.bankCost(plan),
        scenarios,
        IntStream.rangeClosed(1, levels).toArray(),
        new double[0]);
  }

  /** The scenario lasts as long as all the levels together, so that a yearly cost stays yearly. */
  @Override
  public Solution under(Problem source, Solution solution, Scenario scenario) {
    Settings plan = settings(solution.controls());
    double[] point = solution.candidate().point();
    int[] level = {levelOf(plan, scenario)};
    return given(
        source,
        plan,
        bankCost(source, solution, plan),
        List.of(Scenarios.completed(scenarios, scenario).withWeight(1)),
        level,
        point);
  }

  @Override
  public Network apply(Solution solution, Scenario scenario) {
    return apply(
        solution,
        Scenarios.completed(scenarios, scenario),
        levelOf(settings(solution.controls()), scenario));
  }

  /**
   * The level whose outputs the switched banks give. Finding it among a year's is slow, so only
   * they ask.
   */
  private int levelOf(Settings plan, Scenario scenario) {
    return plan.of(Setting.Bank.class).stream().allMatch(bank -> bank.outputs().isEmpty())
        ? 1
        : Scenarios.nearest(scenarios, scenario) + 1;
  }

  /** The same, with the switched banks as they are at a level. */
  public Network apply(Solution solution, Scenario scenario, int level) {
    Settings plan = settings(solution.controls());
    if (!plan.of(Setting.Regulated.class).isEmpty()) {
      // The taps are those that the regulators take in this scenario.
      FeederEngine engine =
          givenEngine(plan, 0, List.of(scenario.withWeight(1)), new int[] {level});
      FeederLanes state = engine.solve(new double[0]);
      if (!state.converged()) {
        throw new BadInputException(
            "The regulators have no taps in the scenario \"%s\", because its flow does not converge."
                .formatted(scenario));
      }
      return engine
          .settings(new double[0], state)
          .apply(state.started(network, 1), scenario, level);
    }
    return plan.apply(network, scenario, level);
  }

  /** Whether its levels are so many that they share one {@link Horizon}. */
  boolean isLong() {
    return scenarios.size() > Horizon.MOST_SEPARATE
        && encoding.onlyInjects()
        && scenarios.stream().allMatch(Scenarios::onlyInjects);
  }

  /**
   * Whether a plan with such regulators has its levels in the lanes of a {@link Horizon}. That
   * keeps only sums, so a few levels stay separate for a user's function, which may read any
   * voltage.
   */
  boolean sweeps(Regulator regulator) {
    return encoding instanceof PlanEncoding
        && scenarios.size() >= FEWEST_SWEPT
        && regulator.tapStep() == 0
        && !tree.graph.hasHeldBus()
        && encoding.onlyInjects()
        && scenarios.stream().allMatch(Scenarios::onlyInjects)
        && (isLong() || readsOnlySums());
  }

  /** Whether the search reads no objective or constraint of the user's. */
  boolean readsOnlySums() {
    return criteria.constraints().isEmpty()
        && FeederEngine.COMBINED.containsAll(criteria.minimised());
  }

  /** A given plan, solved at all the levels. */
  public FeederLanes state(Settings plan) {
    return givenEngine(plan, 0, scenarios, IntStream.rangeClosed(1, levels).toArray())
        .solve(new double[0]);
  }

  FeederEngine engine() {
    return new FeederEngine(this, encoding.newDecoder());
  }

  /** Two types of bank can have one size, so the solution's point is the better witness. */
  private double bankCost(Problem source, Solution solution, Settings plan) {
    double[] point = solution.candidate().point();
    if (point.length == source.variables().size() && !plan.of(Setting.Bank.class).isEmpty()) {
      Decoder decoder = encoding.newDecoder();
      Devices bought = decoder.newDevices();
      decoder.decode(point, bought);
      if (new Settings(bought.settings(network))
          .of(Setting.Bank.class)
          .equals(plan.of(Setting.Bank.class))) {
        return bought.bankCost;
      }
    }
    return encoding.bankCost(plan);
  }

  private Solution given(
      Problem source,
      Settings plan,
      double cost,
      List<Scenario> over,
      int[] atLevels,
      double[] point) {
    return new NetworkEvaluator<>(source, givenEngine(plan, cost, over, atLevels), criteria)
        .solution(point);
  }

  private FeederEngine givenEngine(
      Settings plan, double cost, List<Scenario> over, int[] atLevels) {
    Network switched = plan.switched(network);
    FeederModel fixed =
        new FeederModel(
            switched, new FeederTree(switched), false, over, levels, criteria, encoding);
    return new FeederEngine(fixed, new GivenPlan(plan, switched, cost, atLevels));
  }
}
