package org.varlab.lab.cli;

import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.grid.LoadModel;
import org.varlab.grid.Network;
import picocli.CommandLine.Option;

/** The options that say how loads depend on their voltage. */
final class LoadOptions {
  @Option(
      names = "--zip",
      paramLabel = "Z,I,P",
      description = "The loads' shares of constant impedance, current and power, which sum to 1.")
  @Nullable String zip;

  @Option(
      names = "--exponents",
      paramLabel = "NP,NQ",
      description = "Loads draw P*V^NP and Q*V^NQ. Default: constant power.")
  @Nullable String exponents;

  boolean isGiven() {
    return zip != null || exponents != null;
  }

  /** The network with the load model that was asked for, if any was. */
  Network applyTo(Network network) {
    if (zip != null && exponents != null) {
      throw new BadInputException(
          "--zip and --exponents are two models of the loads. Give one of them.");
    }
    if (zip != null) {
      Fields shares = new Fields("--zip", zip, 3, "Z,I,P, such as 0.4,0.3,0.3");
      return network.withLoadModel(
          LoadModel.zip(shares.number(0), shares.number(1), shares.number(2)));
    }
    if (exponents != null) {
      Fields both = new Fields("--exponents", exponents, 2, "NP,NQ, such as 0.92,4.04");
      return network.withLoadModel(LoadModel.exponential(both.number(0), both.number(1)));
    }
    return network;
  }
}
