package org.varlab.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.varlab.search.ElitistGa.Crossover;
import org.varlab.search.ElitistGa.Mutation;
import org.varlab.search.ElitistGa.Start;

class ElitistGaTest {
  private static final Problem SPENDING =
      Problem.of(
              "spending",
              IntStream.range(0, 20).mapToObj(i -> Variable.integer("v" + i, 0, 3)).toList(),
              v -> Arrays.stream(v).sum())
          .withObjective("regret", v -> v[0] * 3 - Arrays.stream(v).sum())
          .withConstraint("cap", v -> Arrays.stream(v).sum() - 25);

  private static Run runInto(List<List<Candidate>> generations, Problem problem, ElitistGa ga) {
    return Search.run(
        problem,
        ga,
        new Search.Settings(1, 1, ga.evaluations(problem), 1, n -> {}, generations::add));
  }

  private static Candidate at(double first, double second) {
    return Candidate.of(new double[0], new double[] {first, second}, 0);
  }

  @Test
  void standingsGoByFrontThenByNicheAndFailuresComeLast() {
    // Six members make the radius 0.236; only the first two are that close.
    List<Candidate> members =
        List.of(
            at(0, 10), at(1, 9), at(5, 5), at(10, 0), at(6, 6), Candidate.failed(new double[0], 2));
    assertThat(NicheTournament.standings(members)).containsExactly(1, 1, 0, 0, 6, 12);
  }

  @Test
  void sharingKeepsTheExtremesAndDropsTheCrowded() {
    SecondaryPopulation secondary = new SecondaryPopulation(4);
    secondary.update(
        List.of(at(1, 99), at(50, 50), at(52, 48), at(80, 20), at(100, 0), at(0, 100), at(60, 60)));
    assertThat(secondary.members())
        .map(c -> c.objective(0))
        .containsExactly(0.0, 100.0, 50.0, 80.0);
  }

  @ParameterizedTest
  @EnumSource(Crossover.class)
  void crossoversExchangeWhatTheyShould(Crossover kind) {
    PlanVariation variation = new PlanVariation(kind, 1, Mutation.PER_GENE, 0);
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 200; trial++) {
      double[] a = new double[93];
      double[] b = new double[93];
      Arrays.fill(b, 1);
      variation.cross(a, b, random);
      long cuts = IntStream.range(1, 93).filter(i -> a[i] != a[i - 1]).count();
      assertThat(IntStream.range(0, 93)).allMatch(i -> a[i] + b[i] == 1);
      switch (kind) {
        case ONE_POINT -> assertThat(cuts).isEqualTo(1);
        case UNIFORM -> assertThat(cuts).isBetween(25L, 67L);
        case TWO_POINT -> {
          assertThat(cuts).isEqualTo(2);
          assertThat(Arrays.stream(a).sum()).isGreaterThanOrEqualTo(93 / 4.0);
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Start.class)
  void eachStartAdmitsWhatItShouldAndEveryGenerationIsFull(Start start) {
    ElitistGa ga = ElitistGa.antunes().population(15).generations(7).start(start);
    List<List<Candidate>> generations = new ArrayList<>();
    Run run = runInto(generations, SPENDING, ga);
    assertThat(run.notes()).isEmpty();
    assertThat(generations).hasSize(8).allMatch(members -> members.size() == 15);
    List<Candidate> first = generations.get(0);
    assertThat(first.stream().allMatch(Candidate::isFeasible)).isEqualTo(start != Start.ANY);
    assertThat(Pareto.fronts(first).size() == 1).isEqualTo(start == Start.NON_DOMINATED);
  }

  @ParameterizedTest
  @EnumSource(Start.class)
  void aProblemWithFewerPlansThanMembersStillFillsThePopulation(Start start) {
    Problem twoPlans =
        Problem.of("two plans", List.of(Variable.integer("v", 0, 1)), v -> v[0])
            .withObjective("regret", v -> -v[0]);
    ElitistGa ga = ElitistGa.antunes().generations(3).start(start);
    List<List<Candidate>> generations = new ArrayList<>();
    Run run = runInto(generations, twoPlans, ga);
    assertThat(generations).isNotEmpty().allMatch(members -> members.size() == 30);
    assertThat(run.solutions()).map(plan -> plan.control("v")).containsExactly(0.0, 1.0);
  }

  @Test
  void aBudgetChangesTheGenerations() {
    Run run =
        Search.run(SPENDING, ElitistGa.antunes().generations(1), Search.Settings.of(1, 1, 2000));
    assertThat(run.evaluations()).isBetween(2000L - 25, 2000L);
  }
}
