package org.varlab.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.varlab.problem.Objectives.DEVIATION;
import static org.varlab.problem.Objectives.LOSS;
import static org.varlab.problem.RegulatorPlacement.WEIGHTED;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.varlab.BadInputException;
import org.varlab.ReferenceData;
import org.varlab.decision.Normalization;
import org.varlab.decision.WeightIntervals;
import org.varlab.flow.Regulator;
import org.varlab.grid.Network;
import org.varlab.io.Cases;
import org.varlab.search.Exhaustive;
import org.varlab.search.Optimizer;
import org.varlab.search.PlacementGa;
import org.varlab.search.Problem;
import org.varlab.search.Run;
import org.varlab.search.Search;
import org.varlab.search.Solution;

class RegulatorPlacementTest {
  private static final Network FEEDER = Cases.load("feeder17");

  static Run run(Problem problem, Optimizer method, int number, int threads) {
    return Search.run(
        problem,
        method,
        new Search.Settings(1, number, method.evaluations(problem), threads, n -> {}, p -> {}));
  }

  @Test
  void enumerationFindsEveryReferenceOptimum() {
    List<Map<String, String>> rows = ReferenceData.rows("reference/regulators.csv");
    assertThat(rows).hasSize(24);
    for (Map<String, String> row : rows) {
      RegulatorPlacement problem =
          RegulatorPlacement.of(Cases.load(row.get("case")), Integer.parseInt(row.get("count")))
              .withWeights(
                  Double.parseDouble(row.get("weight_loss")),
                  Double.parseDouble(row.get("weight_deviation")));
      Solution best = run(problem, Exhaustive.standard(), 1, 2).best();
      List<String> lines = List.of(row.get("lines").split(" ", -1));
      List<String> taps = List.of(row.get("taps").split(" ", -1));
      assertThat(problem.lines(best)).map(String::valueOf).as("%s", row).isEqualTo(lines);
      for (int i = 0; i < lines.size(); i++) {
        assertThat(best.control("R" + lines.get(i)))
            .isCloseTo(Double.parseDouble(taps.get(i)), within(1e-4));
      }
      assertThat(best.objective(WEIGHTED))
          .isCloseTo(Double.parseDouble(row.get("objective")), within(1e-5));
    }
  }

  /** The weights and plans come from an independent Python implementation. */
  @Test
  void theBestOfThreeChangesAtFourWeights() {
    RegulatorPlacement problem = RegulatorPlacement.of(FEEDER, 3).minimize(LOSS, DEVIATION);
    Run run = run(problem, Exhaustive.standard(), 1, 1);
    WeightIntervals weights = WeightIntervals.of(run.solutions(), Normalization.baseCase(problem));
    assertThat(run.evaluations()).isEqualTo(560);
    assertThat(weights.switches().stream().mapToDouble(w -> w).toArray())
        .containsExactly(new double[] {0.7867, 0.9574, 0.9893, 0.9918}, within(1e-4));
    assertThat(weights.intervals())
        .map(interval -> problem.lines(interval.solution()).toString())
        .containsExactly("[2, 3, 7]", "[2, 5, 7]", "[2, 6, 7]", "[2, 6, 10]", "[2, 3, 6]");
  }

  @Test
  void thePapersPlanOneTwoSixOverloadsItsFirstRegulator() {
    Solution plan = RegulatorPlacement.of(FEEDER, 3).plan(1, 2, 6);
    assertThat(plan.isFeasible()).isFalse();
    assertThat(plan.violations()).hasSize(1);
    assertThat(plan.violations().get(0).limit()).isEqualTo("SR1");
    assertThat(plan.violations().get(0).value()).isCloseTo(16.0, within(0.05));
    assertThat(plan.violations().get(0).bound()).isEqualTo(15);
  }

  @Test
  void weightsAreScaledAndBenefitIsTheGainForEachRegulator() {
    RegulatorPlacement problem = RegulatorPlacement.of(FEEDER, 2).withWeights(7, 7);
    assertThat(problem.benefit(problem.plan(7, 2)))
        .isCloseTo(100 * (1 - 0.580411) / 2, within(1e-3));
    assertThat(problem.solution(problem.basePoint()).objective(WEIGHTED))
        .isCloseTo(1, within(1e-12));
  }

  @Test
  void linesKeepTheirNumbersPastAnOpenOne() {
    Network cut = FEEDER.withBuses(b -> b.id() == 5 ? b.withLoad(0, 0) : b).withBranchOpen(4, 5);
    RegulatorPlacement problem = RegulatorPlacement.of(cut, 1);
    assertThat(problem.lines()).hasSize(15).doesNotContain(4);
    assertThat(problem.solution(4).controls()).containsOnlyKeys("R5");
    assertThatThrownBy(() -> problem.plan(4)).hasMessageContaining("open");
  }

