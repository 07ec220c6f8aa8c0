package org.varlab.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.Showable;
import org.varlab.internal.files.DurableFiles;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.sheet.SystemRow;
import org.varlab.internal.slurm.MissingRun;
import org.varlab.io.Cases;
import org.varlab.problem.RegulatorPlacement;
import org.varlab.search.Optimizer;
import org.varlab.search.Penalized;
import org.varlab.search.PlacementGa;
import org.varlab.search.Problem;
import org.varlab.search.Run;

/** A study that has not run yet, made by {@link Study#of}. Each setting returns a copy. */
public final class StudyPlan implements Showable {
  private static final int UNSET = 0;
  private static final int MAX_RUNS = 1_000_000;
  private static final int MAX_THREADS = 1024;

  private Problem problem;
  private Optimizer optimizer;
  private int runs = UNSET;
  private int firstRun = 1;
  private int lastRun = UNSET;
  private long seed = 1;
  private long evaluations = UNSET;
  private int threads = Runtime.getRuntime().availableProcessors();
  private @Nullable Path folder;
  private @Nullable Progress progress;

  StudyPlan(Problem problem, Optimizer optimizer) {
    this.problem = problem;
    this.optimizer = optimizer;
  }

  /**
   * Sets how many runs to do.
   *
   * @throws BadInputException unless it is from 1 to 1,000,000
   */
  public StudyPlan runs(int count) {
    checkRange("The number of runs", count, MAX_RUNS);
    return with(plan -> plan.runs = count);
  }

  /** Sets the seed. */
  public StudyPlan seed(long seed) {
    return with(plan -> plan.seed = seed);
  }

  /**
   * Sets each run's budget, the first generation included, in place of the method's own.
   *
   * @throws BadInputException if it is below 1
   */
  public StudyPlan evaluations(long count) {
    if (count < 1) {
      throw new BadInputException(
          "The number of evaluations must be at least 1, not " + count + ".");
    }
    return with(plan -> plan.evaluations = count);
  }

  /**
   * Sets how many threads to use. With more threads than runs, they share each generation.
   *
   * @throws BadInputException unless it is from 1 to 1,024
   */
  public StudyPlan threads(int count) {
    checkRange("The number of threads", count, MAX_THREADS);
    return with(plan -> plan.threads = count);
  }

  /**
   * Does only the runs with these numbers, both included, as one job of a cluster's array would.
   *
   * @throws BadInputException unless they are in order, from 1 to 1,000,000
   */
  public StudyPlan only(int first, int last) {
    checkRange("The last run of a share", last, MAX_RUNS);
    checkRange("The first run of a share", first, last);
    return with(
        plan -> {
          plan.firstRun = first;
          plan.lastRun = last;
        });
  }

  /**
   * Writes each finished run into a folder, and takes the runs already there as done. A folder that
   * holds a different study is refused. Several processes may fill one folder at once.
   */
  public StudyPlan saveTo(Path folder) {
    return with(plan -> plan.folder = DurableFiles.atHome(folder));
  }

  /** Sets who is told how far the study has come. */
  public StudyPlan progress(Progress progress) {
    return with(plan -> plan.progress = progress);
  }

  /**
   * Does the runs and waits for them.
   *
   * @throws BadInputException if the method does not suit the problem, or the folder holds a
   *     different study
   * @throws CancellationException if the thread is interrupted; no worker is left running
   */
  public Study run() {
    Optional<StudyPlan> former = withFormerDefault();
    if (former.isPresent()) {
      watcher()
          .notice(
              folder
                  + " was saved when every feeder of this size got the small search of Mendoza et al., and goes on with that search. Choose another folder for today's larger one.");
      return former.get().run();
    }
    long start = System.nanoTime();
    List<Integer> numbers = numbers();
    Design design = design();
    Progress watcher = watcher();
    StudyRunner runner = new StudyRunner(number -> problem, optimizer, design, watcher);
    List<String> notices = new ArrayList<>();
    Consumer<String> notice =
        message -> {
          notices.add(message);
          watcher.notice(message);
        };
    List<Run> done;
    List<Integer> unsaved = List.of();
    if (folder == null) {
      done = runner.run(numbers, List.of(), threads, run -> {});
    } else {
      StudyFolder saved = StudyFolder.claim(folder, design, problem, notice);
      done = runner.run(numbers, saved.runs(), threads, saved::save);
      saved.retryUnsaved().ifPresent(notice);
      unsaved = saved.unsavedRuns();
    }
    return new Study(
        design,
        done,
        (System.nanoTime() - start) / 1e9,
        notices,
        unsaved,
        StudyFolder.recordsOf(problem));
  }

  /**
   * Hands the runs that its {@link #saveTo folder} lacks to a Slurm cluster.
   *
   * @param sbatchOptions one in each string, such as {@code "--time=2:00:00"}
   * @throws BadInputException if there is no folder, or a string is not an option
   * @since 1.1.0
   */
  public SlurmPlan<Study> slurm(String... sbatchOptions) {
    return new SlurmPlan<>(folder, List.of(this), this::run, sbatchOptions);
  }

