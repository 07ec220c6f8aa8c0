package org.varlab.flow;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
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
  private static final Scenario BASE = builtIn("base", 1, network -> network);

  private final String name;
  private final double weight;
  private final double loadFactor;
  private final UnaryOperator<Network> change;

  private Scenario(String name, double weight, double loadFactor, UnaryOperator<Network> change) {
    this.name = name;
    this.weight = weight;
    this.loadFactor = loadFactor;
    this.change = change;
  }

  /** A change of VarLab's own, which can travel to a cluster's tasks as a user's cannot. */
  private interface PortableChange extends UnaryOperator<Network>, Serializable {}

  private static Scenario builtIn(String name, double loadFactor, PortableChange change) {
    return new Scenario(name, 1, loadFactor, change);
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
    return builtIn("load " + digits, factor, network -> network.withLoadScaled(factor));
  }

  /**
   * One branch open, named like {@code branch 6-9}.
   *
   * @param ends its buses in either order, as {@code 6-9}, or {@code 4-18#2} for the second of
   *     parallel branches
   */
  public static Scenario branchOutage(String ends) {
    return builtIn("branch " + ends, 1, network -> Outages.ofBranch(network, ends));
  }

  /** All units on a bus stopped, named like {@code generator 2}. The bus may not be a slack. */
  public static Scenario generatorOutage(int busId) {
    return builtIn("generator " + busId, 1, network -> Outages.ofUnits(network, busId));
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
    return new Scenario(name, 1, 1, change);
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
    return new Scenario(name, weight, loadFactor, change);
  }

  /** How results name it. */
  public String name() {
    return name;
  }

  /** How much it counts in a mean. */
  public double weight() {
    return weight;
  }

  /** The factor given to {@link #load}; 1 for any other scenario. */
  public double loadFactor() {
    return loadFactor;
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
  public String toString() {
    return name;
  }

  private Optional<Network> tryOn(Network network) {
    Network changed;
    try {
      changed = change.apply(network);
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
