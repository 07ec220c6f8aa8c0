package org.varlab.lab.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.flow.PowerFlow;
import org.varlab.flow.Svc;
import picocli.CommandLine.Option;

/** The range of SVCs, and those that hold a bus's voltage. */
final class SvcOptions {
  @Option(
      names = "--svc-holds",
      paramLabel = "BUS:VM",
      description = "Add an SVC that holds a load bus at VM p.u. May be repeated.")
  List<String> holding = new ArrayList<>();

  @Option(
      names = "--svc-range",
      paramLabel = "LOW,HIGH",
      description = "An SVC's range, in Mvar at 1 p.u. Default: -10,10.")
  @Nullable String range;

  /** The SVC, of which the command may have {@code others} beside those that hold a voltage. */
  Svc kind(boolean others) {
    if (range == null) {
      return Svc.standard();
    }
    if (!others && holding.isEmpty()) {
      throw new BadInputException(
          "--svc-range is given, but no SVC is. Add one, or leave the range out.");
    }
    Fields ends = new Fields("--svc-range", range, 2, "LOW,HIGH in Mvar, such as -10,10");
    return new Svc(ends.number(0), ends.number(1));
  }

  List<Fields> held() {
    return holding.stream()
        .map(text -> new Fields("--svc-holds", text, 2, "BUS:VM, such as 30:1.0"))
        .toList();
  }

  PowerFlow addedTo(PowerFlow plain) {
    PowerFlow flow = plain;
    Svc svc = kind(false);
    for (Fields each : held()) {
      flow = flow.withSvcHolding(svc, each.wholeNumber(0), each.number(1));
    }
    return flow;
  }
}
