package org.varlab.problem;

import static org.varlab.problem.Objectives.DEVIATION;
import static org.varlab.problem.Objectives.LOSS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.Showable;
import org.varlab.flow.RadialFlow;
import org.varlab.flow.RadialResult;
import org.varlab.flow.Regulator;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;
import org.varlab.internal.model.Criteria;
import org.varlab.internal.model.Objective;
import org.varlab.internal.plan.FeederLimits;
import org.varlab.internal.plan.PlacementTables;
import org.varlab.internal.radial.FeederTree;
import org.varlab.internal.radial.RegulatorSolver;
import org.varlab.internal.structure.PublishedEffort;
import org.varlab.search.Candidate;
import org.varlab.search.Exhaustive;
import org.varlab.search.Optimizer;
import org.varlab.search.PlacementGa;
import org.varlab.search.Problem;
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
public final class RegulatorPlacement implements SubsetProblem, Showable {
  /** The name of the weighted objective, which is 1 with no regulator. */
  public static final String WEIGHTED = "weighted";

  /** The size of the paper's feeder, and of its GA. */
  private static final int PAPER_LINES = 16;

  private static final int PAPER_POPULATION = 5;
  private static final int PAPER_GENERATIONS = 20;

  /** A solved placement. The whole flow costs more, and is made only for the user's functions. */
  private record Solved(
      double loss, double deviation, double weighted, Supplier<RadialResult> flow) {}

  private final RadialFlow flow;
  private final int count;
  private final Regulator regulator;
  private final double lossWeight;
  private final Criteria<Solved> criteria;
  private final int[] lines;
  private final double baseLoss;
  private final double baseDeviation;

  private RegulatorPlacement(
      RadialFlow flow,
      int count,
      Regulator regulator,
      double lossWeight,
      Criteria<Solved> criteria) {
    this.flow = flow;
    this.count = count;
    this.regulator = regulator;
    this.lossWeight = lossWeight;
    this.criteria = criteria;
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
    Criteria<Solved> criteria =
        Criteria.of(
            List.of(
                Objective.builtIn(LOSS, "MW", Objective.Kind.OWN, Solved::loss),
                Objective.builtIn(DEVIATION, "p.u.", Objective.Kind.OWN, Solved::deviation),
                Objective.builtIn(WEIGHTED, "", Objective.Kind.OWN, Solved::weighted)));
    return new RegulatorPlacement(
        RadialFlow.of(feeder),
        count,
        Regulator.mendoza(),
        0.5,
        criteria.minimize(List.of(WEIGHTED)));
  }

  /**
   * A copy with another number of regulators.
   *
   * @throws BadInputException unless it is from 1 to the number of {@link #lines()}
   */
  public RegulatorPlacement withCount(int count) {
    return new RegulatorPlacement(flow, count, regulator, lossWeight, criteria);
  }

  /**
   * A copy with other weights, which are scaled to sum to 1.
   *
   * @throws BadInputException if one is negative, or both are 0
   */
  public RegulatorPlacement withWeights(double loss, double deviation) {
    double sum = loss + deviation;
    if (!(loss >= 0 && deviation >= 0 && sum > 0 && Double.isFinite(sum))) {
      throw new BadInputException(
          "The weights of loss and deviation must not be negative, nor both zero; not %s and %s."
              .formatted(loss, deviation));
    }
    return new RegulatorPlacement(flow, count, regulator, loss / sum, criteria);
  }

  /** A copy that places another kind of regulator, such as one with tap steps. */
  public RegulatorPlacement withRegulator(Regulator regulator) {
    return new RegulatorPlacement(flow, count, regulator, lossWeight, criteria);
  }

  /**
   * A copy that minimises any of {@code loss}, {@code deviation}, {@code weighted} and your own.
   * With the first two, an enumeration gives the whole Pareto set.
   *
   * @throws BadInputException if a name is unknown or repeated
   */
  public RegulatorPlacement minimize(String... objectives) {
    return with(criteria.minimize(List.of(objectives)));
  }

  /**
   * A copy that also reports this figure of a plan's flow, which {@link #minimize} may then name.
   *
   * @throws BadInputException if the name is taken
   * @since 1.1.0
   */
  public RegulatorPlacement withObjective(String name, ToDoubleFunction<RadialResult> objective) {
    return with(criteria.with(Objective.own(name, "", ofFlow(objective))));
  }

