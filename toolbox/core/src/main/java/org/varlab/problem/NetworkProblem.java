package org.varlab.problem;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.varlab.flow.NetworkState;
import org.varlab.flow.Periods;
import org.varlab.flow.Scenario;
import org.varlab.grid.Network;
import org.varlab.internal.model.Model;
import org.varlab.search.Problem;
import org.varlab.search.Solution;

/**
 * A problem whose solutions change a power network. Stress tests, audits, tables and plots take any
 * of them, and all offer these calls:
 *
 * <pre>{@code
 * var peak = problem.withVoltageLimits(0.95, 1.05).withScenarios(Scenario.base(), Scenario.load(1.2));
 * var best = Study.of(peak).run().best();
 * PowerFlow.of(peak.apply(best, Scenario.load(1.2))).solve()
 * }</pre>
 *
 * <p>Each kind also has {@code withObjective(name, unit, function)}, {@code withConstraint} and
 * {@code withEquality}, whose functions read its own kind of {@link NetworkState}. A problem is
 * immutable and safe to share between threads: each change returns a copy.
 *
 * @since 1.2.0
 */
public sealed interface NetworkProblem extends Problem
    permits Dispatch, FeederPlan, CapacitorPlacement, RegulatorPlacement {
  /** The network before any solution. */
  Network network();

  /** The scenarios in which a solution is judged, each with its weight. */
  List<Scenario> scenarios();

  /**
   * A copy over just these scenarios, so list {@link Scenario#base} if it is to count. One solution
   * serves them all: each objective is the weighted mean, and every limit holds in each.
   *
   * @throws org.varlab.BadInputException if one does not suit the network or cuts something off, or
   *     no weight is above 0
   */
  NetworkProblem withScenarios(List<Scenario> scenarios);

  /** The same as {@link #withScenarios(List)}. */
  NetworkProblem withScenarios(Scenario... scenarios);

  /**
   * A copy over these periods, with their plants, in place of any scenarios. A column that nothing
   * reads gets a notice.
   *
   * @throws org.varlab.BadInputException if a plant's bus is not in the network
   */
  NetworkProblem over(Periods periods);

  /** A copy on a changed network. A change that cannot act gets a notice. */
  NetworkProblem withNetwork(UnaryOperator<Network> change);

  /**
   * A copy with one voltage band for all load buses, in p.u.
   *
   * @throws org.varlab.BadInputException unless the lower limit comes first
   */
  NetworkProblem withVoltageLimits(double lowest, double highest);

  /**
   * A copy that minimises these objectives, and still maximises what {@link #maximize} named.
   *
   * @throws org.varlab.BadInputException if a name is unknown or repeated
   */
  NetworkProblem minimize(String... objectives);

  /**
   * A copy that maximises these objectives, and still minimises what {@link #minimize} named. To
   * maximise {@code x} is to minimise {@code -x}, so that is its name in {@link #objectives()}.
   * Solutions report both.
   *
   * @throws org.varlab.BadInputException if a name is unknown or repeated
   */
  NetworkProblem maximize(String... objectives);

  /** A copy that sends its notices here, in place of standard error. */
  NetworkProblem withNotices(Consumer<String> listener);

  /**
   * Evaluates a solution of your own, such as a paper's, given by the names of its controls.
   *
   * @throws org.varlab.BadInputException if the problem cannot have one of them
   */
  Solution solution(Map<String, Double> controls);

  /**
   * The network under a solution, for any power flow or for saving. New generators and capacitor
   * banks are units of fixed output, so a later change of the load leaves them as they are. A
   * dispatch gives the network in no scenario. A feeder, or any problem over {@link Periods}, gives
   * it at its heaviest load.
   *
   * @throws org.varlab.BadInputException if the problem cannot have one of the solution's controls
   */
  Network apply(Solution solution);

  /**
   * The network under a solution in a scenario, which need not be one of the problem's own. A
   * switched bank then gives what it gives at the nearest load level.
   *
   * @throws org.varlab.BadInputException if the problem cannot have one of the solution's controls,
   *     or the scenario does not suit the network
   */
  default Network apply(Solution solution, Scenario scenario) {
    return Model.of(this).apply(solution, scenario);
  }

  /** The power flow of the network that {@link #apply(Solution)} gives. */
  NetworkState flow(Solution solution);
}
