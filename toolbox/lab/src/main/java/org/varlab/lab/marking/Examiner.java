package org.varlab.lab.marking;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.varlab.lab.kernel.CellError;
import org.varlab.lab.kernel.Frontend;
import org.varlab.lab.kernel.GivenNames;
import org.varlab.lab.kernel.Kernel;
import org.varlab.lab.kernel.Output;
import org.varlab.lab.kernel.StandardStreams;
import org.varlab.lab.marking.Sitting.Outcome;
import org.varlab.lab.system.Orphans;

/**
 * Runs one student's script in a JVM of its own, past any error. Java cannot stop an endless loop,
 * so at the time limit this JVM ends, and the {@link Marker} starts another without that cell.
 */
public final class Examiner implements Frontend {
  static final int TIME_IS_UP = 42;

  private static final int MOST_CHARACTERS = 4000;

  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
  private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
  private final Kernel kernel = Kernel.marking(this, false);
  private final GivenNames names;
  private final long limitMillis;

  private Examiner(Sitting sitting) {
    limitMillis = (long) Math.ceil(1000 * sitting.seconds());
    String given =
        sitting.steps().stream()
            .filter(step -> !step.isStudents())
            .map(Step::source)
            .collect(Collectors.joining("\n"));
    names = kernel.guard(given, sitting.solutions());
    kernel.prepare();
  }

  /** Runs the sitting in the file given, and writes each step's outcome there as it comes. */
  @SuppressWarnings("try") // The streams are redirected for as long as the block lasts.
  public static void main(String[] arguments) throws IOException {
    Orphans.endWithParent();
    Path file = Path.of(arguments[0]);
    Sitting sitting = Sitting.read(file);
    Examiner examiner = new Examiner(sitting);
    try (StandardStreams streams = new StandardStreams(examiner, InputStream.nullInputStream())) {
      for (Step step : sitting.steps()) {
        String whyStopped = sitting.stopped().get(sitting.outcomes().size());
        sitting = sitting.with(examiner.take(step, whyStopped));
        sitting.write(file);
      }
    } finally {
      end(0);
    }
  }

  private Outcome take(Step step, @Nullable String whyStopped) {
    names.remember();
    Outcome outcome =
        whyStopped == null
            ? run(step, step.source())
            : new Outcome(true, "", whyStopped, List.of());
    if (outcome.failed() && step.role() == Step.Role.ANSWER) {
      // Later cells need the names that the blank declares. What the student got right still
      // counts.
      run(step, step.blank());
      if (whyStopped == null) {
        run(step, step.source());
      }
    }
    return step.isStudents()
        ? new Outcome(
            outcome.failed(), outcome.printed(), outcome.result(), List.copyOf(names.restore()))
        : outcome;
  }

  private Outcome run(Step step, String code) {
    printed.reset();
    Future<?> alarm = clock.schedule(() -> end(TIME_IS_UP), limitMillis, TimeUnit.MILLISECONDS);
    try {
      return outcome(
          false, kernel.execute(code, !step.isStudents()).map(result -> result.text()).orElse(""));
    } catch (RuntimeException | StackOverflowError e) {
      return outcome(true, String.join("\n", CellError.of(e).lines()));
    } finally {
      alarm.cancel(false);
    }
  }

  private Outcome outcome(boolean failed, String result) {
    return new Outcome(failed, cut(printed.toString(UTF_8)), cut(result), List.of());
  }

  private static String cut(String text) {
    return text.length() > MOST_CHARACTERS ? text.substring(0, MOST_CHARACTERS) + "…" : text;
  }

  /** Leaves nothing running, and waits for no shutdown hook that a cell may have added. */
  private static void end(int code) {
    ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
    Runtime.getRuntime().halt(code);
  }

  @Override
  public void print(boolean isError, byte[] bytes, int offset, int length) {
    if (printed.size() <= 4 * MOST_CHARACTERS) {
      printed.write(bytes, offset, length);
    }
  }

  @Override
  public void display(Output output, @Nullable String id) {
    byte[] text = (output.text() + "\n").getBytes(UTF_8);
    print(false, text, 0, text.length);
  }

  @Override
  public void update(Output output, String id) {
    // Feedback keeps what was shown first.
  }

  @Override
  public void progress(String text, double fraction) {
    // Nobody is watching.
  }

  @Override
  public void endProgress() {
    // Nothing was shown.
  }
}
