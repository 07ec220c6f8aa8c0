package org.varlab.lab.cli;

import java.io.IOException;
import org.varlab.lab.jupyter.Installation;
import picocli.CommandLine;

@CommandLine.Command(description = "Remove the kernel from Jupyter.")
final class UninstallCommand extends Command {
  @Override
  public Integer call() throws IOException {
    Installation installation = Installation.forUser();
    String done = installation.uninstall() ? "Removed " : "No kernel is installed in ";
    out().println(done + installation.folder());
    return OK;
  }
}
