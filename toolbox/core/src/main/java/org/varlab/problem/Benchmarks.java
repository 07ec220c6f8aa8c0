package org.varlab.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.varlab.grid.Branch;
import org.varlab.grid.Network;
import org.varlab.io.Cases;

/** The dispatch problems of the papers. Each minimises the loss until told otherwise. */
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

  private Benchmarks() {}

  /**
   * Basu's IEEE 30: all voltages 0.95 to 1.1, and nine shunts of 0 to 5 Mvar for the file's two.
   */
  public static Dispatch ieee30() {
    Dispatch problem =
        thirtyBuses("ieee30")
            .withLoadVoltageLimits(0.95, 1.1)
            .withNetwork(network -> network.withBuses(bus -> bus.withShuntMvar(0)));
    for (int bus : new int[] {10, 12, 15, 17, 20, 21, 23, 24, 29}) {
      problem = problem.withControl("Q" + bus, 0, 5);
    }
    return problem;
  }

  /** Biswas's IEEE 30: load voltages 0.95 to 1.05, and the file's two shunts fixed. */
  public static Dispatch ieee30Fuzzy() {
    return thirtyBuses("ieee30-fuzzy").withLoadVoltageLimits(0.95, 1.05);
  }

  /** Basu's IEEE 57: all voltages 0.94 to 1.06, and the slack limited to -140 to 200 Mvar. */
  public static Dispatch ieee57() {
    return Dispatch.of(withBand("ieee57", 0.94, 1.06)).withReactiveLimits(1, -140, 200);
  }

  /** Basu's IEEE 118: all voltages 0.94 to 1.06. */
  public static Dispatch ieee118() {
    return Dispatch.of(withBand("ieee118", 0.94, 1.06));
  }

  /** The names that {@link #named} takes as benchmarks. */
  public static List<String> names() {
    return List.of("ieee30", "ieee30-fuzzy", "ieee57", "ieee118");
  }

  /** The benchmark of this name, or else the standard dispatch on the case of this name or path. */
  public static Dispatch named(String name) {
    return switch (name) {
      case "ieee30" -> ieee30();
      case "ieee30-fuzzy" -> ieee30Fuzzy();
      case "ieee57" -> ieee57();
      case "ieee118" -> ieee118();
      default -> Dispatch.of(Cases.load(name));
    };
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
    return problem.withNetwork(own -> problem.apply(problem.point(IEEE30_START)));
  }
}
