package org.varlab.internal.engine;

import java.util.List;
import java.util.Locale;
import org.varlab.flow.BranchFlow;
import org.varlab.flow.FlowResult;
import org.varlab.flow.GeneratorOutput;
import org.varlab.grid.Branch;
import org.varlab.grid.Bus;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;
import org.varlab.internal.Lists;
import org.varlab.internal.Tolerance;
import org.varlab.internal.markup.Rows;
import tech.tablesaw.api.Table;

/** Networks and solved flows as tables. */
public final class FlowTables {
  /** A value this close to its limit, in p.u., is at the limit and not past it. */
  public static final double AT_LIMIT = Tolerance.FEASIBLE;

  private FlowTables() {}

  public static List<?> parts(FlowResult flow) {
    return flow.converged()
        ? List.of(summary(flow))
        : List.of(flow.network().name() + ": " + flow.message());
  }

  static Table summary(FlowResult flow) {
    return Rows.of(
            flow.network().name() + ": " + flow.message(),
            "generation (MW)",
            "loss (MW)",
            "lowest V (p.u.)",
            "highest V (p.u.)",
            "deviation (p.u.)",
            "l-index")
        .row(
            Lists.sum(flow.generators(), GeneratorOutput::pMw),
            flow.lossMw(),
            flow.lowestVm(),
            flow.highestVm(),
            flow.deviation(),
            flow.lIndex())
        .table();
  }

  public static Table buses(FlowResult flow) {
    Network network = flow.network();
    Rows table =
        Rows.of(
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
      boolean drawn = !Double.isNaN(flow.vm(id));
      table.row(
          id,
          bus.name(),
          role(network, bus),
          flow.vm(id),
          flow.vaDeg(id),
          bus.loadMw() * (drawn ? bus.loadModel().activeFactor(flow.vm(id)) : 1),
          bus.loadMvar() * (drawn ? bus.loadModel().reactiveFactor(flow.vm(id)) : 1),
          flow.shuntMvar(id),
          flow.lIndex(id),
          standing(flow.vm(id), bus.vmMin(), bus.vmMax(), AT_LIMIT));
    }
    return table.table();
  }

  public static Table generators(FlowResult flow) {
    Rows table =
        Rows.of(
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

  public static Table branches(FlowResult flow) {
    Rows table =
        Rows.of(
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

  private static String standing(double value, double min, double max, double near) {
    if (value >= max - near) {
      return value > max + near ? "above max" : "at max";
    }
    if (value <= min + near) {
      return value < min - near ? "below min" : "at min";
    }
    return "";
  }

  public static double rating(Branch branch) {
    return branch.ratingMva() > 0 ? branch.ratingMva() : Double.NaN;
  }

  public static String role(Network network, Bus bus) {
    String role = network.roleOf(bus.id()).name();
    return role.length() == 2 ? role : role.toLowerCase(Locale.ROOT);
  }
}
