package org.varlab.problem;

import static org.varlab.problem.Objectives.ANNUAL_COST;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.Showable;
import org.varlab.flow.FeederState;
import org.varlab.flow.RadialFlow;
import org.varlab.flow.RadialResult;
import org.varlab.flow.Scenario;
import org.varlab.grid.Network;
import org.varlab.internal.model.Objective;
import org.varlab.internal.plan.FeederLanes;
import org.varlab.internal.plan.FeederLimits;
import org.varlab.internal.plan.LoadedFeeder;
import org.varlab.internal.plan.PlanControls;
import org.varlab.internal.plan.PlanEncoding;
import org.varlab.internal.plan.PlanModel;
import org.varlab.internal.plan.PlanOptions;
import org.varlab.internal.plan.PlanSearch;
import org.varlab.internal.plan.PlanTables;
import org.varlab.internal.radial.FeederTree;
import org.varlab.internal.radial.Loops;
import org.varlab.internal.radial.Switching;
import org.varlab.internal.structure.Enumeration;
import org.varlab.search.Optimizer;
import org.varlab.search.Problem;
import org.varlab.search.Solution;
import org.varlab.search.Variable;

/**
 * Where to put generators and capacitor banks on a radial feeder, and which lines to open, over any
 * load levels. It minimises {@code loss} unless told otherwise. At every level the load buses stay
 * within 0.9 to 1.1 p.u. and the lines within their ratings.
 *
 * <pre>{@code
 * var plan = FeederPlan.of(Cases.load("feeder69-ties")).withGenerators(3).withReconfiguration();
 * Study.of(plan, plan.strongestMethod()).run().best();
 * }</pre>
 *
 * <p>Every point is a radial plan, so any optimiser runs on it. A solution's controls are {@code
 * P14} (MW) and {@code Qg14} (Mvar) for a generator, {@code Q30} for a bank, {@code Q30@2} for a
 * switched bank's output at the second level, and {@code Open7} for each open line. Lines and
 * levels are numbered from 1. Immutable and safe to share between threads.
 *
 * @since 1.1.0
 */
public final class FeederPlan implements Problem, Showable {
  private static final double LOWEST_FREE_POWER_FACTOR = 0.7;

  private final PlanOptions options;
  private final Network network;
  private transient volatile @Nullable PlanModel prepared;

  private FeederPlan(PlanOptions options) {
    this.options = options;
    network = options.network();
  }

  /**
   * A feeder with nothing to plan yet. One with closed loops needs {@link #withReconfiguration}:
   * without it, the first use throws a {@link BadInputException} that names a loop.
   */
  public static FeederPlan of(Network feeder) {
    return new FeederPlan(new PlanOptions(feeder));
  }

  /**
   * A copy with up to this many generators, at unity power factor and each of up to the feeder's
   * whole load.
   *
   * @throws BadInputException if they outnumber the load buses, or there is no load
   */
  public FeederPlan withGenerators(int count) {
    requireSites(count, "generators");
    require(
        count == 0 || options.largestMw > 0,
        "%s has no load for a generator to supply.".formatted(network.name()));
    return with(copy -> copy.generators = count);
  }

  /**
   * A copy whose generators have up to this size each, in MW.
   *
   * @throws BadInputException unless it is positive, and there are generators
   */
  public FeederPlan withLargestGenerator(double mw) {
    require(options.generators > 0, "A largest size needs generators. Add them first.");
    require(mw > 0 && Double.isFinite(mw), "A generator's size must be positive, not " + mw + ".");
    return with(copy -> copy.largestMw = mw);
  }

  /**
   * A copy whose generators also supply reactive power, at this lagging power factor.
   *
   * @throws BadInputException unless it is above 0 and at most 1, and there are generators
   */
  public FeederPlan withPowerFactor(double powerFactor) {
    require(
        powerFactor > 0 && powerFactor <= 1,
        "A power factor is above 0 and at most 1, such as 0.9; not " + powerFactor + ".");
    return withMvarPerMw(mvarPerMw(powerFactor), mvarPerMw(powerFactor));
  }

