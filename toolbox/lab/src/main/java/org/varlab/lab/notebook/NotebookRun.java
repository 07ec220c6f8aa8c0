package org.varlab.lab.notebook;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.varlab.io.Cases;
import org.varlab.lab.system.Jvm;
import org.varlab.lab.system.SafeFiles;

/**
 * A notebook and its freshly executed copy.
 *
 * @param file where the source was read
 * @param source the source, with the outputs that were saved in it
 * @param executed the copy, with its outputs up to the cell that failed, if one did
 * @param passed whether every cell passed
 */
public record NotebookRun(Path file, Notebook source, Notebook executed, boolean passed) {
  /** Executes a notebook into {@code copy}. A Markdown page runs in an empty folder. */
  public static NotebookRun execute(Path file, Notebook source, Path copy) throws IOException {
    source.withoutOutputs().write(copy);
    int exit = source.codeCells().isEmpty() ? Executor.PASSED : executeCopy(file, copy);
    NotebookRun run = new NotebookRun(file, source, Notebook.read(copy), exit == Executor.PASSED);
    if (exit != Executor.PASSED && exit != Executor.FAILED) {
      run.lastCell()
          .add(CellOutput.error(List.of("The kernel ended here, with exit code " + exit + ".")));
      run.executed.write(copy);
    }
    return run;
  }

  private static int executeCopy(Path file, Path copy) throws IOException {
    List<String> arguments = List.of(copy.toAbsolutePath().toString());
    if (!Notebook.isMarkdown(file)) {
      return Jvm.run(Executor.class, List.of(), arguments, SafeFiles.folderOf(file));
    }
    Path empty = Files.createTempDirectory("varlab");
    try {
      return Jvm.run(Executor.class, List.of(), arguments, empty);
    } finally {
      SafeFiles.deleteTree(empty);
    }
  }

  /** Names the cell that failed, and says why it did. */
  public String failure() {
    NotebookCell cell = lastCell();
    List<CellOutput> outputs = cell.outputs();
    return file
        + " failed in "
        + cell.describe(executed)
        + ":\n"
        + outputs.stream().filter(CellOutput::isError).findFirst().orElseThrow().text().indent(2);
  }

  /** Why fresh outputs should be neither compared with the saved ones nor put in their place. */
  public Optional<String> whyNotComparable() {
    if (Notebook.isMarkdown(file)) {
      return Optional.of("a Markdown page keeps no outputs");
    }
    return source
        .neededCase()
        .filter(name -> !Cases.isAtHand(name))
        .map(name -> "its saved outputs come from " + name + ", which is not at hand");
  }

  /** Where the saved text outputs differ from the fresh ones: a message for each such cell. */
  public List<String> differences() {
    return OutputCheck.differences(source, executed);
  }

  /** Replaces the source with the executed copy, unless someone has edited it meanwhile. */
  public boolean updateSource() throws IOException {
    if (!Notebook.read(file).text().equals(source.text())) {
      return false;
    }
    executed.write(file);
    return true;
  }

  private NotebookCell lastCell() {
    List<NotebookCell> cells = executed.codeCells();
    return cells.stream()
        .filter(cell -> !cell.executionCount().isEmpty())
        .reduce(cells.get(0), (earlier, later) -> later);
  }
}
