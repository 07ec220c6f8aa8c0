package org.varlab.internal.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.varlab.Version;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.markup.Document;
import org.varlab.internal.markup.Rows;
import org.varlab.internal.model.ControlNames;
import org.varlab.internal.model.DispatchParts;
import org.varlab.internal.setup.DataTree;
import org.varlab.internal.setup.SetUp;
import org.varlab.problem.Benchmarks;
import org.varlab.problem.Dispatch;
import org.varlab.problem.NetworkProblem;
import org.varlab.search.Solution;
import tech.tablesaw.api.Table;

/** An audit with all that a reader needs to check it who has neither the notebook nor the files. */
public final class AuditReport {
  private AuditReport() {}

  /** The findings come first. {@code command} is the one that made it, or empty if Java did. */
  public static Document of(Hearing hearing, String command) {
    List<Object> parts = new ArrayList<>(List.of("In short, for " + hearing.summary() + "."));
    parts.addAll(hearing.shownAs());
    parts.add(
        "A claim holds if some controls that round to those printed give it, to within half of its last digit and a further 0.1%. Where the digits cannot decide, the verdict is withheld. A set-up that fits need not be the paper's.");
    parts.add(
        hearing
            .reading
            .map(reading -> reading.table().asPrinted("The table, as it was read"))
            .orElseGet(() -> controls(hearing)));
    NetworkProblem problem = hearing.problem;
    Replay first = hearing.replays.get(0);
    if (!first.isPlan && problem instanceof Dispatch) {
      parts.add(ranges(first));
    }
    parts.add(problem.network());
    parts.add(options(problem));
    parts.add(
        "This report was made by VarLab " + Version.current() + ". " + rerun(hearing, command));
    return new Document("Audit of " + hearing.source + " on " + problem.name(), parts);
  }

  private static Table controls(Hearing hearing) {
    Rows rows = Rows.of("The solutions, as they were read", "solution", "control", "value");
    hearing.replays.forEach(
        replay ->
            replay.settings.forEach(
                (name, figure) -> rows.row(replay.name(), name, figure.value())));
    return rows.table();
  }

  private static Table ranges(Replay first) {
    Rows rows =
        Rows.of(
            "The controls' ranges, with what the table changes for " + first.name(),
            "control",
            "lowest",
            "highest",
            "unit");
    Solution solution = first.solution();
    first
        .problem()
        .variables()
        .forEach(
            range ->
                rows.row(range.name(), range.lower(), range.upper(), solution.unit(range.name())));
    return rows.table();
  }

  /** What the tables of the network and of the controls do not show. */
  private static Table options(NetworkProblem problem) {
    Network network = problem.network();
    Rows rows =
        Rows.of("The rest of the set-up", "part", "value")
            .row("base (MVA)", Digits.of(network.baseMva()));
    List<String> outputs = ControlNames.outputs(network);
    boolean free = problem instanceof Dispatch && DispatchParts.of(problem).generation().isFree();
    for (int k = 0; k < outputs.size(); k++) {
      Generator unit = network.generators().get(k);
      if (free || Double.isFinite(unit.pMaxMw())) {
        rows.row(
            outputs.get(k),
            "%s to %s MW; cost: %s"
                .formatted(Digits.of(unit.pMinMw()), Digits.of(unit.pMaxMw()), unit.cost()));
      }
    }
    for (List<String> line : DataTree.lines(SetUp.treeOf(problem))) {
      String path = line.get(0).replaceFirst("^setup/?", "");
      if (line.size() > 1
          && !path.isEmpty()
          && !path.matches("(network/(buses|branches|generators)|problem/controls|objectives).*")) {
        rows.row(
            path.replace('/', ' '),
            IntStream.range(0, line.size() / 2)
                .mapToObj(k -> line.get(2 * k + 1) + " = " + line.get(2 * k + 2))
                .collect(Collectors.joining(", ")));
      }
    }
    return rows.table();
  }

  private static String rerun(Hearing hearing, String command) {
    if (!command.isEmpty()) {
      return "To rerun it, use the command: " + command;
    }
    if (hearing.reading.isEmpty()) {
      return "To rerun it, save the study, and use the command: varlab audit FOLDER";
    }
    String name = hearing.problem.name();
    return "To rerun it, save the table as table.csv, and "
        + (Benchmarks.allNames().contains(name)
                && Benchmarks.named(name).definition().equals(hearing.problem.definition())
            ? "use the command: varlab audit " + name + " table.csv"
            : "state the problem in Java as the tables above give it. Then call Audit.of(problem, ControlTable.read(Path.of(\"table.csv\"))).");
  }
}
