package org.varlab.internal.cases;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.varlab.grid.Bus;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;
import org.varlab.internal.sheet.Faults;

/** What is valid in a network, yet may not be what the author of its file meant. */
public final class Oddities {
  private Oddities() {}

  public static List<String> of(Network network) {
    List<Integer> promoted = new ArrayList<>();
    List<Integer> demoted = new ArrayList<>();
    List<Integer> unfed = new ArrayList<>();
    for (Bus bus : network.buses()) {
      Bus.Type role = network.roleOf(bus.id());
      if (role == Bus.Type.SLACK && bus.type() != role) {
        promoted.add(bus.id());
      } else if (role == Bus.Type.ISOLATED && bus.type() != role) {
        unfed.add(bus.id());
      } else if (bus.type() == Bus.Type.SLACK && bus.type() != role) {
        demoted.add(bus.id());
      }
    }
    List<String> oddities = new ArrayList<>();
    tell(oddities, "a slack with no running generator counts as a load bus", demoted);
    tell(oddities, "an island with no slack takes its first generator bus as one", promoted);
    tell(oddities, "what has neither load nor source counts as isolated", unfed);
    tell(oddities, "generators on one bus have different set-points", atOdds(network));
    return oddities;
  }

  private static List<Integer> atOdds(Network network) {
    Map<Integer, Double> setPoints = new HashMap<>();
    Set<Integer> buses = new TreeSet<>();
    for (Generator unit : network.generators()) {
      Bus.Type role = network.roleOf(unit.bus());
      if (unit.inService() && (role == Bus.Type.PV || role == Bus.Type.SLACK)) {
        Double other = setPoints.put(unit.bus(), unit.vm());
        if (other != null && other != unit.vm()) {
          buses.add(unit.bus());
        }
      }
    }
    return List.copyOf(buses);
  }

  private static void tell(List<String> oddities, String oddity, List<Integer> buses) {
    if (!buses.isEmpty()) {
      oddities.add(
          oddity + (buses.size() == 1 ? " (bus " : " (buses ") + Faults.some(buses) + ").");
    }
  }
}
