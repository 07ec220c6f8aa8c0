package org.varlab.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.varlab.BadInputException;
import org.varlab.internal.files.DurableFiles;
import org.varlab.internal.setup.DataTree;
import org.varlab.internal.setup.SetUp;
import org.varlab.search.Candidate;
import org.varlab.search.Problem;
import org.varlab.search.Run;
import org.varlab.study.RunFormat.Saved;
import org.varlab.study.TaggedLines.DamagedException;

/** A folder that holds one study: a file for each run, and one that claims the folder. */
final class StudyFolder {
  static final String SET_UP = "setup.txt";
  private static final String CLAIM = "study.txt";
  private static final String VALUES = "values.txt";

  private final Path folder;
  private final Design design;
  private final List<Run> runs;
  private final Map<Integer, Run> unsaved = new ConcurrentSkipListMap<>();
  private volatile String lastFailure = "";

  private StudyFolder(Path folder, Design design, List<Saved> found) {
    this.folder = folder;
    this.design = design;
    found.forEach(this::checkSameStudy);
    this.runs = found.stream().flatMap(saved -> saved.run().stream()).toList();
  }

  /** Opens a folder for a study to fill, making it if need be. */
  static StudyFolder claim(Path folder, Design design, Problem problem, Consumer<String> notices) {
    StudyFolder opened =
        open(folder, design, damage -> notices.accept(damage + "; it is written again."));
    opened.runs.stream().findFirst().ifPresent(run -> opened.checkSameFunctions(problem, run));
    opened.record(recordsOf(problem));
    ProbeValues.difference(read(folder, VALUES, notices), problem)
        .ifPresent(
            difference -> {
              throw opened.refusal(difference);
            });
    return opened;
  }

  /** The lines of each file that describes a problem, made when asked for by its name. */
  static Function<String, List<List<String>>> recordsOf(Problem problem) {
    return name ->
        name.equals(VALUES) ? ProbeValues.of(problem) : setUpLines(SetUp.treeOf(problem));
  }

  private static List<List<String>> setUpLines(Map<String, Object> tree) {
    return tree.isEmpty() ? List.of() : DataTree.lines(tree);
  }

  /** The design that a folder of an earlier release, which records no set-up, was claimed for. */
  static Optional<Design> earlierDesign(Path folder) {
    try {
      return Files.exists(folder.resolve(SET_UP))
          ? Optional.empty()
          : Optional.of(RunFormat.read(Files.readAllBytes(folder.resolve(CLAIM)), CLAIM).design());
    } catch (IOException | DamagedException | BadInputException none) {
      return Optional.empty();
    }
  }

  static void saveAll(
      Path folder, Design design, List<Run> runs, Function<String, List<List<String>>> records) {
    StudyFolder opened = open(folder, design, damage -> {});
    opened.record(records);
    runs.forEach(opened::save);
    opened
        .retryUnsaved()
        .ifPresent(
            failure -> {
              throw new BadInputException(failure);
            });
  }

  static Study load(Path folder) {
    List<String> notices = new ArrayList<>();
    List<Saved> found;
    try {
      found =
          Files.isDirectory(folder)
              ? readRuns(folder, damage -> notices.add(damage + "; it is left out."))
              : List.of();
    } catch (IOException e) {
      throw new BadInputException("Cannot read the study in " + folder + ": " + e, e);
    }
    if (found.isEmpty()) {
      throw new BadInputException(
          ("No finished run is saved in " + folder + ". " + String.join(" ", notices)).strip());
    }
    StudyFolder opened = new StudyFolder(folder, found.get(0).design(), found);
    Map<String, List<List<String>>> records =
        Map.of(
            VALUES, read(folder, VALUES, notices::add), SET_UP, read(folder, SET_UP, notices::add));
    return new Study(
        opened.design,
        opened.runs,
        opened.runs.stream().mapToDouble(Run::seconds).sum(),
        notices,
        List.of(),
        name -> records.getOrDefault(name, List.of()));
  }

  List<Run> runs() {
    return runs;
  }

  List<Integer> unsavedRuns() {
    return List.copyOf(unsaved.keySet());
  }

  /** A run that cannot be written is kept for {@link #retryUnsaved}: the study goes on. */
  void save(Run run) {
    try {
      DurableFiles.replace(
          folder.resolve(fileName(run.number())),
          RunFormat.write(new Saved(design, Optional.of(run))));
      unsaved.remove(run.number());
    } catch (IOException e) {
      lastFailure = String.valueOf(e.getMessage());
      unsaved.put(run.number(), run);
    }
  }

