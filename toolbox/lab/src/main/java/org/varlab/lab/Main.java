package org.varlab.lab;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.varlab.lab.cli.Commands;
import org.varlab.lab.system.Jvm;

/** The {@code varlab} program. */
public final class Main {
  /** The commands that compute for long enough to repay a JVM with vector lanes. */
  private static final Set<String> SEARCHES =
      Set.of("dispatch", "regulators", "capacitors", "bound");

  private Main() {}

  /** Runs one command, and exits with its code. */
  public static void main(String[] arguments) throws IOException {
    System.setProperty("java.awt.headless", "true");
    Jvm.dieWithParent();
    if (arguments.length > 0 && SEARCHES.contains(arguments[0]) && Jvm.childWouldBeFaster()) {
      System.exit(Jvm.run(Main.class, List.of(), List.of(arguments), Path.of("")));
    }
    System.exit(
        Commands.execute(
            new PrintWriter(System.out, true, UTF_8),
            new PrintWriter(System.err, true, UTF_8),
            arguments));
  }
}
