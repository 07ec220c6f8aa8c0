package org.varlab.operations;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.varlab.BadInputException;
import org.varlab.economic.ThermalUnit;
import org.varlab.economic.ThermalUnits;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.markup.Words;
import org.varlab.internal.sheet.Source;

/**
 * Unit commitment: which units run in each hour, and at what output, for the least cost of fuel and
 * starts. Each hour the running units meet the demand, and their capacity covers the reserve too.
 * Minimum up and down times hold. Immutable.
 *
 * <pre>{@code
 * UnitCommitment.load("commit10").withReserve(0.05).solve()
 * }</pre>
 *
 * @since 1.2.0
 */
public final class UnitCommitment {
  private static final double USUAL_GAP = 1e-6;
  private static final double USUAL_SECONDS = 40;

  private final List<ThermalUnit> units;
  private final double[] demand;
  private final double reserve;
  private final double emissionPrice;
  final double gap;
  private final double seconds;

  private UnitCommitment(
      List<ThermalUnit> units,
      double[] demand,
      double reserve,
      double emissionPrice,
      double gap,
      double seconds) {
    this.units = units;
    this.demand = demand;
    this.reserve = reserve;
    this.emissionPrice = emissionPrice;
    this.gap = gap;
    this.seconds = seconds;
  }

  /** These units, with a demand in MW for each hour and no reserve. */
  public static UnitCommitment of(List<ThermalUnit> units, double... demandMw) {
    if (units.isEmpty()) {
      throw new BadInputException("Unit commitment needs at least one unit.");
    }
    return new UnitCommitment(List.copyOf(units), new double[0], 0, 0, USUAL_GAP, USUAL_SECONDS)
        .withDemand(demandMw);
  }

  /**
   * The units of a file or a standard system, as {@link ThermalUnits#load} reads them. The system
   * {@code commit10} brings its demand and a reserve of 10%; any other needs {@link #withDemand}.
   */
  public static UnitCommitment load(String nameOrPath) {
    return load(nameOrPath, System.err::println);
  }

  /** The same, with each assumption handed to {@code notices} as a sentence. */
  public static UnitCommitment load(String nameOrPath, Consumer<String> notices) {
    UnitCommitment bare = of(ThermalUnits.load(nameOrPath, notices));
    return nameOrPath.equals("commit10")
        ? bare.withDemand(DemandTable.read(Source.bundled("units", "commit10-demand.csv"), notices))
            .withReserve(0.1)
        : bare;
  }

  /** A copy with another demand, in MW for each hour. */
  public UnitCommitment withDemand(double... demandMw) {
    for (int t = 0; t < demandMw.length; t++) {
      if (!(demandMw[t] >= 0 && Double.isFinite(demandMw[t]))) {
        throw new BadInputException(
            "The demand must be 0 MW or more, but in hour %s it is %s."
                .formatted(t + 1, demandMw[t]));
      }
    }
    return new UnitCommitment(units, demandMw.clone(), reserve, emissionPrice, gap, seconds);
  }

  /** A copy with the demand of a table, which has a row or a column for each hour. */
  public UnitCommitment withDemand(Path file) {
    return withDemand(file, System.err::println);
  }

  /** The same, with each assumption handed to {@code notices} as a sentence. */
  public UnitCommitment withDemand(Path file, Consumer<String> notices) {
    return withDemand(DemandTable.read(Source.of(file), notices));
  }

  /** A copy whose running units can cover the demand times 1 + share: 0.1 is a reserve of 10%. */
  public UnitCommitment withReserve(double share) {
    if (!(share >= 0 && share <= 1)) {
      throw new BadInputException(
          "The reserve is a share of the demand from 0 to 1, such as 0.1 for 10%, not "
              + share
              + ".");
    }
    return new UnitCommitment(units, demand, share, emissionPrice, gap, seconds);
  }

  /** A copy that minimises the cost plus the emission at this price, such as $ for each tonne. */
  public UnitCommitment withEmissionPrice(double price) {
    if (!(price >= 0 && Double.isFinite(price))) {
      throw new BadInputException("The price of emission must be 0 or more, not " + price + ".");
    }
    return new UnitCommitment(units, demand, reserve, price, gap, seconds);
  }