  /**
   * A copy in which {@code excess} must be 0 or below. It is added to violations in p.u.
   *
   * @throws BadInputException if the name is taken
   * @since 1.1.0
   */
  public RegulatorPlacement withConstraint(String name, ToDoubleFunction<RadialResult> excess) {
    return with(criteria.withConstraint(name, ofFlow(excess)));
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

  /**
   * The lines that have a regulator in one of this problem's solutions, ascending.
   *
   * @throws BadInputException if the solution is not one of this problem's
   */
  public List<Integer> lines(Solution solution) {
    return Arrays.stream(linesOf(solution.candidate().point())).sorted().boxed().toList();
  }

  /**
   * Evaluates regulators on these lines, one for each that the problem places.
   *
   * @throws BadInputException if their number is wrong, or one is repeated or not among {@link
   *     #lines()}
   */
  public Solution plan(int... lines) {
    double[] point = new double[lines.length];
    for (int i = 0; i < lines.length; i++) {
      point[i] = Arrays.binarySearch(this.lines, lines[i]) + 1;
    }
    // The flow names any line that is repeated, open or unknown.
    flow.solveWithRegulators(regulator, lines);
    return solution(point);
  }

  /**
   * The voltages, taps and ratings under one of this problem's solutions.
   *
   * @throws BadInputException if the solution is not one of this problem's
   */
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
    return criteria.minimised();
  }

  /** The feeder with no regulator: place 0, outside the variables' range, means "absent". */
  @Override
  public double[] basePoint() {
    return new double[count];
  }

  @Override
  public Evaluator evaluator() {
    return new Placer();
  }

  @Override
  public Solution solution(double... point) {
    int[] distinct = linesOf(point);
    RadialResult result = flow.solveWithRegulators(regulator, distinct);
    Map<String, String> units = criteria.units();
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
    broken.addAll(criteria.violations(solved(result)));
    Candidate candidate = evaluator().evaluate(List.of(point)).get(0);
    return new Solution(candidate, controls, criteria.values(solved(result)), broken, units);
  }

  /** Those of {@link #withConstraint} alone. */
  @Override
  public Map<String, Double> excesses(double... point) {
    return criteria.excesses(solved(flow.solveWithRegulators(regulator, linesOf(point))));
  }

  @Override
  public <T> Optional<T> structure(Class<T> kind) {
    List<Object> offered = new ArrayList<>(List.of(this, FeederLimits.REMEDIES));
    if (lines.length == PAPER_LINES) {
      offered.add(new PublishedEffort(objectives(), PAPER_POPULATION, PAPER_GENERATIONS));
    }
    return offered.stream().filter(kind::isInstance).findAny().map(kind::cast);
  }

  @Override
  public String definition() {
    return "network %s, loss weight %s, %s"
            .formatted(Fingerprint.of(network()), lossWeight, regulator)
        + FeederLimits.subjectTo(criteria);
  }

  @Override
  public List<?> shownAs() {
    return PlacementTables.parts(this);
  }

  @Override
  public String toString() {
    String weights =
        String.format(Locale.ROOT, " (loss %.3g, deviation %.3g)", lossWeight, 1 - lossWeight);
    return "%s: minimise %s%s"
        .formatted(
            name(),
            String.join(", ", objectives()),
            objectives().contains(WEIGHTED) ? weights : "");
  }

  private RegulatorPlacement with(Criteria<Solved> changed) {
    return new RegulatorPlacement(flow, count, regulator, lossWeight, changed);
  }

  private static ToDoubleFunction<Solved> ofFlow(ToDoubleFunction<RadialResult> function) {
    return solved -> function.applyAsDouble(solved.flow().get());
  }

  private @Nullable Solved solved(RadialResult result) {
    return result.converged() ? solved(result.lossMw(), result.deviation(), () -> result) : null;
  }

  private Solved solved(double loss, double deviation, Supplier<RadialResult> whole) {
    return new Solved(loss, deviation, weighted(loss, deviation), whole);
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

  private final class Placer implements Evaluator {
    private final RegulatorSolver solver =
        new RegulatorSolver(new FeederTree(network()), regulator, count);
    private final double[] scratch = new double[objectives().size()];

    @Override
    public List<Candidate> evaluate(List<double[]> points) {
      List<Candidate> candidates = new ArrayList<>(points.size());
      for (double[] point : points) {
        candidates.add(candidate(point, linesOf(point)));
      }
      return candidates;
    }

    @Override
    public Optional<Problem> source() {
      return Optional.of(RegulatorPlacement.this);
    }

    private Candidate candidate(double[] point, int[] distinct) {
      if (!solver.solve(distinct)) {
        return Candidate.failed(point, scratch.length);
      }
      Solved state =
          solved(
              solver.lossMw(),
              solver.deviation(),
              () -> flow.solveWithRegulators(regulator, distinct));
      return criteria.candidate(
          point, state, solver.overload() + repeats(point, distinct), scratch);
    }
  }
}
