package org.varlab.lab.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.flow.Periods;
import org.varlab.flow.Scenario;
import org.varlab.grid.Network;
import org.varlab.internal.engine.ElementNames;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The options that name other loads and outages. */
final class ScenarioOptions {
  @Option(
      names = "--load",
      split = ",",
      paramLabel = "FACTOR",
      description = "Factors on every load, such as 0.9,1.1. Each is a scenario.")
  List<Double> loads = new ArrayList<>();

  @Option(
      names = "--outages",
      arity = "0..1",
      split = ",",
      paramLabel = "OUTAGE",
      description =
          "Branches such as 6-9 or 4-18#2, or a generator's bus such as 2, each out in turn. With no list, every single outage.")
  @Nullable List<String> outages;

  @CommandLine.Mixin PeriodOptions periods = new PeriodOptions();

  /** The periods, if any were given. They take the place of other loads. */
  Optional<Periods> periods(Consumer<String> notices) {
    if (periods.file != null && !loads.isEmpty()) {
      throw new BadInputException("--periods gives the loads, so leave out --load.");
    }
    return periods.read(notices);
  }

  /** Each period, and then each of the outages in each period. */
  static List<Scenario> crossed(Periods periods, List<Scenario> outages) {
    return Stream.concat(
            periods.scenarios().stream(),
            outages.stream()
                .flatMap(outage -> periods.scenarios().stream().map(period -> period.and(outage))))
        .toList();
  }

  /** Whether loads or outages were given. */
  boolean isGiven() {
    return !loads.isEmpty() || outages != null;
  }

  /** The loads, and then the outages. */
  List<Scenario> on(Network network) {
    List<Scenario> scenarios = new ArrayList<>(loads.stream().map(Scenario::load).toList());
    if (outages != null) {
      List<String> named = outages.stream().map(String::strip).filter(s -> !s.isEmpty()).toList();
      scenarios.addAll(
          named.isEmpty()
              ? Scenario.outages(network)
              : named.stream().map(name -> outage(network, name)).toList());
    }
    return scenarios;
  }

  /** A branch takes the name that the network gives it, whichever end was typed first. */
  private static Scenario outage(Network network, String name) {
    Matcher bus = Pattern.compile("(?i)(?:g|generator\\s*)?(\\d{1,9})").matcher(name);
    if (bus.matches()) {
      return Scenario.generatorOutage(Integer.parseInt(bus.group(1)));
    }
    int index = ElementNames.branchAt(network, name.replaceFirst("(?i)^branch\\s*", ""));
    return Scenario.branchOutage(ElementNames.branches(network).get(index));
  }
}
