package org.varlab.economic;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varlab.BadInputException;
import org.varlab.Showable;
import org.varlab.economic.ThermalUnit.Cycling;
import org.varlab.economic.ThermalUnit.Ramp;
import org.varlab.internal.CriterionNames;
import org.varlab.internal.Lists;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.markup.Words;
import org.varlab.internal.sheet.Source;
import org.varlab.internal.structure.MethodChoice;
import org.varlab.search.Candidate;
import org.varlab.search.Problem;
import org.varlab.search.Solution;
import org.varlab.search.Variable;
import org.varlab.search.Violation;

/**
 * Shares a demand between running units at the least cost, emission or loss. The variables {@code
 * P1}, {@code P2} and so on are the outputs in MW.
 *
 * <pre>{@code
 * EconomicDispatch.load("units6").withDemand(1100).solve()
 * }</pre>
 *
 * <p>Every point is repaired before it is evaluated, so that it meets the demand and keeps the
 * limits, ramp limits and prohibited zones. A solution holds the repaired outputs. A demand that
 * cannot be met is refused when the problem is first used. Immutable.
 *
 * @since 1.2.0
 */
public final class EconomicDispatch implements Problem, Showable {
  static final String COST = "cost";
  static final String LOSS = "loss";
  static final String EMISSION = "emission";

  private static final String WITH_LOSSES = "units(6|6-emission|15)";
  private static final Map<String, Double> USUAL_DEMAND =
      Map.of(
          "units3",
          850.0,
          "units6",
          1263.0,
          "units6-emission",
          283.4,
          "units13",
          1800.0,
          "units15",
          2630.0,
          "units40",
          10500.0);

  private final String name;
  private final UnitSheet.Contents table;
  private final double demandMw;
  private final LossFormula losses;
  private final List<String> objectives;

  private EconomicDispatch(
      String name,
      UnitSheet.Contents table,
      double demandMw,
      LossFormula losses,
      List<String> objectives) {
    this.name = name;
    this.table = table;
    this.demandMw = demandMw;
    this.losses = losses;
    this.objectives = objectives;
  }

  /**
   * The least cost of meeting a demand with these units, without losses.
   *
   * @throws BadInputException if there is no unit, or the demand is not positive
   */
  public static EconomicDispatch of(List<ThermalUnit> units, double demandMw) {
    if (units.isEmpty()) {
      throw new BadInputException("An economic dispatch needs at least one unit.");
    }
    return new EconomicDispatch(
            Words.count(units.size(), "unit"),
            new UnitSheet.Contents(List.copyOf(units), 1),
            demandMw,
            LossFormula.NONE,
            List.of(COST))
        .withDemand(demandMw);
  }

  /**
   * A {@linkplain ThermalUnits#names standard system} with its usual demand and losses, or the
   * units in a file, which still need a demand. What had to be assumed is printed.
   *
   * @throws BadInputException as {@link ThermalUnits#load} does
   */
  public static EconomicDispatch load(String nameOrPath) {
    return load(nameOrPath, System.err::println);
  }

  /** The same, with each assumption handed to {@code notices} as a sentence. */
  public static EconomicDispatch load(String nameOrPath, Consumer<String> notices) {
    UnitSheet.Contents table = ThermalUnits.contents(nameOrPath, notices);
    String name = nameOrPath.replaceAll(".*[/\\\\]|\\.\\w*$", "");
    EconomicDispatch problem =
        new EconomicDispatch(
            name,
            table,
            USUAL_DEMAND.getOrDefault(nameOrPath, Double.NaN),
            LossFormula.NONE,
            List.of(COST));
    return nameOrPath.matches(WITH_LOSSES)
        ? problem.withLosses(name + "-loss", notice -> {})
        : problem;
  }

  /** A copy that tables call by this name. */
  public EconomicDispatch named(String other) {
    return new EconomicDispatch(other, table, demandMw, losses, objectives);
  }

  /**
   * A copy with another demand.
   *
   * @throws BadInputException unless it is a positive number
   */
  public EconomicDispatch withDemand(double mw) {
    if (!(mw > 0 && Double.isFinite(mw))) {
      throw new BadInputException("The demand must be a positive number of MW, not " + mw + ".");
    }
    return new EconomicDispatch(name, table, mw, losses, objectives);
  }

