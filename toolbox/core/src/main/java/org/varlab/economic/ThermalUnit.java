package org.varlab.economic;

import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.varlab.BadInputException;

/**
 * A generating unit that burns fuel. Its output P is in MW in every formula.
 *
 * <pre>{@code
 * var coal = ThermalUnit.of("coal", 150, 600, 561, 7.92, 0.001562);
 * }</pre>
 *
 * @param name how tables name it
 * @param minMw its lowest output while it runs
 * @param maxMw its highest output
 * @param cost what an hour of running costs
 * @param emission what it emits, or {@link EmissionCurve#NONE}
 * @param ramp how far its output can move in an hour, or {@link Ramp#NONE}
 * @param zones the outputs at which it must not run, in rising order
 * @param cycling the rules and costs of starting and stopping it, or {@link Cycling#NONE}
 * @since 1.2.0
 */
public record ThermalUnit(
    String name,
    double minMw,
    double maxMw,
    FuelCost cost,
    EmissionCurve emission,
    Ramp ramp,
    List<Zone> zones,
    Cycling cycling) {

  /** The cost a + bP + cP² + |e·sin(f·(Pmin − P))| in $/h. The last term is for valve points. */
  public record FuelCost(double a, double b, double c, double e, double f) {
    /** Whether the cost has the rippled term. */
    public boolean hasValvePoints() {
      return e != 0 && f != 0;
    }
  }

  /** The emission α + βP + γP² + η·exp(δP), in a unit such as t/h; that is empty if not known. */
  public record EmissionCurve(
      double alpha, double beta, double gamma, double eta, double delta, String unit) {
    /** For a unit whose emission is not given. */
    public static final EmissionCurve NONE = new EmissionCurve(0, 0, 0, 0, 0, "");
  }

  /** The output of the hour before, NaN if not known, and its largest rise and fall in an hour. */
  public record Ramp(double previousMw, double upMw, double downMw) {
    /** No limit on the change of output. */
    public static final Ramp NONE =
        new Ramp(Double.NaN, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** A prohibited zone: the unit may run at either end, but not between them. */
  public record Zone(double fromMw, double toMw) {}

  /**
   * What unit commitment needs to know.
   *
   * @param minUpHours once started, it runs at least this long
   * @param minDownHours once stopped, it rests at least this long
   * @param hotStartCost the cost of a start after at most minDownHours + coldAfterHours of rest
   * @param coldStartCost the cost of a start after a longer rest
   * @param coldAfterHours how long it stays hot beyond its minimum down time
   * @param initialHours how long it has been on (positive) or off (negative); 0 if not known
   */
  public record Cycling(
      int minUpHours,
      int minDownHours,
      double hotStartCost,
      double coldStartCost,
      int coldAfterHours,
      int initialHours) {
    /** It starts and stops freely. */
    public static final Cycling NONE = new Cycling(0, 0, 0, 0, 0, 0);
  }

  /**
   * Checks the figures, and sorts the zones.
   *
   * @throws BadInputException if a figure is not finite, or is out of order or of range
   */
  public ThermalUnit {
    zones = zones.stream().sorted(Comparator.comparingDouble(Zone::fromMw)).toList();
    require(
        name,
        DoubleStream.of(
                minMw,
                maxMw,
                cost.a,
                cost.b,
                cost.c,
                cost.e,
                cost.f,
                emission.alpha,
                emission.beta,
                emission.gamma,
                emission.eta,
                emission.delta,
                cycling.hotStartCost,
                cycling.coldStartCost)
            .allMatch(Double::isFinite),
        "a finite number for each limit, coefficient and cost");
    require(
        name,
        0 <= minMw && minMw <= maxMw,
        "0 ≤ Pmin ≤ Pmax, not " + minMw + " and " + maxMw + " MW");
    require(
        name,
        ramp.upMw >= 0 && ramp.downMw >= 0 && !(ramp.previousMw < 0),
        "ramp limits and a previous output of 0 or more");
    require(
        name,
        zones.stream().allMatch(zone -> zone.fromMw < zone.toMw),
        "the lower end of each prohibited zone first");
    require(
        name,
        DoubleStream.of(
                cycling.minUpHours,
                cycling.minDownHours,
                cycling.coldAfterHours,
                cycling.hotStartCost,
                cycling.coldStartCost)
            .allMatch(figure -> figure >= 0),
        "minimum times and start costs of 0 or more");
  }

  /** A unit that costs a + bP + cP², and has no other rule than its limits. */
  public static ThermalUnit of(
      String name, double minMw, double maxMw, double a, double b, double c) {
    return new ThermalUnit(
        name,
        minMw,
        maxMw,
        new FuelCost(a, b, c, 0, 0),
        EmissionCurve.NONE,
        Ramp.NONE,
        List.of(),
        Cycling.NONE);
  }

  /** A copy with another cost. */
  public ThermalUnit withCost(FuelCost other) {
    return new ThermalUnit(name, minMw, maxMw, other, emission, ramp, zones, cycling);
  }

  /** A copy with other rules for starting and stopping. */
  public ThermalUnit withCycling(Cycling other) {
    return new ThermalUnit(name, minMw, maxMw, cost, emission, ramp, zones, other);
  }

  /** Whether it has an emission curve. */
  public boolean hasEmission() {
    return !emission.equals(EmissionCurve.NONE);
  }

  /** The cost of an hour at this output, in $/h. */
  public double costAt(double mw) {
    double ripple = cost.hasValvePoints() ? cost.e * StrictMath.sin(cost.f * (minMw - mw)) : 0;
    return cost.a + (cost.b + cost.c * mw) * mw + Math.abs(ripple);
  }

  /** The emission at this output. */
  public double emissionAt(double mw) {
    return emission.alpha
        + (emission.beta + emission.gamma * mw) * mw
        + emission.eta * StrictMath.exp(emission.delta * mw);
  }

  private static void require(String name, boolean holds, String what) {
    if (!holds) {
      throw new BadInputException("Unit " + name + " needs " + what + ".");
    }
  }
}
