package org.varlab.internal.audit;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.varlab.grid.Bus;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;
import org.varlab.internal.audit.Role.Use;
import org.varlab.internal.model.ControlNames;
import org.varlab.internal.model.DispatchParts;
import org.varlab.internal.printed.Label.Kind;
import org.varlab.internal.printed.PrintedNumber;
import org.varlab.internal.printed.PrintedTable.Line;
import org.varlab.problem.Dispatch;
import org.varlab.search.Variable;

/** The problem as a table amends it: with its ranges, its further controls and its generation. */
final class Amendments {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final Dispatch shared;

  /** Outputs that have no range, and so are set to each solution's own. */
  private final List<String> setOutputs = new ArrayList<>();

  private final Map<Map<String, PrintedNumber>, Dispatch> byGeneration = new HashMap<>();

  Amendments(Reading reading) {

    Dispatch problem = reading.problem();
    List<Role> controls = reading.rolesOf(Use.CONTROL);
    List<String> present = problem.variables().stream().map(Variable::name).toList();
    if (reading.table().isOfPlans()) {
      List<String> printed = controls.stream().map(Role::name).toList();
      problem =
          problem.withoutControls(
              present.stream().filter(name -> !printed.contains(name)).toArray(String[]::new));
    }
    boolean outputs = controls.stream().anyMatch(role -> role.line().kind() == Kind.GENERATION);
    if (outputs && !DispatchParts.of(problem).generation().isFree()) {
      problem = problem.withNetwork(Amendments::withoutActiveLimits);
      reading.note("The table's outputs replace the generation of " + problem.name() + ".");
    }
    Map<Line, List<PrintedNumber>> figures = reading.table().figuresByLine();
    List<String> added = new ArrayList<>();
    for (Role role : controls) {
      List<PrintedNumber> range = role.line().range();
      boolean lacking = !present.contains(role.name());
      if (!range.isEmpty()) {
        problem = problem.withControl(role.name(), end(role, 0), end(role, 1));
      } else if (lacking && role.line().kind() == Kind.GENERATION) {
        setOutputs.add(role.name());
      } else if (lacking) {
        problem =
            withUsualRange(
                problem,
                role,
                figures.getOrDefault(role.line(), List.of()).stream()
                    .filter(figure -> !reading.scales().isMisprint(role.line(), figure))
                    .toList());
      }
      if (lacking && role.line().kind() != Kind.GENERATION && !added.contains(role.name())) {
        added.add(role.name());
      }
    }
    for (Role slack : reading.rolesOf(Use.CLAIM)) {
      if (!slack.line().range().isEmpty()) {
        problem = withSlackRange(problem, slack);
      }
    }
    if (!added.isEmpty()) {
      reading.note(
          "%s lacks %s added."
              .formatted(
                  problem.name(),
                  Listing.list(added) + (added.size() == 1 ? ", which is" : ", which are")));
    }
    if (controls.stream().anyMatch(role -> !role.line().range().isEmpty())) {
      reading.note("The table's ranges replace those of " + problem.name() + ".");
    }
    List<String> absent =
        new ArrayList<>(problem.variables().stream().map(Variable::name).toList());
    controls.forEach(role -> absent.remove(role.name()));
    if (!absent.isEmpty() && !controls.isEmpty()) {
      reading.note(
          Listing.subject(
                  absent,
                  "is not in the table, and keeps its",
                  "are not in the table, and keep their")
              + " value in the network.");
    }
    shared = problem;
  }

  /**
   * Solutions with the same generation get the same object, and so share an optimum and a floor.
   */
  Dispatch problemFor(Map<String, PrintedNumber> settings) {
    Map<String, PrintedNumber> generation = new LinkedHashMap<>(settings);
    generation.keySet().retainAll(setOutputs);
    return byGeneration.computeIfAbsent(generation, this::withGeneration);
  }

  private Dispatch withGeneration(Map<String, PrintedNumber> generation) {
    Dispatch problem = shared;
    for (Map.Entry<String, PrintedNumber> output : generation.entrySet()) {
      PrintedNumber mw = output.getValue();
      problem =
          problem.withControl(output.getKey(), mw.value() - mw.half(), mw.value() + mw.half());
    }
    return problem;
  }

  /** Setting an output must not bring in limits that the stated problem does not have. */
  private static Network withoutActiveLimits(Network network) {
    return network
        .withGenerators(unit -> unit.withActiveLimits(-INFINITY, INFINITY))
        .withBranches(branch -> branch.withAngleLimits(-INFINITY, INFINITY));
  }

  private static Dispatch withSlackRange(Dispatch problem, Role slack) {
    return problem.withNetwork(
        network -> {
          List<Generator> units = new ArrayList<>(network.generators());
          int at = ControlNames.outputs(network).indexOf(slack.name());
          units.set(at, units.get(at).withActiveLimits(end(slack, 0), end(slack, 1)));
          return Network.of(
              network.name(), network.baseMva(), network.buses(), network.branches(), units);
        });
  }

  /** A shunt's range is not known, so it is just wide enough for what is printed. */
  private static Dispatch withUsualRange(Dispatch problem, Role role, List<PrintedNumber> printed) {
    if (role.line().kind() == Kind.TAP) {
      return problem.withControl(role.name(), 0.9, 1.1);
    }
    Bus bus = problem.network().bus(Integer.parseInt(role.name().substring(1)));
    if (role.line().kind() == Kind.VOLTAGE) {
      return problem.withControl(role.name(), bus.vmMin(), bus.vmMax());
    }
    DoubleSummaryStatistics mvar =
        printed.stream()
            .mapToDouble(figure -> figure.times(role.factor()).value())
            .summaryStatistics();
    mvar.accept(0);
    mvar.accept(bus.shuntMvar());
    return problem.withControl(role.name(), mvar.getMin(), mvar.getMax());
  }

  private static double end(Role role, int which) {
    return role.line().range().get(which).times(role.factor()).value();
  }
}
