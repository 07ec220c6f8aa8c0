package org.varlab.internal.slurm;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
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
      Pattern.compile("(?:MaxArraySize\\s*=\\s*|max_array_tasks=)(\\d{1,9})");
  private static final Pattern JOB_ID = Pattern.compile("(?m)^(\\d+)(;.*)?$");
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
      return Optional.ofNullable(stateOfTask.get(job + "_" + task));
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
  static String submit(Path script) throws IOException {
    String said = call("sbatch", "--parsable", script.toString());
    Matcher id = JOB_ID.matcher(said);
    if (!id.find()) {
      throw new IOException("sbatch gave no job id: " + said.strip());
    }
    return id.group(1);
  }

  /** Asks by user and not by job, since squeue fails on a job that it has forgotten. */
  static Queue queue() throws IOException {
    String said =
        call(
            "squeue",
            "--noheader",
            "--all",
            "--array",
            "--states=all",
            "--me",
            "--format=%F_%K %T");
    Map<String, String> states = new HashMap<>();
    said.lines()
        .map(line -> line.strip().split(" ", 2))
        .filter(words -> words.length == 2)
        .forEach(words -> states.put(words[0], words[1]));
    return new Queue(states);
  }

  static void cancel(String job) throws IOException {
    call("scancel", job);
  }

  /** Waits even when interrupted, so that no job is submitted without our knowing its id. */
  private static String call(String... command) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    // These hold a user's own filters and formats, which would hide our jobs from us.
    builder.environment().keySet().removeIf(name -> name.matches("(SQUEUE|SCANCEL)_.*"));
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
