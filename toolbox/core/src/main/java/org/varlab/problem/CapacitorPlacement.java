package org.varlab.problem;

import static org.varlab.problem.Objectives.COST;
import static org.varlab.problem.Objectives.LOSS;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.varlab.BadInputException;
import org.varlab.Showable;
import org.varlab.flow.FeederState;
import org.varlab.flow.Periods;
import org.varlab.flow.RadialFlow;
import org.varlab.flow.RadialResult;
import org.varlab.flow.Scenario;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;
import org.varlab.internal.model.Criteria;
import org.varlab.internal.model.Objective;
import org.varlab.internal.model.Scenarios;
import org.varlab.internal.model.SolutionTable;
import org.varlab.internal.plan.BankPerSite;
import org.varlab.internal.plan.BankScreen;
import org.varlab.internal.plan.FeederLanes;
import org.varlab.internal.plan.FeederLimits;
import org.varlab.internal.plan.FeederModel;
import org.varlab.internal.structure.MethodChoice;
import org.varlab.internal.structure.MoveScreen;
import org.varlab.search.Solution;
import org.varlab.search.Variable;

/**
 * Where to put capacitor banks on a radial feeder, and which: the problem of Antunes et al. It
 * minimises {@code cost} and {@code loss}, with every voltage from 0.9 to 1.1 p.u. and every line
 * within its rating.
 *
 * <pre>{@code
 * var problem = CapacitorPlacement.of(Cases.load("feeder69")).withBarredBuses(60, 61);
 * Study.of(problem).run();
 * }</pre>
 *
 * <p>Each site has a variable: 0 buys nothing, and n buys the catalogue's nth type. A solution's
 * controls, such as {@code Q28}, are the banks that then stand, in Mvar. Immutable.
 */
public final class CapacitorPlacement implements NetworkProblem, Showable {
  private final FeederSetUp setUp;
  private final Catalogue catalogue;
  private final Set<Integer> barred;
  private final NavigableMap<Integer, Double> existing;
  private final List<Integer> sites;
  private final List<Variable> variables;
  private final BankPerSite encoding;
  private final FeederModel model;

  private CapacitorPlacement(
      FeederSetUp setUp, Catalogue catalogue, Set<Integer> barred, Map<Integer, Double> existing) {
    Network network = setUp.network();
    this.setUp = setUp.with(setUp.criteria().replacing(cost(catalogue)));
    this.catalogue = catalogue;
    this.barred = new TreeSet<>(barred);
    this.existing = new TreeMap<>(existing);
    sites =
        network.buses().stream()
            .map(Bus::id)
            .filter(id -> network.roleOf(id) == Bus.Type.PQ && !barred.contains(id))
            .toList();
    if (sites.isEmpty()) {
      throw new BadInputException(
          network.name() + " has no site for a bank. At least one load bus must not be barred.");
    }
    variables =
        sites.stream()
            .map(id -> Variable.integer("type" + id, 0, catalogue.banks().size()))
            .toList();
    encoding =
        new BankPerSite(network, sites, catalogue.offer(), this.existing, scenarios().size());
    model = FeederModel.of(network, scenarios(), this.setUp.criteria(), encoding);
  }

  /**
   * The problem on a feeder, with {@link Catalogue#standard} and every load bus as a site.
   *
   * @throws BadInputException naming a loop, if the feeder is not radial
   */
  public static CapacitorPlacement of(Network feeder) {
    Network limited =
        feeder.withBuses(
            bus -> bus.withVoltageLimits(FeederLimits.LOWEST_VM, FeederLimits.HIGHEST_VM));
    Objective<FeederLanes> loss =
        Objective.builtIn(LOSS, "MW", Objective.Kind.LOSS, FeederState::lossMw);
    Criteria<FeederLanes> criteria =
        FeederLanes.offeringStability(Criteria.of(List.of(cost(Catalogue.standard()), loss)))
            .minimize(List.of(COST, LOSS));
    return new CapacitorPlacement(
        new FeederSetUp(limited, criteria), Catalogue.standard(), Set.of(), Map.of());
  }

  /** A copy that buys from another catalogue. */
  public CapacitorPlacement withCatalogue(Catalogue catalogue) {
    return new CapacitorPlacement(setUp, catalogue, barred, existing);
  }

  /**
   * A copy whose sources hold this voltage, in p.u.
   *
   * @throws BadInputException unless it is from 0.5 to 1.5
   */
  public CapacitorPlacement withSourceVoltage(double vm) {
    return with(setUp.on(FeederLimits.withSourceVoltage(network(), vm)));
  }

