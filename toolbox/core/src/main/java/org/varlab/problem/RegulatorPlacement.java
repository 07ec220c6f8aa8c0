package org.varlab.problem;

import static org.varlab.problem.Objectives.DEVIATION;
import static org.varlab.problem.Objectives.LOSS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.varlab.BadInputException;
import org.varlab.Showable;
import org.varlab.flow.FeederState;
import org.varlab.flow.Periods;
import org.varlab.flow.RadialFlow;
import org.varlab.flow.RadialResult;
import org.varlab.flow.Regulator;
import org.varlab.flow.Scenario;
import org.varlab.grid.Network;
import org.varlab.internal.model.Criteria;
import org.varlab.internal.model.Objective;
import org.varlab.internal.model.Scenarios;
import org.varlab.internal.model.Setting;
import org.varlab.internal.model.SolutionTable;
import org.varlab.internal.plan.FeederLanes;
import org.varlab.internal.plan.FeederLimits;
import org.varlab.internal.plan.FeederModel;
import org.varlab.internal.plan.RegulatorPlaces;
import org.varlab.internal.sheet.SystemRow;
import org.varlab.internal.structure.MethodChoice;
import org.varlab.internal.structure.PublishedEffort;
import org.varlab.io.Cases;
import org.varlab.search.Exhaustive;
import org.varlab.search.Optimizer;
import org.varlab.search.PlacementGa;
import org.varlab.search.Solution;
import org.varlab.search.SubsetProblem;
import org.varlab.search.Variable;

/**
 * On which lines of a radial feeder to put a given number of voltage regulators: the problem of
 * Mendoza et al. It minimises {@code weighted}, the weighted mean of {@code loss} and {@code
 * deviation}, each divided by its value with no regulator. No regulator or line may be overloaded.
 * As in the paper, the voltages have no limits, unless {@link #withVoltageLimits} gives them some.
 *
 * <pre>{@code
 * var problem = RegulatorPlacement.of(Cases.load("feeder17"), 2).withWeights(0.8, 0.2);
 * Study.of(problem).run().best();
 * }</pre>
 *
 * <p>Each regulator has a variable: its place in {@link #lines()}, counted from 1. A solution's
 * controls, such as {@code R2}, are the taps by line number. Immutable.
 */
public final class RegulatorPlacement implements NetworkProblem, SubsetProblem, Showable {
  /** The name of the weighted objective, which is 1 with no regulator. */
  public static final String WEIGHTED = "weighted";

  private final FeederSetUp setUp;
  private final boolean banded;
  private final int count;
  private final Regulator regulator;
  private final double lossWeight;
  private final RegulatorPlaces places;
  private final Weighting weighting;
  private final FeederModel model;

  /** The weighted objective, against the feeder with no regulator. */
  private record Weighting(double lossWeight, double baseLoss, double baseDeviation) {
    double of(double loss, double deviation) {
      return lossWeight * loss / baseLoss + (1 - lossWeight) * deviation / baseDeviation;
    }
  }

  private RegulatorPlacement(
      FeederSetUp setUp, boolean banded, int count, Regulator regulator, double lossWeight) {
    this.setUp = setUp;
    this.banded = banded;
    this.count = count;
    this.regulator = regulator;
    this.lossWeight = lossWeight;
    Network network = setUp.network();
    places = new RegulatorPlaces(RadialFlow.of(network), regulator, count);
    int lines = places.lines().size();
    if (count < 1 || count > lines) {
      throw new BadInputException(
          "%s has %s lines that can take a regulator, one each, so ask for 1 to %s regulators, not %s."
              .formatted(network.name(), lines, lines, count));
    }
    double baseLoss = 0;
    double baseDeviation = 0;
    double[] shares = Scenarios.shares(scenarios());
    for (int k = 0; k < shares.length; k++) {
      RadialResult base =
          RadialFlow.of(scenarios().get(k).apply(network)).solveWithRegulators(regulator);
      baseLoss += shares[k] * base.lossMw();
      baseDeviation += shares[k] * base.deviation();
    }
    if (!(baseLoss > 0 && baseDeviation > 0)) {
      throw new BadInputException(
          "Plans are measured against %s without regulators, but %s. Check its loads and units."
              .formatted(
                  network.name(),
                  !Double.isNaN(baseLoss)
                      ? "it has no loss or no voltage deviation to reduce"
                      : "that flow does not converge: the feeder cannot carry its load"));
    }
    weighting = new Weighting(lossWeight, baseLoss, baseDeviation);
    model =
        FeederModel.of(
            banded ? network : FeederLimits.unlimited(network),
            scenarios(),
            setUp.criteria().replacing(weighted(weighting)),
            places);
  }

