package org.varlab.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.varlab.problem.Objectives.DEVIATION;
import static org.varlab.problem.Objectives.LOSS;
import static org.varlab.problem.Objectives.L_INDEX;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.varlab.RandomNetworks;
import org.varlab.exact.Gradient;
import org.varlab.problem.Benchmarks;
import org.varlab.problem.Dispatch;
import org.varlab.search.Solution;

/** Rounding never condemns a true solution, and never excuses a false claim. */
class RoundedClaimsTest {
  private static final List<String> OBJECTIVES = List.of(LOSS, DEVIATION, L_INDEX);
  private static final List<Dispatch> PROBLEMS = List.of(Benchmarks.ieee30(), Benchmarks.ieee57());
  private static final Map<List<Integer>, Solution> OPTIMA = new ConcurrentHashMap<>();

  /** A feasible solution, and the objective that is claimed for it. */
  private record Truth(Dispatch problem, Solution solution, String objective) {
    /** An optimum of a benchmark or of a random network, or a point between two optima. */
    static Truth of(SplittableRandom random) {
      Truth truth = random.nextInt(4) == 0 ? ofBenchmark(random) : ofRandomNetwork(random);
      return truth.solution.isFeasible() ? truth : of(random);
    }

    static Truth ofRandomNetwork(SplittableRandom random) {
      Dispatch problem = Dispatch.of(RandomNetworks.of(random));
      return new Truth(
          problem,
          Gradient.standard().solve(problem.minimize(OBJECTIVES.get(random.nextInt(3)))).solution(),
          LOSS);
    }

    static Truth ofBenchmark(SplittableRandom random) {
      int which = random.nextInt(PROBLEMS.size());
      double[] one = optimum(which, random.nextInt(3));
      double[] other = optimum(which, random.nextInt(3));
      double share = random.nextDouble();
      double[] point = new double[one.length];
      Arrays.setAll(point, k -> one[k] + share * (other[k] - one[k]));
      return new Truth(
          PROBLEMS.get(which),
          PROBLEMS.get(which).solution(point),
          OBJECTIVES.get(random.nextInt(3)));
    }

    static double[] optimum(int problem, int objective) {
      return OPTIMA
          .computeIfAbsent(
              List.of(problem, objective),
              any ->
                  Gradient.standard()
                      .solve(PROBLEMS.get(problem).minimize(OBJECTIVES.get(objective)))
                      .solution())
          .candidate()
          .point();
    }

    Optional<Audit.Verdict> verdict(int decimals, double factor) {
      StringBuilder table = new StringBuilder("Variable,Best\n");
      solution.controls().forEach((name, value) -> table.append(row(name, value, decimals)));
      Audit audit =
          Audit.of(problem, table + row(objective, factor * solution.objective(objective), 6));
      return audit.verdict(audit.entry("Best"));
    }

    String row(String name, double value, int decimals) {
      return "%s %s,%s\n"
          .formatted(
              name,
              solution.unit(name),
              BigDecimal.valueOf(value)
                  .setScale(decimals, RoundingMode.HALF_UP)
                  .stripTrailingZeros()
                  .toPlainString());
    }
  }

  @Property(tries = 20, seed = "16", shrinking = ShrinkingMode.OFF)
  void aTrueSolutionReproducesOrIsWithheld(@ForAll long seed) {
    Truth truth = Truth.of(new SplittableRandom(seed));
    for (int decimals = 2; decimals <= 3; decimals++) {
      assertThat(truth.verdict(decimals, 1))
          .as("%s decimals", decimals)
          .isIn(Optional.empty(), Optional.of(Audit.Verdict.REPRODUCES));
    }
    assertThat(truth.verdict(4, 1)).contains(Audit.Verdict.REPRODUCES);
  }

  @Property(tries = 20, seed = "24", shrinking = ShrinkingMode.OFF)
  void aClaimMovedByThreePercentNeverReproduces(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Truth truth = Truth.of(random);
    for (int decimals = 2; decimals <= 4; decimals++) {
      for (double factor : new double[] {0.97, 1.03, random.nextDouble(1.03, 1.2)}) {
        assertThat(truth.verdict(decimals, factor))
            .as("%s decimals, times %s", decimals, factor)
            .isNotEqualTo(Optional.of(Audit.Verdict.REPRODUCES));
      }
    }
  }
}
