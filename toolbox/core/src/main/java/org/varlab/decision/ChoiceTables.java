package org.varlab.decision;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.varlab.internal.Lists;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.markup.Rows;
import org.varlab.internal.markup.Words;
import org.varlab.internal.tables.Labels;
import org.varlab.internal.tables.SolutionTables;
import tech.tablesaw.api.Table;

/** Alternatives, their scores and their robustness, as tables and sentences. */
final class ChoiceTables {
  private static final int MOST_NAMED = 12;
  private static final List<String> PLACES = List.of("first", "second", "third");

  private ChoiceTables() {}

  static List<?> parts(Alternatives alternatives) {
    Rows table = Rows.headed("", Labels.noun(alternatives.solutions()), headings(alternatives));
    List<double[]> columns = columns(alternatives);
    for (int i = 0; i < alternatives.names().size(); i++) {
      table.rowOf(alternatives.names().get(i), cells(columns, i));
    }
    return Lists.join(List.of(table.table(), senses(alternatives)), alternatives.notes());
  }

  static List<?> parts(Choice choice) {
    Alternatives alternatives = choice.alternatives();
    List<String> names = alternatives.names();
    String title =
        "%s: the %s score wins"
            .formatted(
                Words.capital(choice.rule().toString()),
                choice.rule().largerIsBetter() ? "largest" : "least");
    Rows table =
        Rows.headed(
            title, "rank", Labels.noun(alternatives.solutions()), "score", headings(alternatives));
    int[] ranks = names.stream().mapToInt(choice::rank).toArray();
    List<double[]> columns = columns(alternatives);
    for (int i : sorted(names.size(), Comparator.comparingInt(i -> ranks[i]))) {
      table.rowOf(ranks[i], names.get(i), choice.score(names.get(i)), cells(columns, i));
    }
    List<String> set = choice.compromiseSet();
    String compromise =
        choice.rule() != DecisionRule.VIKOR || set.size() == 1
            ? ""
            : " VIKOR names no single winner, because the first does not lead by 1/(m − 1) among these m alternatives, or is the best by neither S nor R. Its compromise set is "
                + Words.few(set, MOST_NAMED)
                + ".";
    return List.of(
        table.table(),
        "Weights: %s. Normalisation: %s. %s"
            .formatted(
                Labels.weights(choice.weights()),
                choice.normalization().basis(),
                senses(alternatives) + compromise));
  }

  static List<?> parts(Robustness robustness) {
    Alternatives alternatives = robustness.alternatives();
    String safest = robustness.leastRegret();
    String summary =
        "Allowed weights: %s. Normalisation: %s. Of %s, %s can come first. %s has the least regret: its weighted sum is never more than %s above the best."
            .formatted(
                robustness.weights(),
                robustness.normalization().basis(),
                Words.count(alternatives.names().size(), Labels.noun(alternatives.solutions())),
                robustness.winners().size(),
                safest,
                Digits.of(robustness.regret(safest)));
    return List.of(acceptabilities(robustness), ranges(robustness), summary);
  }

  static List<?> parts(Pairwise judgements) {
    List<String> criteria = judgements.criteria();
    double[] weights = judgements.weights().values(criteria);
    Rows table = Rows.of("Weights from pairwise comparisons", "criterion", "weight");
    IntStream.range(0, weights.length).forEach(k -> table.row(criteria.get(k), weights[k]));
    return List.of(table.table(), judgements.consistency());
  }

  private static Table acceptabilities(Robustness robustness) {
    Alternatives alternatives = robustness.alternatives();
    List<String> names = alternatives.names();
    List<String> places = PLACES.subList(0, Math.min(PLACES.size(), names.size()));
    List<String> header = new ArrayList<>(List.of(Labels.noun(alternatives.solutions()), "regret"));
    places.forEach(place -> header.add(place + " (%)"));
    alternatives.criteria().forEach(criterion -> header.add("weight on " + criterion));
    Rows table =
        new Rows(header)
            .title(
                "Regret, share of the allowed weights at each rank, and the central weights of first place");
    double[] regrets = names.stream().mapToDouble(robustness::regret).toArray();
    for (int i : sorted(names.size(), Comparator.comparingDouble(i -> regrets[i]))) {
      List<Object> row = new ArrayList<>(List.of(names.get(i), regrets[i]));
      // Shares and central weights are sampled, so more digits would be noise.
      Arrays.stream(robustness.acceptability(names.get(i)), 0, places.size())
          .forEach(share -> row.add(Math.rint(1000 * share) / 10));
      Map<String, Double> central = robustness.centralWeights(names.get(i));
      for (String criterion : alternatives.criteria()) {
        row.add(Math.rint(100 * central.getOrDefault(criterion, Double.NaN)) / 100);
      }
      table.add(row);
    }
    return table.table();
  }

  private static Table ranges(Robustness robustness) {
    Alternatives alternatives = robustness.alternatives();
    Rows table = Rows.of("Ranges over the allowed weights", "quantity", "from", "to");
    for (String name :
        Lists.join(alternatives.criteria(), Labels.controls(alternatives.solutions()))) {
      Robustness.Range range = robustness.range(name);
      if (!Double.isNaN(range.low())) {
        DoubleFunction<String> digits =
            Digits.forQuantity(alternatives.criteria().contains(name), range.low(), range.high());
        table.row(
            Labels.of(name, alternatives.solutions()),
            digits.apply(range.low()),
            digits.apply(range.high()));
      }
    }
    return table.table();
  }

  private static String senses(Alternatives alternatives) {
    List<String> maximized =
        alternatives.criteria().stream().filter(alternatives::isMaximized).toList();
    return maximized.isEmpty()
        ? "Every criterion is minimised."
        : "Maximised: " + String.join(", ", maximized) + ".";
  }

  private static List<String> headings(Alternatives alternatives) {
    return SolutionTables.headings(alternatives.criteria(), alternatives.solutions());
  }

  private static List<double[]> columns(Alternatives alternatives) {
    return alternatives.criteria().stream().map(alternatives::values).toList();
  }

  private static List<Double> cells(List<double[]> columns, int row) {
    return columns.stream().map(column -> column[row]).toList();
  }

  private static List<Integer> sorted(int count, Comparator<Integer> order) {
    return IntStream.range(0, count).boxed().sorted(order).toList();
  }
}
