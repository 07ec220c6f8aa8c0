package org.varlab.internal.slurm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A run that a study's folder lacks, with all that a task needs to do it. */
public interface MissingRun {
  /** The absolute path at which the finished run will stand. */
  String file();

  String title();

  /** Does the run and saves it, unless it has been saved meanwhile. */
  void complete(int threads) throws IOException;

  default boolean isSaved() {
    return Files.isRegularFile(Path.of(file()));
  }
}
