package org.varlab.lab.kernel;

import io.github.spencerpark.jupyter.channels.JupyterConnection;
import io.github.spencerpark.jupyter.kernel.KernelConnectionProperties;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.varlab.BadInputException;

/** Serves one Jupyter client. */
public final class KernelServer {
  private KernelServer() {}

  /** Does what a first cell usually does, with no client, so that its classes can be archived. */
  public static void rehearse() {
    Kernel kernel = Kernel.on(new JupyterFrontend());
    kernel.execute("var problem = Benchmarks.ieee30(); problem.flow(problem.basePoint())");
    kernel.execute("Study.of(problem, DifferentialEvolution.basu().generations(1)).run()");
    kernel.execute("Plots.voltages(PowerFlow.of(Cases.load(\"ieee14\")).solve())");
    kernel.inspect("Study.of", 8, false);
  }

  /** Listens where Jupyter's connection file says, until told to shut down. */
  public static void serve(Path connectionFile) throws IOException {
    Logger.getLogger("").setLevel(Level.WARNING);
    String settings = Files.readString(connectionFile);
    JupyterConnection connection;
    try {
      KernelConnectionProperties properties = KernelConnectionProperties.parse(settings);
      requireTcp(properties.getTransport());
      connection = new JupyterConnection(properties);
    } catch (BadInputException e) {
      throw e;
    } catch (GeneralSecurityException | RuntimeException e) {
      throw new BadInputException(
          connectionFile + " is not a Jupyter connection file. Jupyter starts this command itself.",
          e);
    }
    JupyterFrontend frontend = new JupyterFrontend();
    // nbgrader sets this while it validates or marks, and counts only an error as a wrong answer.
    Kernel kernel =
        System.getenv("NBGRADER_EXECUTION") == null
            ? Kernel.on(frontend)
            : Kernel.marking(frontend, true);
    Protocol.open(kernel, frontend, connection);
    kernel.prepare();
    connection.waitUntilClose();
  }

  /** Java's ZeroMQ only imitates ipc over TCP, so that no other program could reach it. */
  private static void requireTcp(String transport) {
    if (!transport.equals("tcp")) {
      throw new BadInputException(
          "Jupyter asks for the transport \"%s\", but the VarLab kernel has only tcp. Start Jupyter with --KernelManager.transport=tcp, or set that in its configuration."
              .formatted(transport));
    }
  }
}
