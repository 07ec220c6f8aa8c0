package org.varlab.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.flow.BatchFlow;
import org.varlab.flow.Control;
import org.varlab.flow.FlowResult;
import org.varlab.flow.OperatingPoint;
import org.varlab.flow.PowerFlow;
import org.varlab.grid.Bus;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;
import org.varlab.search.Problem;
import org.varlab.search.Solution;
import org.varlab.search.Variable;

/**
 * Reactive dispatch: choose generator voltages ({@code V1}), transformer ratios ({@code T6-9}) and
 * shunts ({@code Q10}, in Mvar at 1 p.u.). Active generation is fixed and the slack takes the loss.
 *
 * <pre>{@code
 * var problem = Dispatch.of(Cases.load("ieee14")).withControl("Q14", 0, 10).minimize(DEVIATION);
 * }</pre>
 *
 * <p>The constraints are the network's own: load-bus voltage bands, reactive limits (the slack's
 * too) and ratings, each to within 1e-6 p.u. Generators hold their voltage, so a reactive limit is
 * a violation and not a switch.
 *
 * <p>Immutable and safe to share between threads: each change returns a copy.
 */
public final class Dispatch implements Problem {
  private final Network network;
  private final DispatchControls controls;
  private final DispatchCriteria criteria;
  private volatile @Nullable BatchFlow prepared;

  private Dispatch(Network network, DispatchControls controls, DispatchCriteria criteria) {
    this.network = network;
    this.controls = controls;
    this.criteria = criteria;
  }

  /**
   * Minimises the loss of any network, by every generator voltage within its bus's band, every
   * ratio other than 1 from 0.9 to 1.1, and every shunt between 0 and its value.
   */
  public static Dispatch of(Network network) {
    return new Dispatch(network, DispatchControls.standard(network), DispatchCriteria.standard());
  }

  /** A copy that minimises these: any of {@link Objectives}' first three, and of your own. */
  public Dispatch minimize(String... objectives) {
    return with(criteria.minimize(List.of(objectives)));
  }

  /** A copy that also reports this figure, which {@link #minimize} may then name. */
  public Dispatch withObjective(String name, ToDoubleFunction<OperatingPoint> objective) {
    return with(criteria.withObjective(name, objective));
  }

  /** A copy in which {@code excess} must be 0 or below. It is added to violations in p.u. */
  public Dispatch withConstraint(String name, ToDoubleFunction<OperatingPoint> excess) {
    return with(criteria.withConstraint(name, excess));
  }

  /** A copy with a control added, or with a new continuous range for one that it has. */
  public Dispatch withControl(String name, double lower, double upper) {
    return new Dispatch(
        network, controls.with(network, Variable.real(name, lower, upper)), criteria);
  }

  /** A copy in which these controls stay at the network's own values. */
  public Dispatch withoutControls(String... names) {
    return new Dispatch(network, controls.without(network, List.of(names)), criteria);
  }

  /**
   * A copy whose taps move in steps from the ratio 1 and whose shunts move in steps from 0 Mvar. A
   * step of 0 leaves that kind continuous.
   */
  public Dispatch withSteps(double tapStep, double shuntStepMvar) {
    return new Dispatch(network, controls.inSteps(tapStep, shuntStepMvar), criteria);
  }

  /** A copy on a changed network. Controls keep their ranges; those cut off are dropped. */
  public Dispatch withNetwork(UnaryOperator<Network> change) {
    Network changed = change.apply(network);
    return new Dispatch(changed, controls.on(changed), criteria);
  }

  /** A copy with one voltage band for all load buses, in p.u. */
  public Dispatch withLoadVoltageLimits(double lowest, double highest) {
    return withNetwork(
        own ->
            own.withBuses(
                bus ->
                    own.roleOf(bus.id()) == Bus.Type.PQ
                        ? bus.withVoltageLimits(lowest, highest)
                        : bus));
  }

  /** A copy with one range for all generator voltages, in p.u. */
  public Dispatch withGeneratorVoltageLimits(double lowest, double highest) {
    DispatchControls changed = controls;
    for (int k = 0; k < controls().size(); k++) {
      if (controls().get(k).kind() == Control.Kind.VOLTAGE) {
        changed = changed.with(network, Variable.real(variables().get(k).name(), lowest, highest));
      }
    }
    return new Dispatch(network, changed, criteria)
        .withNetwork(
            own ->
                own.withBuses(
                    bus ->
                        own.roleOf(bus.id()) == Bus.Type.PQ
                            ? bus
                            : bus.withVoltageLimits(lowest, highest)));
  }

