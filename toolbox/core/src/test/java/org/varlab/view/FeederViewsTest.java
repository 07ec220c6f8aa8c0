package org.varlab.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.varlab.RandomPoints;
import org.varlab.grid.Branch;
import org.varlab.grid.Network;
import org.varlab.internal.draw.Series;
import org.varlab.io.Cases;
import org.varlab.problem.Benchmarks;
import org.varlab.problem.CapacitorPlacement;
import org.varlab.problem.FeederPlan;
import org.varlab.problem.NetworkProblem;
import org.varlab.problem.RegulatorPlacement;
import org.varlab.search.PlacementGa;
import org.varlab.search.Solution;
import org.varlab.study.Study;
import tech.tablesaw.api.Table;

class FeederViewsTest {
  private static final Network FEEDER = Cases.load("feeder17");
  private static final RegulatorPlacement TWO = RegulatorPlacement.of(FEEDER, 2);
  private static final CapacitorPlacement BANKS = CapacitorPlacement.of(Cases.load("feeder69"));

  @Test
  void regulatorPlansOfAnySizeShareATable() {
    Table table = FeederTables.plans(TWO, List.of(TWO.plan(7, 2), TWO.withCount(1).plan(1)));
    assertThat(table.stringColumn("lines").asList()).containsExactly("2-7", "1");
    assertThat(table.getString(0, "taps")).isEqualTo("0.9623, 0.9224");
    assertThat(table.getString(1, "ratings (MVA)")).isEqualTo("over 15");
    assertThat(table.doubleColumn("benefit (%)").get(0)).isCloseTo(20.979, within(1e-3));
  }

  @Test
  void capacitorPlansAreInKilowattsAndKilovars() {
    Table table =
        FeederTables.plans(
            BANKS, List.of(BANKS.plan(Map.of()), BANKS.plan(Map.of(61, 0.3, 12, 0.1))));
    assertThat(table.doubleColumn("loss (kW)").get(0)).isCloseTo(225.004, within(1e-3));
    assertThat(table.stringColumn("banks (bus: kvar)").asList())
        .containsExactly("none", "12:100, 61:300");
  }

  @Test
  void aProfileDrawsEveryLineAtItsDistanceFromTheSource() {
    List<Series> series = FeederPlots.voltages(TWO, TWO.plan(2, 7)).series();
    assertThat(Arrays.stream(series.get(0).y).filter(Double::isFinite).min().orElseThrow())
        .isCloseTo(0.88483, within(1e-5));
    assertThat(series.get(0).x).hasSize(3 * 16).doesNotContain(Double.NaN);
    assertThat(series.get(2).x).containsExactly(2, 6);
    assertThat(series.get(2).y).containsExactly(new double[] {1, 1}, within(1e-9));
  }

  @Test
  void feederProblemsAndFlowsShowWhatAPlannerNeeds() {
    assertThat(Views.text(BANKS)).contains("With nothing bought", "2900").doesNotContain("type2");
    assertThat(Views.text(BANKS.catalogue())).contains("size (kvar)", "6600");
    assertThat(Views.text(TWO)).contains("0.9507");
    assertThat(Views.text(TWO.flow(TWO.plan(2, 7)))).contains("0.9623", "0.9224");
  }

  @Test
  void plansShowTheNamesOfBuses() {
    Network named =
        Network.builder("village")
            .slack(1, 1)
            .load(2, 1, 0.5)
            .load(3, 1, 0.5)
            .load(4, 1, 0.5)
            .line(1, 2, 0.5, 0.5)
            .line(2, 3, 0.5, 0.5)
            .line(2, 4, 0.5, 0.5)
            .branch(Branch.line(3, 4, 0.5, 0.5).withInService(false))
            .build()
            .withBuses(
                bus -> bus.withName(List.of("Grid", "Mill", "Farm", "Farm").get(bus.id() - 1)));
    Map<NetworkProblem, Map<String, Double>> plans =
        Map.of(
            FeederPlan.of(named),
            Map.of("P2", 0.5, "Q3", 0.3),
            CapacitorPlacement.of(named),
            Map.of("Q2", 0.3),
            RegulatorPlacement.of(named, 1),
            Map.of("R1", 1.0));
    StringBuilder text = new StringBuilder();
    plans.forEach(
        (problem, controls) ->
            text.append(
                Views.text(Tables.solutions(problem, List.of(problem.solution(controls))))));
    assertThat(text)
        .contains(
            "Mill: 0.5000",
            "Farm (bus 3): 300",
            "4 (Farm (bus 3) to Farm (bus 4))",
            "Mill:300",
            "1 (Grid to Mill)");
    assertThat(FeederTables.lines(named).getString(0, "to")).isEqualTo("Mill");
  }

  @Test
  void everyKindOfProblemHasTheSameViews() {
    for (NetworkProblem problem :
        List.of(Benchmarks.ieee30(), FeederPlan.of(FEEDER).withGenerators(1), BANKS, TWO)) {
      Solution solution = problem.solution(RandomPoints.of(problem, 1, 1).get(0));
      assertThat(
              Tables.solutions(problem, List.of("mine"), List.of(solution))
                  .stringColumn("plan")
                  .asList())
          .endsWith("mine");
      assertThat(Plots.beforeAndAfter(problem, solution).png()).hasSizeGreaterThan(5000);
      assertThat(
              Arrays.stream(Plots.voltages(problem, solution).series().get(1).y)
                  .filter(Double::isFinite)
                  .min())
          .hasValue(problem.flow(solution).lowestVm());
    }
  }

  @Test
  void generationsAreCountedFromZero() {
    Study study = Study.of(TWO, PlacementGa.mendoza()).run();
    assertThat(FeederPlots.generations(study).series().get(0).x).startsWith(0).endsWith(20);
  }

  @Test
  void enumerationsNameTheirOptimum() {
    assertThat(((XyPlot) FeederPlots.enumeration(TWO.withCount(1))).series())
        .map(series -> series.name)
        .contains("best: line 3", "overloaded");
    assertThatThrownBy(() -> FeederPlots.enumeration(TWO.withCount(3)))
        .hasMessageContaining("one regulator or two");
  }

  @Test
  void everyFigurePaints() {
    Solution plan = BANKS.plan(Map.of(61, 0.3, 12, 0.1));
    List<Solution> front = List.of(BANKS.plan(Map.of()), plan);
    assertThat(
            List.of(
                FeederPlots.enumeration(TWO),
                FeederPlots.indices(TWO),
                FeederPlots.plan(TWO, TWO.plan(2, 7)),
                FeederPlots.plan(BANKS, plan),
                FeederPlots.voltages(BANKS, plan),
                FeederPlots.fronts(front, List.of("same"), List.of(front))))
        .allSatisfy(figure -> assertThat(figure.png()).hasSizeGreaterThan(5000));
  }
}
