package org.varlab.flow;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.varlab.Showable;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;
import org.varlab.internal.engine.Continuation;
import org.varlab.internal.engine.ElementNames;
import org.varlab.internal.markup.Rows;

/**
 * A network's voltages as all its loads grow by one factor, from {@link PowerFlow#pvCurve}.
 * Generation and controls stay as they are set, and the slack supplies the difference. The largest
 * factor at which a flow exists is the loading margin, and that point is the nose of the curve.
 * Immutable.
 *
 * @since 1.2.0
 */
public final class PvCurve implements Showable {
  private static final int WEAKEST_SHOWN = 5;

  /** What happens to the generators of a bus. */
  public enum Change {
    /** They reach their upper reactive limit, and the voltage starts to fall. */
    UPPER_LIMIT,
    /** They reach their lower reactive limit, and the voltage starts to rise. */
    LOWER_LIMIT,
    /** They leave their limit, and hold the voltage again. */
    HOLDS_VOLTAGE
  }

  /** A change at a bus, and the load factor at which it happens: 1 if it is so from the start. */
  public record LimitPoint(int bus, double loadFactor, Change change) {}

  private final Network network;
  private final Continuation traced;

  PvCurve(Network network, Continuation traced) {
    this.network = network;
    this.traced = traced;
  }

  /** The network at its own load. */
  public Network network() {
    return network;
  }

  /** The loading margin, as a factor on all loads: at 1.5 they may grow by half. */
  public double loadFactor() {
    return traced.top().loadFactor();
  }

  /**
   * Whether the curve turns back. Loads of constant impedance or current may have no nose. The
   * curve then ends where a voltage has fallen to 0.05 p.u., and {@link #loadFactor} is the factor
   * there.
   */
  public boolean hasNose() {
    return traced.hasNose();
  }

  /** The number of the bus with the lowest voltage at the nose. */
  public int lowestBus() {
    return liveBuses().min(Comparator.comparingDouble(this::noseVm)).orElseThrow();
  }

  /** The numbers of the buses whose voltage falls at the nose, the fastest first. */
  public List<Integer> weakestBuses() {
    return liveBuses()
        .filter(bus -> collapse(bus) > 0)
        .sorted(Comparator.comparingDouble(bus -> -collapse(bus)))
        .toList();
  }

  /** A bus's voltage at the nose, in p.u.; NaN on an isolated bus. */
  public double noseVm(int busId) {
    return vm(traced.top(), busId);
  }

  /** The load factor of each point, from 1 up to the nose and back along the lower branch. */
  public double[] loadFactors() {
    return traced.points.stream().mapToDouble(Continuation.Point::loadFactor).toArray();
  }

  /** A bus's voltage at each point, in p.u.; NaN on an isolated bus. */
  public double[] voltages(int busId) {
    return traced.points.stream().mapToDouble(point -> vm(point, busId)).toArray();
  }

  /** Where generators reach or leave their reactive limits on the way to the nose, in order. */
  public List<LimitPoint> limitPoints() {
    return traced.switches.stream()
        .map(
            at ->
                new LimitPoint(
                    network.buses().get(at.bus()).id(),
                    at.loadFactor(),
                    at.side() == 0
                        ? Change.HOLDS_VOLTAGE
                        : at.side() > 0 ? Change.UPPER_LIMIT : Change.LOWER_LIMIT))
        .toList();
  }

  @Override
  public List<?> shownAs() {
    Rows weakest =
        Rows.of(
            "The weakest buses, whose voltages fall fastest",
            "bus",
            "V at the start (p.u.)",
            hasNose() ? "V at the nose (p.u.)" : "V at the end (p.u.)",
            "relative rate of fall");
    List<Integer> buses = weakestBuses();
    for (int bus : buses.subList(0, Math.min(WEAKEST_SHOWN, buses.size()))) {
      weakest.row(
          ElementNames.numberedBus(network, bus),
          voltages(bus)[0],
          noseVm(bus),
          collapse(bus) / collapse(buses.get(0)));
    }
    Rows limits =
        Rows.of("Reactive limits on the way", "bus", "load factor", "state from there on");
    for (LimitPoint point : limitPoints()) {
      limits.row(
          ElementNames.numberedBus(network, point.bus()),
          point.loadFactor(),
          point.change().name().toLowerCase(Locale.ROOT).replace('_', ' '));
    }
    return traced.switches.isEmpty()
        ? List.of(toString(), weakest.table())
        : List.of(toString(), weakest.table(), limits.table());
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        hasNose()
            ? "%s: the loading margin is %.5f times the load. At the nose, the lowest voltage is %.4f p.u., at bus %s."
            : "%s: the curve has no nose up to %.5f times the load, where it ends with a voltage of %.4f p.u. at bus %s.",
        network.name(),
        loadFactor(),
        noseVm(lowestBus()),
        ElementNames.numberedBus(network, lowestBus()));
  }

  private double collapse(int busId) {
    return traced.collapse(network.indexOf(busId));
  }

  private double vm(Continuation.Point point, int busId) {
    return network.roleOf(busId) == Bus.Type.ISOLATED
        ? Double.NaN
        : point.vm()[network.indexOf(busId)];
  }

  private Stream<Integer> liveBuses() {
    return network.buses().stream()
        .map(Bus::id)
        .filter(id -> network.roleOf(id) != Bus.Type.ISOLATED);
  }
}
