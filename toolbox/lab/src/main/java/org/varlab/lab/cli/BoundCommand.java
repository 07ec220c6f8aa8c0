package org.varlab.lab.cli;

import com.google.gson.JsonObject;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.exact.CostBound;
import org.varlab.exact.LossBound;
import org.varlab.problem.Benchmarks;
import org.varlab.problem.Dispatch;
import org.varlab.problem.Objectives;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(description = "Prove a lower bound on a problem's loss or cost.")
final class BoundCommand extends ProblemCommand {
  @Parameters(paramLabel = "PROBLEM", description = PROBLEM)
  String name = "";

  @Option(
      names = "--objective",
      paramLabel = "NAME",
      description = "loss (the default), or cost: on a case, that of its optimal power flow.")
  String objective = Objectives.LOSS;

  @Option(names = "--tight", description = "Use the semidefinite relaxation: slower, and higher.")
  boolean tight;

  @Option(
      names = "--split",
      paramLabel = "SECONDS",
      description = "Raise the tight bound by splitting the taps' ranges for this long.")
  @Nullable Double split;

  @Override
  public Integer call() {
    if (split != null && !(split >= 0 && split < 1e9)) {
      throw new BadInputException(
          "--split takes a number of seconds, 0 or more, not " + split + ".");
    }
    boolean semidefinite = tight || split != null;
    Duration splitting = Duration.ofMillis(split == null ? 0 : Math.round(1000 * split));
    if (objective.equals(Objectives.LOSS)) {
      Dispatch problem = problem(name);
      LossBound bound = semidefinite ? LossBound.tight(problem, splitting) : LossBound.of(problem);
      return report(bound, "lossMw", bound.lossMw());
    }
    if (objective.equals(Objectives.COST)) {
      Dispatch problem = withCosts(problem(name));
      CostBound bound = semidefinite ? CostBound.tight(problem, splitting) : CostBound.of(problem);
      return report(bound, "cost", bound.cost());
    }
    throw new BadInputException(
        "--objective takes loss or cost, not \"" + objective + "\": only those have a bound.");
  }

  private Dispatch withCosts(Dispatch problem) {
    return Benchmarks.allNames().contains(name)
        ? problem
        : Dispatch.optimalPowerFlow(problem.network());
  }

  private int report(Object bound, String key, double value) {
    JsonObject asJson = new JsonObject();
    asJson.add(key, ResultJson.number(value));
    print(() -> asJson, () -> List.of(bound));
    boolean infeasible = value == Double.POSITIVE_INFINITY;
    if (json && infeasible) {
      err().println(bound);
    }
    return infeasible ? FAILED : OK;
  }
}
