package org.varlab.flow;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.WeibullDistribution;
import org.varlab.BadInputException;
import org.varlab.internal.sheet.Sheet;

/**
 * Draws {@link Periods} of equal probability from distributions of the load, the wind and the sun.
 * Immutable.
 *
 * <pre>{@code
 * Sampling.seed(1).load(0.9, 0.05).wind(2, 9).solar(2, 3).draw(1000).reducedTo(20)
 * }</pre>
 *
 * <p>The columns are independent of each other. Each has its own random numbers, so adding a column
 * or more samples leaves the earlier values as they are.
 *
 * @since 1.2.0
 */
public final class Sampling {
  private final long seed;

  /** Each column's quantile function, which turns a uniform random number into a value. */
  private final Map<String, DoubleUnaryOperator> columns;

  private Sampling(long seed, Map<String, DoubleUnaryOperator> columns) {
    this.seed = seed;
    this.columns = columns;
  }

  /** A sampling with no columns yet. The same seed gives the same samples. */
  public static Sampling seed(long seed) {
    return new Sampling(seed, Map.of());
  }

  /**
   * A copy whose load factor is normal. A value below 0 becomes 0.
   *
   * @throws BadInputException unless both numbers are positive; so do the calls below
   */
  public Sampling load(double mean, double standardDeviation) {
    requirePositive("The load's mean and standard deviation", mean, standardDeviation);
    ContinuousDistribution load = NormalDistribution.of(mean, standardDeviation);
    return column(Periods.LOAD, p -> Math.max(0, load.inverseCumulativeProbability(p)));
  }

  /**
   * A copy with the profile {@code wind}, for a turbine that cuts in at 3 m/s, is rated at 12 and
   * cuts out at 25.
   */
  public Sampling wind(double shape, double scaleMetresPerSecond) {
    return wind("wind", shape, scaleMetresPerSecond, 3, 12, 25);
  }

  /**
   * A copy with a profile from a wind speed that has a Weibull distribution. The turbine's output
   * rises linearly from 0 at the cut-in speed to 1 at the rated speed, and is 0 beyond the cut-out
   * speed. The scale and the speeds have one unit.
   */
  public Sampling wind(
      String name, double shape, double scale, double cutIn, double rated, double cutOut) {
    requirePositive("The wind's shape and scale", shape, scale);
    if (!(cutIn >= 0 && cutIn < rated && rated <= cutOut)) {
      throw new BadInputException(
          "A turbine's cut-in, rated and cut-out speeds ascend, such as 3, 12 and 25; not %s, %s and %s."
              .formatted(cutIn, rated, cutOut));
    }
    ContinuousDistribution speeds = WeibullDistribution.of(shape, scale);
    return column(
        name,
        p -> {
          double speed = speeds.inverseCumulativeProbability(p);
          return speed > cutOut ? 0 : Math.min(1, Math.max(0, (speed - cutIn) / (rated - cutIn)));
        });
  }

  /**
   * A copy with the profile {@code solar}: an irradiance with a beta distribution, as a share of
   * the rated one.
   */
  public Sampling solar(double alpha, double beta) {
    requirePositive("The irradiance's alpha and beta", alpha, beta);
    return column("solar", BetaDistribution.of(alpha, beta)::inverseCumulativeProbability);
  }

  /**
   * A copy with a column of any distribution: {@code load}, {@code price} or a profile.
   *
   * @param quantile the value below which the column lies with a given probability
   */
  public Sampling column(String name, DoubleUnaryOperator quantile) {
    Map<String, DoubleUnaryOperator> more = new TreeMap<>(columns);
    more.put(name.strip().toLowerCase(Locale.ROOT), quantile);
    return new Sampling(seed, more);
  }

  /**
   * This many samples, which share a year equally.
   *
   * @throws BadInputException if there is no column, or the count is not from 1 to 250,000
   */
  public Periods draw(int count) {
    if (columns.isEmpty() || count < 1 || count > Sheet.MAX_ROWS) {
      throw new BadInputException(
          columns.isEmpty()
              ? "There is nothing to draw. Call load, wind or solar first."
              : "Draw from 1 to 250,000 samples, not " + count + ".");
    }
    List<String> names = List.copyOf(columns.keySet());
    List<DoubleSupplier> draws = new ArrayList<>();
    columns.forEach(
        (name, quantile) -> {
          // Mixing first keeps the streams of neighbouring seeds apart.
          SplittableRandom random =
              new SplittableRandom(
                  new SplittableRandom(new SplittableRandom(seed).nextLong() + name.hashCode())
                      .nextLong());
          draws.add(() -> quantile.applyAsDouble(random.nextDouble()));
        });
    List<Scenario> rows = new ArrayList<>();
    for (int k = 1; k <= count; k++) {
      rows.add(
          Periods.row(
              "" + k,
              Periods.HOURS_IN_A_YEAR / count,
              names,
              draws.stream().mapToDouble(DoubleSupplier::getAsDouble).toArray()));
    }
    return Periods.of(rows);
  }

  private static void requirePositive(String what, double first, double second) {
    if (!(first > 0 && second > 0 && Double.isFinite(first + second))) {
      throw new BadInputException(
          "%s must be positive, not %s and %s.".formatted(what, first, second));
    }
  }
}
