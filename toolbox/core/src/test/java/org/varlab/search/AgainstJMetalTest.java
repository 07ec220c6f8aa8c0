package org.varlab.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.uma.jmetal.algorithm.Algorithm;
import org.uma.jmetal.algorithm.multiobjective.nsgaii.NSGAIIBuilder;
import org.uma.jmetal.algorithm.multiobjective.spea2.SPEA2Builder;
import org.uma.jmetal.operator.crossover.impl.SBXCrossover;
import org.uma.jmetal.operator.mutation.impl.PolynomialMutation;
import org.uma.jmetal.problem.doubleproblem.DoubleProblem;
import org.uma.jmetal.problem.multiobjective.Srinivas;
import org.uma.jmetal.problem.multiobjective.zdt.ZDT1;
import org.uma.jmetal.problem.multiobjective.zdt.ZDT2;
import org.uma.jmetal.problem.multiobjective.zdt.ZDT3;
import org.uma.jmetal.solution.doublesolution.DoubleSolution;
import org.uma.jmetal.util.comparator.dominanceComparator.impl.DominanceWithConstraintsComparator;
import org.uma.jmetal.util.pseudorandom.JMetalRandom;

/**
 * Median hypervolumes at equal budgets and operators. The sizes are small to keep it quick; {@code
 * -Dvarlab.full=true} gives the usual 30 variables, 100 members and 250 generations.
 */
class AgainstJMetalTest {
  private static final boolean FULL = Boolean.getBoolean("varlab.full");
  private static final int VARIABLES = FULL ? 30 : 6;
  private static final int POPULATION = FULL ? 100 : 32;
  private static final int GENERATIONS = FULL ? 250 : 150;
  private static final int RUNS = 5;

  record Case(DoubleProblem problem, double cornerX, double cornerY) {}

  static Stream<Case> cases() {
    return Stream.of(
        new Case(new ZDT1(VARIABLES), 1.1, 1.1),
        new Case(new ZDT2(VARIABLES), 1.1, 1.1),
        new Case(new ZDT3(VARIABLES), 1.1, 1.1),
        new Case(new Srinivas(), 250, 20));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void nsga2IsWithinOnePercent(Case test) {
    compare(
        test,
        Nsga2.standard().population(POPULATION).generations(GENERATIONS),
        () ->
            new NSGAIIBuilder<>(
                    test.problem(), new SBXCrossover(0.9, 20), mutation(test), POPULATION)
                .setDominanceComparator(new DominanceWithConstraintsComparator<>())
                .setMaxEvaluations(POPULATION * (GENERATIONS + 1))
                .build());
  }

  @ParameterizedTest
  @MethodSource("cases")
  void spea2IsWithinOnePercent(Case test) {
    compare(
        test,
        Spea2.standard().population(POPULATION).generations(GENERATIONS),
        () ->
            new SPEA2Builder<>(test.problem(), new SBXCrossover(0.9, 20), mutation(test))
                .setPopulationSize(POPULATION)
                .setMaxIterations(GENERATIONS + 1)
                .build());
  }

  private static PolynomialMutation mutation(Case test) {
    return new PolynomialMutation(1.0 / test.problem().numberOfVariables(), 20);
  }

  private static void compare(
      Case test, Optimizer method, Supplier<Algorithm<List<DoubleSolution>>> peer) {
    Problem problem = adapt(test.problem());
    double ours =
        median(
            test,
            run ->
                Indicators.points(
                    Search.run(
                            problem,
                            method,
                            Search.Settings.of(1, run, method.evaluations(problem)))
                        .solutions()));
    double theirs =
        median(
            test,
            run -> {
              JMetalRandom.getInstance().setSeed(run);
              Algorithm<List<DoubleSolution>> algorithm = peer.get();
              algorithm.run();
              return algorithm.result().stream()
                  .filter(s -> violation(s) == 0)
                  .map(DoubleSolution::objectives)
                  .toList();
            });
    assertThat(ours).isCloseTo(theirs, withinPercentage(1));
  }

  private static double median(Case test, IntFunction<List<double[]>> fronts) {
    return IntStream.rangeClosed(1, RUNS)
        .mapToDouble(
            run -> Indicators.hypervolume(fronts.apply(run), test.cornerX(), test.cornerY()))
        .sorted()
        .toArray()[RUNS / 2];
  }

  private static double violation(DoubleSolution solution) {
    return Arrays.stream(solution.constraints()).map(slack -> Math.max(0, -slack)).sum();
  }

  private static Problem adapt(DoubleProblem problem) {
    List<Variable> variables = new ArrayList<>();
    problem
        .variableBounds()
        .forEach(
            b ->
                variables.add(
                    Variable.real("x" + variables.size(), b.getLowerBound(), b.getUpperBound())));
    DoubleSolution blank = problem.createSolution();
    Function<double[], DoubleSolution> evaluate =
        point -> {
          DoubleSolution solution = (DoubleSolution) blank.copy();
          for (int i = 0; i < point.length; i++) {
            solution.variables().set(i, point[i]);
          }
          return problem.evaluate(solution);
        };
    return Problem.of(problem.name(), variables)
        .withObjective("f1", x -> evaluate.apply(x).objectives()[0])
        .withObjective("f2", x -> evaluate.apply(x).objectives()[1])
        .withConstraint("limits", x -> violation(evaluate.apply(x)));
  }
}
