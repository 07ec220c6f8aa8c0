package org.varlab.internal.lanes;

import java.util.List;
import org.jspecify.annotations.NullMarked;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.varlab.flow.FlowResult;
import org.varlab.flow.PowerFlow;
import org.varlab.flow.RadialFlow;
import org.varlab.flow.RadialResult;
import org.varlab.grid.Network;
import org.varlab.internal.engine.Newton;
import org.varlab.io.Cases;
import org.varlab.problem.RuralFeeder;

/**
 * Each solver on a named case, or on a generated feeder if the name is a number of nodes. It is in
 * the solvers' package because networks differ in their iterations, and so it must time just one.
 */
@NullMarked
@State(Scope.Thread)
public class ScalingBench {
  @Param("ieee300")
  public String name = "";

  private Network network;
  private Newton newton;
  private BatchModel model;
  private LaneState lanes;
  private BlockLu factors;

  @Setup
  public void prepare() {
    network =
        name.matches("[0-9]+")
            ? RuralFeeder.of(Integer.parseInt(name)).seed(1).build()
            : Cases.load(name);
    newton = Newton.of(network);
    newton.solve();
    model = new BatchModel(network, List.of(), false);
    lanes = LaneState.of(model, Lanes.COUNT);
    factors = BlockLu.of(lanes);
    lanes.restart();
  }

  @Benchmark
  public boolean generalIteration() {
    newton.mismatches.clear();
    return newton.solve(0, 1);
  }

  /** One iteration with all its setting up, so that what it allocates is all that it needs. */
  @Benchmark
  public FlowResult generalWorkspace() {
    return PowerFlow.of(network).tolerance(Double.MIN_VALUE).maxIterations(1).solve();
  }

  /** One iteration of every lane. */
  @Benchmark
  public double batchIteration() {
    lanes.computePowers();
    lanes.computeMismatches();
    factors.factor();
    factors.solve(lanes.x);
    lanes.applyStep();
    return lanes.total[0];
  }

  /** What this allocates is all the memory that a thread's batch solver has. */
  @Benchmark
  public Object batchWorkspace() {
    return new LaneSolver(model, Lanes.COUNT);
  }

  @Benchmark
  public RadialResult radialFlow() {
    return RadialFlow.of(network).solve();
  }
}
