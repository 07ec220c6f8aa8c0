package org.varlab.bench;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.varlab.RandomPoints;
import org.varlab.grid.LoadModel;
import org.varlab.problem.Benchmarks;
import org.varlab.problem.FeederPlan;
import org.varlab.problem.NetworkProblem;
import org.varlab.search.Problem;

/** What ZIP loads cost. Both sides take turns in one JVM, timed by the thread's CPU clock. */
final class LoadsReport {
  private static final int ROUNDS = 201;
  private static final LoadModel ZIP = LoadModel.zip(0.4, 0.3, 0.3);

  private LoadsReport() {}

  static void print() {
    System.out.println(
        "| Network | Constant power | ZIP loads | Ratio |\n| --- | --- | --- | --- |");
    for (String name : List.of("ieee30", "ieee57", "ieee118")) {
      NetworkProblem dispatch = Benchmarks.named(name);
      row(name, dispatch, RandomPoints.of(dispatch, PlanBench.PLANS, 1));
    }
    for (String name : List.of("case33bw", "case69")) {
      FeederPlan plan = PlanBench.problem(name + " fixed");
      row(name, plan, PlanBench.points(plan));
    }
  }

  private static void row(String name, NetworkProblem plain, List<double[]> points) {
    List<Problem.Evaluator> sides =
        List.of(
            plain.evaluator(),
            plain.withNetwork(network -> network.withLoadModel(ZIP)).evaluator());
    double[][] micros = new double[2][ROUNDS];
    for (int round = -ROUNDS; round < ROUNDS; round++) {
      for (int side = 0; side < 2; side++) {
        micros[side][Math.max(0, round)] = microsEach(sides.get(side), points);
      }
    }
    Arrays.stream(micros).forEach(Arrays::sort);
    double constant = micros[0][ROUNDS / 2];
    double zip = micros[1][ROUNDS / 2];
    System.out.printf(
        Locale.ROOT, "| %s | %.3f µs | %.3f µs | %.2f× |%n", name, constant, zip, zip / constant);
  }

  private static double microsEach(Problem.Evaluator evaluator, List<double[]> points) {
    long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    evaluator.evaluate(points);
    return (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start)
        / 1e3
        / points.size();
  }
}
