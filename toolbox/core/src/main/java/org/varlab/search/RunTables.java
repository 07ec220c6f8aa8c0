package org.varlab.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.varlab.internal.Maximised;
import org.varlab.internal.markup.Rows;
import org.varlab.internal.markup.Words;
import org.varlab.internal.tables.SolutionTables;
import tech.tablesaw.api.Table;

/** Runs as tables. */
final class RunTables {
  private RunTables() {}

  static List<?> parts(Run run) {
    String title =
        "Run "
            + run.number()
            + ", "
            + Words.count(run.evaluations(), "evaluation")
            + (run.failures() == 0 ? "" : " (" + run.failures() + " failed)");
    List<Object> parts =
        new ArrayList<>(
            run.solutions().size() == 1
                ? SolutionTables.parts(title, run.best())
                : List.of(SolutionTables.brief(title + ": its front", run.solutions())));
    parts.addAll(run.notes());
    return parts;
  }

  static Table of(List<Run> runs) {
    List<Solution> bests = runs.stream().map(Run::best).toList();
    boolean fronts = bests.get(0).candidate().objectiveCount() > 1;
    Map<String, Double> reported = bests.get(0).objectives();
    List<String> objectives =
        Maximised.minimised(List.copyOf(Maximised.shown(reported).keySet()), reported);
    List<String> least =
        objectives.stream()
            .map(
                name ->
                    (!fronts ? "" : Maximised.sign(name, reported) < 0 ? "largest " : "least ")
                        + SolutionTables.headings(List.of(name), bests).get(0))
            .toList();
    Rows table = Rows.headed("", "run", least, "feasible", "front size", "evaluations", "time (s)");
    for (Run run : runs) {
      table.rowOf(
          run.number(),
          objectives.stream()
              .map(name -> Maximised.sign(name, reported) * least(run, name))
              .toList(),
          run.isFeasible(),
          fronts ? run.solutions().size() : Double.NaN,
          run.evaluations(),
          run.seconds());
    }
    return table.withoutEmptyColumn("front size");
  }

  private static double least(Run run, String objective) {
    return run.solutions().stream()
        .filter(s -> s.isFeasible() == run.isFeasible())
        .mapToDouble(s -> s.objective(objective))
        .min()
        .orElseThrow();
  }
}
