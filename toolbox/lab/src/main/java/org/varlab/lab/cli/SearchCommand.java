package org.varlab.lab.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.internal.engine.ElementNames;
import org.varlab.problem.Dispatch;
import org.varlab.problem.NetworkProblem;
import org.varlab.search.Optimizer;
import org.varlab.search.Problem;
import org.varlab.search.Run;
import org.varlab.search.Solution;
import org.varlab.search.Violation;
import org.varlab.study.Study;
import org.varlab.study.StudyPlan;
import org.varlab.view.Tables;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that runs a study. */
abstract class SearchCommand extends ProblemCommand {
  private static final Pattern SHARE = Pattern.compile("(\\d{1,9})(?:-(\\d{1,9}))?");

  @Mixin MethodOptions method;
  @Mixin SlurmOptions cluster;

  @Option(names = "--runs", paramLabel = "N", description = "How many runs. Default: 1.")
  @Nullable Integer runs;

  @Option(names = "--seed", paramLabel = "N", description = "The random seed. Default: 1.")
  long seed = 1;

  @Option(names = "--threads", paramLabel = "N", description = "Default: one for each core.")
  @Nullable Integer threads;

  @Option(
      names = "--evaluations",
      paramLabel = "N",
      description = "Each run's budget, the first generation included. Default: the method's own.")
  @Nullable Long evaluations;

  @Option(
      names = "--save",
      paramLabel = "DIR",
      description = "Keep each finished run in this folder, and do only those that it lacks.")
  @Nullable Path folder;

  @Option(
      names = "--only",
      paramLabel = "FIRST-LAST",
      description = "Do a share of the runs, such as 11-20.")
  @Nullable String share;

  private @Nullable Problem searched;

  /** Prints a study and, if a run was feasible, its answer; returns the exit code. */
  final int report(Study study, Supplier<List<?>> answer) {
    return report(study, run -> ResultJson.array(run.solutions(), ResultJson::solution), answer);
  }

  /** The same, with a command's own JSON for each run's solutions. */
  final int report(Study study, Function<Run, JsonArray> solutions, Supplier<List<?>> answer) {
    return report(study, () -> ResultJson.study(study, solutions), answer);
  }

  /** The same, with a command's own JSON for the whole. */
  final int report(Study study, Supplier<JsonObject> asJson, Supplier<List<?>> answer) {
    boolean failed = study.feasibleRuns().isEmpty();
    print(
        asJson,
        () ->
            Stream.of(List.of(study), failed ? nearest(study) : answer.get(), busNames(study))
                .flatMap(List::stream)
                .toList());
    if (json) {
      study.runs().stream().flatMap(run -> run.notes().stream()).distinct().forEach(err()::println);
      if (failed) {
        err()
            .println(
                study.penalty().isPresent()
                    ? "No run ended on a feasible solution; each gives what the penalty ranks first."
                    : "No run found a feasible solution; each gives its least-violating one.");
      }
    }
    return failed || !study.unsavedRuns().isEmpty() ? FAILED : OK;
  }

  /**
   * On a feeder whose buses have names, a sentence that places the numbered limits and regulators.
   */
  private List<String> busNames(Study study) {
    Optional<Dispatch> dispatch =
        Optional.ofNullable(searched).flatMap(problem -> problem.structure(Dispatch.class));
    if (dispatch.isPresent() && !study.feasibleRuns().isEmpty()) {
      return DeviceOptions.places(dispatch.get().network(), study.front());
    }
    if (!(searched instanceof NetworkProblem feeder)
        || feeder instanceof Dispatch
        || !ElementNames.hasBusNames(feeder.network())
        || study.runs().isEmpty()) {
      return List.of();
    }
    List<Solution> shown = study.feasibleRuns().isEmpty() ? List.of(study.best()) : study.front();
    List<String> places =
        shown.stream()
            .flatMap(
                plan ->
                    Stream.concat(
                        plan.controls().keySet().stream(),
                        plan.violations().stream().map(Violation::limit)))
            .distinct()
            .flatMap(name -> ElementNames.whereIs(feeder.network(), name).stream())
            .toList();
    return places.isEmpty() ? List.of() : List.of(String.join("; ", places) + ".");
  }

  /** Under a penalty an infeasible answer is the usual one, and it is what a paper would print. */
  private static List<?> nearest(Study study) {
    return study.penalty().isEmpty()
        ? List.of()
        : List.of(Tables.sideBySide().with("least violating", study.best()));
  }

  /** Runs the method that was asked for, or else the problem's default. */
  final Study study(Problem problem) {
    return study(problem, method.choose(problem));
  }

  /** Runs this method, with the options that every search has. */
  final Study study(Problem problem, Optimizer optimizer) {
    searched = problem;
    StudyPlan plan = Study.of(method.ranked(problem), optimizer).seed(seed);
    plan = runs == null ? plan : plan.runs(runs);
    plan = threads == null ? plan : plan.threads(threads);
    plan = evaluations == null ? plan : plan.evaluations(evaluations);
    plan = folder == null ? plan : plan.saveTo(folder);
    if (cluster.slurm && threads != null) {
      throw new BadInputException("On Slurm, set the threads with --sbatch=--cpus-per-task=N.");
    }
    return cluster.run(share == null ? plan : only(share, plan), json);
  }

  private static StudyPlan only(String share, StudyPlan plan) {
    Matcher range = SHARE.matcher(share);
    if (!range.matches()) {
      throw new BadInputException(
          "--only takes a run's number or a range such as 11-20, not \"" + share + "\".");
    }
    int first = Integer.parseInt(range.group(1));
    return plan.only(first, range.group(2) == null ? first : Integer.parseInt(range.group(2)));
  }
}
