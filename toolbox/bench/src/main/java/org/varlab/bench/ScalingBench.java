package org.varlab.bench;

import java.util.Collections;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;
import org.varlab.flow.BatchFlow;
import org.varlab.flow.FlowResult;
import org.varlab.flow.PowerFlow;
import org.varlab.flow.RadialFlow;
import org.varlab.flow.RadialResult;
import org.varlab.grid.Network;
import org.varlab.io.Cases;
import org.varlab.problem.Dispatch;
import org.varlab.problem.RuralFeeder;

/** Each solver on a named case, or on a generated feeder if the name is a number of nodes. */
@State(Scope.Thread)
public class ScalingBench {
  private static final int POINTS = 8;

  @Param("ieee300")
  public String name = "";

  private Network network;
  private BatchFlow batch;
  private BatchFlow.Solver solver;
  private List<double[]> points;

  static Network network(String name) {
    return name.matches("[0-9]+")
        ? RuralFeeder.of(Integer.parseInt(name)).seed(1).build()
        : Cases.load(name);
  }

  @Setup
  public void prepare() {
    network = network(name);
    Dispatch problem = Dispatch.of(network);
    batch = BatchFlow.of(network, problem.controls());
    solver = batch.solver();
    // The same rise of 1% in every set-point asks the same of each network.
    double[] point = problem.basePoint();
    for (int k = 0; k < point.length; k++) {
      point[k] *= problem.variables().get(k).name().startsWith("V") ? 1.01 : 1;
    }
    points = Collections.nCopies(POINTS, point);
  }

  /** One iteration of the general solver, with all its setting up. */
  @Benchmark
  public FlowResult generalIteration() {
    return PowerFlow.of(network).tolerance(Double.MIN_VALUE).maxIterations(1).solve();
  }

  @Benchmark
  @OperationsPerInvocation(POINTS)
  public void batchFlow(Blackhole results) {
    solver.solve(points, flow -> results.consume(flow.lossMw()));
  }

  /** What this allocates is all the memory that a thread's batch solver has. */
  @Benchmark
  public BatchFlow.Solver batchWorkspace() {
    return batch.solver();
  }

  @Benchmark
  public RadialResult radialFlow() {
    return RadialFlow.of(network).solve();
  }
}
