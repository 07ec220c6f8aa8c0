package org.varlab.lab.kernel;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import jdk.jshell.execution.DirectExecutionControl;
import jdk.jshell.spi.ExecutionControl;
import jdk.jshell.spi.ExecutionControlProvider;
import jdk.jshell.spi.ExecutionEnv;
import jdk.jshell.spi.SPIResolutionException;
import org.jspecify.annotations.Nullable;

/**
 * Runs compiled snippets on a thread that can be interrupted, and keeps the very object that each
 * returned or threw. JShell alone would keep only its text.
 */
final class Execution extends DirectExecutionControl implements ExecutionControlProvider {
  static final String THREAD_NAME = "varlab-cell";

  /** How long interrupted code has to stop before the kernel goes on without it. */
  private static final long GRACE_MILLIS = 2000;

  /** What some code returned, or else threw. */
  record Outcome(@Nullable Object value, @Nullable Throwable thrown) {
    static final Outcome NOTHING = new Outcome(null, null);
  }

  private Outcome last = Outcome.NOTHING;
  private volatile boolean interrupted;
  private volatile @Nullable FutureTask<?> running;

  @Override
  public String name() {
    return "varlab";
  }

  @Override
  public ExecutionControl generate(ExecutionEnv env, Map<String, String> parameters) {
    return this;
  }

  @Override
  protected String invoke(Method snippet) throws Exception {
    last = call(() -> snippet.invoke(null));
    if (last.thrown() instanceof SPIResolutionException unresolved) {
      // Only JShell can name the declaration that is missing.
      throw new InvocationTargetException(unresolved);
    }
    return "";
  }

  /** The outcome of the last snippet, once. */
  Outcome take() {
    Outcome outcome = last;
    last = Outcome.NOTHING;
    return outcome;
  }

  /** Forgets an interrupt that was meant for an earlier cell. */
  void beginCell() {
    interrupted = false;
  }

  /** Stops the cell: the code that is running, and any that has yet to start. */
  void interrupt() {
    interrupted = true;
    FutureTask<?> task = running;
    if (task != null) {
      task.cancel(true);
    }
  }

  Outcome call(Callable<?> code) {
    FutureTask<?> task = new FutureTask<>(code);
    running = task;
    if (interrupted) {
      task.cancel(false);
    }
    Thread thread = new Thread(task, THREAD_NAME);
    thread.setDaemon(true);
    thread.start();
    try {
      return new Outcome(task.get(), null);
    } catch (ExecutionException e) {
      Throwable thrown = e.getCause();
      return new Outcome(
          null, thrown instanceof InvocationTargetException ? thrown.getCause() : thrown);
    } catch (CancellationException | InterruptedException e) {
      task.cancel(true);
      return new Outcome(null, awaitEnd(thread));
    } finally {
      running = null;
    }
  }

  private static CancellationException awaitEnd(Thread thread) {
    try {
      thread.join(GRACE_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return new CancellationException(
        thread.isAlive()
            ? "Interrupted, but the code ignores interrupts and is still running. Restart the kernel to end it."
            : "Interrupted.");
  }
}
