package org.varlab.dc;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.varlab.BadInputException;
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
import org.varlab.internal.model.DispatchParts;
import org.varlab.problem.Dispatch;
import org.varlab.problem.Objectives;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * A DC result beside the AC result of the same problem. Immutable.
 *
 * @since 1.2.0
 */
public final class DcBesideAc implements Showable {
  private final Table summary;
  private final Rows generators = table("Outputs (MW)", "unit");
  private final Rows branches = table("Flows at the from end (MW)", "branch");
  private final Rows buses;
  private final List<String> notes = new ArrayList<>();

  private DcBesideAc(DcFlow dc, FlowResult ac, String ofBuses, double dcCost, double acCost) {
    Network network = dc.network();
    summary =
        Rows.of(
                network.name() + ": DC beside AC",
                "model",
                "cost ($/h)",
                "loss (MW)",
                "lowest V (p.u.)")
            .row("DC", dcCost, 0, 1)
            .row("AC", acCost, ac.lossMw(), ac.lowestVm())
            .withoutEmptyColumn("cost ($/h)");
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
  }

  static DcBesideAc of(DcFlow dc) {
    FlowResult ac = PowerFlow.of(dc.network()).solve();
    DcBesideAc both = new DcBesideAc(dc, ac, "Angles (deg)", Double.NaN, Double.NaN);
    for (Bus bus : dc.network().buses()) {
      add(both.buses, bus.id(), dc.vaDeg(bus.id()), ac.vaDeg(bus.id()));
    }
    return both;
  }

  static DcBesideAc of(DcOptimum dc, Dispatch given) {
    Network network = dc.flow().network();
    if (!DispatchParts.of(given).generation().isFree()
        || !given.network().buses().equals(network.buses())
        || !given.network().branches().equals(network.branches())
        || given.network().generators().size() != network.generators().size()) {
      throw new BadInputException(
          "The AC problem must be an optimal power flow on the same network as the DC one. Make the DC one with DcOpf.of(problem.network()).");
    }
    Dispatch problem = given.minimize(Objectives.COST);
    problem = dc.scenarios.size() > 1 ? problem.withScenarios(dc.scenarios) : problem;
    Optimum ac = Gradient.standard().solve(problem);
    DcBesideAc both =
        new DcBesideAc(
            dc.flow(), problem.flow(ac.solution()), "Prices ($/MWh)", dc.cost(), ac.value());
    for (Bus bus : network.buses()) {
      add(both.buses, bus.id(), dc.price(bus.id()), ac.prices().getOrDefault(bus.id(), Double.NaN));
    }
    both.summary.addColumns(
        StringColumn.create(
            "limits hold",
            dc.isFeasible() ? "yes" : "no",
            ac.solution().isFeasible() ? "yes" : "no"));
    if (!dc.isFeasible()) {
      both.notes.add("The DC problem is infeasible, so its outputs break a limit.");
    }
    if (!ac.solution().isFeasible()) {
      both.notes.add("No feasible AC solution was found, so the AC outputs break a limit.");
    }
    return both;
  }

  /**
   * The loss, the lowest voltage and, for an optimal power flow, the cost and whether the limits
   * hold.
   */
  public Table summary() {
    return summary.copy();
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
    // The AC optimum is not more exact than this.
    DoubleUnaryOperator shown = value -> Math.abs(value) < 1e-4 ? 0 : value;
    table.rowOf(name, DoubleStream.of(dc, ac, dc - ac).map(shown).boxed().toList());
  }
}
