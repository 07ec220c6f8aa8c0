package org.varlab.bench;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.varlab.io.Cases;
import org.varlab.problem.CapacitorPlacement;
import org.varlab.problem.Dispatch;
import org.varlab.problem.Objectives;
import org.varlab.search.Candidate;
import org.varlab.search.Problem;

/** A plan of about ten banks on 94 nodes, by DistFlow and, as shunts, by the Newton lanes. */
@State(Scope.Thread)
public class CapacitorBench {
  private static final int PLANS = 400;
  private static final double MVAR_PER_TYPE = 0.1;

  private List<double[]> plans;
  private List<double[]> shunts;
  private Problem.Evaluator radial;
  private Problem.Evaluator newton;

  static CapacitorPlacement problem() {
    return CapacitorPlacement.of(Cases.load("case94pi")).withSourceVoltage(1.05);
  }

  @Setup
  public void prepare() {
    CapacitorPlacement placement = problem();
    Dispatch dispatch = Dispatch.of(placement.network()).withoutControls("V1");
    for (int site : placement.sites()) {
      dispatch = dispatch.withControl("Q" + site, 0, 3 * MVAR_PER_TYPE);
    }
    double[] none = new double[placement.sites().size()];
    Agreement.check(
        "The loss with no bank",
        placement.solution(none).objective(Objectives.LOSS),
        dispatch.solution(none).objective(Objectives.LOSS),
        1e-6);
    SplittableRandom random = new SplittableRandom(1);
    plans =
        Stream.generate(
                () ->
                    random
                        .doubles(none.length)
                        .map(draw -> draw < 0.11 ? 1 + random.nextInt(3) : 0)
                        .toArray())
            .limit(PLANS)
            .toList();
    shunts =
        plans.stream()
            .map(plan -> Arrays.stream(plan).map(type -> type * MVAR_PER_TYPE).toArray())
            .toList();
    radial = placement.evaluator();
    newton = dispatch.evaluator();
  }

  @Benchmark
  @OperationsPerInvocation(PLANS)
  public List<Candidate> distFlow() {
    return radial.evaluate(plans);
  }

  @Benchmark
  @OperationsPerInvocation(PLANS)
  public List<Candidate> newtonLanes() {
    return newton.evaluate(shunts);
  }
}
