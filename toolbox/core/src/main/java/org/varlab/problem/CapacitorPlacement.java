package org.varlab.problem;

import static org.varlab.problem.Objectives.COST;
import static org.varlab.problem.Objectives.LOSS;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.varlab.BadInputException;
import org.varlab.Showable;
import org.varlab.flow.BrokenLimit;
import org.varlab.flow.FeederState;
import org.varlab.flow.RadialFlow;
import org.varlab.flow.RadialResult;
import org.varlab.flow.Scenario;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;
import org.varlab.internal.model.Criteria;
import org.varlab.internal.model.Objective;
import org.varlab.internal.plan.BankPerSite;
import org.varlab.internal.plan.BankScreen;
import org.varlab.internal.plan.BankSizes;
import org.varlab.internal.plan.FeederEvaluator;
import org.varlab.internal.plan.FeederLanes;
import org.varlab.internal.plan.FeederLimits;
import org.varlab.internal.plan.LoadedFeeder;
import org.varlab.internal.plan.PlacementTables;
import org.varlab.internal.plan.PlanControls;
import org.varlab.internal.radial.FeederTree;
import org.varlab.internal.structure.MoveScreen;
import org.varlab.search.Problem;
import org.varlab.search.Solution;
import org.varlab.search.Variable;

/**
 * Where to put capacitor banks on a radial feeder, and which: the problem of Antunes et al. It
 * minimises {@code cost} and {@code loss}, with every voltage from 0.9 to 1.1 p.u.
 *
 * <pre>{@code
 * var problem = CapacitorPlacement.of(Cases.load("feeder69")).withBarredBuses(60, 61);
 * Study.of(problem, ParetoLocalSearch.standard()).run();
 * }</pre>
 *
 * <p>Each site has a variable: 0 buys nothing, and n buys the catalogue's nth type. A solution's
 * controls, such as {@code Q28}, are the banks that then stand, in Mvar. Immutable.
 */
public final class CapacitorPlacement implements Problem, Showable {
  private final RadialFlow flow;
  private final Catalogue catalogue;
  private final Set<Integer> barred;
  private final Map<Integer, Double> existing;
  private final Criteria<FeederState> criteria;
  private final List<Integer> sites;
  private final List<Variable> variables;

  /** The feeder with the existing banks taken off its loads, so that plans are changes to it. */
  private final LoadedFeeder present;

  private CapacitorPlacement(
      Network network,
      Catalogue catalogue,
      Set<Integer> barred,
      Map<Integer, Double> existing,
      Criteria<FeederState> criteria) {
    this.flow = RadialFlow.of(network);
    this.catalogue = catalogue;
    this.criteria = criteria.replacing(cost(catalogue));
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
    FeederTree tree = new FeederTree(compensated(network, existing));
    present = new LoadedFeeder(tree, List.of(Scenario.base()), false, false);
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
    Objective<FeederState> loss =
        Objective.builtIn(LOSS, "MW", Objective.Kind.LOSS, FeederState::lossMw);
    Criteria<FeederState> criteria =
        Criteria.of(List.of(cost(Catalogue.standard()), loss)).minimize(List.of(COST, LOSS));
    return new CapacitorPlacement(limited, Catalogue.standard(), Set.of(), Map.of(), criteria);
  }

  /** A copy that buys from another catalogue. */
  public CapacitorPlacement withCatalogue(Catalogue catalogue) {
    return new CapacitorPlacement(network(), catalogue, barred, existing, criteria);
  }

  /**
   * A copy whose sources hold this voltage, in p.u.
   *
   * @throws BadInputException unless it is from 0.5 to 1.5
   */
  public CapacitorPlacement withSourceVoltage(double vm) {
    Network raised = FeederLimits.withSourceVoltage(network(), vm);
    return new CapacitorPlacement(raised, catalogue, barred, existing, criteria);
  }

  /**
   * A copy with another band for every voltage, in p.u.
   *
   * @throws BadInputException unless the lower comes first
   */
  public CapacitorPlacement withVoltageLimits(double vmMin, double vmMax) {
    FeederLimits.checkBand(vmMin, vmMax);
    Network limited = network().withBuses(bus -> bus.withVoltageLimits(vmMin, vmMax));
    return new CapacitorPlacement(limited, catalogue, barred, existing, criteria);
  }

  /**
   * A copy in which nothing may be bought for these buses either.
   *
   * @throws BadInputException if a bus is unknown, or no site is left
   */
  public CapacitorPlacement withBarredBuses(int... buses) {
    Set<Integer> more = new TreeSet<>(barred);
    Arrays.stream(buses).forEach(id -> more.add(network().bus(id).id()));
    return new CapacitorPlacement(network(), catalogue, more, existing, criteria);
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
    return new CapacitorPlacement(network(), catalogue, barred, more, criteria);
  }

