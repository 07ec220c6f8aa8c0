package org.varlab.lab.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.varlab.lab.kernel.KernelServer;
import org.varlab.lab.system.Jvm;
import picocli.CommandLine;
import picocli.CommandLine.Parameters;

@CommandLine.Command(hidden = true, description = "Serve as a kernel. Jupyter calls this.")
final class KernelCommand extends Command {
  @Parameters(paramLabel = "CONNECTION_FILE")
  Path connectionFile = Path.of("");

  @Override
  public Integer call() throws IOException {
    Jvm.requireJShell();
    KernelServer.serve(connectionFile);
    return OK;
  }
}