  /**
   * A copy with another band for every voltage, the source's too, in p.u.
   *
   * @throws BadInputException unless the lower comes first
   */
  @Override
  public CapacitorPlacement withVoltageLimits(double vmMin, double vmMax) {
    FeederLimits.checkBand(vmMin, vmMax);
    return withNetwork(own -> own.withBuses(bus -> bus.withVoltageLimits(vmMin, vmMax)));
  }

  /**
   * A copy in which nothing may be bought for these buses either.
   *
   * @throws BadInputException if a bus is unknown, or no site is left
   */
  public CapacitorPlacement withBarredBuses(int... buses) {
    Set<Integer> more = new TreeSet<>(barred);
    Arrays.stream(buses).forEach(id -> more.add(network().bus(id).id()));
    return new CapacitorPlacement(setUp, catalogue, more, existing);
  }

  /**
   * A copy in which a bank of any size, in Mvar, already stands at a bus. Keeping it is free, and
   * replacing it costs the new bank's full price.
   *
   * @throws BadInputException unless the size is positive and the bus a live load bus
   */
  public CapacitorPlacement withExistingBank(int bus, double mvar) {
    if (network().roleOf(bus) != Bus.Type.PQ || !(mvar > 0 && Double.isFinite(mvar))) {
      throw new BadInputException(
          "An existing bank needs a positive size and a live load bus, not %s Mvar at bus %s."
              .formatted(mvar, bus));
    }
    Map<Integer, Double> more = new TreeMap<>(existing);
    more.put(bus, mvar);
    return new CapacitorPlacement(setUp, catalogue, barred, more);
  }

  /**
   * A copy that minimises these: any of {@code cost}, {@code loss} and your own.
   *
   * @throws BadInputException if a name is unknown or repeated
   * @since 1.1.0
   */
  @Override
  public CapacitorPlacement minimize(String... objectives) {
    return with(setUp.criteria().minimize(List.of(objectives)));
  }

  /**
   * A copy that also reports this figure, which {@link #minimize} may then name.
   *
   * @throws BadInputException if the name is taken
   * @since 1.1.0
   */
  public CapacitorPlacement withObjective(String name, ToDoubleFunction<FeederState> objective) {
    return withObjective(name, "", objective);
  }

  /**
   * A copy that also reports this figure, with its unit in tables and plots.
   *
   * @throws BadInputException if the name is taken
   * @since 1.2.0
   */
  public CapacitorPlacement withObjective(
      String name, String unit, ToDoubleFunction<FeederState> objective) {
    return with(setUp.criteria().with(Objective.own(name, unit, objective)));
  }

  /**
   * A copy in which {@code excess} must be 0 or below. It is added to violations in p.u.
   *
   * @throws BadInputException if the name is taken
   * @since 1.1.0
   */
  public CapacitorPlacement withConstraint(String name, ToDoubleFunction<FeederState> excess) {
    return with(setUp.criteria().withConstraint(name, excess));
  }

  /**
   * A copy in which {@code difference} must be 0, to within 1e-6.
   *
   * @throws BadInputException if the name is taken
   * @since 1.2.0
   */
  public CapacitorPlacement withEquality(String name, ToDoubleFunction<FeederState> difference) {
    return with(setUp.criteria().withEquality(name, difference));
  }

  @Override
  public CapacitorPlacement withNetwork(UnaryOperator<Network> change) {
    return with(setUp.on(FeederLimits.changed(network(), change, true, setUp.notices())));
  }

  @Override
  public CapacitorPlacement maximize(String... objectives) {
    return with(setUp.criteria().maximize(List.of(objectives)));
  }

  @Override
  public CapacitorPlacement withScenarios(List<Scenario> scenarios) {
    return with(setUp.over(scenarios));
  }

  @Override
  public CapacitorPlacement withScenarios(Scenario... scenarios) {
    return withScenarios(List.of(scenarios));
  }

  @Override
  public CapacitorPlacement over(Periods periods) {
    return withScenarios(periods.scenarios());
  }

  @Override
  public CapacitorPlacement withNotices(Consumer<String> listener) {
    return with(setUp.telling(listener));
  }

  @Override
  public List<Scenario> scenarios() {
    return setUp.scenarios();
  }

  /** The feeder with the problem's source voltage and limits, and no banks. */
  @Override
  public Network network() {
    return setUp.network();
  }

  /** The banks on offer. */
  public Catalogue catalogue() {
    return catalogue;
  }

  /**
   * The buses for which nothing may be bought, ascending.
   *
   * @since 1.2.0
   */
  public List<Integer> barredBuses() {
    return List.copyOf(barred);
  }

  /** The buses that may take a new bank, in the order of the variables. */
  public List<Integer> sites() {
    return sites;
  }

