package org.varlab.lab.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.varlab.grid.Branch;
import org.varlab.internal.audit.Retyped;
import org.varlab.io.ControlTable;
import org.varlab.problem.Benchmarks;
import org.varlab.problem.Dispatch;
import org.varlab.study.Audit;
import picocli.CommandLine;
import picocli.CommandLine.Parameters;

@CommandLine.Command(description = "Give a verdict on each solution of a published table.")
final class AuditCommand extends NetworkCommand {
  @Parameters(index = "0", paramLabel = "PROBLEM", description = PROBLEM)
  String name = "";

  @Parameters(
      index = "1",
      paramLabel = "TABLE",
      description =
          "A file with a table as a paper prints it, a search's JSON or saved folder, or a bundled table such as basu-ieee30.")
  String table = "";

  @Override
  public Integer call() {
    Dispatch problem = problem(name);
    ControlTable printed = table(table);
    boolean stated =
        Benchmarks.allNames().contains(name)
            || spec.commandLine().getParseResult().hasMatchedOption("--voltage-limits");
    Audit audit = stated ? Audit.of(problem, printed) : Audit.of(problem.network(), printed);
    print(() -> json(audit), () -> List.of(audit));
    if (json) {
      audit.notes().forEach(err()::println);
      audit.entries().stream()
          .filter(entry -> audit.verdict(entry).isEmpty())
          .map(audit::reason)
          .distinct()
          .forEach(err()::println);
    }
    return audit.entries().stream().anyMatch(entry -> diverged(audit, entry)) ? FAILED : OK;
  }

  /** What a TABLE on the command line stands for. */
  static ControlTable table(String argument) {
    Path path = Path.of(argument);
    if (argument.matches("[\\w-]+") && !Files.exists(path)) {
      return ControlTable.bundled(argument);
    }
    return SearchResults.read(path);
  }

  private static boolean diverged(Audit audit, Audit.Entry entry) {
    return entry.solution().candidate().isFailed()
        && audit.verdict(entry).filter(verdict -> verdict != Audit.Verdict.INCOMPLETE).isPresent();
  }

  private static JsonObject json(Audit audit) {
    boolean plans = Retyped.printed(audit.table()).isOfPlans();
    JsonObject json = new JsonObject();
    json.add("solutions", ResultJson.array(audit.entries(), entry -> json(audit, entry, plans)));
    json.add("notes", texts(audit.notes()));
    return json;
  }

  private static JsonObject json(Audit audit, Audit.Entry entry, boolean plan) {
    JsonObject json = ResultJson.solution(entry.solution());
    if (plan) {
      json.add("controls", ResultJson.numbers(asPlan(audit, entry)));
    }
    json.addProperty("name", entry.name());
    json.add("claimed", ResultJson.numbers(entry.claimed()));
    json.add("assumed", texts(entry.assumed()));
    json.add("verdict", JsonNull.INSTANCE);
    audit.verdict(entry).ifPresent(verdict -> json.addProperty("verdict", verdict.toString()));
    json.addProperty("reason", audit.reason(entry));
    Audit.SetUps tried = audit.setUps(entry);
    JsonObject setUps = new JsonObject();
    setUps.addProperty("tried", tried.tried());
    setUps.add("holding", texts(tried.holding()));
    setUps.add("holdingClaims", texts(tried.holdingClaims()));
    json.add("setUps", setUps);
    return json;
  }

  /** The controls under the names that {@code plan} gives them. */
  private static Map<String, Double> asPlan(Audit audit, Audit.Entry entry) {
    Map<String, Double> controls = new LinkedHashMap<>();
    entry
        .solution()
        .controls()
        .forEach((key, value) -> controls.put(key.replace("Qc", "Q"), value));
    List<Branch> lines = audit.problem(entry).network().branches();
    for (int k = 0; k < lines.size() && !entry.solution().candidate().isFailed(); k++) {
      if (!lines.get(k).inService()) {
        controls.put("Open" + (k + 1), 1.0);
      }
    }
    return controls;
  }

  private static JsonArray texts(List<String> texts) {
    return ResultJson.array(texts, JsonPrimitive::new);
  }
}
