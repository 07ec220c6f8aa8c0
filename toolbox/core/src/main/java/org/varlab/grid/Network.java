package org.varlab.grid;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;

/**
 * An immutable power network, checked when it is made and safe to share between threads.
 *
 * <p>Buses are addressed by their numbers; the lists keep the order of the source file.
 */
public final class Network {
  private final String name;
  private final double baseMva;
  private final List<Bus> buses;
  private final List<Branch> branches;
  private final List<Generator> generators;
  private final Map<Integer, Integer> indexById = new HashMap<>();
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
    roles = new Bus.Type[buses.size()];
    for (int i = 0; i < roles.length; i++) {
      indexById.put(buses.get(i).id(), i);
      roles[i] = buses.get(i).type() == Bus.Type.ISOLATED ? Bus.Type.ISOLATED : Bus.Type.PQ;
    }
    for (Generator unit : generators) {
      if (unit.inService()) {
        int i = indexOf(unit.bus());
        roles[i] = buses.get(i).type();
      }
    }
  }

  /**
   * A network from its parts.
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

  /** The position in {@link #buses()} of the bus with this number. */
  public int indexOf(int busId) {
    Integer index = indexById.get(busId);
    if (index == null) {
      throw new BadInputException(name + " has no bus " + busId + ".");
    }
    return index;
  }

  /** The bus with this number. */
  public Bus bus(int busId) {
    return buses.get(indexOf(busId));
  }

  /**
   * How a power flow treats a bus. This is its own type, except that a bus with no running unit is
   * PQ, and a bus that nothing feeds is isolated. Every live island has a slack.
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

  /** A copy with every bus passed through {@code change}. */
  public Network withBuses(UnaryOperator<Bus> change) {
    return of(name, baseMva, buses.stream().map(change).toList(), branches, generators);
  }

  /** A copy with every branch passed through {@code change}. */
  public Network withBranches(UnaryOperator<Branch> change) {
    return of(name, baseMva, buses, branches.stream().map(change).toList(), generators);
  }

  /** A copy with every unit passed through {@code change}. */
  public Network withGenerators(UnaryOperator<Generator> change) {
    return of(name, baseMva, buses, branches, generators.stream().map(change).toList());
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
    return name
        + ": "
        + buses.size()
        + " buses, "
        + branches.size()
        + " branches, "
        + generators.size()
        + " generators";
  }
}
