package org.varlab.internal.relaxation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.varlab.flow.Effect;
import org.varlab.grid.Branch;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;
import org.varlab.internal.Tolerance;
import org.varlab.internal.engine.Limit;
import org.varlab.internal.engine.Schedule;
import org.varlab.internal.engine.Units;
import org.varlab.internal.engine.Wiring.Wire;
import org.varlab.internal.model.DispatchParts;
import org.varlab.search.Variable;

/**
 * The range that each quantity of one scenario may take in a feasible solution, in p.u. and by
 * position in the network's lists. Both relaxations are built from this alone. It forgets that one
 * control may set several quantities, which can only lower a bound.
 */
final class Envelope {
  /** A flow counts as solved with this much power unaccounted for at a bus, in p.u. */
  static final double MISMATCH = 1e-8;

  /** A unit whose output is paid for. */
  record Unit(int bus, Span output, CostFloor cost) {}

  private final Network network;
  private final Schedule schedule;
  private final boolean onCost;
  private final Span[] voltage;
  private final Span[] shunt;
  private final Span[] active;
  private final Span[] reactive;
  private final Span[] output;
  private final Span[] ratio;
  private final Span[] shiftDeg;
  private final Span[] angleDeg;
  private final double[] rating;
  private final List<String> unrelaxed = new ArrayList<>();

  Envelope(DispatchParts.Case scenario, List<Variable> controls, boolean onCost) {
    this.onCost = onCost;
    network = scenario.network();
    schedule = new Schedule(network);
    double base = network.baseMva();
    int size = network.buses().size();
    voltage = spans(size, i -> schedule.isLoadBus(i) ? Span.ANY : Span.of(schedule.vm[i]));
    shunt = spans(size, i -> Span.of(network.buses().get(i).shuntMvar() / base));
    active = spans(size, i -> Span.of(-network.buses().get(i).loadMw() / base));
    reactive = spans(size, i -> schedule.isLoadBus(i) ? Span.of(schedule.q[i]) : Span.ANY);
    List<Generator> units = network.generators();
    output = spans(units.size(), u -> Span.of(units.get(u).pMw() / base));
    Arrays.stream(Units.balancing(network)).forEach(u -> output[u] = Span.ANY);
    List<Branch> branches = network.branches();
    ratio = spans(branches.size(), k -> Span.of(branches.get(k).ratio()));
    shiftDeg = spans(branches.size(), k -> Span.of(branches.get(k).shiftDeg()));
    angleDeg = spans(branches.size(), k -> Span.ANY);
    rating = new double[branches.size()];
    Arrays.fill(rating, Double.POSITIVE_INFINITY);
    scenario.limits().forEach(this::apply);
    // A shunt is set before anything is added to it.
    scenario.wiring().all().stream()
        .sorted(Comparator.comparing(wire -> wire.kind() == Effect.Kind.ADDED_SHUNT))
        .forEach(wire -> apply(wire, controls.get(wire.control())));
    if (!onCost) {
      for (int u : Units.running(network)) {
        active[busOf(u)] = active[busOf(u)].plus(output[u]);
      }
    }
  }

  private void apply(Limit limit) {
    int at = limit.at();
    Span span =
        new Span(limit.lower(), limit.upper()).over(limit.perUnit()).widened(Tolerance.FEASIBLE);
    switch (limit.kind()) {
      case VOLTAGE -> voltage[at] = span;
      case REACTIVE -> reactive[at] = span.plus(Span.of(schedule.q[at]));
      case RATING -> rating[at] = span.upper();
      case ACTIVE -> output[at] = span;
      case ANGLE -> angleDeg[at] = span.over(Math.toRadians(1));
    }
  }

