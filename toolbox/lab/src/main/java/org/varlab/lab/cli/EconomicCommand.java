package org.varlab.lab.cli;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Map;
import org.varlab.economic.EconomicDispatch;
import org.varlab.economic.EconomicOptimum;
import org.varlab.economic.ExactDispatch;
import org.varlab.internal.markup.Digits;
import org.varlab.study.Study;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(description = "Share a demand between thermal units: economic dispatch.")
final class EconomicCommand extends SearchCommand {
  @Parameters(
      paramLabel = "UNITS",
      description =
          "A table of units, or a standard system: units3, units6, units6-emission, units13, units15 or units40.")
  String name = "";

  @Mixin EconomicOptions options;

  @Option(
      names = "--objective",
      paramLabel = "NAME",
      split = ",",
      description = "Any of cost, emission and loss. Default: cost.")
  List<String> objectives = List.of("cost");

  /** The other searches' options about a network would not act here. */
  @Override
  void dropUnusedOptions(CommandSpec own) {
    ProblemCommand onNetwork =
        new ProblemCommand() {
          @Override
          public Integer call() {
            return OK;
          }
        };
    CommandSpec.forAnnotatedObject(onNetwork).options().stream()
        .map(option -> own.findOption(option.longestName()))
        .filter(option -> !option.usageHelp() && !option.longestName().equals("--json"))
        .forEach(own::remove);
  }

  @Override
  public Integer call() {
    EconomicDispatch problem =
        options
            .applyTo(EconomicDispatch.load(name, err()::println), err()::println)
            .minimize(objectives.toArray(String[]::new));
    // This also refuses a demand that cannot be met, before any folder or job is made.
    EconomicOptimum cheapest =
        problem
            .minimize("cost")
            .solve(
                Math.max(
                    ExactDispatch.standard().evaluations(problem),
                    isExact() && evaluations != null ? evaluations : 0));
    if (method.penalty != null) {
      err()
          .println(
              "Every point is first repaired to meet the demand and the units' limits, so --penalty acts only where that fails.");
    }
    Study study = study(problem);
    return report(study, () -> json(study, cheapest), () -> answer(problem, study, cheapest));
  }

  private static JsonObject json(Study study, EconomicOptimum cheapest) {
    JsonObject json =
        ResultJson.study(study, run -> ResultJson.array(run.solutions(), ResultJson::solution));
    json.add("lowerBound", ResultJson.number(cheapest.lowerBound()));
    JsonObject optimum = ResultJson.numbers(Map.of("lambda", cheapest.lambda()));
    optimum.add("units", new Gson().toJsonTree(cheapest.units()));
    json.add("leastCost", optimum);
    return json;
  }

  private boolean isExact() {
    return method.name == null || method.name.equalsIgnoreCase("exact");
  }

  private static List<?> answer(EconomicDispatch problem, Study study, EconomicOptimum cheapest) {
    if (study.objectives().size() > 1) {
      return DispatchCommand.answer(study);
    }
    EconomicOptimum optimum = study.objectives().contains("cost") ? cheapest : problem.solve();
    double above = study.best().objective(optimum.objective()) - optimum.value();
    return study.method().equals(ExactDispatch.standard().name())
            && above <= 1e-12 * Math.abs(optimum.value())
        ? List.of(optimum)
        : List.of(
            DispatchCommand.answer(study).get(0),
            "The exact method reaches %s, and proves a lower bound of %s. The best run lies %s%% above that bound."
                .formatted(
                    Digits.significant(optimum.value(), 9),
                    Digits.significant(optimum.lowerBound(), 9),
                    Digits.rough(
                        100
                            * (optimum.value() + above - optimum.lowerBound())
                            / Math.abs(optimum.lowerBound()))));
  }
}
