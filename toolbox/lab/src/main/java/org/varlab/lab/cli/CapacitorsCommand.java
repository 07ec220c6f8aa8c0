package org.varlab.lab.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.problem.CapacitorPlacement;
import org.varlab.problem.Catalogue;
import org.varlab.search.Optimizer;
import org.varlab.search.ParetoLocalSearch;
import org.varlab.study.Study;
import org.varlab.view.FeederTables;
import picocli.CommandLine;
import picocli.CommandLine.Option;

@CommandLine.Command(description = "Place capacitor banks on a radial feeder: cost against loss.")
final class CapacitorsCommand extends FeederCommand {

  @Option(
      names = "--catalogue",
      paramLabel = "FILE",
      description = "A table of the banks on offer, with the columns \"size (kvar)\" and \"cost\".")
  @Nullable Path catalogue;

  @Option(
      names = "--barred",
      paramLabel = "BUS",
      split = ",",
      description = "Buses that may take no new bank.")
  List<Integer> barred = new ArrayList<>();

  @Option(
      names = "--existing",
      paramLabel = "BUS:MVAR",
      split = ",",
      description = "Banks that already stand, and are free to keep.")
  List<String> existing = new ArrayList<>();

  @Option(
      names = "--screening",
      negatable = true,
      description = "Whether local search tries only promising moves. Default: above 150 sites.")
  @Nullable Boolean screening;

  @Override
  public Integer call() {
    CapacitorPlacement problem = (CapacitorPlacement) withBand(CapacitorPlacement.of(feeder()));
    problem = catalogue == null ? problem : problem.withCatalogue(Catalogue.read(catalogue));
    problem = problem.withBarredBuses(barred.stream().mapToInt(Integer::intValue).toArray());
    for (String bank : existing) {
      Fields fields = new Fields("--existing", bank, 2, "BUS:MVAR, such as 28:0.15");
      problem = problem.withExistingBank(fields.wholeNumber(0), fields.number(1));
    }
    return search(problem);
  }

  private int search(CapacitorPlacement problem) {
    Optimizer chosen = method.choose(problem);
    if (screening != null) {
      if (!(chosen instanceof ParetoLocalSearch search)) {
        throw new BadInputException("--screening and --no-screening go only with local-search.");
      }
      chosen = search.screening(screening);
    }
    Study study = study(problem, chosen);
    return report(study, () -> List.of(FeederTables.plans(problem, study.front())));
  }
}
