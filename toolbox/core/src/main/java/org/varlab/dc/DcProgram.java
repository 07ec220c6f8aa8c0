package org.varlab.dc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.varlab.BadInputException;
import org.varlab.dc.DcState.FlowLimit;
import org.varlab.dc.DcState.Watched;
import org.varlab.exact.BindingLimit;
import org.varlab.grid.CostCurve;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;
import org.varlab.internal.Lists;
import org.varlab.internal.Tolerance;
import org.varlab.internal.engine.Units;
import org.varlab.internal.markup.Words;
import org.varlab.internal.model.ControlNames;
import org.varlab.internal.numeric.Curve;
import org.varlab.internal.numeric.InteriorPoint;
import org.varlab.internal.numeric.Monomial;
import org.varlab.internal.numeric.SmoothProgram;

/**
 * The DC optimal power flow in terms of shift factors, for the interior-point method:
 *
 * <pre>
 * minimise    Σ cost(P)
 * subject to  Σ P = load                                    (multiplier λ)
 *             |Σ PTDF · (P − load)| ≤ rating, each branch    (multiplier μ)
 *             Pmin ≤ P ≤ Pmax
 * </pre>
 *
 * A bus's price is then λ − Σ μ · PTDF. Few branches ever reach their limits, so a branch joins the
 * program only once a solution has overloaded it. Variables and rows are in per unit.
 */
final class DcProgram {
  /** The cost is scaled so that a typical marginal cost is this much. */
  private static final double TYPICAL_PRICE = 100;

  /** A limit may be broken at this many times that cost, so limits that conflict can be named. */
  private static final double PENALTY = 1e4;

  private static final int MOST_ADDED_AT_ONCE = 100;

  /** A row of the program, and how far 1 MW injected at each bus moves it. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Row(DcState state, int index, double[] perBus) {}

  private final List<DcState> states;
  private final double baseMva;
  private final double scale;
  private final SmoothProgram program;
  private final Map<DcState, int[]> outputs = new HashMap<>();
  private final List<Row> balances = new ArrayList<>();
  private final Map<Watched, Row> limits = new LinkedHashMap<>();
  private final Map<List<?>, Integer> excesses = new HashMap<>();
  private final InteriorPoint solver;
  private final boolean converged;

  /** Adds the limits that each solution breaks, until one breaks no more. */
  static DcProgram solve(List<DcState> states) {
    states.forEach(DcProgram::checkUnits);
    checkLoad(states.get(0));
    Set<Watched> watched = new LinkedHashSet<>();
    DcProgram solved;
    do {
      solved = new DcProgram(states, watched);
    } while (solved.converged && watched.addAll(solved.worstBroken(watched)));
    return solved;
  }

  private DcProgram(List<DcState> states, Set<Watched> watched) {
    this.states = states;
    Network network = states.get(0).network;
    baseMva = network.baseMva();
    scale = TYPICAL_PRICE / (baseMva * typicalMarginalCost(network));
    program = new SmoothProgram(TYPICAL_PRICE, PENALTY * TYPICAL_PRICE);
    Map<Integer, Integer> shared = new HashMap<>();
    for (DcState state : states) {
      int[] p = new int[state.network.generators().size()];
      Arrays.fill(p, Monomial.NONE);
      outputs.put(state, p);
      for (int unit : Units.running(state.network)) {
        Generator own = state.network.generators().get(unit);
        if (unit >= network.generators().size()) {
          // A period's plant gives what its profile says.
          p[unit] = program.variable(own.pMw() / baseMva, own.pMw() / baseMva, 0);
        } else {
          p[unit] =
              Units.balances(state.network, unit)
                  ? balancingOutput(own)
                  : shared.computeIfAbsent(unit, this::sharedOutput);
        }
        addCost(own.cost(), state.share, p[unit]);
      }
      addBalances(state);
    }
    watched.forEach(this::addLimit);
    solver = new InteriorPoint(program);
    converged = solver.solve(() -> {});
  }

  /** One output serves every scenario, so it keeps within the unit's limits in each. */
  private int sharedOutput(int unit) {
    double min = -SmoothProgram.INFINITY;
    double max = SmoothProgram.INFINITY;
    for (DcState state : states) {
      if (Units.runs(state.network, unit)) {
        min = Math.max(min, state.network.generators().get(unit).pMinMw());
        max = Math.min(max, state.network.generators().get(unit).pMaxMw());
      }
    }
    if (min > max) {
      throw new BadInputException(
          "No one output %s is within its limits in every scenario."
              .formatted(ControlNames.outputs(states.get(0).network).get(unit)));
    }
    return program.variable(min / baseMva, max / baseMva, middle(min, max) / baseMva);
  }

