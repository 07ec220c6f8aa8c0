package org.varlab.lab.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.varlab.Showable;
import org.varlab.economic.ThermalUnit;
import org.varlab.operations.Commitment;
import org.varlab.operations.CommitmentSweep;
import org.varlab.operations.UnitCommitment;
import org.varlab.view.Figure;
import org.varlab.view.Views;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(description = "Unit commitment: choose which units run in each hour.")
final class CommitCommand extends Command {
  @Parameters(paramLabel = "UNITS", description = "commit10, or a file with a table of units.")
  String name = "";

  @Option(
      names = "--demand",
      paramLabel = "FILE",
      description = "A table of each hour's demand in MW. commit10 has its own.")
  @Nullable Path demand;

  @Option(
      names = "--reserve",
      paramLabel = "SHARE",
      description =
          "Spare capacity, such as 0.1 for 10%% of the demand. Default: 0, or the system's own.")
  @Nullable Double reserve;

  @Option(
      names = "--emission-price",
      paramLabel = "PRICE",
      description = "Minimise the cost plus the emission at this price.")
  double emissionPrice;

  @Option(
      names = "--sweep",
      paramLabel = "N",
      description = "Solve for N weights, from the cost alone to the emission alone.")
  @Nullable Integer weights;

  @Option(
      names = "--gap",
      paramLabel = "SHARE",
      description = "Stop when proven to be this near the optimum. Default: 1e-6.")
  @Nullable Double gap;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "Stop then, with the gap that is proven so far. Default: 40.")
  @Nullable Double seconds;

  @Option(names = "--json", description = "Print only JSON, at full precision.")
  boolean json;

  @Override
  public Integer call() {
    Consumer<String> notices = notice -> err().println(FlagNames.in(notice));
    UnitCommitment problem = UnitCommitment.load(name, notices).withEmissionPrice(emissionPrice);
    problem = demand == null ? problem : problem.withDemand(demand, notices);
    problem = reserve == null ? problem : problem.withReserve(reserve);
    problem = gap == null ? problem : problem.withGap(gap);
    problem = seconds == null ? problem : problem.withTimeLimit(seconds);
    if (weights == null) {
      Commitment schedule = problem.solve();
      print(schedule, json(schedule), schedule.notes());
    } else {
      CommitmentSweep sweep = problem.sweep(weights);
      JsonObject all = new JsonObject();
      all.add("costWeights", numbers(sweep.costWeights()));
      all.add("schedules", ResultJson.array(sweep.schedules(), CommitCommand::json));
      print(sweep, all, sweep.notes());
    }
    return OK;
  }

  private void print(Showable result, JsonObject asJson, List<String> notes) {
    if (json) {
      notes.forEach(note -> err().println(FlagNames.in(note)));
      out().println(asJson);
    } else {
      result.shownAs().stream()
          .filter(part -> !(part instanceof Figure))
          .forEach(part -> out().println(FlagNames.in(Views.text(part)) + "\n"));
    }
  }

  private static JsonObject json(Commitment schedule) {
    List<ThermalUnit> units = schedule.problem().units();
    JsonObject json = new JsonObject();
    json.addProperty("cost", schedule.cost());
    json.add("lowerBound", ResultJson.number(schedule.lowerBound()));
    json.addProperty("objective", schedule.objective());
    json.add("gap", ResultJson.number(schedule.gap()));
    json.addProperty("startCost", schedule.startCost());
    if (units.stream().anyMatch(ThermalUnit::hasEmission)) {
      json.addProperty("emission", schedule.emission());
    }
    JsonArray outputs = new JsonArray();
    for (int i = 0; i < units.size(); i++) {
      JsonObject unit = new JsonObject();
      boolean[] on = schedule.running(i);
      unit.addProperty("name", units.get(i).name());
      unit.add("pMw", numbers(schedule.outputsMw(i)));
      unit.add(
          "on",
          ResultJson.array(
              IntStream.range(0, on.length).mapToObj(t -> on[t]).toList(), JsonPrimitive::new));
      outputs.add(unit);
    }
    json.add("units", outputs);
    json.add("prices", numbers(schedule.prices()));
    return json;
  }

  private static JsonArray numbers(double[] values) {
    return ResultJson.array(Arrays.stream(values).boxed().toList(), ResultJson::number);
  }
}
