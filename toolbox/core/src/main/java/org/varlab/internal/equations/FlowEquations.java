package org.varlab.internal.equations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.varlab.flow.Effect;
import org.varlab.flow.FlowResult;
import org.varlab.grid.Branch;
import org.varlab.grid.Bus;
import org.varlab.grid.LoadModel;
import org.varlab.grid.Network;
import org.varlab.internal.engine.Limit;
import org.varlab.internal.engine.LinearStart;
import org.varlab.internal.engine.Schedule;
import org.varlab.internal.engine.Units;
import org.varlab.internal.engine.Wiring.Wire;
import org.varlab.internal.equations.Admittances.End;
import org.varlab.internal.equations.Admittances.Link;
import org.varlab.internal.model.DispatchParts;
import org.varlab.internal.numeric.Curve;
import org.varlab.internal.numeric.InteriorPoint;
import org.varlab.internal.numeric.Monomial;
import org.varlab.internal.numeric.SmoothProgram;

/** Writes one scenario's power flow and its limits into a program, in p.u. */
public final class FlowEquations {
  /** Outside this band, in p.u., the equations have only solutions that no operator wants. */
  private static final double LOWEST_VM = 0.2;

  private static final double HIGHEST_VM = 2;

  /** Below this impedance, in p.u., a branch is written as a {@link SeriesCurrent}. */
  private static final double STIFF = 1e-3;

  /** A power balance, and how fast its row rises with the bus's active load. */
  private record Balance(int bus, int row, double byLoad) {}

  /** One end of a branch that is written by its current. */
  private record CurrentEnd(SeriesCurrent current, boolean isFrom) {}

  final SmoothProgram program;
  final Network network;
  final Schedule schedule;
  final ControlVariables controls;
  final int[] vm;
  final int[] va;

  /** The output of each unit that takes up the balance, if generation is free; else none. */
  final int[] balancingOutput;

  private final Admittances admittances;
  private final LimitEquations limits;
  private final @Nullable SeriesCurrent[] currents;
  private final List<List<CurrentEnd>> currentEnds = new ArrayList<>();

  /**
   * What controls, balancing units and the loads' response to voltage add to each bus's scheduled
   * power.
   */
  private final List<List<Monomial>> addedP = new ArrayList<>();

  private final List<List<Monomial>> addedQ = new ArrayList<>();
  private final List<Balance> balances = new ArrayList<>();

  /**
   * Adds the buses' voltages, their power balances and the limits.
   *
   * @param variables the program's variable for each control
   * @param perUnit how many of each control's own units make 1 in the program
   * @param start the flow to start from. Without one next to no current flows at first; if it
   *     diverged the network's own voltages are taken
   */
  public FlowEquations(
      SmoothProgram program,
      DispatchParts.Case scenario,
      boolean generationIsFree,
      int[] variables,
      double[] perUnit,
      @Nullable FlowResult start) {
    this.program = program;
    network = scenario.network();
    schedule = new Schedule(network);
    controls =
        new ControlVariables(program, scenario.wiring(), network.baseMva(), variables, perUnit);
    limits = new LimitEquations(program, scenario);
    admittances = new Admittances(network, controls, k -> !needsCurrent(k));
    vm = new int[network.buses().size()];
    va = new int[vm.length];
    for (int i = 0; i < vm.length; i++) {
      addBus(i, start);
    }
    if (start == null) {
      startWithLeastCurrent();
    }
    currents = new SeriesCurrent[network.branches().size()];
    for (int k = 0; k < currents.length; k++) {
      if (network.isLive(network.branches().get(k))) {
        addBranch(k, start != null && start.converged());
      }
    }
    controls.wires().forEach(this::addInjection);
    for (int i = 0; i < vm.length; i++) {
      LoadModel load = schedule.loadModel[i];
      if (schedule.isLive(i) && !load.isConstantPower()) {
        addedP.get(i).addAll(lessLoad(i, schedule.loadP[i], load.activeExponent()));
        addedQ.get(i).addAll(lessLoad(i, schedule.loadQ[i], load.reactiveExponent()));
      }
    }
    balancingOutput = new int[network.generators().size()];
    Arrays.fill(balancingOutput, Monomial.NONE);
    for (int unit : generationIsFree ? Units.balancing(network) : new int[0]) {
      addBalancingUnit(unit, start != null && start.converged());
    }
    for (int i : generationIsFree ? Units.slopedBuses(network) : new int[0]) {
      SlopedLimits.add(limits, network, i, surplus(i, Admittances.MINUS_J), this::output);
    }
    for (int i = 0; i < vm.length; i++) {
      addBalances(i);
    }
  }