  /**
   * A copy in which each generator's power factor is chosen too, down to 0.7 either way.
   *
   * @throws BadInputException if there are no generators
   */
  public FeederPlan withFreePowerFactor() {
    double most = mvarPerMw(LOWEST_FREE_POWER_FACTOR);
    return withMvarPerMw(-most, most);
  }

  /**
   * A copy with up to this many fixed banks. The catalogue's prices are for a year.
   *
   * @throws BadInputException if they outnumber the load buses
   */
  public FeederPlan withBanks(int count, Catalogue catalogue) {
    return withBanks(count, catalogue, false);
  }

  /**
   * A copy with up to this many switched banks. At each level one gives any of the catalogue's
   * sizes up to its own, or nothing.
   *
   * @throws BadInputException if they outnumber the load buses
   */
  public FeederPlan withSwitchedBanks(int count, Catalogue catalogue) {
    return withBanks(count, catalogue, true);
  }

  /**
   * A copy in which any line may open or close, as long as every bus has one path to one source.
   *
   * @throws BadInputException if the feeder has no ties
   */
  public FeederPlan withReconfiguration() {
    FeederPlan switching = with(copy -> copy.reconfigured = true);
    require(
        switching.loops().count() > 0,
        "%s has no tie lines, so there is nothing to reconfigure. Add its ties as open lines, or try a feeder that has some, such as feeder69-ties."
            .formatted(network.name()));
    return switching;
  }

  /**
   * A copy with one more load level: every load times a factor, for so many hours of the year. The
   * first replaces the default, which is a factor of 1 for 8,760 hours. Generators do not scale.
   *
   * @throws BadInputException if the factor is negative or the hours are not positive
   */
  public FeederPlan withLevel(double factor, double hours) {
    require(
        hours > 0 && Double.isFinite(hours),
        "The hours of a load level must be positive, not %s at a factor of %s."
            .formatted(hours, factor));
    Stream<Scenario> level = Stream.of(Scenario.load(factor).withWeight(hours));
    return with(
        copy -> copy.givenLevels = Stream.concat(copy.givenLevels.stream(), level).toList());
  }

  /**
   * A copy that reports {@code annual-cost}, with each kWh lost at this price, if above 0.
   *
   * @throws BadInputException if it is negative
   */
  public FeederPlan withEnergyPrice(double perKwh) {
    return withPrices(perKwh, options.peakPrice);
  }

  /**
   * A copy that reports {@code annual-cost}, with each kW of the largest loss at this price a year.
   *
   * @throws BadInputException if it is negative
   */
  public FeederPlan withPeakPrice(double perKwYear) {
    return withPrices(options.energyPrice, perKwYear);
  }

  /**
   * A copy with another band for the load buses' voltages, in p.u.
   *
   * @throws BadInputException unless the lower comes first
   */
  public FeederPlan withVoltageLimits(double vmMin, double vmMax) {
    FeederLimits.checkBand(vmMin, vmMax);
    return with(
        copy -> {
          copy.lowestVm = vmMin;
          copy.highestVm = vmMax;
        });
  }

  /**
   * A copy whose sources hold this voltage, in p.u.
   *
   * @throws BadInputException unless it is from 0.5 to 1.5
   */
  public FeederPlan withSourceVoltage(double vm) {
    return with(copy -> copy.given = FeederLimits.withSourceVoltage(copy.given, vm));
  }

  /**
   * A copy that minimises these: any of {@code loss}, {@code deviation}, {@code annual-cost} and
   * your own.
   *
   * @throws BadInputException if a name is unknown or repeated, or the annual cost has no price
   */
  public FeederPlan minimize(String... objectives) {
    require(
        options.isPriced() || !List.of(objectives).contains(ANNUAL_COST),
        "The annual cost needs a price above 0 for the loss. Give withEnergyPrice or withPeakPrice before minimize.");
    return with(copy -> copy.criteria = copy.criteria.minimize(List.of(objectives)));
  }

