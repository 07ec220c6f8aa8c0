package org.varlab.internal.model;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.varlab.BadInputException;
import org.varlab.flow.Scenario;
import org.varlab.grid.Network;

/** What problems need to know of a list of scenarios. */
public final class Scenarios {
  /** The network as it is, and nothing else. */
  public static final List<Scenario> BASE_ONLY = List.of(Scenario.base());

  private Scenarios() {}

  /** A lasting copy of scenarios, each of which must suit the network. */
  public static List<Scenario> checked(List<Scenario> scenarios, Network network) {
    if (scenarios.stream().noneMatch(scenario -> scenario.weight() > 0)) {
      throw new BadInputException("A problem needs at least one scenario with a weight above 0.");
    }
    Set<List<Scenario.Plant>> placed = new HashSet<>(Set.of(List.of()));
    for (Scenario scenario : scenarios) {
      if (placed.add(scenario.plants()) || !onlyInjects(scenario)) {
        scenario.apply(network);
      }
    }
    return List.copyOf(scenarios);
  }

  /** Refuses two scenarios of one name. */
  public static void checkDistinct(List<Scenario> scenarios) {
    Set<String> names = new HashSet<>();
    for (Scenario scenario : scenarios) {
      if (!names.add(scenario.name())) {
        throw new BadInputException("The scenario \"" + scenario.name() + "\" is listed twice.");
      }
    }
  }

  /** Whether a scenario's load factor is all that it changes. */
  public static boolean onlyScales(Scenario scenario) {
    return onlyInjects(scenario) && scenario.plants().isEmpty();
  }

  /** Whether it changes only the load factor and the plants' outputs. */
  public static boolean onlyInjects(Scenario scenario) {
    return !scenario.isCustom()
        && scenario.branchOutages().isEmpty()
        && scenario.generatorOutages().isEmpty();
  }

  public static double totalWeight(List<Scenario> scenarios) {
    return scenarios.stream().mapToDouble(Scenario::weight).sum();
  }

  /** Each one's weight in a mean; they sum to 1. */
  public static double[] shares(List<Scenario> scenarios) {
    double total = totalWeight(scenarios);
    return scenarios.stream().mapToDouble(scenario -> scenario.weight() / total).toArray();
  }

  /** The position of the first with the largest load. */
  public static int heaviest(List<Scenario> scenarios) {
    return best(scenarios, Comparator.comparingDouble(scenario -> -scenario.loadFactor()));
  }

  /**
   * The position of this very scenario, or else of the first with the nearest load and profiles.
   */
  public static int nearest(List<Scenario> scenarios, Scenario wanted) {
    int same = scenarios.indexOf(wanted);
    // Periods from two tables share names such as "1" by chance.
    return same >= 0
        ? same
        : best(
            scenarios,
            Comparator.comparing(
                    (Scenario scenario) ->
                        scenario.isPeriod() || !scenario.name().equals(wanted.name()))
                .thenComparingDouble(scenario -> distance(scenario, wanted)));
  }

  /**
   * Whether all have the same profiles and plants, and all or none a price, as the rows of one
   * table do.
   */
  public static boolean areAlike(List<Scenario> scenarios) {
    return scenarios.stream()
            .map(row -> List.of(row.profiles().keySet(), row.price().isPresent(), row.plants()))
            .distinct()
            .count()
        == 1;
  }

  /** Whether any of them is a period. */
  public static boolean arePeriods(List<Scenario> scenarios) {
    return scenarios.stream().anyMatch(Scenario::isPeriod);
  }

  /**
   * A scenario with the plants of a problem's own periods, unless it brings others. From the
   * nearest of them it takes the price, if it has none, and the profiles, if it is no period.
   */
  public static Scenario completed(List<Scenario> own, Scenario wanted) {
    if (!own.get(0).isPeriod()) {
      return wanted;
    }
    Scenario whole = wanted;
    boolean lacksPrice = wanted.price().isEmpty() && own.get(0).price().isPresent();
    if (!wanted.isPeriod() || lacksPrice) {
      Scenario near = own.get(nearest(own, wanted));
      whole = wanted.isPeriod() ? whole : whole.withProfiles(near.profiles());
      whole =
          lacksPrice && near.price().isPresent()
              ? whole.withPrice(near.price().getAsDouble())
              : whole;
    }
    for (Scenario.Plant plant :
        wanted.plants().isEmpty() ? own.get(0).plants() : List.<Scenario.Plant>of()) {
      whole = whole.withPlant(plant);
    }
    return whole;
  }

  /**
   * Names the columns of the periods that nothing reads. The caller says which it reads beside the
   * plants'.
   */
  public static void noteUnused(
      List<Scenario> scenarios, List<String> read, String problem, Notices notices) {
    Set<String> unused = new LinkedHashSet<>();
    for (Scenario scenario : scenarios) {
      unused.addAll(scenario.profiles().keySet());
      scenario.price().ifPresent(price -> unused.add("price"));
    }
    scenarios.forEach(
        scenario -> scenario.plants().forEach(plant -> unused.remove(plant.profile())));
    read.forEach(unused::remove);
    notices.say(
        problem + ": these columns of the periods have no effect here: ", List.copyOf(unused), ".");
  }

  private static double distance(Scenario one, Scenario other) {
    double distance = Math.abs(one.loadFactor() - other.loadFactor());
    for (Map.Entry<String, Double> profile : other.profiles().entrySet()) {
      distance +=
          Math.abs(
              one.profiles().getOrDefault(profile.getKey(), profile.getValue())
                  - profile.getValue());
    }
    return distance;
  }

  private static int best(List<Scenario> scenarios, Comparator<Scenario> order) {
    return scenarios.indexOf(Collections.min(scenarios, order));
  }
}
