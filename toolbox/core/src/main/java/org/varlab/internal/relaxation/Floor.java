package org.varlab.internal.relaxation;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varlab.BadInputException;
import org.varlab.flow.Actuator;
import org.varlab.flow.FlowResult;
import org.varlab.flow.PowerFlow;
import org.varlab.grid.Network;
import org.varlab.internal.engine.Units;
import org.varlab.internal.model.ControlNames;
import org.varlab.internal.model.DispatchParts;
import org.varlab.internal.model.Scenarios;
import org.varlab.internal.sheet.Faults;
import org.varlab.problem.Dispatch;
import org.varlab.problem.Objectives;
import org.varlab.search.Variable;

/**
 * The proven floor under a dispatch's loss in MW or its cost in $/h. Each scenario is relaxed
 * alone, as if it had controls of its own, and the floors are averaged as the objective is.
 */
public final class Floor {
  private final Dispatch problem;
  private final DispatchParts parts;
  private final List<DispatchParts.Case> cases;
  private final List<Envelope> envelopes;
  private final boolean onCost;

  private Floor(Dispatch problem, boolean onCost) {
    this.problem = problem;
    this.onCost = onCost;
    parts = DispatchParts.of(problem);
    cases = parts.cases();
    envelopes =
        IntStream.range(0, cases.size())
            .mapToObj(
                s ->
                    new Envelope(
                        cases.get(s),
                        Arrays.stream(parts.places(s)).mapToObj(parts.variables()::get).toList(),
                        onCost))
            .toList();
  }

  public static Floor ofLoss(Dispatch problem) {
    return new Floor(problem, false);
  }

  public static Floor ofCost(Dispatch problem) {
    return new Floor(problem, true);
  }

  /** Why there is none, naming what is at fault; else empty. */
  public Optional<String> refusal() {
    if (cases.size() > 1 && parts.criteria().caution().reliability() < 1) {
      return Optional.of(
          "There is no lower bound for "
              + problem.name()
              + ": it needs limits that hold in every period.");
    }
    return envelopes.stream()
        .flatMap(
            envelope ->
                Stream.of(controlFault(envelope), networkFault(envelope), costFault(envelope)))
        .flatMap(Optional::stream)
        .findFirst()
        .map(need -> "There is no lower bound for " + problem.name() + ": it needs " + need + ".");
  }

  /** By the second-order cone; positive infinity if no setting meets the limits. */
  public double cone() {
    return mean(Optional.empty());
  }

  /** By the semidefinite relaxation, with taps' ranges split for about this long. */
  public double tight(Duration splitting) {
    if (splitting.isNegative()) {
      throw new BadInputException(
          "The time for splitting must be 0 or more, not " + splitting.toSeconds() + " s.");
    }
    return mean(Optional.of(splitting.dividedBy(cases.size())));
  }

  private double mean(Optional<Duration> splitting) {
    Optional<String> refusal = refusal();
    if (refusal.isPresent()) {
      throw new BadInputException(refusal.get());
    }
    double[] bounds = new double[cases.size()];
    for (int s = 0; s < cases.size(); s++) {
      long began = System.nanoTime();
      Envelope envelope = envelopes.get(s);
      // Branch-flow variables suit a feeder's tiny impedances, but jam on hard cases of cost.
      double bound =
          onCost
              ? SemidefiniteRelaxation.onEdgesAlone(envelope).lowerBound()
              : ConeRelaxation.lowerBound(envelope, start(envelope.network(), s));
      if (splitting.isPresent() && bound < Double.POSITIVE_INFINITY) {
        Duration budget = splitting.get();
        // Both are proven, so the cone's stands where the larger program was solved less well.
        bound =
            TapSplitting.lowerBound(
                envelope,
                bound,
                () -> Duration.ofNanos(System.nanoTime() - began).compareTo(budget) < 0);
      }
      if (bound == Double.POSITIVE_INFINITY) {
        return bound;
      }
      bounds[s] = onCost ? bound : Math.max(0, bound) * parts.network().baseMva();
    }
    return parts.criteria().caution().risk().of(bounds, Scenarios.shares(parts.scenarios()));
  }

  private FlowResult start(Network network, int scenario) {
    double[] point = problem.basePoint();
    List<Variable> ranges = parts.variables();
    Arrays.setAll(
        point, k -> new Span(ranges.get(k).lower(), ranges.get(k).upper()).nearest(point[k]));
    return PowerFlow.of(
            Actuator.apply(
                network,
                parts.settable().controls(),
                DispatchParts.at(parts.places(scenario), point)))
        .solve();
  }

  private static Optional<String> controlFault(Envelope envelope) {
    return listed(
        "controls of voltages, ratios, phase shifts, shunts and powers, since the relaxation is not"
            + " convex in any other. Here ",
        envelope.unrelaxed());
  }

  private static Optional<String> networkFault(Envelope envelope) {
    Network network = envelope.network();
    if (network.loadsDependOnVoltage()) {
      return Optional.of("loads of constant power, and here they depend on the voltage");
    }
    List<String> negative =
        Arrays.stream(envelope.liveBranches())
            .mapToObj(network.branches()::get)
            .filter(branch -> branch.rPu() < 0 && !envelope.isOnCost())
            .map(branch -> branch.from() + "-" + branch.to())
            .toList();
    List<String> unlimited =
        Arrays.stream(envelope.liveBuses())
            .filter(i -> !Double.isFinite(envelope.voltage(i).upper()))
            .mapToObj(i -> String.valueOf(network.buses().get(i).id()))
            .toList();
    return listed(
            "resistances of 0 or more, or the relaxation makes power from nothing. These branches"
                + " have a negative one: ",
            negative)
        .or(
            () ->
                listed(
                    "a finite highest voltage at every bus. These buses have none: ", unlimited));
  }

  private Optional<String> costFault(Envelope envelope) {
    if (!onCost) {
      return Optional.empty();
    }
    if (parts.criteria().isOwn(Objectives.COST)) {
      return Optional.of("the units' own costs, and here the cost is a function of yours");
    }
    List<String> names = ControlNames.outputs(envelope.network());
    for (int unit : Units.running(envelope.network())) {
      Optional<String> fault = envelope.costFault(unit);
      if (fault.isPresent()) {
        return Optional.of(
            "a quadratic or piecewise linear cost for every unit. For "
                + names.get(unit)
                + ", "
                + fault.get());
      }
    }
    return parts.generation().isFree() && !parts.criteria().has(Objectives.COST)
        ? Optional.of("costs of active output alone")
        : Optional.empty();
  }

  private static Optional<String> listed(String opening, List<String> items) {
    return items.isEmpty() ? Optional.empty() : Optional.of(opening + Faults.some(items));
  }
}