  /**
   * A copy that also reports this figure, which {@link #minimize} may then name.
   *
   * @throws BadInputException if the name is taken
   */
  public FeederPlan withObjective(String name, ToDoubleFunction<FeederState> objective) {
    requireOwnName(name);
    return with(copy -> copy.criteria = copy.criteria.with(Objective.own(name, "", objective)));
  }

  /**
   * A copy in which {@code excess} must be 0 or below. It is added to violations in p.u.
   *
   * @throws BadInputException if the name is taken
   */
  public FeederPlan withConstraint(String name, ToDoubleFunction<FeederState> excess) {
    requireOwnName(name);
    return with(copy -> copy.criteria = copy.criteria.withConstraint(name, excess));
  }

  /**
   * The feeder before any plan, with the problem's limits. If it was given with closed loops to
   * reconfigure, the last line of each is open.
   */
  public Network network() {
    return network;
  }

  /** The load levels, each weighted by its hours. */
  public List<Scenario> levels() {
    return options.levels();
  }

  /** In how many ways the feeder's lines, ties included, can be opened to leave it radial. */
  public BigInteger configurations() {
    return loops().configurations();
  }

  /**
   * Enumeration where that is quick, which the run's notes then call proven. Otherwise a local
   * search that screens sites, sizes generators exactly and exchanges branches, with restarts. It
   * also runs on a wrapper of this problem, such as a weighted sum.
   */
  public Optimizer strongestMethod() {
    return PlanSearch.strongest();
  }

  /**
   * Evaluates a plan of your own, such as a paper's, whatever devices this problem searches for. A
   * generator with no {@code Qg} has the problem's fixed power factor, or else 1. With no {@code
   * Open} the switches stay as they are; otherwise just those lines are open. The solution's
   * candidate has no point.
   *
   * <pre>{@code
   * plan.plan(Map.of("P61", 1.87, "Q12", 0.3))
   * }</pre>
   *
   * @throws BadInputException if a name is unknown, a device is not on a load bus, the open lines
   *     leave a loop or an island, or a bank that must be priced is not in the catalogue
   */
  public Solution plan(Map<String, Double> controls) {
    double mvarPerMw = (options.leastMvarPerMw + options.mostMvarPerMw) / 2;
    return model().solution(PlanControls.read(controls, mvarPerMw));
  }

  /** A solution's generators, in MW by bus number. */
  public Map<Integer, Double> generators(Solution solution) {
    return controls(solution).activeMw();
  }

  /** A solution's banks, in Mvar by bus number. */
  public Map<Integer, Double> banks(Solution solution) {
    return controls(solution).bankMvar();
  }

  /** The lines that are open under a solution, ascending. */
  public List<Integer> openLines(Solution solution) {
    return Switching.openLines(controls(solution).switched(network));
  }

  /** The feeder under a solution at the heaviest level, for any flow or for saving. */
  public Network apply(Solution solution) {
    return apply(solution, LoadedFeeder.heaviest(levels()) + 1);
  }

  /**
   * The feeder under a solution at one level. Its generators are units on load buses, and its banks
   * are taken off the reactive loads.
   *
   * @throws BadInputException if there is no such level
   */
  public Network apply(Solution solution, int level) {
    Scenario load = levels().get(FeederLanes.checkedLevel(level, levels().size()) - 1);
    return controls(solution).apply(network, level, load.loadFactor());
  }

  /** The voltages and the loss under a solution, at the heaviest level. */
  public RadialResult flow(Solution solution) {
    return RadialFlow.of(apply(solution)).solve();
  }

  @Override
  public String name() {
    List<String> means = new ArrayList<>();
    if (options.generators > 0) {
      means.add(options.generators + (options.generators == 1 ? " generator" : " generators"));
    }
    if (options.banks > 0) {
      String kind = options.switched ? " switched bank" : " bank";
      means.add(options.banks + kind + (options.banks == 1 ? "" : "s"));
    }
    if (options.reconfigured) {
      means.add("reconfiguration");
    }
    String all = String.join(", ", means).replaceFirst(", ([^,]+)$", " and $1");
    return network.name() + (means.isEmpty() ? "" : " with " + all);
  }

