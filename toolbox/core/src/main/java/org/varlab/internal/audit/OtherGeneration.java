package org.varlab.internal.audit;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.varlab.BadInputException;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;
import org.varlab.internal.engine.Units;
import org.varlab.internal.model.KnownVariant;
import org.varlab.internal.printed.Label;
import org.varlab.problem.Benchmarks;
import org.varlab.problem.Dispatch;
import org.varlab.search.Solution;

/** What a table that prints no generation leaves open about its claimed loss. */
final class OtherGeneration {
  private final Yardsticks yardsticks;
  private final Map<Dispatch, Optional<Dispatch>> freed = new ConcurrentHashMap<>();

  OtherGeneration(Yardsticks yardsticks) {
    this.yardsticks = yardsticks;
  }

  /** Sentences on whether another generation could give a loss that fails; else empty. */
  String of(PrintedReplay replay, Dispatch problem) {
    Optional<Claim> loss =
        replay.claims.stream().filter(claim -> claim.name().equals(Label.LOSS)).findFirst();
    if (loss.isEmpty()
        || replay.isPlan
        || Units.running(problem.network()).length < 2
        || replay.settings.keySet().stream().anyMatch(name -> name.matches("P\\d.*"))) {
      return "";
    }
    Claim claim = loss.get();
    RoundingTrial trial = new RoundingTrial(problem, replay.settings, List.of(claim));
    if (trial.holds(claim) && !claim.isBelow(yardsticks.floor(replay, Label.LOSS))) {
      return "";
    }
    return "The table prints no generation, and the loss depends on it. "
        + freed
            .computeIfAbsent(problem, OtherGeneration::withFreeOutputs)
            .map(free -> reach(claim, free))
            .orElse("It was not checked whether another generation could reach the claim.");
  }

  private String reach(Claim claim, Dispatch free) {
    String generation =
        "generation within the limits"
            + (hasLimits(free.network())
                ? ""
                : " (any output from 0 MW up, where the network states none)");
    Solution best = yardsticks.optimum(free, Label.LOSS);
    if (best.isFeasible() && best.objective(Label.LOSS) <= claim.highest()) {
      return "Some %s could reach the claim: with free outputs and controls, the loss can be as low as %s."
          .formatted(generation, claim.amount(best.objective(Label.LOSS)));
    }
    return claim.isBelow(yardsticks.floor(free, Label.LOSS))
        ? "No " + generation + " can reach the claim: that is proven with the outputs free."
        : "No " + generation + " was found that reaches the claim, but none is ruled out.";
  }

  private static boolean hasLimits(Network network) {
    return network.generators().stream().allMatch(unit -> unit.pMaxMw() != anyOutput(network));
  }

  private static double anyOutput(Network network) {
    return 2 * network.buses().stream().mapToDouble(bus -> Math.abs(bus.loadMw())).sum();
  }

  private static Optional<Dispatch> withFreeOutputs(Dispatch problem) {
    Network network = problem.network();
    String priced = KnownVariant.systemOf(network) + "-opf";
    List<Generator> usual =
        Benchmarks.allNames().contains(priced)
            ? Benchmarks.named(priced).network().generators()
            : List.of();
    UnaryOperator<Generator> limited =
        unit ->
            Double.isFinite(unit.pMaxMw())
                ? unit
                : usual.stream()
                    .filter(other -> other.bus() == unit.bus())
                    .findFirst()
                    .map(other -> unit.withActiveLimits(other.pMinMw(), other.pMaxMw()))
                    .orElseGet(() -> unit.withActiveLimits(0, anyOutput(network)));
    try {
      return Optional.of(problem)
          .filter(Yardsticks::isSmall)
          .map(small -> small.withNetwork(own -> own.withGenerators(limited)).withFreeGeneration());
    } catch (BadInputException cannotBeFreed) {
      return Optional.empty();
    }
  }
}
