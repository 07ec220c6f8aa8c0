package org.varlab.lab.cli;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.varlab.BadInputException;
import org.varlab.flow.Periods;
import org.varlab.flow.Scenario;
import org.varlab.internal.Maximised;
import org.varlab.internal.audit.Hearing;
import org.varlab.internal.audit.Replay;
import org.varlab.internal.model.Model;
import org.varlab.internal.model.Notices;
import org.varlab.internal.model.Scenarios;
import org.varlab.internal.model.Setting;
import org.varlab.internal.model.Settings;
import org.varlab.internal.plan.PlanOptions;
import org.varlab.problem.FeederPlan;
import org.varlab.problem.NetworkProblem;
import org.varlab.problem.Objectives;
import org.varlab.search.Solution;
import org.varlab.study.Stress;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;

@CommandLine.Command(
    description =
        "Take solutions through other loads, periods and outages; by default, every single outage.")
final class StressCommand extends SolutionsCommand {
  private record Named(String name, Stress stress) {}

  @Mixin ScenarioOptions scenarios = new ScenarioOptions();

  @CommandLine.Option(
      names = "--follow",
      paramLabel = "PROFILE",
      description =
          "The column of --periods that a plan's generators follow. Default: as in its search.")
  String profile = "";

  @Override
  public Integer call() {
    Optional<Periods> periods = scenarios.periods(err()::println);
    Hearing hearing = hearing();
    hearing.notes.forEach(err()::println);
    List<Named> results = new ArrayList<>();
    for (Replay replay : whole(hearing, "cannot be stressed")) {
      Solution solution = replay.solution();
      NetworkProblem problem = following(replay.problem(), periods);
      Settings settings = Model.of(problem).settings(solution.controls());
      List<Scenario> given = scenarios.on(settings.exposed(problem.network()));
      List<Scenario> tried =
          periods.map(each -> ScenarioOptions.crossed(each, given)).orElse(given);
      if (periods.isPresent() && results.isEmpty()) {
        noteUnused(problem, settings, tried);
      }
      results.add(
          new Named(
              replay.name(),
              tried.isEmpty()
                  ? Stress.of(problem, solution)
                  : Stress.of(problem, solution, tried)));
    }

    print(
        () -> json(results),
        () -> results.stream().flatMap(r -> Stream.of("Solution: " + r.name, r.stress)).toList());
    return OK;
  }

  private void noteUnused(NetworkProblem problem, Settings settings, List<Scenario> periods) {
    List<String> read =
        new ArrayList<>(
            Model.of(problem).criteria().has(Objectives.TOTAL_COST) ? List.of("price") : List.of());
    List<Setting.Plant> generators = settings.of(Setting.Plant.class);
    generators.forEach(generator -> read.add(generator.profile()));
    if (read.contains("") && !periods.get(0).profiles().isEmpty()) {
      err()
          .println(
              "The plan's generators follow no profile, so they give their full size in every period. Give --follow PROFILE to make them follow one.");
    }
    Scenarios.noteUnused(
        List.of(Scenarios.completed(problem.scenarios(), periods.get(0))),
        read,
        problem.network().name(),
        new Notices(err()::println));
  }

  /** A table does not say what its generators follow. */
  private NetworkProblem following(NetworkProblem problem, Optional<Periods> periods) {
    if (profile.isEmpty()) {
      return problem;
    }
    if (periods.isEmpty() || !(problem instanceof FeederPlan plan)) {
      throw new BadInputException(
          "--follow goes with --periods FILE and a feeder plan whose generators are named like P14.");
    }
    return plan.withNotices(notice -> {})
        .over(periods.get())
        .withGenerators(plan.structure(PlanOptions.class).orElseThrow().generators, profile);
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
    if (result.stress.outcomes().get(0).scenario().isPeriod()) {
      json.add("failureProbability", ResultJson.number(result.stress.failureProbability()));
      json.add("limitProbabilities", ResultJson.numbers(result.stress.limitProbabilities()));
      JsonObject figures = new JsonObject();
      for (String name : Maximised.shown(result.stress.base().solution().objectives()).keySet()) {
        Map<String, Double> values = new LinkedHashMap<>(Map.of("mean", result.stress.mean(name)));
        DoubleStream.of(0.05, 0.5, 0.95)
            .forEach(share -> values.put("" + share, result.stress.quantile(name, share)));
        figures.add(name, ResultJson.numbers(values));
      }
      json.add("quantiles", figures);
    }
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