  /**
   * The problem of placing exactly {@code count} of Mendoza's regulators, at equal weights.
   *
   * @throws BadInputException naming a loop, if the feeder is not radial
   */
  public static RegulatorPlacement of(Network feeder, int count) {
    Criteria<FeederLanes> criteria =
        FeederLanes.offeringStability(
            Criteria.of(
                List.of(
                    Objective.builtIn(LOSS, "MW", Objective.Kind.OWN, FeederState::lossMw),
                    Objective.builtIn(
                        DEVIATION, "p.u.", Objective.Kind.OWN, FeederLanes::rootSquareDeviation),
                    weighted(new Weighting(0.5, 1, 1)))));
    return new RegulatorPlacement(
        new FeederSetUp(feeder, criteria.minimize(List.of(WEIGHTED))),
        false,
        count,
        Regulator.mendoza(),
        0.5);
  }

  /**
   * A copy with another number of regulators.
   *
   * @throws BadInputException unless it is from 1 to the number of {@link #lines()}
   */
  public RegulatorPlacement withCount(int count) {
    return new RegulatorPlacement(setUp, banded, count, regulator, lossWeight);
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
    return new RegulatorPlacement(setUp, banded, count, regulator, loss / sum);
  }

  /** A copy that places another kind of regulator, such as one with tap steps. */
  public RegulatorPlacement withRegulator(Regulator regulator) {
    return new RegulatorPlacement(setUp, banded, count, regulator, lossWeight);
  }

  /**
   * A copy that minimises any of {@code loss}, {@code deviation}, {@code weighted} and your own.
   * With the first two, an enumeration gives the whole Pareto set.
   *
   * @throws BadInputException if a name is unknown or repeated
   */
  @Override
  public RegulatorPlacement minimize(String... objectives) {
    return with(setUp.criteria().minimize(List.of(objectives)));
  }

  /**
   * A copy that also reports this figure of a plan's flow, which {@link #minimize} may then name.
   *
   * @throws BadInputException if the name is taken
   * @since 1.1.0
   */
  public RegulatorPlacement withObjective(String name, ToDoubleFunction<RadialResult> objective) {
    return withObjective(name, "", objective);
  }

  /**
   * A copy that also reports this figure, with its unit in tables and plots.
   *
   * @throws BadInputException if the name is taken
   * @since 1.2.0
   */
  public RegulatorPlacement withObjective(
      String name, String unit, ToDoubleFunction<RadialResult> objective) {
    return with(setUp.criteria().with(Objective.own(name, unit, ofFlows(objective, true))));
  }

  /**
   * A copy in which {@code excess} must be 0 or below. It is added to violations in p.u.
   *
   * @throws BadInputException if the name is taken
   * @since 1.1.0
   */
  public RegulatorPlacement withConstraint(String name, ToDoubleFunction<RadialResult> excess) {
    return with(setUp.criteria().withConstraint(name, ofFlows(excess, false)));
  }

  /**
   * A copy in which {@code difference} must be 0, to within 1e-6.
   *
   * @throws BadInputException if the name is taken
   * @since 1.2.0
   */
  public RegulatorPlacement withEquality(String name, ToDoubleFunction<RadialResult> difference) {
    return withConstraint(name, difference)
        .withConstraint("-" + name, Criteria.negated(difference));
  }

  @Override
  public RegulatorPlacement withVoltageLimits(double lowest, double highest) {
    FeederLimits.checkBand(lowest, highest);
    return new RegulatorPlacement(
        setUp.on(FeederLimits.withBand(network(), lowest, highest)),
        true,
        count,
        regulator,
        lossWeight);
  }

  @Override
  public RegulatorPlacement withNetwork(UnaryOperator<Network> change) {
    return with(setUp.on(FeederLimits.changed(network(), change, banded, setUp.notices())));
  }

  @Override
  public RegulatorPlacement maximize(String... objectives) {
    return with(setUp.criteria().maximize(List.of(objectives)));
  }

  @Override
  public RegulatorPlacement withScenarios(List<Scenario> scenarios) {
    return with(setUp.over(scenarios));
  }

  @Override
  public RegulatorPlacement withScenarios(Scenario... scenarios) {
    return withScenarios(List.of(scenarios));
  }

  @Override
  public RegulatorPlacement over(Periods periods) {
    return withScenarios(periods.scenarios());
  }

  @Override
  public RegulatorPlacement withNotices(Consumer<String> listener) {
    return with(setUp.telling(listener));
  }

  @Override
  public List<Scenario> scenarios() {
    return setUp.scenarios();
  }

  /** The feeder, without regulators. */
  @Override
  public Network network() {
    return setUp.network();
  }

  /**
   * The kind of regulator that it places.
   *
   * @since 1.2.0
   */
  public Regulator regulator() {
    return regulator;
  }

  /**
   * Whether it enforces voltage limits, as it does after {@link #withVoltageLimits}.
   *
   * @since 1.2.0
   */
  public boolean limitsVoltages() {
    return banded;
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
    return places.lines();
  }

  /**
   * The lines that have a regulator in one of this problem's solutions, ascending.
   *
   * @throws BadInputException if the solution is not one of this problem's
   */
  public List<Integer> lines(Solution solution) {
    return Arrays.stream(places.linesOf(solution.candidate().point())).sorted().boxed().toList();
  }

