package org.varlab.problem;

import static org.varlab.problem.Objectives.DEVIATION;
import static org.varlab.problem.Objectives.LOSS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.varlab.BadInputException;
import org.varlab.flow.RadialFlow;
import org.varlab.flow.RadialResult;
import org.varlab.flow.Regulator;
import org.varlab.flow.RegulatorFlow;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;
import org.varlab.search.Candidate;
import org.varlab.search.Exhaustive;
import org.varlab.search.Optimizer;
import org.varlab.search.PlacementGa;
import org.varlab.search.Solution;
import org.varlab.search.SubsetProblem;
import org.varlab.search.Variable;
import org.varlab.search.Violation;

/**
 * On which lines of a radial feeder to put a given number of voltage regulators: the problem of
 * Mendoza et al. It minimises {@code weighted}, the weighted mean of {@code loss} and {@code
 * deviation}, each divided by its value with no regulator. No regulator may be overloaded.
 *
 * <pre>{@code
 * var problem = RegulatorPlacement.of(Cases.load("feeder17"), 2).withWeights(0.8, 0.2);
 * Study.of(problem, Exhaustive.standard()).run().best();
 * }</pre>
 *
 * <p>Each regulator has a variable: its place in {@link #lines()}, counted from 1. A solution's
 * controls, such as {@code R2}, are the taps by line number. Immutable.
 */
public final class RegulatorPlacement implements SubsetProblem {
  /** The name of the weighted objective, which is 1 with no regulator. */
  public static final String WEIGHTED = "weighted";

  private static final List<String> REPORTED = List.of(LOSS, DEVIATION, WEIGHTED);

  private final RadialFlow flow;
  private final int count;
  private final Regulator regulator;
  private final double lossWeight;
  private final List<String> objectives;
  private final int[] lines;
  private final double baseLoss;
  private final double baseDeviation;

  private RegulatorPlacement(
      RadialFlow flow, int count, Regulator regulator, double lossWeight, List<String> objectives) {
    this.flow = flow;
    this.count = count;
    this.regulator = regulator;
    this.lossWeight = lossWeight;
    this.objectives = objectives;
    Network network = flow.network();
    lines =
        flow.lines().stream()
            .filter(line -> network.roleOf(flow.farBus(line)) == Bus.Type.PQ)
            .mapToInt(Integer::intValue)
            .toArray();
    if (count < 1 || count > lines.length) {
      throw new BadInputException(
          "%s has %s lines that can take a regulator, one each, so ask for 1 to %s regulators, not %s."
              .formatted(network.name(), lines.length, lines.length, count));
    }
    RadialResult base = flow.solveWithRegulators(regulator);
    baseLoss = base.lossMw();
    baseDeviation = base.deviation();
    if (!(baseLoss > 0 && baseDeviation > 0)) {
      throw new BadInputException(
          "Plans are measured against %s without regulators, but %s. Check its loads and units."
              .formatted(
                  network.name(),
                  base.converged()
                      ? "it has no loss or no voltage deviation to reduce"
                      : "that flow does not converge: the feeder cannot carry its load"));
    }
  }

  /**
   * The problem of placing exactly {@code count} of Mendoza's regulators, at equal weights.
   *
   * @throws BadInputException naming a loop, if the feeder is not radial
   */
  public static RegulatorPlacement of(Network feeder, int count) {
    return new RegulatorPlacement(
        RadialFlow.of(feeder), count, Regulator.mendoza(), 0.5, List.of(WEIGHTED));
  }

  /** A copy with another number of regulators. */
  public RegulatorPlacement withCount(int count) {
    return new RegulatorPlacement(flow, count, regulator, lossWeight, objectives);
  }

  /** A copy with other weights, which are scaled to sum to 1. */
  public RegulatorPlacement withWeights(double loss, double deviation) {
    double sum = loss + deviation;
    if (!(loss >= 0 && deviation >= 0 && sum > 0 && Double.isFinite(sum))) {
      throw new BadInputException(
          "The weights of loss and deviation must not be negative, nor both zero; not %s and %s."
              .formatted(loss, deviation));
    }
    return new RegulatorPlacement(flow, count, regulator, loss / sum, objectives);
  }

  /** A copy that places another kind of regulator, such as one with tap steps. */
  public RegulatorPlacement withRegulator(Regulator regulator) {
    return new RegulatorPlacement(flow, count, regulator, lossWeight, objectives);
  }

  /**
   * A copy that minimises any of {@code loss}, {@code deviation} and {@code weighted}. With the
   * first two, an enumeration gives the whole Pareto set.
   */
  public RegulatorPlacement minimize(String... objectives) {
    List<String> names = List.of(objectives);
    if (names.isEmpty()
        || !REPORTED.containsAll(names)
        || names.stream().distinct().count() < names.size()) {
      throw new BadInputException(
          "Regulators can minimise loss, deviation or weighted, each named once; not "
              + names
              + ".");
    }
    return new RegulatorPlacement(flow, count, regulator, lossWeight, names);
  }

  /** The feeder, without regulators. */
  public Network network() {
    return flow.network();
  }

  /** The weight of the loss, from 0 to 1; the deviation has the rest. */
  public double lossWeight() {
    return lossWeight;
  }

  /**
   * The lines that can take a regulator, numbered from 1 in the network's order: all but those that
   * are open or end at a generator that holds its voltage.
   */
  public List<Integer> lines() {
    return Arrays.stream(lines).boxed().toList();
  }

