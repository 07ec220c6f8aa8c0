package org.varlab.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.flow.Actuator;
import org.varlab.flow.BatchFlow;
import org.varlab.flow.Control;
import org.varlab.flow.Device;
import org.varlab.flow.FlowResult;
import org.varlab.flow.OperatingPoint;
import org.varlab.flow.Periods;
import org.varlab.flow.PowerFlow;
import org.varlab.flow.Risk;
import org.varlab.flow.Scenario;
import org.varlab.flow.Svc;
import org.varlab.grid.Bus;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;
import org.varlab.internal.engine.HoldingSvc;
import org.varlab.internal.model.Adjustment;
import org.varlab.internal.model.ControlConflicts;
import org.varlab.internal.model.ControlNames;
import org.varlab.internal.model.Criteria;
import org.varlab.internal.model.DispatchControls;
import org.varlab.internal.model.DispatchParts;
import org.varlab.internal.model.Emission;
import org.varlab.internal.model.FreeGeneration;
import org.varlab.internal.model.Generation;
import org.varlab.internal.model.NetworkEvaluator;
import org.varlab.internal.model.Notices;
import org.varlab.internal.model.Objective;
import org.varlab.internal.model.Scenarios;
import org.varlab.internal.model.Siting;
import org.varlab.internal.model.SolutionTable;
import org.varlab.internal.structure.MethodChoice;
import org.varlab.internal.tables.SolutionTables;
import org.varlab.search.Exhaustive;
import org.varlab.search.Solution;
import org.varlab.search.Variable;

