package org.varlab.grid;

import java.util.List;
import org.varlab.internal.Lists;
import org.varlab.internal.markup.Rows;
import tech.tablesaw.api.Table;

/** The row that shows a network. */
final class NetworkSummary {
  private NetworkSummary() {}

  static Table of(Network network) {
    List<Bus> buses = network.buses();
    return Rows.of(
            network.name(),
            "buses",
            "branches",
            "transformers",
            "generators",
            "shunts",
            "load (MW)",
            "load (Mvar)",
            "base (MVA)")
        .row(
            buses.size(),
            network.branches().size(),
            network.branches().stream().filter(b -> b.ratio() != 1 || b.shiftDeg() != 0).count(),
            network.generators().size(),
            buses.stream().filter(bus -> bus.shuntMvar() != 0).count(),
            Lists.sum(buses, Bus::loadMw),
            Lists.sum(buses, Bus::loadMvar),
            network.baseMva())
        .table();
  }
}