  private int balancingOutput(Generator unit) {
    int p = program.free(middle(unit.pMinMw(), unit.pMaxMw()) / baseMva);
    program.softLimit(
        List.of(Monomial.linear(1, p)), unit.pMinMw() / baseMva, unit.pMaxMw() / baseMva);
    return p;
  }

  private void addCost(CostCurve cost, double share, int p) {
    if (!cost.isPiecewise()) {
      Curve curve = new Curve(cost::at, cost::slopeAt, cost::curvatureAt).inUnitsOf(baseMva);
      program.minimize(Monomial.of(curve, p).scaled(share * scale));
    } else if (share > 0) {
      // A convex piecewise cost is the least value that lies above all its pieces.
      int y = program.free(scale * cost.at(baseMva * program.start(p)) + 1);
      program.minimize(Monomial.linear(share, y));
      double[] corners = cost.pointOutputs();
      for (double mw : Arrays.copyOf(corners, corners.length - 1)) {
        double slope = cost.slopeAt(mw);
        program.limit(
            List.of(Monomial.linear(1, y), Monomial.linear(-scale * slope * baseMva, p)),
            scale * (cost.at(mw) - slope * mw),
            SmoothProgram.INFINITY);
      }
    }
  }

  /** One for each slack: generation covers the load that this slack would otherwise serve. */
  private void addBalances(DcState state) {
    DcModel model = state.model;
    double[] none = new double[state.network.generators().size()];
    double[] surplus = model.surplus(model.injections(none), state.flows(none));
    for (int unit : Units.balancing(state.network)) {
      int slack = model.busOf(unit);
      double[] shares = model.shares(slack);
      int row = program.equation(sum(state, shares, surplus[slack]), variables(state)[unit]);
      balances.add(new Row(state, row, shares));
    }
  }

  /** After an outage, a branch carries its own flow plus the LODF times the failed branch's. */
  private void addLimit(Watched watched) {
    DcState state = watched.state();
    FlowLimit limit = watched.limit();
    double[] ptdf = state.model.ptdf(limit.branch());
    double[] loadsAlone = state.flows(new double[state.network.generators().size()]);
    double flow = loadsAlone[limit.branch()];
    if (watched.outage() != DcState.NO_OUTAGE) {
      double lodf = Objects.requireNonNull(state.model.lodf(watched.outage()))[limit.branch()];
      double[] failed = state.model.ptdf(watched.outage());
      Arrays.setAll(ptdf, i -> ptdf[i] + lodf * failed[i]);
      flow += lodf * loadsAlone[watched.outage()];
    }
    double one = (limit.min() - limit.offset()) / limit.perMw() / baseMva;
    double other = (limit.max() - limit.offset()) / limit.perMw() / baseMva;
    List<Monomial> terms = sum(state, ptdf, flow);
    // All of a limit's outages share its excess, so that only the worst is paid for.
    int excess = excesses.computeIfAbsent(List.of(state, limit), key -> program.excess());
    terms.add(Monomial.linear(watched.above() ? -1 : 1, excess));
    int row =
        watched.above()
            ? program.limit(terms, -SmoothProgram.INFINITY, Math.max(one, other))
            : program.limit(terms, Math.min(one, other), SmoothProgram.INFINITY);
    limits.put(watched, new Row(state, row, ptdf));
  }

  /** A constant in MW, plus each unit's output times the factor of its bus. */
  private List<Monomial> sum(DcState state, double[] perBus, double constantMw) {
    List<Monomial> terms = new ArrayList<>(List.of(Monomial.constant(constantMw / baseMva)));
    for (int unit : Units.running(state.network)) {
      double factor = perBus[state.model.busOf(unit)];
      if (Math.abs(factor) > 1e-12) {
        terms.add(Monomial.linear(factor, variables(state)[unit]));
      }
    }
    return terms;
  }

  private int[] variables(DcState state) {
    return Objects.requireNonNull(outputs.get(state));
  }

