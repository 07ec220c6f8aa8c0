package org.varlab.bench;

import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;
import org.varlab.problem.Benchmarks;
import org.varlab.search.Candidate;
import org.varlab.search.DifferentialEvolution;
import org.varlab.search.Optimizer;
import org.varlab.search.Problem;
import org.varlab.search.Run;
import org.varlab.search.Search;
import org.varlab.search.Variable;

/** A run of Basu's DE on IEEE 30, and the evaluation of that run's own generations alone. */
@State(Scope.Thread)
public class OverheadBench {
  private final Problem problem = Benchmarks.ieee30();
  private final Optimizer method = DifferentialEvolution.basu();
  private final Search.Settings settings = Search.Settings.of(1, 1, method.evaluations(problem));
  private final Problem.Evaluator evaluator = problem.evaluator();
  private final List<double[]> points = new ArrayList<>();

  @Setup
  public void recordTheRun() {
    Search.run(new Recorded(), method, settings);
  }

  @Benchmark
  public Run wholeRun() {
    return Search.run(problem, method, settings);
  }

  @Benchmark
  public void evaluationsAlone(Blackhole results) {
    for (int first = 0; first < settings.evaluations(); first += 100) {
      results.consume(evaluator.evaluate(points.subList(first, first + 100)));
    }
  }

  private final class Recorded implements Problem, Problem.Evaluator {
    @Override
    public String name() {
      return problem.name();
    }

    @Override
    public List<Variable> variables() {
      return problem.variables();
    }

    @Override
    public List<String> objectives() {
      return problem.objectives();
    }

    @Override
    public Evaluator evaluator() {
      return this;
    }

    @Override
    public List<Candidate> evaluate(List<double[]> generation) {
      points.addAll(generation);
      return evaluator.evaluate(generation);
    }
  }
}
