package org.varlab.bench;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.uma.jmetal.algorithm.Algorithm;
import org.uma.jmetal.algorithm.multiobjective.nsgaii.NSGAIIBuilder;
import org.uma.jmetal.algorithm.multiobjective.spea2.SPEA2Builder;
import org.uma.jmetal.operator.crossover.impl.SBXCrossover;
import org.uma.jmetal.operator.mutation.impl.PolynomialMutation;
import org.uma.jmetal.problem.multiobjective.zdt.ZDT1;
import org.uma.jmetal.solution.doublesolution.DoubleSolution;
import org.varlab.search.Indicators;
import org.varlab.search.Nsga2;
import org.varlab.search.Optimizer;
import org.varlab.search.Problem;
import org.varlab.search.Search;
import org.varlab.search.Spea2;
import org.varlab.search.Variable;

/** A run of 25,000 evaluations on ZDT1 with 100 members, here and in jMetal. */
@State(Scope.Thread)
public class ZdtBench {
  private static final int VARIABLES = 30;
  private static final int POPULATION = 100;
  private static final int EVALUATIONS = 25_000;

  @Param("nsga2")
  public String name = "";

  private final Problem problem =
      Problem.of(
              "ZDT1",
              IntStream.range(0, VARIABLES).mapToObj(i -> Variable.real("x" + i, 0, 1)).toList())
          .withObjective("f1", x -> x[0])
          .withObjective("f2", ZdtBench::secondObjective);
  private int run;

  @Setup
  public void checkThatBothFindTheFront() {
    double theirs = medianHypervolume(this::jMetal);
    Agreement.check(
        "The hypervolume of " + name, medianHypervolume(this::ours), theirs, 0.01 * theirs);
  }

  @Benchmark
  public List<double[]> ours() {
    Optimizer method =
        name.equals("nsga2")
            ? Nsga2.standard().population(POPULATION)
            : Spea2.standard().population(POPULATION);
    return Indicators.points(
        Search.run(problem, method, Search.Settings.of(1, ++run, EVALUATIONS)).solutions());
  }

  @Benchmark
  public List<double[]> jMetal() {
    SBXCrossover crossover = new SBXCrossover(0.9, 20);
    PolynomialMutation mutation = new PolynomialMutation(1.0 / VARIABLES, 20);
    Algorithm<List<DoubleSolution>> algorithm =
        name.equals("nsga2")
            ? new NSGAIIBuilder<>(new ZDT1(VARIABLES), crossover, mutation, POPULATION)
                .setMaxEvaluations(EVALUATIONS)
                .build()
            : new SPEA2Builder<>(new ZDT1(VARIABLES), crossover, mutation)
                .setPopulationSize(POPULATION)
                .setMaxIterations(EVALUATIONS / POPULATION)
                .build();
    algorithm.run();
    return algorithm.result().stream().map(DoubleSolution::objectives).toList();
  }

  private static double medianHypervolume(Supplier<List<double[]>> fronts) {
    return Stream.generate(fronts)
        .limit(3)
        .mapToDouble(front -> Indicators.hypervolume(front, 1.1, 1.1))
        .sorted()
        .toArray()[1];
  }

  private static double secondObjective(double[] x) {
    double sum = 0;
    for (int i = 1; i < x.length; i++) {
      sum += x[i];
    }
    double g = 1 + 9 * sum / (x.length - 1);
    return g * (1 - Math.sqrt(x[0] / g));
  }
}
