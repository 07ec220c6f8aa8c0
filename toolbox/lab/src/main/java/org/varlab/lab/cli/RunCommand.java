package org.varlab.lab.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.varlab.BadInputException;
import org.varlab.lab.notebook.Notebook;
import org.varlab.lab.notebook.NotebookRun;
import org.varlab.lab.page.IndexPage;
import org.varlab.lab.page.NotebookPage;
import org.varlab.lab.system.Jvm;
import org.varlab.lab.system.SafeFiles;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(description = "Execute notebooks without Jupyter, and write them as HTML.")
final class RunCommand extends Command {
  @Parameters(
      paramLabel = "NOTEBOOK",
      description =
          "An .ipynb file, a folder of them, or a Markdown page with java blocks. Default: notebooks/papers.")
  List<Path> given = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where to write NAME.ipynb, NAME.html and index.html. Default: out.")
  Path folder = Path.of("out");

  @Option(
      names = "--check",
      description = "Fail if the saved text outputs differ from the fresh ones, timings aside.")
  boolean check;

  @Option(
      names = "--update",
      description = "Save the fresh outputs in each source notebook whose cells all passed.")
  boolean update;

  @Override
  public Integer call() throws IOException {
    Jvm.requireJShell();
    if (check && update) {
      throw new BadInputException("Give either --check or --update, not both.");
    }
    Map<String, Path> files =
        NotebookFiles.byName(
            given.isEmpty() ? List.of(NotebookFiles.home().resolve("papers")) : given);
    // Every file is read first, so that a broken one is refused before minutes of work.
    Map<String, Notebook> notebooks = new LinkedHashMap<>();
    for (Map.Entry<String, Path> file : files.entrySet()) {
      notebooks.put(file.getKey(), Notebook.read(file.getValue()));
      refuseToOverwrite(file.getValue(), folder.resolve(file.getKey() + ".ipynb"));
    }
    Path indexFile = folder.resolve(files.containsKey("index") ? "contents.html" : "index.html");
    IndexPage index = new IndexPage();
    boolean allWell = true;
    for (Map.Entry<String, Path> entry : files.entrySet()) {
      String name = entry.getKey();
      NotebookRun run = execute(entry.getValue(), notebooks.remove(name), name);
      NotebookPage page =
          new NotebookPage(
              run.executed(), name, SafeFiles.folderOf(run.file()), folder, files.keySet());
      SafeFiles.write(folder.resolve(name + ".html"), page.html());
      index.add(page, run.passed());
      SafeFiles.write(indexFile, index.html());
      allWell &= run.passed() && settle(run);
    }
    out().println("Open " + indexFile.toAbsolutePath().normalize());
    return allWell ? OK : FAILED;
  }

  private static void refuseToOverwrite(Path source, Path copy) throws IOException {
    if (Files.exists(copy) && Files.isSameFile(source, copy)) {
      throw new BadInputException(
          "The executed copy would replace "
              + source
              + ". Give another --out folder; --update saves outputs in the source safely.");
    }
  }

  private NotebookRun execute(Path file, Notebook source, String name) throws IOException {
    err().println("Running " + file);
    long start = System.nanoTime();
    NotebookRun run = NotebookRun.execute(file, source, folder.resolve(name + ".ipynb"));
    if (run.passed()) {
      err().printf(Locale.ROOT, "  passed in %.1f s%n", (System.nanoTime() - start) / 1e9);
    } else {
      err().println(run.failure().stripTrailing());
    }
    return run;
  }

  /** Does what --check or --update asks, and says whether that went well. */
  private boolean settle(NotebookRun run) throws IOException {
    if (!check && !update) {
      return true;
    }
    Optional<String> obstacle = run.whyNotComparable();
    if (obstacle.isPresent()) {
      err().println("  not " + (check ? "checked: " : "updated: ") + obstacle.get());
      return true;
    }
    if (update) {
      boolean updated = run.updateSource();
      err().println(updated ? "  updated" : "  not updated: it was edited while it ran");
      return updated;
    }
    List<String> differences = run.differences();
    differences.forEach(difference -> err().println(run.file() + " differs in " + difference));
    err().println(differences.isEmpty() ? "  outputs match" : "  --update saves the fresh outputs");
    return differences.isEmpty();
  }
}
