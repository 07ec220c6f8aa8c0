package org.varlab.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.varlab.search.Optimizer;
import org.varlab.search.Problem;
import org.varlab.search.Run;
import org.varlab.search.Search;

/** Does one study's runs on worker threads, while the calling thread reports progress. */
final class StudyRunner {
  private static final long UPDATE_NANOS = 200_000_000;

  /** A user's own method that never evaluates cannot be stopped; the caller does not wait on it. */
  private static final long STOP_MILLIS = 2000;

  private final IntFunction<Problem> problemOfRun;
  private final Optimizer optimizer;
  private final Design design;
  private final Progress progress;
  private final Map<Integer, AtomicLong> spentByOpenRun = new ConcurrentHashMap<>();
  private final List<Thread> workers = new ArrayList<>();
  private final long start = System.nanoTime();

  StudyRunner(
      IntFunction<Problem> problemOfRun, Optimizer optimizer, Design design, Progress progress) {
    this.problemOfRun = problemOfRun;
    this.optimizer = optimizer;
    this.design = design;
    this.progress = progress;
  }

  /** The runs with these numbers: those already {@code saved}, and the rest done now. */
  List<Run> run(List<Integer> numbers, List<Run> saved, int threads, Consumer<Run> onFinished) {
    Set<Integer> wanted = Set.copyOf(numbers);
    List<Run> done =
        new ArrayList<>(saved.stream().filter(run -> wanted.contains(run.number())).toList());
    Set<Integer> present = done.stream().map(Run::number).collect(Collectors.toSet());
    List<Integer> missing = numbers.stream().filter(number -> !present.contains(number)).toList();
    int atOnce = Math.max(1, Math.min(threads, missing.size()));
    ExecutorService pool = Executors.newFixedThreadPool(atOnce, this::newWorker);
    try {
      ExecutorCompletionService<Run> finished = new ExecutorCompletionService<>(pool);
      for (int number : missing) {
        var unused = finished.submit(() -> runOne(number, threads / atOnce, onFinished));
      }
      collect(finished, done, numbers.size());
      return done;
    } finally {
      pool.shutdownNow();
      joinWorkers();
      report(done.size(), numbers.size(), true);
    }
  }

  private Run runOne(int number, int threads, Consumer<Run> onFinished) {
    AtomicLong spent = new AtomicLong();
    spentByOpenRun.put(number, spent);
    Run run =
        Search.run(
            problemOfRun.apply(number),
            optimizer,
            new Search.Settings(
                design.seed(),
                number,
                design.evaluations(),
                threads,
                spent::addAndGet,
                population -> {}));
    onFinished.accept(run);
    return run;
  }

  private void collect(ExecutorCompletionService<Run> finished, List<Run> done, int total) {
    long nextUpdate = System.nanoTime() + UPDATE_NANOS;
    try {
      while (done.size() < total) {
        Future<Run> next = finished.poll(nextUpdate - System.nanoTime(), TimeUnit.NANOSECONDS);
        if (next != null) {
          done.add(next.get());
          spentByOpenRun.remove(next.get().number());
        }
        if (System.nanoTime() - nextUpdate >= 0) {
          report(done.size(), total, false);
          nextUpdate = System.nanoTime() + UPDATE_NANOS;
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException(
          "The study was interrupted after " + done.size() + " of " + total + " runs.");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException own
          ? own
          : new IllegalStateException(e.getCause());
    }
  }

  private void report(int done, int total, boolean last) {
    double open =
        spentByOpenRun.values().stream().mapToDouble(AtomicLong::doubleValue).sum()
            / (double) design.evaluations();
    progress.update(
        new Progress.Status(
            design.method() + " on " + design.problem(),
            done,
            total,
            Math.min(1, (done + open) / total),
            (System.nanoTime() - start) / 1e9,
            last));
  }

  private synchronized Thread newWorker(Runnable work) {
    Thread worker = new Thread(work, "varlab-study");
    worker.setDaemon(true);
    workers.add(worker);
    return worker;
  }

  private void joinWorkers() {
    boolean interrupted = Thread.interrupted();
    long deadline = System.currentTimeMillis() + STOP_MILLIS;
    List<Thread> started;
    synchronized (this) {
      started = List.copyOf(workers);
    }
    try {
      for (Thread worker : started) {
        worker.join(Math.max(1, deadline - System.currentTimeMillis()));
      }
    } catch (InterruptedException again) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
