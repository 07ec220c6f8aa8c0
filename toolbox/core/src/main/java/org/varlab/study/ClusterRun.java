package org.varlab.study;

import java.io.IOException;
import java.nio.file.Path;
import org.varlab.internal.slurm.MissingRun;
import org.varlab.search.Optimizer;
import org.varlab.search.Problem;

/** One run of a saved study, as a cluster's task does it. */
record ClusterRun(
    Problem problem, Optimizer optimizer, long seed, long evaluations, int number, String file)
    implements MissingRun {

  @Override
  public void complete(int threads) throws IOException {
    Study study =
        Study.of(problem, optimizer)
            .seed(seed)
            .evaluations(evaluations)
            .only(number, number)
            .threads(threads)
            .progress(Progress.NONE)
            .saveTo(Path.of(file).resolveSibling(""))
            .run();
    if (!study.unsavedRuns().isEmpty()) {
      throw new IOException("Run " + number + " could not be saved.");
    }
  }

  @Override
  public String title() {
    return "run " + number + " of " + optimizer.name() + " on " + problem.name();
  }
}
