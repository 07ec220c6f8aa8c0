package org.varlab.view;

import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.varlab.flow.BranchFlow;
import org.varlab.flow.FlowResult;
import org.varlab.flow.GeneratorOutput;
import org.varlab.grid.Branch;
import org.varlab.grid.Bus;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;
import tech.tablesaw.api.Table;

/** Networks and solved flows as tables. */
final class FlowTables {
  /** A value this close to its limit, in p.u., is at the limit and not past it. */
  static final double AT_LIMIT = 1e-6;

  private FlowTables() {}

  static Table summary(Network network) {
    List<Bus> buses = network.buses();
    return TableBuilder.of(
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
            total(buses, Bus::loadMw),
            total(buses, Bus::loadMvar),
            network.baseMva())
        .table();
  }

  static List<?> parts(FlowResult flow) {
    return flow.converged()
        ? List.of(summary(flow))
        : List.of(flow.network().name() + ": " + flow.message());
  }

  static Table summary(FlowResult flow) {
    return TableBuilder.of(
            flow.network().name() + ": " + flow.message(),
            "generation (MW)",
            "loss (MW)",
            "lowest V (p.u.)",
            "highest V (p.u.)",
            "deviation (p.u.)",
            "l-index")
        .row(
            total(flow.generators(), GeneratorOutput::pMw),
            flow.lossMw(),
            flow.lowestVm(),
            flow.highestVm(),
            flow.deviation(),
            flow.lIndex())
        .table();
  }

  static Table buses(Network network) {
    TableBuilder table =
        TableBuilder.of(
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
          role(network, bus),
          bus.loadMw(),
          bus.loadMvar(),
          bus.shuntMvar(),
          bus.vmMin(),
          bus.vmMax());
    }
    return table.withoutEmptyColumns();
  }

  static Table buses(FlowResult flow) {
    Network network = flow.network();
    TableBuilder table =
        TableBuilder.of(
            "Buses of " + network.name(),
            "bus",
            "name",
            "type",
            "V (p.u.)",
            "angle (deg)",
            "load (MW)",
            "load (Mvar)",
            "shunt (Mvar)",
            "l-index",
            "limit");
    for (Bus bus : network.buses()) {
      int id = bus.id();
      table.row(
          id,
          bus.name(),
          role(network, bus),
          flow.vm(id),
          flow.vaDeg(id),
          bus.loadMw(),
          bus.loadMvar(),
          flow.shuntMvar(id),
          flow.lIndex(id),
          standing(flow.vm(id), bus.vmMin(), bus.vmMax(), AT_LIMIT));
    }
    return table.table();
  }

  static Table generators(Network network) {
    TableBuilder table =
        TableBuilder.of(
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

  static Table generators(FlowResult flow) {
    TableBuilder table =
        TableBuilder.of(
            "Generators of " + flow.network().name(),
            "bus",
            "V (p.u.)",
            "P (MW)",
            "Q (Mvar)",
            "min Q (Mvar)",
            "max Q (Mvar)",
            "limit");
    double near = AT_LIMIT * flow.network().baseMva();
    for (GeneratorOutput output : flow.generators()) {
      Generator unit = output.generator();
      table.row(
          unit.bus(),
          flow.vm(unit.bus()),
          output.pMw(),
          output.qMvar(),
          unit.qMinMvar(),
          unit.qMaxMvar(),
          unit.inService()
              ? standing(output.qMvar(), unit.qMinMvar(), unit.qMaxMvar(), near)
              : "stopped");
    }
    return table.table();
  }

  static Table branches(Network network) {
    TableBuilder table =
        TableBuilder.of(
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
          rating(b),
          b.inService());
    }
    return table.table();
  }

  static Table branches(FlowResult flow) {
    TableBuilder table =
        TableBuilder.of(
            "Branches of " + flow.network().name() + ": the power that enters each end",
            "from",
            "to",
            "from (MW)",
            "from (Mvar)",
            "to (MW)",
            "to (Mvar)",
            "loss (MW)",
            "loading (%)");
    for (BranchFlow in : flow.branches()) {
      Branch b = in.branch();
      table.row(
          b.from(),
          b.to(),
          in.fromMw(),
          in.fromMvar(),
          in.toMw(),
          in.toMvar(),
          in.lossMw(),
          100 * in.mva() / rating(b));
    }
    return table.table();
  }

  private static double rating(Branch branch) {
    return branch.ratingMva() > 0 ? branch.ratingMva() : Double.NaN;
  }

  private static String role(Network network, Bus bus) {
    String role = network.roleOf(bus.id()).name();
    return role.length() == 2 ? role : role.toLowerCase(Locale.ROOT);
  }

  private static String standing(double value, double min, double max, double near) {
    if (value >= max - near) {
      return value > max + near ? "above max" : "at max";
    }
    if (value <= min + near) {
      return value < min - near ? "below min" : "at min";
    }
    return "";
  }

  private static <T> double total(List<T> items, ToDoubleFunction<T> amount) {
    return items.stream().mapToDouble(amount).sum();
  }
}
