package org.varlab.lab.cli;

import java.util.List;
import java.util.Optional;
import org.varlab.BadInputException;
import org.varlab.flow.FlowResult;
import org.varlab.flow.Periods;
import org.varlab.flow.PowerFlow;
import org.varlab.grid.Network;
import org.varlab.internal.model.Notices;
import org.varlab.internal.model.Scenarios;
import org.varlab.problem.PeriodFlows;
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
  @CommandLine.Mixin PeriodOptions periods = new PeriodOptions();
  @CommandLine.Mixin SvcOptions svcs = new SvcOptions();

  @Override
  public Integer call() {
    if (dc.isAskedOf(this)) {
      return dc.flow(this, network(name), branches);
    }
    Optional<Periods> given = periods.read(err()::println);
    if (given.isPresent()) {
      return overPeriods(given.get());
    }
    PowerFlow plain = svcs.addedTo(PowerFlow.of(network(name)));
    FlowResult flow = (reactiveLimits ? plain.reactiveLimits() : plain).solve();
    print(() -> ResultJson.flow(flow), () -> tables(flow));
    if (json && !flow.converged()) {
      err().println(FlagNames.in(flow.message()));
    }
    return flow.converged() ? OK : FAILED;
  }

  private PowerFlow withOptions(PowerFlow plain) {
    return svcs.addedTo(reactiveLimits ? plain.reactiveLimits() : plain);
  }

  private List<?> tables(FlowResult flow) {
    if (!flow.converged()) {
      return List.of(flow);
    }
    return branches
        ? List.of(Tables.buses(flow), Tables.generators(flow), Tables.branches(flow), flow)
        : List.of(Tables.buses(flow), flow);
  }

  private int overPeriods(Periods given) {
    if (branches) {
      throw new BadInputException("--branches shows one flow, so it does not go with --periods.");
    }
    Network network = network(name);
    Scenarios.noteUnused(
        given.scenarios(), List.of("price"), network.name(), new Notices(err()::println));
    PeriodFlows flows = PeriodFlows.of(network, given, this::withOptions);
    print(() -> ResultJson.flows(flows), () -> List.of(flows));
    if (json && !flows.converged()) {
      err().println(flows);
    }
    return flows.converged() ? OK : FAILED;
  }
}
