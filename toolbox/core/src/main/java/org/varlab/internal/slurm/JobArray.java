package org.varlab.internal.slurm;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varlab.internal.files.DurableFiles;

/**
 * One job array, and the folder that holds its script, its runs and its logs. Task t does runs t, t
 * + tasks, and so on, so that any number of runs fits the cluster's largest array.
 *
 * @param files where each of its runs will be saved
 * @param job its id, with its cluster after a semicolon if it has one; empty until it is submitted
 */
record JobArray(Path folder, int tasks, List<String> files, String job) {
  static final String RUNS = "runs.bin";
  private static final String SUBMITTED = "submitted.txt";

  /** Writes an array into a new folder below {@code parent}. */
  static JobArray write(Path parent, List<MissingRun> runs, SbatchOptions options)
      throws IOException {
    byte[] packed = Parcel.pack(new ArrayList<>(runs));
    Files.createDirectories(parent);
    Path folder = newFolder(parent);
    int tasks = Math.min(runs.size(), Math.min(options.mostTasks(), Scheduler.largestArray()));
    JobArray array = new JobArray(folder, tasks, runs.stream().map(MissingRun::file).toList(), "");
    DurableFiles.replace(folder.resolve(RUNS), packed);
    DurableFiles.replace(array.script(), JobScript.of(folder, tasks, options).getBytes(UTF_8));
    return array;
  }

  /** The arrays below {@code parent} that VarLab has submitted. */
  static List<JobArray> submittedIn(Path parent) throws IOException {
    List<JobArray> arrays = new ArrayList<>();
    if (Files.isDirectory(parent)) {
      try (Stream<Path> folders = Files.list(parent)) {
        for (Path folder : folders.filter(f -> Files.exists(f.resolve(SUBMITTED))).toList()) {
          List<String> lines = Files.readAllLines(folder.resolve(SUBMITTED));
          if (lines.size() < 2 || !lines.get(1).matches("[1-9]\\d{0,8}")) {
            throw new IOException(folder.resolve(SUBMITTED) + " is damaged; remove it");
          }
          List<String> files =
              lines.stream()
                  .skip(2)
                  .map(file -> folder.resolve(file).normalize().toString())
                  .toList();
          arrays.add(new JobArray(folder, Integer.parseInt(lines.get(1)), files, lines.get(0)));
        }
      }
    }
    return arrays;
  }

  Path script() {
    return folder.resolve("job.sh");
  }

  /** Submits it, with fewer tasks if the cluster allows no more jobs than that. */
  JobArray submit(SbatchOptions options) throws IOException {
    String id;
    try {
      id = Scheduler.submit(script(), options.arguments(tasks));
    } catch (IOException e) {
      if (tasks == 1 || !Scheduler.isJobLimit(e)) {
        throw e;
      }
      JobArray smaller = new JobArray(folder, (tasks + 1) / 2, files, "");
      DurableFiles.replace(script(), JobScript.of(folder, smaller.tasks, options).getBytes(UTF_8));
      return smaller.submit(options);
    }
    List<String> lines = new ArrayList<>(List.of(id, Integer.toString(tasks)));
    files.forEach(file -> lines.add(folder.relativize(Path.of(file)).toString()));
    try {
      DurableFiles.replace(folder.resolve(SUBMITTED), String.join("\n", lines).getBytes(UTF_8));
    } catch (IOException e) {
      Scheduler.cancel(id);
      throw e;
    }
    return new JobArray(folder, tasks, files, id);
  }

  /** The files of the runs whose tasks still wait or run. */
  Set<String> underWay(Scheduler.Queue queue) {
    return IntStream.range(0, files.size())
        .filter(i -> queue.isAlive(job, i % tasks))
        .mapToObj(files::get)
        .collect(Collectors.toSet());
  }

  /** What became of the task of a run, if the run is this array's. */
  Optional<String> fateOf(MissingRun run, Scheduler.Queue queue) {
    int index = files.indexOf(run.file());
    if (index < 0) {
      return Optional.empty();
    }
    int task = index % tasks;
    String state =
        queue
            .state(job, task)
            .map(s -> s.toLowerCase(Locale.ROOT).replace('_', ' '))
            .orElse("gone from the queue");
    return Optional.of(
        "task %s_%s, %s%s".formatted(Scheduler.number(job), task, state, lastWords(task)));
  }

  private String lastWords(int task) {
    try {
      return new String(Files.readAllBytes(folder.resolve("task-" + task + ".log")), UTF_8)
          .lines()
          .filter(
              line -> !line.isBlank() && !line.startsWith("\t") && !line.startsWith("WARNING: "))
          .reduce((earlier, later) -> later)
          .map(line -> ": " + line)
          .orElse("");
    } catch (IOException neverStarted) {
      return "";
    }
  }

  private static Path newFolder(Path parent) throws IOException {
    for (int number = 1; ; number++) {
      try {
        return Files.createDirectory(parent.resolve("array-" + number));
      } catch (FileAlreadyExistsException taken) {
        // An earlier array has this number.
      }
    }
  }
}
