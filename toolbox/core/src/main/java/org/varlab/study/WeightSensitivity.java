package org.varlab.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.varlab.BadInputException;
import org.varlab.Showable;
import org.varlab.decision.Alternatives;
import org.varlab.decision.Choice;
import org.varlab.decision.DecisionRule;
import org.varlab.decision.Normalization;
import org.varlab.decision.Robustness;
import org.varlab.decision.Weights;
import org.varlab.internal.scales.UsualScales;
import org.varlab.search.Optimizer;
import org.varlab.search.Problem;
import org.varlab.search.Solution;
import org.varlab.search.Variable;

/**
 * Which conclusion survives the weights? This varies the weights, the normalisation and the rule
 * together, and shows what stays, what moves and which of the three moves it most.
 *
 * <pre>{@code
 * var both = Benchmarks.ieee30().minimize(LOSS, DEVIATION);
 * WeightSensitivity.of(both, Weights.any().between(LOSS, 0.3, 0.7))
 * }</pre>
 *
 * <p>Each factor is also varied alone, from the {@link #reference} choice. Immutable, and the same
 * at every call.
 *
 * @since 1.1.0
 */
public final class WeightSensitivity implements Showable {
  /** What an author must settle before a front gives one answer. */
  public enum Factor {
    /** Any of the allowed weights. */
    WEIGHTS,
    /** How the objectives are made comparable. */
    NORMALIZATION,
    /** How they are combined. */
    RULE
  }

  /** What the alternatives are, in words, and what their problem says of them if it is known. */
  private record Subject(Alternatives alternatives, String words, List<Variable> variables) {}

  /** An alternative that is chosen when these factors depart from the reference. */
  private record Outcome(Set<Factor> varied, String name) {}

  private static final int DRAWS = 1000;

  private final Subject subject;
  private final Weights weights;
  private final List<Normalization> normalizations;
  private final List<DecisionRule> rules;
  private final Choice reference;
  private final Robustness robustness;
  private final Set<Outcome> outcomes = new HashSet<>();
  private final Map<String, Integer> wins = new HashMap<>();

  private WeightSensitivity(
      Subject subject,
      Weights weights,
      List<Normalization> normalizations,
      List<DecisionRule> rules) {
    if (normalizations.isEmpty() || rules.isEmpty()) {
      throw new BadInputException("Give at least one normalisation and one rule.");
    }
    this.subject = subject;
    this.weights = weights;
    this.normalizations = normalizations.stream().distinct().toList();
    this.rules = rules.stream().distinct().toList();
    reference = Choice.of(alternatives(), rules.get(0), weights, normalizations.get(0));
    robustness = Robustness.of(alternatives(), weights, normalizations.get(0));
    List<double[]> sample = weights.sample(alternatives().criteria(), DRAWS);
    for (Normalization normalization : this.normalizations) {
      this.rules.forEach(rule -> vary(normalization, rule, sample));
    }
  }

  /**
   * Finds the problem's front first, in one run of seed 1 of the strongest method that fits.
   *
   * @throws BadInputException if the problem has one objective or no feasible solution is found, or
   *     the weights do not fit its objectives or allow nothing
   */
  public static WeightSensitivity of(Problem problem, Weights weights) {
    checkSeveral(problem);
    // Weights that do not fit are refused now, not after the search.
    var unused = weights.values(problem.objectives());
    Optimizer method = Methods.defaultFor(problem);
    return of(
        problem,
        Study.of(problem, method).run().front(),
        weights,
        " (method: " + method.name() + ")");
  }

  /**
   * For solutions of the problem that are at hand, such as a study's front.
   *
   * @throws BadInputException if the problem has one objective, no solution is feasible, or the
   *     weights do not fit its objectives or allow nothing
   */
  public static WeightSensitivity of(Problem problem, List<Solution> solutions, Weights weights) {
    checkSeveral(problem);
    return of(problem, solutions, weights, "");
  }

  /**
   * For a table, or a front without its problem. There is then no base case to normalise by.
   *
   * @throws BadInputException if there is no alternative, or the weights do not fit the criteria or
   *     allow nothing
   */
  public static WeightSensitivity of(Alternatives alternatives, Weights weights) {
    return new WeightSensitivity(
        new Subject(alternatives, "", List.of()),
        weights,
        UsualScales.of(alternatives, List.of()),
        List.of(DecisionRule.values()));
  }

  private static WeightSensitivity of(
      Problem problem, List<Solution> solutions, Weights weights, String how) {
    Alternatives front = Alternatives.of(solutions, problem.objectives());
    return new WeightSensitivity(
        new Subject(front, " of " + problem.name() + how, problem.variables()),
        weights,
        UsualScales.of(front, UsualScales.baseCase(problem)),
        List.of(DecisionRule.values()));
  }

