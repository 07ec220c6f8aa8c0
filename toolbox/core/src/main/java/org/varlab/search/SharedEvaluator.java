package org.varlab.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.varlab.internal.Interrupts;

/**
 * Shares each generation between the calling thread and its helpers, a slice at a time.
 *
 * <p>A generation can take less time than waking a thread, which rules out an executor: helpers
 * spin briefly between generations, and the caller never waits for one that has not started.
 */
final class SharedEvaluator implements Problem.Evaluator, AutoCloseable {
  /** A multiple of every vector width, so that slicing leaves no lane empty. */
  private static final int SLICE = 8;

  private static final int SLICES_PER_THREAD = 8;
  private static final int SPINS_BEFORE_SLEEP = 20_000;

  private final Problem problem;
  private final Problem.Evaluator own;
  private final int threads;
  private final List<Thread> helpers = new ArrayList<>();
  private volatile @Nullable Generation current;
  private volatile boolean closed;

  SharedEvaluator(Problem problem, int threads) {
    this.problem = problem;
    this.own = problem.evaluator();
    this.threads = threads;
  }

  @Override
  public List<Candidate> evaluate(List<double[]> points) {
    Generation generation =
        new Generation(
            points, SLICE * Math.max(1, points.size() / (SLICE * SLICES_PER_THREAD * threads)));
    if (threads > 1 && points.size() > SLICE) {
      current = generation;
      while (helpers.size() < threads - 1) {
        Thread helper = new Thread(this::help, "varlab-evaluator");
        helper.setDaemon(true);
        helpers.add(helper);
        helper.start();
      }
      helpers.forEach(LockSupport::unpark);
    }
    generation.work(own);
    return generation.await();
  }

  @Override
  public Optional<Problem> source() {
    return own.source();
  }

  private void help() {
    Problem.Evaluator evaluator = problem.evaluator();
    int spins = 0;
    while (!closed) {
      Generation generation = current;
      if (generation != null && generation.hasWork()) {
        generation.work(evaluator);
        spins = 0;
      } else if (spins++ < SPINS_BEFORE_SLEEP) {
        Thread.onSpinWait();
      } else {
        LockSupport.park();
        spins = 0;
      }
    }
  }

  @Override
  public void close() {
    closed = true;
    helpers.forEach(Thread::interrupt);
    boolean interrupted = Thread.interrupted();
    for (Thread helper : helpers) {
      try {
        helper.join();
      } catch (InterruptedException again) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private static final class Generation {
    private final List<double[]> points;
    private final int slice;
    private final Candidate[] results;
    private final AtomicInteger claimed = new AtomicInteger();
    private final AtomicInteger finished = new AtomicInteger();
    private final AtomicReference<Throwable> failure = new AtomicReference<>();

    Generation(List<double[]> points, int slice) {
      this.points = points;
      this.slice = slice;
      this.results = new Candidate[points.size()];
    }

    boolean hasWork() {
      return claimed.get() < results.length && failure.get() == null;
    }

    void work(Problem.Evaluator evaluator) {
      try {
        while (hasWork()) {
          stopIfInterrupted();
          int from = Math.min(results.length, claimed.getAndAdd(slice));
          int to = Math.min(results.length, from + slice);
          List<Candidate> candidates = evaluator.evaluate(points.subList(from, to));
          for (int i = from; i < to; i++) {
            results[i] = candidates.get(i - from);
          }
          finished.addAndGet(to - from);
        }
      } catch (RuntimeException | Error e) {
        failure.compareAndSet(null, e);
      }
    }

    List<Candidate> await() {
      for (int spins = 0; finished.get() < results.length; spins++) {
        Throwable thrown = failure.get();
        if (thrown instanceof RuntimeException e) {
          throw e;
        }
        if (thrown instanceof Error e) {
          throw e;
        }
        if (spins < SPINS_BEFORE_SLEEP) {
          Thread.onSpinWait();
        } else {
          stopIfInterrupted();
          LockSupport.parkNanos(50_000);
        }
      }
      return new ArrayList<>(Arrays.asList(results));
    }

    private static void stopIfInterrupted() {
      Interrupts.check("The search");
    }
  }
}
