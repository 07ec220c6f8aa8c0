package org.varlab.dc;

import java.util.ArrayList;
import java.util.List;
import org.varlab.Showable;
import org.varlab.exact.Gradient;
import org.varlab.exact.Optimum;
import org.varlab.flow.FlowResult;
import org.varlab.flow.PowerFlow;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;
import org.varlab.internal.Lists;
import org.varlab.internal.engine.Units;
import org.varlab.internal.markup.Rows;
import org.varlab.internal.model.ControlNames;
import org.varlab.problem.Dispatch;
import tech.tablesaw.api.Table;

/**
 * A DC result beside the AC result of the same problem. Each table has a column for DC, one for AC,
 * and one for DC less AC. Immutable.
 *
 * @since 1.2.0
 */
public final class DcBesideAc implements Showable {
  private final Rows summary;
  private final Rows generators = table("Outputs (MW)", "unit");
  private final Rows branches = table("Flows at the from end (MW)", "branch");
  private final Rows buses;
  private final List<String> notes = new ArrayList<>();

  private DcBesideAc(DcFlow dc, FlowResult ac, String ofBuses) {
    Network network = dc.network();
    summary = table(network.name() + ": DC beside AC", "quantity");
    buses = table(ofBuses, "bus");
    double[] outputs = dc.outputsMw();
    double[] flows = dc.flowsMw();
    boolean solved = ac.converged();
    if (!solved) {
      notes.add("The AC power flow has no solution to compare with: " + ac.message());
    }
    List<String> units = ControlNames.outputs(network);
    for (int u : Units.running(network)) {
      add(generators, units.get(u), outputs[u], solved ? ac.generators().get(u).pMw() : Double.NaN);
    }
    for (int k = 0; k < flows.length; k++) {
      double mw = solved ? ac.branches().get(k).fromMw() : Double.NaN;
      add(branches, dc.model.branchNames.get(k), flows[k], mw);
    }
    add(summary, "loss (MW)", 0, ac.lossMw());
    add(summary, "lowest voltage (p.u.)", 1, ac.lowestVm());
  }

  static DcBesideAc of(DcFlow dc) {
    FlowResult ac = PowerFlow.of(dc.network()).solve();
    DcBesideAc both = new DcBesideAc(dc, ac, "Angles (deg)");
    for (Bus bus : dc.network().buses()) {
      add(both.buses, bus.id(), dc.vaDeg(bus.id()), ac.vaDeg(bus.id()));
    }
    return both;
  }

  static DcBesideAc of(DcOptimum dc) {
    Network network = dc.flow().network();
    Dispatch problem = Dispatch.optimalPowerFlow(network);
    problem = dc.scenarios.size() > 1 ? problem.withScenarios(dc.scenarios) : problem;
    Optimum ac = Gradient.standard().solve(problem);
    DcBesideAc both = new DcBesideAc(dc.flow(), problem.flow(ac.solution()), "Prices ($/MWh)");
    add(both.summary, "cost ($/h)", dc.cost(), ac.value());
    for (Bus bus : network.buses()) {
      add(both.buses, bus.id(), dc.price(bus.id()), ac.prices().getOrDefault(bus.id(), Double.NaN));
    }
    if (!dc.isFeasible()) {
      both.notes.add("The DC problem is infeasible, so its outputs break a limit.");
    }
    if (!ac.solution().isFeasible()) {
      both.notes.add("No feasible AC solution was found, so the AC outputs break a limit.");
    }
    return both;
  }

  /** The loss, the lowest voltage and, for an optimal power flow, the cost. */
  public Table summary() {
    return summary.table();
  }

  /** Each running unit's output. */
  public Table generators() {
    return generators.table();
  }

  /** Each branch's active flow. */
  public Table branches() {
    return branches.table();
  }

  /** Each bus's angle or, for an optimal power flow, its price. */
  public Table buses() {
    return buses.table();
  }

  @Override
  public List<?> shownAs() {
    return Lists.join(notes, List.of(summary(), generators(), branches(), buses()));
  }

  private static Rows table(String title, String item) {
    return Rows.of(title, item, "DC", "AC", "DC - AC");
  }

  private static void add(Rows table, Object name, double dc, double ac) {
    table.row(name, DcTables.tidy(dc), DcTables.tidy(ac), DcTables.tidy(dc - ac));
  }
}