  /**
   * A copy with these loss coefficients, or with {@link LossFormula#NONE}.
   *
   * @throws BadInputException if they are for another number of units, or are far too large
   */
  public EconomicDispatch withLosses(LossFormula formula) {
    if (!formula.equals(LossFormula.NONE) && formula.b().size() != units().size()) {
      throw new BadInputException(
          "The B-matrix has the wrong size: it has %d rows, and there are %d units."
              .formatted(formula.b().size(), units().size()));
    }
    if (!isPlausible(formula)) {
      throw new BadInputException(
          "The B-matrix has the wrong scale: at full output it loses %s%% of the generation, or more output delivers less. It must take P in MW, where its entries are near 0.00005. If it is in p.u., put the line \"p.u. on 100 MVA\" above it in its file, or divide B by 100 and multiply B00 by 100."
              .formatted(Digits.rough(100 * lostShare(formula))));
    }
    return new EconomicDispatch(name, table, demandMw, formula, objectives);
  }

  /**
   * A copy with the loss coefficients in a file: the rows of B, then any B0 and B00. Those of a
   * standard system have a name such as {@code units6-loss}.
   *
   * @throws BadInputException if it cannot be read, or as {@link #withLosses(LossFormula)} does
   */
  public EconomicDispatch withLosses(String nameOrPath) {
    return withLosses(nameOrPath, System.err::println);
  }

  /** The same, with each assumption handed to {@code notices} as a sentence. */
  public EconomicDispatch withLosses(String nameOrPath, Consumer<String> notices) {
    Source source =
        nameOrPath.matches(WITH_LOSSES + "-loss")
            ? Source.bundled("units", nameOrPath + ".csv")
            : Source.of(Path.of(nameOrPath));
    return withLosses(
        LossSheet.read(source, units().size(), table.megawatts(), this::isPlausible, notices));
  }

  /**
   * A copy that minimises some of {@code cost}, {@code emission} and {@code loss}.
   *
   * @throws BadInputException for another name, or for emission where no unit has a curve
   */
  public EconomicDispatch minimize(String... names) {
    List<String> known = List.of(COST, LOSS, EMISSION);
    List<String> chosen =
        CriterionNames.distinct(
            Stream.of(names).map(each -> known.get(CriterionNames.indexOf(known, each))).toList());
    if (!reported().containsAll(chosen)) {
      throw new BadInputException(
          name
              + " has no emission curves. Give its units the columns alpha, beta and gamma, or try units6-emission.");
    }
    return new EconomicDispatch(name, table, demandMw, losses, chosen);
  }

  /** The units, in the order of the variables. */
  public List<ThermalUnit> units() {
    return table.units();
  }

  /** The demand; NaN until it is given. */
  public double demandMw() {
    return demandMw;
  }

  /** The loss coefficients. */
  public LossFormula losses() {
    return losses;
  }

  /**
   * The global optimum of the one objective, with λ and a lower bound.
   *
   * @throws BadInputException if there are several objectives, or the demand cannot be met
   */
  public EconomicOptimum solve() {
    return solve(ExactDispatch.standard().evaluations(this));
  }

  /** The same with a limit on the subproblems. If that is reached, the bound is less tight. */
  public EconomicOptimum solve(long subproblems) {
    if (objectives.size() > 1) {
      throw new BadInputException(
          "Several objectives have no single optimum. Minimise one, or trace their front with Study.of(problem).run().");
    }
    return EconomicOptimum.of(this, objectives.get(0), subproblems - 1);
  }

