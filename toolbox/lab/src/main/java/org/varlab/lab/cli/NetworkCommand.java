package org.varlab.lab.cli;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.grid.Network;
import org.varlab.internal.typed.Summary;
import org.varlab.io.CaseReader;
import org.varlab.io.Cases;
import org.varlab.problem.Benchmarks;
import org.varlab.problem.Dispatch;
import org.varlab.view.Views;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** A command that loads a network and prints either tables or JSON. */
@CommandLine.Command(modelTransformer = NetworkCommand.BandOption.class)
abstract class NetworkCommand extends Command {
  static final String CASE =
      "A case's name, such as ieee30 or case94pi, a file, or several files joined by +.";
  static final String PROBLEM =
      "A benchmark (ieee30, ieee30-fuzzy, ieee30-opf, ieee57, ieee118), or any case.";
  private static final String BAND = "--voltage-limits";

  @Option(
      names = "--base-kv",
      paramLabel = "KV",
      description = "A typed table's line-to-line voltage.")
  @Nullable Double baseKv;

  @Option(names = "--base-mva", paramLabel = "MVA", description = "A typed table's base power.")
  @Nullable Double baseMva;

  @Option(
      names = "--units",
      paramLabel = "Z,POWER",
      description = "The file's units, where it names none: ohm, pu or %%, and kW, MW or pu.")
  @Nullable String units;

  @Option(
      names = "--columns",
      paramLabel = "NAMES",
      description =
          "A typed table's columns, such as -,from,to,R,X+bus,P,Q: - skips, + starts the next table.")
  @Nullable String columns;

  @Option(
      names = "--slack",
      paramLabel = "BUS",
      split = ",",
      description = "The buses that feed a typed table.")
  List<String> slacks = new ArrayList<>();

  @Option(
      names = "--explain",
      description = "Say what was read: buses, lines, total load and units.")
  boolean explain;

  @Option(names = "--json", description = "Print only JSON, at full precision.")
  boolean json;

  /** Gives every command that takes a PROBLEM the option that sets its band. */
  static final class BandOption implements CommandLine.IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      boolean takesAProblem =
          command.positionalParameters().stream()
              .anyMatch(one -> one.paramLabel().equals("PROBLEM"));
      if (takesAProblem && command.findOption(BAND) == null) {
        command.addOption(
            OptionSpec.builder(BAND)
                .paramLabel("LOW,HIGH")
                .type(String.class)
                .description("The load buses' voltage band, in p.u.")
                .build());
      }
      return command;
    }
  }

  final Network network(String nameOrPath) {
    CaseReader reader =
        Cases.reader()
            .notices(notice -> err().println(FlagNames.in(notice)))
            .slack(slacks.toArray(String[]::new));
    reader = baseKv == null ? reader : reader.baseKv(baseKv);
    reader = baseMva == null ? reader : reader.baseMva(baseMva);
    reader = columns == null ? reader : reader.columns(columns);
    if (units != null) {
      String[] both = units.split(",", -1);
      if (both.length != 2) {
        throw new BadInputException(
            "--units takes the unit of the impedances and that of the powers, as in ohm,kW; not \""
                + units
                + "\".");
      }
      reader = reader.units(both[0], both[1]);
    }
    return (explain ? reader.explain() : reader).load(nameOrPath);
  }

  final Dispatch problem(String name) {
    Dispatch problem =
        Benchmarks.allNames().contains(name)
            ? benchmark(name)
            : Dispatch.of(networkOfProblem(name));
    return withBand(problem);
  }

  /** The problem within the band of --voltage-limits, if that was given. */
  final Dispatch withBand(Dispatch problem) {
    OptionSpec option = spec.findOption(BAND);
    String text = option == null ? null : option.getValue();
    if (text == null) {
      return problem;
    }
    Fields band = new Fields(BAND, text, 2, "LOW,HIGH, such as 0.95,1.05");
    return problem.withVoltageLimits(band.number(0), band.number(1));
  }

  private Dispatch benchmark(String name) {
    if (units != null || columns != null || !slacks.isEmpty()) {
      throw new BadInputException(
          name + " is a benchmark; --units, --columns and --slack are for your own files.");
    }
    if (baseKv != null || baseMva != null) {
      err().println(name + " has its own bases; the ones given apply only to feeder tables.");
    }
    Dispatch benchmark = Benchmarks.named(name);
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

  /** Prints the form that was asked for, and makes only that one. */
  final void print(Supplier<JsonObject> asJson, Supplier<List<?>> asResults) {
    out()
        .println(
            json
                ? asJson.get().toString()
                : FlagNames.in(
                    asResults.get().stream().map(Views::text).collect(Collectors.joining("\n\n"))));
  }
}