  /**
   * Evaluates regulators on these lines, one for each that the problem places.
   *
   * @throws BadInputException if their number is wrong, or one is repeated or not among {@link
   *     #lines()}
   */
  public Solution plan(int... lines) {
    // The flow names any line that is repeated, open or unknown.
    RadialFlow.of(network()).solveWithRegulators(regulator, lines);
    return solution(Arrays.stream(lines).mapToDouble(line -> lines().indexOf(line) + 1).toArray());
  }

  /** Only the lines count, as in {@code R2}, since each regulator finds its own tap. */
  @Override
  public Solution solution(Map<String, Double> controls) {
    int[] lines =
        places.read(controls).of(Setting.Regulated.class).stream()
            .mapToInt(Setting.Regulated::line)
            .toArray();
    return lines.length == 0 ? solution(basePoint()) : withCount(lines.length).plan(lines);
  }

  /** A regulator becomes an added bus and a transformer, at the tap that it takes at that load. */
  @Override
  public Network apply(Solution solution) {
    return apply(solution, setUp.heaviest());
  }

  /**
   * The voltages, taps and ratings under one of this problem's solutions, at the heaviest load.
   *
   * @throws BadInputException if the solution is not one of this problem's
   */
  @Override
  public RadialResult flow(Solution solution) {
    return RadialFlow.of(setUp.heaviest().apply(network()))
        .solveWithRegulators(regulator, places.linesOf(solution.candidate().point()));
  }

  /** The benefit index: by how much each regulator lowers the weighted objective, in percent. */
  public double benefit(Solution solution) {
    double weighted = weighting.of(solution.objective(LOSS), solution.objective(DEVIATION));
    return solution.controls().isEmpty() ? 0 : 100 * (1 - weighted) / solution.controls().size();
  }

  /**
   * Enumeration if that takes under a minute, and otherwise the paper's GA.
   *
   * @deprecated Use {@code Study.of(problem)} or {@code Methods.defaultFor(problem)}.
   */
  @Deprecated(since = "1.2.0")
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
        .mapToObj(n -> Variable.integer("place" + n, 1, lines().size()))
        .toList();
  }

  @Override
  public List<String> objectives() {
    return setUp.criteria().minimised();
  }

  /** The feeder with no regulator: place 0, outside the variables' range, means "absent". */
  @Override
  public double[] basePoint() {
    return new double[count];
  }

  @Override
  public Evaluator evaluator() {
    return model.evaluator(this);
  }

  @Override
  public Solution solution(double... point) {
    return model.evaluator(this).solution(point);
  }

  /** Those of {@link #withConstraint} alone. */
  @Override
  public Map<String, Double> excesses(double... point) {
    return model.evaluator(this).excesses(point);
  }

  @Override
  public <T> Optional<T> structure(Class<T> kind) {
    List<Object> offered = new ArrayList<>(List.of(this, model, FeederLimits.REMEDIES));
    offered.add(
        (MethodChoice)
            goals -> Exhaustive.isQuick(this) ? "exhaustive" : goals == 1 ? "ga" : "nsga2");
    offered.add(
        (SolutionTable) (names, plans) -> PlanTables.named(PlanTables.plans(this, plans), names));
    if (kind == PublishedEffort.class) {
      SystemRow row = Published.SEARCHES.get(impedances(network()));
      if (row != null) {
        offered.add(
            new PublishedEffort(objectives(), row.whole("population"), row.whole("generations")));
      }
    }
    return Offered.first(kind, offered.toArray());
  }

  /** The searches of papers, by their feeders' impedances. Read on first use, and only once. */
  private static final class Published {
    static final Map<List<?>, SystemRow> SEARCHES =
        SystemRow.of("regulator-searches").stream()
            .collect(
                Collectors.toMap(
                    row -> impedances(Cases.load(row.text("case"))),
                    row -> row,
                    (first, later) -> first));
  }

  @Override
  public String definition() {
    return "network %s, loss weight %s, %s"
            .formatted(Fingerprint.of(network()), lossWeight, regulator)
        + setUp.definition()
        + (banded ? ", voltages limited" : "");
  }

  @Override
  public List<?> shownAs() {
    return PlanTables.parts(this);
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

  /** What makes a feeder the same one, whatever its name and loads. */
  private static List<List<Number>> impedances(Network feeder) {
    return feeder.branches().stream()
        .map(
            line -> List.<Number>of(line.from(), line.to(), (float) line.rPu(), (float) line.xPu()))
        .toList();
  }

  private RegulatorPlacement with(Criteria<FeederLanes> changed) {
    return with(setUp.with(changed));
  }

  private RegulatorPlacement with(FeederSetUp changed) {
    return new RegulatorPlacement(changed, banded, count, regulator, lossWeight);
  }

  private static Objective.Portable<FeederLanes> ofFlows(
      ToDoubleFunction<RadialResult> figure, boolean mean) {
    return state -> state.ofRegulatedFlows(figure, mean);
  }

  private static Objective<FeederLanes> weighted(Weighting weighting) {
    return Objective.builtIn(
        WEIGHTED,
        "",
        Objective.Kind.OWN,
        state -> weighting.of(state.lossMw(), state.rootSquareDeviation()));
  }
}
