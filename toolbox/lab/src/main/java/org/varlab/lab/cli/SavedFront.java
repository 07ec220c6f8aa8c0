package org.varlab.lab.cli;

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
import org.varlab.BadInputException;
import org.varlab.decision.Alternatives;
import org.varlab.internal.CriterionNames;
import org.varlab.internal.sheet.Source;
import org.varlab.search.Candidate;
import org.varlab.search.Solution;
import org.varlab.study.Study;

/** The front in a search's saved folder or JSON, so that nobody retypes their own results. */
final class SavedFront {
  private SavedFront() {}

  /** By the named objectives, or else those that were minimised; empty for any other file. */
  static Optional<Alternatives> read(Path path, String... criteria) {
    if (!Files.isRegularFile(path) || !startsAsJson(Source.of(path).bytes())) {
      return Optional.empty();
    }
    List<Solution> solutions = new ArrayList<>();
    List<String> minimised = new ArrayList<>();
    try {
      JsonObject study =
          new JsonParser().parse(Source.of(path).text(notice -> {})).getAsJsonObject();
      for (JsonElement run : member(study, "runs").getAsJsonArray()) {
        for (JsonElement solution : member(run, "solutions").getAsJsonArray()) {
          solutions.add(solution(solution));
        }
      }
      if (study.has("objectives")) {
        study.get("objectives").getAsJsonArray().forEach(name -> minimised.add(name.getAsString()));
      }
    } catch (JsonParseException
        | IllegalStateException
        | UnsupportedOperationException
        | NumberFormatException e) {
      throw new BadInputException(
          path + " is not the whole JSON of a search, with its runs and their solutions.", e);
    }
    return Optional.of(front(solutions, minimised, criteria));
  }

  static Alternatives load(Path folder, String... criteria) {
    Study study = Study.load(folder);
    return front(
        study.runs().stream().flatMap(run -> run.solutions().stream()).toList(),
        study.objectives(),
        criteria);
  }

  private static Alternatives front(
      List<Solution> solutions, List<String> minimised, String[] criteria) {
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

  /** In any of Unicode's encodings, since PowerShell redirects output as UTF-16. */
  private static boolean startsAsJson(byte[] bytes) {
    for (byte sign : bytes) {
      if (sign > ' ') {
        return sign == '{';
      }
    }
    return false;
  }

  private static Solution solution(JsonElement json) {
    double violation = member(json, "feasible").getAsBoolean() ? 0 : 1;
    return new Solution(
        Candidate.of(new double[0], new double[0], violation),
        numbers(member(json, "controls")),
        numbers(member(json, "objectives")),
        List.of(),
        Map.of());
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
