package org.varlab.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.varlab.problem.Objectives.COST;
import static org.varlab.problem.Objectives.DEVIATION;
import static org.varlab.problem.Objectives.LOSS;
import static org.varlab.problem.Objectives.L_INDEX;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.varlab.flow.BranchFlow;
import org.varlab.flow.FlowResult;
import org.varlab.flow.PowerFlow;
import org.varlab.flow.Scenario;
import org.varlab.grid.Branch;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;
import org.varlab.search.Solution;
import org.varlab.search.Violation;

/**
 * Objectives and limits worked out from the general solver's flows, with none of the model's code.
 *
 * @param formulas each objective by name; one that is missing here fails the contract
 * @param limits each kind of limit, which lists what one flow breaks
 */
record SecondOpinion(Map<String, ToDoubleFunction<Solved>> formulas, Map<String, Limits> limits) {
  /**
   * The limits of one kind that a flow breaks. The problem's own buses are those of {@code own}.
   */
  interface Limits extends BiFunction<Network, FlowResult, Stream<Violation>> {}

  /** A solution, applied and solved in each of some scenarios. */
  record Solved(
      NetworkProblem problem, Solution solution, List<Scenario> scenarios, List<FlowResult> flows) {
    static Solved of(NetworkProblem problem, Solution solution, List<Scenario> scenarios) {
      List<FlowResult> flows = new ArrayList<>();
      for (Scenario scenario : scenarios) {
        flows.add(PowerFlow.of(problem.apply(solution, scenario)).tolerance(1e-10).solve());
      }
      return new Solved(problem, solution, scenarios, flows);
    }

    double mean(ToDoubleFunction<FlowResult> figure) {
      double sum = 0;
      for (int s = 0; s < flows.size(); s++) {
        sum += scenarios.get(s).weight() * figure.applyAsDouble(flows.get(s));
      }
      return sum / scenarios.stream().mapToDouble(Scenario::weight).sum();
    }

    double lossMw() {
      return mean(SecondOpinion::lossMw);
    }

    double peakLossMw() {
      return flows.stream().mapToDouble(SecondOpinion::lossMw).max().orElseThrow();
    }

    double deviation() {
      return mean(
          flow ->
              loadBuses(problem.network(), flow)
                  .mapToDouble(bus -> Math.abs(flow.vm(bus.id()) - 1))
                  .sum());
    }

    double rootSumSquareDeviation() {
      return mean(
          flow ->
              Math.sqrt(
                  problem.network().buses().stream()
                      .mapToDouble(bus -> Math.pow(flow.vm(bus.id()) - 1, 2))
                      .sum()));
    }

    /** The mean of loss and deviation, each divided by its value with nothing placed. */
    double weighted(double lossWeight) {
      Solved base = of(problem, problem.solution(problem.basePoint()), problem.scenarios());
      return lossWeight * lossMw() / base.lossMw()
          + (1 - lossWeight) * rootSumSquareDeviation() / base.rootSumSquareDeviation();
    }

    /** What the energy from the source costs in a year. */
    double purchase() {
      double sum = 0;
      for (int s = 0; s < flows.size(); s++) {
        sum +=
            scenarios.get(s).weight()
                * scenarios.get(s).price().orElseThrow()
                * 1000
                * Math.max(0, flows.get(s).generators().get(0).pMw());
      }
      return sum;
    }

    double sum(String controls, DoubleUnaryOperator each) {
      return solution.controls().entrySet().stream()
          .filter(control -> control.getKey().matches(controls))
          .mapToDouble(control -> each.applyAsDouble(control.getValue()))
          .sum();
    }

    double bankCost(Catalogue catalogue) {
      return solution.controls().entrySet().stream()
          .filter(control -> control.getKey().matches("Q\\d+"))
          .flatMap(
              control ->
                  catalogue.banks().stream().filter(bank -> bank.mvar() == control.getValue()))
          .mapToDouble(Catalogue.Bank::cost)
          .sum();
    }
  }

