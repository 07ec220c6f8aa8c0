package org.varlab.problem;

import static org.varlab.problem.Objectives.ANNUAL_COST;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.Showable;
import org.varlab.flow.Device;
import org.varlab.flow.FeederState;
import org.varlab.flow.Periods;
import org.varlab.flow.RadialFlow;
import org.varlab.flow.RadialResult;
import org.varlab.flow.Regulator;
import org.varlab.flow.Risk;
import org.varlab.flow.Scenario;
import org.varlab.grid.Network;
import org.varlab.internal.markup.Words;
import org.varlab.internal.model.Generation;
import org.varlab.internal.model.Notices;
import org.varlab.internal.model.Objective;
import org.varlab.internal.model.Scenarios;
import org.varlab.internal.model.Setting;
import org.varlab.internal.model.Settings;
import org.varlab.internal.model.SolutionTable;
import org.varlab.internal.plan.FeederLanes;
import org.varlab.internal.plan.FeederLimits;
import org.varlab.internal.plan.FeederModel;
import org.varlab.internal.plan.Investment;
import org.varlab.internal.plan.PlanEncoding;
import org.varlab.internal.plan.PlanModel;
import org.varlab.internal.plan.PlanOptions;
import org.varlab.internal.plan.PlanSearch;
import org.varlab.internal.radial.FeederTree;
import org.varlab.internal.radial.Loops;
import org.varlab.internal.radial.Switching;
import org.varlab.internal.structure.Enumeration;
import org.varlab.internal.structure.MethodChoice;
import org.varlab.search.Optimizer;
import org.varlab.search.Solution;
import org.varlab.search.Variable;

/**
 * Where to put generators, capacitor banks and voltage regulators on a radial feeder, and which
 * lines to open, over any load levels or {@link Periods}. It minimises {@code loss} unless told
 * otherwise. At every level the load buses stay within 0.9 to 1.1 p.u. and the lines within their
 * ratings.
 *
 * <pre>{@code
 * var plan = FeederPlan.of(Cases.load("feeder69-ties")).withGenerators(3).withReconfiguration();
 * Study.of(plan).run().best();
 * }</pre>
 *
 * <p>Every point is a radial plan, so any optimiser runs on it. A solution's controls are {@code
 * P14} (MW) and {@code Qg14} (Mvar) for a generator, {@code Q30} for a bank, {@code Q30@2} for a
 * switched bank's output at the second level, {@code R4} for a regulator's tap at the heaviest
 * level, and {@code Open7} for each open line. Lines and levels are numbered from 1. Immutable and
 * safe to share between threads.
 *
 * @since 1.1.0
 */
