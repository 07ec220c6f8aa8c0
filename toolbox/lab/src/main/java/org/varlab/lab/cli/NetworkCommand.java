package org.varlab.lab.cli;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.grid.Network;
import org.varlab.io.CaseReader;
import org.varlab.io.Cases;
import org.varlab.view.Views;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that loads a network and prints either tables or JSON. */
abstract class NetworkCommand extends Command {
  static final String CASE =
      "A case's name, such as ieee30 or case94pi, a file, or several files joined by +.";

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
      description = "The file's units, where it names none: ohm, pu or %%, and kW, MW, W or pu.")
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
      names = "--types",
      paramLabel = "KEY",
      description = "What a typed table's bus types mean, such as 1=PQ,2=PV,3=slack.")
  @Nullable String types;

  @Option(
      names = "--open",
      paramLabel = "LINES",
      description =
          "Open exactly these lines, such as 33,34 or none, and close all others. Lines count from 1 in the file's order.")
  @Nullable String open;

  @Option(
      names = "--explain",
      description = "Say what was read: buses, lines, total load and units.")
  boolean explain;

  @Option(names = "--json", description = "Print only JSON, at full precision.")
  boolean json;

  @Mixin LoadOptions loads = new LoadOptions();

  final Network network(String nameOrPath) {
    CaseReader reader =
        Cases.reader()
            .notices(notice -> err().println(FlagNames.in(notice)))
            .slack(slacks.toArray(String[]::new));
    reader = baseKv == null ? reader : reader.baseKv(baseKv);
    reader = baseMva == null ? reader : reader.baseMva(baseMva);
    reader = columns == null ? reader : reader.columns(columns);
    reader = types == null ? reader : reader.types(types);
    reader = open == null ? reader : reader.open(openLines(open));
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
    return loads.applyTo((explain ? reader.explain() : reader).load(nameOrPath));
  }

  static int[] openLines(String list) {
    if (!list.matches("(?i)none|| *\\d{1,9}( *, *\\d{1,9})* *")) {
      throw new BadInputException(
          "--open takes the numbers of lines, such as 33,34, or none; not \"" + list + "\".");
    }
    return Stream.of(list.split("\\D+"))
        .filter(line -> !line.isEmpty())
        .mapToInt(Integer::parseInt)
        .toArray();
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
