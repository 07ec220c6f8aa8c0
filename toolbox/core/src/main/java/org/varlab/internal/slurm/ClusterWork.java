package org.varlab.internal.slurm;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.varlab.internal.markup.Words;

/** The runs that a folder lacks, and the job arrays that are doing them. */
public final class ClusterWork {
  private static final long FIRST_PAUSE_MILLIS = 250;
  private static final long LONGEST_PAUSE_MILLIS = 10_000;
  private static final int QUEUE_TRIES = 8;
  private static final int FEW_RUNS = 8;

  private final Path arraysFolder;
  private final List<MissingRun> missing;
  private final SbatchOptions options;
  private final List<JobArray> followed = new ArrayList<>();
  private @Nullable JobArray own;
  private Scheduler.Queue queue = new Scheduler.Queue(Map.of());

  public ClusterWork(Path folder, List<MissingRun> missing, SbatchOptions options) {
    this.arraysFolder = folder.toAbsolutePath().normalize().resolve("slurm");
    this.missing = missing;
    this.options = options;
  }

  /** Writes a script for every missing run, and submits nothing. */
  public Path writeScript() throws IOException {
    return JobArray.write(arraysFolder, missing, options).script();
  }

  /** Submits the missing runs that no earlier array is still doing, and says what it found. */
  public String submit() throws IOException {
    List<JobArray> earlier = JobArray.submittedIn(arraysFolder);
    if (!earlier.isEmpty()) {
      queue = Scheduler.queue(earlier.stream().map(JobArray::job).toList());
      earlier.stream().filter(array -> !array.underWay(queue).isEmpty()).forEach(followed::add);
    }
    Set<String> underWay = underWay();
    List<MissingRun> idle = missing.stream().filter(run -> !underWay.contains(run.file())).toList();
    List<String> said = new ArrayList<>();
    if (idle.size() < missing.size()) {
      said.add(
          "Slurm still has %s in job %s."
              .formatted(
                  Words.count(missing.size() - idle.size(), "run"),
                  followed.stream().map(JobArray::job).collect(Collectors.joining(", "))));
    }
    if (!idle.isEmpty()) {
      own = JobArray.write(arraysFolder, idle, options).submit(options);
      followed.add(0, own);
      said.add("Submitted %s as job %s.".formatted(Words.count(idle.size(), "run"), own.job()));
      if (own.tasks() < idle.size()) {
        said.add("They share %s.".formatted(Words.count(own.tasks(), "task")));
      }
    }
    return String.join(" ", said);
  }

  /**
   * Waits until the tasks of the missing runs have ended, and reports how many are saved. An
   * interrupt cancels the array that {@link #submit} made, and leaves earlier ones running.
   */
  public void await(IntConsumer onSaved) throws IOException {
    long pause = FIRST_PAUSE_MILLIS;
    int unanswered = 0;
    while (true) {
      try {
        Thread.sleep(pause);
      } catch (InterruptedException e) {
        throw cancelled();
      }
      // Clusters ask not to be polled hard.
      pause = Math.min(LONGEST_PAUSE_MILLIS, pause * 5 / 4);
      onSaved.accept((int) missing.stream().filter(MissingRun::isSaved).count());
      try {
        queue = Scheduler.queue(followed.stream().map(JobArray::job).toList());
        unanswered = 0;
      } catch (IOException e) {
        if (++unanswered == QUEUE_TRIES) {
          throw new IOException(e.getMessage() + ". The jobs go on; repeat this to follow them", e);
        }
        continue;
      }
      Set<String> underWay = underWay();
      if (missing.stream().noneMatch(run -> underWay.contains(run.file()))) {
        return;
      }
    }
  }

  /** A line for each of the first few runs that did not come back, with its task's fate. */
  public String explain(List<MissingRun> lost) {
    List<String> lines = new ArrayList<>();
    lines.add(Words.count(lost.size(), "run") + " did not finish:");
    for (MissingRun run : lost.subList(0, Math.min(FEW_RUNS, lost.size()))) {
      lines.add(
          "  %s (%s)"
              .formatted(
                  run.title(),
                  followed.stream()
                      .flatMap(array -> array.fateOf(run, queue).stream())
                      .findFirst()
                      .orElse("its file has gone")));
    }
    if (lost.size() > FEW_RUNS) {
      lines.add("  and " + (lost.size() - FEW_RUNS) + " more");
    }
    lines.add("The logs are in " + arraysFolder + ". Repeat this to do only the missing runs.");
    return String.join("\n", lines);
  }

  private Set<String> underWay() {
    return followed.stream().flatMap(a -> a.underWay(queue).stream()).collect(Collectors.toSet());
  }

  private CancellationException cancelled() throws IOException {
    try {
      if (own == null) {
        return new CancellationException("Interrupted. The jobs submitted earlier go on.");
      }
      Scheduler.cancel(own.job());
      return new CancellationException(
          "Interrupted: job " + own.job() + " is cancelled. Finished runs are saved.");
    } finally {
      Thread.currentThread().interrupt();
    }
  }
}
