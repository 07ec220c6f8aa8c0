package org.varlab.internal.audit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.varlab.flow.OperatingPoint;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;
import org.varlab.internal.Tolerance;
import org.varlab.internal.model.ControlNames;
import org.varlab.internal.model.DispatchParts;
import org.varlab.internal.model.Model;
import org.varlab.internal.model.NetworkEvaluator;
import org.varlab.internal.printed.Label;
import org.varlab.internal.printed.PrintedNumber;
import org.varlab.problem.Dispatch;
import org.varlab.search.Solution;
import org.varlab.search.Violation;

/**
 * Printed controls and claims on one problem. A printed number stands for all that round to it, so
 * each control is moved through half its last digit, and what that does to a result is added up.
 * Not safe to share between threads.
 */
final class RoundingTrial {
  /** The share of the rounding over which a slope is taken, small enough to miss most kinks. */
  private static final double SMALL = 0.01;

  private static final int CORNERS_TRIED = 16;

  /** The solution with one control moved a little, and all the way up and down. */
  private record Moves(Solution little, Solution up, Solution down) {}

  private final NetworkEvaluator<?> evaluator;
  private final List<Claim> claims;
  private final double[] point;
  private final double[] halves;
  private final Solution printed;
  private @Nullable List<Moves> moves;

  RoundingTrial(Dispatch problem, Map<String, PrintedNumber> settings, List<Claim> claims) {
    this.claims = claims;
    Dispatch probe = measuring(problem, claims);
    evaluator = Model.of(probe).evaluator(probe);
    point = point(problem, settings);
    halves =
        problem.variables().stream()
            .map(variable -> settings.get(variable.name()))
            .mapToDouble(figure -> figure == null ? 0 : figure.half())
            .toArray();
    Solution solved = evaluator.solution(point);
    printed = solved.candidate().isFailed() ? rescued().orElse(solved) : solved;
  }

  /** At the nose of a network's curve, rounding alone can leave the flow with no solution. */
  private Optional<Solution> rescued() {
    SplittableRandom random = new SplittableRandom(1);
    for (int attempt = 0; attempt < CORNERS_TRIED; attempt++) {
      double[] corner = new double[point.length];
      Arrays.setAll(corner, k -> point[k] + (random.nextBoolean() ? halves[k] : -halves[k]));
      Solution solved = evaluator.solution(corner);
      if (!solved.candidate().isFailed()) {
        System.arraycopy(corner, 0, point, 0, point.length);
        Arrays.setAll(halves, k -> 2 * halves[k]);
        return Optional.of(solved);
      }
    }
    return Optional.empty();
  }

  /** The printed controls, and the network's own values for the rest. */
  static double[] point(Dispatch problem, Map<String, PrintedNumber> settings) {
    double[] point = problem.basePoint();
    for (int k = 0; k < point.length; k++) {
      PrintedNumber figure = settings.get(problem.variables().get(k).name());
      point[k] = figure == null ? point[k] : figure.value();
    }
    return point;
  }

  boolean diverges() {
    return printed.candidate().isFailed();
  }

  double actual(Claim claim) {
    return printed.objective(claim.name());
  }

  /** How far a claim may lie from the actual value, on the side where it does. */
  double allowance(Claim claim) {
    double sign = Math.signum(claim.figure().value() - actual(claim));
    double reach = 0;
    for (Moves move : moves()) {
      reach += reach(move, solution -> sign * solution.objective(claim.name()));
    }
    return claim.allowance() + reach;
  }

  /** The claims that no rounding explains. */
  List<Claim> failedClaims() {
    return claims.stream().filter(claim -> !holds(claim)).toList();
  }

  /** Every limit that the controls break as printed. */
  List<Violation> violations() {
    return printed.violations();
  }

  /** The limits that no rounding keeps. */
  List<Violation> brokenLimits() {
    return violations().stream().filter(violation -> !mayKeep(violation)).toList();
  }

  private boolean holds(Claim claim) {
    double miss = Math.abs(actual(claim) - claim.figure().value());
    return !diverges() && (miss <= claim.allowance() || miss <= allowance(claim));
  }

  private boolean mayKeep(Violation broken) {
    double sign = Math.signum(broken.bound() - broken.value());
    double reach = 0;
    for (Moves move : moves()) {
      reach += reach(move, solution -> sign * valueOf(broken, solution));
    }
    return reach + Tolerance.FEASIBLE >= broken.amount();
  }

  /** Where a solution does not list a limit, it has come at least as far as the bound. */
  private static double valueOf(Violation broken, Solution solution) {
    if (solution.candidate().isFailed()) {
      return Double.NaN;
    }
    return solution.violations().stream()
        .filter(other -> other.limit().equals(broken.limit()))
        .mapToDouble(Violation::value)
        .findFirst()
        .orElse(broken.bound());
  }

  /** By how much one control can raise a quantity: along its slope, or by its curve if more. */
  private double reach(Moves move, ToDoubleFunction<Solution> quantity) {
    double own = quantity.applyAsDouble(printed);
    return DoubleStream.of(
            Math.abs(quantity.applyAsDouble(move.little()) - own) / SMALL,
            quantity.applyAsDouble(move.up()) - own,
            quantity.applyAsDouble(move.down()) - own)
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }

  private List<Moves> moves() {
    if (moves == null) {
      moves = new ArrayList<>();
      for (int k = 0; k < point.length && !diverges(); k++) {
        if (halves[k] > 0) {
          moves.add(new Moves(moved(k, SMALL), moved(k, 1), moved(k, -1)));
        }
      }
    }
    return moves;
  }

  private Solution moved(int control, double share) {
    double[] moved = Arrays.copyOf(point, point.length);
    moved[control] += share * halves[control];
    return evaluator.solution(moved);
  }

  /** The problem, reporting also those claims that are not among its objectives. */
  private static Dispatch measuring(Dispatch problem, List<Claim> claims) {
    Dispatch probe = problem;
    Network network = problem.network();
    for (Claim claim : claims) {
      if (DispatchParts.of(probe).criteria().has(claim.name())) {
        continue;
      }
      int unit = ControlNames.outputs(network).indexOf(claim.name());
      probe =
          probe.withObjective(
              claim.name(),
              claim.name().equals(Label.LOWEST_VOLTAGE)
                  ? RoundingTrial::lowestVoltage
                  : flow -> flow.unitMw(unit));
    }
    return probe;
  }

  private static double lowestVoltage(OperatingPoint flow) {
    Network network = flow.network();
    return network.buses().stream()
        .filter(bus -> network.roleOf(bus.id()) != Bus.Type.ISOLATED)
        .mapToDouble(bus -> flow.vm(bus.id()))
        .min()
        .orElseThrow();
  }
}
