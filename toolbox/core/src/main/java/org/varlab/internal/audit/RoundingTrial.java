package org.varlab.internal.audit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.flow.NetworkState;
import org.varlab.flow.OperatingPoint;
import org.varlab.flow.PowerFlow;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;
import org.varlab.internal.Tolerance;
import org.varlab.internal.model.ControlNames;
import org.varlab.internal.model.DispatchParts;
import org.varlab.internal.printed.Label;
import org.varlab.internal.printed.PrintedNumber;
import org.varlab.problem.Dispatch;
import org.varlab.problem.NetworkProblem;
import org.varlab.problem.Objectives;
import org.varlab.search.Solution;
import org.varlab.search.Variable;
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

  /** A claim that is off by more than this share is not confirmed by any allowance for rounding. */
  private static final double MOST_OFF = 0.02;

  /** Nor is one that may lie this far from the unrounded solution's value, a little under 3%. */
  private static final double MOST_UNKNOWN = 0.028;

  /** Voltages and taps of three decimals or fewer have a half digit above this. */
  private static final double COARSE = 1e-4;

  /**
   * The solution with one control moved a little, and all the way up and down.
   *
   * @param toUp how many of the little move make the move up, with its sign; so too {@code toDown}
   */
  private record Moves(Solution little, Solution up, Solution down, double toUp, double toDown) {}

  private final NetworkProblem problem;
  private final List<String> names;
  private final List<Claim> claims;
  private final double[] point;
  private final double[] halves;
  private final Solution printed;
  private @Nullable List<Moves> moves;

  RoundingTrial(NetworkProblem stated, Map<String, PrintedNumber> settings, List<Claim> claims) {
    this.claims = claims;
    problem = stated instanceof Dispatch dispatch ? measuring(dispatch, claims) : stated;
    names =
        stated instanceof Dispatch
            ? stated.variables().stream().map(Variable::name).filter(settings::containsKey).toList()
            : List.copyOf(settings.keySet());
    point = names.stream().map(settings::get).mapToDouble(PrintedNumber::value).toArray();
    halves = names.stream().map(settings::get).mapToDouble(PrintedNumber::half).toArray();
    Solution solved = solution(point);
    printed = solved.candidate().isFailed() ? rescued().orElse(solved) : solved;
  }

  /** At the nose of a network's curve, rounding alone can leave the flow with no solution. */
  private Optional<Solution> rescued() {
    SplittableRandom random = new SplittableRandom(1);
    for (int attempt = 0; attempt < CORNERS_TRIED; attempt++) {
      double[] corner = new double[point.length];
      Arrays.setAll(corner, k -> point[k] + (random.nextBoolean() ? halves[k] : -halves[k]));
      Solution solved = near(corner);
      if (!solved.candidate().isFailed()) {
        System.arraycopy(corner, 0, point, 0, point.length);
        Arrays.setAll(halves, k -> 2 * halves[k]);
        return Optional.of(solved);
      }
    }
    return Optional.empty();
  }

  private Solution solution(double[] values) {
    Map<String, Double> controls = new LinkedHashMap<>();
    names.forEach(name -> controls.put(name, values[controls.size()]));
    return problem.solution(controls);
  }

  private double valueOf(Claim claim, Solution solution) {
    if (solution.objectives().containsKey(claim.name())) {
      return solution.objective(claim.name());
    }
    if (claim.name().equals(Objectives.VSI) && !solution.isFailed()) {
      return PowerFlow.of(problem.apply(solution)).solve().vsi();
    }
    return claim.name().equals(Label.LOWEST_VOLTAGE) && !solution.isFailed()
        ? problem.flow(solution).lowestVm()
        : solution.controls().getOrDefault(claim.name(), Double.NaN);
  }

  boolean diverges() {
    return printed.candidate().isFailed();
  }

  double actual(Claim claim) {
    return valueOf(claim, printed);
  }

  /** |V − 1| at each load bus. */
  double[] voltageOffsets() {
    NetworkState flow = problem.flow(printed);
    Network network = problem.network();
    return network.buses().stream()
        .filter(bus -> network.roleOf(bus.id()) == Bus.Type.PQ)
        .mapToDouble(bus -> Math.abs(flow.vm(bus.id()) - 1))
        .toArray();
  }

  /** How far a claim may lie from the actual value, on the side where it does. */
  double allowance(Claim claim) {
    return claim.allowance() + reach(claim, Math.signum(claim.figure().value() - actual(claim)));
  }

  private double reach(Claim claim, double sign) {
    return moves().stream()
        .mapToDouble(move -> reach(move, solution -> sign * valueOf(claim, solution)))
        .sum();
  }

  /** The claims that rounding explains only because there is so much of it. */
  List<Claim> undecidedClaims() {
    return claims.stream().filter(claim -> holds(claim) && isUndecided(claim)).toList();
  }

  private boolean isUndecided(Claim claim) {
    double miss = Math.abs(actual(claim) - claim.figure().value());
    double size = Math.abs(actual(claim));
    if (miss > MOST_OFF * size + Tolerance.FEASIBLE) {
      return true;
    }
    boolean coarse =
        IntStream.range(0, point.length)
            .anyMatch(k -> Replay.isRatio(names.get(k)) && halves[k] > COARSE);
    return coarse
        && miss > claim.figure().half() + Tolerance.FEASIBLE
        && miss + reach(claim, Math.signum(actual(claim) - claim.figure().value()))
            > MOST_UNKNOWN * size;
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

  boolean holds(Claim claim) {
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
    double slope = quantity.applyAsDouble(move.little()) - own;
    return DoubleStream.of(
            0,
            slope * move.toUp(),
            slope * move.toDown(),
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
          moves.add(movesOf(k));
        }
      }
    }
    return moves;
  }

  /** Rounding never takes a control out of its range. */
  private Moves movesOf(int control) {
    double up = halves[control];
    double down = -up;
    for (Variable range : problem instanceof Dispatch ? problem.variables() : List.<Variable>of()) {
      double above = range.upper() - point[control];
      double below = range.lower() - point[control];
      if (range.name().equals(names.get(control)) && above >= down && below <= up) {
        up = Math.max(0, Math.min(up, above));
        down = Math.min(0, Math.max(down, below));
      }
    }
    double little = SMALL * (up >= -down ? halves[control] : -halves[control]);
    return new Moves(
        moved(control, little),
        moved(control, up),
        moved(control, down),
        up / little,
        down / little);
  }

  private Solution moved(int control, double by) {
    double[] moved = Arrays.copyOf(point, point.length);
    moved[control] += by;
    return by == 0 ? printed : near(moved);
  }

  /** A size from a catalogue is exact, so one beside it is refused, and the printed one stands. */
  private Solution near(double[] values) {
    try {
      return solution(values);
    } catch (BadInputException exact) {
      return solution(point);
    }
  }

  /** The problem, reporting also those claims that are not among its objectives. */
  private static Dispatch measuring(Dispatch problem, List<Claim> claims) {
    Dispatch probe = problem;
    Network network = problem.network();
    for (Claim claim : claims) {
      if (DispatchParts.of(probe).criteria().has(claim.name())
          || claim.name().equals(Objectives.VSI)) {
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