  static SecondOpinion standard() {
    return new SecondOpinion(Map.of(), Map.of())
        .with(LOSS, Solved::lossMw)
        .with(DEVIATION, Solved::deviation)
        .with(Objectives.SUPPLY, solved -> solved.mean(flow -> flow.generators().get(0).pMw()))
        .with(Objectives.FVSI, solved -> solved.mean(FlowResult::fvsi))
        .with(Objectives.VSI, solved -> solved.mean(FlowResult::vsi))
        .with(
            Objectives.MARGIN,
            solved -> solved.mean(flow -> PowerFlow.of(flow.network()).pvCurve().loadFactor()))
        .with(L_INDEX, solved -> solved.mean(FlowResult::lIndex))
        .with(COST, solved -> solved.mean(SecondOpinion::fuelCost))
        .withLimits(
            "voltages",
            (own, flow) ->
                loadBuses(own, flow)
                    .flatMap(
                        bus ->
                            outside("V" + bus.id(), flow.vm(bus.id()), bus.vmMin(), bus.vmMax())))
        .withLimits("ratings", SecondOpinion::overloads);
  }

  SecondOpinion with(String objective, ToDoubleFunction<Solved> formula) {
    Map<String, ToDoubleFunction<Solved>> more = new HashMap<>(formulas);
    more.put(objective, formula);
    return new SecondOpinion(more, limits);
  }

  SecondOpinion withLimits(String kind, Limits broken) {
    Map<String, Limits> more = new HashMap<>(limits);
    more.put(kind, broken);
    return new SecondOpinion(formulas, more);
  }

  SecondOpinion withoutBand() {
    return withLimits("voltages", (own, flow) -> Stream.empty());
  }

  SecondOpinion withReactiveLimits() {
    return withLimits(
        "reactive",
        (own, flow) ->
            flow.generators().stream()
                .filter(
                    output ->
                        own.roleOf(output.generator().bus()) != Bus.Type.PQ
                            && output.generator().inService())
                .flatMap(
                    output ->
                        outside(
                            "Qg" + output.generator().bus(),
                            output.qMvar(),
                            output.generator().qMinMvar(),
                            output.generator().qMaxMvar())));
  }

  SecondOpinion withActiveLimits() {
    return withLimits(
        "active",
        (own, flow) ->
            flow.generators().stream()
                .filter(output -> output.generator().inService())
                .flatMap(
                    output ->
                        outside(
                            "P" + output.generator().bus(),
                            output.pMw(),
                            output.generator().pMinMw(),
                            output.generator().pMaxMw())));
  }

  double objective(String name, Solved solved) {
    if (name.startsWith("-")) {
      return -objective(name.substring(1), solved);
    }
    assertThat(formulas).as("the second opinion's formulas").containsKey(name);
    return formulas.get(name).applyAsDouble(solved);
  }

  /** The limits that are broken in any scenario, named without it. */
  List<Violation> broken(Solved solved) {
    return solved.flows().stream()
        .flatMap(
            flow ->
                limits.values().stream()
                    .flatMap(kind -> kind.apply(solved.problem().network(), flow)))
        .toList();
  }

  private static double lossMw(FlowResult flow) {
    return flow.branches().stream().mapToDouble(BranchFlow::lossMw).sum();
  }

  private static double fuelCost(FlowResult flow) {
    return flow.generators().stream()
        .filter(output -> output.generator().inService())
        .mapToDouble(output -> output.generator().cost().at(output.pMw()))
        .sum();
  }

  /** A bus that a device adds, such as a regulator's, is not among them. */
  private static Stream<Bus> loadBuses(Network own, FlowResult flow) {
    return own.buses().stream()
        .map(bus -> flow.network().bus(bus.id()))
        .filter(bus -> flow.network().roleOf(bus.id()) == Bus.Type.PQ);
  }

  private static Stream<Violation> overloads(Network own, FlowResult flow) {
    List<Violation> broken = new ArrayList<>();
    for (int k = 0; k < own.branches().size(); k++) {
      Branch line = own.branches().get(k);
      double rating = flow.network().branches().get(k).ratingMva();
      if (rating > 0) {
        outside("S" + line.from() + "-" + line.to(), flow.branches().get(k).mva(), 0, rating)
            .forEach(broken::add);
      }
    }
    return broken.stream();
  }

  private static Stream<Violation> outside(
      String name, double value, double lowest, double highest) {
    double bound = Math.max(lowest, Math.min(highest, value));
    return Math.abs(value - bound) > 1e-6
        ? Stream.of(new Violation(name, value, bound))
        : Stream.empty();
  }
}
