package org.varlab.bench;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.varlab.flow.Scenario;
import org.varlab.io.Cases;
import org.varlab.problem.Dispatch;
import org.varlab.search.Solution;
import org.varlab.study.Stress;

/** A stress test over every branch outage, warm and by the thread's CPU clock. */
final class OutagesReport {
  private static final int ROUNDS = 5;

  private OutagesReport() {}

  static void print() {
    System.out.println("\n| Case | Branch outages | Islanding | Time |\n| --- | --- | --- | --- |");
    List.of("case118", "case1354pegase", "case2869pegase").forEach(OutagesReport::row);
  }

  private static void row(String name) {
    Dispatch problem = Dispatch.of(Cases.load(name));
    Solution filed = problem.solution(problem.basePoint());
    List<Scenario> outages =
        Scenario.outages(problem.network()).stream()
            .filter(outage -> !outage.branchOutages().isEmpty())
            .toList();
    double[] seconds = new double[ROUNDS];
    int islanding = 0;
    for (int round = -ROUNDS; round < ROUNDS; round++) {
      long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      islanding = Stress.of(problem, filed, outages).outcomes(Stress.Status.ISLANDED).size();
      seconds[Math.max(0, round)] =
          (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9;
    }
    Arrays.sort(seconds);
    System.out.printf(
        Locale.ROOT,
        "| `%s` | %d | %d | %.3f s |%n",
        name,
        outages.size(),
        islanding,
        seconds[ROUNDS / 2]);
  }
}
