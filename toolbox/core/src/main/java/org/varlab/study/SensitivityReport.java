package org.varlab.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.varlab.decision.Alternatives;
import org.varlab.decision.Choice;
import org.varlab.decision.Normalization;
import org.varlab.decision.Robustness;
import org.varlab.internal.Lists;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.markup.RangeChart;
import org.varlab.internal.markup.Rows;
import org.varlab.internal.markup.Words;
import org.varlab.internal.tables.Labels;
import org.varlab.search.Variable;
import org.varlab.study.WeightSensitivity.Factor;
import tech.tablesaw.api.Table;

/** The table, the figure and the sentences of a {@link WeightSensitivity}. */
final class SensitivityReport {
  private static final int MOST_NAMED = 12;

  private final WeightSensitivity result;
  private final Alternatives alternatives;
  private final String origin;
  private final String commonest;
  private final double commonestShare;
  private final List<Movement> criteria;
  private final List<Movement> controls;

  /** The {@code origin} follows "12 solutions" in a sentence, and may be empty. */
  public SensitivityReport(
      WeightSensitivity result,
      String origin,
      List<Variable> variables,
      String commonest,
      double commonestShare) {
    this.result = result;
    this.origin = origin;
    this.commonest = commonest;
    this.commonestShare = commonestShare;
    alternatives = result.alternatives();
    criteria =
        alternatives.criteria().stream().map(name -> Movement.ofCriterion(name, result)).toList();
    controls =
        Labels.controls(alternatives.solutions()).stream()
            .map(name -> Movement.ofControl(name, result, variables))
            .filter(control -> !Double.isNaN(control.low()))
            .toList();
  }

  public Table table() {
    Rows table =
        Rows.of(
            "What stays and what moves: the range over all choices, and how far each alone moves it",
            "quantity",
            "reference",
            "from",
            "to",
            "by weights",
            "by normalisation",
            "by rule",
            "verdict",
            "most by");
    for (Movement m : Lists.join(criteria, controls)) {
      // Each row has its own unit, and so its own digits.
      DoubleFunction<String> digits =
          Digits.forQuantity(
              criteria.contains(m), m.together().stream().mapToDouble(v -> v).toArray());
      List<String> row = new ArrayList<>(List.of(Words.withUnit(m.name(), m.unit())));
      DoubleStream.of(m.reference(), m.low(), m.high()).mapToObj(digits).forEach(row::add);
      Arrays.stream(Factor.values()).mapToDouble(m::by).mapToObj(digits).forEach(row::add);
      row.add(!m.isAlwaysThere() ? "not always placed" : m.stays() ? "stays" : "moves");
      row.add(
          m.isAlwaysThere() && !m.stays() ? m.mover().map(SensitivityReport::noun).orElse("") : "");
      table.add(row);
    }
    return table.table();
  }

  public RangeChart chart() {
    List<RangeChart.Panel> panels = new ArrayList<>();
    for (Movement m : criteria) {
      var all = Arrays.stream(alternatives.values(m.name())).summaryStatistics();
      panels.add(
          new RangeChart.Panel(
              Words.axis(m.name(), m.unit()),
              all.getMin(),
              all.getMax(),
              m.reference(),
              Lists.plus(List.copyOf(m.alone().values()), m.together())));
    }
    return new RangeChart(
        "How far each choice moves the answer",
        "reference",
        List.of("weights", "normalisation", "rule", "all three"),
        panels,
        "Reference: %s. Each axis spans all the %ss."
            .formatted(reference(), Labels.noun(alternatives.solutions())));
  }

  public String summary() {
    List<String> sentences = new ArrayList<>(List.of(method()));
    String best = result.reference().best();
    if (result.chosen().size() == 1) {
      sentences.add("Every combination chooses %s.".formatted(described(best)));
      return String.join(" ", sentences);
    }
    sentences.add("The reference (%s) chooses %s.".formatted(reference(), described(best)));
    sentences.add(
        "Over all combinations %s different %ss are chosen, %s most often (%s of them); %s among them."
            .formatted(
                result.chosen().size(),
                Labels.noun(alternatives.solutions()),
                commonest,
                percent(commonestShare),
                listed(criteria.stream().map(SensitivityReport::extent).toList())));
    sentences.add(movers());
    if (!controls.isEmpty()) {
      sentences.add(survivors());
    }
    Robustness robustness = result.robustness();
    sentences.add(
        "The least regret is that of %s: at no allowed weights is its weighted sum, on the reference's scale, more than %s above the best."
            .formatted(
                robustness.leastRegret().equals(best) ? best : described(robustness.leastRegret()),
                Digits.rough(robustness.regret(robustness.leastRegret()))));
    return String.join(" ", sentences);
  }

