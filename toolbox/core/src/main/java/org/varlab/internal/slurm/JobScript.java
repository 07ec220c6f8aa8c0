package org.varlab.internal.slurm;

import java.io.File;
import java.lang.module.ModuleFinder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.varlab.BadInputException;

/** The text of a job array's script. Paths and the values of options stay text in it. */
public final class JobScript {
  private static final Pattern WITH_VALUE = Pattern.compile("(--[\\w-]+=)(.*)");
  private static final Pattern OUR_OWN =
      Pattern.compile("(^|\\s)(-[aMW]|--(array|clusters?|wait|wrap|test-only)([=\\s]|$))");
  private static final String VECTORS = "jdk.incubator.vector";

  private JobScript() {}

  /**
   * An option as a line of the script.
   *
   * @throws BadInputException if it is no option, or would keep VarLab from following the jobs
   */
  public static String directive(String option) {
    if (!option.startsWith("-") || option.chars().anyMatch(Character::isISOControl)) {
      throw new BadInputException(
          "An sbatch option is one line, such as --time=2:00:00, not \"" + option + "\".");
    }
    Matcher named = WITH_VALUE.matcher(option);
    if (OUR_OWN.matcher(named.matches() ? named.group(1) : option).find()) {
      throw new BadInputException(
          "Leave out the sbatch option "
              + option
              + ": VarLab sizes the array and follows it itself.");
    }
    return "#SBATCH "
        + (named.matches()
            ? named.group(1) + '"' + named.group(2).replaceAll("[\"\\\\]", "\\\\$0") + '"'
            : option);
  }

  /** A later directive overrides an earlier one, so the user's options come after ours. */
  static String of(Path folder, int tasks, List<String> options) {
    List<String> lines = new ArrayList<>();
    lines.add("#!/bin/sh");
    lines.add("#SBATCH --job-name=varlab");
    lines.add("#SBATCH --array=0-" + (tasks - 1));
    lines.add("#SBATCH --output=/dev/null");
    options.forEach(option -> lines.add(directive(option)));
    lines.add("folder=" + quoted(folder.toString()));
    // Slurm would read a % or a backslash in the folder's name as part of a pattern.
    lines.add("exec >> \"$folder/task-$SLURM_ARRAY_TASK_ID.log\" 2>&1");
    lines.add("export LC_ALL=C.UTF-8");
    lines.add(
        "exec %s -XX:+UseSerialGC -XX:MaxRAMPercentage=75%s ${VARLAB_JAVA_OPTS:-} \\"
            .formatted(
                quoted(Path.of(System.getProperty("java.home"), "bin", "java").toString()),
                ModuleFinder.ofSystem().find(VECTORS).isPresent()
                    ? " --add-modules=" + VECTORS
                    : ""));
    lines.add("  -cp " + quoted(classPath()) + " \\");
    lines.add(
        "  %s \"$folder\" \"$SLURM_ARRAY_TASK_ID\" %s \"${SLURM_CPUS_PER_TASK:-1}\""
            .formatted(ArrayTask.class.getName(), tasks));
    return String.join("\n", lines) + "\n";
  }

  private static String classPath() {
    return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .map(entry -> Path.of(entry).toAbsolutePath().normalize().toString())
        .collect(Collectors.joining(File.pathSeparator));
  }

  private static String quoted(String text) {
    return "'" + text.replace("'", "'\\''") + "'";
  }
}