  /**
   * Varies among these normalisations only; the first is the reference.
   *
   * @throws BadInputException if there is none, or one is of other criteria
   */
  public WeightSensitivity withNormalizations(Normalization... normalizations) {
    return new WeightSensitivity(subject, weights, List.of(normalizations), rules);
  }

  /**
   * Varies among these rules only; the first is the reference.
   *
   * @throws BadInputException if there is none
   */
  public WeightSensitivity withRules(DecisionRule... rules) {
    return new WeightSensitivity(subject, weights, normalizations, List.of(rules));
  }

  /** What is chosen among. */
  public Alternatives alternatives() {
    return subject.alternatives;
  }

  /**
   * Unless set: ideal and nadir; the base case, if no objective is 0 there; the Euclidean norm; and
   * none, if no objective's range is 100 times another's.
   */
  public List<Normalization> normalizations() {
    return normalizations;
  }

  /** All four, unless set. */
  public List<DecisionRule> rules() {
    return rules;
  }

  /** The choice by the first rule and normalisation, at the weights' {@link Weights#values}. */
  public Choice reference() {
    return reference;
  }

  /** The weighted sum over the allowed weights, on the first normalisation. */
  public Robustness robustness() {
    return robustness;
  }

  /** The alternatives that are chosen as these factors vary, while the others stay as they are. */
  public List<String> chosen(Factor first, Factor... more) {
    Set<Factor> free = EnumSet.of(first, more);
    Set<String> names = new HashSet<>();
    outcomes.stream().filter(o -> free.containsAll(o.varied)).forEach(o -> names.add(o.name));
    return alternatives().names().stream().filter(names::contains).toList();
  }

  /** Those that are chosen as all three vary together. */
  public List<String> chosen() {
    return chosen(Factor.WEIGHTS, Factor.NORMALIZATION, Factor.RULE);
  }

  /**
   * How far one factor alone moves the answer: the range of each criterion among the chosen, as a
   * share of its range among all, averaged over the criteria that are not constant.
   */
  public double reach(Factor factor) {
    int[] chosen = chosen(factor).stream().mapToInt(alternatives().names()::indexOf).toArray();
    List<Double> shares = new ArrayList<>();
    for (String criterion : alternatives().criteria()) {
      double[] values = alternatives().values(criterion);
      var all = Arrays.stream(values).summaryStatistics();
      var some = Arrays.stream(chosen).mapToDouble(i -> values[i]).summaryStatistics();
      if (all.getMax() > all.getMin()) {
        shares.add((some.getMax() - some.getMin()) / (all.getMax() - all.getMin()));
      }
    }
    return shares.stream().mapToDouble(Double::doubleValue).average().orElse(0);
  }

  /** The finding, in a few sentences for a paper. */
  public String summary() {
    return report().summary();
  }

  @Override
  public List<?> shownAs() {
    SensitivityReport report = report();
    return List.of(report.table(), report.chart(), report.summary());
  }

  @Override
  public String toString() {
    return summary();
  }

  private SensitivityReport report() {
    String commonest =
        Collections.max(
            alternatives().names(), (a, b) -> wins.getOrDefault(a, 0) - wins.getOrDefault(b, 0));
    double share =
        (double) wins.getOrDefault(commonest, 0) / (DRAWS * rules.size() * normalizations.size());
    return new SensitivityReport(this, subject.words, subject.variables, commonest, share);
  }

  private void vary(Normalization normalization, DecisionRule rule, List<double[]> sample) {
    Set<Factor> varied = EnumSet.noneOf(Factor.class);
    if (!normalization.equals(normalizations.get(0))) {
      varied.add(Factor.NORMALIZATION);
    }
    if (rule != rules.get(0)) {
      varied.add(Factor.RULE);
    }
    Choice choice = Choice.of(alternatives(), rule, weights, normalization);
    outcomes.add(new Outcome(Set.copyOf(varied), choice.best()));
    varied.add(Factor.WEIGHTS);
    for (int i = 0; i < sample.size(); i++) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("The analysis of the weights was interrupted.");
      }
      String best = choice.at(sample.get(i)).best();
      outcomes.add(new Outcome(varied, best));
      // The corners come first in a sample, and are no part of its even spread.
      wins.merge(best, i < sample.size() - DRAWS ? 0 : 1, Integer::sum);
    }
    if (rule == DecisionRule.WEIGHTED_SUM) {
      // A draw can miss a small region; the sum's winners are known exactly.
      Robustness.of(alternatives(), weights, normalization)
          .winners()
          .forEach(name -> outcomes.add(new Outcome(varied, name)));
    }
  }

  private static void checkSeveral(Problem problem) {
    if (problem.objectives().size() < 2) {
      throw new BadInputException(
          "Weights need two objectives or more, but %s has one. Minimise several, as in minimize(LOSS, DEVIATION)."
              .formatted(problem.name()));
    }
  }
}