  /** The lines that have a regulator in one of this problem's solutions, ascending. */
  public List<Integer> lines(Solution solution) {
    return Arrays.stream(linesOf(solution.candidate().point())).sorted().boxed().toList();
  }

  /** Evaluates regulators on these lines, one for each that the problem places. */
  public Solution plan(int... lines) {
    double[] point = new double[lines.length];
    for (int i = 0; i < lines.length; i++) {
      point[i] = Arrays.binarySearch(this.lines, lines[i]) + 1;
    }
    // The flow names any line that is repeated, open or unknown.
    flow.solveWithRegulators(regulator, lines);
    return solution(point);
  }

  /** The voltages, taps and ratings under one of this problem's solutions. */
  public RadialResult flow(Solution solution) {
    return flow.solveWithRegulators(regulator, linesOf(solution.candidate().point()));
  }

  /** The benefit index: by how much each regulator lowers the weighted objective, in percent. */
  public double benefit(Solution solution) {
    double weighted = weighted(solution.objective(LOSS), solution.objective(DEVIATION));
    return solution.controls().isEmpty() ? 0 : 100 * (1 - weighted) / solution.controls().size();
  }

  /** Enumeration if that takes under a minute, and otherwise the paper's GA. */
  public Optimizer strongestMethod() {
    return Exhaustive.isQuick(this) ? Exhaustive.standard() : PlacementGa.mendoza();
  }

  @Override
  public String name() {
    return network().name() + " with " + count + (count == 1 ? " regulator" : " regulators");
  }

  @Override
  public List<Variable> variables() {
    return IntStream.rangeClosed(1, count)
        .mapToObj(n -> Variable.integer("place" + n, 1, lines.length))
        .toList();
  }

  @Override
  public List<String> objectives() {
    return objectives;
  }

  /** The feeder with no regulator: place 0, outside the variables' range, means "absent". */
  @Override
  public double[] basePoint() {
    return new double[count];
  }

  @Override
  public Evaluator evaluator() {
    RegulatorFlow solver = flow.regulatorFlow(regulator, count);
    int[] minimised = objectives.stream().mapToInt(REPORTED::indexOf).toArray();
    double[] values = new double[minimised.length];
    return points -> {
      List<Candidate> candidates = new ArrayList<>(points.size());
      for (double[] point : points) {
        int[] distinct = linesOf(point);
        solver.solve(distinct);
        double[] figures = figures(solver.lossMw(), solver.deviation());
        Arrays.setAll(values, k -> figures[minimised[k]]);
        candidates.add(Candidate.of(point, values, solver.overload() + repeats(point, distinct)));
      }
      return candidates;
    };
  }

  @Override
  public Solution solution(double... point) {
    int[] distinct = linesOf(point);
    RadialResult result = flow.solveWithRegulators(regulator, distinct);
    Map<String, String> units = new HashMap<>(Map.of(LOSS, "MW", DEVIATION, "p.u."));
    Map<String, Double> controls = new LinkedHashMap<>();
    List<Violation> broken = new ArrayList<>();
    for (RadialResult.Tap tap : result.taps()) {
      controls.put("R" + tap.line(), tap.tap());
      if (tap.overloaded()) {
        broken.add(new Violation("SR" + tap.line(), tap.outputMva(), tap.ratingMva()));
        units.put("SR" + tap.line(), "MVA");
      }
    }
    if (repeats(point, distinct) > 0) {
      broken.add(new Violation("repeated lines", repeats(point, distinct), 0));
    }
    double[] figures = figures(result.lossMw(), result.deviation());
    Map<String, Double> values = new LinkedHashMap<>();
    REPORTED.forEach(name -> values.put(name, figures[values.size()]));
    Candidate candidate = evaluator().evaluate(List.of(point)).get(0);
    return new Solution(candidate, controls, values, broken, units);
  }

  @Override
  public String definition() {
    return "network %s, loss weight %s, %s"
        .formatted(Fingerprint.of(network()), lossWeight, regulator);
  }

  @Override
  public String toString() {
    String weights =
        String.format(Locale.ROOT, " (loss %.3g, deviation %.3g)", lossWeight, 1 - lossWeight);
    return "%s: minimise %s%s"
        .formatted(
            name(), String.join(", ", objectives), objectives.contains(WEIGHTED) ? weights : "");
  }

  private double[] figures(double loss, double deviation) {
    return new double[] {loss, deviation, weighted(loss, deviation)};
  }

  private double weighted(double loss, double deviation) {
    return lossWeight * loss / baseLoss + (1 - lossWeight) * deviation / baseDeviation;
  }

  /** The distinct lines of a point. */
  private int[] linesOf(double[] point) {
    if (point.length != count) {
      throw new BadInputException(
          "A plan of %s needs that many lines, not %s. Change the number with withCount."
              .formatted(name(), point.length));
    }
    int[] chosen = new int[count];
    int found = 0;
    for (int i = 0; i < count; i++) {
      int place = (int) point[i];
      if (place != point[i] || place < 0 || place > lines.length) {
        throw new BadInputException(
            "A regulator's place is a whole number from 1 to %s, not %s."
                .formatted(lines.length, point[i]));
      }
      int first = 0;
      while (point[first] != place) {
        first++;
      }
      if (place > 0 && first == i) {
        chosen[found++] = lines[place - 1];
      }
    }
    return found == count ? chosen : Arrays.copyOf(chosen, found);
  }

  private static int repeats(double[] point, int[] distinct) {
    int placed = 0;
    for (double place : point) {
      placed += place > 0 ? 1 : 0;
    }
    return placed - distinct.length;
  }
}
