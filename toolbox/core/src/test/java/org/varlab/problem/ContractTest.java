package org.varlab.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.varlab.RandomPoints;
import org.varlab.flow.FlowResult;
import org.varlab.flow.Scenario;
import org.varlab.problem.SecondOpinion.Solved;
import org.varlab.search.Candidate;
import org.varlab.search.Optimizer;
import org.varlab.search.Solution;
import org.varlab.search.SubsetProblem;
import org.varlab.search.Violation;
import org.varlab.study.Audit;
import org.varlab.study.Stress;
import org.varlab.study.Study;

/**
 * What every network problem promises, tried on small random networks. A new part of the model
 * joins {@link ContractSubject#ALL} and {@link ContractChange#ALL}.
 */
class ContractTest {
  private static final int NETWORKS = 4;
  private static final int POINTS = 4;

  static List<ContractSubject> subjects() {
    return ContractSubject.ALL;
  }

  static Stream<Arguments> changes() {
    return ContractSubject.ALL.stream()
        .flatMap(
            subject ->
                ContractChange.of(subject.make(1)).stream()
                    .map(change -> Arguments.of(subject, change)));
  }

  @ParameterizedTest
  @MethodSource("subjects")
  void theGeneralSolverGivesTheSameObjectivesAndBrokenLimits(ContractSubject subject) {
    List<Solution> tried =
        forEachSolution(
            subject,
            (problem, solution) -> {
              assertAgrees(
                  solution, subject.opinion(), Solved.of(problem, solution, problem.scenarios()));
              Candidate searched =
                  problem.evaluator().evaluate(List.of(solution.candidate().point())).get(0);
              assertThat(searched.violation())
                  .isCloseTo(solution.candidate().violation(), within(1e-9));
              for (int k = 0; k < problem.objectives().size(); k++) {
                assertClose(
                    "in a search",
                    searched.objective(k),
                    solution.objective(problem.objectives().get(k)));
              }
            });
    assertThat(tried)
        .as("some limit is put to the test")
        .anyMatch(solution -> !solution.isFeasible());
  }

  @ParameterizedTest
  @MethodSource("subjects")
  void stressAtTheProblemsOwnScenariosGivesItsOwnValues(ContractSubject subject) {
    forEachSolution(subject, ContractTest::assertStressAgrees);
  }

  @ParameterizedTest
  @MethodSource("subjects")
  void aSolutionIsKnownAgainByItsControls(ContractSubject subject) {
    forEachSolution(
        subject,
        (problem, solution) -> {
          Solution again = problem.solution(solution.controls());
          assertSameObjectives(again, solution);
          assertSameLimits(again.violations(), solution.violations());
        });
  }

  @ParameterizedTest
  @MethodSource("subjects")
  void aTypedTableReproduces(ContractSubject subject) {
    NetworkProblem problem = subject.make(1);
    for (double[] point : distinctPoints(problem, 1)) {
      Solution solution = problem.solution(point);
      StringBuilder table = new StringBuilder("control,ours\n");
      solution.controls().forEach((name, value) -> table.append(name + "," + value + "\n"));
      table.append(
          String.format(Locale.ROOT, "loss (MW),%.6f\n", solution.objective(Objectives.LOSS)));
      assertReproduces(Audit.of(problem, table.toString()), solution);
    }
  }

  @ParameterizedTest
  @MethodSource("subjects")
  void aSavedSolutionStandsUpToTheSameChecks(ContractSubject subject, @TempDir Path folder) {
    NetworkProblem problem = subject.make(1);
    Optimizer guesses =
        Optimizer.of(
            "guesses",
            search -> {
              search.evaluate(search.randomPoints(8));
              return List.of(search.best());
            });
    Solution found =
        Study.of(problem, guesses).saveTo(folder).run().runs().get(0).solutions().get(0);
    Solution saved = Study.load(folder).runs().get(0).solutions().get(0);

    assertThat(saved.controls()).isEqualTo(found.controls());
    assertAgrees(saved, subject.opinion(), Solved.of(problem, saved, problem.scenarios()));
    assertStressAgrees(problem, saved);
    assertReproduces(Audit.of(problem, Study.load(folder)), saved);
    if (problem.scenarios().stream().noneMatch(Scenario::isCustom)) {
      assertReproduces(Audit.of(Study.load(folder)), saved);
    }
  }

  @ParameterizedTest
  @MethodSource("changes")
  void aChangeActsOrANoticeSaysWhyNot(ContractSubject subject, ContractChange change) {
    List<String> notices = new ArrayList<>();
    NetworkProblem problem = subject.make(1).withNotices(notices::add);
    NetworkProblem changed = change.on(problem);
    boolean acts = !results(changed).equals(results(problem));
    if (acts) {
      assertThat(identity(changed))
          .as("a saved study can tell them apart")
          .isNotEqualTo(identity(problem));
    } else {
      assertThat(notices).as("the notices of a change with no effect").isNotEmpty();
    }
  }

