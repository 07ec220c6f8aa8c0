package org.varlab.internal.model;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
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
    scenarios.stream()
        .filter(scenario -> !onlyScales(scenario))
        .forEach(scenario -> scenario.apply(network));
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

  /** The position of this very scenario, or else of the first with the nearest load. */
  public static int nearest(List<Scenario> scenarios, Scenario wanted) {
    return best(
        scenarios,
        Comparator.comparing((Scenario scenario) -> !scenario.equals(wanted))
            .thenComparing(scenario -> !scenario.name().equals(wanted.name()))
            .thenComparingDouble(
                scenario -> Math.abs(scenario.loadFactor() - wanted.loadFactor())));
  }

  private static int best(List<Scenario> scenarios, Comparator<Scenario> order) {
    return scenarios.indexOf(Collections.min(scenarios, order));
  }
}
