package org.varlab.bench;

import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.varlab.Powsybl;
import org.varlab.RandomPoints;
import org.varlab.flow.Control;
import org.varlab.problem.Benchmarks;
import org.varlab.problem.Dispatch;
import org.varlab.problem.Objectives;

/** One PowSyBl flow. Only voltage set-points vary, since its cache survives those changes. */
@State(Scope.Thread)
public class PowsyblBench {
  @Param("ieee30")
  public String name = "";

  private Dispatch problem;
  private List<double[]> points;
  private Powsybl peer;
  private int next;

  @Setup
  public void prepare() {
    problem = Benchmarks.named(name);
    points = RandomPoints.of(problem, 400, 1);
    peer = new Powsybl(problem.network()).withNetworkCache();
    for (int check = 0; check < 5; check++) {
      double[] point = problem.basePoint();
      for (int k = 0; isVoltage(k); k++) {
        point[k] = points.get(next)[k];
      }
      Agreement.check(
          "The loss of " + name,
          problem.solution(point).objective(Objectives.LOSS),
          flow().lossMw(),
          1e-5);
    }
  }

  @Benchmark
  public Powsybl flow() {
    double[] point = points.get(next);
    next = (next + 1) % points.size();
    for (int k = 0; isVoltage(k); k++) {
      peer.setVoltage(problem.controls().get(k).target(), point[k]);
    }
    return peer.solve();
  }

  private boolean isVoltage(int control) {
    return problem.controls().get(control).kind() == Control.Kind.VOLTAGE;
  }
}
