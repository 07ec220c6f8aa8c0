package org.varlab.flow;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import org.varlab.Showable;
import org.varlab.grid.Network;
import org.varlab.internal.engine.ElementNames;

/**
 * The reactive power that must be injected at a load bus to hold it at each voltage, from {@link
 * PowerFlow#qvCurve}. The depth of its lowest point is the reactive margin: the further reactive
 * load that the bus can take. The points lie 0.005 p.u. apart. Immutable.
 *
 * @since 1.2.0
 */
public final class QvCurve implements Showable {
  private final Network network;
  private final int bus;
  private final NavigableMap<Double, Double> outputs;
  private final Map.Entry<Double, Double> bottom;

  QvCurve(Network network, int bus, NavigableMap<Double, Double> outputs) {
    this.network = network;
    this.bus = bus;
    this.outputs = outputs;
    bottom = Collections.min(outputs.entrySet(), Map.Entry.comparingByValue());
  }

  /** The bus's number. */
  public int bus() {
    return bus;
  }

  /** The voltage of each point in p.u., ascending. */
  public double[] voltages() {
    return outputs.keySet().stream().mapToDouble(vm -> vm).toArray();
  }

  /** The injection at each point in Mvar; a negative one is a load. */
  public double[] mvar() {
    return outputs.values().stream().mapToDouble(q -> q * network.baseMva()).toArray();
  }

  /**
   * The reactive margin in Mvar. If the curve ends before it turns, the margin is at least this.
   */
  public double marginMvar() {
    return Math.abs(bottom.getValue()) * network.baseMva();
  }

  /** The voltage at the lowest point, in p.u. */
  public double criticalVm() {
    return bottom.getKey();
  }

  @Override
  public List<?> shownAs() {
    return List.of(toString());
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s: the reactive margin of bus %s is %s%.5g Mvar, at a voltage of %.3f p.u.",
        network.name(),
        ElementNames.numberedBus(network, bus),
        bottom.getKey().equals(outputs.firstKey()) ? "at least " : "",
        marginMvar(),
        criticalVm());
  }
}