  /** A copy in which each unit on a bus produces this much. */
  public Dispatch withGeneration(int busId, double pMw) {
    return withUnitsAt(busId, unit -> unit.withPMw(pMw));
  }

  /** A copy in which each unit on a bus has these reactive limits. */
  public Dispatch withReactiveLimits(int busId, double qMinMvar, double qMaxMvar) {
    return withUnitsAt(busId, unit -> unit.withReactiveLimits(qMinMvar, qMaxMvar));
  }

  /** The network at its own settings. It holds every limit but the controls' ranges. */
  public Network network() {
    return network;
  }

  /** What each of the {@link #variables()} sets, in the same order. */
  public List<Control> controls() {
    return controls.controls();
  }

  /** The point with these controls by name, and the network's own values for the rest. */
  public double[] point(Map<String, Double> settings) {
    double[] point = basePoint();
    settings.forEach((name, value) -> point[controls.indexOf(name)] = value);
    return point;
  }

  /** The network with its controls at a point. */
  public Network apply(double... point) {
    return Control.apply(network, controls(), checked(point));
  }

  /** The whole flow at a point, by the general solver. */
  public FlowResult flow(double... point) {
    return PowerFlow.of(apply(point)).solve();
  }

  /** The whole flow of a solution, by the general solver. */
  public FlowResult flow(Solution solution) {
    return flow(point(solution.controls()));
  }

  @Override
  public String name() {
    return network.name();
  }

  @Override
  public List<Variable> variables() {
    return controls.variables();
  }

  @Override
  public List<String> objectives() {
    return criteria.minimised();
  }

  @Override
  public Evaluator evaluator() {
    return newEvaluator();
  }

  /** Also flags each control that is outside its range or off its steps. */
  @Override
  public Solution solution(double... point) {
    return newEvaluator().solution(checked(point));
  }

  /** Those of {@link #withConstraint} alone: the network's limits are in {@link #network()}. */
  @Override
  public Map<String, Double> excesses(double... point) {
    return criteria.constraints().isEmpty() ? Map.of() : newEvaluator().excesses(checked(point));
  }

  /** The network's own settings, even where they lie outside the ranges. */
  @Override
  public double[] basePoint() {
    return controls().stream().mapToDouble(control -> control.valueIn(network)).toArray();
  }

  @Override
  public String definition() {
    String own = String.join(", ", criteria.constraints().keySet());
    return "dispatch on network "
        + Fingerprint.of(network)
        + (own.isEmpty() ? "" : ", subject to " + own);
  }

  @Override
  public String toString() {
    return name()
        + ": minimise "
        + String.join(", ", objectives())
        + " by "
        + variables().size()
        + " controls";
  }

  private DispatchEvaluator newEvaluator() {
    return new DispatchEvaluator(prepared().solver(), controls, criteria, network.baseMva());
  }

  private BatchFlow prepared() {
    BatchFlow known = prepared;
    if (known == null) {
      known = BatchFlow.of(network, controls());
      prepared = known;
    }
    return known;
  }

  private Dispatch with(DispatchCriteria changed) {
    Dispatch copy = new Dispatch(network, controls, changed);
    copy.prepared = prepared;
    return copy;
  }

  private Dispatch withUnitsAt(int busId, UnaryOperator<Generator> change) {
    if (network.generators().stream().noneMatch(unit -> unit.bus() == busId)) {
      throw new BadInputException(
          name()
              + " has no generator on bus "
              + busId
              + ". It has them on buses "
              + network.generators().stream().map(Generator::bus).distinct().toList()
              + ".");
    }
    return withNetwork(
        own -> own.withGenerators(unit -> unit.bus() == busId ? change.apply(unit) : unit));
  }

  private double[] checked(double[] point) {
    if (point.length != variables().size() || !Arrays.stream(point).allMatch(Double::isFinite)) {
      throw new BadInputException(
          name()
              + " needs "
              + variables().size()
              + " finite values, one for each control, not "
              + Arrays.toString(point)
              + ".");
    }
    return point;
  }
}
