package org.varlab.internal.plan;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.flow.Regulator;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;
import org.varlab.internal.model.Setting;
import org.varlab.internal.model.Settings;

/** A plan that is given by its settings, on a feeder whose lines it has already switched. */
final class GivenPlan implements Decoder {
  private final Settings plan;
  private final Network network;
  private final double bankCost;

  /** For each scenario, the level whose outputs the switched banks give. */
  private final int[] levels;

  GivenPlan(Settings plan, Network network, double bankCost, int[] levels) {
    this.plan = plan;
    this.network = network;
    this.bankCost = bankCost;
    this.levels = levels;
  }

  @Override
  public Devices newDevices() {
    int most = plan.all().size();
    Devices devices = new Devices(most, most, most, levels.length, 0);
    for (Setting.Plant plant : plan.of(Setting.Plant.class)) {
      devices.addGenerator(site(plant.bus()), plant.mw(), plant.mvar());
      devices.profile = plant.profile();
    }
    for (Setting.Bank bank : plan.of(Setting.Bank.class)) {
      devices.addBank(site(bank.bus()), bank.mvar(), bank.mvar());
      for (int at = 0; at < levels.length; at++) {
        devices.switchLastBank(at, bank.outputAt(levels[at]));
      }
    }
    plan.of(Setting.Sited.class).stream()
        .filter(own -> own.size() != 0)
        .forEach(own -> devices.addOwn(own.place(), own.size()));
    devices.regulated =
        plan.of(Setting.Regulated.class).stream().mapToInt(Setting.Regulated::line).toArray();
    devices.bankCost = bankCost;
    return devices;
  }

  /** The devices are the same for any point. */
  @Override
  public void decode(double[] point, Devices into) {}

  @Override
  public Settings settings(FeederLanes state) {
    return new Settings(
        Stream.concat(
                plan.all().stream().filter(setting -> !(setting instanceof Setting.Regulated)),
                state.settings().of(Setting.Regulated.class).stream())
            .toList());
  }

  @Override
  public @Nullable Regulator givenRegulator() {
    return plan.of(Setting.Regulated.class).stream()
        .map(Setting.Regulated::kind)
        .findAny()
        .orElse(null);
  }

  private int site(int bus) {
    if (network.roleOf(bus) != Bus.Type.PQ) {
      throw new BadInputException(
          "Bus %s of %s is a source, holds its voltage or is isolated. Put devices on load buses."
              .formatted(bus, network.name()));
    }
    return network.indexOf(bus);
  }
}
