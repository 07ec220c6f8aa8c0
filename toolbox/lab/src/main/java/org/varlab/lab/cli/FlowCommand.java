package org.varlab.lab.cli;

import java.util.List;
import org.varlab.flow.FlowResult;
import org.varlab.flow.PowerFlow;
import org.varlab.view.Tables;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(description = "Solve a power flow.")
final class FlowCommand extends NetworkCommand {
  @Parameters(paramLabel = "CASE", description = CASE)
  String name = "";

  @Option(names = "--q-limits", description = "Hold generators within their reactive limits.")
  boolean reactiveLimits;

  @Option(names = "--branches", description = "Also print the generators and the branches.")
  boolean branches;

  @CommandLine.Mixin DcReport dc;

  @Override
  public Integer call() {
    if (dc.isAskedOf(this)) {
      return dc.flow(this, network(name), branches);
    }
    PowerFlow plain = PowerFlow.of(network(name));
    FlowResult flow = (reactiveLimits ? plain.reactiveLimits() : plain).solve();
    print(() -> ResultJson.flow(flow), () -> tables(flow));
    if (json && !flow.converged()) {
      err().println(FlagNames.in(flow.message()));
    }
    return flow.converged() ? OK : FAILED;
  }

  private List<?> tables(FlowResult flow) {
    if (!flow.converged()) {
      return List.of(flow);
    }
    return branches
        ? List.of(Tables.buses(flow), Tables.generators(flow), Tables.branches(flow), flow)
        : List.of(Tables.buses(flow), flow);
  }
}
