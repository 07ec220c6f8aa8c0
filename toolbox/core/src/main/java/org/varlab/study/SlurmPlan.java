package org.varlab.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.Showable;
import org.varlab.internal.slurm.ClusterWork;
import org.varlab.internal.slurm.MissingRun;
import org.varlab.internal.slurm.SbatchOptions;

/**
 * A saved study or comparison whose missing runs go to a Slurm cluster as one job array. The result
 * has the digits of a local run.
 *
 * <pre>{@code
 * Study.of(problem, Lshade.standard()).runs(50).saveTo(folder).slurm("--time=2:00:00").run()
 * }</pre>
 *
 * <p>The nodes must see the folder, this Java and this class path under the same paths. Problems
 * and methods must be made of VarLab's own parts or of classes from a jar, with no lambda.
 *
 * @param <T> a {@link Study} or a {@link Comparison}
 * @since 1.1.0
 */
public final class SlurmPlan<T> implements Showable {
  /** Some tasks failed, were cancelled or were pre-empted. The finished runs are saved. */
  public static final class UnfinishedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private UnfinishedException(String message) {
      super(message);
    }
  }

  private final Path folder;
  private final List<StudyPlan> studies;
  private final Supplier<T> fromSavedRuns;
  private final SbatchOptions options;

  SlurmPlan(
      @Nullable Path folder,
      List<StudyPlan> studies,
      Supplier<T> fromSavedRuns,
      String... options) {
    if (folder == null) {
      throw new BadInputException(
          "A cluster's tasks need a folder for their runs: add saveTo(folder).");
    }
    this.folder = folder;
    this.studies = studies;
    this.fromSavedRuns = fromSavedRuns;
    this.options = SbatchOptions.of(List.of(options));
  }

  /**
   * Submits the missing runs that are not yet in the queue, waits for them all, and gives the
   * result.
   *
   * @throws UnfinishedException if tasks ended without their runs; a second call does only those
   * @throws BadInputException if Slurm refuses the job, or the study holds a lambda
   * @throws CancellationException if the thread is interrupted, which cancels what this call
   *     submitted
   */
  public T run() {
    List<MissingRun> missing = missing();
    if (missing.isEmpty()) {
      return fromSavedRuns.get();
    }
    ClusterWork work = new ClusterWork(folder, missing, options);
    Progress watcher = studies.get(0).watcher();
    int all = studies.stream().mapToInt(study -> study.numbers().size()).sum();
    long start = System.nanoTime();
    AtomicInteger done = new AtomicInteger(all - missing.size());
    Consumer<Boolean> report =
        last ->
            watcher.update(
                new Progress.Status(
                    "On Slurm",
                    done.get(),
                    all,
                    (double) done.get() / all,
                    (System.nanoTime() - start) / 1e9,
                    last));
    try {
      watcher.notice(work.submit());
      work.await(
          saved -> {
            done.set(all - missing.size() + saved);
            report.accept(false);
          });
    } catch (IOException e) {
      throw refusal(e);
    } finally {
      report.accept(true);
    }
    List<MissingRun> lost = missing();
    if (!lost.isEmpty()) {
      throw new UnfinishedException(work.explain(lost));
    }
    return fromSavedRuns.get();
  }

  /**
   * Submits as {@link #run} does, and returns at once with a sentence on what is in the queue. Call
   * {@code run} later, from any process, for the result.
   *
   * @throws BadInputException as {@link #run}
   */
  public String submit() {
    List<MissingRun> missing = missing();
    try {
      return missing.isEmpty()
          ? "Every run is saved."
          : new ClusterWork(folder, missing, options).submit();
    } catch (IOException e) {
      throw refusal(e);
    }
  }

  /**
   * Writes a script for the missing runs, which you submit yourself with {@code sbatch}.
   *
   * @throws BadInputException if no run is missing, or the study holds a lambda
   */
  public Path script() {
    List<MissingRun> missing = missing();
    if (missing.isEmpty()) {
      throw new BadInputException("Every run is saved in " + folder + ", so no script is needed.");
    }
    try {
      return new ClusterWork(folder, missing, options).writeScript();
    } catch (IOException e) {
      throw refusal(e);
    }
  }

  @Override
  public List<?> shownAs() {
    return List.of("Work for Slurm that has not been submitted yet: add .run().");
  }

  private List<MissingRun> missing() {
    return studies.stream().flatMap(study -> study.missingRuns().stream()).toList();
  }

  private static BadInputException refusal(IOException e) {
    return new BadInputException("Cannot use Slurm: " + e.getMessage() + ".", e);
  }
}
