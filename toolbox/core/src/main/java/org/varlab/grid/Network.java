package org.varlab.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.Showable;
import org.varlab.internal.Lists;
import org.varlab.internal.markup.Rows;

/**
 * An immutable power network, checked when it is made and safe to share between threads.
 *
 * <p>Buses are addressed by their numbers; the lists keep the order of the source file.
 */
public final class Network implements Showable {
  private final String name;
  private final double baseMva;
  private final List<Bus> buses;
  private final List<Branch> branches;
  private final List<Generator> generators;
  private final Map<Integer, Integer> indexById;
  private final Bus.Type[] roles;

  private Network(
      String name,
      double baseMva,
      List<Bus> buses,
      List<Branch> branches,
      List<Generator> generators) {
    this.name = name;
    this.baseMva = baseMva;
    this.buses = List.copyOf(buses);
    this.branches = List.copyOf(branches);
    this.generators = List.copyOf(generators);
    indexById = Validation.check(name, baseMva, this.buses, this.branches, this.generators);
    roles = Islands.roles(name, this.buses, this.branches, this.generators, indexById);
  }

  /**
   * A network from its parts, with up to 200,000 buses.
   *
   * @throws BadInputException listing every fault found
   */
  public static Network of(
      String name,
      double baseMva,
      List<Bus> buses,
      List<Branch> branches,
      List<Generator> generators) {
    return new Network(name, baseMva, buses, branches, generators);
  }

  /** Starts a small network that is written in code, on a base of 100 MVA. */
  public static NetworkBuilder builder(String name) {
    return new NetworkBuilder(name);
  }

  /** The name of the case. */
  public String name() {
    return name;
  }

  /** The power that is 1 p.u. */
  public double baseMva() {
    return baseMva;
  }

  /** Every bus, isolated ones too. */
  public List<Bus> buses() {
    return buses;
  }

  /** Every branch, open ones too. */
  public List<Branch> branches() {
    return branches;
  }

  /** Every unit, stopped ones too. */
  public List<Generator> generators() {
    return generators;
  }

  /**
   * The position in {@link #buses()} of the bus with this number.
   *
   * @throws BadInputException if there is no such bus
   */
  public int indexOf(int busId) {
    Integer index = indexById.get(busId);
    if (index == null) {
      throw new BadInputException(name + " has no bus " + busId + ".");
    }
    return index;
  }

  /**
   * The bus with this number.
   *
   * @throws BadInputException if there is no such bus
   */
  public Bus bus(int busId) {
    return buses.get(indexOf(busId));
  }

  /**
   * How a power flow treats a bus. This is its own type, except that a bus with no running unit is
   * PQ, and a bus that nothing feeds is isolated. Every live island has a slack: where none has a
   * running unit, the island's first PV bus takes over.
   *
   * @throws BadInputException if there is no such bus
   */
  public Bus.Type roleOf(int busId) {
    return roles[indexOf(busId)];
  }

  /** Whether a branch is closed and both its ends are live. */
  public boolean isLive(Branch branch) {
    return branch.inService()
        && roleOf(branch.from()) != Bus.Type.ISOLATED
        && roleOf(branch.to()) != Bus.Type.ISOLATED;
  }

  /** A copy under another name. */
  public Network withName(String name) {
    return of(name, baseMva, buses, branches, generators);
  }

  /**
   * A copy with every bus passed through {@code change}.
   *
   * @throws BadInputException if the result is not valid, as for {@link #of}
   */
  public Network withBuses(UnaryOperator<Bus> change) {
    return of(name, baseMva, buses.stream().map(change).toList(), branches, generators);
  }

  /**
   * A copy with every branch passed through {@code change}.
   *
   * @throws BadInputException if the result is not valid, as for {@link #of}
   */
  public Network withBranches(UnaryOperator<Branch> change) {
    return of(name, baseMva, buses, branches.stream().map(change).toList(), generators);
  }

  /**
   * A copy with every unit passed through {@code change}.
   *
   * @throws BadInputException if the result is not valid, as for {@link #of}
   */
  public Network withGenerators(UnaryOperator<Generator> change) {
    return of(name, baseMva, buses, branches, generators.stream().map(change).toList());
  }

  /**
   * A copy with one bus passed through {@code change}.
   *
   * @throws BadInputException if there is no such bus, or the result is not valid
   */
  public Network withBus(int busId, UnaryOperator<Bus> change) {
    List<Bus> changed = new ArrayList<>(buses);
    changed.set(indexOf(busId), change.apply(bus(busId)));
    return of(name, baseMva, changed, branches, generators);
  }

