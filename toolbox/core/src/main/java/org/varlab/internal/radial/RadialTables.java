package org.varlab.internal.radial;

import java.util.List;
import org.varlab.flow.RadialResult;
import org.varlab.internal.engine.ElementNames;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.markup.Rows;
import tech.tablesaw.api.Table;

/** The tables of a solved feeder. */
public final class RadialTables {
  /** Not plain "deviation", which heads the sum of |V - 1|. */
  public static final String ROOT_SQUARE_DEVIATION = "root-sum-square deviation (p.u.)";

  private RadialTables() {}

  public static List<?> parts(RadialResult flow) {
    if (!flow.converged()) {
      return List.of(flow.toString());
    }
    Table summary =
        Rows.of(
                "Radial flow of " + flow.network().name(),
                "loss (MW)",
                ROOT_SQUARE_DEVIATION,
                "lowest voltage (p.u.)",
                "highest voltage (p.u.)")
            .row(flow.lossMw(), flow.deviation(), flow.lowestVm(), flow.highestVm())
            .table();
    Rows taps =
        Rows.of(
            "Regulators",
            "line",
            "bus",
            "tap",
            "at a limit",
            "voltage (p.u.)",
            "output (MVA)",
            "rating (MVA)");
    for (RadialResult.Tap t : flow.taps()) {
      Object bus =
          ElementNames.hasBusNames(flow.network())
              ? ElementNames.bus(flow.network(), t.bus())
              : t.bus();
      taps.row(t.line(), bus, t.tap(), t.atLimit(), flow.vm(t.bus()), t.outputMva(), rating(t));
    }
    return flow.taps().isEmpty() ? List.of(summary) : List.of(summary, taps.table());
  }

  public static String rating(RadialResult.Tap tap) {
    return (tap.overloaded() ? "over " : "") + Digits.of(tap.ratingMva());
  }
}
