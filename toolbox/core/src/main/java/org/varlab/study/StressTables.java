package org.varlab.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.varlab.internal.Maximised;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.markup.Rows;
import org.varlab.internal.markup.Words;
import org.varlab.internal.model.Scenarios;
import org.varlab.search.Solution;
import org.varlab.search.Violation;
import org.varlab.study.Stress.Outcome;
import org.varlab.study.Stress.Status;
import tech.tablesaw.api.Table;

/** The sentences and tables of a stress test. */
final class StressTables {
  private static final List<Status> WORST_FIRST =
      List.of(Status.DIVERGED, Status.INFEASIBLE, Status.ISLANDED, Status.FEASIBLE);

  private static final int MOST_PERIODS_LISTED = 48;

  private static final List<Map.Entry<String, Double>> QUANTILES =
      List.of(
          Map.entry("least", 0.0),
          Map.entry("5% quantile", 0.05),
          Map.entry("median", 0.5),
          Map.entry("95% quantile", 0.95),
          Map.entry("largest", 1.0));

  private record Breach(Outcome outcome, Violation violation) {}

  private StressTables() {}

  /** The summary, each scenario with the worst first, and the limits that break. */
  static List<?> parts(Stress stress) {
    List<Object> parts = new ArrayList<>(List.of(summary(stress)));
    if (isOverPeriods(stress)) {
      parts.add(quantiles(stress));
    }
    if (!isOverPeriods(stress) || stress.outcomes().size() <= MOST_PERIODS_LISTED) {
      parts.add(scenarios(stress));
    }
    if (!stress.outcomes(Status.INFEASIBLE).isEmpty()) {
      parts.add(limits(stress));
    }
    return parts;
  }

  /** How many scenarios end each way, and what breaks first. */
  static String summary(Stress stress) {
    StringBuilder text =
        new StringBuilder(stress.networkProblem().name() + " in " + counts(stress));
    if (isOverPeriods(stress)) {
      return text
          + " The probability that a limit breaks or there is no flow is "
          + Words.percent(stress.failureProbability())
          + ".";
    }
    if (stress.base().status() != Status.FEASIBLE) {
      text.append(" Even in the base case, ").append(fault(stress.base())).append('.');
    } else {
      firstByLoad(stress, 1).ifPresent(first -> text.append(atLoad("rises", first)));
      firstByLoad(stress, -1).ifPresent(first -> text.append(atLoad("falls", first)));
    }
    if (Scenarios.arePeriods(stress.networkProblem().scenarios())) {
      text.append(" Plants and adjusted controls are as in the period with the nearest load.");
    }
    return text.toString();
  }

  private static boolean isOverPeriods(Stress stress) {
    return stress.outcomes().stream().allMatch(outcome -> outcome.scenario().isPeriod());
  }

  /** Each objective has a column, so that its digits suit its size. */
  private static Table quantiles(Stress stress) {
    Solution base = stress.base().solution();
    List<String> names = List.copyOf(Maximised.shown(base.objectives()).keySet());
    Rows rows =
        Rows.headed(
            "Objectives over the periods that have a flow",
            "figure",
            names.stream().map(name -> Words.withUnit(name, base.unit(name))).toList());
    rows.rowOf("expected", names.stream().map(stress::mean).toList());
    for (Map.Entry<String, Double> row : QUANTILES) {
      rows.rowOf(
          row.getKey(), names.stream().map(name -> stress.quantile(name, row.getValue())).toList());
    }
    return rows.table();
  }

  /** Such as "46 scenarios: 3 feasible, 40 infeasible, 3 islanded." */
  static String counts(Stress stress) {
    return Arrays.stream(Status.values())
        .filter(status -> !stress.outcomes(status).isEmpty())
        .map(status -> stress.outcomes(status).size() + " " + status)
        .collect(
            Collectors.joining(
                ", ", Words.count(stress.outcomes().size(), "scenario") + ": ", "."));
  }