  public List<LimitRow> limits() {
    return limits.rows();
  }

  /** Adds to each bus's figure how fast the program's optimum rises with its active load. */
  public void addPrices(InteriorPoint solved, double[] prices) {
    for (Balance balance : balances) {
      prices[balance.bus()] += balance.byLoad() * solved.multiplier(balance.row());
    }
  }

  /** The real part of {@code turn} times the power that leaves a bus, less what is scheduled. */
  List<Monomial> surplus(int i, Complex turn) {
    List<Monomial> terms = new ArrayList<>();
    for (Link link : admittances.links(i)) {
      terms.add(
          Monomial.wave(turn.multiply(link.y().conj()), va[i], va[link.bus()])
              .times(vm[i], 1)
              .times(vm[link.bus()], 1)
              .times(link.control(), link.power()));
    }
    for (CurrentEnd end : currentEnds.get(i)) {
      end.current().addPower(end.isFrom(), turn, terms);
    }
    for (int k = 0; k < addedP.get(i).size() && turn.getReal() != 0; k++) {
      terms.add(addedP.get(i).get(k).scaled(-turn.getReal()));
    }
    for (int k = 0; k < addedQ.get(i).size() && turn.getImaginary() != 0; k++) {
      terms.add(addedQ.get(i).get(k).scaled(turn.getImaginary()));
    }
    terms.add(
        Monomial.constant(
            -turn.multiply(Complex.ofCartesian(schedule.p[i], schedule.q[i])).getReal()));
    return terms;
  }

  /** The active power that a bus sends into the network. */
  List<Monomial> activeInjection(int i) {
    List<Monomial> terms = new ArrayList<>(addedP.get(i));
    terms.add(Monomial.constant(schedule.p[i]));
    if (schedule.role[i] == Bus.Type.SLACK && !hasBalancingOutput(i)) {
      terms.addAll(surplus(i, Complex.ONE));
    }
    return terms;
  }

  private Monomial output(int unit) {
    int variable =
        balancingOutput[unit] != Monomial.NONE
            ? balancingOutput[unit]
            : controls.of(Effect.Kind.GENERATION, unit);
    return variable == Monomial.NONE
        ? Monomial.constant(network.generators().get(unit).pMw() / network.baseMva())
        : Monomial.linear(1, variable);
  }

  private boolean hasBalancingOutput(int i) {
    return Arrays.stream(Units.runningAt(network, network.buses().get(i).id()))
        .anyMatch(unit -> balancingOutput[unit] != Monomial.NONE);
  }

  private boolean needsCurrent(int k) {
    Branch branch = network.branches().get(k);
    return branch.rPu() * branch.rPu() + branch.xPu() * branch.xPu() < STIFF * STIFF
        || controls.sets(Effect.Kind.REACTANCE, k)
        || controls.sets(Effect.Kind.SHIFT, k);
  }

