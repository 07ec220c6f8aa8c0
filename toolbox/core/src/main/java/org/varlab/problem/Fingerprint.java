package org.varlab.problem;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import org.varlab.flow.Device;
import org.varlab.flow.Effect;
import org.varlab.flow.Scenario;
import org.varlab.grid.Branch;
import org.varlab.grid.Bus;
import org.varlab.grid.Capability;
import org.varlab.grid.Generator;
import org.varlab.grid.LoadModel;
import org.varlab.grid.Network;
import org.varlab.internal.model.DeviceSite;
import org.varlab.internal.model.DispatchParts;
import org.varlab.internal.model.Generation;
import org.varlab.internal.model.Scenarios;

/**
 * A digest of every number in a network. Saved studies hold it, so what goes in, and in which
 * order, must never change.
 */
final class Fingerprint {
  private Fingerprint() {}

  static String of(Network network) {
    MessageDigest digest = sha256();
    add(digest, network.baseMva());
    for (Bus bus : network.buses()) {
      add(
          digest,
          bus.id(),
          bus.type().name().hashCode(),
          bus.loadMw(),
          bus.loadMvar(),
          bus.shuntMw(),
          bus.shuntMvar(),
          bus.vm(),
          bus.vaDeg(),
          bus.vmMin(),
          bus.vmMax());
      LoadModel model = bus.loadModel();
      if (!model.isConstantPower()) {
        add(
            digest,
            model.impedanceShare(),
            model.currentShare(),
            model.activeExponent(),
            model.reactiveExponent());
      }
    }
    for (Branch branch : network.branches()) {
      add(
          digest,
          branch.from(),
          branch.to(),
          branch.rPu(),
          branch.xPu(),
          branch.bPu(),
          branch.ratio(),
          branch.shiftDeg(),
          branch.ratingMva(),
          branch.inService() ? 1 : 0);
    }
    for (Generator unit : network.generators()) {
      add(
          digest,
          unit.bus(),
          unit.pMw(),
          unit.qMvar(),
          unit.qMinMvar(),
          unit.qMaxMvar(),
          unit.vm(),
          unit.inService() ? 1 : 0);
    }
    return hex(digest);
  }

  /** A dispatch's definition. What a reactive dispatch does not use adds nothing to it. */
  static String of(DispatchParts parts) {
    Network network = parts.network();
    StringBuilder text = new StringBuilder("dispatch on network " + of(network));
    text.append(parts.criteria().definition());
    if (parts.generation().isFree()) {
      text.append(", generation ").append(of(network, parts.generation()));
    }
    if (!parts.settable().own().isEmpty()) {
      MessageDigest digest = sha256();
      parts.settable().own().values().forEach(control -> add(digest, control.effects(network)));
      text.append(", own controls ").append(hex(digest)).append(parts.siting().definition());
    }
    return text + of(parts.scenarios(), network, parts.generation());
  }

  /** What scenarios add to a definition: nothing, for the base alone. */
  static String of(List<Scenario> scenarios, Network network, Generation generation) {
    if (scenarios.equals(Scenarios.BASE_ONLY)) {
      return "";
    }
    MessageDigest digest = sha256();
    for (Scenario scenario : scenarios) {
      if (scenario.isPeriod()) {
        add(
            digest,
            scenario.weight(),
            scenario.loadFactor(),
            scenario.price().orElse(Double.NEGATIVE_INFINITY));
        scenario.profiles().forEach((name, share) -> add(digest, name.hashCode(), share));
        scenario
            .plants()
            .forEach(
                plant ->
                    add(
                        digest,
                        plant.bus(),
                        plant.mw(),
                        plant.profile().hashCode(),
                        plant.powerFactor()));
        if (Scenarios.onlyInjects(scenario)) {
          continue;
        }
      }
      Network changed = scenario.apply(network);
      add(digest, scenario.weight(), of(changed).hashCode(), of(changed, generation).hashCode());
    }
    return ", scenarios " + hex(digest);
  }

  /** What a user's kind of device adds to a definition. */
  static String of(Device device, Network network) {
    MessageDigest digest = sha256();
    DeviceSite.all(device, network).forEach(site -> add(digest, site.effects()));
    return ", " + device.name() + " " + hex(digest);
  }

  private static String of(Network network, Generation generation) {
    MessageDigest digest = sha256();
    for (Generator unit : network.generators()) {
      add(digest, unit.pMinMw(), unit.pMaxMw(), unit.cost().coefficients().length);
      add(digest, unit.cost().coefficients());
      add(digest, unit.cost().pointOutputs());
      add(digest, unit.cost().pointCosts());
      Capability c = unit.capability();
      if (c.isCurve()) {
        add(
            digest,
            c.lowMw(),
            c.highMw(),
            c.qMinAtLow(),
            c.qMaxAtLow(),
            c.qMinAtHigh(),
            c.qMaxAtHigh());
      }
    }
    network.branches().forEach(branch -> add(digest, branch.angleMinDeg(), branch.angleMaxDeg()));
    generation
        .emissions()
        .forEach(
            (unit, e) ->
                add(digest, unit.hashCode(), e.alpha(), e.beta(), e.gamma(), e.zeta(), e.lambda()));
    generation.valvePoints().forEach((unit, v) -> add(digest, unit.hashCode(), v.e(), v.f()));
    return hex(digest);
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JDK has SHA-256.", e);
    }
  }

  private static String hex(MessageDigest digest) {
    return HexFormat.of().formatHex(digest.digest(), 0, 8);
  }

  private static void add(MessageDigest digest, double... values) {
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
    bytes.asDoubleBuffer().put(values);
    digest.update(bytes);
  }

  private static void add(MessageDigest digest, List<Effect> effects) {
    for (Effect effect : effects) {
      add(
          digest,
          effect.kind().name().hashCode(),
          effect.target(),
          effect.offset(),
          effect.slope());
    }
  }
}