public final class FeederPlan implements NetworkProblem, Showable {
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
    return new FeederPlan(new PlanOptions(feeder, Catalogue.standard().offer()));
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
        count == 0 || options.largestMw() > 0,
        "%s has no load for a generator to supply.".formatted(network.name()));
    return with(copy -> copy.generators = count);
  }

  /**
   * A copy with up to this many generators, each of which gives its size times a profile of the
   * {@linkplain #over periods}.
   *
   * @throws BadInputException as {@link #withGenerators(int)} does, and on first use if the periods
   *     lack the profile
   * @since 1.2.0
   */
  public FeederPlan withGenerators(int count, String profile) {
    return withGenerators(count)
        .with(copy -> copy.profile = profile.strip().toLowerCase(Locale.ROOT));
  }

  /**
   * A copy with up to this many of {@linkplain Regulator#mendoza Mendoza's regulators}. Each holds
   * the bus at the far end of its line at 1 p.u., with a tap of its own in each period. Its largest
   * rating must carry every period.
   *
   * @throws BadInputException if they outnumber the load buses
   * @since 1.2.0
   */
  public FeederPlan withRegulators(int count) {
    return withRegulators(count, Regulator.mendoza());
  }

  /**
   * The same with regulators of another kind.
   *
   * @since 1.2.0
   */
  public FeederPlan withRegulators(int count, Regulator kind) {
    requireSites(count, "regulators");
    return with(
        copy -> {
          copy.regulators = count;
          copy.regulator = kind;
        });
  }

  /**
   * A copy in whose {@code total-cost} a generator costs this much to buy, for each kW of its size.
   *
   * @throws BadInputException if it is negative
   * @since 1.2.0
   */
  public FeederPlan withGeneratorPrice(double perKw) {
    Investment old = options.investment;
    return with(
        copy ->
            copy.investment =
                new Investment(perKw, old.perRegulator(), old.years(), old.discount()));
  }

  /**
   * A copy in whose {@code total-cost} a regulator costs this much to buy.
   *
   * @throws BadInputException if it is negative
   * @since 1.2.0
   */
  public FeederPlan withRegulatorPrice(double each) {
    Investment old = options.investment;
    return with(
        copy -> copy.investment = new Investment(old.perKw(), each, old.years(), old.discount()));
  }

  /**
   * A copy that repays generators and regulators over this many years at a discount rate r. Each
   * year then costs their price times r/(1 − (1 + r)^−years). The defaults are 20 years and 0.08.
   *
   * @throws BadInputException unless the years are positive, and the rate is from 0 to below 1
   * @since 1.2.0
   */
  public FeederPlan withFinancing(double years, double discountRate) {
    Investment old = options.investment;
    return with(
        copy ->
            copy.investment = new Investment(old.perKw(), old.perRegulator(), years, discountRate));
  }

  /**
   * A copy in which the loss, the deviation and the cost of energy are this figure of their values
   * in the periods, in place of their mean. An objective of your own reads the periods as it likes.
   *
   * @since 1.2.0
   */
  public FeederPlan withRisk(Risk risk) {
    return with(copy -> copy.criteria = copy.criteria.with(copy.criteria.caution().with(risk)));
  }

  /**
   * A copy in which the feeder's limits need hold only in periods that together carry this share of
   * the hours.
   *
   * @throws BadInputException unless it is above 0 and at most 1
   * @since 1.2.0
   */
  public FeederPlan withReliability(double share) {
    return with(
        copy -> copy.criteria = copy.criteria.with(copy.criteria.caution().withReliability(share)));
  }

  /**
   * A copy whose generators have up to this size each, in MW.
   *
   * @throws BadInputException unless it is positive, and there are generators
   */
  public FeederPlan withLargestGenerator(double mw) {
    require(options.generators > 0, "A largest size needs generators. Add them first.");
    require(mw > 0 && Double.isFinite(mw), "A generator's size must be positive, not " + mw + ".");
    return with(copy -> copy.givenLargestMw = mw);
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
    return withMvarPerMw(mvarPerMw(powerFactor), mvarPerMw(powerFactor), powerFactor);
  }

  /**
   * A copy in which each generator's power factor is chosen too, down to 0.7 either way.
   *
   * @throws BadInputException if there are no generators
   */
  public FeederPlan withFreePowerFactor() {
    double most = mvarPerMw(LOWEST_FREE_POWER_FACTOR);
    return withMvarPerMw(-most, most, 0);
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
   * A copy with up to this many devices of your own kind, at most one on a site. Their controls are
   * named by the device and the site, such as {@code B14}.
   *
   * @throws BadInputException if the name is not just letters or is taken, the sizes do not include
   *     0, or the devices outnumber their sites
   * @since 1.2.0
   */
  public FeederPlan withDevices(int count, Device device) {
    String name = device.name();
    require(
        name.matches("\\p{L}+")
            && !List.of("P", "Q", "Qg", "R", "V", "S", "SR", "Open").contains(name),
        "A device's name is made of letters, and is none of P, Q, Qg, R, V, S, SR and Open; not \""
            + name
            + "\".");
    require(count >= 0, "The number of devices cannot be " + count + ".");
    require(
        device.smallest() <= 0 && device.largest() >= 0 && device.smallest() < device.largest(),
        "The sizes of %s must include 0, which means that it is absent; not %s to %s."
            .formatted(name, device.smallest(), device.largest()));
    NavigableMap<String, PlanOptions.Own> own = new TreeMap<>();
    options.own.forEach(kind -> own.put(kind.device().name(), kind));
    require(
        own.put(name, new PlanOptions.Own(device, count)) == null,
        "This plan already has devices named " + name + "; choose another name.");
    return with(copy -> copy.own = List.copyOf(own.values()));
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
   * A copy whose load levels are these scenarios. Each one's weight is its hours in a year. A
   * scenario that changes more than the load is solved by the general power flow, which is slower.
   *
   * @since 1.2.0
   */
  @Override
  public FeederPlan withScenarios(List<Scenario> scenarios) {
    return with(copy -> copy.givenLevels = Scenarios.checked(scenarios, network));
  }

  @Override
  public FeederPlan withScenarios(Scenario... scenarios) {
    return withScenarios(List.of(scenarios));
  }

  @Override
  public FeederPlan over(Periods periods) {
    return withScenarios(periods.scenarios());
  }

  @Override
  public FeederPlan withNetwork(UnaryOperator<Network> change) {
    return with(copy -> copy.given = FeederLimits.changed(copy.given, change, false, copy.notices));
  }

  @Override
  public FeederPlan withNotices(Consumer<String> listener) {
    return with(copy -> copy.notices = new Notices(listener));
  }

  /**
   * A copy that reports {@code annual-cost}, with each kWh lost at this price, if above 0. It is
   * also the price in {@code total-cost} of periods that have none.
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

  @Override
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
   * A copy that minimises these: any of {@code loss}, {@code deviation}, {@code annual-cost},
   * {@code total-cost} and your own.
   *
   * @throws BadInputException if a name is unknown or repeated, or a cost has no price
   */
  @Override
  public FeederPlan minimize(String... objectives) {
    require(
        options.isPriced() || !List.of(objectives).contains(ANNUAL_COST),
        "The annual cost needs a price above 0 for the loss. Give withEnergyPrice or withPeakPrice before minimize.");
    return knowing(objectives)
        .with(copy -> copy.criteria = copy.criteria.minimize(List.of(objectives)));
  }

  @Override
  public FeederPlan maximize(String... objectives) {
    return knowing(objectives)
        .with(copy -> copy.criteria = copy.criteria.maximize(List.of(objectives)));
  }

  /**
   * A copy that also reports this figure, which {@link #minimize} may then name.
   *
   * @throws BadInputException if the name is taken
   */
  public FeederPlan withObjective(String name, ToDoubleFunction<FeederState> objective) {
    return withObjective(name, "", objective);
  }

  /**
   * A copy that also reports this figure, with its unit in tables and plots.
   *
   * @throws BadInputException if the name is taken
   * @since 1.2.0
   */
  public FeederPlan withObjective(
      String name, String unit, ToDoubleFunction<FeederState> objective) {
    return freeing(name)
        .with(copy -> copy.criteria = copy.criteria.with(Objective.own(name, unit, objective)));
  }

  /**
   * A copy in which {@code excess} must be 0 or below. It is added to violations in p.u.
   *
   * @throws BadInputException if the name is taken
   */
  public FeederPlan withConstraint(String name, ToDoubleFunction<FeederState> excess) {
    return freeing(name).with(copy -> copy.criteria = copy.criteria.withConstraint(name, excess));
  }

  /**
   * A copy in which {@code difference} must be 0, to within 1e-6.
   *
   * @throws BadInputException if the name is taken
   * @since 1.2.0
   */
  public FeederPlan withEquality(String name, ToDoubleFunction<FeederState> difference) {
    return freeing(name).with(copy -> copy.criteria = copy.criteria.withEquality(name, difference));
  }

  /**
   * The feeder before any plan, with the problem's limits. If it was given with closed loops to
   * reconfigure, the last line of each is open.
   */
  @Override
  public Network network() {
    return network;
  }

  /** The load levels, each weighted by its hours. */
  @Override
  public List<Scenario> scenarios() {
    return options.levels();
  }

  /**
   * The load levels, each weighted by its hours.
   *
   * @deprecated Use {@link #scenarios}, which every problem on a network has.
   */
  @Deprecated(since = "1.2.0")
  @SuppressWarnings("InlineMeSuggester")
  public List<Scenario> levels() {
    return scenarios();
  }

  /** In how many ways the feeder's lines, ties included, can be opened to leave it radial. */
  public BigInteger configurations() {
    return loops().configurations();
  }

  /**
   * Enumeration where that is quick, which the run's notes then call proven. Otherwise a local
   * search that screens sites, sizes generators exactly and exchanges branches, with restarts. It
   * also runs on a wrapper of this problem, such as a weighted sum.
   *
   * @deprecated Use {@code Study.of(problem)} or {@code Methods.defaultFor(problem)}.
   */
  @Deprecated(since = "1.2.0")
  @SuppressWarnings("InlineMeSuggester")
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
   * plan.solution(Map.of("P61", 1.87, "Q12", 0.3))
   * }</pre>
   *
   * @throws BadInputException if a name is unknown, a device is not on a load bus, the open lines
   *     leave a loop or an island, or a bank that must be priced is not in the catalogue
   */
  @Override
  public Solution solution(Map<String, Double> controls) {
    return feeder().solution(this, feeder().settings(controls));
  }

  /**
   * Evaluates a plan of your own.
   *
   * @deprecated Use {@link #solution(Map)}, which every problem on a network has.
   */
  @Deprecated(since = "1.2.0")
  @SuppressWarnings("InlineMeSuggester")
  public Solution plan(Map<String, Double> controls) {
    return solution(controls);
  }

  /** A solution's generators, in MW by bus number. */
  public Map<Integer, Double> generators(Solution solution) {
    return byBus(settings(solution).of(Setting.Plant.class), Setting.Plant::bus, Setting.Plant::mw);
  }

  /** A solution's banks, in Mvar by bus number. */
  public Map<Integer, Double> banks(Solution solution) {
    return byBus(settings(solution).of(Setting.Bank.class), Setting.Bank::bus, Setting.Bank::mvar);
  }

  /** The lines that are open under a solution, ascending. */
  public List<Integer> openLines(Solution solution) {
    return Switching.openLines(settings(solution).switched(network));
  }

  @Override
  public Network apply(Solution solution) {
    return apply(solution, Scenarios.heaviest(scenarios()) + 1);
  }

  /**
   * The feeder under a solution at one level. Its generators and banks are units of fixed output.
   *
   * @throws BadInputException if there is no such level
   */
  public Network apply(Solution solution, int level) {
    return feeder()
        .apply(
            solution,
            scenarios().get(FeederLanes.checkedLevel(level, scenarios().size()) - 1),
            level);
  }

  /** The voltages and the loss under a solution, at the heaviest level. */
  @Override
  public RadialResult flow(Solution solution) {
    Settings plan = settings(solution);
    int heaviest = Scenarios.heaviest(scenarios());
    int[] lines =
        plan.of(Setting.Regulated.class).stream().mapToInt(Setting.Regulated::line).toArray();
    Settings others =
        new Settings(
            plan.all().stream()
                .filter(setting -> !(setting instanceof Setting.Regulated))
                .toList());
    RadialFlow flow = RadialFlow.of(others.apply(network, scenarios().get(heaviest), heaviest + 1));
    return lines.length == 0 ? flow.solve() : flow.solveWithRegulators(options.regulator, lines);
  }

  @Override
  public String name() {
    List<String> means = new ArrayList<>();
    if (options.generators > 0) {
      means.add(Words.count(options.generators, (options.profile + " generator").strip()));
    }
    if (options.banks > 0) {
      String kind = options.switched ? " switched bank" : " bank";
      means.add(options.banks + kind + (options.banks == 1 ? "" : "s"));
    }
    if (options.regulators > 0) {
      means.add(Words.count(options.regulators, "regulator"));
    }
    options.own.stream()
        .filter(own -> own.count() > 0)
        .forEach(own -> means.add(own.count() + " " + own.device().name()));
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
    return feeder().evaluator(this);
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
    return feeder().evaluator(this).solution(point);
  }

  /** Those of {@link #withConstraint} alone. */
  @Override
  public Map<String, Double> excesses(double... point) {
    return feeder().evaluator(this).excesses(point);
  }

  @Override
  public <T> Optional<T> structure(Class<T> kind) {
    if (kind == Enumeration.class) {
      return model().enumeration().map(kind::cast);
    }
    return Offered.first(
        kind,
        this,
        options,
        model(),
        feeder(),
        FeederLimits.REMEDIES,
        (MethodChoice) count -> "feeder-search",
        (SolutionTable) (names, plans) -> PlanTables.plans(this, names, plans));
  }

  @Override
  public String definition() {
    boolean onlyLoads =
        scenarios().stream().allMatch(Scenarios::onlyScales) && !Scenarios.arePeriods(scenarios());
    return "network "
        + Fingerprint.of(network)
        + ", "
        + options.definition()
        + (onlyLoads ? "" : Fingerprint.of(scenarios(), network, Generation.FIXED))
        + options.own.stream()
            .map(own -> Fingerprint.of(own.device(), network))
            .collect(Collectors.joining());
  }

  @Override
  public List<?> shownAs() {
    return PlanTables.parts(this);
  }

  @Override
  public String toString() {
    int levels = scenarios().size();
    return "%s: minimise %s%s"
        .formatted(
            name(),
            String.join(", ", objectives()),
            levels == 1
                ? ""
                : " over "
                    + levels
                    + (Scenarios.arePeriods(scenarios()) ? " periods" : " load levels"));
  }

  private PlanModel model() {
    PlanModel known = prepared;
    if (known == null) {
      known =
          new PlanModel(
              this, options, network, fewer -> withNotices(notice -> {}).withScenarios(fewer));
      prepared = known;
      options.noteDoubts(name());
    }
    return known;
  }

  private FeederModel feeder() {
    return model().feeder;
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
          copy.catalogue = catalogue.offer();
          copy.switched = switched;
        });
  }

  private FeederPlan withMvarPerMw(double least, double most, double powerFactor) {
    require(options.generators > 0, "A power factor needs generators. Add them first.");
    return with(
        copy -> {
          copy.leastMvarPerMw = least;
          copy.mostMvarPerMw = most;
          copy.powerFactor = powerFactor;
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

  /** A copy in which the user may take this name. */
  private FeederPlan freeing(String name) {
    require(!name.equals(ANNUAL_COST), "\"" + name + "\" is built in; choose another name.");
    return name.equals(Objectives.TOTAL_COST) ? with(copy -> copy.ownsTotalCost = true) : this;
  }

  /** A copy that reports the total cost, if it is among these names. */
  private FeederPlan knowing(String... objectives) {
    if (options.ownsTotalCost
        || Stream.of(objectives).noneMatch(name -> name.matches("-?" + Objectives.TOTAL_COST))) {
      return this;
    }
    FeederPlan asked = with(copy -> copy.asksTotalCost = true);
    require(
        asked.options.hasTotalCost(),
        "The total cost needs a price of energy. Give periods with a column \"price\", or withEnergyPrice before minimize.");
    return asked;
  }

  private Settings settings(Solution solution) {
    return feeder().settings(solution.controls());
  }

  private static <T> Map<Integer, Double> byBus(
      List<T> devices, Function<T, Integer> bus, Function<T, Double> size) {
    return new TreeMap<>(devices.stream().collect(Collectors.toMap(bus, size)));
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
