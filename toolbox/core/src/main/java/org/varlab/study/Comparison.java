package org.varlab.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.varlab.BadInputException;
import org.varlab.Showable;
import org.varlab.internal.structure.Penalty;
import org.varlab.search.FrontScale;
import org.varlab.search.Optimizer;
import org.varlab.search.Problem;
import org.varlab.search.Run;
import tech.tablesaw.api.Table;

/**
 * Methods by problems by seeds, with the tests that say which differences are supported.
 *
 * <pre>{@code
 * Comparison.of(Benchmarks.ieee30(), DifferentialEvolution.basu(), Lshade.standard()).runs(20).run()
 * }</pre>
 *
 * <p>A run scores its objective, or with several its hypervolume on the {@link FrontScale} of all
 * runs on that problem. An infeasible run has no score, and ranks below every feasible one by its
 * violation. Immutable.
 */
public final class Comparison implements Showable {
  /** For each problem, a study of each method. */
  private final List<List<Study>> studies;

  private final List<String> methods;
  private final Function<List<Study>, Measure> measure;
  private final List<Contest> contests;

  private Comparison(
      List<List<Study>> studies, List<String> methods, Function<List<Study>, Measure> measure) {
    this.studies = studies;
    this.methods = methods;
    this.measure = measure;
    List<String> problems = problemNames(studies.stream().map(row -> row.get(0)).toList());
    this.contests =
        IntStream.range(0, studies.size())
            .mapToObj(
                p ->
                    Contest.of(
                        problems.get(p), methods, studies.get(p), measure.apply(studies.get(p))))
            .toList();
  }

  /**
   * Plans to compare two methods or more on one problem, at equal budgets.
   *
   * @throws BadInputException if there are fewer than two methods
   */
  public static ComparisonPlan of(Problem problem, Optimizer... methods) {
    return of(List.of(problem), methods);
  }

  /**
   * The same on several problems.
   *
   * @throws BadInputException if there are fewer than two methods, or no problem
   */
  public static ComparisonPlan of(List<? extends Problem> problems, Optimizer... methods) {
    return ComparisonPlan.of(problems, List.of(methods));
  }

  /**
   * Compares finished or loaded studies. Every problem needs the same methods, in one order.
   *
   * @throws BadInputException unless every problem has the same two methods or more, in one order
   */
  public static Comparison of(Study... studies) {
    return of(List.of(studies));
  }

  /**
   * The same for a list.
   *
   * @throws BadInputException unless every problem has the same two methods or more, in one order
   */
  public static Comparison of(List<Study> studies) {
    RankTest.checkTwo(studies.size());
    Map<List<Object>, List<Study>> byProblem = new LinkedHashMap<>();
    for (Study study : studies) {
      List<Object> problem =
          List.of(study.problem(), study.definition(), study.objectives(), study.variables());
      byProblem.computeIfAbsent(problem, key -> new ArrayList<>()).add(study);
    }
    List<List<Study>> grid = List.copyOf(byProblem.values());
    List<List<String>> methods =
        grid.stream().map(row -> row.stream().map(Study::method).toList()).toList();
    if (methods.get(0).size() < 2 || methods.stream().distinct().count() > 1) {
      throw new BadInputException(
          "A comparison needs the same methods on every problem, at least two and in one order, but these studies are of %s different problems, with %s."
              .formatted(grid.size(), methods));
    }
    return ofGrid(grid);
  }

  static Comparison ofGrid(List<List<Study>> studies) {
    return new Comparison(studies, names(studies.get(0)), Measure::usual);
  }

  /** The names by which studies' methods are shown: namesakes get the settings that differ. */
  public static List<String> names(List<Study> studies) {
    return Names.distinct(
        studies.stream().map(Study::method).toList(),
        studies.stream()
            .map(
                s ->
                    String.join(
                        ", ",
                        s.problem(),
                        String.join(" and ", s.objectives()),
                        s.settings(),
                        Penalty.in(s.definition()).map(Penalty::toString).orElse(""),
                        s.evaluations() + " evaluations",
                        "seed " + s.seed()))
            .toList());
  }