  private void addBus(int i, @Nullable FlowResult start) {
    currentEnds.add(new ArrayList<>());
    addedP.add(new ArrayList<>());
    addedQ.add(new ArrayList<>());
    if (!schedule.isLive(i)) {
      return;
    }
    Bus bus = network.buses().get(i);
    boolean isSlack = schedule.role[i] == Bus.Type.SLACK;
    FlowResult solved = start != null && start.converged() ? start : null;
    if (schedule.isLoadBus(i)) {
      double guess = solved != null ? solved.vm(bus.id()) : schedule.vm[i];
      vm[i] = limits.variable(limits.find(Limit.Kind.VOLTAGE, i), LOWEST_VM, HIGHEST_VM, guess);
    } else if (controls.sets(Effect.Kind.VOLTAGE, i)) {
      vm[i] = controls.of(Effect.Kind.VOLTAGE, i);
    } else {
      vm[i] = program.variable(schedule.vm[i], schedule.vm[i], schedule.vm[i]);
    }
    double degrees = solved != null ? solved.vaDeg(bus.id()) : bus.vaDeg();
    va[i] = program.angle(Math.toRadians(degrees), isSlack);
  }

  private void startWithLeastCurrent() {
    LinearStart linear = new LinearStart(network);
    double[] magnitudes = linear.magnitudesWithinBands();
    double[] angles = linear.angles(new double[vm.length]);
    for (int i = 0; i < vm.length; i++) {
      if (schedule.isLive(i)) {
        program.moveStart(vm[i], magnitudes[i]);
        program.moveStart(va[i], angles[i]);
      }
    }
  }

  private void addBranch(int k, boolean startIsAFlow) {
    Branch branch = network.branches().get(k);
    int from = network.indexOf(branch.from());
    int to = network.indexOf(branch.to());
    if (needsCurrent(k)) {
      SeriesCurrent current =
          new SeriesCurrent(program, network, k, controls, vm, va, startIsAFlow);
      currents[k] = current;
      currentEnds.get(from).add(new CurrentEnd(current, true));
      currentEnds.get(to).add(new CurrentEnd(current, false));
    }
    Limit rating = limits.find(Limit.Kind.RATING, k);
    if (rating != null) {
      double factor = 0.5 * rating.perUnit() / rating.upper();
      limits.keepRating(rating, squaredPower(k, true, factor), squaredPower(k, false, factor));
    }
    Limit angle = limits.find(Limit.Kind.ANGLE, k);
    if (angle != null && !(rating != null && implies(rating, angle))) {
      limits.keep(angle, List.of(Monomial.linear(1, va[from]), Monomial.linear(-1, va[to])));
    }
  }

  /**
   * Whether a branch that keeps its rating cannot reach its angle limit, at any allowed voltage.
   */
  private boolean implies(Limit rating, Limit angle) {
    int k = rating.at();
    if (controls.sets(Effect.Kind.REACTANCE, k)
        || controls.sets(Effect.Kind.SHIFT, k)
        || controls.sets(Effect.Kind.RATIO, k)) {
      return false;
    }
    Branch branch = network.branches().get(k);
    double u = program.ranges().get(vm[network.indexOf(branch.from())]).lower() / branch.ratio();
    double v = program.ranges().get(vm[network.indexOf(branch.to())]).lower();
    // u·v·|sin δ| is at most |z| times the power that enters the series impedance.
    double z = Math.sqrt(branch.rPu() * branch.rPu() + branch.xPu() * branch.xPu());
    double sine =
        z * (rating.upper() / rating.perUnit() / u + Math.abs(branch.bPu()) * HIGHEST_VM / 2) / v;
    double room = Math.min(angle.upper() - branch.shiftDeg(), branch.shiftDeg() - angle.lower());
    return u > 0 && v > 0 && sine < StrictMath.sin(Math.toRadians(Math.min(room, 45)));
  }

  private void addInjection(Wire wire) {
    boolean isUnit = wire.kind() == Effect.Kind.GENERATION;
    if (isUnit || wire.kind() == Effect.Kind.ACTIVE_INJECTION) {
      int i = isUnit ? network.indexOf(network.generators().get(wire.at()).bus()) : wire.at();
      addedP.get(i).add(Monomial.linear(1, controls.of(wire)));
      addedP.get(i).add(Monomial.constant(isUnit ? -wire.own() / network.baseMva() : 0));
    } else if (wire.kind() == Effect.Kind.REACTIVE_INJECTION) {
      addedQ.get(wire.at()).add(Monomial.linear(1, controls.of(wire)));
    }
  }

