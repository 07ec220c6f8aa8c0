package org.varlab.lab.cli;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.economic.EconomicDispatch;
import org.varlab.economic.ThermalUnits;
import org.varlab.internal.audit.DispatchHearing;
import org.varlab.internal.audit.SearchResult;
import org.varlab.internal.audit.UnitLabels;
import org.varlab.internal.sheet.Source;
import org.varlab.io.Cases;

/** The part of {@code audit} that is about economic dispatch. */
final class EconomicHearing {
  private EconomicHearing() {}

  /** Empty if the arguments are not about an economic dispatch. */
  static Optional<DispatchHearing> of(
      String name, @Nullable String table, EconomicOptions options, Consumer<String> notices) {
    Path path = Path.of(table == null ? name : table);
    Optional<SearchResult> result = ResultFile.read(path, notice -> {}).map(ResultFile::result);
    Optional<EconomicDispatch> recorded = result.flatMap(DispatchHearing::problemOf);
    if (recorded.isEmpty() && table == null && options.isGiven()) {
      throw new BadInputException(
          "--demand and --losses go with units and a table of their outputs.");
    }
    if (recorded.isEmpty()
        && (table == null || !(ThermalUnits.names().contains(name) || options.isGiven()))) {
      return Optional.empty();
    }
    EconomicDispatch named =
        table == null ? recorded.orElseThrow() : EconomicDispatch.load(name, notices);
    if (recorded.isPresent() && !recorded.get().units().equals(named.units())) {
      throw new BadInputException(
          "%s was found with other units than those of %s. Give the result alone, to use the units that it records."
              .formatted(table, name));
    }
    EconomicDispatch problem = options.applyTo(recorded.orElse(named), notices);
    if (result.isPresent()) {
      return Optional.of(DispatchHearing.of(problem, result.get()));
    }
    return Optional.of(ofTable(problem, path, notices));
  }

  static DispatchHearing ofTable(EconomicDispatch problem, Path table, Consumer<String> notices) {
    Source source = Source.of(table);
    return DispatchHearing.of(problem, source.stem(), UnitLabels.read(problem, source, notices));
  }

  /** Whether a file holds units and no network. A network's workbook may have units too. */
  static boolean isOnlyOfUnits(String name) {
    return isRead(() -> ThermalUnits.load(name, notice -> {})) && !isRead(() -> Cases.load(name));
  }

  private static boolean isRead(Runnable reading) {
    try {
      reading.run();
      return true;
    } catch (BadInputException refusal) {
      return false;
    }
  }

  static JsonObject json(DispatchHearing hearing) {
    JsonObject json = new JsonObject();
    json.add(
        "solutions",
        ResultJson.array(
            hearing.heard(),
            one -> {
              JsonObject own = ResultJson.solution(one.printed().solution());
              own.addProperty("name", one.printed().name);
              own.add("claimed", ResultJson.numbers(one.printed().claimed()));
              own.add("assumed", AuditCommand.texts(List.of()));
              own.add("lowerBound", ResultJson.number(one.lowerBound()));
              return AuditCommand.withVerdict(own, one.judgement(), one.reason(), one.variants());
            }));
    json.add("notes", AuditCommand.texts(hearing.notes()));
    return json;
  }
}
