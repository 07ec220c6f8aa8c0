package org.varlab.lab.notebook;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import org.varlab.lab.kernel.CellError;
import org.varlab.lab.kernel.Kernel;
import org.varlab.lab.kernel.StandardStreams;
import org.varlab.lab.system.Orphans;
import org.varlab.lab.system.SafeFiles;

/**
 * Executes a copy of a notebook in place, on a kernel in this JVM. Each notebook gets a JVM of its
 * own, so that it runs in its own folder as under Jupyter and cannot harm the next.
 */
public final class Executor {
  // Exit codes that neither a crash nor a cell's System.exit(0) is likely to give.
  static final int PASSED = 40;
  static final int FAILED = 41;

  private static final String MUST_FAIL = "raises-exception";

  private Executor() {}

  /** Executes the notebook at the path given. */
  public static void main(String[] arguments) {
    Orphans.endWithParent();
    try {
      System.exit(execute(Path.of(arguments[0])) ? PASSED : FAILED);
    } catch (IOException e) {
      System.err.println(SafeFiles.explain(e));
      System.exit(2);
    }
  }

  /** Stops at the first cell that fails. The file is saved before each cell, in case of a crash. */
  @SuppressWarnings("try") // The streams are redirected for as long as the block lasts.
  static boolean execute(Path file) throws IOException {
    Notebook notebook = Notebook.read(file);
    Recorder recorder = new Recorder();
    Kernel kernel = Kernel.on(recorder);
    try (StandardStreams streams = new StandardStreams(recorder, InputStream.nullInputStream())) {
      List<NotebookCell> cells = notebook.codeCells();
      boolean passed = true;
      for (int count = 1; passed && count <= cells.size(); count++) {
        NotebookCell cell = cells.get(count - 1);
        cell.setExecutionCount(count);
        notebook.write(file);
        recorder.begin(cell, "  " + count + "/" + cells.size());
        passed = execute(kernel, cell, count, recorder);
        recorder.end();
      }
      notebook.write(file);
      return passed;
    } finally {
      kernel.onShutdown(false);
    }
  }

  private static boolean execute(Kernel kernel, NotebookCell cell, int count, Recorder recorder) {
    try {
      kernel
          .execute(cell.source(), cell.isLocked())
          .ifPresent(r -> recorder.add(CellOutput.result(r, count)));
    } catch (CellError e) {
      recorder.add(CellOutput.error(e.lines()));
      return cell.hasTag(MUST_FAIL);
    }
    if (cell.hasTag(MUST_FAIL)) {
      recorder.add(
          CellOutput.error(List.of("This cell is tagged " + MUST_FAIL + ", but did not fail.")));
      return false;
    }
    return true;
  }
}