  /** A copy that stops once it has proven to be within this share of the optimum. Default: 1e-6. */
  public UnitCommitment withGap(double share) {
    return new UnitCommitment(
        units, demand, reserve, emissionPrice, LinearModel.checkedGap(share), seconds);
  }

  /** A copy that stops after this time, with the gap that it has proven by then. Default: 40. */
  public UnitCommitment withTimeLimit(double seconds) {
    return new UnitCommitment(
        units, demand, reserve, emissionPrice, gap, LinearModel.checkedSeconds(seconds));
  }

  /** The units, in the order of their table. */
  public List<ThermalUnit> units() {
    return units;
  }

  /** Each hour's demand in MW. */
  public double[] demandMw() {
    return demand.clone();
  }

  /** The reserve, as a share of the demand. */
  public double reserve() {
    return reserve;
  }

  /**
   * Finds the best schedule.
   *
   * @throws BadInputException if no schedule keeps the rules; the message names the cause
   * @throws CancellationException if the thread is interrupted, or the time ran out before any
   *     schedule was found
   */
  public Commitment solve() {
    return solve(1, emissionPrice);
  }

  /**
   * Solves for evenly spaced weights, from the cost alone to the emission alone. Each objective is
   * divided by its range between those two ends. The time limit holds for each weight.
   *
   * @param count how many weights, with both ends
   * @throws BadInputException if the units have no emission curves, or the emission has a price
   */
  public CommitmentSweep sweep(int count) {
    if (count < 2 || count > 1000) {
      throw new BadInputException("A sweep needs from 2 to 1000 weights, not " + count + ".");
    }
    if (emissionPrice > 0) {
      throw new BadInputException("A sweep sets the price of emission itself, so give it none.");
    }
    Commitment cleanest = solve(0, 1);
    Commitment cheapest = solve(1, 0);
    double price =
        (cleanest.cost() - cheapest.cost()) / (cheapest.emission() - cleanest.emission());
    boolean conflict =
        price > 0
            && cheapest.emission() - cleanest.emission() > 1e-9 * Math.abs(cleanest.emission());
    List<Commitment> schedules = new ArrayList<>(List.of(cheapest));
    for (int k = 1; k < count - 1; k++) {
      Commitment best = cleanest.cost() < cheapest.cost() ? cleanest : cheapest;
      schedules.add(conflict ? solve(1, price * k / (count - 1 - k)) : best);
    }
    schedules.add(cleanest);
    return new CommitmentSweep(schedules);
  }

  @Override
  public String toString() {
    return "Unit commitment of %s over %s, with a reserve of %s%%. Call solve() for the schedule."
        .formatted(
            Words.count(units.size(), "unit"),
            Words.count(demand.length, "hour"),
            Digits.of(100 * reserve));
  }

  /**
   * Tangents lie below a convex cost, so the linear model's bound is one on the true cost too. Each
   * round dispatches its schedule exactly, and adds the tangents at those outputs.
   */
  private Commitment solve(double costWeight, double emissionWeight) {
    List<RunningCost> costs =
        units.stream().map(unit -> new RunningCost(unit, costWeight, emissionWeight)).toList();
    CommitmentFaults.check(this, emissionWeight > 0);
    long start = System.nanoTime();
    CommitmentModel model = new CommitmentModel(costs, demand, reserve);
    Commitment best = null;
    double left = seconds;
    do {
      LinearSolution found = model.solve(gap / 2, left);
      if (found.status() == LinearSolution.Status.INFEASIBLE) {
        throw CommitmentFaults.explain(costs, demand, reserve, seconds);
      }
      if (!found.hasValues()) {
        break;
      }
      Commitment schedule = new Commitment(this, costs, model.running(found), found.bound());
      best = best == null ? schedule : best.betterOf(schedule);
      if (best.gap() <= gap || !model.addTangents(schedule)) {
        break;
      }
      left = seconds - (System.nanoTime() - start) / 1e9;
    } while (left > 0);
    if (best == null) {
      throw new CancellationException(
          "No schedule was found in %s s. Allow more with withTimeLimit(seconds)."
              .formatted(Digits.of(seconds)));
    }
    return best;
  }
}