  /** Tries once more, and says what is still not on the disk. */
  Optional<String> retryUnsaved() {
    List.copyOf(unsaved.values()).forEach(this::save);
    return unsaved.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "Runs "
                + unsaved.keySet()
                + " could not be saved in "
                + folder
                + " ("
                + lastFailure
                + "). They are in this result, and the files saved before are whole. Make room and run the study again, or call saveTo on the result.");
  }

  private static StudyFolder open(Path folder, Design design, Consumer<String> onDamage) {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new BadInputException(folder + " is a file. A study is saved in a folder.");
    }
    try {
      Files.createDirectories(folder);
      StudyFolder opened = new StudyFolder(folder, design, readRuns(folder, onDamage));
      opened.writeClaim(onDamage);
      return opened;
    } catch (IOException e) {
      throw new BadInputException("Cannot keep a study in " + folder + ": " + e, e);
    }
  }

  /**
   * Describes the problem before the first run is saved. Of several processes the first writes, and
   * the others are held to what it wrote. A folder with runs of an earlier release stays as it is.
   */
  private void record(Function<String, List<List<String>>> records) {
    if (!runs.isEmpty()) {
      return;
    }
    try {
      for (String name : List.of(VALUES, SET_UP)) {
        List<List<String>> lines =
            Files.exists(folder.resolve(name)) ? List.of() : records.apply(name);
        if (!lines.isEmpty()) {
          TaggedLines out = new TaggedLines();
          lines.forEach(line -> out.add(line.toArray()));
          DurableFiles.createIfAbsent(folder.resolve(name), out.sealed());
        }
      }
    } catch (IOException e) {
      throw new BadInputException("Cannot keep a study in " + folder + ": " + e, e);
    }
  }

  /** A file that describes the problem; no lines if it is missing or damaged. */
  private static List<List<String>> read(Path folder, String name, Consumer<String> notices) {
    Path file = folder.resolve(name);
    try {
      return Files.exists(file) ? TaggedLines.read(Files.readAllBytes(file)) : List.of();
    } catch (IOException | DamagedException e) {
      notices.accept(file + " is damaged: " + e.getMessage() + "; it is not used.");
      return List.of();
    }
  }

  private void writeClaim(Consumer<String> onDamage) throws IOException {
    Path file = folder.resolve(CLAIM);
    byte[] content = RunFormat.write(new Saved(design, Optional.empty()));
    if (!Files.exists(file)) {
      DurableFiles.createIfAbsent(file, content);
    }
    try {
      checkSameStudy(RunFormat.read(Files.readAllBytes(file), file.toString()));
    } catch (DamagedException e) {
      // With no run to vouch for the folder, this may be a file of the user's own.
      if (runs.isEmpty()) {
        throw new BadInputException(
            file
                + " is not a whole VarLab file: "
                + e.getMessage()
                + ". Remove it, or choose another folder.",
            e);
      }
      onDamage.accept(file + " is damaged: " + e.getMessage());
      DurableFiles.replace(file, content);
    }
  }

  private static List<Saved> readRuns(Path folder, Consumer<String> onDamage) throws IOException {
    List<Path> files;
    try (Stream<Path> all = Files.list(folder)) {
      files =
          all.filter(
                  file ->
                      String.valueOf(file.getFileName()).matches("run-[0-9]{4,}\\.txt")
                          && Files.isRegularFile(file))
              .sorted()
              .toList();
    }
    List<Saved> found = new ArrayList<>();
    for (Path file : files) {
      try {
        Saved saved = RunFormat.read(Files.readAllBytes(file), file.toString());
        if (saved
            .run()
            .filter(run -> file.endsWith(fileName(run.number())) && !run.solutions().isEmpty())
            .isEmpty()) {
          throw new DamagedException("it does not hold the run that its name says");
        }
        found.add(saved);
      } catch (DamagedException e) {
        onDamage.accept(file + " is damaged: " + e.getMessage());
      }
    }
    return found;
  }

  private void checkSameStudy(Saved saved) {
    design
        .differenceFrom(saved.design())
        .ifPresent(
            difference -> {
              throw refusal(difference);
            });
  }

  /** A lambda can change under the same name, which only evaluating a saved point again shows. */
  private void checkSameFunctions(Problem problem, Run run) {
    Candidate saved = run.best().candidate();
    Candidate now = problem.solution(saved.point()).candidate();
    boolean same = ProbeValues.isClose(saved.violation(), now.violation());
    for (int k = 0; k < saved.objectiveCount(); k++) {
      same &= ProbeValues.isClose(saved.objective(k), now.objective(k));
    }
    if (!same) {
      throw refusal(
          "the best point of run "
              + run.number()
              + " gave "
              + saved
              + " there, but gives "
              + now
              + " here");
    }
  }

  private BadInputException refusal(String difference) {
    return new BadInputException(
        folder + " holds a different study: " + difference + ". Choose another folder.");
  }

  static String fileName(int number) {
    return String.format(Locale.ROOT, "run-%04d.txt", number);
  }
}