  /**
   * Evaluates buying these banks from the catalogue, given in Mvar by bus number.
   *
   * @throws BadInputException if a bus is not a site, or a size is not in the catalogue
   */
  public Solution plan(Map<Integer, Double> mvarByBus) {
    double[] point = basePoint();
    mvarByBus.forEach(
        (bus, mvar) -> {
          if (!sites.contains(bus)) {
            throw new BadInputException(
                "Bus " + bus + " is not a site. Choose a live load bus that is not barred.");
          }
          point[sites.indexOf(bus)] = catalogue.offer().type(mvar) + 1;
        });
    return solution(point);
  }

  /** An existing bank stands unless another takes its place. The others come from the catalogue. */
  @Override
  public Solution solution(Map<String, Double> controls) {
    return plan(encoding.bought(encoding.read(controls)));
  }

  /**
   * The banks that stand in one of this problem's solutions, in Mvar by bus number.
   *
   * @throws BadInputException if the solution is not one of this problem's
   */
  public Map<Integer, Double> banks(Solution solution) {
    return banks(solution.candidate().point());
  }

  /**
   * The voltages and the loss under one of this problem's solutions, at the heaviest load.
   *
   * @throws BadInputException if the solution is not one of this problem's
   */
  @Override
  public RadialResult flow(Solution solution) {
    return RadialFlow.of(setUp.heaviest().apply(network())).solveWithBanks(banks(solution));
  }

  @Override
  public Network apply(Solution solution) {
    return apply(solution, setUp.heaviest());
  }

  @Override
  public String name() {
    return network().name() + " with capacitors";
  }

  @Override
  public List<Variable> variables() {
    return variables;
  }

  @Override
  public List<String> objectives() {
    return setUp.criteria().minimised();
  }

  /** The plan that buys nothing. */
  @Override
  public double[] basePoint() {
    return new double[sites.size()];
  }

  @Override
  public Evaluator evaluator() {
    return model.evaluator(this);
  }

  @Override
  public Solution solution(double... point) {
    banks(point);
    return model.evaluator(this).solution(point);
  }

  /** Those of {@link #withConstraint} alone. */
  @Override
  public Map<String, Double> excesses(double... point) {
    banks(point);
    return model.evaluator(this).excesses(point);
  }

  @Override
  public <T> Optional<T> structure(Class<T> kind) {
    if (kind == MoveScreen.class && isScreenable()) {
      return Optional.of(kind.cast(new BankScreen(model, encoding)));
    }
    return Offered.first(
        kind,
        this,
        model,
        FeederLimits.REMEDIES,
        (MethodChoice) count -> "local-search",
        (SolutionTable) (names, plans) -> PlanTables.named(PlanTables.plans(this, plans), names));
  }

  @Override
  public String definition() {
    return "network %s, %s, barred %s, existing %s"
            .formatted(Fingerprint.of(network()), catalogue.banks(), barred, existing)
        + setUp.definition();
  }

  @Override
  public List<?> shownAs() {
    return PlanTables.parts(this);
  }

  @Override
  public String toString() {
    return "%s: minimise %s over %s sites and %s types of bank"
        .formatted(
            name(), String.join(" and ", objectives()), sites.size(), catalogue.banks().size());
  }

  private Map<Integer, Double> banks(double[] point) {
    if (point.length != sites.size()) {
      throw new BadInputException(
          "%s has %s variables, but %s values were given."
              .formatted(name(), sites.size(), point.length));
    }
    Map<Integer, Double> banks = new TreeMap<>(existing);
    for (int site = 0; site < point.length; site++) {
      if (point[site] != 0) {
        int type = BankPerSite.type(point[site], catalogue.banks().size());
        banks.put(sites.get(site), catalogue.banks().get(type).mvar());
      }
    }
    return banks;
  }

  /**
   * The screen knows only cost, loss and voltages at one load, and no generator that holds its
   * voltage.
   */
  private boolean isScreenable() {
    return objectives().equals(List.of(COST, LOSS))
        && setUp.criteria().constraints().isEmpty()
        && scenarios().equals(Scenarios.BASE_ONLY)
        && !model.tree().graph.hasHeldBus()
        && solution(basePoint()).violations().stream().allMatch(v -> v.limit().startsWith("V"));
  }

  private CapacitorPlacement with(FeederSetUp changed) {
    return new CapacitorPlacement(changed, catalogue, barred, existing);
  }

  private CapacitorPlacement with(Criteria<FeederLanes> changed) {
    return with(setUp.with(changed));
  }

  private static Objective<FeederLanes> cost(Catalogue catalogue) {
    return Objective.builtIn(COST, catalogue.currency(), Objective.Kind.OWN, FeederState::bankCost);
  }
}
