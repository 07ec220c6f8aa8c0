package org.varlab.lab.cli;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.varlab.BadInputException;
import org.varlab.dc.DcBesideAc;
import org.varlab.dc.DcFlow;
import org.varlab.dc.DcOpf;
import org.varlab.dc.DcOptimum;
import org.varlab.grid.Branch;
import org.varlab.grid.Bus;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;
import org.varlab.internal.engine.Units;
import org.varlab.internal.model.ControlNames;
import org.varlab.problem.Objectives;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** What {@code flow} and {@code opf} do under {@code --dc}. */
final class DcReport {
  /** The key by which JSON says that it is of the DC model. */
  static final String MODEL = "model";

  /** Any other option is refused, so that a new one cannot be ignored by oversight. */
  private static final Set<String> ACTING =
      Set.of(
          "--dc --beside-ac --json --explain --base-kv --base-mva --units --columns --slack --types --open --branches --load --outages --secure --objective"
              .split(" ", -1));

  @Option(names = "--dc", description = "Use the DC model: active power only, and no loss.")
  boolean wanted;

  @Option(names = "--beside-ac", description = "With --dc, set the AC result beside the DC one.")
  boolean besideAc;

  /** Whether the DC model was asked for, with only such options as act on it. */
  boolean isAskedOf(NetworkCommand command) {
    if (besideAc && (!wanted || command.json)) {
      throw new BadInputException("--beside-ac goes with --dc, and prints tables and no JSON.");
    }
    List<String> idle =
        command.spec.commandLine().getParseResult().matchedOptions().stream()
            .map(OptionSpec::longestName)
            .filter(option -> !ACTING.contains(option))
            .distinct()
            .toList();
    if (wanted && !idle.isEmpty()) {
      throw new BadInputException(
          "%s cannot go with --dc. The DC model holds every voltage at 1 p.u., has no reactive power, and is solved exactly, with no search%s."
              .formatted(
                  String.join(", ", idle),
                  idle.contains("--periods") ? ", for one period at a time" : ""));
    }
    return wanted;
  }

  int flow(NetworkCommand command, Network network, boolean generators) {
    DcFlow flow = DcFlow.solve(network);
    List<Object> parts = new ArrayList<>(List.of(flow.buses()));
    parts.addAll(generators ? List.of(flow.generators(), flow) : List.of(flow));
    command.print(
        () -> {
          JsonObject json = new JsonObject();
          json.addProperty(MODEL, "dc");
          json.addProperty("converged", true);
          json.addProperty("iterations", 1);
          json.addProperty("lossMw", 0);
          return withFlow(json, flow);
        },
        () -> besideAc ? List.of(flow.besideAc()) : parts);
    return Command.OK;
  }

  int optimum(OpfCommand command, Network network, Function<DcOptimum, DcBesideAc> withAc) {
    DispatchOptions options = command.options;
    if (!List.of(Objectives.COST).containsAll(options.named())) {
      throw new BadInputException("Under --dc the only objective is cost.");
    }
    long start = System.nanoTime();
    DcOpf problem =
        DcOpf.of(network).withScenarios(options.withBaseCase(network, command.err()::println));
    DcOptimum optimum = (command.secure ? problem.secure() : problem).solve();
    double seconds = (System.nanoTime() - start) / 1e9;
    command.print(
        () -> json(optimum, seconds),
        () -> besideAc ? List.of(optimum, withAc.apply(optimum)) : List.of(optimum));
    if (command.json && !optimum.isFeasible()) {
      command.err().println(optimum);
    }
    return optimum.isFeasible() ? Command.OK : Command.FAILED;
  }

  /** As a search's JSON, with one run of one solution. */
  private static JsonObject json(DcOptimum optimum, double seconds) {
    JsonObject run = new JsonObject();
    run.addProperty("run", 1);
    run.addProperty("evaluations", 0);
    run.add("solutions", ResultJson.array(List.of(optimum), DcReport::solution));
    run.add("notes", ResultJson.array(optimum.notes(), JsonPrimitive::new));
    JsonObject json = new JsonObject();
    json.addProperty(MODEL, "dc");
    json.addProperty("seconds", seconds);
    json.add("objectives", ResultJson.array(List.of(Objectives.COST), JsonPrimitive::new));
    json.add("runs", ResultJson.array(List.of(run), one -> one));
    return json;
  }

  private static JsonObject solution(DcOptimum optimum) {
    Network network = optimum.flow().network();
    List<String> names = ControlNames.outputs(network);
    double[] outputs = optimum.flow().outputsMw();
    Map<String, Double> controls = new LinkedHashMap<>();
    Arrays.stream(Units.running(network))
        .filter(unit -> !Units.balances(network, unit))
        .forEach(unit -> controls.put(names.get(unit), outputs[unit]));
    JsonObject json = new JsonObject();
    json.add("controls", ResultJson.numbers(controls));
    json.add("objectives", ResultJson.numbers(Map.of(Objectives.COST, optimum.cost())));
    json.addProperty("feasible", optimum.isFeasible());
    json.add("violations", ResultJson.array(optimum.violations(), ResultJson::violation));
    json.add("congestionRent", ResultJson.number(optimum.congestionRent()));
    for (var item : withFlow(json, optimum.flow()).getAsJsonArray("buses")) {
      JsonObject bus = item.getAsJsonObject();
      int id = bus.get("id").getAsInt();
      bus.add("price", ResultJson.number(optimum.price(id)));
      bus.add("energyPrice", ResultJson.number(optimum.energyPrice(id)));
      bus.add("congestionPrice", ResultJson.number(optimum.congestionPrice(id)));
    }
    return json;
  }

  private static JsonObject withFlow(JsonObject json, DcFlow flow) {
    Network network = flow.network();
    double[] outputs = flow.outputsMw();
    double[] flows = flow.flowsMw();
    json.add("buses", ResultJson.array(network.buses(), bus -> bus(bus, flow.vaDeg(bus.id()))));
    json.add(
        "generators",
        ResultJson.array(
            Arrays.stream(Units.running(network)).boxed().toList(),
            unit -> generator(network.generators().get(unit), outputs[unit])));
    json.add(
        "branches",
        ResultJson.array(
            IntStream.range(0, flows.length).boxed().toList(),
            k -> branch(network.branches().get(k), flows[k])));
    return json;
  }

  private static JsonObject bus(Bus bus, double vaDeg) {
    JsonObject json = new JsonObject();
    json.addProperty("id", bus.id());
    json.add("vm", ResultJson.number(Double.isNaN(vaDeg) ? Double.NaN : 1));
    json.add("vaDeg", ResultJson.number(vaDeg));
    return json;
  }

  private static JsonObject generator(Generator unit, double mw) {
    JsonObject json = new JsonObject();
    json.addProperty("bus", unit.bus());
    json.add("pMw", ResultJson.number(mw));
    json.addProperty("qMvar", 0);
    return json;
  }

  private static JsonObject branch(Branch branch, double mw) {
    JsonObject json = new JsonObject();
    json.addProperty("from", branch.from());
    json.addProperty("to", branch.to());
    json.add("pMw", ResultJson.number(mw));
    return json;
  }
}
