package org.varlab.lab.cli;

import java.util.List;
import org.varlab.exact.LossBound;
import picocli.CommandLine;
import picocli.CommandLine.Parameters;

@CommandLine.Command(description = "Prove a lower bound on a dispatch problem's loss.")
final class BoundCommand extends NetworkCommand {
  @Parameters(paramLabel = "PROBLEM", description = PROBLEM)
  String name = "";

  @Override
  public Integer call() {
    LossBound bound = LossBound.of(problem(name));
    print(() -> ResultJson.bound(bound), () -> List.of(bound));
    if (json && bound.isInfeasible()) {
      err().println(bound);
    }
    return bound.isInfeasible() ? FAILED : OK;
  }
}
