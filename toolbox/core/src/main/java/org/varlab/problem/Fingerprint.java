package org.varlab.problem;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.varlab.grid.Branch;
import org.varlab.grid.Bus;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;

/**
 * A digest of every number in a network. Saved studies hold it, so what goes in, and in which
 * order, must never change.
 */
final class Fingerprint {
  private Fingerprint() {}

  static String of(Network network) {
    MessageDigest digest;
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JDK has SHA-256.", e);
    }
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
    return HexFormat.of().formatHex(digest.digest(), 0, 8);
  }

  private static void add(MessageDigest digest, double... values) {
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
    bytes.asDoubleBuffer().put(values);
    digest.update(bytes);
  }
}
