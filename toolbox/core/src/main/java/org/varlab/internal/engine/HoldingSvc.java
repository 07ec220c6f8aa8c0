package org.varlab.internal.engine;

import org.varlab.BadInputException;
import org.varlab.flow.Svc;
import org.varlab.grid.Bus;
import org.varlab.grid.CostCurve;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;
import org.varlab.internal.Lists;

/** An SVC that holds its bus's voltage, as a unit with no active power. */
public final class HoldingSvc {
  private HoldingSvc() {}

  /**
   * The network with that unit last. Its limits are the SVC's range at the voltage that it holds.
   */
  public static Network added(Network network, Svc svc, int busId, double vm) {
    if (network.roleOf(busId) != Bus.Type.PQ || Units.runningAt(network, busId).length > 0) {
      throw new BadInputException(
          "An SVC can hold the voltage only of a live bus with no generator or other SVC. Bus %s of %s is not one."
              .formatted(busId, network.name()));
    }
    if (!(vm > 0 && Double.isFinite(vm))) {
      throw new BadInputException(
          "The voltage that an SVC holds must be above 0 p.u., not " + vm + ".");
    }
    Generator unit =
        Generator.of(busId, 0, vm)
            .withReactiveLimits(svc.smallest() * vm * vm, svc.largest() * vm * vm)
            .withActiveLimits(0, 0)
            .withCost(CostCurve.polynomial(0));
    return holding(network, unit);
  }

  /** A plain network, with the SVCs that were added to a copy of it. */
  public static Network addedAsIn(Network copy, Network plain) {
    Network network = plain;
    for (Generator unit : copy.generators().stream().skip(plain.generators().size()).toList()) {
      boolean free =
          network.buses().stream()
              .anyMatch(bus -> bus.id() == unit.bus() && bus.type() == Bus.Type.PQ);
      if (free && unit.pMinMw() == 0 && unit.pMaxMw() == 0) {
        network = holding(network, unit);
      }
    }
    return network;
  }

  private static Network holding(Network network, Generator unit) {
    return Network.of(
        network.name(),
        network.baseMva(),
        network.buses().stream()
            .map(bus -> bus.id() == unit.bus() ? bus.withType(Bus.Type.PV) : bus)
            .toList(),
        network.branches(),
        Lists.plus(network.generators(), unit));
  }

  /** The network in which the limits of its SVCs are their ranges at the solved voltages. */
  public static Network asSolved(Network network, Newton solved) {
    return network.withGenerators(
        unit -> {
          int at = network.indexOf(unit.bus());
          double ratio = solved.vm[at] / unit.vm();
          return solved.svcs.get(at) && unit.inService()
              ? unit.withReactiveLimits(
                  unit.qMinMvar() * ratio * ratio, unit.qMaxMvar() * ratio * ratio)
              : unit;
        });
  }
}
