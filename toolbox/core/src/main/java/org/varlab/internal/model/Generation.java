package org.varlab.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.flow.OperatingPoint;
import org.varlab.grid.CostCurve;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;
import org.varlab.internal.engine.Units;

/**
 * What a dispatch knows of active generation beyond its network.
 *
 * @param isFree whether generation moves, so that the slack's output and the angles are limited
 * @param emissions by the name of a unit's output, such as {@code P2}
 * @param valvePoints likewise
 */
public record Generation(
    boolean isFree, Map<String, Emission> emissions, Map<String, ValvePoint> valvePoints) {
  /** That of a reactive dispatch. */
  public static final Generation FIXED = new Generation(false, Map.of(), Map.of());

  /** The ripple |e·sin(f·(Pmin − P))| on a unit's cost, in $/h with P in MW. */
  public record ValvePoint(double e, double f) {}

  /** A copy in which generation moves. */
  public Generation free() {
    return new Generation(true, emissions, valvePoints);
  }

  /** A copy with one unit's emission. */
  public Generation with(String unit, Emission emission) {
    return new Generation(isFree, plus(emissions, unit, emission), valvePoints);
  }

  /** A copy with one unit's valve points. */
  public Generation with(String unit, ValvePoint ripple) {
    return new Generation(isFree, emissions, plus(valvePoints, unit, ripple));
  }

  /** Whether any cost has a ripple, and so no derivative at its troughs. */
  public boolean hasValvePoints() {
    return !valvePoints.isEmpty();
  }

  /** The emission of each of a network's units; null where none was given. */
  public List<@Nullable Emission> emissionsOf(Network network) {
    return byUnit(network, emissions);
  }

  /**
   * Criteria that report the cost and the emission on this network, where generation is free and
   * they are known. A user's own objective or constraint of either name stays.
   *
   * @throws BadInputException if one that is being minimised is no longer known
   */
  public Criteria<OperatingPoint> reportedIn(Criteria<OperatingPoint> criteria, Network network) {
    Criteria<OperatingPoint> result = criteria;
    for (String name : List.of(Objective.COST, Objective.EMISSION)) {
      if (isFree && !criteria.isOwn(name)) {
        boolean wanted = criteria.optimises(name);
        if (wanted) {
          require(name, network);
        }
        result =
            wanted || fault(name, network).isEmpty()
                ? result.replacing(name.equals(Objective.COST) ? cost(network) : emission(network))
                : result.without(name);
      }
    }
    return result;
  }

  /** Refuses to minimise the cost or the emission where it is not known, and names the cause. */
  public void require(String objective, Network network) {
    Optional<String> fault = fault(objective, network);
    if (fault.isPresent()) {
      throw new BadInputException(
          "The " + objective + " of " + network.name() + " cannot be minimised: " + fault.get());
    }
  }

  private Optional<String> fault(String objective, Network network) {
    List<String> names = ControlNames.outputs(network);
    for (int u : Units.running(network)) {
      Generator unit = network.generators().get(u);
      Optional<String> fault =
          objective.equals(Objective.COST)
              ? costFault(unit, names.get(u))
              : emissionFault(names.get(u));
      if (fault.isPresent()) {
        return Optional.of("for the unit " + names.get(u) + ", " + fault.get() + ".");
      }
    }
    return Optional.empty();
  }

  private Optional<String> costFault(Generator unit, String name) {
    if (valvePoints.containsKey(name) && !Double.isFinite(unit.pMinMw())) {
      return Optional.of("valve points count from the lowest output, and it has none");
    }
    CostCurve reactive = unit.reactiveCost();
    boolean paysForMvar =
        DoubleStream.concat(
                Arrays.stream(reactive.coefficients()), Arrays.stream(reactive.pointCosts()))
            .anyMatch(number -> number != 0);
    return paysForMvar
        ? Optional.of("reactive output has a cost, which VarLab does not model")
        : unit.cost().fault();
  }

  private Optional<String> emissionFault(String name) {
    return emissions.containsKey(name)
        ? Optional.empty()
        : Optional.of(
            "no emission is known. Case files hold none: give each unit's with withEmission, or use ieee30-opf");
  }

  private Objective<OperatingPoint> cost(Network network) {
    List<@Nullable ValvePoint> ripples = byUnit(network, valvePoints);
    int[] running = Units.running(network);
    return Objective.builtIn(
        Objective.COST,
        "$/h",
        Objective.Kind.COST,
        flow -> {
          double sum = 0;
          for (int u : running) {
            Generator unit = flow.network().generators().get(u);
            if (unit.inService()) {
              double mw = flow.unitMw(u);
              ValvePoint ripple = ripples.get(u);
              sum += unit.cost().at(mw);
              if (ripple != null) {
                sum += Math.abs(ripple.e * StrictMath.sin(ripple.f * (unit.pMinMw() - mw)));
              }
            }
          }
          return sum;
        });
  }

  private Objective<OperatingPoint> emission(Network network) {
    List<@Nullable Emission> curves = emissionsOf(network);
    int[] running = Units.running(network);
    return Objective.builtIn(
        Objective.EMISSION,
        "t/h",
        Objective.Kind.EMISSION,
        flow -> {
          double sum = 0;
          for (int u : running) {
            Emission curve = curves.get(u);
            if (curve != null && flow.network().generators().get(u).inService()) {
              sum += curve.value(flow.unitMw(u));
            }
          }
          return sum;
        });
  }

  private static <V> List<@Nullable V> byUnit(Network network, Map<String, V> byName) {
    List<@Nullable V> values = new ArrayList<>();
    ControlNames.outputs(network).forEach(name -> values.add(byName.get(name)));
    return values;
  }

  /** Sorted, since a saved study's definition spells these out. */
  private static <V> Map<String, V> plus(Map<String, V> map, String name, V value) {
    Map<String, V> more = new TreeMap<>(map);
    more.put(name, value);
    return Collections.unmodifiableMap(more);
  }
}
