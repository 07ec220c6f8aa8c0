package org.varlab.dc;

import java.util.ArrayList;
import java.util.List;
import org.varlab.flow.Scenario;
import org.varlab.grid.Network;
import org.varlab.internal.markup.Words;

/**
 * The DC optimal power flow: the cheapest outputs that meet the load in the {@linkplain DcFlow DC
 * model}, within the units' limits, the branches' ratings in MW and their angle limits. Immutable.
 *
 * <pre>{@code
 * DcOpf.of(Cases.load("pglib_opf_case5_pjm")).secure().solve()
 * }</pre>
 *
 * @since 1.2.0
 */
public final class DcOpf {
  private final Network network;
  private final List<Scenario> scenarios;
  private final boolean secure;

  private DcOpf(Network network, List<Scenario> scenarios, boolean secure) {
    this.network = network;
    this.scenarios = scenarios;
    this.secure = secure;
  }

  /** The problem on a network whose units have costs. */
  public static DcOpf of(Network network) {
    return new DcOpf(network, List.of(), false);
  }

  /**
   * A copy whose limits also hold after the outage of any one branch, with no change of any output.
   * This is the N-1 rule. A branch whose outage splits the network is left out, with a note.
   */
  public DcOpf secure() {
    return new DcOpf(network, scenarios, true);
  }

  /**
   * A copy whose limits also hold in these scenarios. Outputs stay as set and the slack takes the
   * difference, and the cost is the weighted mean. The network as it is always counts: with the
   * weight 1, unless the list gives {@link Scenario#base()} another.
   */
  public DcOpf withScenarios(List<Scenario> scenarios) {
    return new DcOpf(network, List.copyOf(scenarios), secure);
  }

  /** The same, for scenarios that are listed one by one. */
  public DcOpf withScenarios(Scenario... scenarios) {
    return withScenarios(List.of(scenarios));
  }

  /**
   * Finds the least cost. If the limits conflict, the result is infeasible and names them.
   *
   * @throws org.varlab.BadInputException if a unit has no convex cost, the units cannot match the
   *     load, or a scenario cuts off load or generation
   */
  public DcOptimum solve() {
    DcModel base = new DcModel(network);
    List<Scenario> all = new ArrayList<>(scenarios);
    if (all.stream().noneMatch(DcState::isBase)) {
      all.add(0, Scenario.base());
    }
    List<String> notes = new ArrayList<>();
    if (secure) {
      all.addAll(branchOutages(base, notes));
    }
    return new DcOptimum(network, all, DcProgram.solve(DcState.of(base, all)), notes);
  }

  /** The network whose outputs are to be set. */
  public Network network() {
    return network;
  }

  @Override
  public String toString() {
    return "The DC optimal power flow of " + network.name() + ". Call solve() for its optimum.";
  }

  private static List<Scenario> branchOutages(DcModel model, List<String> notes) {
    List<Scenario> outages = new ArrayList<>();
    List<String> splitting = new ArrayList<>();
    for (int k = 0; k < model.b.length; k++) {
      String name = model.branchNames.get(k);
      if (model.b[k] != 0) {
        Scenario outage = Scenario.branchOutage(name).withWeight(0);
        if (model.lodf(k) == null || (model.slacks.length > 1 && outage.islands(model.network))) {
          splitting.add(name);
        } else {
          outages.add(outage);
        }
      }
    }
    if (!splitting.isEmpty()) {
      notes.add(
          "These outages are left out, since each splits the network: "
              + Words.few(splitting, 12)
              + ".");
    }
    return outages;
  }
}