/**
 * Reactive dispatch: choose generator voltages ({@code V1}), transformer ratios ({@code T6-9}) and
 * shunts ({@code Q10}, in Mvar at 1 p.u.). Active generation is fixed and the slack takes the loss,
 * unless {@link #withFreeGeneration} makes it an optimal power flow ({@code P2}, in MW).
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
public final class Dispatch implements NetworkProblem {

  /** The gradient method traces a front of up to this many objectives. */
  private static final int MOST_TRACED = 3;

  private final DispatchParts parts;
  private final Notices notices;
  private transient volatile @Nullable List<BatchFlow> prepared;

  private Dispatch(DispatchParts parts, Notices notices) {
    this.parts = parts;
    this.notices = notices;
  }

  /**
   * Minimises the loss of any network, by every generator voltage within its bus's band, every
   * ratio other than 1 from 0.9 to 1.1, and every shunt between 0 and its value.
   */
  public static Dispatch of(Network network) {
    return new Dispatch(DispatchParts.standard(network), Notices.STANDARD_ERROR);
  }

  /**
   * The standard optimal power flow of MATPOWER and PGLib: the least cost by every unit's output
   * and voltage, with taps and shunts as they are.
   *
   * @throws BadInputException if a unit has no cost, or one that is not convex, or as {@link
   *     #withFreeGeneration} does
   * @since 1.1.0
   */
  public static Dispatch optimalPowerFlow(Network network) {
    Generation.FIXED.require(Objectives.COST, network);
    Dispatch reactive = of(network);
    return reactive
        .withoutControls(
            reactive.namesOf(Control.Kind.TAP, Control.Kind.SHUNT).toArray(String[]::new))
        .withFreeGeneration()
        .byDefault(Objectives.COST);
  }

  /**
   * A copy that minimises these: the loss, the deviation, the L-index, any of your own and, where
   * generation is free, the cost and the emission. {@link Objectives} has their names.
   *
   * @throws BadInputException if one is unknown, is named twice, or lacks its data
   */
  @Override
  public Dispatch minimize(String... objectives) {
    return with(knowing(objectives).minimize(List.of(objectives)));
  }

  @Override
  public Dispatch maximize(String... objectives) {
    return with(knowing(objectives).maximize(List.of(objectives)));
  }

  /**
   * A copy that also reports this figure, which {@link #minimize} may then name.
   *
   * @throws BadInputException if the name is taken
   */
  public Dispatch withObjective(String name, ToDoubleFunction<OperatingPoint> objective) {
    return withObjective(name, "", objective);
  }

  /**
   * A copy that also reports this figure, with its unit in tables and plots.
   *
   * @throws BadInputException if the name is taken
   * @since 1.1.0
   */
  public Dispatch withObjective(
      String name, String unit, ToDoubleFunction<OperatingPoint> objective) {
    return with(parts.criteria().with(Objective.own(name, unit, objective)));
  }

  /**
   * A copy in which {@code excess} must be 0 or below. It is added to violations in p.u.
   *
   * @throws BadInputException if the name is taken
   */
  public Dispatch withConstraint(String name, ToDoubleFunction<OperatingPoint> excess) {
    return with(parts.criteria().withConstraint(name, excess));
  }

  /**
   * A copy in which {@code difference} must be 0, to within 1e-6.
   *
   * @throws BadInputException if the name is taken
   * @since 1.2.0
   */
  public Dispatch withEquality(String name, ToDoubleFunction<OperatingPoint> difference) {
    return with(parts.criteria().withEquality(name, difference));
  }

  /**
   * A copy with a control added, or with a new continuous range for one that it has. A unit's
   * output, such as {@code P2}, brings the limits and objectives of {@link #withFreeGeneration}.
   *
   * @throws BadInputException if the network has nothing of that name, or the range is impossible
   */
  public Dispatch withControl(String name, double lower, double upper) {
    Dispatch changed = withRanges(List.of(Variable.real(name, lower, upper)));
    List<String> alike =
        changed.parts.settable().controls().get(changed.parts.settable().indexOf(name))
                instanceof Control control
            ? changed.namesOf(control.kind())
            : List.of(name);
    if (parts.settable().variables().stream()
        .anyMatch(range -> alike.contains(range.name()) && range.step() > 0)) {
      notices.say(
          "%s: the new range of %s is continuous, so that control does not move in steps. To give it steps, call withSteps after withControl."
              .formatted(name(), name));
    }
    if (ControlConflicts.passesUnitLimits(changed.parts, name)) {
      notices.say(
          "%s: the new range of %s passes the active limits of its unit. The range counts, and those limits do not."
              .formatted(name(), name));
    }
    return changed;
  }

  /**
   * A copy with a continuous control of your own.
   *
   * @throws BadInputException as {@link #withControl(Variable, Actuator)} does
   * @since 1.1.0
   */
  public Dispatch withControl(String name, Actuator control, double lower, double upper) {
    return withControl(Variable.real(name, lower, upper), control);
  }

  /**
   * A copy with a control of your own, whose variable may have steps.
   *
   * @throws BadInputException if the name is taken, it has no effect, or another control sets the
   *     same quantity
   * @since 1.1.0
   */
  public Dispatch withControl(Variable range, Actuator control) {
    return with(parts.with(parts.settable().with(network(), range, control)));
  }

  /**
   * A copy with a device at a given site, whose size is a control such as {@code SVC30}.
   *
   * @throws BadInputException if the device cannot stand there, or one already does
   * @since 1.2.0
   */
  public Dispatch withDevice(Device device, int site) {
    return with(parts.with(Siting.withDevice(parts.settable(), network(), device, site)));
  }

  /**
   * A copy in which the search chooses the sites and sizes of up to {@code count} devices, such as
   * {@link org.varlab.flow.Svc} or {@link org.varlab.flow.Tcsc}. Every site has a variable, and a
   * point installs the largest. A solution lists only those.
   *
   * @throws BadInputException if there are more devices than sites
   * @since 1.2.0
   */
  public Dispatch withDevices(int count, Device device) {
    return with(parts.with(Siting.withDevices(parts.settable(), network(), count, device)));
  }

  /**
   * A copy with an SVC that holds a load bus at {@code vm} p.u. in every scenario. It counts as a
   * generator with no active power, so needing more than its range breaks a limit such as {@code
   * Qg30}.
   *
   * @throws BadInputException if the bus is unknown or has a generator, or the voltage is not above
   *     0
   * @since 1.2.0
   */
  public Dispatch withSvcHolding(Svc svc, int busId, double vm) {
    return withNetwork(own -> HoldingSvc.added(own, svc, busId, vm));
  }

  /**
   * A copy in which these controls stay at the network's own values.
   *
   * @throws BadInputException if it lacks one of them
   */
  public Dispatch withoutControls(String... names) {
    return with(parts.with(parts.settable().without(network(), List.of(names))));
  }

  /**
   * A copy whose taps move in steps from the ratio 1 and whose shunts move in steps from 0 Mvar. A
   * step of 0 leaves that kind continuous.
   *
   * @throws BadInputException if a step is negative, or none lies in a control's range
   */
  public Dispatch withSteps(double tapStep, double shuntStepMvar) {
    Dispatch stepped = with(parts.with(parts.settable().inSteps(tapStep, shuntStepMvar)));
    if (tapStep > 0 && namesOf(Control.Kind.TAP).isEmpty()) {
      notices.say(name() + ": no tap is a control, so the step for taps has no effect.");
    }
    if (shuntStepMvar > 0 && namesOf(Control.Kind.SHUNT).isEmpty()) {
      notices.say(name() + ": no shunt is a control, so the step for shunts has no effect.");
    }
    return stepped;
  }

  /**
   * A copy that is an optimal power flow. Every running unit holds its bus's voltage, whatever the
   * bus's type, and each output but the slack's is a control within the unit's limits. The slack's
   * limits and the branches' angle limits now count, and the cost and the emission are reported
   * where they are known. The other controls, and what is minimised, stay.
   *
   * @throws BadInputException if a unit has no active limits, limits are in the wrong order, or
   *     there is more load than capacity
   * @since 1.1.0
   */
  public Dispatch withFreeGeneration() {
    Network holding = FreeGeneration.holdingVoltages(network());
    Dispatch free = with(parts.on(holding).with(parts.generation().free()));
    FreeGeneration.checkCapacity(holding);
    return free.withRanges(
        FreeGeneration.ranges(network(), holding, Set.copyOf(parts.settable().names())));
  }

  /**
   * A copy in which a unit emits 0.01(α + βP + γP²) + ζ·exp(λP) t/h, with P in p.u. on 100 MVA.
   * Once every running unit has its curve, the emission is an objective.
   *
   * @param unit the name of its output, such as {@code P1}, or {@code P2#2} for a bus's second
   * @throws BadInputException if generation is fixed, there is no such unit, or a number is not
   *     finite
   * @since 1.1.0
   */
  public Dispatch withEmission(
      String unit, double alpha, double beta, double gamma, double zeta, double lambda) {
    checkCurve(unit, alpha, beta, gamma, zeta, lambda);
    Emission emission = new Emission(alpha, beta, gamma, zeta, lambda);
    return with(parts.with(parts.generation().with(unit, emission)));
  }

  /**
   * A copy with the ripple |e·sin(f·(Pmin − P))| on a unit's cost, in $/h with P in MW. Its troughs
   * have no derivative, so it is for population methods.
   *
   * @param unit the name of its output, such as {@code P1}, or {@code P2#2} for a bus's second
   * @throws BadInputException if generation is fixed, there is no such unit, or a number is not
   *     finite
   * @since 1.1.0
   */
  public Dispatch withValvePoint(String unit, double e, double f) {
    checkCurve(unit, e, f);
    return with(parts.with(parts.generation().with(unit, new Generation.ValvePoint(e, f))));
  }

  /**
   * A copy over just these scenarios, so list {@link Scenario#base} if it is to count. One setting
   * of the controls serves them all: each objective is the weighted mean, and every limit holds in
   * each. A limit is then named with its scenario, as in {@code V30 (branch 6-9)}.
   *
   * @throws BadInputException if one is listed twice, does not suit the network or cuts something
   *     off, or no weight is above 0
   * @since 1.1.0
   */
  @Override
  public Dispatch withScenarios(List<Scenario> scenarios) {
    Dispatch changed = with(parts.over(scenarios));
    Scenarios.noteUnused(scenarios, List.of(), name(), notices);
    scenarios.stream()
        .filter(Scenario::isCustom)
        .forEach(
            own ->
                changed.noteLooseLimits(network(), own.apply(network()), scenarios.indexOf(own)));
    return changed;
  }

  @Override
  public Dispatch withScenarios(Scenario... scenarios) {
    return withScenarios(List.of(scenarios));
  }

  @Override
  public Dispatch over(Periods periods) {
    return withScenarios(periods.scenarios());
  }

  /**
   * A copy in which each objective is this figure of its values in the periods, in place of their
   * mean.
   *
   * @since 1.2.0
   */
  public Dispatch withRisk(Risk risk) {
    return with(parts.criteria().with(parts.criteria().caution().with(risk)));
  }

  /**
   * A copy whose limits need hold only in periods that together carry this share of the weight. A
   * solution then lists no limit of the periods that are let off; {@code Stress} shows them all. It
   * is for population methods.
   *
   * @throws BadInputException unless it is above 0 and at most 1
   * @since 1.2.0
   */
  public Dispatch withReliability(double share) {
    return with(parts.criteria().with(parts.criteria().caution().withReliability(share)));
  }

  /**
   * A copy that sets these kinds of control anew in each period: any of {@code voltages}, {@code
   * taps}, {@code shunts} and {@code generation}. The voltage of bus 1 in the third period is then
   * {@code V1@3}. In any other scenario, they are as in the period with the nearest load and
   * profiles.
   *
   * @throws BadInputException if a kind is unknown
   * @since 1.2.0
   */
  public Dispatch adjusting(String... kinds) {
    return with(parts.with(Adjustment.of(List.of(kinds))));
  }

  /**
   * A copy on a changed network. An output's range follows its unit's active limits. Other controls
   * keep their ranges, and those cut off are dropped. A change to what a control sets moves only
   * its starting point, and gets a {@linkplain #withNotices notice}.
   */
  @Override
  public Dispatch withNetwork(UnaryOperator<Network> change) {
    Dispatch changed = with(parts.on(change.apply(network())));
    notices.say(
        name()
            + ": a control replaces the network's own value, so this change moves only the starting point of ",
        parts.settable().movedIn(network(), changed.parts),
        ". Use withControl for another range, or withoutControls to fix the value.");
    changed.noteLooseLimits(network(), changed.network(), 0);
    return changed;
  }

  @Override
  public Dispatch withVoltageLimits(double lowest, double highest) {
    return withBand(true, lowest, highest);
  }

  /**
   * A copy with one voltage band for all load buses, in p.u.
   *
   * @deprecated Use {@link #withVoltageLimits}, which every problem on a network has.
   */
  @Deprecated(since = "1.2.0")
  @SuppressWarnings("InlineMeSuggester")
  public Dispatch withLoadVoltageLimits(double lowest, double highest) {
    return withVoltageLimits(lowest, highest);
  }

  /**
   * A copy with one range for all generator voltages, in p.u.
   *
   * @throws BadInputException if the limits are in the wrong order, or not above 0
   */
  public Dispatch withGeneratorVoltageLimits(double lowest, double highest) {
    return withRanges(
            namesOf(Control.Kind.VOLTAGE).stream()
                .map(name -> Variable.real(name, lowest, highest))
                .toList())
        .withBand(false, lowest, highest);
  }

  /**
   * A copy in which each unit on a bus produces this much. The slack's output is not set but solved
   * for, so there this gets a {@linkplain #withNotices notice}.
   *
   * @throws BadInputException if the bus has no unit
   */
  public Dispatch withGeneration(int busId, double pMw) {
    Dispatch changed = withUnitsAt(busId, unit -> unit.withPMw(pMw));
    if (network().roleOf(busId) == Bus.Type.SLACK) {
      notices.say(
          name()
              + ": bus "
              + busId
              + " is the slack. Its first unit takes up the balance, so the "
              + pMw
              + " MW given for it has no effect.");
    }
    return changed;
  }

  /**
   * A copy in which each unit on a bus has these reactive limits.
   *
   * @throws BadInputException if the bus has no unit, or the limits are in the wrong order
   */
  public Dispatch withReactiveLimits(int busId, double qMinMvar, double qMaxMvar) {
    return withUnitsAt(busId, unit -> unit.withReactiveLimits(qMinMvar, qMaxMvar));
  }

  @Override
  public Dispatch withNotices(Consumer<String> listener) {
    return new Dispatch(parts, new Notices(listener));
  }

  /** The network at its own settings. It holds every limit but the controls' ranges. */
  @Override
  public Network network() {
    return parts.network();
  }

  /**
   * What each of the {@link #variables()} sets, in the same order.
   *
   * @throws BadInputException if one is no voltage, tap or shunt; {@link #actuators} has them all
   */
  public List<Control> controls() {
    List<Control> controls = new ArrayList<>();
    for (Actuator actuator : actuators()) {
      if (!(actuator instanceof Control control)) {
        throw new BadInputException(
            variables().get(controls.size()).name()
                + " is not a voltage, a tap or a shunt. Ask for actuators(), which has every kind of control.");
      }
      controls.add(control);
    }
    return List.copyOf(controls);
  }

  /**
   * What each of the {@link #variables()} does, in the same order.
   *
   * @since 1.1.0
   */
  public List<Actuator> actuators() {
    return parts.controls();
  }

  @Override
  public List<Scenario> scenarios() {
    return parts.scenarios();
  }

  /**
   * The point with these controls by name, and the network's own values for the rest.
   *
   * @throws BadInputException if it lacks one of them
   */
  public double[] point(Map<String, Double> settings) {
    return parts.point(settings);
  }

  /**
   * The network with its controls at a point. An injection becomes a unit of fixed output. Over
   * {@link Periods}, this is in the one with the heaviest load.
   *
   * @throws BadInputException unless there is one finite value for each control
   */
  public Network apply(double... point) {
    return parts.apply(checked(point), parts.shown());
  }

  @Override
  public Network apply(Solution solution) {
    return apply(point(solution.controls()));
  }

  /** The controls that are left out keep the network's own values. */
  @Override
  public Solution solution(Map<String, Double> controls) {
    return solution(point(controls));
  }

  /**
   * The whole flow at a point, by the general solver: in no scenario, or else in the heaviest of
   * its {@link Periods}.
   *
   * @throws BadInputException unless there is one finite value for each control
   */
  public FlowResult flow(double... point) {
    Scenario shown = parts.shown();
    PowerFlow flow =
        PowerFlow.of(
            Actuator.apply(
                shown.apply(network()),
                parts.settable().controls(),
                parts.valuesIn(shown, checked(point))));
    return (parts.generation().isFree() ? flow.coldStart() : flow).solve();
  }

  /**
   * The whole flow of a solution, as {@link #flow(double...)} gives it.
   *
   * @throws BadInputException if it has a control that this problem lacks
   */
  @Override
  public FlowResult flow(Solution solution) {
    return flow(point(solution.controls()));
  }

  @Override
  public String name() {
    return network().name();
  }

  @Override
  public List<Variable> variables() {
    return parts.variables();
  }

  @Override
  public List<String> objectives() {
    return parts.criteria().minimised();
  }

  @Override
  public Evaluator evaluator() {
    return newEvaluator();
  }

  @Override
  public <T> Optional<T> structure(Class<T> kind) {
    return Offered.first(
        kind,
        this,
        parts,
        (MethodChoice) this::methodFor,
        (SolutionTable)
            (names, all) ->
                PlanTables.named(
                    SolutionTables.full(all).setName("Solutions for " + name()), names));
  }

  /**
   * Also flags each control that is outside its range or off its steps.
   *
   * @throws BadInputException unless there is one finite value for each control
   */
  @Override
  public Solution solution(double... point) {
    return newEvaluator().solution(checked(point));
  }

  /**
   * Those of {@link #withConstraint} alone: the network's limits are in {@link #network()}.
   *
   * @throws BadInputException if it has some, and there is not one finite value for each control
   */
  @Override
  public Map<String, Double> excesses(double... point) {
    return parts.criteria().constraints().isEmpty()
        ? Map.of()
        : newEvaluator().excesses(checked(point));
  }

  /** The network's own settings, even where they lie outside the ranges. */
  @Override
  public double[] basePoint() {
    return point(Map.of());
  }

  @Override
  public String definition() {
    return Fingerprint.of(parts);
  }

  @Override
  public String toString() {
    return name()
        + ": minimise "
        + String.join(", ", objectives())
        + " by "
        + variables().size()
        + " controls"
        + (scenarios().size() > 1
            ? " over "
                + scenarios().size()
                + (Scenarios.arePeriods(scenarios()) ? " periods" : " scenarios")
            : "");
  }

  /** A copy whose network has its controls at a point. */
  Dispatch startingAt(double[] point) {
    return with(parts.on(apply(point)));
  }

  /** A copy that minimises this until the user chooses. */
  Dispatch byDefault(String objective) {
    return with(minimize(objective).parts.criteria().asDefault());
  }

  private NetworkEvaluator<OperatingPoint> newEvaluator() {
    List<BatchFlow> flows = prepared;
    if (flows == null) {
      flows = parts.flows();
      prepared = flows;
      parts.criteria().caution().noteIfIdle(scenarios(), name(), notices);
      notices.say(
          name() + ": adjusting ",
          scenarios().size() == 1
              ? parts.adjustment().kinds()
              : parts.adjustment().idle(parts.settable().controls()),
          " has no effect, since that needs several periods and controls of that kind.");
    }
    return parts.evaluator(this, flows);
  }

  private Dispatch with(DispatchParts changed) {
    return new Dispatch(changed, notices);
  }

  private void noteLooseLimits(Network before, Network after, int scenario) {
    notices.say(
        name() + ": the search does not keep ",
        ControlConflicts.beyondNewLimits(before, after, parts, scenario),
        " within the new limits. Give each a range with withControl.");
  }

  /** The criteria, once it is sure that a cost or an emission among these names is known. */
  private Criteria<OperatingPoint> knowing(String... objectives) {
    for (String name : objectives) {
      boolean ofUnits = name.equals(Objectives.COST) || name.equals(Objectives.EMISSION);
      if (ofUnits && parts.generation().isFree() && !parts.criteria().has(name)) {
        parts.generation().require(name, network());
      }
    }
    return parts.criteria();
  }

  /**
   * A cost with valve points has no derivative, and nor has the choice of the periods to let off.
   */
  private String methodFor(int objectives) {
    if (variables().stream().allMatch(range -> range.step() > 0) && Exhaustive.isQuick(this)) {
      return "exhaustive";
    }
    boolean rough =
        (parts.generation().hasValvePoints() && parts.criteria().optimises(Objectives.COST))
            || (parts.criteria().caution().reliability() < 1 && scenarios().size() > 1);
    return !rough && objectives <= (parts.siting().count() > 0 ? 1 : MOST_TRACED)
        ? "gradient"
        : objectives == 1 ? "lshade" : "nsga2";
  }

  private Dispatch with(Criteria<OperatingPoint> changed) {
    Dispatch copy = with(parts.with(changed));
    copy.prepared = changed.caution().equals(parts.criteria().caution()) ? prepared : null;
    return copy;
  }

  private Dispatch withRanges(List<Variable> ranges) {
    return with(parts.with(parts.settable().with(network(), ranges)));
  }

  private Dispatch withBand(boolean ofLoads, double lowest, double highest) {
    return withNetwork(
        own ->
            own.withBuses(
                bus ->
                    (own.roleOf(bus.id()) == Bus.Type.PQ) == ofLoads
                        ? bus.withVoltageLimits(lowest, highest)
                        : bus));
  }

  private Dispatch withUnitsAt(int busId, UnaryOperator<Generator> change) {
    if (network().generators().stream().noneMatch(unit -> unit.bus() == busId)) {
      throw new BadInputException(
          name()
              + " has no generator on bus "
              + busId
              + ". It has them on buses "
              + network().generators().stream().map(Generator::bus).distinct().toList()
              + ".");
    }
    return withNetwork(
        own -> own.withGenerators(unit -> unit.bus() == busId ? change.apply(unit) : unit));
  }

  private List<String> namesOf(Control.Kind... kinds) {
    DispatchControls settable = parts.settable();
    return IntStream.range(0, settable.controls().size())
        .filter(
            k ->
                settable.controls().get(k) instanceof Control c
                    && List.of(kinds).contains(c.kind()))
        .mapToObj(k -> settable.variables().get(k).name())
        .toList();
  }

  private void checkCurve(String unit, double... numbers) {
    List<String> units = ControlNames.outputs(network());
    if (!parts.generation().isFree()) {
      throw new BadInputException(
          "The generation of " + name() + " is fixed. Call withFreeGeneration() first.");
    }
    if (!units.contains(unit)) {
      throw new BadInputException(
          name() + " has no unit \"" + unit + "\". It has: " + String.join(", ", units) + ".");
    }
    if (!Arrays.stream(numbers).allMatch(Double::isFinite)) {
      throw new BadInputException(
          "The curve of " + unit + " needs finite numbers, not " + Arrays.toString(numbers) + ".");
    }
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
