package org.varlab.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.varlab.internal.Lists;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.markup.Rows;
import org.varlab.internal.markup.Words;
import org.varlab.internal.numeric.Quartiles;
import org.varlab.internal.tables.Labels;
import org.varlab.search.FrontScale;
import org.varlab.search.Run;
import tech.tablesaw.api.Table;

/** Comparisons and rank tests as tables and words. */
final class ComparisonTables {
  private static final int ENOUGH_BLOCKS = 10;

  private ComparisonTables() {}

  static List<?> parts(Comparison comparison) {
    List<Object> parts =
        new ArrayList<>(List.of(scores(comparison.contests()), verdicts(comparison.contests())));
    comparison.acrossProblems().ifPresent(test -> parts.addAll(friedmanParts(test, "problem")));
    comparison.wilcoxon().ifPresent(test -> parts.addAll(wilcoxonParts(test, "problem")));
    Map<String, List<String>> problemsByCaution = new LinkedHashMap<>();
    for (Contest contest : comparison.contests()) {
      cautions(contest)
          .forEach(
              caution ->
                  problemsByCaution
                      .computeIfAbsent(caution, key -> new ArrayList<>())
                      .add(contest.problem()));
    }
    problemsByCaution.forEach(
        (caution, problems) ->
            parts.add(
                problems.size() == comparison.contests().size()
                    ? caution
                    : String.join(", ", problems) + ": " + caution));
    return parts;
  }

  static List<?> parts(Contest contest) {
    return Lists.join(
        List.of(scores(List.of(contest)), verdicts(List.of(contest))), cautions(contest));
  }

  static List<?> parts(RankTest test) {
    if (!test.signedRanks().isEmpty()) {
      return wilcoxonParts(test, "block");
    }
    return test.overall().isPresent()
        ? friedmanParts(test, "block")
        : List.of(pairs("Mann-Whitney tests with Holm's correction", Map.of("", test)));
  }

  static Table verdicts(List<Contest> contests) {
    Map<String, RankTest> tests = new LinkedHashMap<>();
    contests.forEach(c -> tests.put(contests.size() == 1 ? "" : c.problem(), c.test()));
    return pairs(
        "Which differences are supported? Mann-Whitney tests with Holm's correction, at 5%", tests);
  }

  static Table against(Comparison comparison, String method) {
    List<String> others = comparison.methods().stream().filter(m -> !m.equals(method)).toList();
    // For each problem and other method: 1 for a win, 0 for a tie and -1 for a loss.
    List<int[]> outcomes =
        comparison.contests().stream().map(c -> outcomes(c.test(), method, others)).toList();
    Rows table =
        Rows.of(
            method
                + " against each other method: Mann-Whitney tests with Holm's correction, at 5%. A tie means that no difference was shown",
            "against",
            "wins",
            "ties",
            "losses",
            "wins on",
            "loses on");
    for (int m = 0; m < others.size(); m++) {
      List<List<String>> problems =
          List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
      for (int p = 0; p < outcomes.size(); p++) {
        problems.get(1 - outcomes.get(p)[m]).add(comparison.contests().get(p).problem());
      }
      table.rowOf(
          others.get(m),
          problems.stream().map(List::size).toList(),
          String.join("; ", problems.get(0)),
          String.join("; ", problems.get(2)));
    }
    return table.table();
  }

  private static int[] outcomes(RankTest test, String method, List<String> others) {
    List<RankTest.Pair> pairs =
        others.stream()
            .flatMap(
                other ->
                    test.pairs().stream()
                        .filter(p -> Set.of(p.first(), p.second()).equals(Set.of(method, other))))
            .toList();
    double[] holm = Statistics.holm(pairs.stream().mapToDouble(RankTest.Pair::p).toArray());
    return IntStream.range(0, holm.length)
        .map(
            m ->
                holm[m] >= RankTest.LEVEL
                    ? 0
                    : pairs.get(m).first().equals(method) == (pairs.get(m).effect() > 0.5) ? 1 : -1)
        .toArray();
  }

  private static Table scores(List<Contest> contests) {
    boolean one = contests.size() == 1;
    Rows table =
        Rows.of(
            one
                ? "%s on %s, %s"
                    .formatted(
                        Words.capital(measure(contests.get(0))),
                        contests.get(0).problem(),
                        direction(contests.get(0)))
                : "Scores of the feasible runs",
            "problem",
            "score",
            "method",
            "best",
            "mean",
            "median",
            "worst",
            "std. dev.",
            "spread (IQR)",
            "feasible runs",
            "evaluations a run",
            "time a run (s)");
    for (Contest contest : contests) {
      for (Contest.Entry entry : contest.entries()) {
        Study study = entry.study();
        table.row(
            // The score's own column already tells apart one network's objectives.
            contest.problem().replace(" (" + contest.measure() + ")", ""),
            measure(contest),
            entry.method(),
            entry.best(),
            entry.mean(),
            entry.median(),
            entry.worst(),
            entry.standardDeviation(),
            entry.spread(),
            entry.scores().size() + " of " + study.runs().size(),
            StudyTables.evaluations(study),
            // The median leaves out the first runs, which pay for compiling the solver.
            Quartiles.fiveNumbers(study.runs().stream().mapToDouble(Run::seconds).toArray())[2]);
      }
    }
    return one ? table.table().removeColumns("problem", "score") : table.table();
  }

