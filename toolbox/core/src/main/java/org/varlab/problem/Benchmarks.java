package org.varlab.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.varlab.BadInputException;
import org.varlab.grid.Branch;
import org.varlab.grid.CostCurve;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;
import org.varlab.io.Cases;

/**
 * The dispatch problems of the papers. The reactive ones minimise the loss until told otherwise.
 */
public final class Benchmarks {
  /** In MVA and in the file's branch order, from Alsac and Stott: the papers give none. */
  private static final int[] IEEE30_RATINGS = {
    130, 130, 65, 130, 130, 65, 90, 70, 130, 32, 65, 32, 65, 65, 65, 65, 32, 32, 32, 16, 16, 16, 16,
    32, 32, 32, 32, 32, 32, 16, 16, 16, 16, 16, 16, 65, 16, 16, 16, 32, 32
  };

  private static final Map<String, Double> IEEE30_START =
      Map.of(
          "V1", 1.05, "V2", 1.04, "V5", 1.01, "V8", 1.01, "V11", 1.05, "V13", 1.05, "T6-9", 1.078,
          "T6-10", 1.069, "T4-12", 1.032, "T28-27", 1.068);

  /**
   * For each unit: its bus, its range in MW, Alsac and Stott's a and b of aP² + bP, and the α, β,
   * γ, ζ and λ of the emission that is commonly used with this system.
   */
  private static final double[][] IEEE30_UNITS = {
    {1, 50, 200, 0.00375, 2, 4.091, -5.554, 6.490, 2e-4, 2.857},
    {2, 20, 80, 0.0175, 1.75, 2.543, -6.047, 5.638, 5e-4, 3.333},
    {5, 15, 50, 0.0625, 1, 4.258, -5.094, 4.586, 1e-6, 8},
    {8, 10, 35, 0.00834, 3.25, 5.326, -3.550, 3.380, 2e-3, 2},
    {11, 10, 30, 0.025, 3, 4.258, -5.094, 4.586, 1e-6, 8},
    {13, 12, 40, 0.025, 3, 6.131, -5.555, 5.151, 1e-5, 6.667}
  };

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
    for (double[] row : IEEE30_UNITS) {
      problem = problem.withEmission("P" + (int) row[0], row[5], row[6], row[7], row[8], row[9]);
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
   * Every name that {@link #named} takes as a benchmark: the {@link #names} and {@code ieee30-opf}.
   *
   * @since 1.1.0
   */
  public static List<String> allNames() {
    return Stream.concat(names().stream(), Stream.of("ieee30-opf")).toList();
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
      default -> Dispatch.of(Cases.load(name));
    };
  }

  private static Generator priced(Generator unit) {
    double[] row =
        Arrays.stream(IEEE30_UNITS).filter(r -> r[0] == unit.bus()).findAny().orElseThrow();
    return unit.withActiveLimits(row[1], row[2]).withCost(CostCurve.polynomial(row[3], row[4], 0));
  }

  private static Network withBand(String name, double lowest, double highest) {
    return Cases.load(name).withBuses(bus -> bus.withVoltageLimits(lowest, highest));
  }

  /** The generation, limits and starting point that both 30-bus problems share. */
  private static Dispatch thirtyBuses(String name) {
    Network file = withBand("ieee30", 0.95, 1.1);
    List<Branch> rated = new ArrayList<>();
    for (Branch branch : file.branches()) {
      rated.add(branch.withRatingMva(IEEE30_RATINGS[rated.size()]));
    }
    Dispatch problem =
        Dispatch.of(Network.of(name, file.baseMva(), file.buses(), rated, file.generators()))
            .withoutControls("Q10", "Q24")
            .withReactiveLimits(1, -20, 250)
            .withGeneration(2, 80)
            .withReactiveLimits(2, -20, 100)
            .withGeneration(5, 50)
            .withReactiveLimits(5, -15, 80)
            .withGeneration(8, 20)
            .withReactiveLimits(8, -15, 60)
            .withGeneration(11, 20)
            .withReactiveLimits(11, -10, 50)
            .withGeneration(13, 20)
            .withReactiveLimits(13, -15, 60);
    return problem.startingAt(problem.point(IEEE30_START));
  }
}
