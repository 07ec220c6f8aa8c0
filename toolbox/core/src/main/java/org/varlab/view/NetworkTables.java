package org.varlab.view;

import org.varlab.grid.Branch;
import org.varlab.grid.Bus;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;
import org.varlab.internal.engine.FlowTables;
import org.varlab.internal.markup.Rows;
import tech.tablesaw.api.Table;

/** A network as tables. */
final class NetworkTables {
  private NetworkTables() {}

  static Table buses(Network network) {
    Rows table =
        Rows.of(
            "Buses of " + network.name(),
            "bus",
            "name",
            "type",
            "load (MW)",
            "load (Mvar)",
            "shunt (Mvar)",
            "min V (p.u.)",
            "max V (p.u.)");
    for (Bus bus : network.buses()) {
      table.row(
          bus.id(),
          bus.name(),
          FlowTables.role(network, bus),
          bus.loadMw(),
          bus.loadMvar(),
          bus.shuntMvar(),
          bus.vmMin(),
          bus.vmMax());
    }
    return table.withoutEmptyColumns();
  }

  static Table generators(Network network) {
    Rows table =
        Rows.of(
            "Generators of " + network.name(),
            "bus",
            "P (MW)",
            "set-point (p.u.)",
            "min Q (Mvar)",
            "max Q (Mvar)",
            "in service");
    for (Generator unit : network.generators()) {
      table.row(
          unit.bus(), unit.pMw(), unit.vm(), unit.qMinMvar(), unit.qMaxMvar(), unit.inService());
    }
    return table.table();
  }

  static Table branches(Network network) {
    Rows table =
        Rows.of(
            "Branches of " + network.name(),
            "from",
            "to",
            "r (p.u.)",
            "x (p.u.)",
            "b (p.u.)",
            "ratio",
            "shift (deg)",
            "rating (MVA)",
            "in service");
    for (Branch b : network.branches()) {
      table.row(
          b.from(),
          b.to(),
          b.rPu(),
          b.xPu(),
          b.bPu(),
          b.ratio(),
          b.shiftDeg(),
          FlowTables.rating(b),
          b.inService());
    }
    return table.table();
  }
}
