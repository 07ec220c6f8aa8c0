package org.varlab.operations;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.varlab.BadInputException;
import org.varlab.Showable;
import org.varlab.economic.ThermalUnit;
import org.varlab.internal.Lists;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.markup.Rows;
import org.varlab.internal.markup.Words;
import org.varlab.view.Figure;
import org.varlab.view.Plots;
import tech.tablesaw.api.Table;

/**
 * A schedule that {@link UnitCommitment} found, with its true cost and its hourly prices. Units are
 * counted from 0 in the order of their table, and arrays have an entry for each hour. Immutable.
 *
 * @since 1.2.0
 */
public final class Commitment implements Showable {
  private static final double SOLVER_TOLERANCE = 1e-6;

  private final UnitCommitment problem;
  private final List<RunningCost> costs;
  private final boolean[][] on;
  private final double[][] mw;
  private final double[] prices;
  private final double bound;
  private double fuel;
  private double starts;
  private double emission;

  Commitment(UnitCommitment problem, List<RunningCost> costs, boolean[][] on, double bound) {
    this.problem = problem;
    this.costs = costs;
    this.on = on;
    this.bound = bound;
    double[] demand = problem.demandMw();
    mw = new double[on.length][demand.length];
    prices = IntStream.range(0, demand.length).mapToDouble(t -> dispatch(t, demand[t])).toArray();
    IntStream.range(0, on.length).forEach(this::addUp);
  }

  /** Sets an hour's outputs at equal marginal costs, and returns the cost of one more MW. */
  private double dispatch(int t, double demand) {
    int[] running = IntStream.range(0, on.length).filter(i -> on[i][t]).toArray();
    List<RunningCost> units = Arrays.stream(running).mapToObj(costs::get).toList();
    DoubleUnaryOperator supply = price -> Lists.sum(units, unit -> unit.outputAt(price));
    DoubleSummaryStatistics slopes =
        units.stream()
            .flatMapToDouble(c -> DoubleStream.of(c.unit().minMw(), c.unit().maxMw()).map(c::slope))
            .summaryStatistics();
    double below = slopes.getMin() - Math.abs(slopes.getMin()) - 1;
    double[] price =
        RunningCost.bracket(below, slopes.getMax(), x -> supply.applyAsDouble(x) <= demand + 1e-9);
    // Units with straight costs jump between these two prices, and share what is left.
    double least = supply.applyAsDouble(price[0]);
    double jump = supply.applyAsDouble(price[1]) - least;
    double share = jump > 0 ? Math.max(0, Math.min(1, (demand - least) / jump)) : 0;
    for (int i : running) {
      double low = costs.get(i).outputAt(price[0]);
      mw[i][t] = low + share * (costs.get(i).outputAt(price[1]) - low);
    }
    return units.isEmpty() ? Double.NaN : Math.max(price[1], slopes.getMin());
  }

  private void addUp(int i) {
    ThermalUnit unit = costs.get(i).unit();
    ThermalUnit.Cycling rules = unit.cycling();
    double rested =
        rules.initialHours() == 0 ? Double.POSITIVE_INFINITY : Math.max(0, -rules.initialHours());
    for (int t = 0; t < prices.length; t++) {
      if (on[i][t]) {
        fuel += costs.get(i).fuel(mw[i][t]);
        emission += unit.emissionAt(mw[i][t]);
        boolean hot = rested - rules.minDownHours() <= rules.coldAfterHours();
        starts += rested == 0 ? 0 : hot ? rules.hotStartCost() : rules.coldStartCost();
      }
      rested = on[i][t] ? 0 : rested + 1;
    }
  }

  /** The better of two schedules, with the better of their bounds. */
  Commitment betterOf(Commitment other) {
    boolean[][] better = other.objective() < objective() ? other.on : on;
    return new Commitment(problem, costs, better, Math.max(bound, other.bound));
  }

  /** What was solved. */
  public UnitCommitment problem() {
    return problem;
  }

  /** The cost of fuel, by the units' quadratic curves, and of starts, in $. */
  public double cost() {
    return fuel + starts;
  }

  /** The part of the cost that is for starts. */
  public double startCost() {
    return starts;
  }

