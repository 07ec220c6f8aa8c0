package org.varlab.view;

import java.util.ArrayList;
import java.util.List;
import org.varlab.BadInputException;
import org.varlab.search.Run;
import org.varlab.search.Solution;
import org.varlab.study.Comparison;
import org.varlab.study.Study;
import tech.tablesaw.api.Table;

/** Studies as tables. */
final class StudyTables {
  private static final int FEW_NOTES = 3;

  private StudyTables() {}

  static List<?> parts(Study study) {
    String title =
        "%s on %s: %s, seed %s"
            .formatted(
                study.method(),
                study.problem(),
                Labels.count(study.runs().size(), "run"),
                study.seed());
    List<Object> parts =
        new ArrayList<>(
            List.of(summary(List.of(study)).removeColumns("method", "problem").setName(title)));
    // A method that says what stands in its way knows more than this.
    if (study.feasibleRuns().isEmpty()
        && study.bestRun().notes().stream().noneMatch(note -> note.startsWith("No feasible"))) {
      parts.add(
          "No run found a feasible solution. The least-violating one breaks: "
              + Labels.broken(study.best())
              + ".");
    }
    long failures = study.runs().stream().mapToLong(Run::failures).sum();
    if (failures > 0) {
      parts.add(
          Labels.count(failures, "point")
              + " could not be evaluated, such as flows that diverged; they ranked last.");
    }
    parts.addAll(study.bestRun().notes().stream().limit(FEW_NOTES).toList());
    return parts;
  }

  /** A row for each objective of each study, over the best value that each feasible run found. */
  static Table summary(List<Study> studies) {
    List<String> names = names(studies);
    TableBuilder table =
        TableBuilder.of(
            "",
            "method",
            "problem",
            "objective",
            "best",
            "median",
            "worst",
            "feasible runs",
            "front size",
            "evaluations a run",
            "time (s)");
    for (int s = 0; s < studies.size(); s++) {
      Study study = studies.get(s);
      for (int k = 0; k < study.objectives().size(); k++) {
        double[] five = RowPlots.fiveNumbers(bests(study, k));
        table.row(
            names.get(s),
            study.problem(),
            Labels.of(study.objectives().get(k), study.best()),
            five[0],
            five[2],
            five[4],
            study.feasibleRuns().size() + " of " + study.runs().size(),
            study.objectives().size() == 1 || study.feasibleRuns().isEmpty()
                ? null
                : study.front().size(),
            evaluations(study),
            study.seconds());
      }
    }
    return table.withoutEmptyColumn("front size");
  }

  static Table runs(Study study) {
    return runs("Runs of " + study.method() + " on " + study.problem(), study.runs());
  }

  static Table runs(String title, List<Run> runs) {
    List<Solution> bests = runs.stream().map(Run::best).toList();
    boolean fronts = bests.get(0).candidate().objectiveCount() > 1;
    List<String> objectives = List.copyOf(bests.get(0).objectives().keySet());
    List<String> header = new ArrayList<>(List.of("run"));
    SolutionTables.headings(objectives, bests)
        .forEach(heading -> header.add(fronts ? "least " + heading : heading));
    header.addAll(List.of("feasible", "front size", "evaluations", "time (s)"));
    TableBuilder table = new TableBuilder(header).title(title);
    for (Run run : runs) {
      List<Object> row = new ArrayList<>(List.of(run.number()));
      objectives.forEach(
          name ->
              row.add(
                  run.solutions().stream()
                      .mapToDouble(s -> s.objective(name))
                      .min()
                      .orElseThrow()));
      row.addAll(
          List.of(
              run.isFeasible(),
              fronts ? run.solutions().size() : Double.NaN,
              run.evaluations(),
              run.seconds()));
      table.add(row);
    }
    return table.withoutEmptyColumn("front size");
  }

  /** The least value of one minimised objective in each feasible run. */
  static double[] bests(Study study, int objective) {
    return study.feasibleRuns().stream()
        .mapToDouble(
            run ->
                run.solutions().stream()
                    .mapToDouble(s -> s.candidate().objective(objective))
                    .min()
                    .orElseThrow())
        .toArray();
  }

  /** What a run spent, on average. */
  static long evaluations(Study study) {
    return Math.round(study.runs().stream().mapToLong(Run::evaluations).average().orElseThrow());
  }

  static List<Study> notEmpty(List<Study> studies) {
    if (studies.isEmpty()) {
      throw new BadInputException("Give at least one study.");
    }
    return studies;
  }

  /** Plain names will do where the problem and the objective already tell the rows apart. */
  private static List<String> names(List<Study> studies) {
    long kinds =
        notEmpty(studies).stream()
            .map(s -> List.of(s.method(), s.problem(), s.objectives()))
            .distinct()
            .count();
    return kinds == studies.size()
        ? studies.stream().map(Study::method).toList()
        : Comparison.names(studies);
  }
}