  private String method() {
    return "The weights (%s), the normalisation (%s) and the rule (%s) were varied together over %s%s."
        .formatted(
            result.robustness().weights(),
            result.normalizations().stream()
                .map(Normalization::basis)
                .collect(Collectors.joining(", ")),
            result.rules().stream().map(String::valueOf).collect(Collectors.joining(", ")),
            Words.count(
                alternatives.names().size(),
                alternatives.solutions().isEmpty() ? "alternative" : "non-dominated solution"),
            origin);
  }

  private String reference() {
    Choice choice = result.reference();
    return "%s; normalisation %s; weights %s"
        .formatted(choice.rule(), choice.normalization().basis(), Labels.weights(choice.weights()));
  }

  private String movers() {
    List<Factor> order =
        Arrays.stream(Factor.values())
            .sorted(Comparator.comparingDouble(f -> -result.reach(f)))
            .toList();
    double most = result.reach(order.get(0));
    if (most == 0) {
      return "None of the three changes the answer alone; only their combinations do.";
    }
    List<String> leaders =
        order.stream().filter(f -> result.reach(f) == most).map(SensitivityReport::words).toList();
    List<String> rest =
        order.stream()
            .skip(leaders.size())
            .map(f -> percent(result.reach(f)) + " for " + words(f))
            .toList();
    return "The answer owes most to %s: varied alone, %s it over %s of the %s%s."
        .formatted(
            listed(leaders),
            leaders.size() > 1
                ? "each moves"
                : order.get(0) == Factor.WEIGHTS ? "they move" : "that moves",
            percent(most),
            alternatives.solutions().isEmpty() ? "criteria's ranges" : "front",
            rest.isEmpty() ? "" : ", against " + listed(rest));
  }

  private String survivors() {
    if (controls.stream().allMatch(Movement::isAlwaysThere)) {
      List<String> staying = names(Movement::stays);
      return staying.isEmpty()
          ? "Every control moves."
          : "Of the %s, %s nearly the same throughout: %s."
              .formatted(
                  Words.count(controls.size(), "control"),
                  staying.size() + (staying.size() == 1 ? " stays" : " stay"),
                  listed(staying));
    }
    List<String> always = names(Movement::isAlwaysThere);
    return always.isEmpty()
        ? "No device is in every chosen plan."
        : "Every chosen plan has %s, while %s on the choices."
            .formatted(
                listed(always),
                listed(names(m -> !m.isAlwaysThere()))
                    + (controls.size() - always.size() == 1 ? " depends" : " depend"));
  }

  private List<String> names(Predicate<Movement> test) {
    return controls.stream().filter(test).map(Movement::name).toList();
  }

  private String described(String name) {
    int index = alternatives.names().indexOf(name);
    return criteria.stream()
        .map(m -> m.name() + " " + Words.amount(alternatives.values(m.name())[index], m.unit()))
        .collect(Collectors.joining(", ", name + " (", ")"));
  }

  private static String extent(Movement m) {
    return m.low() == m.high()
        ? "%s is always %s".formatted(m.name(), Words.amount(m.low(), m.unit()))
        : "%s runs from %s to %s"
            .formatted(m.name(), Digits.of(m.low()), Words.amount(m.high(), m.unit()));
  }

  private static String words(Factor factor) {
    return "the " + noun(factor);
  }

  private static String noun(Factor factor) {
    return switch (factor) {
      case WEIGHTS -> "weights";
      case NORMALIZATION -> "normalisation";
      case RULE -> "rule";
    };
  }

  private static String percent(double share) {
    return Digits.fixed(100 * share, 0) + "%";
  }

  private static String listed(List<String> items) {
    List<String> shown =
        items.size() <= MOST_NAMED + 1
            ? items
            : Lists.plus(items.subList(0, MOST_NAMED), (items.size() - MOST_NAMED) + " more");
    int last = shown.size() - 1;
    return last == 0
        ? shown.get(0)
        : String.join(", ", shown.subList(0, last)) + " and " + shown.get(last);
  }
}
