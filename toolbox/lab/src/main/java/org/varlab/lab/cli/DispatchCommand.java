package org.varlab.lab.cli;

import java.util.List;
import org.varlab.BadInputException;
import org.varlab.decision.BestCompromise;
import org.varlab.exact.Gradient;
import org.varlab.internal.audit.Aim;
import org.varlab.internal.model.DispatchParts;
import org.varlab.problem.Dispatch;
import org.varlab.problem.Objectives;
import org.varlab.search.Optimizer;
import org.varlab.search.Problem;
import org.varlab.search.Solution;
import org.varlab.study.Study;
import org.varlab.view.Tables;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@CommandLine.Command(description = "Optimise generator voltages, taps and shunts.")
final class DispatchCommand extends SearchCommand {
  @Parameters(paramLabel = "PROBLEM", description = PROBLEM)
  String name = "";

  @Mixin DispatchOptions options;

  @Override
  public Integer call() {
    Dispatch dispatch = options.applyTo(problem(name), err()::println);
    Problem problem = options.searched(dispatch);
    // Scripts rely on this command's fronts being those of NSGA-II.
    Optimizer optimizer =
        method.choose(
            problem,
            () ->
                problem.objectives().size() == 1
                    ? method.ranked(problem).defaultMethod()
                    : "nsga2");
    Study study = study(problem, optimizer);
    int exit = report(study, () -> answer(study));
    if (!study.runs().isEmpty()
        && study.feasibleRuns().isEmpty()
        && !DispatchParts.of(dispatch).generation().isFree()) {
      boolean settled = optimizer instanceof Gradient && evaluations == null;
      (json ? err() : out()).println(whetherGenerationHelps(dispatch, settled));
    }
    return exit;
  }

  static List<?> answer(Study study) {
    if (study.objectives().size() == 1) {
      return List.of(Tables.sideBySide().with("best run", study.best()));
    }
    List<Solution> front = study.front();
    return List.of(
        front, Tables.sideBySide().with("best compromise", BestCompromise.of(front).solution()));
  }

  /** A search that was not {@code settled} may have missed a feasible setting, so look first. */
  private String whetherGenerationHelps(Dispatch dispatch, boolean settled) {
    if (!settled && hasFeasiblePoint(dispatch)) {
      return "Generation need not move: --method gradient finds a feasible setting.";
    }
    Dispatch free;
    try {
      free = dispatch.withNotices(notice -> {}).withFreeGeneration();
    } catch (BadInputException cause) {
      return "Moving generation was not tried. " + cause.getMessage();
    }
    return hasFeasiblePoint(free)
        ? "Moving generation would help: with each unit free within its limits, there is a feasible"
            + " setting. Try: varlab opf "
            + name
            + " --free taps,shunts --objective loss"
        : "Moving generation does not help: no feasible setting was found with each unit free"
            + " within its limits either.";
  }

  private static boolean hasFeasiblePoint(Dispatch dispatch) {
    return Gradient.standard()
        .solve(Aim.only(dispatch.withReliability(1), Objectives.LOSS))
        .solution()
        .isFeasible();
  }
}
