package org.varlab.lab.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.varlab.BadInputException;
import org.varlab.decision.Goal;
import org.varlab.decision.Scalarized;
import org.varlab.flow.Periods;
import org.varlab.flow.Scenario;
import org.varlab.grid.Network;
import org.varlab.internal.engine.Bridges;
import org.varlab.internal.model.Model;
import org.varlab.problem.Dispatch;
import org.varlab.search.Problem;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say what {@code dispatch} and {@code opf} minimise, in which steps and when. */
final class DispatchOptions {
  @Option(
      names = "--objective",
      paramLabel = "NAME",
      split = ",",
      description =
          "Any of loss, deviation, l-index, supply, fvsi, vsi, margin and q-limited-margin, of which the last three are maximised, and where generation moves, cost and emission. Default: cost where it moves, else loss.")
  List<String> objectives = new ArrayList<>();

  @Option(
      names = "--goal",
      paramLabel = "NAME:LEVEL:TOLERANCE",
      description =
          "A fuzzy goal, \"at most LEVEL\", or \"at least\" for what is maximised. Repeat it for each objective.")
  List<String> goals = new ArrayList<>();

  @Option(
      names = "--tap-step",
      paramLabel = "STEP",
      description = "Move taps in steps, such as 0.0125.")
  double tapStep;

  @Option(names = "--shunt-step", paramLabel = "MVAR", description = "Move shunts in steps.")
  double shuntStep;

  @Mixin ScenarioOptions scenarios = new ScenarioOptions();

  @Mixin DeviceOptions devices = new DeviceOptions();
  @Mixin RiskOptions caution = new RiskOptions();

  @Option(
      names = "--adjust",
      paramLabel = "KIND",
      split = ",",
      description =
          "Set these anew in each period: any of voltages, taps, shunts, generation and devices.")
  List<String> adjusted = new ArrayList<>();

  /** The objectives that were named, by either option. */
  List<String> named() {
    return goals.isEmpty()
        ? objectives.stream().map(String::strip).toList()
        : goals.stream().map(text -> goal(text).objective()).distinct().toList();
  }

  /** A dispatch with the steps, the scenarios and the objectives that were asked for. */
  Dispatch applyTo(Dispatch plain, Consumer<String> notices) {
    Dispatch dispatch =
        tapStep != 0 || shuntStep != 0 ? plain.withSteps(tapStep, shuntStep) : plain;
    dispatch = devices.addedTo(dispatch);
    Optional<Periods> periods = scenarios.periods(notices);
    if (scenarios.isGiven()) {
      List<Scenario> all = withBaseCase(dispatch.network(), notices);
      dispatch =
          dispatch.withScenarios(
              periods
                  .map(each -> ScenarioOptions.crossed(each, all.subList(1, all.size())))
                  .orElse(all));
    } else if (periods.isPresent()) {
      dispatch = dispatch.over(periods.get());
    }
    dispatch =
        dispatch
            .withRisk(caution.risk())
            .withReliability(caution.reliability)
            .adjusting(adjusted.toArray(String[]::new));
    if (!goals.isEmpty() && !named().containsAll(objectives.stream().map(String::strip).toList())) {
      throw new BadInputException(
          "Under --goal only the goals count. Give a goal for each of "
              + String.join(", ", objectives)
              + ", or leave out --objective.");
    }
    return named().isEmpty()
        ? dispatch
        : dispatch.minimize(Model.of(dispatch).criteria().directed(named()));
  }

  /** What is searched: the dispatch itself, or how well it meets the goals. */
  Problem searched(Dispatch dispatch) {
    return goals.isEmpty()
        ? dispatch
        : Scalarized.fuzzyGoals(
            dispatch, goals.stream().map(text -> directed(goal(text), dispatch)).toList());
  }

  /** No setting survives an island, so "every outage" leaves those out. One named is refused. */
  List<Scenario> withBaseCase(Network network, Consumer<String> notices) {
    boolean everyOutage =
        scenarios.outages != null && scenarios.outages.stream().allMatch(String::isBlank);
    List<Scenario> kept = new ArrayList<>(List.of(Scenario.base()));
    List<String> islanding = new ArrayList<>();
    Bridges bridges = new Bridges(network);
    for (Scenario scenario : scenarios.on(network)) {
      if (everyOutage && bridges.islands(scenario)) {
        islanding.add(scenario.name());
      } else {
        kept.add(scenario);
      }
    }
    if (!islanding.isEmpty()) {
      notices.accept(
          "Left out, since each cuts off load or generation: "
              + String.join(", ", islanding)
              + ".");
    }
    return kept;
  }

  private static Goal directed(Goal goal, Dispatch dispatch) {
    return dispatch.objectives().contains(goal.objective())
        ? goal
        : Goal.atLeast(goal.objective(), goal.level(), goal.tolerance());
  }

  private static Goal goal(String text) {
    Fields fields = new Fields("--goal", text, 3, "NAME:LEVEL:TOLERANCE, such as loss:4.8:0.7");
    return Goal.atMost(fields.text(0), fields.number(1), fields.number(2));
  }
}
