package org.varlab.internal.model;

import java.util.ArrayList;
import java.util.List;
import org.varlab.BadInputException;
import org.varlab.flow.Scenario;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;
import org.varlab.internal.engine.Draft;
import org.varlab.internal.radial.Switching;

/** A solution as its decisions, in the order in which it lists their controls. */
public record Settings(List<Setting> all) {
  /** The settings of one kind. */
  public <T extends Setting> List<T> of(Class<T> kind) {
    return all.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  public List<Setting.Value> values() {
    return all.stream().flatMap(setting -> setting.values().stream()).toList();
  }

  /** The network with just the solution's lines open; as it is, if the solution opens none. */
  public Network switched(Network network) {
    List<Integer> open = of(Setting.OpenLine.class).stream().map(Setting.OpenLine::line).toList();
    if (open.isEmpty()) {
      return network;
    }
    Switching.fault(network, open)
        .ifPresent(
            fault -> {
              throw new BadInputException(
                  "Opening lines %s of %s is no radial plan: %s. Name every open line, ties too."
                      .formatted(open, network.name(), fault));
            });
    return Switching.withOpen(network, open);
  }

  /** The network that scenarios act on: switched, and with the new generators, which can fail. */
  public Network exposed(Network network) {
    return applied(switched(network), true, 1);
  }

  /**
   * The network under these settings in a scenario.
   *
   * @param level whose outputs the switched banks give
   */
  public Network apply(Network network, Scenario scenario, int level) {
    Network exposed = exposed(network);
    List<Setting.Plant> plants = of(Setting.Plant.class);
    if (!plants.isEmpty() && !plants.get(0).profile().isEmpty()) {
      // A plant stays a unit at night too, so that an outage can name it.
      double share = scenario.profile(plants.get(0).profile());
      List<Generator> units = new ArrayList<>(exposed.generators());
      units
          .subList(network.generators().size(), units.size())
          .replaceAll(unit -> Draft.giving(unit, share * unit.pMw(), share * unit.qMvar()));
      exposed =
          Network.of(exposed.name(), exposed.baseMva(), exposed.buses(), exposed.branches(), units);
    }
    return applied(scenario.apply(exposed), false, level);
  }

  private Network applied(Network network, boolean plants, int level) {
    if (all.stream().noneMatch(setting -> setting instanceof Setting.Plant == plants)) {
      return network;
    }
    Draft draft = new Draft(network);
    all.stream()
        .filter(setting -> setting instanceof Setting.Plant == plants)
        .forEach(setting -> setting.applyTo(draft, level));
    return draft.network();
  }
}