  /** The emission over all the hours; 0 if the units have no emission curves. */
  public double emission() {
    return emission;
  }

  /** What was minimised: the cost, plus the emission at its price if it has one. */
  public double objective() {
    return costs.get(0).costWeight() * cost() + costs.get(0).emissionWeight() * emission;
  }

  /** It is proven that no schedule has a lower {@link #objective} than this. */
  public double lowerBound() {
    return Math.min(bound, objective());
  }

  /** How far the objective may be above the optimum, as a share of the objective. */
  public double gap() {
    double distance = objective() - lowerBound();
    return distance == 0 ? 0 : distance / Math.abs(objective());
  }

  /** Whether a unit is on in each hour. */
  public boolean[] running(int unit) {
    return on[checked(unit)].clone();
  }

  /** A unit's output in each hour, in MW; 0 while it is off. */
  public double[] outputsMw(int unit) {
    return mw[checked(unit)].clone();
  }

  /**
   * Each hour's price in $/MWh: what one more MW would add to the objective with the same units
   * running. If all of them are at their maximum it is that of the last MW, and if none runs, NaN.
   */
  public double[] prices() {
    return prices.clone();
  }

  /** What of the units' data was not used or had to be assumed, and whether the time ran out. */
  public List<String> notes() {
    List<String> notes = CommitmentFaults.notes(problem.units());
    return gap() > problem.gap + SOLVER_TOLERANCE
        ? Lists.plus(
            notes,
            "The search stopped before it had closed the gap. Give it longer with withTimeLimit(seconds).")
        : notes;
  }

  /** A row for each hour: its demand, its price, and the output of each unit that is on. */
  public Table table() {
    String price = costs.get(0).costWeight() > 0 ? "price ($/MWh)" : "emission of 1 MWh more";
    Rows table = Rows.headed("Outputs (MW)", "hour", "demand", price, names());
    double[] demand = problem.demandMw();
    for (int t = 0; t < demand.length; t++) {
      table.rowOf(t + 1, demand[t], prices[t], outputs(t));
    }
    return table.table();
  }

  /** The outputs stacked hour by hour. */
  public Figure plot() {
    Rows table = Rows.headed("The schedule: " + Words.count(on.length, "unit"), "hour", names());
    IntStream.range(0, prices.length).forEach(t -> table.rowOf(t + 1, outputs(t)));
    return Plots.stacked("Output (MW)", table.table());
  }

  @Override
  public List<?> shownAs() {
    return Lists.join(Lists.plus(notes(), toString()), List.of(table(), plot()));
  }

  @Override
  public String toString() {
    boolean emits = problem.units().stream().anyMatch(ThermalUnit::hasEmission);
    String minimised =
        costs.get(0).emissionWeight() == 0
            ? "cost"
            : costs.get(0).costWeight() == 0 ? "emission" : "cost plus priced emission";
    return "The schedule costs %s $, of which %s $ is for starts.%s No schedule has a %s below %s, so the gap is %s%%."
        .formatted(
            Digits.fixed(cost(), 2),
            Digits.fixed(starts, 2),
            emits ? " It emits " + Words.amount(emission, emissionUnit()) + "." : "",
            minimised.equals("emission") ? "total emission" : minimised,
            Digits.significant(lowerBound(), 8),
            Digits.fixed(100 * gap(), 5));
  }

  /** The unit of an hour's emission, without the hour. */
  String emissionUnit() {
    return problem.units().stream()
        .filter(ThermalUnit::hasEmission)
        .map(unit -> unit.emission().unit().replaceFirst("/hr?$", ""))
        .findFirst()
        .orElse("");
  }

  private List<String> names() {
    return problem.units().stream()
        .map(unit -> unit.name().matches("\\d+") ? "unit " + unit.name() : unit.name())
        .toList();
  }

  private List<Double> outputs(int t) {
    return IntStream.range(0, on.length).mapToObj(i -> on[i][t] ? mw[i][t] : Double.NaN).toList();
  }

  private int checked(int unit) {
    if (unit < 0 || unit >= on.length) {
      throw new BadInputException(
          "Units are counted from 0 to %s here, so there is none at %s."
              .formatted(on.length - 1, unit));
    }
    return unit;
  }
}
