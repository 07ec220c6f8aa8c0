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
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.lab.marking.BulkDownload;
import org.varlab.lab.marking.ClassMarks;
import org.varlab.lab.marking.Cohort;
import org.varlab.lab.marking.Examinee;
import org.varlab.lab.marking.Mark;
import org.varlab.lab.marking.Marker;
import org.varlab.lab.marking.Platform;
import org.varlab.lab.marking.Roster;
import org.varlab.lab.marking.Syllabus;
import org.varlab.lab.marking.WrittenSheet;
import org.varlab.lab.notebook.NotebookFiles;
import org.varlab.lab.page.FeedbackPage;
import org.varlab.lab.system.Jvm;
import org.varlab.lab.system.SafeFiles;
import org.varlab.lab.system.StatusLine;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
    description = "Mark returned lessons, and write a gradebook and a page for each student.")
final class MarkCommand extends Command {
  @Parameters(
      paramLabel = "RETURNED",
      description =
          "The download of Moodle or Canvas, zipped (up to 500 MB unpacked) or not, or a folder of STUDENT/LESSON.ipynb, where STUDENT is the handout's seed.")
  Path returned = Path.of("");

  @Option(
      names = "--lessons",
      paramLabel = "DIR",
      description =
          "Your copies of the lessons: a folder, or one lesson. Repeatable. Default: notebooks/course.")
  List<Path> course = new ArrayList<>();

  @Option(
      names = "--class",
      paramLabel = "FILE",
      description =
          "The class list, which gives each student's ID. Whoever returns nothing gets 0.")
  @Nullable Path list;

  @Option(
      names = "--export",
      paramLabel = "SYSTEM",
      description = "Also write the file that moodle or canvas imports. Needs --class.")
  @Nullable String export;

  @Option(
      names = "--written",
      paramLabel = "FILE",
      description = "The sheet of written answers, with your marks. Default: written.csv in --out.")
  @Nullable Path written;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "Where to write gradebook.csv, marks.csv, written.csv and STUDENT.html. Default: out/marked.")
  Path folder = Path.of("out", "marked");

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "How long one cell may run. Default: 30.")
  double seconds = Marker.USUAL_SECONDS;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "How many notebooks to run at once. Default: one for each core, up to 8.")
  int threads = Math.min(8, Runtime.getRuntime().availableProcessors());

  @Override
  public Integer call() throws IOException, InterruptedException {
    Jvm.requireJShell();
    if (!(seconds > 0) || Double.isInfinite(seconds) || threads < 1) {
      throw new BadInputException("--timeout and --threads must be numbers above 0.");
    }
    Roster roster = list == null ? null : new Roster(list, this::notice);
    Optional<Platform> platform = platform(roster);
    Path sheetFile = folder.resolve("written.csv");
    if (written != null && !Files.exists(written)) {
      throw new BadInputException("There is no sheet of written answers " + written + ".");
    }
    if (written == null && Files.exists(folder.resolve("written.xlsx"))) {
      notice("written.xlsx is read only if --written names it.");
    }
    Path typed = written == null ? sheetFile : written;
    // A slip in the sheet is refused before the work. Marks typed meanwhile are read after it.
    new WrittenSheet(typed, notice -> {});
    Map<Examinee, List<Mark>> checked = markAll(roster);
    WrittenSheet sheet = new WrittenSheet(typed, this::notice);
    ClassMarks book = new ClassMarks(sheet.merge(checked));
    for (Map.Entry<Examinee, List<Mark>> entry : book.marks().entrySet()) {
      report(entry.getKey(), entry.getValue());
    }
    Path file = folder.resolve("gradebook.csv");
    SafeFiles.write(file, book.byLesson());
    SafeFiles.write(folder.resolve("marks.csv"), book.byExercise());
    out().println("Wrote " + file + ", with marks.csv and a page for each student beside it.");
    if (sheet.write(sheetFile)) {
      out().println("Type your marks and comments in " + sheetFile + ", and run this again.");
    }
    if (platform.isPresent() && roster != null) {
      Path imported = folder.resolve(platform.get().fileName());
      SafeFiles.write(imported, platform.get().csv(roster, book));
      out().println("Wrote " + imported + " for you to import.");
    }
    return OK;
  }

  private Optional<Platform> platform(@Nullable Roster roster) {
    if (export == null) {
      return Optional.empty();
    }
    if (!export.matches("(?i)moodle|canvas") || roster == null) {
      throw new BadInputException(
          "--export takes moodle or canvas, and needs that system's class list as --class.");
    }
    Platform platform = Platform.valueOf(export.toUpperCase(Locale.ROOT));
    platform.requireFit(roster);
    return Optional.of(platform);
  }

  private Map<Examinee, List<Mark>> markAll(@Nullable Roster roster)
      throws IOException, InterruptedException {
    List<Path> sources =
        course.isEmpty() ? List.of(NotebookFiles.home().resolve("course")) : course;
    Syllabus syllabus = new Syllabus(sources);
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try (BulkDownload download = new BulkDownload(syllabus, roster, this::notice)) {
      List<Examinee> students = download.students(returned, folder);
      Cohort cohort = new Cohort(syllabus, students, this::notice);
      if (cohort.hasNoLesson()) {
        throw new BadInputException(
            "No notebook in %s is a copy of a lesson in %s: %s. --lessons names another folder."
                .formatted(returned, sources.get(0), String.join(", ", syllabus.names())));
      }
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Marker marker = new Marker(seconds);
      List<Future<List<Mark>>> results =
          students.stream()
              .map(student -> pool.submit(() -> cohort.mark(student, marker)))
              .toList();
      Map<Examinee, List<Mark>> marks = new LinkedHashMap<>();
      StatusLine status = new StatusLine();
      for (int i = 0; i < students.size(); i++) {
        status.show("Marking student " + (i + 1) + " of " + students.size());
        marks.put(students.get(i), results.get(i).get());
      }
      status.clear();
      return marks;
    } catch (ExecutionException e) {
      throw e.getCause() instanceof IOException fault ? fault : new IOException(e.getCause());
    } finally {
      pool.shutdownNow();
    }
  }

  private void report(Examinee student, List<Mark> marks) throws IOException {
    String who = student.id() + (student.name().isEmpty() ? "" : " (" + student.name() + ")");
    SafeFiles.write(folder.resolve(student.id() + ".html"), FeedbackPage.html(who, marks));
    for (Mark mark : marks) {
      out()
          .printf(
              "%s, %s: %s of %s%n",
              plain(student.id()),
              mark.lesson(),
              Mark.format(mark.points()),
              Mark.format(mark.of()));
      mark.flagsAndNotes().forEach(note -> out().println("  " + plain(note)));
    }
  }

  private void notice(String text) {
    err().println(plain(text));
    err().flush();
  }

  /** What a student wrote must not steer the terminal. */
  private static String plain(String text) {
    return text.replaceAll("\\p{Cntrl}", " ");
  }
}
