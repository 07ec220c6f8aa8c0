package org.varlab.lab.cli;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.grid.Network;
import org.varlab.io.CaseReader;
import org.varlab.io.Cases;
import org.varlab.problem.Benchmarks;
import org.varlab.problem.Dispatch;
import org.varlab.view.Views;
import picocli.CommandLine.Option;

/** A command that loads a network and prints either tables or JSON. */
abstract class NetworkCommand extends Command {
  static final String CASE = "A case's name, such as ieee30 or case94pi, or a file.";
  static final String PROBLEM = "A benchmark (ieee30, ieee30-fuzzy, ieee57, ieee118), or any case.";

  @Option(
      names = "--base-kv",
      paramLabel = "KV",
      description = "A feeder table's line-to-line voltage.")
  @Nullable Double baseKv;

  @Option(names = "--base-mva", paramLabel = "MVA", description = "A feeder table's base power.")
  @Nullable Double baseMva;

  @Option(names = "--json", description = "Print only JSON, at full precision.")
  boolean json;

  final Network network(String nameOrPath) {
    CaseReader reader = Cases.reader().notices(err()::println);
    reader = baseKv == null ? reader : reader.baseKv(baseKv);
    reader = baseMva == null ? reader : reader.baseMva(baseMva);
    return reader.load(nameOrPath);
  }

  final Dispatch problem(String name) {
    if (!Benchmarks.names().contains(name)) {
      return Dispatch.of(networkOfProblem(name));
    }
    if (baseKv != null || baseMva != null) {
      err().println(name + " has its own bases; the ones given apply only to feeder tables.");
    }
    return Benchmarks.named(name);
  }

  private Network networkOfProblem(String name) {
    try {
      return network(name);
    } catch (BadInputException e) {
      if (Cases.isAtHand(name)) {
        throw e;
      }
      throw new BadInputException(
          e.getMessage() + " The benchmarks are " + String.join(", ", Benchmarks.names()) + ".", e);
    }
  }

  /** Prints the form that was asked for, and makes only that one. */
  final void print(Supplier<JsonObject> asJson, Supplier<List<?>> asResults) {
    out()
        .println(
            json
                ? asJson.get().toString()
                : asResults.get().stream().map(Views::text).collect(Collectors.joining("\n\n")));
  }
}
