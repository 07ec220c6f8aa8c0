package org.varlab.lab.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.varlab.lab.jupyter.PackedNotebooks;
import picocli.CommandLine;
import picocli.CommandLine.Parameters;

@CommandLine.Command(description = "Write VarLab's notebooks into a folder, replacing no file.")
final class InitCommand extends Command {
  @Parameters(paramLabel = "DIR", description = "The folder, which is made if need be.")
  Path folder = Path.of("");

  @Override
  public Integer call() throws IOException {
    PackedNotebooks.Report report = PackedNotebooks.unpack(folder);
    report.written().forEach(file -> out().println("Wrote " + file));
    report
        .kept()
        .forEach(file -> out().println("Kept your " + file + ", which differs from VarLab's"));
    out()
        .println(
            "In "
                + folder
                + ", \"varlab lab\" opens the notebooks and \"varlab run\" executes the papers.");
    return OK;
  }
}
