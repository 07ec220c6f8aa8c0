package org.varlab.internal.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.varlab.BadInputException;
import org.varlab.flow.Actuator;
import org.varlab.flow.BatchFlow;
import org.varlab.flow.Effect;
import org.varlab.flow.OperatingPoint;
import org.varlab.flow.Scenario;
import org.varlab.grid.Network;
import org.varlab.internal.engine.Limit;
import org.varlab.internal.engine.Wiring;
import org.varlab.problem.Dispatch;
import org.varlab.problem.Objectives;
import org.varlab.search.Variable;

/**
 * A dispatch problem as its solvers read it: controls, objectives, limits and scenarios. Immutable.
 */
public record DispatchParts(
    Network network,
    DispatchControls settable,
    Criteria<OperatingPoint> criteria,
    Generation generation,
    List<Scenario> scenarios) {

  /**
   * One scenario, worked out.
   *
   * @param share its weight in a mean; those of all cases sum to 1
   * @param network in this scenario, with every part in the same place as in the problem's own
   * @param suffix what follows the name of a limit here
   */
  public record Case(
      Scenario scenario,
      double share,
      Network network,
      Wiring wiring,
      List<Limit> limits,
      String suffix) {
    /** A limit's name in this scenario: among several, {@code V30 (branch 6-9)}. */
    public String label(String limit) {
      return limit + suffix;
    }
  }

  /** The parts of a dispatch. */
  public static DispatchParts of(Dispatch dispatch) {
    return dispatch.structure(DispatchParts.class).orElseThrow();
  }

  /** The standard reactive dispatch of a network, which minimises the loss. */
  public static DispatchParts standard(Network network) {
    List<Objective<OperatingPoint>> objectives =
        List.of(
            Objective.builtIn(Objectives.LOSS, "MW", Objective.Kind.LOSS, OperatingPoint::lossMw),
            Objective.builtIn(
                Objectives.DEVIATION, "p.u.", Objective.Kind.DEVIATION, OperatingPoint::deviation),
            Objective.builtIn(
                Objectives.L_INDEX, "", Objective.Kind.L_INDEX, OperatingPoint::lIndex));
    return new DispatchParts(
        network,
        DispatchControls.standard(network),
        Criteria.of(objectives),
        Generation.FIXED,
        List.of(Scenario.base()));
  }

  /** What each variable does. */
  public List<Actuator> controls() {
    return settable.controls();
  }

  /** The names and ranges of the controls. */
  public List<Variable> variables() {
    return settable.variables();
  }

  /** A reported objective, minimised or not. */
  public Objective<OperatingPoint> objective(String name) {
    return criteria.objective(name);
  }

  /** Whether it has no scenario but the network as it is. */
  public boolean isBaseOnly() {
    return scenarios.equals(List.of(Scenario.base()));
  }

  /** Works out each scenario. That takes time, so keep the result. */
  public List<Case> cases() {
    List<Case> cases = new ArrayList<>();
    for (Scenario scenario : scenarios) {
      Network changed = scenario.apply(network);
      cases.add(
          new Case(
              scenario,
              share(scenario),
              changed,
              Wiring.of(changed, controls()),
              Limit.all(changed, generation.isFree()),
              suffix(scenario)));
    }
    return cases;
  }

  /** The batch flow of each scenario. */
  public List<BatchFlow> flows() {
    BatchFlow plain = BatchFlow.ofActuators(network, controls());
    BatchFlow limited = generation.isFree() ? plain.withActiveLimits() : plain;
    return isBaseOnly() ? List.of(limited) : scenarios.stream().map(limited::under).toList();
  }

  /** A copy with other objectives or constraints. */
  public DispatchParts with(Criteria<OperatingPoint> changed) {
    return new DispatchParts(network, settable, changed, generation, scenarios);
  }

  /** A copy with other controls. One that moves a unit sets generation free. */
  public DispatchParts with(DispatchControls changed) {
    DispatchParts copy = new DispatchParts(network, changed, criteria, generation, scenarios);
    boolean moves = !Wiring.of(network, changed.controls()).of(Effect.Kind.GENERATION).isEmpty();
    return moves && !generation.isFree() ? copy.with(generation.free()) : copy;
  }

  /** A copy with other facts about generation. */
  public DispatchParts with(Generation changed) {
    if (changed.isFree()) {
      FreeGeneration.checkOrder(network);
    }
    return new DispatchParts(
        network, settable, changed.reportedIn(criteria, network), changed, scenarios);
  }

  /** A copy on another network, less the controls that no longer act on it. */
  public DispatchParts on(Network changed) {
    return new DispatchParts(changed, settable.on(changed), criteria, generation, scenarios)
        .with(generation)
        .over(scenarios);
  }

  /** A copy over other scenarios, each of which must suit the network. */
  public DispatchParts over(List<Scenario> changed) {
    checkDistinct(changed);
    if (changed.stream().noneMatch(scenario -> scenario.weight() > 0)) {
      throw new BadInputException("A problem needs at least one scenario with a weight above 0.");
    }
    DispatchParts copy =
        new DispatchParts(network, settable, criteria, generation, List.copyOf(changed));
    if (!copy.isBaseOnly()) {
      changed.forEach(scenario -> scenario.apply(network));
    }
    return copy;
  }

  /** How many of its own unit make 1 p.u., for each control and limit by its plain name. */
  public Map<String, Double> perUnit() {
    Map<String, Double> perUnit = new HashMap<>();
    for (int k = 0; k < controls().size(); k++) {
      perUnit.put(variables().get(k).name(), controls().get(k).perUnit(network));
    }
    for (Scenario scenario : scenarios) {
      Limit.all(scenario.apply(network), generation.isFree())
          .forEach(limit -> perUnit.put(limit.name(), limit.perUnit()));
    }
    return perUnit;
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

  double share(Scenario scenario) {
    return scenario.weight() / scenarios.stream().mapToDouble(Scenario::weight).sum();
  }

  String suffix(Scenario scenario) {
    boolean plain = scenarios.size() == 1 || scenario.name().equals(Scenario.base().name());
    return plain ? "" : " (" + scenario.name() + ")";
  }
}
