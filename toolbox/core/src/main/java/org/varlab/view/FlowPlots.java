package org.varlab.view;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.varlab.BadInputException;
import org.varlab.flow.FlowResult;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;
import org.varlab.internal.draw.Series;
import org.varlab.internal.draw.Style;
import org.varlab.internal.draw.Symbol;
import org.varlab.internal.draw.Theme;
import org.varlab.internal.engine.FlowTables;

/** Voltage profiles. */
final class FlowPlots {
  private static final int MANY_BUSES = 130;

  private FlowPlots() {}

  /** The limits are those of the last flow's network, which is the one being judged. */
  static XyPlot voltages(List<String> names, List<FlowResult> flows) {
    if (flows.isEmpty() || names.size() != flows.size()) {
      throw new BadInputException(
          "Give at least one flow and a name for each, not %s names for %s flows."
              .formatted(names.size(), flows.size()));
    }
    Network network = flows.get(flows.size() - 1).network();
    List<Bus> buses = network.buses();
    double[] places = places(buses);
    boolean byNumber =
        IntStream.range(0, places.length).allMatch(i -> places[i] == buses.get(i).id());
    XyPlot plot =
        XyPlot.of(byNumber ? "Bus" : "Bus, counted in the case's order", "Voltage (p.u.)")
            .title("Voltage profile of " + network.name());
    for (int i = 0; i < flows.size(); i++) {
      FlowResult flow = flows.get(i);
      if (!flow.converged()) {
        throw new BadInputException(
            "There are no voltages to plot for " + flow.network().name() + ". " + flow.message());
      }
      Style style =
          buses.size() > MANY_BUSES
              ? Style.line(Theme.series(i), 1.2)
              : Style.line(Theme.series(i), 1.4)
                  .with(Symbol.ofSeries(i), buses.size() > 60 ? 2.2 : 3.2);
      plot = plot.with(names.get(i), style, places, values(buses, bus -> flow.vm(bus.id())));
    }
    plot =
        plot.with(limit(places, values(buses, Bus::vmMin)))
            .with(limit(places, values(buses, Bus::vmMax)));
    for (FlowResult flow : flows) {
      double[] outside = values(buses, bus -> ifOutside(flow.vm(bus.id()), bus));
      if (!IntStream.range(0, outside.length).allMatch(i -> Double.isNaN(outside[i]))) {
        plot =
            plot.with(
                "outside the limits", Style.points(Theme.RED, Symbol.RING, 5), places, outside);
      }
    }
    return plot;
  }

  /** Bus numbers, unless they are so scattered that the profile would be mostly gaps. */
  private static double[] places(List<Bus> buses) {
    double[] ids = values(buses, Bus::id);
    boolean orderly =
        ids[ids.length - 1] - ids[0] < 2.0 * ids.length
            && IntStream.range(1, ids.length).allMatch(i -> ids[i] > ids[i - 1]);
    return orderly ? ids : IntStream.rangeClosed(1, ids.length).asDoubleStream().toArray();
  }

  /** Each bus's limit as a step, level across the bus. */
  private static Series limit(double[] places, double[] limits) {
    int last = places.length - 1;
    double[] x = new double[2 * places.length];
    double[] y = new double[x.length];
    for (int i = 0; i <= last; i++) {
      x[2 * i] = places[i] - (i == 0 ? 0 : 0.5);
      x[2 * i + 1] = places[i] + (i == last ? 0 : 0.5);
      y[2 * i] = limits[i] > 0 ? limits[i] : Double.NaN;
      y[2 * i + 1] = y[2 * i];
    }
    // Dashes start afresh at every point, so a level stretch keeps only its ends.
    int[] corners =
        IntStream.range(0, x.length)
            .filter(i -> i == 0 || i == x.length - 1 || y[i] != y[i - 1] || y[i] != y[i + 1])
            .toArray();
    return new Series(
        "limits",
        Style.dashed(Theme.MUTED),
        IntStream.of(corners).mapToDouble(i -> x[i]).toArray(),
        IntStream.of(corners).mapToDouble(i -> y[i]).toArray());
  }

  private static double ifOutside(double vm, Bus bus) {
    return Math.max(bus.vmMin() - vm, vm - bus.vmMax()) > FlowTables.AT_LIMIT ? vm : Double.NaN;
  }

  private static double[] values(List<Bus> buses, ToDoubleFunction<Bus> value) {
    return buses.stream().mapToDouble(value).toArray();
  }
}
