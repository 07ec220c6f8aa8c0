package org.varlab.study;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.varlab.BadInputException;
import org.varlab.Showable;
import org.varlab.internal.files.DurableFiles;
import org.varlab.internal.setup.DataTree;
import org.varlab.internal.setup.SetUp;
import org.varlab.internal.structure.Penalty;
import org.varlab.search.Candidate;
import org.varlab.search.Optimizer;
import org.varlab.search.Pareto;
import org.varlab.search.Problem;
import org.varlab.search.Run;
import org.varlab.search.Solution;
import org.varlab.search.Variable;
import tech.tablesaw.api.Table;

/**
 * Many seeded runs of one method on one problem.
 *
 * <pre>{@code
 * var study = Study.of(Benchmarks.ieee30(), DifferentialEvolution.basu()).runs(50).seed(1).run();
 * }</pre>
 *
 * <p>One seed gives the same digits on any number of threads. A finished study is immutable.
 */
public final class Study implements Showable {
  private final Design design;
  private final List<Run> runs;
  private final double seconds;
  private final List<String> notices;
  private final List<Integer> unsavedRuns;
  private final Function<String, List<List<String>>> records;

  Study(
      Design design,
      List<Run> runs,
      double seconds,
      List<String> notices,
      List<Integer> unsavedRuns,
      Function<String, List<List<String>>> records) {
    this.records = records;
    this.design = design;
    this.runs = runs.stream().sorted(Comparator.comparingInt(Run::number)).toList();
    this.seconds = seconds;
    this.notices = List.copyOf(notices);
    this.unsavedRuns = List.copyOf(unsavedRuns);
  }

  /** Plans a study: one run, seed 1 and every core, until the plan is told otherwise. */
  public static StudyPlan of(Problem problem, Optimizer optimizer) {
    return new StudyPlan(problem, optimizer);
  }

  /**
   * Plans a study with the problem's {@linkplain Problem#defaultMethod default method}.
   *
   * @since 1.2.0
   */
  public static StudyPlan of(Problem problem) {
    return of(problem, Methods.defaultFor(problem));
  }

  /**
   * The runs saved in a folder. Damaged files are passed over and named in {@link #notices()}.
   *
   * @throws BadInputException if the folder holds no finished run, or runs of different studies
   */
  public static Study load(Path folder) {
    return StudyFolder.load(DurableFiles.atHome(folder));
  }

  /**
   * Writes the runs into a folder, as {@link StudyPlan#saveTo} would have done.
   *
   * @throws BadInputException if the folder holds a different study, or cannot be written
   */
  public void saveTo(Path folder) {
    StudyFolder.saveAll(DurableFiles.atHome(folder), design, runs, records);
  }

  /** The problem's name. */
  public String problem() {
    return design.problem();
  }

  /** What the runs could set. */
  public List<Variable> variables() {
    return design.variables();
  }

  /** The names of the objectives that were minimised. */
  public List<String> objectives() {
    return design.objectives();
  }

  /** The method's name. */
  public String method() {
    return design.method();
  }

  /** The method's settings, in a line. */
  public String settings() {
    return design.settings();
  }

  /** The budget of each run. */
  public long evaluations() {
    return design.evaluations();
  }

  /** The seed from which each run's own random numbers derive. */
  public long seed() {
    return design.seed();
  }

  /** The runs, by number; never empty. */
  public List<Run> runs() {
    return runs;
  }

  /** The runs that found a feasible solution. */
  public List<Run> feasibleRuns() {
    return runs.stream().filter(Run::isFeasible).toList();
  }

  /** The run that found {@link #best()}. */
  public Run bestRun() {
    return runs.stream()
        .min(Comparator.comparing(run -> run.best().candidate(), Candidate.BEST_FIRST))
        .orElseThrow();
  }

  /** The feasible solution with the smallest first objective; failing that, the least violating. */
  public Solution best() {
    return bestRun().best();
  }

  /** The non-dominated solutions of all runs together. */
  public List<Solution> front() {
    return Pareto.front(runs.stream().flatMap(run -> run.solutions().stream()).toList());
  }

  /** The time on the clock; for a loaded study, the sum of its runs' times. */
  public double seconds() {
    return seconds;
  }

  /** What went wrong with its folder: damaged files, and runs that could not be written. */
  public List<String> notices() {
    return notices;
  }

  /**
   * The numbers of the runs that its folder should hold, but that could not be written.
   *
   * @since 1.1.0
   */
  public List<Integer> unsavedRuns() {
    return unsavedRuns;
  }

  /**
   * The whole set-up of a network problem, as maps, lists, numbers and texts. It is empty for any
   * other problem, and for a folder that was saved before 1.2.0.
   *
   * @since 1.2.0
   */
  public Map<String, Object> setUp() {
    List<List<String>> lines = records.apply(StudyFolder.SET_UP);
    return lines.isEmpty() ? Map.of() : SetUp.typed(DataTree.ofLines(lines));
  }

  /**
   * The least value of one minimised objective, counted from 0, in each feasible run.
   *
   * @since 1.2.0
   */
  public double[] bests(int objective) {
    return StudyTables.bests(this, objective);
  }

  /**
   * A row for each run.
   *
   * @since 1.2.0
   */
  public Table runsTable() {
    return StudyTables.runs(this);
  }

  /**
   * A row for each objective of each study, over the best values of its feasible runs.
   *
   * @since 1.2.0
   */
  public static Table summary(List<Study> studies) {
    return StudyTables.summary(studies);
  }

  /**
   * The penalty factor, if the problem was {@link org.varlab.search.Penalized}.
   *
   * @since 1.2.0
   */
  public OptionalDouble penalty() {
    return Penalty.in(definition()).stream().mapToDouble(Penalty::factor).findFirst();
  }

  String definition() {
    return design.definition();
  }

  @Override
  public String toString() {
    return method()
        + " on "
        + problem()
        + ": "
        + feasibleRuns().size()
        + " of "
        + runs.size()
        + " runs feasible, best "
        + best().objectives();
  }

  @Override
  public List<?> shownAs() {
    return StudyTables.parts(this);
  }

  @Override
  public List<?> shownTogether(List<? extends Showable> all) {
    return List.of(StudyTables.summary(all.stream().map(Study.class::cast).toList()));
  }
}
