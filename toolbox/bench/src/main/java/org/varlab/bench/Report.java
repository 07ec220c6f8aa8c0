package org.varlab.bench;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.varlab.bench.ForkedBenchmark.Cost;
import org.varlab.internal.lanes.ScalingBench;

/** Runs the benchmarks of the sections named, or of all, and prints them as Markdown tables. */
public final class Report {
  private static final List<String> NETWORKS = List.of("ieee30", "ieee57", "ieee118");
  private static final String SCALAR = "-Dvarlab.scalar=true";

  private Report() {}

  public static void main(String[] args) {
    Map<String, Runnable> sections = new LinkedHashMap<>();
    sections.put("powsybl", Report::againstPowsybl);
    sections.put("lanes", Report::lanes);
    sections.put("search", Report::searches);
    sections.put("scaling", Report::scaling);
    sections.put("tasks", Report::tasks);
    sections.put("operations", OperationsReport::print);
    sections.put("loads", LoadsReport::print);
    sections.put("outages", OutagesReport::print);
    List<String> chosen = args.length == 0 ? List.copyOf(sections.keySet()) : List.of(args);
    // These need a Python with the peer, and so run only when named.
    sections.put("ipopt", OpfReport::print);
    sections.put("plans", Report::plans);
    sections.put("periods", PeriodsReport::print);
    if (!sections.keySet().containsAll(chosen)) {
      System.err.println(
          "Unknown section in " + chosen + ". Choose from " + sections.keySet() + ".");
      System.exit(2);
    }
    System.out.println(
        "JDK " + Runtime.version() + ", " + Runtime.getRuntime().availableProcessors() + " cores");
    chosen.forEach(name -> Objects.requireNonNull(sections.get(name)).run());
  }

  private static void againstPowsybl() {
    header("Network", "Our evaluation", "PowSyBl's flow", "Ratio", "Solver's bytes an evaluation");
    for (String name : NETWORKS) {
      Cost ours = ForkedBenchmark.of(DispatchBench.class, "evaluation", name).warm();
      Cost theirs = ForkedBenchmark.of(PowsyblBench.class, "flow", name).warmUp(20).warm();
      Cost solver = ForkedBenchmark.of(DispatchBench.class, "solverAlone", name).warm();
      row(
          name,
          time(ours),
          time(theirs),
          ratio(theirs, ours),
          String.format(Locale.ROOT, "%.1f", solver.bytes()));
    }
  }

  private static void plans() {
    header("Feeder and tree", "Our plan", "power-grid-model", "Its method", "Ratio");
    for (String name : List.of("case33bw fixed", "case33bw changed")) {
      Cost ours = ForkedBenchmark.of(PlanBench.class, "evaluation", name).warm();
      PowerGridModel.Timing peer = PowerGridModel.time(name);
      Cost theirs = new Cost(peer.micros(), 0);
      row(name, time(ours), time(theirs), peer.method(), ratio(theirs, ours));
    }
  }

  private static void lanes() {
    header("Network", "Vectors", "Lanes", "Scalar", "Ratio");
    for (String name : NETWORKS) {
      ForkedBenchmark trial = ForkedBenchmark.of(DispatchBench.class, "evaluation", name);
      for (String width : List.of("-XX:MaxVectorSize=64", "-XX:UseAVX=2", "-XX:MaxVectorSize=16")) {
        Cost lanes = trial.flags(width).warm();
        Cost scalar = trial.flags(width, SCALAR).warmUp(2).warm();
        row(name, "`" + width + "`", time(lanes), time(scalar), ratio(scalar, lanes));
      }
    }
  }

