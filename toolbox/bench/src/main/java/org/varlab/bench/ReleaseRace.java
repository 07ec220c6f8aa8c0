package org.varlab.bench;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import org.varlab.io.Cases;
import org.varlab.problem.Benchmarks;
import org.varlab.problem.CapacitorPlacement;
import org.varlab.problem.FeederPlan;
import org.varlab.problem.RegulatorPlacement;
import org.varlab.search.Candidate;
import org.varlab.search.Problem;

/**
 * Evaluations of this build against those of a release, whose runnable jar is the argument. Both
 * run in one JVM in short alternating rounds timed by the thread's CPU clock, so that a busy
 * machine slows them alike. JMH cannot hold two versions of a class, which is why this does without
 * it.
 */
public final class ReleaseRace {
  private static final List<String> PROBLEMS =
      List.of(
          "ieee30",
          "ieee57",
          "ieee118",
          "case33bw fixed",
          "case33bw changed",
          "case94pi capacitors",
          "feeder69 regulators");
  private static final int POINTS = 400;
  private static final int WARM_UP_ROUNDS = 2000;
  private static final int ROUNDS = 201;
  private static final ThreadMXBean CLOCK = ManagementFactory.getThreadMXBean();

  /** One round. It is loaded once for each version, so it uses only what 1.1.0 had. */
  public static final class Round implements DoubleSupplier {
    private final List<double[]> points = new ArrayList<>();
    private final Problem.Evaluator evaluator;

    public Round(String name, String objectives) {
      String[] goals = objectives.split(",", -1);
      Problem problem =
          switch (name) {
            case "case33bw fixed", "case33bw changed" -> PlanBench.problem(name).minimize(goals);
            case "case94pi capacitors" ->
                CapacitorPlacement.of(Cases.load("case94pi")).minimize(goals);
            case "feeder69 regulators" ->
                RegulatorPlacement.of(Cases.load("feeder69"), 2).minimize(goals);
            default -> Benchmarks.named(name).minimize(goals);
          };
      evaluator = problem.evaluator();
      SplittableRandom random = new SplittableRandom(1);
      if (problem instanceof FeederPlan plan) {
        points.addAll(PlanBench.points(plan));
      }
      while (points.size() < POINTS) {
        points.add(
            problem.variables().stream()
                .mapToDouble(
                    v -> v.nearest(v.lower() + share(name, random) * (v.upper() - v.lower())))
                .toArray());
      }
    }

    /** A bank on every node would collapse the feeder, so nine sites in ten get none. */
    private static double share(String name, SplittableRandom random) {
      return name.endsWith("capacitors") && random.nextInt(10) > 0 ? 0 : random.nextDouble();
    }

    /** The mean of all figures, by which the versions are checked against each other. */
    @Override
    public double getAsDouble() {
      double sum = 0;
      for (Candidate candidate : evaluator.evaluate(points)) {
        sum += candidate.violation();
        for (int k = 0; k < candidate.objectiveCount(); k++) {
          sum += candidate.objective(k);
        }
      }
      return sum / POINTS;
    }
  }

  private ReleaseRace() {}

  public static void main(String[] args) throws IOException, ReflectiveOperationException {
    if (args.length != 1 || !new File(args[0]).isFile()) {
      System.err.println("Give the path of a release's varlab.jar.");
      System.exit(2);
    }
    URL[] path = {
      Path.of(args[0]).toUri().toURL(),
      ReleaseRace.class.getProtectionDomain().getCodeSource().getLocation()
    };
    try (URLClassLoader release = new URLClassLoader(path, ClassLoader.getPlatformClassLoader())) {
      System.out.println("| Network | Objectives | The release | This build | Ratio |");
      System.out.println("| --- | --- | --- | --- | --- |");
      for (String name : PROBLEMS) {
        for (String objectives :
            name.startsWith("ieee") ? List.of("loss", "loss,deviation,l-index") : List.of("loss")) {
          DoubleSupplier theirs =
              release
                  .loadClass(Round.class.getName())
                  .asSubclass(DoubleSupplier.class)
                  .getConstructor(String.class, String.class)
                  .newInstance(name, objectives);
          DoubleSupplier ours = new Round(name, objectives);
          if (!(Math.abs(theirs.getAsDouble() - ours.getAsDouble()) < 1e-6)) {
            throw new IllegalStateException("The versions disagree on " + name + ".");
          }
          race(name + " | " + objectives, theirs, ours);
        }
      }
    }
    System.out.println("\n| Problem | Against | Its time | Against's | Ratio |");
    System.out.println("| --- | --- | --- | --- | --- |");
    race("ieee30-opf | ieee30", new Round("ieee30-opf", "cost"), new Round("ieee30", "loss"));
  }

  /** Prints the median time of an evaluation on each side, and the median of the rounds' ratios. */
  private static void race(String title, DoubleSupplier first, DoubleSupplier second) {
    double[][] micros = new double[3][ROUNDS];
    for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
      int at = Math.max(0, round);
      micros[0][at] = micros(first);
      micros[1][at] = micros(second);
      micros[2][at] = micros[0][at] / micros[1][at];
    }
    Arrays.stream(micros).forEach(Arrays::sort);
    int median = ROUNDS / 2;
    System.out.printf(
        Locale.ROOT,
        "| %s | %.2f µs | %.2f µs | %.2f× |%n",
        title,
        micros[0][median],
        micros[1][median],
        micros[2][median]);
  }

  private static double micros(DoubleSupplier round) {
    long start = CLOCK.getCurrentThreadCpuTime();
    if (!Double.isFinite(round.getAsDouble())) {
      throw new IllegalStateException("A flow diverged.");
    }
    return (CLOCK.getCurrentThreadCpuTime() - start) / 1e3 / POINTS;
  }
}
