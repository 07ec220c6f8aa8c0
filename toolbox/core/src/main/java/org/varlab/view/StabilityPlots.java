package org.varlab.view;

import java.util.Arrays;
import java.util.List;
import org.varlab.BadInputException;
import org.varlab.flow.PvCurve;
import org.varlab.flow.QvCurve;
import org.varlab.grid.Network;
import org.varlab.internal.draw.Style;
import org.varlab.internal.draw.Symbol;
import org.varlab.internal.draw.Theme;

/** PV and QV curves. */
final class StabilityPlots {
  private StabilityPlots() {}

  static XyPlot pv(List<String> names, List<PvCurve> curves) {
    if (curves.isEmpty() || names.size() != curves.size()) {
      throw new BadInputException(
          "Give at least one curve and a name for each, not %s names for %s curves."
              .formatted(names.size(), curves.size()));
    }
    Network network = curves.get(0).network();
    int bus = curves.get(0).lowestBus();
    XyPlot plot =
        XyPlot.of("Load factor", "Voltage at bus " + bus + " (p.u.)")
            .title("PV curve of " + network.name());
    for (int k = 0; k < curves.size(); k++) {
      plot =
          plot.with(
              names.get(k),
              Style.line(Theme.series(k)),
              curves.get(k).loadFactors(),
              curves.get(k).voltages(bus));
    }
    for (PvCurve curve : curves) {
      double[] loads = curve.loadFactors();
      double[] voltages = curve.voltages(bus);
      int[] limited =
          curve.limitPoints().stream()
              .filter(
                  point -> point.loadFactor() > 1 && point.change() != PvCurve.Change.HOLDS_VOLTAGE)
              .mapToInt(point -> Arrays.stream(loads).boxed().toList().indexOf(point.loadFactor()))
              .toArray();
      if (limited.length > 0) {
        plot =
            plot.with(
                "a reactive limit is reached",
                Style.points(Theme.INK, Symbol.RING, 3.6),
                Arrays.stream(limited).mapToDouble(k -> loads[k]).toArray(),
                Arrays.stream(limited).mapToDouble(k -> voltages[k]).toArray());
      }
      if (curve.hasNose()) {
        plot =
            plot.with(
                "nose",
                Style.points(Theme.INK, Symbol.STAR, 5),
                new double[] {curve.loadFactor()},
                new double[] {curve.noseVm(bus)});
      }
    }
    return plot;
  }

  static XyPlot qv(QvCurve curve) {
    return XyPlot.of("Voltage (p.u.)", "Reactive injection (Mvar)")
        .title("QV curve of bus " + curve.bus())
        .line("", curve.voltages(), curve.mvar())
        .horizontal("no injection", 0)
        .mark("reactive margin", curve.criticalVm(), -curve.marginMvar());
  }
}