  /**
   * Does the study as it is, and then under each {@linkplain Penalized penalty factor}. A {@link
   * #saveTo folder} gets a subfolder for each.
   *
   * @throws BadInputException unless there is one objective, and the factors are above 0
   * @since 1.2.0
   */
  public PenaltySweep sweepPenalty(double... factors) {
    if (factors.length == 0 || !Arrays.stream(factors).allMatch(k -> k > 0 && Double.isFinite(k))) {
      throw new BadInputException("Give finite penalty factors above 0, such as 1, 100 and 10000.");
    }
    if (problem.objectives().size() > 1) {
      throw new BadInputException(
          "A sweep of the penalty needs one objective. Minimise one, or combine them with Scalarized.");
    }
    List<Study> penalised = new ArrayList<>();
    for (double factor : Arrays.stream(factors).sorted().distinct().toArray()) {
      penalised.add(
          within("penalty-" + Digits.significant(factor, 15))
              .with(plan -> plan.problem = Penalized.of(problem, factor))
              .run());
    }
    return new PenaltySweep(within("feasible-first").run(), penalised);
  }

  private StudyPlan within(String subfolder) {
    return folder == null ? this : saveTo(folder.resolve(subfolder));
  }

  /** Claims the folder, and lists what it lacks. */
  List<MissingRun> missingRuns() {
    Optional<StudyPlan> former = withFormerDefault();
    if (former.isPresent()) {
      return former.get().missingRuns();
    }
    Design design = design();
    Path place = Objects.requireNonNull(folder).toAbsolutePath().normalize();
    Set<Integer> saved =
        StudyFolder.claim(place, design, problem, watcher()::notice).runs().stream()
            .map(Run::number)
            .collect(Collectors.toSet());
    return numbers().stream()
        .filter(number -> !saved.contains(number))
        .<MissingRun>map(
            number ->
                new ClusterRun(
                    problem,
                    optimizer,
                    seed,
                    design.evaluations(),
                    number,
                    place.resolve(StudyFolder.fileName(number)).toString()))
        .toList();
  }

  Progress watcher() {
    return progress != null ? progress : defaultProgress();
  }

  /**
   * Releases up to 1.1.0 sized Mendoza's GA for his feeder on any feeder with as many lines. This
   * is the plan with that size, if the folder holds such a study.
   */
  private Optional<StudyPlan> withFormerDefault() {
    Optional<Design> saved = folder == null ? Optional.empty() : StudyFolder.earlierDesign(folder);
    if (saved.isEmpty()
        || saved.get().equals(design())
        || !(optimizer instanceof PlacementGa ga)
        || !(problem instanceof RegulatorPlacement placement)) {
      return Optional.empty();
    }
    RegulatorPlacement his =
        RegulatorPlacement.of(
            Cases.load(SystemRow.of("regulator-searches").get(0).text("case")), 1);
    if (his.lines().size() != placement.lines().size()) {
      return Optional.empty();
    }
    his = his.withCount(problem.variables().size());
    int population = (int) ga.generations(0).evaluations(his);
    long budget = evaluations == UNSET ? ga.evaluations(his) : evaluations;
    return Optional.of(
            with(
                plan -> {
                  plan.optimizer = ga.population(population);
                  plan.evaluations = budget;
                }))
        .filter(plan -> plan.design().equals(saved.get()));
  }

  private Design design() {
    return new Design(
        problem.name(),
        problem.definition(),
        problem.variables(),
        problem.objectives(),
        optimizer.name(),
        optimizer.settings(problem),
        evaluations == UNSET ? optimizer.evaluations(problem) : evaluations,
        seed);
  }

  List<Integer> numbers() {
    if (runs != UNSET && lastRun > runs) {
      throw new BadInputException(
          "Runs "
              + firstRun
              + " to "
              + lastRun
              + " are no share of a study of "
              + runs
              + " runs. Ask for at least "
              + lastRun
              + ".");
    }
    return IntStream.rangeClosed(firstRun, lastRun == UNSET ? Math.max(1, runs) : lastRun)
        .boxed()
        .toList();
  }

  private StudyPlan with(Consumer<StudyPlan> change) {
    StudyPlan copy = new StudyPlan(problem, optimizer);
    copy.runs = runs;
    copy.firstRun = firstRun;
    copy.lastRun = lastRun;
    copy.seed = seed;
    copy.evaluations = evaluations;
    copy.threads = threads;
    copy.folder = folder;
    copy.progress = progress;
    change.accept(copy);
    return copy;
  }

  static Progress defaultProgress() {
    return ServiceLoader.load(Progress.class, Progress.class.getClassLoader())
        .findFirst()
        .orElse(Progress.NONE);
  }

  static void checkRange(String what, int value, int highest) {
    if (value < 1 || value > highest) {
      throw new BadInputException(what + " must be from 1 to " + highest + ", not " + value + ".");
    }
  }

  @Override
  public List<?> shownAs() {
    return List.of("A study that has not run yet: add .run().");
  }
}
