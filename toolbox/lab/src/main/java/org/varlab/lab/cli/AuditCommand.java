package org.varlab.lab.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.economic.EconomicDispatch;
import org.varlab.internal.audit.AuditReport;
import org.varlab.internal.audit.DispatchHearing;
import org.varlab.internal.audit.Hearing;
import org.varlab.internal.audit.Judgement;
import org.varlab.internal.audit.Replay;
import org.varlab.internal.audit.Variants;
import org.varlab.internal.markup.Document;
import org.varlab.search.Solution;
import org.varlab.view.Export;
import picocli.CommandLine;

@CommandLine.Command(
    description = "Give a verdict on each solution of a published table.",
    footer =
        "For an economic dispatch, PROBLEM is a system such as units13, or a table of units with --demand.")
final class AuditCommand extends SolutionsCommand {
  @CommandLine.Option(
      names = "--report",
      paramLabel = "FILE",
      description =
          "Also write a report that stands alone, as .html, .md, .tex, .xlsx, .csv or .txt.")
  @Nullable String report;

  @CommandLine.Mixin EconomicOptions economic;

  @Override
  public Integer call() {
    Optional<DispatchHearing> ofUnits = EconomicHearing.of(name, table, economic, err()::println);
    if (ofUnits.isPresent()) {
      return show(ofUnits.get());
    }
    Hearing hearing;
    try {
      hearing = hearing();
    } catch (BadInputException refusal) {
      if (table == null || !EconomicHearing.isOnlyOfUnits(name)) {
        throw refusal;
      }
      return show(
          EconomicHearing.ofTable(
              economic.applyTo(EconomicDispatch.load(name, err()::println), err()::println),
              Path.of(table),
              err()::println));
    }
    save(() -> AuditReport.of(hearing, command()));
    print(() -> json(hearing), () -> List.of(hearing));
    if (json) {
      Stream<String> withheld =
          hearing.replays.stream()
              .map(hearing::judgement)
              .filter(found -> found.verdict().isEmpty())
              .map(Judgement::reason);
      Stream.concat(hearing.notes.stream(), withheld).distinct().forEach(err()::println);
    }
    return hearing.replays.stream()
            .anyMatch(replay -> hearing.judgement(replay).remark() == Judgement.Remark.DIVERGES)
        ? FAILED
        : OK;
  }

  private int show(DispatchHearing hearing) {
    for (var option : spec.commandLine().getParseResult().matchedOptions()) {
      if (!option.longestName().matches("--(json|report|demand|losses)")) {
        throw new BadInputException(
            option.longestName() + " is about a network, and an economic dispatch has none.");
      }
    }
    save(() -> hearing.report(command()));
    print(() -> EconomicHearing.json(hearing), () -> List.of(hearing));
    return OK;
  }

  private void save(Supplier<Document> document) {
    if (report != null) {
      if (table != null
          && Path.of(table)
              .toAbsolutePath()
              .normalize()
              .equals(Path.of(report).toAbsolutePath().normalize())) {
        throw new BadInputException(
            "--report names the table itself. Give the report another name.");
      }
      Export.save(document.get(), report);
      err().println("The report is in " + report + ".");
    }
  }

  private String command() {
    return spec.root().commandLine().getParseResult().originalArgs().stream()
        .map(word -> word.matches("[\\w.,:=/\\\\-]+") ? word : '"' + word + '"')
        .collect(Collectors.joining(" ", "varlab ", ""));
  }

  private static JsonObject json(Hearing hearing) {
    JsonObject json = new JsonObject();
    json.add("solutions", ResultJson.array(hearing.replays, replay -> json(hearing, replay)));
    json.add("notes", texts(hearing.notes));
    return json;
  }

  private static JsonObject json(Hearing hearing, Replay replay) {
    Solution solution = replay.solution();
    Judgement judgement = hearing.judgement(replay);
    JsonObject json = ResultJson.solution(solution);
    json.add("controls", ResultJson.numbers(replay.planControls(solution)));
    json.addProperty("name", replay.name());
    json.add("claimed", ResultJson.numbers(replay.claimed()));
    json.add("assumed", texts(replay.assumed()));
    return withVerdict(json, judgement, hearing.reason(replay), hearing.variants(replay));
  }

  static JsonObject withVerdict(
      JsonObject json, Judgement judgement, String reason, Variants.Found tried) {
    json.addProperty("verdict", judgement.verdict().isPresent() ? judgement.word() : null);
    json.addProperty("reason", reason);
    JsonObject setUps = new JsonObject();
    setUps.addProperty("tried", tried.tried());
    setUps.add("holding", texts(tried.holding()));
    setUps.add("holdingClaims", texts(tried.holdingClaims()));
    json.add("setUps", setUps);
    return json;
  }

  static JsonArray texts(List<String> texts) {
    return ResultJson.array(texts, JsonPrimitive::new);
  }
}
