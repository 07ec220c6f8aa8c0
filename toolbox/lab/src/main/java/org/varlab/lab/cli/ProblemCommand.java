package org.varlab.lab.cli;

import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.grid.Network;
import org.varlab.internal.typed.ReadOptions;
import org.varlab.internal.typed.Summary;
import org.varlab.io.Cases;
import org.varlab.problem.Benchmarks;
import org.varlab.problem.Dispatch;
import org.varlab.problem.NetworkProblem;
import picocli.CommandLine.Option;

/** A command on a problem, whose voltage band can be set. */
abstract class ProblemCommand extends NetworkCommand {
  static final String PROBLEM =
      "A benchmark (ieee30, ieee30-fuzzy, ieee30-opf, ieee57, ieee118), another named set-up (such as ieee30-as or ieee57-wide), or any case.";

  @Option(
      names = "--voltage-limits",
      paramLabel = "LOW,HIGH",
      description = "The load buses' voltage band, in p.u. Default: the problem's own.")
  @Nullable String voltageLimits;

  final Dispatch problem(String name) {
    return (Dispatch) withBand(plainProblem(name));
  }

  final Dispatch plainProblem(String name) {
    return Benchmarks.allNames().contains(name)
        ? benchmark(name)
        : Dispatch.of(networkOfProblem(name));
  }

  /** The problem within the band of --voltage-limits, and with the load model, where given. */
  final NetworkProblem withBand(NetworkProblem stated) {
    NetworkProblem problem = loads.isGiven() ? stated.withNetwork(loads::applyTo) : stated;
    if (voltageLimits == null) {
      return problem;
    }
    Fields band = new Fields("--voltage-limits", voltageLimits, 2, "LOW,HIGH, such as 0.95,1.05");
    return problem.withVoltageLimits(band.number(0), band.number(1));
  }

  private Dispatch benchmark(String name) {
    if (units != null || columns != null || types != null || !slacks.isEmpty()) {
      throw new BadInputException(
          name
              + " is a benchmark; --units, --columns, --types and --slack are for your own files.");
    }
    if (baseKv != null || baseMva != null) {
      err().println(name + " has its own bases; the ones given apply only to feeder tables.");
    }
    Dispatch benchmark = Benchmarks.named(name);
    if (open != null) {
      benchmark = benchmark.withNetwork(ReadOptions.NONE.withOpen(openLines(open))::switched);
    }
    if (explain) {
      err().println(name + ": " + Summary.of(benchmark.network()) + ".");
    }
    return benchmark;
  }

  private Network networkOfProblem(String name) {
    try {
      return network(name);
    } catch (BadInputException e) {
      if (Cases.isAtHand(name)) {
        throw e;
      }
      throw new BadInputException(
          e.getMessage() + " The benchmarks are " + String.join(", ", Benchmarks.allNames()) + ".",
          e);
    }
  }
}