  @Override
  public List<Variable> variables() {
    return model().encoding.variables();
  }

  @Override
  public List<String> objectives() {
    return options.criteria.minimised();
  }

  /** The feeder as it is. */
  @Override
  public double[] basePoint() {
    return model().encoding.basePoint();
  }

  @Override
  public Evaluator evaluator() {
    return model().evaluator();
  }

  /**
   * A value outside its range or off its steps stands for the nearest allowed one.
   *
   * @throws BadInputException unless there is one finite value for each variable
   */
  @Override
  public Solution solution(double... point) {
    require(
        Arrays.stream(point).allMatch(Double::isFinite),
        "A plan needs finite values, not " + Arrays.toString(point) + ".");
    return model().solution(point);
  }

  /** Those of {@link #withConstraint} alone. */
  @Override
  public Map<String, Double> excesses(double... point) {
    return model().evaluator().excesses(point);
  }

  @Override
  public <T> Optional<T> structure(Class<T> kind) {
    if (kind == Enumeration.class) {
      return model().enumeration().map(kind::cast);
    }
    return Stream.of(this, model(), FeederLimits.REMEDIES)
        .filter(kind::isInstance)
        .findFirst()
        .map(kind::cast);
  }

  @Override
  public String definition() {
    return "network " + Fingerprint.of(network) + ", " + options.definition();
  }

  @Override
  public List<?> shownAs() {
    return PlanTables.parts(this);
  }

  @Override
  public String toString() {
    int levels = levels().size();
    return "%s: minimise %s%s"
        .formatted(
            name(),
            String.join(", ", objectives()),
            levels == 1 ? "" : " over " + levels + " load levels");
  }

  private PlanModel model() {
    PlanModel known = prepared;
    if (known == null) {
      known = new PlanModel(this, options, network);
      prepared = known;
    }
    return known;
  }

  private Loops loops() {
    return new Loops(new FeederTree(Switching.madeRadial(network)));
  }

  private FeederPlan with(Consumer<PlanOptions> change) {
    return new FeederPlan(options.with(change));
  }

  private FeederPlan withBanks(int count, Catalogue catalogue, boolean switched) {
    requireSites(count, "banks");
    return with(
        copy -> {
          copy.banks = count;
          copy.catalogue = catalogue;
          copy.switched = switched;
        });
  }

  private FeederPlan withMvarPerMw(double least, double most) {
    require(options.generators > 0, "A power factor needs generators. Add them first.");
    return with(
        copy -> {
          copy.leastMvarPerMw = least;
          copy.mostMvarPerMw = most;
        });
  }

  private FeederPlan withPrices(double energy, double peak) {
    require(
        energy >= 0 && peak >= 0 && Double.isFinite(energy + peak),
        "Prices must be 0 or more, not %s for energy and %s for the peak.".formatted(energy, peak));
    return with(
        copy -> {
          copy.energyPrice = energy;
          copy.peakPrice = peak;
        });
  }

  private void requireSites(int count, String devices) {
    int sites = PlanEncoding.sites(network).length;
    require(
        count >= 0 && count <= sites,
        "%s has %s load buses, and each takes one at most, so ask for 0 to %s %s, not %s."
            .formatted(network.name(), sites, sites, devices, count));
  }

  private static void requireOwnName(String name) {
    require(!name.equals(ANNUAL_COST), "\"" + name + "\" is built in; choose another name.");
  }

  private static PlanControls controls(Solution solution) {
    return PlanControls.read(solution.controls(), 0);
  }

  private static double mvarPerMw(double powerFactor) {
    return Math.sqrt(1 - powerFactor * powerFactor) / powerFactor;
  }

  private static void require(boolean holds, String refusal) {
    if (!holds) {
      throw new BadInputException(refusal);
    }
  }
}
