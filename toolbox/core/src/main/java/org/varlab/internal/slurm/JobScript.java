package org.varlab.internal.slurm;

import java.io.File;
import java.lang.module.ModuleFinder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** The text of a job array's script. Paths and the values of options stay text in it. */
final class JobScript {
  private static final String VECTORS = "jdk.incubator.vector";

  private JobScript() {}

  static String of(Path folder, int tasks, SbatchOptions options) {
    List<String> lines = new ArrayList<>();
    lines.add("#!/bin/sh");
    lines.add("#SBATCH --job-name=varlab");
    lines.add("#SBATCH --output=/dev/null");
    options.directives(tasks).forEach(lines::add);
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
