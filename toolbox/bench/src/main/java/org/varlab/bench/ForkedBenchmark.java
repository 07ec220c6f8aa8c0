package org.varlab.bench;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** One benchmark in a JVM of its own: warm-up for some seconds, then the median of five rounds. */
record ForkedBenchmark(
    Class<?> type, String method, String name, int warmUpSeconds, List<String> flags) {
  private static final TimeValue ROUND = TimeValue.milliseconds(400);

  /** What one operation costs. */
  record Cost(double micros, double bytes) {}

  static ForkedBenchmark of(Class<?> type, String method, String name) {
    return new ForkedBenchmark(type, method, name, 3, List.of());
  }

  ForkedBenchmark warmUp(int seconds) {
    return new ForkedBenchmark(type, method, name, seconds, flags);
  }

  ForkedBenchmark flags(String... flags) {
    return new ForkedBenchmark(type, method, name, warmUpSeconds, List.of(flags));
  }

  Cost warm() {
    return run(
        options()
            .mode(Mode.AverageTime)
            .warmupIterations(warmUpSeconds)
            .warmupTime(TimeValue.seconds(1))
            .measurementIterations(5)
            .measurementTime(ROUND));
  }

  /** A single call in a new JVM, compilation and all. */
  Cost cold() {
    return run(options().mode(Mode.SingleShotTime).warmupIterations(0).measurementIterations(1));
  }

  private ChainedOptionsBuilder options() {
    return new OptionsBuilder()
        .include(Pattern.quote(type.getName() + "." + method) + "$")
        .param("name", name)
        .forks(1)
        .timeUnit(TimeUnit.MICROSECONDS)
        .addProfiler(GCProfiler.class)
        .shouldFailOnError(true)
        .verbosity(VerboseMode.SILENT)
        .jvmArgs("--add-modules=jdk.incubator.vector", "-XX:+UseSerialGC", "-Xms512m", "-Xmx1g")
        .jvmArgsAppend(flags.toArray(String[]::new));
  }

  private Cost run(ChainedOptionsBuilder options) {
    try {
      RunResult result = new Runner(options.build()).runSingle();
      return new Cost(
          result.getPrimaryResult().getStatistics().getPercentile(50),
          Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
              .getScore());
    } catch (RunnerException e) {
      throw new IllegalStateException(
          type.getSimpleName() + "." + method + " failed on " + name, e);
    }
  }
}
