package org.varlab.lab.cli;

import static org.varlab.problem.Objectives.DEVIATION;
import static org.varlab.problem.Objectives.LOSS;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.decision.Normalization;
import org.varlab.decision.WeightIntervals;
import org.varlab.flow.Regulator;
import org.varlab.problem.RegulatorPlacement;
import org.varlab.search.Run;
import org.varlab.search.Solution;
import org.varlab.study.Study;
import picocli.CommandLine;
import picocli.CommandLine.Option;

@CommandLine.Command(description = "Place voltage regulators on a radial feeder.")
final class RegulatorsCommand extends FeederCommand {

  @Option(
      names = "--count",
      required = true,
      paramLabel = "N",
      description = "How many regulators.")
  int count;

  @Option(names = "--weights", paramLabel = "LOSS,DEVIATION", description = "Default: 0.5,0.5.")
  @Nullable String weights;

  @Option(
      names = "--sweep",
      description =
          "Find the Pareto set, and the range of the loss's weight that selects each plan.")
  boolean sweep;

  @Option(
      names = "--tap-step",
      paramLabel = "STEP",
      description = "Round taps to steps, such as 0.00625.")
  double tapStep;

  @Override
  public Integer call() {
    if (sweep && weights != null) {
      throw new BadInputException("--sweep covers all weights: give either it or --weights.");
    }
    RegulatorPlacement problem =
        ((RegulatorPlacement) withBand(RegulatorPlacement.of(feeder(), count)))
            .withRegulator(Regulator.mendoza().withTapStep(tapStep));
    if (weights != null) {
      Fields pair = new Fields("--weights", weights, 2, "two numbers, such as 0.7,0.3");
      problem = problem.withWeights(pair.number(0), pair.number(1));
    }
    problem = sweep ? problem.minimize(LOSS, DEVIATION) : problem;

    Study study = study(problem);
    if (!sweep) {
      return report(study, () -> List.of(study.best()));
    }
    Normalization base = Normalization.baseCase(problem);
    return report(
        study,
        run -> withWeights(run, base),
        () -> List.of(WeightIntervals.of(study.front(), base)));
  }

  private static JsonArray withWeights(Run run, Normalization base) {
    List<WeightIntervals.Interval> intervals =
        run.isFeasible() ? WeightIntervals.of(run.solutions(), base).intervals() : List.of();
    return ResultJson.array(
        run.solutions(),
        solution -> {
          JsonObject json = ResultJson.solution(solution);
          // No one weight applies.
          json.getAsJsonObject("objectives").remove(RegulatorPlacement.WEIGHTED);
          json.add("lossWeight", range(solution, intervals));
          return json;
        });
  }

  private static JsonElement range(Solution solution, List<WeightIntervals.Interval> intervals) {
    return intervals.stream()
        .filter(interval -> interval.solution().controls().equals(solution.controls()))
        .findFirst()
        .<JsonElement>map(i -> ResultJson.array(List.of(i.from(), i.to()), ResultJson::number))
        .orElse(JsonNull.INSTANCE);
  }
}
