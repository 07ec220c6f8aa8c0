package org.varlab.lab.marking;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.lab.marking.Submission.Origin;
import org.varlab.lab.marking.Submission.Sender;
import org.varlab.lab.notebook.NotebookFiles;
import org.varlab.lab.system.SafeFiles;

/**
 * The returned work of a class: a folder for each student, or the download of Moodle or Canvas,
 * zipped or not. What it unpacks lies in a scratch folder until it is closed.
 */
public final class BulkDownload implements AutoCloseable {
  private static final int MOST_MEGABYTES = 500;
  private static final int MOST_MEGABYTES_EACH = 50;

  /** NAME_PARTICIPANT_assignsubmission_PLUGIN is a folder, or the start of a file's name. */
  private static final Pattern MOODLE =
      Pattern.compile("((.*)_(\\d+))_assignsubmission_[a-z]+(?:_(.*))?");

  /** NAME_USER_ATTACHMENT_FILE, with LATE before the user, or "anon_" and a code for both. */
  private static final Pattern CANVAS =
      Pattern.compile("((?:LATE_)?anon_[^_]+|(.*?)_(?:(?i:LATE)_)?(\\d+))_\\d+_(.+)");

  /** A browser may add an ending of its own. */
  private static final String NOTEBOOK = "(?is).*\\.ipynb(\\.json|\\.txt)?";

  private static final String ZIP = "(?is).*\\.zip";

  private final Path scratch = Files.createTempDirectory("varlab");
  private final Map<String, Submission> submissions = new LinkedHashMap<>();
  private final Syllabus syllabus;
  private final @Nullable Roster roster;
  private final Set<String> ids;
  private final Consumer<String> notices;

  /** A reader of copies of these lessons, which tells {@code notices} what it passes over. */
  public BulkDownload(Syllabus syllabus, @Nullable Roster roster, Consumer<String> notices)
      throws IOException {
    this.syllabus = syllabus;
    this.roster = roster;
    this.notices = notices;
    ids =
        roster == null
            ? Set.of()
            : roster.members().stream().map(Roster.Member::id).collect(Collectors.toSet());
  }

  /** The students of an archive or a folder, which may also hold the folder {@code out}. */
  public List<Examinee> students(Path returned, Path out) throws IOException {
    String layout =
        "Give the download of Moodle or Canvas, or a folder with one for each student, named by the seed of their handout: STUDENT/LESSON.ipynb.";
    if (!Files.exists(returned)) {
      throw new BadInputException("There is no folder or archive " + returned + ". " + layout);
    }
    Path root = returned;
    if (!Files.isDirectory(returned)) {
      root = Files.createTempDirectory(scratch, "all");
      ZipArchive.unpack(returned, root, MOST_MEGABYTES);
    }
    List<Path> entries = unwrapped(entriesOf(root), !root.equals(returned));
    for (Path entry : entries) {
      if (Files.isDirectory(entry)
          && absolute(out).startsWith(absolute(entry))
          && files(entry, NOTEBOOK).isEmpty()) {
        continue;
      }
      if (!take(entry, entries) && nameOf(entry).matches(NOTEBOOK)) {
        throw new BadInputException(
            "%s in %s is in no student's folder. %s".formatted(nameOf(entry), returned, layout));
      }
    }
    for (Submission submission : submissions.values()) {
      read(submission);
    }
    if (submissions.values().stream().allMatch(submission -> submission.copies().isEmpty())) {
      submissions.values().forEach(submission -> submission.notes().forEach(notices));
      throw new BadInputException(returned + " holds no notebook. " + layout);
    }
    return new RollCall(roster, List.copyOf(submissions.values())).students(notices);
  }

  /** Looks inside a folder that only wraps the class, as zipping or unzipping often adds. */
  private List<Path> unwrapped(List<Path> entries, boolean isArchive) throws IOException {
    List<Path> folders = entries.stream().filter(Files::isDirectory).toList();
    if (folders.size() != 1
        || entries.stream().anyMatch(BulkDownload::isNamedByPlatform)
        || ids.contains(nameOf(folders.get(0)))) {
      return entries;
    }
    List<Path> inner = entriesOf(folders.get(0));
    boolean wraps =
        inner.stream().anyMatch(e -> isNamedByPlatform(e) || ids.contains(nameOf(e)))
            || (isArchive && inner.stream().noneMatch(e -> nameOf(e).matches(NOTEBOOK)));
    return wraps ? unwrapped(inner, false) : entries;
  }