  private static void searches() {
    header("Work", "Time", "Against", "Its time", "Result");
    Cost radial = ForkedBenchmark.of(CapacitorBench.class, "distFlow", "").warm();
    Cost newton = ForkedBenchmark.of(CapacitorBench.class, "newtonLanes", "").warm();
    row(
        "A capacitor plan on 94 nodes",
        time(radial),
        "our Newton lanes",
        time(newton),
        ratio(newton, radial));
    Cost whole = ForkedBenchmark.of(OverheadBench.class, "wholeRun", "").warm();
    Cost flows = ForkedBenchmark.of(OverheadBench.class, "evaluationsAlone", "").warm();
    row(
        "A DE run on IEEE 30",
        time(whole),
        "its evaluations alone",
        time(flows),
        digits(100 * (1 - flows.micros() / whole.micros())) + "% its own");
    for (String method : List.of("nsga2", "spea2")) {
      Cost ours = ForkedBenchmark.of(ZdtBench.class, "ours", method).warm();
      Cost theirs = ForkedBenchmark.of(ZdtBench.class, "jMetal", method).warm();
      row("`" + method + "` on ZDT1", time(ours), "jMetal", time(theirs), ratio(theirs, ours));
    }
    twoThreads("20 DE runs on IEEE 30, two threads", "manyRuns");
    twoThreads("One DE run on IEEE 118, two threads", "oneLargeRun");
  }

  private static void twoThreads(String work, String method) {
    Cost two = ForkedBenchmark.of(ThreadsBench.class, method, "2").warmUp(5).warm();
    Cost one = ForkedBenchmark.of(ThreadsBench.class, method, "1").warmUp(5).warm();
    row(work, time(two), "one thread", time(one), ratio(one, two));
  }

  private static void scaling() {
    header("Work", "From", "To", "Time", "Memory");
    for (List<String> pair :
        List.of(List.of("ieee300", "case2869pegase"), List.of("1000", "10000"))) {
      growth("An iteration of the general solver", pair, "generalIteration", "generalWorkspace");
      growth("An iteration of the batch solver", pair, "batchIteration", "batchWorkspace");
      growth("The same, scalar", pair, "batchIteration", "batchWorkspace", SCALAR);
    }
    growth("A DistFlow solution", List.of("1000", "10000"), "radialFlow", "radialFlow");
  }

  private static void growth(
      String work, List<String> pair, String timed, String weighed, String... flags) {
    List<Cost> times = costs(pair, timed, flags);
    List<Cost> weights = weighed.equals(timed) ? times : costs(pair, weighed, flags);
    row(
        work,
        pair.get(0) + ": " + time(times.get(0)),
        pair.get(1) + ": " + time(times.get(1)),
        ratio(times.get(1), times.get(0)),
        digits(weights.get(1).bytes() / weights.get(0).bytes()) + "×");
  }

  private static List<Cost> costs(List<String> names, String method, String... flags) {
    return names.stream()
        .map(name -> ForkedBenchmark.of(ScalingBench.class, method, name).flags(flags).warm())
        .toList();
  }

  private static void tasks() {
    header("Job", "Time");
    row(
        "Basu's 450 DE runs, in a new JVM",
        time(ForkedBenchmark.of(TaskBench.class, "basusRuns", "").cold()));
    row(
        "Load and solve `case9241pegase`, in 512 MB",
        time(ForkedBenchmark.of(TaskBench.class, "largeCase", "").flags("-Xmx512m").warm()));
    row(
        "`gradient` on IEEE 118's loss",
        time(ForkedBenchmark.of(TaskBench.class, "gradient", "").warm()));
    row("The same, in a new JVM", time(ForkedBenchmark.of(TaskBench.class, "gradient", "").cold()));
    row("`bound` on IEEE 118", time(ForkedBenchmark.of(TaskBench.class, "bound", "").warm()));
    row(
        "`local-search` on `case94pi`, in a new JVM",
        time(ForkedBenchmark.of(TaskBench.class, "localSearch", "").cold()));
  }

  private static void header(String... titles) {
    System.out.println();
    row(titles);
    System.out.println("|" + " --- |".repeat(titles.length));
  }

  private static void row(String... cells) {
    System.out.println("| " + String.join(" | ", cells) + " |");
  }

  private static String ratio(Cost larger, Cost smaller) {
    return digits(larger.micros() / smaller.micros()) + "×";
  }

  private static String time(Cost cost) {
    double micros = cost.micros();
    if (micros < 1e3) {
      return digits(micros) + " µs";
    }
    return micros < 1e6 ? digits(micros / 1e3) + " ms" : digits(micros / 1e6) + " s";
  }

  private static String digits(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(3)).toPlainString();
  }
}