  /**
   * What these outputs give as they stand, with no repair, and the rules that they break.
   *
   * @throws BadInputException if there is not one output for each unit
   */
  public Solution check(double... outputsMw) {
    requireEach(outputsMw);
    Balance balance = balance();
    Map<String, Double> controls = new LinkedHashMap<>();
    Map<String, String> measures =
        new LinkedHashMap<>(Map.of(COST, "$/h", LOSS, "MW", "balance", "MW"));
    List<Violation> broken =
        new ArrayList<>(List.of(new Violation("balance", balance.surplus(outputsMw), 0)));
    for (int i = 0; i < outputsMw.length; i++) {
      ThermalUnit unit = units().get(i);
      String control = "P" + (i + 1);
      double mw = outputsMw[i];
      double allowed =
          OperatingRange.of(unit).stream()
              .min(Comparator.comparingDouble(range -> range.distance(mw)))
              .orElseThrow()
              .nearest(mw);
      String rule =
          mw < unit.minMw() || mw > unit.maxMw()
              ? ""
              : OperatingRange.reachedBy(unit).distance(mw) > 0 ? " ramp" : " zone";
      broken.add(new Violation(control + rule, mw, allowed));
      controls.put(control, mw);
      measures.put(control, "MW");
      measures.put(control + rule, "MW");
      measures.merge(
          EMISSION, unit.emission().unit(), (known, own) -> known.isEmpty() ? own : known);
    }
    broken.removeIf(limit -> limit.amount() <= Balance.TOLERANCE);
    Map<String, Double> values = new LinkedHashMap<>();
    reported()
        .forEach(
            each ->
                values.put(each, Blend.NOTHING.plus(each, 1).value(units(), balance, outputsMw)));
    measures
        .keySet()
        .removeIf(
            key ->
                !values.containsKey(key)
                    && !controls.containsKey(key)
                    && broken.stream().noneMatch(limit -> limit.limit().equals(key)));
    Candidate candidate =
        Candidate.of(
            outputsMw,
            objectives.stream().mapToDouble(values::get).toArray(),
            Lists.sum(broken, Violation::amount));
    return new Solution(candidate, controls, values, broken, measures);
  }

