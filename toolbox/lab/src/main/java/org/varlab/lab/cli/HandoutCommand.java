package org.varlab.lab.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.lab.notebook.Handout;
import org.varlab.lab.notebook.Notebook;
import org.varlab.lab.notebook.NotebookFiles;
import org.varlab.lab.system.SafeFiles;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
    description = "Write a student's copy of lessons, without solutions or outputs.")
final class HandoutCommand extends Command {
  @Parameters(
      paramLabel = "LESSON",
      description = "An .ipynb file or a folder of them. Default: notebooks/course.")
  List<Path> given = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where to write. Default: out/handout.")
  Path folder = Path.of("out", "handout");

  @Option(
      names = "--seed",
      paramLabel = "ID",
      description = "The student's own seed: any student ID, such as 20417 or ab123.")
  @Nullable String seed;

  @Override
  public Integer call() throws IOException {
    Map<String, Path> lessons =
        NotebookFiles.byName(
            given.isEmpty() ? List.of(NotebookFiles.home().resolve("course")) : given);
    Map<Path, String> copies = new LinkedHashMap<>();
    for (Map.Entry<String, Path> lesson : lessons.entrySet()) {
      Path source = lesson.getValue();
      Path target = folder.resolve(lesson.getKey() + ".ipynb");
      Notebook copy = Handout.forStudent(Notebook.read(source), source, seed);
      if (seed != null && copy.cells().stream().noneMatch(Handout::isSeed)) {
        err().println(source + " has no \"// SEED\" line, so its copy is the same for everyone.");
      }
      String text = copy.text();
      if (Files.exists(target) && !Files.readString(target).equals(text)) {
        throw new BadInputException(
            target
                + " exists and may hold someone's work. Remove it, or give another --out folder.");
      }
      copies.put(target, text);
    }
    for (Map.Entry<Path, String> copy : copies.entrySet()) {
      SafeFiles.write(copy.getKey(), copy.getValue());
      out().println("Wrote " + copy.getKey());
    }
    return OK;
  }
}
