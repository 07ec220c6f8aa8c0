package org.varlab.bench;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.varlab.flow.Periods;
import org.varlab.problem.FeederPlan;
import org.varlab.search.Problem;

/**
 * What periods cost on case33bw, by the thread's CPU clock. All plans take turns in one JVM, so
 * their ratios are steady.
 */
final class PeriodsReport {
  private static final int ROUNDS = 101;
  private static final int YEAR = 8760;

  private record Task(String name, Problem.Evaluator evaluator, List<double[]> points) {
    double microsEach() {
      long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      evaluator.evaluate(points);
      return (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start)
          / 1e3
          / points.size();
    }
  }

  private PeriodsReport() {}

  static void print() {
    FeederPlan one = PlanBench.problem("case33bw fixed");
    List<double[]> points = PlanBench.points(one);
    FeederPlan day = one.withGenerators(3, "solar").over(hours(24));
    FeederPlan year = day.over(hours(YEAR));
    SplittableRandom random = new SplittableRandom(1);
    List<double[]> regulated =
        points.stream()
            .map(
                point ->
                    DoubleStream.concat(
                            Arrays.stream(point), DoubleStream.of(random.nextInt(1, 33), 1))
                        .toArray())
            .toList();
    List<Task> tasks =
        List.of(
            new Task("One period", one.evaluator(), points),
            new Task("24 periods", day.evaluator(), points),
            new Task("24 periods, with a regulator", day.withRegulators(1).evaluator(), regulated),
            new Task("8,760 periods", year.evaluator(), points.subList(0, 1)));
    double[][] micros = new double[tasks.size()][ROUNDS];
    for (int round = -ROUNDS; round < ROUNDS; round++) {
      for (int k = 0; k < tasks.size(); k++) {
        micros[k][Math.max(0, round)] = tasks.get(k).microsEach();
      }
    }
    Arrays.stream(micros).forEach(Arrays::sort);
    System.out.println("| Plan | Time | Against one period |\n| --- | --- | --- |");
    for (int k = 0; k < tasks.size(); k++) {
      System.out.printf(
          Locale.ROOT,
          "| %s | %.3f µs | %.1f× |%n",
          tasks.get(k).name,
          micros[k][ROUNDS / 2],
          micros[k][ROUNDS / 2] / micros[0][ROUNDS / 2]);
    }
    PowerGridModel.Timing peer = PowerGridModel.time(year, year.solution(points.get(0)));
    double ours = micros[tasks.size() - 1][ROUNDS / 2] / YEAR;
    System.out.printf(
        Locale.ROOT,
        "An hour of the year takes %.3f µs, and %.1f µs by power-grid-model's %s: %.0f×.%n",
        ours,
        peer.micros(),
        peer.method(),
        peer.micros() / ours);
  }

  /** A made-up load with a daily and a yearly cycle, and a sun that shines from 6 to 18 o'clock. */
  private static Periods hours(int count) {
    return Periods.ofLoads(
            IntStream.range(0, count)
                .mapToDouble(
                    hour ->
                        0.7
                            - 0.2 * Math.cos(2 * Math.PI * (hour - 4) / 24)
                            + 0.1 * Math.cos(2 * Math.PI * hour / YEAR))
                .toArray())
        .withProfile(
            "solar",
            IntStream.range(0, count)
                .mapToDouble(hour -> Math.max(0, -Math.cos(2 * Math.PI * hour / 24)))
                .toArray());
  }
}