  /** The parts of the data that do not act or that look wrong, in sentences. */
  public List<String> notices() {
    List<String> notices = new ArrayList<>();
    if (units().stream()
        .anyMatch(
            unit -> Double.isNaN(unit.ramp().previousMw()) && !unit.ramp().equals(Ramp.NONE))) {
      notices.add("A ramp limit acts only if the unit's previous output is given, in a column P0.");
    }
    if (units().stream().anyMatch(unit -> !unit.cycling().equals(Cycling.NONE))) {
      notices.add(
          "All units run in an economic dispatch, so minimum times and start costs do not act.");
    }
    double share = lostShare(losses);
    if (!losses.equals(LossFormula.NONE) && (share < 1e-3 || share > 0.15)) {
      notices.add(
          "At full output the B-matrix loses "
              + Digits.rough(100 * share)
              + "% of the generation, where a few percent is usual. Check its scale.");
    }
    List<List<Double>> b = losses.b();
    if (IntStream.range(0, b.size())
        .anyMatch(i -> !b.get(i).equals(b.stream().map(row -> row.get(i)).toList()))) {
      notices.add(
          "The B-matrix is not symmetric. It is used as given, but check it for a misprint.");
    }
    return notices;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public List<Variable> variables() {
    List<Variable> variables = new ArrayList<>();
    for (ThermalUnit unit : units()) {
      List<OperatingRange> ranges = OperatingRange.of(unit);
      variables.add(
          Variable.real(
              "P" + (variables.size() + 1),
              ranges.get(0).low(),
              ranges.get(ranges.size() - 1).high()));
    }
    return List.copyOf(variables);
  }

  @Override
  public List<String> objectives() {
    return objectives;
  }

  @Override
  public Evaluator evaluator() {
    Repair repair = repair();
    List<Blend> blends = objectives.stream().map(each -> Blend.NOTHING.plus(each, 1)).toList();
    return new Evaluator() {
      @Override
      public List<Candidate> evaluate(List<double[]> points) {
        List<Candidate> candidates = new ArrayList<>();
        for (double[] point : points) {
          double[] p = repair.of(point);
          candidates.add(
              Candidate.of(
                  point,
                  blends.stream()
                      .mapToDouble(blend -> blend.value(units(), repair.balance, p))
                      .toArray(),
                  0));
        }
        return candidates;
      }

      @Override
      public Optional<Problem> source() {
        return Optional.of(EconomicDispatch.this);
      }
    };
  }

  /** The dispatch that a point is repaired to. {@link #check} takes outputs as they stand. */
  @Override
  public Solution solution(double... point) {
    requireEach(point);
    return check(repair().of(point));
  }

  /** Every unit at the same share of its range. */
  @Override
  public double[] basePoint() {
    return repair().of(variables().stream().mapToDouble(Variable::lower).toArray());
  }

  @Override
  public <T> Optional<T> structure(Class<T> kind) {
    MethodChoice method = count -> count > 2 ? "nsga2" : "exact";
    return Stream.of(this, method).filter(kind::isInstance).map(kind::cast).findFirst();
  }

  @Override
  public String definition() {
    DoubleStream.Builder numbers = DoubleStream.builder();
    for (ThermalUnit unit : units()) {
      var fuel = unit.cost();
      var curve = unit.emission();
      DoubleStream.of(
              unit.minMw(),
              fuel.a(),
              fuel.b(),
              fuel.c(),
              fuel.e(),
              fuel.f(),
              curve.alpha(),
              curve.beta(),
              curve.gamma(),
              curve.eta(),
              curve.delta())
          .forEach(numbers);
      OperatingRange.of(unit).forEach(range -> numbers.add(range.low()).add(range.high()));
    }
    Stream.concat(losses.b().stream(), Stream.of(losses.b0(), List.of(losses.b00())))
        .flatMap(List::stream)
        .forEach(numbers::add);
    String exact = numbers.build().mapToObj(Double::toHexString).collect(Collectors.joining(" "));
    return "economic dispatch of "
        + Digits.significant(balance().demand, 15)
        + " MW, data "
        + UUID.nameUUIDFromBytes(exact.getBytes(UTF_8));
  }

  @Override
  public List<?> shownAs() {
    return Stream.concat(Stream.of(ThermalUnits.table(toString(), units())), notices().stream())
        .toList();
  }

  @Override
  public String toString() {
    return "%s: minimise %s %s, %s"
        .formatted(
            name,
            String.join(" and ", objectives),
            Double.isNaN(demandMw)
                ? "for a demand still to be given"
                : "for a demand of " + Digits.significant(demandMw, 9) + " MW",
            losses.equals(LossFormula.NONE) ? "without losses" : "with losses");
  }

  Repair repair() {
    if (objectives.contains(LOSS) && losses.equals(LossFormula.NONE)) {
      throw new BadInputException(
          "There is no loss to minimise. Give the loss coefficients with withLosses(file).");
    }
    return new Repair(units(), balance());
  }

  /** Whether weighted sums reach every point of a front. */
  boolean isConvex() {
    Blend all = new Blend(objectives.contains(COST) ? 1 : 0, 0, 0);
    return units().stream()
        .allMatch(
            unit ->
                OperatingRange.of(unit).size() == 1
                    && !all.ripples(unit)
                    && unit.cost().c() >= 0
                    && unit.emission().gamma() >= 0
                    && unit.emission().eta() >= 0);
  }

  private Balance balance() {
    if (Double.isNaN(demandMw)) {
      throw new BadInputException(name + " has no demand of its own. Give it with withDemand(mw).");
    }
    return new Balance(demandMw, losses);
  }

  private List<String> reported() {
    return units().stream().anyMatch(ThermalUnit::hasEmission)
        ? List.of(COST, LOSS, EMISSION)
        : List.of(COST, LOSS);
  }

  private boolean isPlausible(LossFormula formula) {
    double[] low = units().stream().mapToDouble(ThermalUnit::minMw).toArray();
    double[] high = units().stream().mapToDouble(ThermalUnit::maxMw).toArray();
    return !(Math.abs(lostShare(formula)) > 0.4)
        && new Balance(0, formula).largestIncrementalLoss(low, high) < 1;
  }

  private double lostShare(LossFormula formula) {
    return new Balance(0, formula).loss(units().stream().mapToDouble(ThermalUnit::maxMw).toArray())
        / Lists.sum(units(), ThermalUnit::maxMw);
  }

  private void requireEach(double[] outputs) {
    if (outputs.length != units().size()) {
      throw new BadInputException(
          "%s has %d units, but %d outputs were given."
              .formatted(name, units().size(), outputs.length));
    }
  }
}
