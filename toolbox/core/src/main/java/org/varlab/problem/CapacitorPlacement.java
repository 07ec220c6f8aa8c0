package org.varlab.problem;

import static org.varlab.problem.Objectives.COST;
import static org.varlab.problem.Objectives.LOSS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.varlab.BadInputException;
import org.varlab.flow.RadialFlow;
import org.varlab.flow.RadialResult;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;
import org.varlab.search.Candidate;
import org.varlab.search.Problem;
import org.varlab.search.Solution;
import org.varlab.search.Variable;
import org.varlab.search.Violation;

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
public final class CapacitorPlacement implements Problem {
  private static final double VOLTAGE_TOLERANCE = 1e-6;

  private final RadialFlow flow;
  private final Catalogue catalogue;
  private final Set<Integer> barred;
  private final Map<Integer, Double> existing;
  private final List<Integer> sites;
  private final List<Variable> variables;

  /** The feeder with the existing banks taken off its loads, so that plans are changes to it. */
  private final RadialFlow present;

  private CapacitorPlacement(
      Network network, Catalogue catalogue, Set<Integer> barred, Map<Integer, Double> existing) {
    this.flow = RadialFlow.of(network);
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
    present = RadialFlow.of(compensated(network, existing));
  }

  /**
   * The problem on a feeder, with {@link Catalogue#standard} and every load bus as a site.
   *
   * @throws BadInputException naming a loop, if the feeder is not radial
   */
  public static CapacitorPlacement of(Network feeder) {
    Network limited = feeder.withBuses(bus -> bus.withVoltageLimits(0.9, 1.1));
    return new CapacitorPlacement(limited, Catalogue.standard(), Set.of(), Map.of());
  }

  /** A copy that buys from another catalogue. */
  public CapacitorPlacement withCatalogue(Catalogue catalogue) {
    return new CapacitorPlacement(network(), catalogue, barred, existing);
  }

  /** A copy whose sources hold this voltage, in p.u. */
  public CapacitorPlacement withSourceVoltage(double vm) {
    if (!(vm >= 0.5 && vm <= 1.5)) {
      throw new BadInputException(
          "The source voltage is in p.u., from 0.5 to 1.5, such as 1.05; not " + vm + ".");
    }
    Network raised =
        network()
            .withGenerators(u -> network().roleOf(u.bus()) == Bus.Type.SLACK ? u.withVm(vm) : u);
    return new CapacitorPlacement(raised, catalogue, barred, existing);
  }

  /** A copy with another band for every voltage, in p.u. */
  public CapacitorPlacement withVoltageLimits(double vmMin, double vmMax) {
    if (!(vmMin >= 0 && vmMin < vmMax && Double.isFinite(vmMax))) {
      throw new BadInputException(
          "Voltage limits are in p.u. with the lower first, such as 0.95 and 1.05; not %s and %s."
              .formatted(vmMin, vmMax));
    }
    Network limited = network().withBuses(bus -> bus.withVoltageLimits(vmMin, vmMax));
    return new CapacitorPlacement(limited, catalogue, barred, existing);
  }

  /** A copy in which nothing may be bought for these buses either. */
  public CapacitorPlacement withBarredBuses(int... buses) {
    Set<Integer> more = new TreeSet<>(barred);
    Arrays.stream(buses).forEach(id -> more.add(network().bus(id).id()));
    return new CapacitorPlacement(network(), catalogue, more, existing);
  }

