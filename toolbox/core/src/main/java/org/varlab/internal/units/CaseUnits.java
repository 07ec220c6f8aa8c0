package org.varlab.internal.units;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.varlab.BadInputException;
import org.varlab.grid.Branch;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;
import org.varlab.internal.Lists;

/** Cases whose numbers were left in ohms or kW: how to tell, and how to convert them. */
public final class CaseUnits {
  /** A {@link VoltageDrop} that no network with its units right comes near. */
  private static final double ABSURD = 5;

  private static final double SENSIBLE = 0.6;
  private static final double SLIGHT = 0.002;

  private CaseUnits() {}

  /** A sentence for a network whose load makes sense only in other units. */
  public static Optional<String> suspicion(Network network) {
    double drop = VoltageDrop.of(network);
    if (!(drop > 1)) {
      return Optional.empty();
    }
    boolean based = network.buses().stream().allMatch(bus -> bus.baseKv() > 0);
    double inOhms = based ? VoltageDrop.of(withImpedances(network, true, 1)) : Double.NaN;
    List<String> choices = new ArrayList<>();
    if (drop > ABSURD && isSensible(inOhms / 1000)) {
      choices.add("kW and ohms (" + ReaderCalls.units("ohm", "kW") + ")");
    }
    if (drop > ABSURD && isSensible(drop / 1000)) {
      choices.add("kW (" + ReaderCalls.units("pu", "kW") + ")");
    }
    if (choices.isEmpty()
        && drop > ABSURD
        && (isSensible(inOhms / 1e6) || isSensible(drop / 1e6))) {
      boolean ohms = isSensible(inOhms / 1e6);
      choices.add(
          (ohms ? "W and ohms (" : "W (") + ReaderCalls.units(ohms ? "ohm" : "pu", "W") + ")");
    }
    if (choices.isEmpty() && drop > 2 && isSensible(inOhms) && isRadial(network)) {
      choices.add("ohms (" + ReaderCalls.units("ohm", "MW") + ")");
    }
    if (choices.isEmpty() && drop > 100 && !based) {
      choices.add("kW and ohms (" + ReaderCalls.units("ohm", "kW") + ReaderCalls.BASE_KV + ")");
    }
    return choices.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "The load is far more than the lines can carry, as if the case were left in "
                + String.join(", or in ", choices)
                + ", where a case needs MW and p.u.");
  }

  private static boolean isSensible(double drop) {
    return drop > SLIGHT && drop < SENSIBLE;
  }

  private static boolean isRadial(Network network) {
    return network.branches().stream().filter(Branch::inService).count() < network.buses().size();
  }

  /** Multiplies the impedances by {@code size}, and brings them from ohms to p.u. if asked. */
  public static Network withImpedances(Network network, boolean ohms, double size) {
    return network.withBranches(
        branch -> {
          double kv = network.bus(branch.from()).baseKv();
          if (ohms && kv == 0) {
            throw new BadInputException(
                network.name()
                    + ": impedances in ohms need the base voltage, which bus "
                    + branch.from()
                    + " lacks. Give Cases.reader().baseKv(KV).");
          }
          double base = (ohms ? kv * kv / network.baseMva() : 1) / size;
          return branch.withImpedance(branch.rPu() / base, branch.xPu() / base);
        });
  }

  /**
   * Multiplies the loads by {@code size}. MATPOWER's own feeders have only their loads in kW, so
   * outputs and shunts follow only where that brings them nearer to the load.
   */
  public static Network withPowers(Network network, double size, Consumer<String> notices) {
    if (size == 1) {
      return network;
    }
    double load =
        size * Lists.sum(network.buses(), bus -> Math.hypot(bus.loadMw(), bus.loadMvar()));
    double shunts =
        factor(
            Lists.sum(network.buses(), bus -> Math.hypot(bus.shuntMw(), bus.shuntMvar())),
            size,
            load / 5,
            "shunts",
            notices);
    double outputs =
        factor(
            Lists.sum(network.generators(), unit -> Math.hypot(unit.pMw(), unit.qMvar())),
            size,
            load / 2,
            "generators' outputs and limits",
            notices);
    return network
        .withBuses(
            bus ->
                new Bus(
                    bus.id(),
                    bus.name(),
                    bus.type(),
                    bus.loadMw() * size,
                    bus.loadMvar() * size,
                    bus.shuntMw() * shunts,
                    bus.shuntMvar() * shunts,
                    bus.vm(),
                    bus.vaDeg(),
                    bus.baseKv(),
                    bus.vmMin(),
                    bus.vmMax(),
                    bus.loadModel()))
        .withGenerators(
            unit ->
                unit.withPMw(unit.pMw() * outputs)
                    .withQMvar(unit.qMvar() * outputs)
                    .withReactiveLimits(unit.qMinMvar() * outputs, unit.qMaxMvar() * outputs)
                    .withActiveLimits(unit.pMinMw() * outputs, unit.pMaxMw() * outputs));
  }

  private static double factor(
      double total, double size, double usual, String what, Consumer<String> notices) {
    if (total == 0) {
      return Math.max(1, size);
    }
    boolean converted =
        Math.abs(Math.log(total * size / usual)) < Math.abs(Math.log(total / usual));
    notices.accept(
        "by their size, the "
            + what
            + (converted ? " are in the loads' unit too." : " are in MW and Mvar already."));
    return converted ? size : 1;
  }
}
