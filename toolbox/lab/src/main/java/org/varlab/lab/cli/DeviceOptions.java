package org.varlab.lab.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.flow.Svc;
import org.varlab.flow.Tcsc;
import org.varlab.grid.Network;
import org.varlab.internal.engine.ElementNames;
import org.varlab.problem.Dispatch;
import org.varlab.search.Solution;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The SVCs and TCSCs of a dispatch. */
final class DeviceOptions {
  @Option(names = "--svc", paramLabel = "N", description = "Choose the buses and sizes of N SVCs.")
  int svcs;

  @Option(
      names = "--svc-at",
      paramLabel = "BUS",
      split = ",",
      description = "Size an SVC at each of these buses.")
  List<Integer> svcBuses = new ArrayList<>();

  @Mixin SvcOptions svc = new SvcOptions();

  @Option(
      names = "--tcsc",
      paramLabel = "N",
      description = "Choose the lines and settings of N TCSCs.")
  int tcscs;

  @Option(
      names = "--tcsc-at",
      paramLabel = "LINE",
      split = ",",
      description = "Set a TCSC on each of these lines, given by number or as 2-5.")
  List<String> tcscLines = new ArrayList<>();

  @Option(
      names = "--tcsc-range",
      paramLabel = "LOW,HIGH",
      description =
          "The range of k, where a TCSC multiplies the reactance by 1 + k. Default: -0.8,0.2.")
  @Nullable String tcscRange;

  Dispatch addedTo(Dispatch plain) {
    Dispatch dispatch = plain;
    Svc shunt = svc.kind(svcs != 0 || !svcBuses.isEmpty());
    for (Fields each : svc.held()) {
      dispatch = dispatch.withSvcHolding(shunt, each.wholeNumber(0), each.number(1));
    }
    for (int bus : svcBuses) {
      dispatch = dispatch.withDevice(shunt, bus);
    }
    Tcsc series = tcsc();
    for (String line : tcscLines.stream().map(String::strip).toList()) {
      int number =
          line.matches("\\d{1,9}")
              ? Integer.parseInt(line)
              : ElementNames.branchAt(plain.network(), line) + 1;
      dispatch = dispatch.withDevice(series, number);
    }
    dispatch = svcs == 0 ? dispatch : dispatch.withDevices(svcs, shunt);
    return tcscs == 0 ? dispatch : dispatch.withDevices(tcscs, series);
  }

  /** A sentence for each TCSC of these solutions, which says where its line is. */
  static List<String> places(Network network, List<Solution> solutions) {
    List<String> lines = ElementNames.branches(network);
    return solutions.stream()
        .flatMap(solution -> solution.controls().keySet().stream())
        .filter(name -> name.matches("TCSC\\d+(@\\d+)?"))
        .map(name -> Integer.parseInt(name.replaceAll("^TCSC|@.*", "")))
        .distinct()
        .map(line -> "TCSC%s is on line %s.".formatted(line, lines.get(line - 1)))
        .toList();
  }

  private Tcsc tcsc() {
    if (tcscRange == null) {
      return Tcsc.standard();
    }
    if (tcscs == 0 && tcscLines.isEmpty()) {
      throw new BadInputException("--tcsc-range needs --tcsc or --tcsc-at.");
    }
    Fields ends = new Fields("--tcsc-range", tcscRange, 2, "LOW,HIGH, such as -0.8,0.2");
    return new Tcsc(ends.number(0), ends.number(1));
  }
}
