package org.varlab.bench;

import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.infra.Blackhole;
import org.varlab.exact.Gradient;
import org.varlab.exact.LossBound;
import org.varlab.exact.Optimum;
import org.varlab.flow.PowerFlow;
import org.varlab.io.Cases;
import org.varlab.problem.Benchmarks;
import org.varlab.problem.Objectives;
import org.varlab.search.DifferentialEvolution;
import org.varlab.search.ParetoLocalSearch;
import org.varlab.study.Study;

/** Whole jobs that a user waits for, each from loading its network. */
public class TaskBench {
  @Benchmark
  public void basusRuns(Blackhole results) {
    for (String name : List.of("ieee30", "ieee57", "ieee118")) {
      for (String objective : List.of(Objectives.LOSS, Objectives.DEVIATION, Objectives.L_INDEX)) {
        results.consume(
            Study.of(Benchmarks.named(name).minimize(objective), DifferentialEvolution.basu())
                .runs(50)
                .run());
      }
    }
  }

  @Benchmark
  public double largeCase() {
    double loss = PowerFlow.of(Cases.load("case9241pegase")).solve().lossMw();
    Agreement.check("The loss against MATPOWER's", loss, 7931.72038858, 1e-3);
    return loss;
  }

  @Benchmark
  public Optimum gradient() {
    return Gradient.standard().solve(Benchmarks.ieee118());
  }

  @Benchmark
  public LossBound bound() {
    return LossBound.of(Benchmarks.ieee118());
  }

  @Benchmark
  public Study localSearch() {
    return Study.of(CapacitorBench.problem(), ParetoLocalSearch.standard()).run();
  }
}