  /**
   * A copy with another demand at one bus.
   *
   * @throws BadInputException if there is no such bus
   * @since 1.1.0
   */
  public Network withLoad(int busId, double mw, double mvar) {
    return withBus(busId, bus -> bus.withLoad(mw, mvar));
  }

  /**
   * A copy with another voltage band at one bus, in p.u.
   *
   * @throws BadInputException if there is no such bus, or the limits are in the wrong order
   * @since 1.1.0
   */
  public Network withVoltageLimits(int busId, double vmMin, double vmMax) {
    return withBus(busId, bus -> bus.withVoltageLimits(vmMin, vmMax));
  }

  /**
   * A copy with one voltage band at every bus, in p.u.
   *
   * @throws BadInputException if the limits are in the wrong order
   * @since 1.1.0
   */
  public Network withVoltageLimits(double vmMin, double vmMax) {
    if (!(vmMin <= vmMax)) {
      throw new BadInputException(
          "Voltage limits must run from low to high, not " + vmMin + " to " + vmMax + ".");
    }
    return withBuses(bus -> bus.withVoltageLimits(vmMin, vmMax));
  }

  /**
   * A copy with every load multiplied by {@code factor}. The slack supplies the difference.
   *
   * @throws BadInputException if the factor is negative or not finite
   */
  public Network withLoadScaled(double factor) {
    if (!(factor >= 0 && Double.isFinite(factor))) {
      throw new BadInputException("The load factor must be 0 or more, not " + factor + ".");
    }
    return withBuses(bus -> bus.withLoad(bus.loadMw() * factor, bus.loadMvar() * factor));
  }

  /**
   * A copy in which every load depends on its voltage in this way. {@link Bus#withLoadModel}
   * changes one bus.
   *
   * @since 1.2.0
   */
  public Network withLoadModel(LoadModel model) {
    return withBuses(bus -> bus.withLoadModel(model));
  }

  /**
   * Whether any bus has a {@link LoadModel} other than constant power.
   *
   * @since 1.2.0
   */
  public boolean loadsDependOnVoltage() {
    return buses.stream().anyMatch(bus -> !bus.loadModel().isConstantPower());
  }

  /**
   * A copy with more shunt at a bus, in Mvar at 1 p.u.; a capacitor is positive.
   *
   * @throws BadInputException if there is no such bus
   */
  public Network withShuntAdded(int busId, double mvar) {
    return withBus(busId, bus -> bus.withShuntMvar(bus.shuntMvar() + mvar));
  }

  /**
   * A copy with the branch between two buses open. Of parallel branches the first closed one opens.
   *
   * @throws BadInputException if there is no such closed branch, or opening it cuts off a load
   */
  public Network withBranchOpen(int oneBus, int otherBus) {
    for (int i = 0; i < branches.size(); i++) {
      Branch branch = branches.get(i);
      boolean joins =
          (branch.from() == oneBus && branch.to() == otherBus)
              || (branch.from() == otherBus && branch.to() == oneBus);
      if (joins && branch.inService()) {
        List<Branch> changed = new ArrayList<>(branches);
        changed.set(i, branch.withInService(false));
        return of(name, baseMva, buses, changed, generators);
      }
    }
    throw new BadInputException(
        name + " has no closed branch between buses " + oneBus + " and " + otherBus + ".");
  }

  @Override
  public List<?> shownAs() {
    Rows summary =
        Rows.of(
                name(),
                "buses",
                "branches",
                "transformers",
                "generators",
                "shunts",
                "load (MW)",
                "load (Mvar)",
                "base (MVA)")
            .row(
                buses.size(),
                branches.size(),
                branches.stream().filter(b -> b.ratio() != 1 || b.shiftDeg() != 0).count(),
                generators.size(),
                buses.stream().filter(bus -> bus.shuntMvar() != 0).count(),
                Lists.sum(buses, Bus::loadMw),
                Lists.sum(buses, Bus::loadMvar),
                baseMva());
    return List.of(summary.table());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Network that
        && name.equals(that.name)
        && baseMva == that.baseMva
        && buses.equals(that.buses)
        && branches.equals(that.branches)
        && generators.equals(that.generators);
  }

  @Override
  public int hashCode() {
    return Objects.hash(name, baseMva, buses, branches, generators);
  }

  @Override
  public String toString() {
    return String.join(
        ", ",
        name + ": " + count(buses, "bus", "buses"),
        count(branches, "branch", "branches"),
        count(generators, "generator", "generators"));
  }

  private static String count(List<?> parts, String one, String several) {
    return parts.size() + " " + (parts.size() == 1 ? one : several);
  }
}