  private static boolean isNamedByPlatform(Path entry) {
    return MOODLE.matcher(nameOf(entry)).matches()
        || (CANVAS.matcher(nameOf(entry)).matches()
            && (nameOf(entry).matches(NOTEBOOK) || nameOf(entry).matches(ZIP)));
  }

  /** Gives a file or folder to its sender, and says whether it has one. */
  private boolean take(Path entry, List<Path> all) throws IOException {
    String name = nameOf(entry);
    Matcher moodle = MOODLE.matcher(name);
    Matcher canvas = CANVAS.matcher(name);
    if (moodle.matches()) {
      String person = moodle.group(2).equals("Participant") ? "" : moodle.group(2);
      add(
          new Sender(Origin.MOODLE, person, moodle.group(3), moodle.group(1)),
          entry,
          moodle.group(4));
    } else if (Files.isDirectory(entry)) {
      add(new Sender(Origin.FOLDER, name, "", name), entry, name);
    } else if (canvas.matches() && all.stream().anyMatch(BulkDownload::isNamedByPlatform)) {
      Sender sender =
          canvas.group(2) == null
              ? new Sender(Origin.CANVAS, "", "", canvas.group(1))
              : new Sender(Origin.CANVAS, canvas.group(2), canvas.group(3), canvas.group(1));
      add(sender, entry, canvas.group(4));
    } else if (name.matches(ZIP) && ids.contains(NotebookFiles.nameOf(entry))) {
      String id = NotebookFiles.nameOf(entry);
      add(new Sender(Origin.FOLDER, id, "", id), entry, name);
    } else {
      if (name.matches(ZIP)) {
        notices.accept(name + " is in no student's folder, and was not opened.");
      }
      return false;
    }
    return true;
  }

  private void add(Sender sender, Path entry, @Nullable String ownName) throws IOException {
    List<Path> folders =
        submissions.computeIfAbsent(sender.label(), label -> new Submission(sender)).folders();
    if (Files.isDirectory(entry)) {
      folders.add(entry);
    } else {
      // A data file needs its own name back, for the notebook to find it.
      Path folder = Files.createTempDirectory(scratch, "file");
      Files.copy(
          entry, folder.resolve(ownName == null || ownName.matches("\\.*") ? "file" : ownName));
      folders.add(folder);
    }
  }

  private void read(Submission submission) throws IOException {
    List<Path> zips = new ArrayList<>();
    for (Path folder : submission.folders()) {
      zips.addAll(files(folder, ZIP));
    }
    for (Path zip : zips) {
      Path folder = Files.createTempDirectory(scratch, "zip");
      try {
        ZipArchive.unpack(zip, folder, MOST_MEGABYTES_EACH / zips.size());
        submission.folders().add(folder);
      } catch (BadInputException | IOException e) {
        submission.notes().add(String.valueOf(e.getMessage()));
        SafeFiles.deleteTree(folder);
      }
    }
    for (Path folder : submission.folders()) {
      for (Path file : files(folder, NOTEBOOK)) {
        String name = absolute(folder).relativize(absolute(file)).toString();
        submission.copies().add(ReturnedCopy.read(file, name, syllabus));
      }
    }
  }

  private static List<Path> files(Path folder, String pattern) throws IOException {
    return NotebookFiles.below(folder, pattern);
  }

  private static List<Path> entriesOf(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(entry -> isNamedByPlatform(entry) || !nameOf(entry).matches("\\..*|__MACOSX"))
          .filter(entry -> !nameOf(entry).startsWith("._"))
          .sorted()
          .toList();
    }
  }

  private static String nameOf(Path entry) {
    return String.valueOf(entry.getFileName());
  }

  private static Path absolute(Path path) {
    return path.toAbsolutePath().normalize();
  }

  @Override
  public void close() throws IOException {
    SafeFiles.deleteTree(scratch);
  }
}