  /** An outcome's worst limit with its value and bound, such as "S1-3 is 190 MVA, above 130". */
  static String fault(Outcome outcome) {
    if (outcome.solution().violations().isEmpty()) {
      return "no flow is found";
    }
    Violation worst = outcome.solution().violations().get(0);
    // A value just past its bound needs more digits than usual to be told from it.
    String value = Digits.of(worst.value());
    String bound = Digits.of(worst.bound());
    if (value.equals(bound)) {
      value = Digits.fixed(worst.value(), 6);
    }
    return (worst.limit() + " is " + value + " " + outcome.solution().unit(worst.limit())).strip()
        + (worst.value() > worst.bound() ? ", above " : ", below ")
        + bound;
  }

  private static Optional<Outcome> firstByLoad(Stress stress, int direction) {
    ToDoubleFunction<Outcome> distance = o -> direction * (o.scenario().loadFactor() - 1);
    return stress.outcomes().stream()
        .filter(o -> distance.applyAsDouble(o) > 0 && o.status() != Status.FEASIBLE)
        .min(Comparator.comparingDouble(distance));
  }

  private static String atLoad(String change, Outcome first) {
    return " As the load %s, the first to fail is %s, where %s."
        .formatted(change, first.scenario().name(), fault(first));
  }

  private static Table scenarios(Stress stress) {
    List<String> objectives =
        stress.networkProblem().objectives().stream()
            .map(name -> Maximised.shown(name, stress.base().solution().objectives()))
            .toList();
    List<String> header = new ArrayList<>(List.of("scenario", "status"));
    objectives.forEach(
        name -> header.add(Words.withUnit(name, stress.base().solution().unit(name))));
    header.addAll(List.of("violation (p.u.)", "limits broken", "worst limit"));
    Rows rows = new Rows(header).title("The base case, then each scenario with the worst first");
    List<Outcome> ordered = new ArrayList<>(List.of(stress.base()));
    WORST_FIRST.forEach(status -> ordered.addAll(stress.outcomes(status)));
    for (Outcome outcome : ordered) {
      boolean breaks = outcome.status() == Status.INFEASIBLE;
      List<@Nullable Object> row = new ArrayList<>();
      row.add(outcome.scenario().name());
      row.add(outcome.status());
      objectives.forEach(name -> row.add(outcome.solution().objective(name)));
      row.add(breaks ? outcome.violation() : null);
      row.add(breaks ? outcome.solution().violations().size() : null);
      row.add(breaks ? fault(outcome) : null);
      rows.add(row);
    }
    return rows.withoutEmptyColumns();
  }

  private static Table limits(Stress stress) {
    Map<String, List<Breach>> byLimit = new LinkedHashMap<>();
    for (Outcome outcome : stress.outcomes(Status.INFEASIBLE)) {
      for (Violation violation : outcome.solution().violations()) {
        byLimit
            .computeIfAbsent(violation.limit(), limit -> new ArrayList<>())
            .add(new Breach(outcome, violation));
      }
    }
    Rows rows =
        Rows.of(
            "The limits that break, the most often first",
            "limit",
            "scenarios",
            "probability (%)",
            "worst value",
            "bound",
            "unit",
            "worst in");
    Map<String, Double> shares = isOverPeriods(stress) ? stress.limitProbabilities() : Map.of();
    ToDoubleFunction<List<Breach>> share =
        breaches -> shares.getOrDefault(breaches.get(0).violation.limit(), Double.NaN);
    byLimit.values().stream()
        .sorted(Comparator.comparingDouble(share).thenComparingInt(List::size).reversed())
        .forEach(
            breaches -> {
              Breach worst =
                  Collections.max(breaches, Comparator.comparingDouble(b -> b.violation.amount()));
              Violation broken = worst.violation;
              rows.row(
                  broken.limit(),
                  breaches.size(),
                  100 * share.applyAsDouble(breaches),
                  broken.value(),
                  broken.bound(),
                  worst.outcome.solution().unit(broken.limit()),
                  worst.outcome.scenario().name());
            });
    return rows.withoutEmptyColumn("probability (%)");
  }
}