  /**
   * A copy in which a bank of any size, in Mvar, already stands at a bus. Keeping it is free, and
   * replacing it costs the new bank's full price.
   */
  public CapacitorPlacement withExistingBank(int bus, double mvar) {
    if (network().roleOf(bus) != Bus.Type.PQ || !(mvar > 0 && Double.isFinite(mvar))) {
      throw new BadInputException(
          "An existing bank needs a positive size and a live load bus, not %s Mvar at bus %s."
              .formatted(mvar, bus));
    }
    Map<Integer, Double> more = new TreeMap<>(existing);
    more.put(bus, mvar);
    return new CapacitorPlacement(network(), catalogue, barred, more);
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

  /** Evaluates buying these banks from the catalogue, given in Mvar by bus number. */
  public Solution plan(Map<Integer, Double> mvarByBus) {
    List<Double> sizes = catalogue.banks().stream().map(Catalogue.Bank::mvar).toList();
    double[] point = basePoint();
    mvarByBus.forEach(
        (bus, mvar) -> {
          if (!sites.contains(bus)) {
            throw new BadInputException(
                "Bus " + bus + " is not a site. Choose a live load bus that is not barred.");
          }
          if (!sizes.contains(mvar)) {
            throw new BadInputException(
                "The catalogue has no bank of " + mvar + " Mvar. Choose from " + sizes + ".");
          }
          point[sites.indexOf(bus)] = sizes.indexOf(mvar) + 1;
        });
    return solution(point);
  }

  /** The banks that stand in one of this problem's solutions, in Mvar by bus number. */
  public Map<Integer, Double> banks(Solution solution) {
    return banks(solution.candidate().point());
  }

  /** The voltages and the loss under one of this problem's solutions. */
  public RadialResult flow(Solution solution) {
    return flow.solveWithBanks(banks(solution));
  }

  /**
   * The feeder with a solution's banks taken off its reactive loads, for any flow or for saving.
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
    return List.of(COST, LOSS);
  }

  /** The plan that buys nothing. */
  @Override
  public double[] basePoint() {
    return new double[sites.size()];
  }

  @Override
  public Evaluator evaluator() {
    double[] replaced = sites.stream().mapToDouble(id -> existing.getOrDefault(id, 0.0)).toArray();
    return new CapacitorEvaluator(present.batch(sites), catalogue, replaced);
  }

  @Override
  public Solution solution(double... point) {
    Map<Integer, Double> banks = banks(point);
    Candidate candidate = evaluator().evaluate(List.of(point)).get(0);
    Map<String, String> units = new HashMap<>(Map.of(COST, catalogue.currency(), LOSS, "MW"));
    Map<String, Double> controls = new LinkedHashMap<>();
    banks.forEach((bus, mvar) -> controls.put("Q" + bus, mvar));
    controls.keySet().forEach(name -> units.put(name, "Mvar"));
    Map<String, Double> values = new LinkedHashMap<>();
    values.put(COST, candidate.isFailed() ? Double.NaN : candidate.objective(0));
    values.put(LOSS, candidate.isFailed() ? Double.NaN : candidate.objective(1));
    List<Violation> broken = candidate.isFeasible() ? List.of() : violations(banks);
    broken.forEach(violation -> units.put(violation.limit(), "p.u."));
    return new Solution(candidate, controls, values, broken, units);
  }

  @Override
  public String definition() {
    return "network %s, %s, barred %s, existing %s"
        .formatted(Fingerprint.of(network()), catalogue.banks(), barred, existing);
  }

  @Override
  public String toString() {
    return "%s: minimise cost and loss over %s sites and %s types of bank"
        .formatted(name(), sites.size(), catalogue.banks().size());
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
        int type = CapacitorEvaluator.type(point[site], catalogue.banks().size());
        banks.put(sites.get(site), catalogue.banks().get(type).mvar());
      }
    }
    return banks;
  }

  private static Network compensated(Network network, Map<Integer, Double> banks) {
    return network.withBuses(
        bus -> bus.withLoad(bus.loadMw(), bus.loadMvar() - banks.getOrDefault(bus.id(), 0.0)));
  }

  private List<Violation> violations(Map<Integer, Double> banks) {
    RadialResult result = flow.solveWithBanks(banks);
    List<Violation> broken = new ArrayList<>();
    for (Bus bus : network().buses()) {
      double vm = result.vm(bus.id());
      double nearest = Math.min(bus.vmMax(), Math.max(bus.vmMin(), vm));
      if (Math.abs(vm - nearest) > VOLTAGE_TOLERANCE) {
        broken.add(new Violation("V" + bus.id(), vm, nearest));
      }
    }
    return broken;
  }
}
