package org.varlab.lab.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.internal.audit.Hearing;
import org.varlab.internal.audit.Listing;
import org.varlab.internal.audit.Replay;
import org.varlab.internal.audit.Retyped;
import org.varlab.internal.audit.UsualProblem;
import org.varlab.internal.printed.PrintedTable;
import org.varlab.io.ControlTable;
import org.varlab.problem.Benchmarks;
import org.varlab.problem.Dispatch;
import org.varlab.problem.NetworkProblem;
import picocli.CommandLine.Parameters;

/** A command that takes solutions: a printed table, or a search's JSON or saved folder. */
abstract class SolutionsCommand extends ProblemCommand {
  @Parameters(
      index = "0",
      paramLabel = "PROBLEM",
      description = PROBLEM + " A result that records its set-up may stand here alone.")
  String name = "";

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "TABLE",
      description =
          "A file with a table as a paper prints it, a search's JSON or saved folder, or a bundled table such as basu-ieee30.")
  @Nullable String table;

  /** The solutions, each on the problem that it is of. */
  final Hearing hearing() {
    if (table == null && open != null) {
      throw new BadInputException(
          "--open needs a problem and a table. A result that stands alone keeps its own lines.");
    }
    if (table == null) {
      return ResultFile.read(Path.of(name), err()::println)
          .orElseThrow(
              () ->
                  new BadInputException(
                      "Missing required parameter: 'TABLE'. Give a problem and a table, or a search's JSON or saved folder alone."))
          .result()
          .onItsOwn(Optional.empty(), this::withBand);
    }
    Dispatch stated = plainProblem(name);
    Path path = Path.of(table);
    Optional<ResultFile> saved = ResultFile.read(path, err()::println);
    if (saved.isPresent()) {
      return saved.get().result().onItsOwn(Optional.of(stated), this::withBand);
    }
    ControlTable controls =
        table.matches("[\\w-]+") && !Files.exists(path)
            ? ControlTable.bundled(table)
            : ControlTable.read(path);
    PrintedTable printed = Retyped.printed(controls);
    NetworkProblem problem =
        Benchmarks.allNames().contains(name) || voltageLimits != null
            ? UsualProblem.ofNamedPlans(stated.network(), printed).orElse(stated)
            : UsualProblem.of(stated.network(), printed);
    return Hearing.of(withBand(problem), controls);
  }

  /**
   * The solutions that can be evaluated. Each other is named on standard error, with these words.
   */
  final List<Replay> whole(Hearing hearing, String refusal) {
    List<Replay> whole = new ArrayList<>();
    List<String> faults = new ArrayList<>();
    for (Replay replay : hearing.replays) {
      if (!replay.faults().isEmpty()) {
        faults.add(replay.name() + " " + refusal + ". " + replay.faults());
        continue;
      }
      if (!replay.assumed().isEmpty()) {
        err()
            .println(
                replay.name()
                    + " gives no value for "
                    + Listing.list(replay.assumed())
                    + ", so the network's own are used.");
      }
      if (replay.isGuessed() && hearing.judgement(replay).verdict().isEmpty()) {
        err().println("Warning for " + replay.name() + ". " + hearing.judgement(replay).reason());
      }
      whole.add(replay);
    }
    if (whole.isEmpty()) {
      throw new BadInputException(String.join("\n", faults));
    }
    faults.forEach(err()::println);
    return whole;
  }
}
