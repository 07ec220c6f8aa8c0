package org.varlab.lab.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.flow.Periods;
import org.varlab.view.Views;
import picocli.CommandLine.Option;

/** The options that give periods, and the plants that stand in them. */
final class PeriodOptions {
  @Option(
      names = "--periods",
      paramLabel = "FILE",
      description =
          "A table with a row for each period: load, hours or probability, price, and profiles such as solar.")
  @Nullable Path file;

  @Option(
      names = "--plant",
      paramLabel = "BUS:MW:PROFILE",
      description =
          "A plant that follows a profile of --periods, such as 19:20:wind. A fourth part is its power factor. Repeat it for each plant.")
  List<String> plants = new ArrayList<>();

  @Option(
      names = "--reduce",
      paramLabel = "N",
      description = "Merge similar periods until N are left.")
  @Nullable Integer count;

  /** The periods with their plants, if any were given. */
  Optional<Periods> read(Consumer<String> notices) {
    if (file == null) {
      if (!plants.isEmpty() || count != null) {
        throw new BadInputException("--plant and --reduce go with --periods FILE.");
      }
      return Optional.empty();
    }
    Periods periods = Periods.read(file, notices);
    for (String plant : plants) {
      int parts = plant.split("[:,]", -1).length == 4 ? 4 : 3;
      Fields fields = new Fields("--plant", plant, parts, "BUS:MW:PROFILE, such as 19:20:wind");
      periods =
          periods.withPlant(
              fields.wholeNumber(0),
              fields.number(1),
              fields.text(2),
              parts == 4 ? fields.number(3) : 1);
    }
    if (count != null) {
      periods = periods.reducedTo(count);
      notices.accept(Views.text(periods.statistics()));
    }
    return Optional.of(periods);
  }
}
