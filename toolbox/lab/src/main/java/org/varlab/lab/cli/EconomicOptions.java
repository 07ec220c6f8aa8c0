package org.varlab.lab.cli;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.varlab.economic.EconomicDispatch;
import org.varlab.economic.LossFormula;
import picocli.CommandLine.Option;

/** The options that state an economic dispatch. */
final class EconomicOptions {
  @Option(
      names = "--demand",
      paramLabel = "MW",
      description = "The demand on a table of units. Default: a standard system's usual one.")
  @Nullable Double demand;

  @Option(
      names = "--losses",
      paramLabel = "FILE|none",
      description =
          "The units' loss coefficients B, B0 and B00. Default: a standard system's own, else none.")
  @Nullable String losses;

  boolean isGiven() {
    return demand != null || losses != null;
  }

  EconomicDispatch applyTo(EconomicDispatch plain, Consumer<String> notices) {
    EconomicDispatch problem = demand == null ? plain : plain.withDemand(demand);
    if (losses != null) {
      problem =
          losses.equalsIgnoreCase("none")
              ? problem.withLosses(LossFormula.NONE)
              : problem.withLosses(losses, notices);
    }
    problem.notices().forEach(notices);
    return problem;
  }
}
