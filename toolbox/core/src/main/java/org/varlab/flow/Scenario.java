package org.varlab.flow;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.grid.Network;
import org.varlab.internal.engine.ElementNames;
import org.varlab.internal.engine.Outages;

/**
 * A state that a network may be in: as it is, at another load, or with something out of service.
 * Controls stay as they are set, the slack takes the difference, and a control on what is out is
 * idle. Immutable.
 *
 * <pre>{@code
 * Benchmarks.ieee30().withScenarios(Scenario.base().withWeight(9), Scenario.branchOutage("6-9"))
 * }</pre>
 *
 * @since 1.1.0
 */
public final class Scenario {
  private static final Scenario BASE = new Scenario("base", 1, 1, List.of(), List.of(), List.of());

  private final String name;
  private final double weight;
  private final double loadFactor;
  private final List<String> branchOutages;
  private final List<Integer> generatorOutages;
  private final List<UnaryOperator<Network>> ownChanges;

  private Scenario(
      String name,
      double weight,
      double loadFactor,
      List<String> branchOutages,
      List<Integer> generatorOutages,
      List<UnaryOperator<Network>> ownChanges) {
    this.name = name;
    this.weight = weight;
    this.loadFactor = loadFactor;
    this.branchOutages = branchOutages;
    this.generatorOutages = generatorOutages;
    this.ownChanges = ownChanges;
  }

  /** The network as it is, named {@code base}. */
  public static Scenario base() {
    return BASE;
  }

  /**
   * Every load's P and Q times a factor, named like {@code load 1.1}.
   *
   * @throws BadInputException unless the factor is finite and 0 or more
   */
  public static Scenario load(double factor) {
    if (!(factor >= 0 && Double.isFinite(factor))) {
      throw new BadInputException("The load factor must be 0 or more, not " + factor + ".");
    }
    String digits = BigDecimal.valueOf(factor).stripTrailingZeros().toPlainString();
    return new Scenario("load " + digits, 1, factor, List.of(), List.of(), List.of());
  }

  /**
   * One branch open, named like {@code branch 6-9}.
   *
   * @param ends its buses in either order, as {@code 6-9}, or {@code 4-18#2} for the second of
   *     parallel branches
   */
  public static Scenario branchOutage(String ends) {
    return new Scenario("branch " + ends, 1, 1, List.of(ends), List.of(), List.of());
  }

  /** All units on a bus stopped, named like {@code generator 2}. The bus may not be a slack. */
  public static Scenario generatorOutage(int busId) {
    return new Scenario("generator " + busId, 1, 1, List.of(), List.of(busId), List.of());
  }

  /** Every single outage: each live branch in file order, then each bus's units but a slack's. */
  public static List<Scenario> outages(Network network) {
    List<Scenario> outages = new ArrayList<>();
    List<String> labels = ElementNames.branches(network);
    for (int k = 0; k < labels.size(); k++) {
      if (network.isLive(network.branches().get(k))) {
        outages.add(branchOutage(labels.get(k)));
      }
    }
    Outages.stoppableBuses(network).forEach(bus -> outages.add(generatorOutage(bus)));
    return List.copyOf(outages);
  }

  /**
   * A scenario of your own. The change may alter any value, but must keep every bus, branch and
   * unit in its place in the lists.
   */
  public static Scenario of(String name, UnaryOperator<Network> change) {
    return new Scenario(name, 1, 1, List.of(), List.of(), List.of(change));
  }

  /**
   * A copy that counts this much in a mean, such as its hours or its probability. The default is 1.
   * At 0 only its limits count.
   *
   * @throws BadInputException unless the weight is finite and 0 or more
   */
  public Scenario withWeight(double weight) {
    if (!(weight >= 0 && Double.isFinite(weight))) {
      throw new BadInputException(
          "The weight of \"" + name + "\" must be 0 or more, not " + weight + ".");
    }
    return new Scenario(name, weight, loadFactor, branchOutages, generatorOutages, ownChanges);
  }

  /**
   * A copy that results call by another name.
   *
   * @since 1.2.0
   */
  public Scenario withName(String name) {
    return new Scenario(name, weight, loadFactor, branchOutages, generatorOutages, ownChanges);
  }

  /**
   * Both scenarios at once, such as an outage at the peak load. Their load factors multiply, and so
   * do their weights.
   *
   * @since 1.2.0
   */
  public Scenario and(Scenario other) {
    return new Scenario(
        name + " and " + other.name,
        weight * other.weight,
        loadFactor * other.loadFactor,
        union(branchOutages, other.branchOutages),
        union(generatorOutages, other.generatorOutages),
        Stream.concat(ownChanges.stream(), other.ownChanges.stream()).toList());
  }

  /** How results name it. */
  public String name() {
    return name;
  }

  /** How much it counts in a mean. */
  public double weight() {
    return weight;
  }

  /** The factor on every load, from {@link #load}; otherwise 1. */
  public double loadFactor() {
    return loadFactor;
  }

  /**
   * The branches that are out of service, such as {@code 6-9}.
   *
   * @since 1.2.0
   */
  public List<String> branchOutages() {
    return branchOutages;
  }

  /**
   * The buses whose units are stopped.
   *
   * @since 1.2.0
   */
  public List<Integer> generatorOutages() {
    return generatorOutages;
  }

  /**
   * Whether it holds a change {@linkplain #of of your own}, which the other accessors cannot show.
   *
   * @since 1.2.0
   */
  public boolean isCustom() {
    return !ownChanges.isEmpty();
  }

  /**
   * Whether it cuts load or generation off from the slack.
   *
   * @throws BadInputException if the network does not have what it takes out
   */
  public boolean islands(Network network) {
    return tryOn(network).isEmpty();
  }

  /**
   * The network in this state.
   *
   * @throws BadInputException if the network does not have what it takes out, or it {@link
   *     #islands} the network
   */
  public Network apply(Network network) {
    return tryOn(network)
        .orElseThrow(
            () ->
                new BadInputException(
                    "The scenario \""
                        + name
                        + "\" cuts load or generation off from the slack of "
                        + network.name()
                        + ", and no control can mend that. Leave it out."));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Scenario that && parts().equals(that.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  @Override
  public String toString() {
    return name;
  }

  private List<?> parts() {
    return List.of(name, weight, loadFactor, branchOutages, generatorOutages, ownChanges);
  }

  private static <T> List<T> union(List<T> some, List<T> others) {
    return Stream.concat(some.stream(), others.stream()).distinct().toList();
  }

  private Optional<Network> tryOn(Network network) {
    Network changed = loadFactor == 1 ? network : network.withLoadScaled(loadFactor);
    try {
      for (int bus : generatorOutages) {
        changed = Outages.ofUnits(changed, bus);
      }
      for (String ends : branchOutages) {
        changed = Outages.ofBranch(changed, ends);
      }
      for (UnaryOperator<Network> change : ownChanges) {
        changed = change.apply(changed);
      }
    } catch (Outages.Islanded cutOff) {
      return Optional.empty();
    }
    if (!Outages.keepsPlaces(network, changed)) {
      throw new BadInputException(
          "The scenario \""
              + name
              + "\" must keep every bus, branch and unit in its place. Take one out of service instead of removing it.");
    }
    return Outages.splits(network, changed.buses(), changed.branches())
        ? Optional.empty()
        : Optional.of(changed);
  }
}
