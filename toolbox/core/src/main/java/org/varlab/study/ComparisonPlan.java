package org.varlab.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.Showable;
import org.varlab.internal.files.DurableFiles;
import org.varlab.search.Optimizer;
import org.varlab.search.Problem;

/** A {@link Comparison} that has not run yet. Each setting returns a copy. */
public final class ComparisonPlan implements Showable {
  private static final int RUNS = 20;

  private final List<Problem> problems;
  private final List<Optimizer> methods;

  /** For each problem, a study of each method. */
  private final List<List<StudyPlan>> plans;

  private final @Nullable Path folder;

  private ComparisonPlan(
      List<Problem> problems,
      List<Optimizer> methods,
      List<List<StudyPlan>> plans,
      @Nullable Path folder) {
    this.problems = problems;
    this.methods = methods;
    this.plans = plans;
    this.folder = folder;
  }

  static ComparisonPlan of(List<? extends Problem> problems, List<Optimizer> methods) {
    RankTest.checkTwo(methods.size());
    if (problems.isEmpty()) {
      throw new BadInputException("A comparison needs at least one problem.");
    }
    List<List<StudyPlan>> plans = new ArrayList<>();
    for (Problem problem : problems) {
      long budget = methods.get(0).evaluations(problem);
      plans.add(
          methods.stream()
              .map(method -> Study.of(problem, method).runs(RUNS).evaluations(budget))
              .toList());
    }
    return new ComparisonPlan(List.copyOf(problems), methods, plans, null);
  }

  /**
   * Sets how many runs each method does on each problem; 20 by default.
   *
   * @throws BadInputException as the same setting of {@link StudyPlan} does
   */
  public ComparisonPlan runs(int count) {
    return each(plan -> plan.runs(count));
  }

  /** Sets the seed; 1 by default. */
  public ComparisonPlan seed(long seed) {
    return each(plan -> plan.seed(seed));
  }

  /**
   * Sets the budget of every run. By default all methods get the first method's own.
   *
   * @throws BadInputException as the same setting of {@link StudyPlan} does
   */
  public ComparisonPlan evaluations(long count) {
    return each(plan -> plan.evaluations(count));
  }

  /**
   * Sets how many threads to use; every core by default.
   *
   * @throws BadInputException as the same setting of {@link StudyPlan} does
   */
  public ComparisonPlan threads(int count) {
    return each(plan -> plan.threads(count));
  }

  /** Keeps each study in {@code folder/PROBLEM/METHOD}, as {@link StudyPlan#saveTo} does. */
  public ComparisonPlan saveTo(Path folder) {
    return new ComparisonPlan(problems, methods, plans, DurableFiles.atHome(folder));
  }

  /** Does the studies one after another, each on all its threads, and waits for them. */
  public Comparison run() {
    return Comparison.ofGrid(
        withFolders().stream().map(row -> row.stream().map(StudyPlan::run).toList()).toList());
  }

  /**
   * Hands the runs that its {@link #saveTo folder} lacks to a Slurm cluster, all in one array.
   *
   * @param sbatchOptions one in each string, such as {@code "--time=2:00:00"}
   * @throws BadInputException if there is no folder, or a string is not an option
   * @since 1.1.0
   */
  public SlurmPlan<Comparison> slurm(String... sbatchOptions) {
    return new SlurmPlan<>(
        folder, withFolders().stream().flatMap(List::stream).toList(), this::run, sbatchOptions);
  }

  private List<List<StudyPlan>> withFolders() {
    if (folder == null) {
      return plans;
    }
    List<String> problemFolders = folders(problems.stream().map(Problem::name).toList());
    List<String> methodFolders = folders(methods.stream().map(Optimizer::name).toList());
    List<List<StudyPlan>> saving = new ArrayList<>();
    for (int p = 0; p < problems.size(); p++) {
      List<StudyPlan> row = new ArrayList<>();
      for (int m = 0; m < methods.size(); m++) {
        row.add(
            plans
                .get(p)
                .get(m)
                .saveTo(folder.resolve(problemFolders.get(p)).resolve(methodFolders.get(m))));
      }
      saving.add(row);
    }
    return saving;
  }

  private ComparisonPlan each(UnaryOperator<StudyPlan> change) {
    return new ComparisonPlan(
        problems,
        methods,
        plans.stream().map(row -> row.stream().map(change).toList()).toList(),
        folder);
  }

  /** Names that are safe, and distinct, on any file system. */
  private static List<String> folders(List<String> names) {
    List<String> folders = new ArrayList<>();
    for (String name : names) {
      String safe =
          name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-").replaceAll("^-|-$", "");
      String folder = safe.isEmpty() ? "unnamed" : safe;
      for (int n = 2; folders.contains(folder); n++) {
        folder = safe + "_" + n;
      }
      folders.add(folder);
    }
    return folders;
  }

  @Override
  public List<?> shownAs() {
    return List.of("A comparison that has not run yet: add .run().");
  }
}