  /**
   * A copy with other names for the methods, in their order.
   *
   * @throws BadInputException unless there is a different name for each
   */
  public Comparison named(String... names) {
    if (names.length != methods.size()
        || List.of(names).stream().distinct().count() < names.length) {
      throw new BadInputException(
          "Give a different name to each of " + String.join(", ", methods) + ".");
    }
    return new Comparison(studies, List.of(names), measure);
  }

  /**
   * A copy that scores each feasible run by a figure of your own, the larger the better.
   *
   * @throws BadInputException if a score is not finite
   */
  public Comparison byLargest(String name, ToDoubleFunction<Run> score) {
    return new Comparison(studies, methods, row -> new Measure(name, true, score));
  }

  /**
   * The same where the smaller is the better.
   *
   * @throws BadInputException if a score is not finite
   */
  public Comparison bySmallest(String name, ToDoubleFunction<Run> score) {
    return new Comparison(studies, methods, row -> new Measure(name, false, score));
  }

  /** The methods' names, in the order given. */
  public List<String> methods() {
    return methods;
  }

  /** The result on each problem. */
  public List<Contest> contests() {
    return contests;
  }

  /**
   * A method's best-scoring run on the first problem; failing that, its least violating.
   *
   * @throws BadInputException if the method is unknown
   */
  public Run bestRun(String method) {
    requireKnown(method);
    return contests.get(0).entries().get(methods.indexOf(method)).bestRun();
  }

  /** Every study, problem by problem. */
  public List<Study> studies() {
    return studies.stream().flatMap(List::stream).toList();
  }

  /** Friedman's test over the problems, each ranking the methods by their median runs. */
  public Optional<RankTest> acrossProblems() {
    if (contests.size() < 2) {
      return Optional.empty();
    }
    Map<String, double[]> medians = new LinkedHashMap<>();
    methods.forEach(
        method ->
            medians.put(
                method,
                contests.stream()
                    .mapToDouble(c -> c.medianPlace(methods.indexOf(method)))
                    .toArray()));
    return Optional.of(RankTest.friedman(medians));
  }

  /**
   * Wilcoxon's signed-rank test of every pair over the problems, if there are several. It ranks the
   * differences of the median runs' scores, each as a share of the larger score. A median run that
   * is infeasible loses by more than any other.
   *
   * @since 1.1.0
   */
  public Optional<RankTest> wilcoxon() {
    return acrossProblems()
        .map(
            friedman ->
                RankTest.wilcoxon(
                    methods,
                    friedman,
                    (i, j) -> contests.stream().mapToDouble(c -> c.shortfall(i, j)).toArray()));
  }

  /**
   * Whether each method is better than each other one, on each problem.
   *
   * @since 1.2.0
   */
  public Table verdictsTable() {
    return ComparisonTables.verdicts(contests());
  }

  /**
   * One method against each of the others: on how many problems it wins, ties and loses. A win or a
   * loss is a difference that Mann and Whitney's test supports, with Holm's correction for the
   * number of other methods.
   *
   * @throws BadInputException if the method is unknown
   * @since 1.2.0
   */
  public Table against(String method) {
    requireKnown(method);
    return ComparisonTables.against(this, method);
  }

  @Override
  public List<?> shownAs() {
    return ComparisonTables.parts(this);
  }

  private static List<String> problemNames(List<Study> studies) {
    return Names.distinct(
        studies.stream().map(Study::problem).toList(),
        studies.stream()
            .map(
                study ->
                    String.join(" and ", study.objectives())
                        + Penalty.in(study.definition()).map(penalty -> ", " + penalty).orElse(""))
            .toList());
  }

  private void requireKnown(String method) {
    if (!methods.contains(method)) {
      throw new BadInputException(
          "Unknown method \"" + method + "\". Choose from: " + String.join(", ", methods) + ".");
    }
  }
}
