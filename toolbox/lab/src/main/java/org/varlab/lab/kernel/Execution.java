package org.varlab.lab.kernel;

import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import jdk.jshell.JShell;
import jdk.jshell.VarSnippet;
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
  private static final String THREAD_NAME = "varlab-cell";

  /** How long interrupted code has to stop before the kernel goes on without it. */
  private static final long GRACE_MILLIS = 2000;

  /** What some code returned, or else threw. */
  record Outcome(@Nullable Object value, @Nullable Throwable thrown) {
    static final Outcome NOTHING = new Outcome(null, null);
  }

  private Outcome last = Outcome.NOTHING;
  private @Nullable Field asked;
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

  @Override
  public void load(ClassBytecodes[] classes)
      throws ClassInstallException, NotImplementedException, EngineTerminationException {
    super.load(classes);
    try {
      for (ClassBytecodes loaded : classes) {
        // Turns on "assert" in cells, and leaves the libraries' own as they are.
        findClass(loaded.name()).getClassLoader().setPackageAssertionStatus("REPL", true);
      }
    } catch (ClassNotFoundException e) {
      throw new LinkageError("A class that was just loaded is gone.", e);
    }
  }

  /** JShell asks for a variable's text in this way, which is how its field can be found. */
  @Override
  public String varValue(String className, String name) {
    try {
      Field field = findClass(className).getDeclaredField(name);
      field.setAccessible(true);
      asked = field;
      return "";
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("JShell keeps the variable " + name + " in no field.", e);
    }
  }

  /** The object that a cell's variable holds. */
  @Nullable Object read(JShell shell, VarSnippet variable) {
    try {
      return field(shell, variable).get(null);
    } catch (IllegalAccessException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  /** Sets a cell's variable, unless the value's class has been declared anew since. */
  void write(JShell shell, VarSnippet variable, @Nullable Object value) {
    Field field = field(shell, variable);
    try {
      if (value == null || field.getType().isPrimitive() || field.getType().isInstance(value)) {
        field.set(null, value);
      }
    } catch (IllegalAccessException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  private Field field(JShell shell, VarSnippet variable) {
    shell.varValue(variable);
    return Objects.requireNonNull(asked);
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

  boolean isRunning() {
    return running != null;
  }

  boolean isInterrupted() {
    return interrupted;
  }

  /** Runs code, which may itself call this. An interrupt then stops the innermost. */
  Outcome call(Callable<?> code) {
    FutureTask<?> outer = running;
    FutureTask<?> task = new FutureTask<>(code);
    running = task;
    if (interrupted) {
      task.cancel(false);
    }
    Thread thread =
        new Thread(
            () -> {
              IJavaInternals.stampFullDates();
              task.run();
            },
            THREAD_NAME);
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
      // Code that outlived its interrupt must not stand in for a later cell.
      if (task.equals(running)) {
        running = outer == null || outer.isDone() ? null : outer;
      }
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