  /**
   * A copy that minimises these: any of {@code cost}, {@code loss} and your own.
   *
   * @throws BadInputException if a name is unknown or repeated
   * @since 1.1.0
   */
  public CapacitorPlacement minimize(String... objectives) {
    return with(criteria.minimize(List.of(objectives)));
  }

  /**
   * A copy that also reports this figure, which {@link #minimize} may then name.
   *
   * @throws BadInputException if the name is taken
   * @since 1.1.0
   */
  public CapacitorPlacement withObjective(String name, ToDoubleFunction<FeederState> objective) {
    return with(criteria.with(Objective.own(name, "", objective)));
  }

  /**
   * A copy in which {@code excess} must be 0 or below. It is added to violations in p.u.
   *
   * @throws BadInputException if the name is taken
   * @since 1.1.0
   */
  public CapacitorPlacement withConstraint(String name, ToDoubleFunction<FeederState> excess) {
    return with(criteria.withConstraint(name, excess));
  }

  /** The feeder with the problem's source voltage and limits, and no banks. */
  public Network network() {
    return flow.network();
  }

  /** The banks on offer. */
  public Catalogue catalogue() {
    return catalogue;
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
          point[sites.indexOf(bus)] = BankSizes.type(catalogue, mvar) + 1;
        });
    return solution(point);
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
   * The voltages and the loss under one of this problem's solutions.
   *
   * @throws BadInputException if the solution is not one of this problem's
   */
  public RadialResult flow(Solution solution) {
    return flow.solveWithBanks(banks(solution));
  }

  /**
   * The feeder with a solution's banks taken off its reactive loads, for any flow or for saving.
   *
   * @throws BadInputException if the solution is not one of this problem's
   */
  public Network apply(Solution solution) {
    return compensated(network(), banks(solution));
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
    return criteria.minimised();
  }

  /** The plan that buys nothing. */
  @Override
  public double[] basePoint() {
    return new double[sites.size()];
  }

  @Override
  public Evaluator evaluator() {
    return newEvaluator();
  }

  @Override
  public Solution solution(double... point) {
    Map<Integer, Double> banks = banks(point);
    FeederEvaluator evaluator = newEvaluator();
    FeederLanes state = evaluator.solve(point);
    List<BrokenLimit> broken =
        state.violation() == 0
            ? List.of()
            : FeederLimits.brokenVoltages(network(), flow.solveWithBanks(banks)::vm);
    return evaluator.solution(point, state, PlanControls.of(state, false), broken);
  }

  /** Those of {@link #withConstraint} alone. */
  @Override
  public Map<String, Double> excesses(double... point) {
    banks(point);
    return newEvaluator().excesses(point);
  }

  @Override
  public <T> Optional<T> structure(Class<T> kind) {
    if (kind == MoveScreen.class && isScreenable()) {
      return Optional.of(kind.cast(new BankScreen(newEvaluator(), encoding(), present.tree())));
    }
    return Stream.of(this, FeederLimits.REMEDIES)
        .filter(kind::isInstance)
        .findAny()
        .map(kind::cast);
  }

  @Override
  public String definition() {
    return "network %s, %s, barred %s, existing %s"
            .formatted(Fingerprint.of(network()), catalogue.banks(), barred, existing)
        + FeederLimits.subjectTo(criteria);
  }

  @Override
  public List<?> shownAs() {
    return PlacementTables.parts(this);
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

  private static Network compensated(Network network, Map<Integer, Double> banks) {
    return network.withBuses(
        bus -> bus.withLoad(bus.loadMw(), bus.loadMvar() - banks.getOrDefault(bus.id(), 0.0)));
  }

  /** The screen knows only cost, loss and voltages, and no generator that holds its voltage. */
  private boolean isScreenable() {
    return objectives().equals(List.of(COST, LOSS))
        && criteria.constraints().isEmpty()
        && !present.tree().graph.hasHeldBus();
  }

  private FeederEvaluator newEvaluator() {
    return new FeederEvaluator(this, present, encoding(), criteria);
  }

  private BankPerSite encoding() {
    return new BankPerSite(network(), sites, catalogue, existing);
  }

  private CapacitorPlacement with(Criteria<FeederState> changed) {
    return new CapacitorPlacement(network(), catalogue, barred, existing, changed);
  }

  private static Objective<FeederState> cost(Catalogue catalogue) {
    return Objective.builtIn(COST, catalogue.currency(), Objective.Kind.OWN, FeederState::bankCost);
  }
}
