package org.varlab.bench;

import java.util.List;
import java.util.function.Consumer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.varlab.RandomPoints;
import org.varlab.flow.BatchFlow;
import org.varlab.flow.OperatingPoint;
import org.varlab.problem.Benchmarks;
import org.varlab.problem.Dispatch;
import org.varlab.problem.Objectives;
import org.varlab.search.Candidate;
import org.varlab.search.Problem;

/** One dispatch evaluation at random controls, with all three objectives and every limit. */
@State(Scope.Thread)
public class DispatchBench {
  private static final int POINTS = 400;

  @Param("ieee30")
  public String name = "";

  private List<double[]> points;
  private Problem.Evaluator evaluator;
  private BatchFlow.Solver solver;
  private double sum;
  private Consumer<OperatingPoint> reader;

  @Setup
  public void prepare() {
    Dispatch problem =
        Benchmarks.named(name).minimize(Objectives.LOSS, Objectives.DEVIATION, Objectives.L_INDEX);
    points = RandomPoints.of(problem, POINTS, 1);
    evaluator = problem.evaluator();
    reader = flow -> sum += flow.lossMw() + flow.deviation() + flow.lIndex() + flow.violation();
    solver = BatchFlow.of(problem.network(), problem.controls()).solver();
  }

  @Benchmark
  @OperationsPerInvocation(POINTS)
  public List<Candidate> evaluation() {
    return evaluator.evaluate(points);
  }

  /** The same without the candidates that carry the results away. */
  @Benchmark
  @OperationsPerInvocation(POINTS)
  public double solverAlone() {
    solver.solve(points, reader);
    return sum;
  }
}
