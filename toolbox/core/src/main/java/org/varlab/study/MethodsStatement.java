package org.varlab.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.varlab.BadInputException;
import org.varlab.Showable;
import org.varlab.Version;
import org.varlab.internal.markup.Words;
import org.varlab.search.FrontScale;
import org.varlab.search.Variable;

/**
 * A paragraph for a paper, with what a reader needs to repeat an experiment: the release, each
 * problem's set-up, and each method's settings, runs, seed and budget. The release is the one that
 * is running, also for a study that an earlier one saved.
 *
 * <pre>{@code
 * Export.save(MethodsStatement.of(comparison), "methods.txt");
 * }</pre>
 *
 * @since 1.1.0
 */
public final class MethodsStatement implements Showable {
  private static final int MOST_NAMED = 6;
  private static final int MOST_RANGES = 12;

  private final String text;

  private MethodsStatement(List<Study> studies, List<String> names, String scoring) {
    List<String> sentences = new ArrayList<>();
    sentences.add("The results were computed with VarLab " + Version.current() + ".");
    studies.stream().map(MethodsStatement::setUp).distinct().forEach(sentences::add);
    Map<String, List<String>> problemsByMethod = new LinkedHashMap<>();
    for (int s = 0; s < studies.size(); s++) {
      problemsByMethod
          .computeIfAbsent(
              method(names.get(s % names.size()), studies.get(s)), key -> new ArrayList<>())
          .add(studies.get(s).problem());
    }
    problemsByMethod.forEach(
        (method, problems) ->
            sentences.add(
                method + " on " + String.join(", ", problems.stream().distinct().toList()) + "."));
    sentences.add("A run's random numbers derive from the seed and its number alone.");
    long penalised = studies.stream().filter(study -> study.penalty().isPresent()).count();
    if (penalised > 0) {
      sentences.add(
          "Under a penalty factor K, the search ranked points by the objective plus K times the sum of the squared violations, which on a network are in p.u. The reported objectives do not include the penalty.");
    }
    if (penalised < studies.size()) {
      sentences.add(
          (penalised > 0 ? "Without one, feasible" : "Feasible")
              + " solutions rank first, and others by the sum of their violations.");
    }
    text = (String.join(" ", sentences) + " " + scoring).strip();
  }

  /**
   * For one study or more.
   *
   * @throws BadInputException if there is none
   */
  public static MethodsStatement of(Study... studies) {
    List<Study> all = StudyTables.notEmpty(List.of(studies));
    return new MethodsStatement(all, all.stream().map(Study::method).toList(), "");
  }

  /** For a comparison, with its score and its tests. */
  public static MethodsStatement of(Comparison comparison) {
    String scores =
        comparison.contests().stream()
            .map(
                c ->
                    c.measure()
                        + (c.scale().isPresent()
                            ? " (up to "
                                + FrontScale.CORNER
                                + ", on a scale from the best to the worst feasible value found)"
                            : ""))
            .distinct()
            .collect(Collectors.joining(" or "));
    return new MethodsStatement(
        comparison.studies(),
        comparison.methods(),
        "Runs were scored by %s; means and standard deviations are over the feasible runs. Methods were compared by two-sided Mann-Whitney tests%s, with Holm's correction at the 5%% level."
            .formatted(
                scores,
                comparison.contests().size() > 1
                    ? " on each problem, and across problems by Friedman's test and Wilcoxon's signed-rank test on the median runs"
                    : ""));
  }

  @Override
  public List<?> shownAs() {
    return List.of(text);
  }

  /** The paragraph. */
  @Override
  public String toString() {
    return text;
  }

  private static String method(String name, Study study) {
    return "%s%s made %s from seed %s, with a budget of %s evaluations each,"
        .formatted(
            name,
            study.settings().isEmpty() ? "" : " (" + study.settings() + ")",
            Words.count(study.runs().size(), "run"),
            study.seed(),
            String.format(Locale.ROOT, "%,d", study.evaluations()));
  }

  private static String setUp(Study study) {
    Function<Variable, String> range =
        v ->
            "from %s to %s%s"
                .formatted(
                    exact(v.lower()),
                    (exact(v.upper()) + " " + study.best().unit(v.name())).strip(),
                    v.step() == 0 ? "" : " in steps of " + exact(v.step()));
    Map<String, List<String>> namesByRange =
        study.variables().stream()
            .collect(
                Collectors.groupingBy(
                    range,
                    LinkedHashMap::new,
                    Collectors.mapping(Variable::name, Collectors.toList())));
    String ranges =
        namesByRange.entrySet().stream()
            .limit(MOST_RANGES)
            .map(group -> some(group.getValue()) + " " + group.getKey())
            .collect(Collectors.joining("; "));
    return "The problem %s%s minimises %s over %s: %s%s."
            .formatted(
                study.problem(),
                study.definition().isEmpty() ? "" : " (" + study.definition() + ")",
                String.join(" and ", study.objectives()),
                Words.count(study.variables().size(), "variable"),
                ranges,
                namesByRange.size() > MOST_RANGES ? "; and the rest in ranges of their own" : "")
        + PeriodsStatement.of(study);
  }

  private static String some(List<String> names) {
    return names.size() <= MOST_NAMED
        ? String.join(", ", names)
        : "%s, %s and %s more".formatted(names.get(0), names.get(1), names.size() - 2);
  }

  private static String exact(double value) {
    return new BigDecimal(value, new MathContext(10)).stripTrailingZeros().toPlainString();
  }
}