  private void apply(Wire wire, Variable control) {
    double one = wire.offset() + wire.slope() * control.lower();
    double other = wire.offset() + wire.slope() * control.upper();
    Span span = new Span(Math.min(one, other), Math.max(one, other));
    Span power = span.over(network.baseMva());
    int at = wire.at();
    switch (wire.kind()) {
      case VOLTAGE -> voltage[at] = span;
      case SHUNT -> shunt[at] = power;
      case ADDED_SHUNT -> shunt[at] = shunt[at].plus(power);
      case ACTIVE_INJECTION -> active[at] = active[at].plus(power);
      case REACTIVE_INJECTION -> reactive[at] = reactive[at].plus(power);
      case GENERATION -> output[at] = power;
      case RATIO -> ratio[at] = span;
      case SHIFT -> shiftDeg[at] = span;
      default -> unrelaxed.add(control.name() + " sets a " + name(wire.kind()));
    }
  }

  private static String name(Effect.Kind kind) {
    return kind.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  /** A clause for each control that neither relaxation can take. */
  List<String> unrelaxed() {
    return unrelaxed;
  }

  /** Why a unit's cost has no convex floor, as a clause. */
  Optional<String> costFault(int unit) {
    return CostFloor.fault(network.generators().get(unit).cost(), output[unit]);
  }

  Network network() {
    return network;
  }

  /** Whether the objective is the cost, and not the loss. */
  boolean isOnCost() {
    return onCost;
  }

  int[] liveBuses() {
    return IntStream.range(0, voltage.length).filter(schedule::isLive).toArray();
  }

  int[] liveBranches() {
    return IntStream.range(0, ratio.length)
        .filter(k -> network.isLive(network.branches().get(k)))
        .toArray();
  }

  /** The size of the active load; never 0, so that it can serve as a scale. */
  double demand() {
    double mw = network.buses().stream().mapToDouble(bus -> Math.abs(bus.loadMw())).sum();
    return mw > 0 ? mw / network.baseMva() : 1;
  }

  Span voltage(int bus) {
    return voltage[bus];
  }

  Span shunt(int bus) {
    return shunt[bus];
  }

  /** What enters a bus's branches and shunt, less what its {@link #pricedUnits} give. */
  Span active(int bus) {
    return active[bus];
  }

  Span reactive(int bus) {
    return reactive[bus];
  }

  List<Span> ratios() {
    return List.of(ratio);
  }

  Span shiftDeg(int branch) {
    return shiftDeg[branch];
  }

  Span angleDeg(int branch) {
    return angleDeg[branch];
  }

  /** Infinite where there is none. */
  double rating(int branch) {
    return rating[branch];
  }

  /** On cost, every running unit; on loss, none. */
  List<Unit> pricedUnits() {
    List<Unit> units = new ArrayList<>();
    for (int u : onCost ? Units.running(network) : new int[0]) {
      Span range = output[u].isFinite() ? output[u] : reachOf(u);
      units.add(
          new Unit(
              busOf(u),
              range,
              CostFloor.of(network.generators().get(u).cost(), range, network.baseMva())));
    }
    return units;
  }

  /** A slack with no limit still gives no more than its bus can take at the highest voltages. */
  private Span reachOf(int unit) {
    int bus = busOf(unit);
    double highest =
        Arrays.stream(liveBuses()).mapToDouble(i -> voltage[i].upper()).max().orElse(1);
    double admittance = Math.abs(network.buses().get(bus).shuntMw()) / network.baseMva();
    for (int k : liveBranches()) {
      Branch branch = network.branches().get(k);
      if (network.indexOf(branch.from()) == bus || network.indexOf(branch.to()) == bus) {
        double turns = Math.min(1, ratio[k].lower());
        admittance += 2 / Math.hypot(branch.rPu(), branch.xPu()) / (turns * turns);
      }
    }
    double most = admittance * highest * highest + active[bus].size();
    for (int other : Units.runningAt(network, network.buses().get(bus).id())) {
      most += other == unit ? 0 : output[other].size();
    }
    return new Span(Math.max(-most, output[unit].lower()), Math.min(most, output[unit].upper()));
  }

  private int busOf(int unit) {
    return network.indexOf(network.generators().get(unit).bus());
  }

  private static Span[] spans(int count, IntFunction<Span> each) {
    return IntStream.range(0, count).mapToObj(each).toArray(Span[]::new);
  }
}
