package org.varlab.lab.cli;

import org.jspecify.annotations.Nullable;
import org.varlab.grid.Network;
import org.varlab.internal.plan.FeederLimits;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A search on a radial feeder. */
abstract class FeederCommand extends SearchCommand {
  @Parameters(paramLabel = "CASE", description = CASE)
  String name = "";

  @Option(
      names = "--source-voltage",
      paramLabel = "V",
      description = "In p.u. Default: the case's own.")
  @Nullable Double sourceVoltage;

  /** The case, with its sources at the voltage that was asked for. */
  final Network feeder() {
    return sourceVoltage == null
        ? network(name)
        : FeederLimits.withSourceVoltage(network(name), sourceVoltage);
  }
}