  /** The nominal load of a bus, which the schedule has, less what it draws at its voltage. */
  private List<Monomial> lessLoad(int i, double nominal, double n) {
    LoadModel load = schedule.loadModel[i];
    Curve power =
        new Curve(
            v -> StrictMath.pow(v, n),
            v -> n * StrictMath.pow(v, n - 1),
            v -> n * (n - 1) * StrictMath.pow(v, n - 2));
    return Stream.of(
            Monomial.constant(-1),
            Monomial.constant(load.impedanceShare()).times(vm[i], 2),
            Monomial.linear(load.currentShare(), vm[i]),
            (n == 0 ? Monomial.constant(1) : Monomial.of(power, vm[i])).scaled(load.powerShare()))
        .map(term -> term.scaled(-nominal))
        .filter(term -> !term.isZero())
        .toList();
  }

  private void addBalancingUnit(int unit, boolean startIsAFlow) {
    int i = network.indexOf(network.generators().get(unit).bus());
    double own = network.generators().get(unit).pMw() / network.baseMva();
    double guess = own + (startIsAFlow ? program.valueAtStart(surplus(i, Complex.ONE)) : 0);
    balancingOutput[unit] = unbounded(limits.find(Limit.Kind.ACTIVE, unit), guess);
    addedP.get(i).add(Monomial.linear(1, balancingOutput[unit]));
    addedP.get(i).add(Monomial.constant(-own));
    balance(i, Complex.ONE.multiply(rowScale(i)), balancingOutput[unit]);
  }

  private void addBalances(int i) {
    if (schedule.isLoadBus(i)) {
      // Turned by the bus's own admittance, each balance depends strongly on its pivot, be the
      // lines inductive or resistive.
      Complex turn = admittances.normalizer(i).conj();
      balance(i, turn, vm[i]);
      balance(i, turn.multiply(Admittances.MINUS_J), va[i]);
      return;
    }
    if (schedule.role[i] == Bus.Type.PV) {
      balance(i, Complex.ONE.multiply(rowScale(i)), va[i]);
    }
    Limit reactive = limits.find(Limit.Kind.REACTIVE, i);
    if (reactive != null && program.hasHardLimits()) {
      int output = unbounded(reactive, 0);
      addedQ.get(i).add(Monomial.linear(1, output));
      balance(i, Admittances.MINUS_J.multiply(rowScale(i)), output);
    } else if (reactive != null) {
      limits.keep(reactive, surplus(i, Admittances.MINUS_J));
    }
  }

  private int unbounded(@Nullable Limit limit, double guess) {
    return limits.variable(limit, -SmoothProgram.INFINITY, SmoothProgram.INFINITY, guess);
  }

  private double rowScale(int i) {
    return Math.sqrt(admittances.normalizer(i).norm());
  }

  private void balance(int i, Complex turn, int pivot) {
    balances.add(new Balance(i, program.equation(surplus(i, turn), pivot), turn.getReal()));
  }

  /** {@code factor * |V|^2 |I|^2} at one end of a branch. */
  private List<Monomial> squaredPower(int k, boolean isFrom, double factor) {
    SeriesCurrent current = currents[k];
    if (current != null) {
      return current.squaredPower(isFrom, factor);
    }
    End end = admittances.end(k, isFrom);
    List<Monomial> terms = new ArrayList<>();
    terms.add(product(end, end.near(), end.near(), factor));
    terms.add(product(end, end.near(), end.far(), 2 * factor));
    terms.add(product(end, end.far(), end.far(), factor));
    return terms;
  }

  private Monomial product(End end, Link a, Link b, double factor) {
    return Monomial.wave(a.y().multiply(b.y().conj()).multiply(factor), va[a.bus()], va[b.bus()])
        .times(vm[end.near().bus()], 2)
        .times(vm[a.bus()], 1)
        .times(vm[b.bus()], 1)
        .times(a.control(), a.power())
        .times(b.control(), b.power());
  }
}
