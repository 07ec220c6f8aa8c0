package org.varlab.problem;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.varlab.Showable;
import org.varlab.flow.Control;
import org.varlab.flow.FlowResult;
import org.varlab.flow.GeneratorOutput;
import org.varlab.flow.Periods;
import org.varlab.flow.PowerFlow;
import org.varlab.flow.Scenario;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;
import org.varlab.internal.Interrupts;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.markup.Rows;
import org.varlab.internal.markup.Words;
import org.varlab.internal.model.DispatchParts;
import org.varlab.internal.model.Model;
import org.varlab.internal.model.Scenarios;
import org.varlab.internal.model.Settings;
import org.varlab.internal.plan.FeederLanes;
import org.varlab.internal.plan.FeederModel;
import org.varlab.internal.radial.Switching;
import org.varlab.search.Solution;
import tech.tablesaw.api.Table;

/**
 * A network's power flow in each period, as it is or under a solution. Immutable.
 *
 * <pre>{@code
 * PeriodFlows.of(Cases.load("case33bw"), Periods.read("day.csv").withPlant(6, 3, "solar")).energyLostMwh()
 * }</pre>
 *
 * @since 1.2.0
 */
public final class PeriodFlows implements Showable {
  private static final int MOST_LISTED = 168;

  /**
   * One period's flow. Its figures are NaN if it did not converge.
   *
   * @param supplyMw what the slack's units supply; negative if they take power in
   * @param taps of the regulators, or of a dispatch's transformers, by the names of those controls
   */
  public record InPeriod(
      Scenario period,
      double lossMw,
      double lowestVm,
      double highestVm,
      double supplyMw,
      Map<String, Double> taps) {}

  private final String name;
  private final List<InPeriod> flows;

  private PeriodFlows(Network network, List<InPeriod> flows) {
    name = network.name();
    this.flows = flows;
  }

  /**
   * Solves a network as it is set. Generators hold their voltages whatever their reactive limits.
   *
   * @throws org.varlab.BadInputException if a plant's bus is not in the network
   */
  public static PeriodFlows of(Network network, Periods periods) {
    if (Switching.fault(network, Switching.openLines(network)).isPresent()
        || !periods.scenarios().stream().allMatch(Scenarios::onlyInjects)) {
      return of(network, periods, flow -> flow);
    }
    FeederPlan asItIs = FeederPlan.of(network).withNotices(notice -> {}).over(periods);
    return of(asItIs, Map.of());
  }

  /** The same with settings of the general solver, such as {@code PowerFlow::reactiveLimits}. */
  public static PeriodFlows of(
      Network network, Periods periods, UnaryOperator<PowerFlow> settings) {
    return new PeriodFlows(
        network,
        periods.scenarios().stream()
            .map(
                period ->
                    row(
                        period,
                        network,
                        settings.apply(PowerFlow.of(period.apply(network))).solve(),
                        Map.of()))
            .toList());
  }

  /**
   * Solves a problem's network under a solution, in each of the problem's periods or scenarios.
   *
   * @throws org.varlab.BadInputException if the problem cannot have one of the solution's controls
   */
  public static PeriodFlows of(NetworkProblem problem, Solution solution) {
    return of(problem, solution.controls());
  }

  private static PeriodFlows of(NetworkProblem problem, Map<String, Double> controls) {
    List<InPeriod> rows = new ArrayList<>();
    if (Model.of(problem) instanceof FeederModel feeder) {
      FeederLanes state = feeder.state(feeder.settings(controls));
      for (Scenario period : problem.scenarios()) {
        int level = rows.size() + 1;
        Map<String, Double> taps = new LinkedHashMap<>();
        new Settings(state.regulators(level))
            .values()
            .forEach(tap -> taps.put(tap.name(), tap.value()));
        rows.add(
            new InPeriod(
                period,
                state.lossMw(level),
                state.lowestVm(level),
                state.highestVm(level),
                state.supplyMw(level),
                taps));
      }
      return new PeriodFlows(problem.network(), List.copyOf(rows));
    }
    DispatchParts parts = DispatchParts.of(problem);
    double[] point = parts.point(controls);
    for (Scenario period : problem.scenarios()) {
      double[] values = parts.valuesIn(period, point);
      Map<String, Double> taps = new LinkedHashMap<>();
      for (int k = 0; k < values.length; k++) {
        if (parts.settable().controls().get(k) instanceof Control own
            && own.kind() == Control.Kind.TAP) {
          taps.put(parts.settable().variables().get(k).name(), values[k]);
        }
      }
      rows.add(
          row(period, problem.network(), PowerFlow.of(parts.apply(point, period)).solve(), taps));
    }
    return new PeriodFlows(problem.network(), List.copyOf(rows));
  }

