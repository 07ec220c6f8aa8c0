package org.varlab.lab.page;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.varlab.BadInputException;
import org.varlab.lab.notebook.Handout;
import org.varlab.lab.notebook.Notebook;
import org.varlab.lab.notebook.NotebookCell;
import org.varlab.lab.notebook.NotebookFiles;
import org.varlab.lab.notebook.NotebookRun;
import org.varlab.lab.system.SafeFiles;

/**
 * Handouts as pages or slides. The handout itself is run for its figures, since the outputs saved
 * in a lesson may show its answers.
 */
public final class HandoutPages {
  private final Path out;
  private final boolean asSlides;
  private final Set<String> names;
  private final IndexPage index;

  /** The pages of these lessons in a folder. */
  public HandoutPages(Path out, boolean asSlides, Set<String> names) {
    this.out = out;
    this.asSlides = asSlides;
    this.names = names;
    index = new IndexPage(names);
  }

  /** Runs a lesson's handout, writes its page and the index, and returns the page's file. */
  public Path write(Path lesson, Notebook handout) throws IOException {
    String name = NotebookFiles.nameOf(lesson);
    Path scratch = Files.createTempDirectory("varlab");
    NotebookRun run;
    try {
      run = NotebookRun.execute(lesson, handout, scratch.resolve("handout.ipynb"));
    } finally {
      SafeFiles.deleteTree(scratch);
    }
    if (!run.passed()) {
      throw new BadInputException("With its answers left blank, " + run.failure().stripTrailing());
    }
    Notebook shown = run.executed();
    shown.cells().removeIf(cell -> cell.grading().isCheck() || (asSlides && isForWriting(cell)));
    NotebookPage page = new NotebookPage(shown, name, SafeFiles.folderOf(lesson), null, names);
    Path file = out.resolve(name + ".html");
    SafeFiles.write(file, asSlides ? page.slides() : page.html());
    index.addAlone(page);
    SafeFiles.write(
        out.resolve(names.contains("index") ? "contents.html" : "index.html"), index.html());
    return file;
  }

  private static boolean isForWriting(NotebookCell cell) {
    return (cell.isMarkdown() && cell.grading().isAnswer())
        || (Handout.isSeed(cell) && cell.source().strip().lines().count() == 1);
  }
}
