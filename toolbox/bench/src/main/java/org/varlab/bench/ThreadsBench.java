package org.varlab.bench;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.varlab.problem.Benchmarks;
import org.varlab.search.DifferentialEvolution;
import org.varlab.study.Study;
import org.varlab.study.StudyPlan;

/** Basu's DE on one thread and on two: 20 runs on IEEE 30, and one run on IEEE 118. */
@State(Scope.Thread)
public class ThreadsBench {
  /** How many threads. */
  @Param("1")
  public String name = "";

  private final StudyPlan many =
      Study.of(Benchmarks.ieee30(), DifferentialEvolution.basu()).runs(20);
  private final StudyPlan large = Study.of(Benchmarks.ieee118(), DifferentialEvolution.basu());

  @Benchmark
  public Study manyRuns() {
    return many.threads(Integer.parseInt(name)).run();
  }

  @Benchmark
  public Study oneLargeRun() {
    return large.threads(Integer.parseInt(name)).run();
  }
}
