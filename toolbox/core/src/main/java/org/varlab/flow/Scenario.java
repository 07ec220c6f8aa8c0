package org.varlab.flow;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.grid.Bus;
import org.varlab.grid.CostCurve;
import org.varlab.grid.Network;
import org.varlab.internal.Lists;
import org.varlab.internal.engine.Draft;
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
  /**
   * A plant that already stands. It gives its size times a profile, and is never scaled with the
   * load.
   *
   * @param bus the number of its bus
   * @param mw its size
   * @param profile the name of the profile that it follows, such as {@code wind}
   * @param powerFactor lagging, so that below 1 it also supplies reactive power
   * @since 1.2.0
   */
  public record Plant(int bus, double mw, String profile, double powerFactor) {
    /**
     * Checks the numbers.
     *
     * @throws BadInputException if the size is negative, or the power factor is not above 0 and at
     *     most 1
     */
    public Plant {
      if (!(mw >= 0 && Double.isFinite(mw) && powerFactor > 0 && powerFactor <= 1)) {
        throw new BadInputException(
            "A plant needs a size of 0 MW or more, and a power factor above 0 and at most 1; not %s MW at %s."
                .formatted(mw, powerFactor));
      }
      profile = key(profile);
    }

    /** Its reactive output at its full size, in Mvar. */
    public double mvar() {
      return mw * Math.sqrt(1 - powerFactor * powerFactor) / powerFactor;
    }
  }

  /** What only a period has. The price is NaN if there is none. */
  private record Period(NavigableMap<String, Double> profiles, double price, List<Plant> plants) {
    static final Period BARE = new Period(new TreeMap<>(), Double.NaN, List.of());

    Period and(Period other) {
      NavigableMap<String, Double> both = new TreeMap<>(profiles);
      other.profiles.forEach((name, value) -> both.merge(name, value, (a, b) -> a * b));
      return new Period(
          both, Double.isNaN(other.price) ? price : other.price, union(plants, other.plants));
    }
  }

  /** A plant may briefly give a little more than its size, but not this many times as much. */
  private static final double MOST_SHARE = 1.5;

  private static final Scenario BASE = new Scenario("base", 1, 1, List.of(), List.of(), List.of());

  private final String name;
  private final double weight;
  private final double loadFactor;
  private final List<String> branchOutages;
  private final List<Integer> generatorOutages;
  private final List<UnaryOperator<Network>> ownChanges;
  private final @Nullable Period period;

  private Scenario(
      String name,
      double weight,
      double loadFactor,
      List<String> branchOutages,
      List<Integer> generatorOutages,
      List<UnaryOperator<Network>> ownChanges) {
    this(name, weight, loadFactor, branchOutages, generatorOutages, ownChanges, null);
  }

  private Scenario(
      String name,
      double weight,
      double loadFactor,
      List<String> branchOutages,
      List<Integer> generatorOutages,
      List<UnaryOperator<Network>> ownChanges,
      @Nullable Period period) {
    this.period = period;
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
    return copy(name, weight, period);
  }

  /**
   * A copy that results call by another name.
   *
   * @since 1.2.0
   */
  public Scenario withName(String name) {
    return copy(name, weight, period);
  }

  /**
   * A copy that is a {@linkplain Periods period} with these profiles. Each value is the share of
   * its size that a plant gives. Letter case does not count in the names.
   *
   * @throws BadInputException if a value is not finite
   * @since 1.2.0
   */
  public Scenario withProfiles(Map<String, Double> profiles) {
    NavigableMap<String, Double> named = new TreeMap<>();
    profiles.forEach((profile, value) -> named.put(key(profile), finite(profile, value)));
    return copy(name, weight, new Period(named, asPeriod().price, plants()));
  }

  /**
   * A copy that is a period with this price for each kWh.
   *
   * @throws BadInputException if it is not finite
   * @since 1.2.0
   */
  public Scenario withPrice(double perKwh) {
    return copy(name, weight, new Period(asPeriod().profiles, finite("price", perKwh), plants()));
  }

  /**
   * A copy with one more plant.
   *
   * @throws BadInputException as {@link #profile} does
   * @since 1.2.0
   */
  public Scenario withPlant(Plant plant) {
    profile(plant.profile());
    return copy(
        name,
        weight,
        new Period(asPeriod().profiles, asPeriod().price, Lists.plus(plants(), plant)));
  }

  /**
   * Both scenarios at once, such as an outage at the peak load. Their load factors multiply, and so
   * do their weights and any profiles that both have.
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
        Stream.concat(ownChanges.stream(), other.ownChanges.stream()).toList(),
        isPeriod() || other.isPeriod() ? asPeriod().and(other.asPeriod()) : null);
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
   * Whether it is a row of {@link Periods}, or was given profiles or a price.
   *
   * @since 1.2.0
   */
  public boolean isPeriod() {
    return period != null;
  }

  /**
   * Its profiles, by their names in lower case.
   *
   * @since 1.2.0
   */
  public Map<String, Double> profiles() {
    return Collections.unmodifiableMap(asPeriod().profiles);
  }

  /**
   * The share of its size that a plant gives if it follows this profile.
   *
   * @throws BadInputException if there is no such profile, or its value is too large to be a share
   * @since 1.2.0
   */
  public double profile(String profile) {
    Double share = profiles().get(key(profile));
    if (share == null) {
      throw new BadInputException(
          "The periods have no profile \"%s\". %s"
              .formatted(
                  profile,
                  profiles().isEmpty()
                      ? "Give them a column of that name."
                      : "Choose from: " + String.join(", ", profiles().keySet()) + "."));
    }
    if (Math.abs(share) > MOST_SHARE) {
      throw new BadInputException(
          "The profile \"%s\" is %s in period %s. A profile is the share of its size that a plant gives, such as 0.8. Divide the column by the plant's size, or by 100 if it is in percent."
              .formatted(profile, share, name));
    }
    return share;
  }

  /**
   * The price of each kWh, if it has one.
   *
   * @since 1.2.0
   */
  public OptionalDouble price() {
    return Double.isNaN(asPeriod().price)
        ? OptionalDouble.empty()
        : OptionalDouble.of(asPeriod().price);
  }

  /**
   * The plants that stand in it. {@link #apply} adds them after the network's own units.
   *
   * @since 1.2.0
   */
  public List<Plant> plants() {
    return asPeriod().plants;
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
    return List.of(
        name,
        weight,
        loadFactor,
        branchOutages,
        generatorOutages,
        ownChanges,
        Optional.ofNullable(period));
  }

  private Period asPeriod() {
    return period == null ? Period.BARE : period;
  }

  private Scenario copy(String name, double weight, @Nullable Period period) {
    return new Scenario(
        name, weight, loadFactor, branchOutages, generatorOutages, ownChanges, period);
  }

  private static String key(String profile) {
    return profile.strip().toLowerCase(Locale.ROOT);
  }

  private double finite(String what, double value) {
    if (!Double.isFinite(value)) {
      throw new BadInputException(
          "The %s of \"%s\" must be a finite number, not %s.".formatted(what, name, value));
    }
    return value;
  }

  /** A plant's energy costs nothing. */
  private Network withPlants(Network network) {
    Draft draft = new Draft(network);
    for (Plant plant : plants()) {
      if (network.roleOf(plant.bus()) == Bus.Type.ISOLATED) {
        throw new BadInputException(
            "Bus %s of %s is isolated, so a plant there would feed nothing."
                .formatted(plant.bus(), network.name()));
      }
      double share = profile(plant.profile());
      draft.inject(plant.bus(), share * plant.mw(), share * plant.mvar());
    }
    return draft.withAdded(unit -> unit.withCost(CostCurve.polynomial(0))).network();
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
        : Optional.of(plants().isEmpty() ? changed : withPlants(changed));
  }
}
