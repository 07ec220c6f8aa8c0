package org.varlab.lab.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.varlab.io.ControlTable;
import org.varlab.study.Audit;
import picocli.CommandLine;
import picocli.CommandLine.Parameters;

@CommandLine.Command(description = "Evaluate a published table of controls against its claims.")
final class AuditCommand extends NetworkCommand {
  @Parameters(index = "0", paramLabel = "PROBLEM", description = PROBLEM)
  String name = "";

  @Parameters(
      index = "1",
      paramLabel = "TABLE",
      description =
          "A file with a row for each control and a column for each solution, or a bundled table such as basu-ieee30.")
  String table = "";

  @Override
  public Integer call() {
    Audit audit = Audit.of(problem(name), controls());
    print(() -> ResultJson.audit(audit), () -> List.of(audit));
    boolean diverged =
        audit.entries().stream().anyMatch(entry -> entry.solution().candidate().isFailed());
    return diverged ? FAILED : OK;
  }

  private ControlTable controls() {
    boolean isName = table.matches("[\\w-]+") && !Files.exists(Path.of(table));
    return isName ? ControlTable.bundled(table) : ControlTable.read(Path.of(table));
  }
}
