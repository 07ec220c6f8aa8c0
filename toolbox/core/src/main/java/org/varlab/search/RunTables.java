package org.varlab.search;

import java.util.ArrayList;
import java.util.List;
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
    List<String> objectives = List.copyOf(bests.get(0).objectives().keySet());
    List<String> header = new ArrayList<>(List.of("run"));
    SolutionTables.headings(objectives, bests)
        .forEach(heading -> header.add(fronts ? "least " + heading : heading));
    header.addAll(List.of("feasible", "front size", "evaluations", "time (s)"));
    Rows table = new Rows(header);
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
}
