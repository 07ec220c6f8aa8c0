package org.varlab.lab.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.stream.Stream;
import org.varlab.internal.audit.Hearing;
import org.varlab.internal.audit.Judgement;
import org.varlab.internal.audit.Replay;
import org.varlab.internal.audit.Variants;
import org.varlab.search.Solution;
import picocli.CommandLine;

@CommandLine.Command(description = "Give a verdict on each solution of a published table.")
final class AuditCommand extends SolutionsCommand {
  @Override
  public Integer call() {
    Hearing hearing = hearing();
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
