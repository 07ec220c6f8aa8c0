package org.varlab.problem;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.varlab.BadInputException;
import org.varlab.grid.Branch;
import org.varlab.grid.CostCurve;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;
import org.varlab.internal.model.KnownVariant;
import org.varlab.internal.sheet.SystemRow;
import org.varlab.io.Cases;
import org.varlab.search.Variable;

/**
 * The dispatch problems of the papers. The reactive ones minimise the loss until told otherwise.
 */
public final class Benchmarks {
  private static final List<SystemRow> IEEE30_UNITS = SystemRow.of("ieee30-units");
  private static final List<SystemRow> SET_UPS = SystemRow.of("set-ups");

  private Benchmarks() {}

  /**
   * Basu's IEEE 30: all voltages 0.95 to 1.1, and nine shunts of 0 to 5 Mvar for the file's two.
   */
  public static Dispatch ieee30() {
    Dispatch problem =
        thirtyBuses("ieee30")
            .withVoltageLimits(0.95, 1.1)
            .withNetwork(network -> network.withBuses(bus -> bus.withShuntMvar(0)));
    for (int bus : new int[] {10, 12, 15, 17, 20, 21, 23, 24, 29}) {
      problem = problem.withControl("Q" + bus, 0, 5);
    }
    return problem;
  }

  /**
   * The usual optimal power flow on IEEE 30: {@link #ieee30} with load voltages 0.95 to 1.05 and
   * the outputs of five units as further controls. It minimises the cost, and knows the emission.
   *
   * @since 1.1.0
   */
  public static Dispatch ieee30Opf() {
    Dispatch problem =
        ieee30()
            .withVoltageLimits(0.95, 1.05)
            .withNetwork(own -> own.withName("ieee30-opf").withGenerators(Benchmarks::priced))
            .withFreeGeneration();
    for (SystemRow row : IEEE30_UNITS) {
      problem =
          problem.withEmission(
              "P" + row.text("bus"),
              row.number("alpha"),
              row.number("beta"),
              row.number("gamma"),
              row.number("zeta"),
              row.number("lambda"));
    }
    return problem.byDefault(Objectives.COST);
  }

  /** Biswas's IEEE 30: load voltages 0.95 to 1.05, and the file's two shunts fixed. */
  public static Dispatch ieee30Fuzzy() {
    return thirtyBuses("ieee30-fuzzy").withVoltageLimits(0.95, 1.05);
  }

  /** Basu's IEEE 57: all voltages 0.94 to 1.06, and the slack limited to -140 to 200 Mvar. */
  public static Dispatch ieee57() {
    return Dispatch.of(withBand("ieee57", 0.94, 1.06)).withReactiveLimits(1, -140, 200);
  }

  /** Basu's IEEE 118: all voltages 0.94 to 1.06. */
  public static Dispatch ieee118() {
    return Dispatch.of(withBand("ieee118", 0.94, 1.06));
  }

  /** The names of the reactive dispatch benchmarks. */
  public static List<String> names() {
    return List.of("ieee30", "ieee30-fuzzy", "ieee57", "ieee118");
  }

  /**
   * Every name that {@link #named} takes as a benchmark: the {@link #names}, {@code ieee30-opf},
   * and the other set-ups that papers use, such as {@code ieee30-as} and {@code ieee57-wide}.
   *
   * @since 1.1.0
   */
  public static List<String> allNames() {
    return Stream.of(
            names().stream(),
            Stream.of("ieee30-opf"),
            SET_UPS.stream().map(row -> row.text("name")))
        .flatMap(names -> names)
        .toList();
  }

  /**
   * The benchmark of this name, or else the standard dispatch on the case of this name or path.
   *
   * @throws BadInputException if it is neither
   */
  public static Dispatch named(String name) {
    return switch (name) {
      case "ieee30" -> ieee30();
      case "ieee30-fuzzy" -> ieee30Fuzzy();
      case "ieee30-opf" -> ieee30Opf();
      case "ieee57" -> ieee57();
      case "ieee118" -> ieee118();
      default ->
          SET_UPS.stream()
              .filter(row -> row.text("name").equals(name))
              .findFirst()
              .map(Benchmarks::varied)
              .orElseGet(() -> Dispatch.of(Cases.load(name)));
    };
  }

  private static Dispatch varied(SystemRow setUp) {
    Dispatch problem = named(setUp.text("benchmark"));
    List<String> chosen = List.of(setUp.text("variants").split(" ", -1));
    for (KnownVariant variant : KnownVariant.of(problem.network())) {
      if (!chosen.contains(variant.name())) {
        continue;
      }
      problem =
          variant.part() == KnownVariant.Part.VOLTAGES
              ? problem.withGeneratorVoltageLimits(variant.lower(), variant.upper())
              : problem.withNetwork(variant::on);
      for (Variable control : problem.variables()) {
        if (variant.ranges(control.name())) {
          problem = problem.withControl(control.name(), variant.lower(), variant.upper());
        }
      }
    }
    return problem.withNetwork(network -> network.withName(setUp.text("name")));
  }

  private static Generator priced(Generator unit) {
    SystemRow row =
        IEEE30_UNITS.stream().filter(r -> r.whole("bus") == unit.bus()).findAny().orElseThrow();
    return unit.withActiveLimits(row.number("least MW"), row.number("most MW"))
        .withCost(CostCurve.polynomial(row.number("a"), row.number("b"), 0));
  }

  private static Network withBand(String name, double lowest, double highest) {
    return Cases.load(name).withBuses(bus -> bus.withVoltageLimits(lowest, highest));
  }

  /** The generation, limits and starting point that both 30-bus problems share. */
  private static Dispatch thirtyBuses(String name) {
    Network file = withBand("ieee30", 0.95, 1.1);
    List<Branch> rated = new ArrayList<>();
    for (SystemRow row : SystemRow.of("ieee30-ratings")) {
      rated.add(file.branches().get(row.whole("branch") - 1).withRatingMva(row.number("MVA")));
    }
    Dispatch problem =
        Dispatch.of(Network.of(name, file.baseMva(), file.buses(), rated, file.generators()))
            .withoutControls("Q10", "Q24");
    for (SystemRow row : IEEE30_UNITS) {
      int bus = row.whole("bus");
      problem = row.text("MW").isEmpty() ? problem : problem.withGeneration(bus, row.number("MW"));
      problem = problem.withReactiveLimits(bus, row.number("least Mvar"), row.number("most Mvar"));
    }
    Map<String, Double> start = new HashMap<>();
    SystemRow.of("ieee30-start")
        .forEach(row -> start.put(row.text("control"), row.number("value")));
    return problem.startingAt(problem.point(start));
  }
}
