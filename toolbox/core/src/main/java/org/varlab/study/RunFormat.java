package org.varlab.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.varlab.BadInputException;
import org.varlab.Version;
import org.varlab.internal.Lists;
import org.varlab.search.Candidate;
import org.varlab.search.Run;
import org.varlab.search.Solution;
import org.varlab.search.Variable;
import org.varlab.search.Violation;
import org.varlab.study.TaggedLines.DamagedException;

/**
 * Writes and reads a study's files, as docs/formats.md describes them. Every released version of
 * the format must stay readable here.
 */
final class RunFormat {
  private static final String TAG = "varlab-study";
  private static final String VERSION = "1";

  /** A file's content: the design alone in study.txt, and with one run in the others. */
  record Saved(Design design, Optional<Run> run) {}

  private RunFormat() {}

  static byte[] write(Saved saved) {
    TaggedLines out = new TaggedLines();
    Design design = saved.design();
    out.add(TAG, VERSION);
    out.add("varlab", Version.current());
    out.add("problem", design.problem());
    out.add("definition", design.definition());
    design.variables().forEach(v -> out.add("variable", v.name(), v.lower(), v.upper(), v.step()));
    design.objectives().forEach(name -> out.add("minimise", name));
    out.add("method", design.method());
    out.add("settings", design.settings());
    out.add("evaluations", design.evaluations());
    out.add("seed", design.seed());
    saved.run().ifPresent(run -> write(run, out));
    return out.sealed();
  }

  static Saved read(byte[] bytes, String file) throws DamagedException {
    List<List<String>> lines = TaggedLines.read(bytes);
    if (!lines.get(0).equals(List.of(TAG, VERSION))) {
      throw new BadInputException(
          file
              + " is in the format \""
              + String.join(" ", lines.get(0))
              + "\", and this VarLab reads \""
              + TAG
              + " "
              + VERSION
              + "\". Use the newer VarLab that wrote it.");
    }
    try {
      Design design =
          new Design(
              field(lines, "problem"),
              field(lines, "definition"),
              tagged(lines, "variable")
                  .map(f -> new Variable(f.get(1), number(f, 2), number(f, 3), number(f, 4)))
                  .toList(),
              tagged(lines, "minimise").map(f -> f.get(1)).toList(),
              field(lines, "method"),
              field(lines, "settings"),
              Long.parseLong(field(lines, "evaluations")),
              Long.parseLong(field(lines, "seed")));
      return new Saved(design, tagged(lines, "run").findFirst().map(head -> run(head, lines)));
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new DamagedException("a line is missing or malformed");
    }
  }

  private static void write(Run run, TaggedLines out) {
    out.add("run", run.number(), run.evaluations(), run.failures(), run.seconds());
    run.notes().forEach(note -> out.add("note", note));
    run.history()
        .forEach(
            at ->
                out.add(
                    Lists.<Object>join(
                            List.of("checkpoint", at.evaluations(), at.objective(), at.violation()),
                            at.others())
                        .toArray()));
    for (Solution solution : run.solutions()) {
      out.add("solution", solution.candidate().violation());
      out.add(row("point", solution.candidate().point()));
      out.add(row("minimised", solution.candidate().objectives()));
      out.add(row("controls", solution.controls()));
      out.add(row("objectives", solution.objectives()));
      out.add(row("units", new TreeMap<>(solution.units())));
      solution
          .violations()
          .forEach(broken -> out.add("violation", broken.limit(), broken.value(), broken.bound()));
    }
  }

  private static Run run(List<String> head, List<List<String>> lines) {
    List<Solution> solutions = new ArrayList<>();
    int end = lines.size();
    for (int at = end - 1; at >= 0; at--) {
      if (lines.get(at).get(0).equals("solution")) {
        solutions.add(0, solution(lines.subList(at, end)));
        end = at;
      }
    }
    return new Run(
        Integer.parseInt(head.get(1)),
        Long.parseLong(head.get(2)),
        Long.parseLong(head.get(3)),
        number(head, 4),
        solutions,
        tagged(lines, "checkpoint")
            .map(
                f ->
                    new Run.Checkpoint(
                        Long.parseLong(f.get(1)),
                        number(f, 2),
                        number(f, 3),
                        f.stream().skip(4).map(Double::valueOf).toList()))
            .toList(),
        tagged(lines, "note").map(f -> f.get(1)).toList());
  }

  private static Solution solution(List<List<String>> lines) {
    Candidate candidate =
        Candidate.of(
            numbers(line(lines, "point")),
            numbers(line(lines, "minimised")),
            number(lines.get(0), 1));
    return new Solution(
        candidate,
        namedNumbers(line(lines, "controls")),
        namedNumbers(line(lines, "objectives")),
        tagged(lines, "violation")
            .map(f -> new Violation(f.get(1), number(f, 2), number(f, 3)))
            .toList(),
        pairs(line(lines, "units")));
  }

  private static Object[] row(String tag, double[] values) {
    return Stream.concat(Stream.of(tag), Arrays.stream(values).boxed()).toArray();
  }

  private static Object[] row(String tag, Map<String, ?> values) {
    return Stream.concat(
            Stream.of(tag),
            values.entrySet().stream()
                .flatMap(pair -> Stream.<Object>of(pair.getKey(), pair.getValue())))
        .toArray();
  }

  private static Stream<List<String>> tagged(List<List<String>> lines, String tag) {
    return lines.stream().filter(line -> line.get(0).equals(tag));
  }

  private static List<String> line(List<List<String>> lines, String tag) {
    return tagged(lines, tag).findFirst().orElseThrow(IllegalArgumentException::new);
  }

  private static String field(List<List<String>> lines, String tag) {
    return line(lines, tag).get(1);
  }

  private static double number(List<String> line, int field) {
    return Double.parseDouble(line.get(field));
  }

  private static double[] numbers(List<String> line) {
    return line.stream().skip(1).mapToDouble(Double::parseDouble).toArray();
  }

  private static Map<String, String> pairs(List<String> line) {
    Map<String, String> pairs = new LinkedHashMap<>();
    for (int at = 1; at < line.size(); at += 2) {
      pairs.put(line.get(at), line.get(at + 1));
    }
    return pairs;
  }

  private static Map<String, Double> namedNumbers(List<String> line) {
    Map<String, Double> values = new LinkedHashMap<>();
    pairs(line).forEach((name, value) -> values.put(name, Double.parseDouble(value)));
    return values;
  }
}
