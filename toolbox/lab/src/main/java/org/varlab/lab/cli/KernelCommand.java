package org.varlab.lab.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.varlab.lab.kernel.KernelServer;
import org.varlab.lab.system.Jvm;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(hidden = true, description = "Serve as a kernel. Jupyter calls this.")
final class KernelCommand extends Command {
  @Parameters(paramLabel = "CONNECTION_FILE", arity = "0..1")
  Path connectionFile = Path.of("");

  @Option(
      names = "--rehearse",
      description = "Run a few cells and exit, to load the usual classes.")
  boolean rehearse;

  @Override
  public Integer call() throws IOException {
    Jvm.requireJShell();
    if (rehearse) {
      KernelServer.rehearse();
    } else {
      KernelServer.serve(connectionFile);
    }
    return OK;
  }
}
