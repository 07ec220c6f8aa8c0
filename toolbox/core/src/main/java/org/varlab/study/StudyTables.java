package org.varlab.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.apache.commons.statistics.descriptive.Mean;
import org.apache.commons.statistics.descriptive.StandardDeviation;
import org.varlab.BadInputException;
import org.varlab.internal.Maximised;
import org.varlab.internal.markup.Rows;
import org.varlab.internal.markup.Words;
import org.varlab.internal.numeric.Quartiles;
import org.varlab.internal.structure.Penalty;
import org.varlab.internal.tables.Labels;
import org.varlab.search.Candidate;
import org.varlab.search.Run;
import org.varlab.search.Solution;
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
                Words.count(study.runs().size(), "run"),
                study.seed());
    List<Object> parts =
        new ArrayList<>(
            List.of(summary(List.of(study)).removeColumns("method", "problem").setName(title)));
    if (study.penalty().isPresent()) {
      parts.add(underPenalty(study));
    }
    if (study.feasibleRuns().isEmpty()) {
      parts.add(
          "No run "
              + (study.penalty().isPresent() ? "ended on" : "found")
              + " a feasible solution. The least-violating one breaks: "
              + Labels.broken(study.best())
              + ".");
    }
    long failures = study.runs().stream().mapToLong(Run::failures).sum();
    if (failures > 0) {
      parts.add(
          Words.count(failures, "point")
              + " could not be evaluated, such as flows that diverged; they ranked last.");
    }
    parts.addAll(notes(study));
    return parts;
  }

  /** What a paper would report, beside the violations that it would leave out. */
  private static Table underPenalty(Study study) {
    Rows table =
        Rows.of(
            "All runs under the %s, feasible or not"
                .formatted(new Penalty(study.penalty().orElseThrow())),
            "true value",
            "best",
            "median",
            "worst");
    for (int k = 0; k < study.objectives().size(); k++) {
      int objective = k;
      String name = study.objectives().get(k);
      int sign = Maximised.sign(name, study.best().objectives());
      double[] five = leastOfEachRun(study, candidate -> candidate.objective(objective));
      table.row(
          Labels.of(Maximised.shown(name, study.best().objectives()), study.best()),
          sign * five[0],
          sign * five[2],
          sign * five[4]);
    }
    double[] five = leastOfEachRun(study, Candidate::violation);
    return table.row("total violation", five[0], five[2], five[4]).table();
  }

  /** The five numbers, over all runs, of the least figure among a run's solutions. */
  static double[] leastOfEachRun(Study study, ToDoubleFunction<Candidate> figure) {
    return Quartiles.fiveNumbers(
        study.runs().stream()
            .mapToDouble(
                run ->
                    run.solutions().stream()
                        .map(Solution::candidate)
                        .mapToDouble(figure)
                        .min()
                        .orElseThrow())
            .toArray());
  }

  /** The best run's notes speak for all, unless only some runs have anything to say. */
  private static List<String> notes(Study study) {
    return study.runs().stream().anyMatch(run -> run.notes().isEmpty())
        ? countedNotes(study)
        : study.bestRun().notes().stream().limit(FEW_NOTES).toList();
  }

  /** The commonest notes, each with the number of runs that made it. */
  private static List<String> countedNotes(Study study) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    study
        .runs()
        .forEach(
            run ->
                run.notes().stream()
                    .distinct()
                    .forEach(note -> counts.merge(note, 1, Integer::sum)));
    return counts.entrySet().stream()
        .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
        .limit(FEW_NOTES)
        .map(
            note ->
                "In %s of %s: %s"
                    .formatted(
                        note.getValue(), Words.count(study.runs().size(), "run"), note.getKey()))
        .toList();
  }

  /** A row for each objective of each study, over the best value that each feasible run found. */
  static Table summary(List<Study> studies) {
    List<String> names = names(studies);
    Rows table =
        Rows.of(
            "",
            "method",
            "problem",
            "objective",
            "best",
            "mean",
            "median",
            "worst",
            "std. dev.",
            "feasible runs",
            "front size",
            "evaluations a run",
            "time (s)");
    for (int s = 0; s < studies.size(); s++) {
      Study study = studies.get(s);
      for (int k = 0; k < study.objectives().size(); k++) {
        double[] bests = bests(study, k);
        double[] five = Quartiles.fiveNumbers(bests);
        String name = study.objectives().get(k);
        int sign = Maximised.sign(name, study.best().objectives());
        table.row(
            names.get(s),
            study.problem(),
            Labels.of(Maximised.shown(name, study.best().objectives()), study.best()),
            sign * five[0],
            sign * Mean.of(bests).getAsDouble(),
            sign * five[2],
            sign * five[4],
            bests.length < 2 ? Double.NaN : StandardDeviation.of(bests).getAsDouble(),
            study.feasibleRuns().size() + " of " + study.runs().size(),
            study.objectives().size() == 1 || study.feasibleRuns().isEmpty()
                ? null
                : study.front().size(),
            evaluations(study),
            study.seconds());
      }
    }
    Table summary = table.withoutEmptyColumn("front size");
    return studies.stream().allMatch(study -> study.runs().size() == 1)
        ? summary.removeColumns("mean", "std. dev.")
        : summary;
  }

  static Table runs(Study study) {
    Table runs = (Table) study.runs().get(0).shownTogether(study.runs()).get(0);
    return runs.setName("Runs of " + study.method() + " on " + study.problem());
  }

  /** The least value of one minimised objective in each feasible run. */
  static double[] bests(Study study, int objective) {
    return study.feasibleRuns().stream()
        .mapToDouble(
            run ->
                run.solutions().stream()
                    .filter(Solution::isFeasible)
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
