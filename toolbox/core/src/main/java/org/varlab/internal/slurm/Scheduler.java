package org.varlab.internal.slurm;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Slurm's commands, as far as a job array needs them. */
final class Scheduler {
  /** Slurm's default MaxArraySize, for a script that is written where there is no Slurm. */
  private static final int USUAL_LARGEST_ARRAY = 1001;

  private static final Pattern ARRAY_LIMIT =
      Pattern.compile("(?:(?:MaxArraySize|MaxJobCount)\\s*=\\s*|max_array_tasks=)(\\d{1,9})");
  private static final Pattern JOB_ID = Pattern.compile("(?m)^\\d+(;\\S+)?$");
  private static final Set<String> ENDED =
      Set.of(
          "BOOT_FAIL",
          "CANCELLED",
          "COMPLETED",
          "DEADLINE",
          "FAILED",
          "NODE_FAIL",
          "OUT_OF_MEMORY",
          "PREEMPTED",
          "REVOKED",
          "TIMEOUT");

  /** The states of the user's tasks, for as long as Slurm remembers them. */
  record Queue(Map<String, String> stateOfTask) {
    Optional<String> state(String job, int task) {
      return Optional.ofNullable(stateOfTask.get(number(job) + "_" + task + cluster(job)));
    }

    boolean isAlive(String job, int task) {
      return state(job, task).filter(state -> !ENDED.contains(state)).isPresent();
    }
  }

  private Scheduler() {}

  static int largestArray() {
    try {
      return ARRAY_LIMIT
          .matcher(call("scontrol", "show", "config"))
          .results()
          .mapToInt(limit -> Math.max(1, Integer.parseInt(limit.group(1))))
          .min()
          .orElse(USUAL_LARGEST_ARRAY);
    } catch (IOException noSlurmHere) {
      return USUAL_LARGEST_ARRAY;
    }
  }

  /** Submits a script, and returns its job's id. */
  static String submit(Path script, List<String> options) throws IOException {
    List<String> command = new ArrayList<>(List.of("sbatch", "--parsable"));
    command.addAll(options);
    command.add(script.toString());
    String said = call(command.toArray(String[]::new));
    Matcher id = JOB_ID.matcher(said);
    if (!id.find()) {
      throw new IOException("sbatch gave no job id: " + said.strip());
    }
    return id.group();
  }

  /** Asks by user and not by job, since squeue fails on a job that it has forgotten. */
  static Queue queue(List<String> jobs) throws IOException {
    Map<String, String> states = new HashMap<>();
    for (String cluster : jobs.stream().map(Scheduler::cluster).distinct().toList()) {
      callOn(
              cluster,
              "squeue",
              "--noheader",
              "--all",
              "--array",
              "--states=all",
              "--me",
              "--format=%F_%K %T")
          .lines()
          .map(line -> line.strip().split(" ", 2))
          .filter(words -> words.length == 2)
          .forEach(words -> states.put(words[0] + cluster, words[1]));
    }
    return new Queue(states);
  }

  static void cancel(String job) throws IOException {
    callOn(cluster(job), "scancel", number(job));
  }

  /** Whether sbatch refused a job because the user or the cluster may have no more of them. */
  static boolean isJobLimit(IOException refusal) {
    return String.valueOf(refusal.getMessage())
        .matches("(?s).*(SubmitJob|MaxSubmit|job submit limit).*");
  }

  static String number(String job) {
    return job.split(";", -1)[0];
  }

  /** The end of a job's id, such as {@code ;east}; empty on the local cluster. */
  private static String cluster(String job) {
    return job.substring(number(job).length());
  }

  private static String callOn(String cluster, String... command) throws IOException {
    List<String> words = new ArrayList<>(List.of(command));
    if (!cluster.isEmpty()) {
      words.add(1, "--clusters=" + cluster.substring(1));
    }
    return call(words.toArray(String[]::new));
  }

  /** Waits even when interrupted, so that no job is submitted without our knowing its id. */
  private static String call(String... command) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    // These hold a user's own filters and formats, which would hide our jobs from us, or would keep
    // sbatch from returning.
    builder
        .environment()
        .keySet()
        .removeIf(name -> name.matches("(SQUEUE|SCANCEL)_.*|SBATCH_WAIT"));
    Process process;
    try {
      process = builder.start();
    } catch (IOException e) {
      throw new IOException(command[0] + " cannot be started here; use a cluster's login node", e);
    }
    process.getOutputStream().close();
    String said = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(said.isBlank() ? command[0] + " failed" : said.strip());
    }
    return said;
  }
}