  /** Each period's flow, in order. */
  public List<InPeriod> periods() {
    return flows;
  }

  /** Whether the flow converged in every period. If it did not, the sums are NaN. */
  public boolean converged() {
    return !Double.isNaN(energyLostMwh());
  }

  /** The mean loss over the hours, in MW. */
  public double lossMw() {
    return energyLostMwh() / flows.stream().mapToDouble(flow -> flow.period.weight()).sum();
  }

  /** The energy lost in all the periods' hours, in MWh. */
  public double energyLostMwh() {
    return flows.stream().mapToDouble(flow -> flow.period.weight() * flow.lossMw).sum();
  }

  /** What the energy from the slack costs, if every period has a price. Export earns nothing. */
  public OptionalDouble energyCost() {
    return flows.stream().allMatch(flow -> flow.period.price().isPresent())
        ? OptionalDouble.of(
            flows.stream()
                .mapToDouble(
                    flow ->
                        flow.period.weight()
                            * flow.period.price().orElseThrow()
                            * 1000
                            * Math.max(0, flow.supplyMw))
                .sum())
        : OptionalDouble.empty();
  }

  /** A row for each period. */
  public Table table() {
    Rows table =
        Rows.headed(
            name + " in each period",
            "period",
            "hours",
            "load factor",
            "loss (MW)",
            "lowest V (p.u.)",
            "highest V (p.u.)",
            "supply (MW)",
            flows.get(0).taps.keySet().stream().map(tap -> "tap " + tap).toList());
    flows.forEach(
        flow ->
            table.rowOf(
                flow.period.name(),
                flow.period.weight(),
                flow.period.loadFactor(),
                flow.lossMw,
                flow.lowestVm,
                flow.highestVm,
                flow.supplyMw,
                List.copyOf(flow.taps.values())));
    return table.table();
  }

  @Override
  public List<?> shownAs() {
    return flows.size() > MOST_LISTED ? List.of(toString()) : List.of(table(), toString());
  }

  @Override
  public String toString() {
    String start = name + " over " + Words.count(flows.size(), "period");
    if (!converged()) {
      return start
          + ": the power flow did not converge in period "
          + Words.few(
              flows.stream()
                  .filter(flow -> Double.isNaN(flow.lossMw))
                  .map(InPeriod::period)
                  .toList(),
              5)
          + ".";
    }
    InPeriod lowest = Collections.min(flows, Comparator.comparingDouble(InPeriod::lowestVm));
    return "%s: the expected loss is %s MW, and %s MWh are lost in all. The lowest voltage is %s p.u., in period %s."
            .formatted(
                start,
                Digits.fixed(lossMw(), 6),
                Digits.fixed(energyLostMwh(), 3),
                Digits.fixed(lowest.lowestVm, 5),
                lowest.period)
        + (energyCost().isPresent()
            ? " The energy supplied costs " + Digits.fixed(energyCost().getAsDouble(), 2) + "."
            : "");
  }

  private static InPeriod row(
      Scenario period, Network own, FlowResult flow, Map<String, Double> taps) {
    Interrupts.check("The power flows");
    double supply =
        flow.generators().subList(0, own.generators().size()).stream()
            .filter(unit -> own.roleOf(unit.generator().bus()) == Bus.Type.SLACK)
            .mapToDouble(GeneratorOutput::pMw)
            .sum();
    return new InPeriod(period, flow.lossMw(), flow.lowestVm(), flow.highestVm(), supply, taps);
  }
}
