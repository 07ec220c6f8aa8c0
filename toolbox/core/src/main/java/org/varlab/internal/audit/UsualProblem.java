package org.varlab.internal.audit;

import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;
import org.varlab.internal.model.ControlNames;
import org.varlab.internal.model.DispatchParts;
import org.varlab.internal.printed.Label.Kind;
import org.varlab.internal.printed.PrintedTable;
import org.varlab.internal.radial.Switching;
import org.varlab.problem.Dispatch;
import org.varlab.problem.FeederPlan;
import org.varlab.problem.NetworkProblem;
import org.varlab.problem.Objectives;
import org.varlab.problem.RegulatorPlacement;
import org.varlab.search.Solution;
import org.varlab.search.Variable;

/** The problem that solutions are taken to be of, where only a network is stated. */
public final class UsualProblem {
  private UsualProblem() {}

  /** A dispatch itself, or the standard dispatch on another problem's network. */
  public static Dispatch dispatchOf(NetworkProblem problem) {
    return problem instanceof Dispatch dispatch ? dispatch : Dispatch.of(problem.network());
  }

  /** The feeder problem whose controls a table names as VarLab does, if it is such a table. */
  public static Optional<NetworkProblem> ofNamedPlans(Network network, PrintedTable table) {
    List<String> names = table.lines().stream().map(Reading::withoutUnit).toList();
    if (names.containsAll(List.of("taps", "ratings"))) {
      return Optional.of(RegulatorPlacement.of(network, 1));
    }
    boolean ofOthers =
        table.lines().stream()
            .anyMatch(
                line ->
                    line.kind() == Kind.VOLTAGE
                        || line.kind() == Kind.TAP
                        || line.kind() == Kind.SITES);
    boolean radial = Switching.fault(network, Switching.openLines(network)).isEmpty();
    boolean newUnits =
        names.stream()
            .anyMatch(
                name -> name.matches("P\\d+") && !ControlNames.outputs(network).contains(name));
    boolean isPlan =
        has(names, "Open\\d+") || (radial && (newUnits || has(names, "R\\d+|Q\\d+@\\d+")));
    return isPlan && !ofOthers ? Optional.of(ofFeeder(network, names)) : Optional.empty();
  }

  /**
   * A paper's plans get the limits of a feeder plan; any other table gets the standard dispatch.
   */
  public static NetworkProblem of(Network network, PrintedTable table) {
    return ofNamedPlans(network, table)
        .orElseGet(() -> Dispatch.of(table.isOfPlans() ? asFeeder(network) : network));
  }

  /** For a result that records no set-up. Only a dispatch reports the L-index. */
  static NetworkProblem of(Dispatch stated, Collection<Solution> solutions) {
    Map<String, DoubleSummaryStatistics> given = new LinkedHashMap<>();
    solutions.forEach(
        solution ->
            solution
                .controls()
                .forEach(
                    (name, value) ->
                        given
                            .computeIfAbsent(name, any -> new DoubleSummaryStatistics())
                            .accept(value)));
    if (!has(given.keySet(), "V\\d+")
        || solutions.stream()
            .noneMatch(solution -> solution.objectives().containsKey(Objectives.L_INDEX))) {
      return ofFeeder(stated.network(), given.keySet());
    }
    Dispatch problem = stated.withNotices(notice -> {});
    problem =
        has(given.keySet(), "P\\d.*") && !DispatchParts.of(problem).generation().isFree()
            ? problem.withFreeGeneration()
            : problem;
    List<String> present = problem.variables().stream().map(Variable::name).toList();
    for (var control : given.entrySet()) {
      if (!present.contains(control.getKey())) {
        problem =
            problem.withControl(
                control.getKey(), control.getValue().getMin(), control.getValue().getMax());
      }
    }
    return problem.withoutControls(
        present.stream().filter(name -> !given.containsKey(name)).toArray(String[]::new));
  }

  private static NetworkProblem ofFeeder(Network network, Collection<String> controls) {
    if (has(controls, "R\\d+") && !has(controls, "(P|Q|Open)\\d+")) {
      return RegulatorPlacement.of(network, 1);
    }
    FeederPlan plan = FeederPlan.of(network);
    return has(controls, "Open\\d+") ? plan.withReconfiguration() : plan;
  }

  private static boolean has(Collection<String> names, String pattern) {
    return names.stream().anyMatch(name -> name.matches(pattern));
  }

  private static Network asFeeder(Network network) {
    return network
        .withBuses(bus -> bus.withVoltageLimits(0.9, 1.1))
        .withGenerators(
            unit ->
                network.roleOf(unit.bus()) == Bus.Type.SLACK
                    ? unit.withReactiveLimits(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)
                    : unit);
  }
}
