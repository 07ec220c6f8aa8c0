package org.varlab.internal.equations;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;
import org.varlab.internal.engine.Units;
import org.varlab.internal.model.DispatchParts;
import org.varlab.internal.model.Emission;
import org.varlab.internal.model.Objective;

/** How large a network's objectives are, roughly, so that a program can be scaled. */
public final class ObjectiveSizes {
  private ObjectiveSizes() {}

  /** The size of an objective that has equations, given its value at the start, or NaN. */
  public static double typical(Objective.Kind kind, DispatchParts parts, double atStart) {
    Network network = parts.network();
    double size = Double.isFinite(atStart) ? Math.abs(atStart) : 0;
    return switch (kind) {
      case LOSS -> Math.max(size, (size > 0 ? 1e-4 : 0.03) * demandMw(network));
      case DEVIATION -> Math.max(size, 0.01 * network.buses().size());
      case L_INDEX -> Math.max(size, size > 0 ? 0.01 : 0.3);
      case COST -> positive(demandMw(network) * meanMarginalCost(network));
      case EMISSION -> positive(emission(parts));
      // Controls move only a small part of it.
      case SUPPLY -> 0.1 * demandMw(network);
      case STABILITY, OWN -> throw new IllegalArgumentException("A lambda has no equations.");
    };
  }

  /** The size of the active load; never 0, so that it can serve as a scale. */
  public static double demandMw(Network network) {
    double mw = network.buses().stream().mapToDouble(bus -> Math.abs(bus.loadMw())).sum();
    return mw > 0 ? mw : network.baseMva();
  }

  /**
   * The geometric mean over the units that cost anything, which a few very dear ones, such as those
   * that stand for shed load, do not swamp.
   */
  private static double meanMarginalCost(Network network) {
    double demand = demandMw(network);
    double logarithms = 0;
    int count = 0;
    for (int u : Units.running(network)) {
      Generator unit = network.generators().get(u);
      double slope = Math.abs(unit.cost().slopeAt(middle(unit, demand)));
      if (slope > 0) {
        logarithms += StrictMath.log(slope);
        count++;
      }
    }
    return count == 0 ? 0 : StrictMath.exp(logarithms / count);
  }

  private static double emission(DispatchParts parts) {
    Network network = parts.network();
    List<@Nullable Emission> curves = parts.generation().emissionsOf(network);
    double demand = demandMw(network);
    double sum = 0;
    for (int u : Units.running(network)) {
      Emission curve = curves.get(u);
      sum += curve == null ? 0 : Math.abs(curve.value(middle(network.generators().get(u), demand)));
    }
    return sum;
  }

  private static double middle(Generator unit, double demand) {
    return (Math.max(unit.pMinMw(), -demand) + Math.min(unit.pMaxMw(), demand)) / 2;
  }

  private static double positive(double size) {
    return size > 0 && Double.isFinite(size) ? size : 1;
  }
}