  private static Table pairs(String title, Map<String, RankTest> tests) {
    Rows table =
        Rows.of(
            title, "problem", "first", "second", "p", "Holm's p", "chance first wins", "verdict");
    tests.forEach(
        (problem, test) -> {
          for (RankTest.Pair pair : test.pairs()) {
            table.row(
                problem,
                pair.first(),
                pair.second(),
                p(pair.p()),
                p(pair.holmP()),
                Digits.fixed(pair.effect(), 2),
                pair.verdict());
          }
        });
    return table.withoutEmptyColumn("problem");
  }

  private static List<?> friedmanParts(RankTest test, String block) {
    RankTest.Friedman overall = test.overall().orElseThrow();
    String ranks =
        test.meanRanks().entrySet().stream()
            .map(rank -> rank.getKey() + " " + Digits.fixed(rank.getValue(), 2))
            .collect(Collectors.joining(", "));
    return List.of(
        pairs(
            "Over all %ss: Friedman's test with Holm's correction, at 5%%".formatted(block),
            Map.of("", test)),
        "Mean ranks over %s: %s. Friedman's p = %s, Kendall's W = %s.%s"
            .formatted(
                Words.count(overall.blocks(), block),
                ranks,
                p(overall.p()),
                Digits.fixed(overall.concordance(), 2),
                overall.blocks() < ENOUGH_BLOCKS
                    ? " With so few " + block + "s this test can show little."
                    : ""));
  }

  private static List<?> wilcoxonParts(RankTest test, String block) {
    Rows table =
        Rows.of(
            "Over all %ss: Wilcoxon's signed-rank test with Holm's correction, at 5%%"
                .formatted(block),
            "first",
            "second",
            "wins",
            "ties",
            "losses",
            "R+",
            "R-",
            "p",
            "Holm's p",
            "verdict");
    for (int i = 0; i < test.pairs().size(); i++) {
      RankTest.Pair pair = test.pairs().get(i);
      RankTest.SignedRanks ranks = test.signedRanks().get(i);
      table.row(
          pair.first(),
          pair.second(),
          ranks.wins(),
          ranks.ties(),
          ranks.losses(),
          ranks.plus(),
          ranks.minus(),
          p(pair.p()),
          p(pair.holmP()),
          pair.verdict());
    }
    RankTest.SignedRanks any = test.signedRanks().get(0);
    // Winning all of n blocks has p = 2 / 2^n, which Holm's correction multiplies by the pairs.
    int needed = 1;
    while (test.pairs().size() * 2 / Math.pow(2, needed) >= RankTest.LEVEL) {
      needed++;
    }
    return any.wins() + any.ties() + any.losses() >= needed
        ? List.of(table.table())
        : List.of(
            table.table(),
            "Wilcoxon's test of these methods needs at least %s %ss to show a difference."
                .formatted(needed, block));
  }

  /** What a reader must know before believing the tables. */
  private static List<String> cautions(Contest contest) {
    List<Study> studies = contest.entries().stream().map(Contest.Entry::study).toList();
    List<String> cautions = new ArrayList<>();
    if (studies.stream().map(Study::evaluations).distinct().count() > 1) {
      cautions.add("The budgets differ, so this is not a comparison at equal cost.");
    }
    if (studies.stream().allMatch(study -> study.feasibleRuns().isEmpty())) {
      cautions.add(
          "No run is feasible, so the tests compare only how far the runs are from feasible.");
    } else if (studies.stream().anyMatch(s -> s.feasibleRuns().size() < s.runs().size())) {
      cautions.add(
          "The scores are those of the feasible runs; in the tests the others rank last, by their violations.");
    }
    for (Contest.Entry entry : contest.entries()) {
      List<Run> runs = entry.study().runs();
      long points =
          runs.stream().filter(run -> run.isFeasible() && run.solutions().size() == 1).count();
      if (entry.study().objectives().size() > 1 && points > 0) {
        cautions.add(
            "In %s of %s, the front of %s is a single point."
                .formatted(points, Words.count(runs.size(), "run"), entry.method()));
      }
    }
    contest.scale().ifPresent(scale -> cautions.add(scale(scale, studies.get(0))));
    return cautions;
  }

  private static String scale(FrontScale scale, Study study) {
    return IntStream.range(0, study.objectives().size())
        .mapToObj(
            k ->
                "%s %s to %s"
                    .formatted(
                        study.objectives().get(k),
                        Digits.of(scale.best().get(k)),
                        Digits.of(scale.worst().get(k))))
        .collect(
            Collectors.joining(
                ", ",
                "Hypervolume is measured up to " + FrontScale.CORNER + ", where 0 to 1 is ",
                "."));
  }

  static String measure(Contest contest) {
    return Labels.of(contest.measure(), contest.entries().get(0).study().best());
  }

  static String direction(Contest contest) {
    return (contest.largerIsBetter() ? "larger" : "smaller") + " is better";
  }

  private static String p(double p) {
    return p < 1e-3 ? Digits.scientific(p, 1) : Digits.fixed(p, 4);
  }
}
