package org.varlab.study;

import org.jspecify.annotations.Nullable;

/** Shows the progress of many small steps, once they have taken long enough to be waited for. */
final class Ticker implements AutoCloseable {
  private static final double QUIET_SECONDS = 1;
  private static final double SECONDS_BETWEEN = 0.25;

  private final String title;
  private final int steps;
  private final long started = System.nanoTime();
  private final Thread owner = Thread.currentThread();
  private double due = QUIET_SECONDS;
  private int done;
  private @Nullable Progress progress;

  Ticker(String title, int steps) {
    this.title = title;
    this.steps = steps;
  }

  /** Any thread may count a step, but only the one that waits shows it. */
  synchronized void tick() {
    done++;
    if (owner.equals(Thread.currentThread()) && seconds() >= due) {
      due = seconds() + SECONDS_BETWEEN;
      progress = progress == null ? StudyPlan.defaultProgress() : progress;
      progress.update(status(false));
    }
  }

  @Override
  public synchronized void close() {
    if (progress != null) {
      progress.update(status(true));
    }
  }

  private Progress.Status status(boolean last) {
    return new Progress.Status(title, done, steps, (double) done / steps, seconds(), last);
  }

  private double seconds() {
    return (System.nanoTime() - started) / 1e9;
  }
}