  private List<Watched> worstBroken(Set<Watched> except) {
    return states.stream()
        .flatMap(state -> state.broken(outputsMw(state)).entrySet().stream())
        .filter(flow -> !except.contains(flow.getKey()))
        .sorted(Comparator.comparingDouble(flow -> -flow.getKey().limit().excess(flow.getValue())))
        .limit(MOST_ADDED_AT_ONCE)
        .map(Map.Entry::getKey)
        .toList();
  }

  List<DcState> states() {
    return states;
  }

  boolean converged() {
    return converged;
  }

  double[] outputsMw(DcState state) {
    return Arrays.stream(variables(state))
        .mapToDouble(p -> p == Monomial.NONE ? 0 : baseMva * solver.value(p))
        .toArray();
  }

  /** What one more MW of load at each bus costs through a state's balance: λ. */
  double[] energyPrices(DcState state) {
    return prices(state, balances);
  }

  /** What it costs through the state's congested branches: −Σ μ · PTDF. */
  double[] congestionPrices(DcState state) {
    return prices(state, limits.values().stream().filter(this::binds).toList());
  }

  /** The congested branches, the dearest first. */
  List<BindingLimit> bindingLimits() {
    List<BindingLimit> binding = new ArrayList<>();
    limits.forEach(
        (watched, row) -> {
          FlowLimit limit = watched.limit();
          double worth = multiplier(row) / limit.perMw();
          double bound = worth > 0 ? limit.max() : limit.min();
          if (binds(row)) {
            binding.add(
                new BindingLimit(watched.name(), worth > 0, bound, limit.unit(), Math.abs(worth)));
          }
        });
    binding.sort(Comparator.comparingDouble(limit -> -limit.worth()));
    return List.copyOf(binding);
  }

  private double[] prices(DcState state, List<Row> rows) {
    double[] prices = new double[state.network.buses().size()];
    for (Row row : rows) {
      if (row.state() == state) {
        Arrays.setAll(prices, i -> prices[i] - multiplier(row) * row.perBus()[i]);
      }
    }
    return prices;
  }

  private boolean binds(Row row) {
    return Math.abs(solver.multiplier(row.index())) > solver.resolution();
  }

  /** In $/MWh. */
  private double multiplier(Row row) {
    return solver.multiplier(row.index()) / (scale * baseMva);
  }

  private static double middle(double min, double max) {
    return Double.isFinite(min + max) ? (min + max) / 2 : Math.max(min, Math.min(max, 0));
  }

  private static double typicalMarginalCost(Network network) {
    return Arrays.stream(Units.running(network))
        .mapToObj(network.generators()::get)
        .mapToDouble(unit -> Math.abs(unit.cost().slopeAt(middle(unit.pMinMw(), unit.pMaxMw()))))
        .filter(slope -> slope > 0)
        .average()
        .orElse(1);
  }

  private static void checkUnits(DcState state) {
    Network network = state.network;
    for (int u : Units.running(network)) {
      Generator unit = network.generators().get(u);
      Optional<String> fault = unit.cost().fault();
      if (DoubleStream.of(unit.pMinMw(), unit.pMaxMw(), middle(unit.pMinMw(), unit.pMaxMw()))
          .anyMatch(mw -> Double.isFinite(mw) && unit.cost().curvatureAt(mw) < 0)) {
        fault = Optional.of("its cost is not convex: the marginal cost falls as the output rises");
      }
      if (fault.isPresent()) {
        throw new BadInputException(
            "The cost of %s cannot be minimised: for the unit %s, %s."
                .formatted(network.name(), ControlNames.outputs(network).get(u), fault.get()));
      }
    }
  }

  private static void checkLoad(DcState state) {
    Network network = state.network;
    double load = state.model.buses().mapToDouble(state.model::load).sum();
    List<Generator> units =
        Arrays.stream(Units.running(network)).mapToObj(network.generators()::get).toList();
    double least = Lists.sum(units, Generator::pMinMw);
    double most = Lists.sum(units, Generator::pMaxMw);
    if (Math.max(load - most, least - load) > Tolerance.FEASIBLE * network.baseMva()) {
      throw new BadInputException(
          "%s has %s of load, but its running units give %s."
              .formatted(
                  network.name(),
                  Words.amount(load, "MW"),
                  load > most
                      ? "at most " + Words.amount(most, "MW") + ", which is their capacity"
                      : "at least " + Words.amount(least, "MW") + " at their minimum outputs"));
    }
  }
}