  @Test
  void aRepeatedLineIsInfeasible() {
    Solution twice = RegulatorPlacement.of(FEEDER, 2).solution(3, 3);
    assertThat(twice.isFeasible()).isFalse();
    assertThat(twice.violations().get(0).limit()).isEqualTo("repeated lines");
  }

  @Test
  void theGaKeepsThePapersBudgetAndItsBest() {
    RegulatorPlacement problem = RegulatorPlacement.of(FEEDER, 2);
    int found = 0;
    for (int number = 1; number <= 40; number++) {
      Run run = run(problem, PlacementGa.mendoza(), number, 1);
      assertThat(run.evaluations()).isEqualTo(105);
      assertThat(run.best().objective(WEIGHTED))
          .isEqualTo(run.history().get(run.history().size() - 1).objective());
      found += problem.lines(run.best()).equals(List.of(2, 7)) ? 1 : 0;
    }
    assertThat(found).isGreaterThan(10);
  }

  @Test
  void theGaRepeatsOnAnyThreadCountAndFillsEveryLine() {
    RegulatorPlacement problem = RegulatorPlacement.of(Cases.load("feeder69"), 2);
    Run alone = run(problem, PlacementGa.mendoza(), 1, 1);
    assertThat(alone.evaluations()).isEqualTo(30 * 101);
    assertThat(run(problem, PlacementGa.mendoza(), 1, 4).history()).isEqualTo(alone.history());
    RegulatorPlacement full = RegulatorPlacement.of(RuralFeeder.of(6).build(), 5);
    assertThat(run(full, PlacementGa.mendoza(), 1, 1).best().controls()).hasSize(5);
  }

  @Test
  void aLongEnumerationIsRefusedWithItsSize() {
    RegulatorPlacement problem = RegulatorPlacement.of(Cases.load("feeder69"), 8);
    assertThatThrownBy(() -> Exhaustive.standard().evaluations(problem))
        .hasMessageContainingAll("7,392,009,768", "hours", "GA", "insist");
    assertThat(Exhaustive.standard().insist().evaluations(problem)).isEqualTo(7_392_009_768L);
    assertThat(problem.defaultMethod()).isEqualTo("ga");
    assertThat(problem.withCount(3).defaultMethod()).isEqualTo("exhaustive");
  }

  @Test
  void aFeederThatNoPlanCanSaveSaysSo() {
    RegulatorPlacement problem =
        RegulatorPlacement.of(FEEDER, 2).withRegulator(Regulator.mendoza().withRatingsMva(0.1));
    Run run = run(problem, Exhaustive.standard(), 1, 1);
    assertThat(run.isFeasible()).isFalse();
    assertThat(String.join(" ", run.notes())).contains("All 120 plans", "SR", "larger units");
  }

  @Test
  void badInputSaysWhatIsValid() {
    RegulatorPlacement problem = RegulatorPlacement.of(FEEDER, 1);
    assertThatThrownBy(() -> problem.withCount(17))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("1 to 16");
    assertThatThrownBy(() -> problem.withWeights(-1, 2)).hasMessageContaining("negative");
    assertThatThrownBy(() -> problem.withWeights(0, 0)).hasMessageContaining("zero");
    assertThatThrownBy(() -> problem.minimize("cost")).hasMessageContaining("loss, deviation");
    assertThatThrownBy(() -> RegulatorPlacement.of(FEEDER.withLoadScaled(9), 1))
        .hasMessageContaining("cannot carry its load");
    assertThatThrownBy(() -> RegulatorPlacement.of(Cases.load("ieee14"), 1))
        .hasMessageContaining("loop of buses 1-2-5-1");
  }

  @Test
  void takesObjectivesAndConstraintsOfTheUsersOwn() {
    RegulatorPlacement plain = RegulatorPlacement.of(FEEDER, 1);
    RegulatorPlacement own =
        plain
            .withObjective("sag", flow -> 1 - flow.lowestVm())
            .withConstraint("small", flow -> flow.taps().get(0).ratingMva() - 5)
            .minimize("sag");
    double least =
        plain.lines().stream()
            .map(line -> plain.flow(plain.plan(line)))
            .filter(flow -> flow.taps().get(0).ratingMva() == 5)
            .mapToDouble(flow -> 1 - flow.lowestVm())
            .min()
            .orElseThrow();
    assertThat(run(own, Exhaustive.standard(), 1, 1).best().objective("sag")).isEqualTo(least);
    assertThat(own.plan(2).violations()).anyMatch(broken -> broken.limit().equals("small"));
    assertThat(own.plan(2).objectives()).containsAllEntriesOf(plain.plan(2).objectives());
  }
}
