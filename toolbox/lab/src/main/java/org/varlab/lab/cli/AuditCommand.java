package org.varlab.lab.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.internal.audit.AuditReport;
import org.varlab.internal.audit.Hearing;
import org.varlab.internal.audit.Judgement;
import org.varlab.internal.audit.Replay;
import org.varlab.internal.audit.Variants;
import org.varlab.search.Solution;
import org.varlab.view.Export;
import picocli.CommandLine;

@CommandLine.Command(description = "Give a verdict on each solution of a published table.")
final class AuditCommand extends SolutionsCommand {
  @CommandLine.Option(
      names = "--report",
      paramLabel = "FILE",
      description =
          "Also write a report that stands alone, as .html, .md, .tex, .xlsx, .csv or .txt.")
  @Nullable String report;

  @Override
  public Integer call() {
    Hearing hearing = hearing();
    if (report != null) {
      if (table != null
          && Path.of(table)
              .toAbsolutePath()
              .normalize()
              .equals(Path.of(report).toAbsolutePath().normalize())) {
        throw new BadInputException(
            "--report names the table itself. Give the report another name.");
      }
      Export.save(AuditReport.of(hearing, command()), report);
      err().println("The report is in " + report + ".");
    }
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
    json.addProperty("verdict", judgement.verdict().isPresent() ? judgement.word() : null);
    json.addProperty("reason", hearing.reason(replay));
    Variants.Found tried = hearing.variants(replay);
    JsonObject setUps = new JsonObject();
    setUps.addProperty("tried", tried.tried());
    setUps.add("holding", texts(tried.holding()));
    setUps.add("holdingClaims", texts(tried.holdingClaims()));
    json.add("setUps", setUps);
    return json;
  }

  private static JsonArray texts(List<String> texts) {
    return ResultJson.array(texts, JsonPrimitive::new);
  }
}
