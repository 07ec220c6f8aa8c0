package org.varlab.lab.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.varlab.lab.jupyter.Installation;
import org.varlab.lab.system.Jvm;
import picocli.CommandLine;

@CommandLine.Command(
    description = "Register the kernel with Jupyter, as \"varlab\". Honours JUPYTER_DATA_DIR.")
final class InstallCommand extends Command {
  @Override
  public Integer call() throws IOException, InterruptedException {
    install(out());
    return OK;
  }

  static void install(PrintWriter out) throws IOException, InterruptedException {
    Jvm.requireJShell();
    Installation installation = Installation.forUser();
    if (installation.install(Path.of(Jvm.classPath()))) {
      out.println("Installing the kernel, and rehearsing its start...");
      installation.archiveClasses();
    }
    out.println("The kernel \"varlab\" is in " + installation.folder());
  }
}
