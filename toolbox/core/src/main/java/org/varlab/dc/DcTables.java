package org.varlab.dc;

import java.util.ArrayList;
import java.util.List;
import org.varlab.exact.BindingLimit;
import org.varlab.grid.Bus;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;
import org.varlab.internal.engine.FlowTables;
import org.varlab.internal.engine.Units;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.markup.Rows;
import org.varlab.internal.markup.Words;
import tech.tablesaw.api.Table;

/** DC flows and optima as tables. */
final class DcTables {
  private DcTables() {}

  static Table buses(DcFlow flow) {
    Network network = flow.network();
    double[] injections = flow.model.injections(flow.outputsMw());
    Rows table =
        Rows.of(
            "Buses of " + network.name() + " in the DC model",
            "bus",
            "name",
            "angle (deg)",
            "generation (MW)",
            "load (MW)");
    for (int i = 0; i < injections.length; i++) {
      Bus bus = network.buses().get(i);
      double load = flow.model.load(i);
      table.row(bus.id(), bus.name(), flow.vaDeg(bus.id()), tidy(injections[i] + load), load);
    }
    return table.withoutEmptyColumn("name");
  }

  static Table generators(DcFlow flow) {
    Network network = flow.network();
    double[] outputs = flow.outputsMw();
    Rows table =
        Rows.of("Generators of " + network.name(), "bus", "P (MW)", "min (MW)", "max (MW)");
    for (int u : Units.running(network)) {
      Generator unit = network.generators().get(u);
      table.row(unit.bus(), tidy(outputs[u]), unit.pMinMw(), unit.pMaxMw());
    }
    return table.table();
  }

  static Table branches(DcFlow flow) {
    double[] flows = flow.flowsMw();
    Rows table =
        Rows.of(
            "Branches of " + flow.network().name() + " in the DC model",
            "branch",
            "flow (MW)",
            "rating (MW)",
            "loading (%)");
    for (int k = 0; k < flows.length; k++) {
      double rating = FlowTables.rating(flow.network().branches().get(k));
      double mw = tidy(flows[k]);
      table.row(flow.model.branchNames.get(k), mw, rating, 100 * Math.abs(mw) / rating);
    }
    return table.withoutEmptyColumns();
  }

  static Table prices(DcOptimum optimum) {
    Rows table =
        Rows.of(
            "Locational marginal prices ($/MWh)", "bus", "name", "price", "energy", "congestion");
    for (Bus bus : optimum.flow().network().buses()) {
      int id = bus.id();
      table.row(
          id,
          bus.name(),
          tidy(optimum.price(id)),
          tidy(optimum.energyPrice(id)),
          tidy(optimum.congestionPrice(id)));
    }
    return table.withoutEmptyColumn("name");
  }

  static List<?> parts(DcOptimum optimum) {
    List<Object> parts = new ArrayList<>(List.of(optimum.toString()));
    parts.addAll(optimum.notes());
    parts.add(generators(optimum.flow()));
    if (!optimum.isFeasible()) {
      Rows table = Rows.of("Limits that are broken", "limit", "value", "bound");
      optimum.violations().forEach(v -> table.row(v.limit(), v.value(), v.bound()));
      parts.add(table.table());
    } else if (optimum.bindingLimits().isEmpty()) {
      parts.add(prices(optimum));
      parts.add("No branch is congested, so there is no congestion rent.");
    } else {
      Rows table = Rows.of("Congested branches", "limit", "binds at", "shadow price", "unit");
      for (BindingLimit limit : optimum.bindingLimits()) {
        String per = limit.unit().equals("MW") ? "$/MWh" : "$/h per degree";
        table.row(limit.limit(), Words.amount(limit.bound(), limit.unit()), limit.worth(), per);
      }
      String rent = Digits.fixed(optimum.congestionRent(), 2);
      parts.addAll(
          List.of(prices(optimum), table.table(), "The congestion rent is " + rent + " $/h."));
    }
    return parts;
  }

  /** A table shows a solver's round-off as the 0 that it stands for. */
  static double tidy(double value) {
    return Math.abs(value) < 1e-6 ? 0 : value;
  }
}
