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
import org.varlab.lab.marking.Roster;
import org.varlab.lab.notebook.Handout;
import org.varlab.lab.notebook.Notebook;
import org.varlab.lab.notebook.NotebookFiles;
import org.varlab.lab.page.HandoutPages;
import org.varlab.lab.system.Jvm;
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

  @Option(
      names = "--class",
      paramLabel = "FILE",
      description =
          "A class list from Moodle or Canvas, or one ID a line. Writes DIR/ID/LESSON.ipynb.")
  @Nullable Path list;

  @Option(
      names = "--as",
      paramLabel = "FORM",
      description =
          "notebooks, or as HTML with no solutions: pages to print, or slides. Default: notebooks.")
  String form = "notebooks";

  @Override
  public Integer call() throws IOException {
    if (!List.of("notebooks", "pages", "slides").contains(form)) {
      throw new BadInputException("--as takes notebooks, pages or slides, not \"" + form + "\".");
    }
    if (seed != null && list != null) {
      throw new BadInputException("Give either --seed or --class, not both.");
    }
    Map<String, Path> files =
        NotebookFiles.byName(
            given.isEmpty() ? List.of(NotebookFiles.home().resolve("course")) : given);
    Map<Path, Notebook> lessons = new LinkedHashMap<>();
    for (Path file : files.values()) {
      Notebook lesson = Notebook.read(file).withoutOutputs();
      lessons.put(file, lesson);
      if (Handout.forStudent(lesson, file, seed).cells().stream().noneMatch(Handout::isSeed)
          && (seed != null || list != null)) {
        err().println(file + " has no \"// SEED\" line, so its copy is the same for everyone.");
      }
    }
    List<Recipient> recipients =
        list == null
            ? List.of(new Recipient(folder, seed))
            : new Roster(list, err()::println)
                .members().stream()
                    .map(member -> new Recipient(folder.resolve(member.id()), member.id()))
                    .toList();
    if (form.equals("notebooks")) {
      writeNotebooks(lessons, recipients);
    } else {
      Jvm.requireJShell();
      for (Recipient to : recipients) {
        HandoutPages pages = new HandoutPages(to.folder(), form.equals("slides"), files.keySet());
        for (Map.Entry<Path, Notebook> lesson : lessons.entrySet()) {
          out().println("Wrote " + pages.write(lesson.getKey(), to.copyOf(lesson)));
          out().flush();
        }
      }
    }
    return OK;
  }

  private record Recipient(Path folder, @Nullable String id) {
    Notebook copyOf(Map.Entry<Path, Notebook> lesson) {
      return Handout.forStudent(lesson.getValue(), lesson.getKey(), id);
    }

    Path fileOf(Map.Entry<Path, Notebook> lesson) {
      return folder.resolve(NotebookFiles.nameOf(lesson.getKey()) + ".ipynb");
    }
  }

  /** Writes nothing unless it can write all. */
  private void writeNotebooks(Map<Path, Notebook> lessons, List<Recipient> recipients)
      throws IOException {
    for (Recipient to : recipients) {
      for (Map.Entry<Path, Notebook> lesson : lessons.entrySet()) {
        Path target = to.fileOf(lesson);
        if (Files.exists(target) && !Files.readString(target).equals(to.copyOf(lesson).text())) {
          throw new BadInputException(
              target
                  + " exists and may hold someone's work. Remove it, or give another --out folder.");
        }
      }
    }
    for (Recipient to : recipients) {
      for (Map.Entry<Path, Notebook> lesson : lessons.entrySet()) {
        SafeFiles.write(to.fileOf(lesson), to.copyOf(lesson).text());
        if (list == null) {
          out().println("Wrote " + to.fileOf(lesson));
        }
      }
      if (list != null) {
        out().println("Wrote " + to.folder());
      }
    }
  }
}
