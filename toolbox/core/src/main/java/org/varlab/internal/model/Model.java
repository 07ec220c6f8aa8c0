package org.varlab.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.varlab.flow.Scenario;
import org.varlab.grid.Network;
import org.varlab.search.Problem;
import org.varlab.search.Solution;

/** A problem on a network as the rest of VarLab reads it, whichever kind it is. Immutable. */
public interface Model {
  /** The model of one of VarLab's problems on a network. */
  static Model of(Problem problem) {
    return problem.structure(Model.class).orElseThrow();
  }

  /** The network before any setting, with the limits that the problem enforces. */
  Network network();

  List<Scenario> scenarios();

  Criteria<?> criteria();

  /** A fresh evaluator for one thread, which names {@code source} as its problem. */
  NetworkEvaluator<?> evaluator(Problem source);

  /** Reads a solution's controls; a name or a value that the problem cannot have is bad input. */
  Settings settings(Map<String, Double> controls);

  /** The network under a solution in a scenario, which need not be one of the problem's own. */
  Network apply(Solution solution, Scenario scenario);

  /** A solution evaluated in just this scenario, which must not cut anything off. */
  Solution under(Problem source, Solution solution, Scenario scenario);

  /** The same for each of many scenarios, with a tick after each. */
  default List<Solution> underEach(
      Problem source, Solution solution, List<Scenario> scenarios, Runnable tick) {
    List<Solution> solutions = new ArrayList<>();
    for (Scenario scenario : scenarios) {
      solutions.add(under(source, solution, scenario));
      tick.run();
    }
    return solutions;
  }

  /** How many of a limit's or control's own unit make 1 p.u. */
  default double perUnit(String name, String unit) {
    return switch (unit) {
      case "MW", "Mvar", "MVA" -> network().baseMva();
      case "deg" -> Math.toDegrees(1);
      default -> 1;
    };
  }
}