  @ParameterizedTest
  @MethodSource("subjects")
  void independentChangesGiveOneProblemInEitherOrder(ContractSubject subject) {
    NetworkProblem problem = subject.make(2).withNotices(notice -> {});
    List<ContractChange> changes = ContractChange.of(problem);
    List<String> differing = new ArrayList<>();
    for (int i = 0; i < changes.size(); i++) {
      for (ContractChange second : changes.subList(0, i)) {
        ContractChange first = changes.get(i);
        if (!first.topic().equals(second.topic())) {
          NetworkProblem one = second.on(first.on(problem));
          NetworkProblem other = first.on(second.on(problem));
          if (!identity(one).equals(identity(other))
              || !results(one, 1).equals(results(other, 1))) {
            differing.add(first + " and " + second);
          }
        }
      }
    }
    assertThat(differing).isEmpty();
  }

  /** Returns the solutions that were checked. */
  private static List<Solution> forEachSolution(
      ContractSubject subject, BiConsumer<NetworkProblem, Solution> check) {
    List<Solution> tried = new ArrayList<>();
    for (int seed = 1; seed <= NETWORKS; seed++) {
      NetworkProblem problem = subject.make(seed);
      for (double[] point : distinctPoints(problem, seed)) {
        Solution solution = problem.solution(point);
        check.accept(problem, solution);
        tried.add(solution);
      }
    }
    return tried;
  }

  /** Random points, less those that put two regulators on one line. */
  private static List<double[]> distinctPoints(NetworkProblem problem, int seed) {
    return RandomPoints.of(problem, POINTS, seed).stream()
        .filter(
            point ->
                !(problem instanceof SubsetProblem)
                    || Arrays.stream(point).distinct().count() == point.length)
        .toList();
  }

  /** What a saved study is matched by. */
  private static List<?> identity(NetworkProblem problem) {
    return List.of(problem.variables(), problem.objectives(), problem.definition());
  }

  private static List<?> results(NetworkProblem problem) {
    return results(problem, 3 * POINTS);
  }

  private static List<?> results(NetworkProblem problem, int points) {
    return RandomPoints.of(problem, points, 7).stream()
        .map(problem::solution)
        .map(
            s ->
                List.of(
                    s.controls(),
                    s.objectives(),
                    Set.copyOf(s.violations()),
                    s.candidate().objective(0)))
        .toList();
  }

  private static void assertStressAgrees(NetworkProblem problem, Solution solution) {
    Stress stress = Stress.of(problem, solution, problem.scenarios());
    double lossMw = 0;
    List<Violation> broken = new ArrayList<>();
    for (Scenario scenario : problem.scenarios()) {
      Solution there = stress.outcome(scenario.name()).solution();
      assertClose(
          scenario.name(),
          there.objective(Objectives.LOSS),
          Solved.of(problem, solution, List.of(scenario)).lossMw());
      lossMw += scenario.weight() * there.objective(Objectives.LOSS);
      broken.addAll(there.violations());
      if (problem.scenarios().size() == 1) {
        assertSameObjectives(there, solution);
      }
    }
    double weights = problem.scenarios().stream().mapToDouble(Scenario::weight).sum();
    assertClose("mean loss", lossMw / weights, solution.objective(Objectives.LOSS));
    assertSameLimits(broken, solution.violations());
  }

  private static void assertReproduces(Audit audit, Solution solution) {
    Audit.Entry entry = audit.entries().get(0);
    assertThat(audit.verdict(entry))
        .as(audit.reason(entry))
        .contains(solution.isFeasible() ? Audit.Verdict.REPRODUCES : Audit.Verdict.BREAKS_LIMITS);
  }

  private static void assertAgrees(Solution solution, SecondOpinion opinion, Solved solved) {
    assertThat(solved.flows()).allMatch(FlowResult::converged);
    solution
        .objectives()
        .forEach((name, value) -> assertClose(name, value, opinion.objective(name, solved)));
    assertSameLimits(solution.violations(), opinion.broken(solved));
    assertThat(solution.isFeasible()).isEqualTo(solution.violations().isEmpty());
  }

  private static void assertSameObjectives(Solution actual, Solution expected) {
    expected
        .objectives()
        .forEach((name, value) -> assertClose(name, actual.objective(name), value));
  }

  private static void assertSameLimits(List<Violation> actual, List<Violation> expected) {
    List<Violation> found = withoutScenarios(actual);
    List<Violation> wanted = withoutScenarios(expected);
    assertThat(found.stream().map(Violation::limit).toList())
        .as("broken limits")
        .isEqualTo(wanted.stream().map(Violation::limit).toList());
    for (int k = 0; k < found.size(); k++) {
      assertClose(found.get(k).limit(), found.get(k).value(), wanted.get(k).value());
      assertClose(found.get(k).limit(), found.get(k).bound(), wanted.get(k).bound());
    }
  }

  private static List<Violation> withoutScenarios(List<Violation> broken) {
    return broken.stream()
        .map(v -> new Violation(v.limit().replaceFirst("(@| \\().*", ""), v.value(), v.bound()))
        .sorted(Comparator.comparing(Violation::limit).thenComparing(Violation::value))
        .toList();
  }

  private static void assertClose(String what, double actual, double expected) {
    assertThat(actual).as(what).isCloseTo(expected, within(1e-7 + 1e-5 * Math.abs(expected)));
  }
}
