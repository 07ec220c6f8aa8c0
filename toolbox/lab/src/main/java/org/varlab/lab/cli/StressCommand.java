package org.varlab.lab.cli;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.varlab.BadInputException;
import org.varlab.internal.audit.Hearing;
import org.varlab.internal.audit.Replay;
import org.varlab.internal.model.Model;
import org.varlab.problem.NetworkProblem;
import org.varlab.search.Solution;
import org.varlab.study.Stress;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;

@CommandLine.Command(
    description =
        "Take solutions through other loads and outages; by default, every single outage.")
final class StressCommand extends SolutionsCommand {
  private record Named(String name, Stress stress) {}

  @Mixin ScenarioOptions scenarios = new ScenarioOptions();

  @Override
  public Integer call() {
    Hearing hearing = hearing();
    hearing.notes.forEach(err()::println);
    List<Named> results = new ArrayList<>();
    List<String> faults = new ArrayList<>();
    for (Replay replay : hearing.replays) {
      if (!replay.faults().isEmpty()) {
        faults.add(replay.name() + " cannot be stressed. " + replay.faults());
        continue;
      }
      if (!replay.assumed().isEmpty()) {
        err()
            .println(
                replay.name()
                    + " gives no value for "
                    + String.join(", ", replay.assumed())
                    + ", so the network's own are used.");
      }
      if (replay.isGuessed() && hearing.judgement(replay).verdict().isEmpty()) {
        err().println("Warning for " + replay.name() + ". " + hearing.judgement(replay).reason());
      }
      Solution solution = replay.solution();
      NetworkProblem problem = replay.problem();
      results.add(
          new Named(
              replay.name(),
              scenarios.isGiven()
                  ? Stress.of(
                      problem,
                      solution,
                      scenarios.on(
                          Model.of(problem)
                              .settings(solution.controls())
                              .exposed(problem.network())))
                  : Stress.of(problem, solution)));
    }
    if (results.isEmpty()) {
      throw new BadInputException(String.join("\n", faults));
    }
    faults.forEach(err()::println);
    print(
        () -> json(results),
        () -> results.stream().flatMap(r -> Stream.of("Solution: " + r.name, r.stress)).toList());
    return OK;
  }

  private static JsonObject json(List<Named> results) {
    JsonObject json = new JsonObject();
    json.add("solutions", ResultJson.array(results, StressCommand::solution));
    return json;
  }

  private static JsonObject solution(Named result) {
    JsonObject json = new JsonObject();
    json.addProperty("name", result.name);
    json.add("base", scenario(result.stress.base()));
    json.add("scenarios", ResultJson.array(result.stress.outcomes(), StressCommand::scenario));
    return json;
  }

  private static JsonObject scenario(Stress.Outcome outcome) {
    JsonObject json = new JsonObject();
    json.addProperty("name", outcome.scenario().name());
    json.addProperty("status", outcome.status().toString());
    json.add("objectives", ResultJson.numbers(outcome.solution().objectives()));
    json.add(
        "violations", ResultJson.array(outcome.solution().violations(), ResultJson::violation));
    return json;
  }
}
