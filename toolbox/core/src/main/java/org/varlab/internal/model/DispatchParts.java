package org.varlab.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.varlab.BadInputException;
import org.varlab.flow.Actuator;
import org.varlab.flow.BatchFlow;
import org.varlab.flow.Effect;
import org.varlab.flow.OperatingPoint;
import org.varlab.flow.Scenario;
import org.varlab.grid.Network;
import org.varlab.internal.engine.Limit;
import org.varlab.internal.engine.Wiring;
import org.varlab.search.Problem;
import org.varlab.search.Solution;
import org.varlab.search.Variable;

/**
 * A dispatch problem as its solvers read it: controls, objectives, limits and scenarios. Immutable.
 *
 * @param settable with the ranges that hold on the network as it is
 * @param variables the ranges that hold in every scenario, or in its own for a control that is
 *     adjusted
 */
public record DispatchParts(
    Network network,
    DispatchControls settable,
    Criteria<OperatingPoint> criteria,
    Generation generation,
    List<Scenario> scenarios,
    List<Variable> variables,
    Adjustment adjustment)
    implements Model {
  /** Each scenario has solvers of its own, which bounds the buses of all of them together. */
  private static final int MOST_PERIOD_BUSES = 60_000;

  /**
   * One scenario, worked out.
   *
   * @param share its weight in a mean; those of all cases sum to 1
   * @param network in this scenario, with every part in the same place as in the problem's own
   * @param suffix what follows the name of a limit here
   */
  public record Case(
      Scenario scenario,
      double share,
      Network network,
      Wiring wiring,
      List<Limit> limits,
      String suffix) {
    /** A limit's name in this scenario: among several, {@code V30 (branch 6-9)}. */
    public String label(String limit) {
      return limit + suffix;
    }
  }

  /** The parts of a dispatch. */
  public static DispatchParts of(Problem dispatch) {
    return dispatch.structure(DispatchParts.class).orElseThrow();
  }

  /** The standard reactive dispatch of a network, which minimises the loss. */
  public static DispatchParts standard(Network network) {
    List<Objective<OperatingPoint>> objectives =
        List.of(
            Objective.builtIn(Objective.LOSS, "MW", Objective.Kind.LOSS, OperatingPoint::lossMw),
            Objective.builtIn(
                Objective.DEVIATION, "p.u.", Objective.Kind.DEVIATION, OperatingPoint::deviation),
            Objective.builtIn(
                Objective.L_INDEX, "", Objective.Kind.L_INDEX, OperatingPoint::lIndex));
    DispatchControls settable = DispatchControls.standard(network);
    return new DispatchParts(
        network,
        settable,
        StabilityObjectives.offered(
            Criteria.of(objectives),
            OperatingPoint::supplyMw,
            OperatingPoint::fvsi,
            OperatingPoint::vsi,
            (flow, figure) -> figure.applyAsDouble(flow.applied())),
        Generation.FIXED,
        Scenarios.BASE_ONLY,
        settable.variables(),
        Adjustment.NONE);
  }

  /** What each variable does. */
  public List<Actuator> controls() {
    return !isAdjusted()
        ? settable.controls()
        : settable.controls().stream()
            .flatMap(
                control ->
                    Collections.nCopies(adjustment.covers(control) ? scenarios.size() : 1, control)
                        .stream())
            .toList();
  }

  /** The devices whose sites a search chooses. */
  public Siting siting() {
    return Siting.of(controls());
  }

  /** Whether a variable is that of a site, which a solution lists only if it has a device. */
  public boolean mayBeAbsent(String variable) {
    Actuator control = settable.own().get(variable.replaceFirst("@\\d+$", ""));
    return control != null && Siting.isOptional(control);
  }

  /** Whether any control has a variable for each scenario. */
  public boolean isAdjusted() {
    return variables.size() > settable.controls().size();
  }

  /** For each of the {@link #settable} controls, the position of its variable in a scenario. */
  public int[] places(int scenario) {
    return adjustment.places(settable.controls(), scenario, scenarios.size());
  }

  /** The values at these {@link #places}. */
  public static double[] at(int[] places, double[] values) {
    return Arrays.stream(places).mapToDouble(place -> values[place]).toArray();
  }

  /**
   * The scenario that stands for the problem in a single flow: the heaviest of periods, or else the
   * network as it is.
   */
  public Scenario shown() {
    return Scenarios.arePeriods(scenarios)
        ? scenarios.get(Scenarios.heaviest(scenarios))
        : Scenario.base();
  }

  /**
   * The values of the {@link #settable} controls in a scenario: those of the nearest of the
   * problem's own.
   */
  public double[] valuesIn(Scenario scenario, double[] point) {
    double[] installed = siting().installed(point);
    return isAdjusted() ? at(places(Scenarios.nearest(scenarios, scenario)), installed) : installed;
  }

  /** A reported objective, minimised or not. */
  public Objective<OperatingPoint> objective(String name) {
    return criteria.objective(name);
  }

  /** Whether it has no scenario but the network as it is. */
  public boolean isBaseOnly() {
    return scenarios.equals(Scenarios.BASE_ONLY);
  }

  /** Works out each scenario. That takes time, so keep the result. */
  public List<Case> cases() {
    List<Case> cases = new ArrayList<>();
    double[] shares = Scenarios.shares(scenarios);
    for (Scenario scenario : scenarios) {
      Network changed = scenario.apply(network);
      cases.add(
          new Case(
              scenario,
              shares[cases.size()],
              changed,
              Wiring.of(changed, settable.controls()),
              Limit.all(changed, generation.isFree()),
              suffix(scenario)));
    }
    return cases;
  }

  /** The batch flow of the network as it is. */
  BatchFlow flow() {
    BatchFlow plain = BatchFlow.ofActuators(network, settable.controls());
    return generation.isFree() ? plain.withActiveLimits() : plain;
  }

  /** The batch flow of each scenario. */
  public List<BatchFlow> flows() {
    BatchFlow limited = flow();
    return isBaseOnly() ? List.of(limited) : scenarios.stream().map(limited::under).toList();
  }

  /** A copy with other objectives or constraints. */
  public DispatchParts with(Criteria<OperatingPoint> changed) {
    return new DispatchParts(
        network, settable, changed, generation, scenarios, variables, adjustment);
  }

  /** A copy that sets other kinds of control in each scenario. */
  public DispatchParts with(Adjustment changed) {
    return new DispatchParts(network, settable, criteria, generation, scenarios, variables, changed)
        .build(network, settable, scenarios);
  }

  /** A copy with other controls. One that moves a unit sets generation free. */
  public DispatchParts with(DispatchControls changed) {
    DispatchParts copy = build(network, changed, scenarios);
    boolean moves = !Wiring.of(network, changed.controls()).of(Effect.Kind.GENERATION).isEmpty();
    return moves && !generation.isFree() ? copy.with(generation.free()) : copy;
  }

  /** A copy with other facts about generation. */
  public DispatchParts with(Generation changed) {
    if (changed.isFree()) {
      FreeGeneration.checkOrder(network);
    }
    return new DispatchParts(
        network,
        settable,
        changed.reportedIn(criteria, network),
        changed,
        scenarios,
        variables,
        adjustment);
  }

  /** A copy on another network, less the controls that no longer act on it. */
  public DispatchParts on(Network changed) {
    if (generation.isFree()) {
      FreeGeneration.checkOrder(changed);
    }
    return build(
            changed,
            settable.on(changed).following(network, changed),
            Scenarios.checked(scenarios, changed))
        .with(generation);
  }

  /** A copy over other scenarios, each of which must suit the network. */
  public DispatchParts over(List<Scenario> changed) {
    Scenarios.checkDistinct(changed);
    if (Scenarios.arePeriods(changed)
        && (long) changed.size() * network.buses().size()
            > Math.max(MOST_PERIOD_BUSES, 24L * network.buses().size())) {
      throw new BadInputException(
          "A dispatch on %s cannot hold %s periods. Search on fewer with reducedTo(count), and then stress the result on all of them."
              .formatted(network.name(), changed.size()));
    }
    return build(network, settable, Scenarios.checked(changed, network));
  }

  @Override
  public NetworkEvaluator<OperatingPoint> evaluator(Problem source) {
    return evaluator(source, flows());
  }

  /** The same, on {@link #flows} that the caller has kept. */
  public NetworkEvaluator<OperatingPoint> evaluator(Problem source, List<BatchFlow> flows) {
    return new NetworkEvaluator<>(source, new DispatchEngine(this, flows), criteria);
  }

  /** The point with these controls by name, and the network's own values for the rest. */
  public double[] point(Map<String, Double> values) {
    double[] point = controls().stream().mapToDouble(control -> control.valueIn(network)).toArray();
    List<String> names = variables.stream().map(Variable::name).toList();
    // A plain name, such as V1, sets an adjusted control in each period that has no value of its
    // own.
    values.forEach(
        (name, value) -> {
          if (!names.contains(name)) {
            int control = settable.indexOf(name);
            Arrays.fill(
                point, places(0)[control], places(scenarios.size() - 1)[control] + 1, value);
          }
        });
    Arrays.setAll(point, k -> values.getOrDefault(names.get(k), point[k]));
    siting().checkCounts(point);
    return point;
  }

  @Override
  public Settings settings(Map<String, Double> values) {
    return settings(point(values));
  }

  /** A site with no device is left out. */
  public Settings settings(double[] given) {
    double[] point = siting().installed(given);
    List<Setting> settings = new ArrayList<>();
    List<Actuator> controls = controls();
    for (int k = 0; k < point.length; k++) {
      Actuator control = controls.get(k);
      if (point[k] == 0 && Siting.isOptional(control)) {
        continue;
      }
      settings.add(
          new Setting.Actuated(
              new Setting.Value(variables.get(k).name(), point[k], control.unit(network)),
              control));
    }
    return new Settings(settings);
  }

  @Override
  public Network apply(Solution solution, Scenario scenario) {
    return apply(point(solution.controls()), scenario);
  }

  /** The network with its controls at a point, in a scenario. */
  public Network apply(double[] point, Scenario scenario) {
    Scenario whole = Scenarios.completed(scenarios, scenario);
    return over(List.of(whole.withWeight(1)))
        .settings(valuesIn(scenario, point))
        .apply(network, whole, 1);
  }

  @Override
  public Solution under(Problem source, Solution solution, Scenario scenario) {
    return over(List.of(Scenarios.completed(scenarios, scenario).withWeight(1)))
        .evaluator(source)
        .solution(valuesIn(scenario, point(solution.controls())));
  }

  @Override
  public List<Solution> underEach(
      Problem source, Solution solution, List<Scenario> tried, Runnable tick) {
    boolean plain =
        !isAdjusted()
            && !Scenarios.arePeriods(scenarios)
            && tried.stream().noneMatch(each -> each.isCustom() || each.isPeriod());
    return plain
        ? new OutageSweep(over(Scenarios.BASE_ONLY), source, solution).solutions(tried, tick)
        : Model.super.underEach(source, solution, tried, tick);
  }

  @Override
  public double perUnit(String name, String unit) {
    int control = settable.names().indexOf(name);
    return control < 0
        ? Model.super.perUnit(name, unit)
        : settable.controls().get(control).perUnit(network);
  }

  private DispatchParts build(Network on, DispatchControls with, List<Scenario> over) {
    List<List<Variable>> ranges =
        over.stream()
            .map(
                scenario ->
                    scenario.isCustom()
                        ? ControlConflicts.rangesIn(scenario, on, with)
                        : with.variables())
            .toList();
    return new DispatchParts(
        on,
        with,
        criteria,
        generation,
        over,
        adjustment.variables(with.controls(), ranges),
        adjustment);
  }

  String suffix(Scenario scenario) {
    boolean plain = scenarios.size() == 1 || scenario.name().equals(Scenario.base().name());
    return plain
        ? ""
        : (scenario.name().matches("\\d+") && scenario.isPeriod() ? " (period " : " (")
            + scenario.name()
            + ")";
  }
}
