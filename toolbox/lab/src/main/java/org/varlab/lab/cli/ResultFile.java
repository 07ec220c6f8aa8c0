package org.varlab.lab.cli;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.varlab.BadInputException;
import org.varlab.decision.Alternatives;
import org.varlab.internal.CriterionNames;
import org.varlab.internal.audit.SearchResult;
import org.varlab.internal.sheet.Source;
import org.varlab.search.Candidate;
import org.varlab.search.Solution;
import org.varlab.study.Study;

/**
 * A search's JSON or saved folder, so that nobody retypes their own results.
 *
 * @param minimised the objectives that were searched for; empty if it does not say
 */
record ResultFile(SearchResult result, List<String> minimised) {
  /** Empty for a file of any other kind. */
  static Optional<ResultFile> read(Path path, Consumer<String> notices) {
    if (Files.isDirectory(path)) {
      Study study = Study.load(path);
      study.notices().forEach(notices);
      return Optional.of(
          new ResultFile(
              SearchResult.of(String.valueOf(path.getFileName()), study.runs(), study.setUp()),
              study.objectives()));
    }
    if (!Files.isRegularFile(path)) {
      return Optional.empty();
    }
    Source source = Source.of(path);
    try {
      return startsAsJson(source.bytes())
          ? Optional.of(
              of(
                  source.stem(),
                  JsonParser.parseString(source.text(notice -> {})).getAsJsonObject()))
          : Optional.empty();
    } catch (JsonParseException
        | IllegalStateException
        | ClassCastException
        | UnsupportedOperationException
        | NumberFormatException e) {
      throw new BadInputException(
          path + " is not the whole JSON of a search, with its runs and their solutions.", e);
    }
  }

  /** Its solutions by the named objectives, or else by those that were minimised. */
  Alternatives front(String... criteria) {
    List<Solution> solutions = List.copyOf(result.solutions().values());
    List<String> reported =
        solutions.stream().flatMap(s -> s.objectives().keySet().stream()).distinct().toList();
    if (criteria.length == 0 && minimised.isEmpty()) {
      throw new BadInputException(
          "This JSON does not say which objectives were minimised. Name them with --criteria, from: "
              + String.join(", ", reported)
              + ".");
    }
    List<String> named =
        List.of(criteria).stream()
            .map(name -> reported.get(CriterionNames.indexOf(reported, name)))
            .toList();
    return Alternatives.of(solutions, named.isEmpty() ? minimised : named);
  }

  /** An audit's JSON has its solutions at the top, each with a name. */
  private static ResultFile of(String name, JsonObject json) {
    if (json.has(DcReport.MODEL)) {
      throw new BadInputException(
          name
              + " is a result of the DC model, which sets no voltages. To compare it with the AC model, use --dc --beside-ac.");
    }
    Map<String, Solution> solutions = new LinkedHashMap<>();
    int count = 0;
    for (JsonElement run :
        json.has("runs") ? json.getAsJsonArray("runs") : List.<JsonElement>of(json)) {
      count++;
      int number = run.getAsJsonObject().has("run") ? member(run, "run").getAsInt() : count;
      JsonArray found = member(run, "solutions").getAsJsonArray();
      for (int k = 0; k < found.size(); k++) {
        JsonObject solution = found.get(k).getAsJsonObject();
        String title =
            solution.has("name")
                ? solution.get("name").getAsString()
                : SearchResult.solutionName(number, k, found.size());
        double violation =
            !solution.has("feasible") || solution.get("feasible").getAsBoolean() ? 0 : 1;
        solutions.put(
            solutions.containsKey(title) ? title + " (" + (solutions.size() + 1) + ")" : title,
            new Solution(
                Candidate.of(new double[0], new double[0], violation),
                numbers(member(solution, "controls")),
                numbers(member(solution, "objectives")),
                List.of(),
                Map.of()));
      }
    }
    List<String> minimised = new ArrayList<>();
    if (json.has("objectives")) {
      json.getAsJsonArray("objectives")
          .forEach(objective -> minimised.add(objective.getAsString()));
    }
    Map<?, ?> setUp =
        json.has(ResultJson.SET_UP)
            ? new Gson().fromJson(json.getAsJsonObject(ResultJson.SET_UP), Map.class)
            : Map.of();
    return new ResultFile(new SearchResult(name, solutions, setUp), minimised);
  }

  /** In any of Unicode's encodings, since PowerShell redirects output as UTF-16. */
  private static boolean startsAsJson(byte[] bytes) {
    for (byte sign : bytes) {
      if (sign > ' ') {
        return sign == '{';
      }
    }
    return false;
  }

  private static Map<String, Double> numbers(JsonElement json) {
    Map<String, Double> numbers = new LinkedHashMap<>();
    json.getAsJsonObject()
        .entrySet()
        .forEach(
            entry ->
                numbers.put(
                    entry.getKey(),
                    entry.getValue().isJsonNull() ? Double.NaN : entry.getValue().getAsDouble()));
    return numbers;
  }

  private static JsonElement member(JsonElement json, String key) {
    JsonElement member = json.getAsJsonObject().get(key);
    if (member == null) {
      throw new JsonParseException("no " + key);
    }
    return member;
  }
}
