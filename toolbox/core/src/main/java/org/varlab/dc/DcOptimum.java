package org.varlab.dc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.varlab.BadInputException;
import org.varlab.Showable;
import org.varlab.exact.BindingLimit;
import org.varlab.flow.Scenario;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;
import org.varlab.internal.Tolerance;
import org.varlab.internal.engine.Units;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.model.ControlNames;
import org.varlab.problem.Dispatch;
import org.varlab.search.Violation;
import tech.tablesaw.api.Table;

/**
 * A solved {@link DcOpf}. Its prices are locational marginal prices (LMPs): what one more MW of
 * load at a bus would add to the least cost. Over several scenarios, the MW is added in each.
 * Immutable.
 *
 * @since 1.2.0
 */
public final class DcOptimum implements Showable {
  final List<Scenario> scenarios;
  private final DcFlow flow;
  private final double[] energy;
  private final double[] congestion;
  private final List<BindingLimit> binding;
  private final List<Violation> violations = new ArrayList<>();
  private final List<String> notes;
  private double cost;
  private double rent;

  DcOptimum(Network network, List<Scenario> scenarios, DcProgram solved, List<String> notes) {
    this.scenarios = List.copyOf(scenarios);
    this.notes = List.copyOf(notes);
    energy = new double[network.buses().size()];
    congestion = new double[energy.length];
    solved.states().forEach(state -> add(state, solved));
    if (!solved.converged()) {
      throw new BadInputException(
          "No least cost was found for "
              + network.name()
              + ". Check that every unit has active limits, or the cost may fall without end.");
    }
    binding = isFeasible() ? solved.bindingLimits() : List.of();
    Iterator<Double> outputs = Arrays.stream(solved.outputsMw(solved.states().get(0))).iterator();
    flow = DcFlow.solve(network.withGenerators(unit -> unit.withPMw(outputs.next())));
  }

  private void add(DcState state, DcProgram solved) {
    double[] outputs = solved.outputsMw(state);
    for (int u : Units.running(state.network)) {
      Generator unit = state.network.generators().get(u);
      cost += state.share * unit.cost().at(outputs[u]);
      double bound = Math.max(unit.pMinMw(), Math.min(unit.pMaxMw(), outputs[u]));
      if (Math.abs(outputs[u] - bound) > Tolerance.FEASIBLE * state.network.baseMva()) {
        String name = state.named(ControlNames.outputs(state.network).get(u));
        violations.add(new Violation(name, outputs[u], bound));
      }
    }
    state
        .broken(outputs)
        .forEach(
            (watched, mw) -> {
              DcState.FlowLimit limit = watched.limit();
              double bound = limit.at(mw) > limit.max() ? limit.max() : limit.min();
              violations.add(new Violation(watched.name(), limit.at(mw), bound));
            });
    double[] injections = state.model.injections(outputs);
    double[] ofEnergy = solved.energyPrices(state);
    double[] ofCongestion = solved.congestionPrices(state);
    for (int i = 0; i < energy.length; i++) {
      energy[i] += ofEnergy[i];
      congestion[i] += ofCongestion[i];
      rent -= (ofEnergy[i] + ofCongestion[i]) * injections[i];
    }
  }

  /** The cost in $/h; over several scenarios, their weighted mean. */
  public double cost() {
    return cost;
  }

  /** Whether every limit holds. If not, the outputs are those that break the limits least. */
  public boolean isFeasible() {
    return violations.isEmpty();
  }

  /** The limits that are broken, each under the outage that is worst for it. */
  public List<Violation> violations() {
    return List.copyOf(violations);
  }

  /** The DC flow at the optimum. Its network has the optimal outputs. */
  public DcFlow flow() {
    return flow;
  }

  /** A bus's price in $/MWh: its energy part plus its congestion part. NaN if infeasible. */
  public double price(int busId) {
    return energyPrice(busId) + congestionPrice(busId);
  }

  /** The energy part of a bus's price, which is the price at the slack bus. */
  public double energyPrice(int busId) {
    return partAt(energy, busId);
  }

  /** What congested branches add to a bus's price, or take off it. */
  public double congestionPrice(int busId) {
    return partAt(congestion, busId);
  }

  /** What the loads pay less what the generators earn, at their buses' prices, in $/h. */
  public double congestionRent() {
    return isFeasible() ? (binding.isEmpty() ? 0 : rent) : Double.NaN;
  }

  /** The ratings and angle limits that bind, with their shadow prices, the dearest first. */
  public List<BindingLimit> bindingLimits() {
    return binding;
  }

  /** Each bus's price and its two parts. */
  public Table prices() {
    return DcTables.prices(this);
  }

  /** What else a reader should know, such as the outages that were left out. */
  public List<String> notes() {
    return notes;
  }

  /**
   * Solves the AC optimal power flow too, with taps and shunts as filed, and sets the two side by
   * side.
   */
  public DcBesideAc besideAc() {
    return besideAc(Dispatch.optimalPowerFlow(flow.network()));
  }

  /**
   * The same for an AC problem of your choice, such as one whose taps and shunts move.
   *
   * @throws BadInputException if it is not an optimal power flow on this network
   */
  public DcBesideAc besideAc(Dispatch problem) {
    return DcBesideAc.of(this, problem);
  }

  @Override
  public List<?> shownAs() {
    return DcTables.parts(this);
  }

  @Override
  public String toString() {
    return flow.network().name()
        + (isFeasible()
            ? ": the least cost in the DC model is " + Digits.fixed(cost, 2) + " $/h."
            : ": no outputs keep every limit in the DC model. Those found break the limits least.");
  }

  private double partAt(double[] prices, int busId) {
    int bus = flow.network().indexOf(busId);
    return isFeasible() && flow.model.isLive(bus) ? prices[bus] : Double.NaN;
  }
}
