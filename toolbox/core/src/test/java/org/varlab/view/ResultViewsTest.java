package org.varlab.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.varlab.view.FigureTest.dotsOf;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.varlab.BadInputException;
import org.varlab.decision.Goal;
import org.varlab.decision.Normalization;
import org.varlab.decision.Scalarized;
import org.varlab.decision.WeightIntervals;
import org.varlab.decision.WeightRegions;
import org.varlab.flow.FlowResult;
import org.varlab.flow.PowerFlow;
import org.varlab.internal.draw.Series;
import org.varlab.internal.draw.Theme;
import org.varlab.internal.markup.Words;
import org.varlab.io.Cases;
import org.varlab.io.ControlTable;
import org.varlab.problem.Benchmarks;
import org.varlab.search.DifferentialEvolution;
import org.varlab.search.FunctionProblem;
import org.varlab.search.Optimizer;
import org.varlab.search.Problem;
import org.varlab.search.Solution;
import org.varlab.search.Variable;
import org.varlab.study.Audit;
import org.varlab.study.Comparison;
import org.varlab.study.Study;
import org.varlab.study.Sweep;
import tech.tablesaw.api.Table;

class ResultViewsTest {
  private static final FunctionProblem LINE =
      Problem.of("line", List.of(Variable.real("x", 0, 10)), x -> x[0]);
  private static final FunctionProblem TWO =
      LINE.withObjective("g", x -> (10 - x[0]) * (10 - x[0]));
  private static final FunctionProblem THREE = TWO.withObjective("h", x -> Math.abs(5 - x[0]));
  private static final Optimizer DE = DifferentialEvolution.basu().population(8).generations(10);

  @Test
  void aFlowShowsMatpowersLossAndFlagsItsLimits() {
    FlowResult flow = PowerFlow.of(Cases.load("ieee14")).solve();

    assertThat(Views.text(flow)).contains("Converged", "13.393");
    assertThat(Tables.branches(flow).doubleColumn("loss (MW)").sum())
        .isCloseTo(13.393, within(1e-3));
    // Bus 8 is held at 1.09 p.u., and the limit is 1.06.
    assertThat(Tables.buses(flow).getString(7, "limit")).isEqualTo("above max");
    assertThat(dotsOf(Theme.RED, Plots.voltages(flow))).isPositive();
  }

  @Test
  void aDivergedFlowShowsItsMessageAndNoFigures() {
    FlowResult flow = PowerFlow.of(Cases.load("ieee14").withLoadScaled(50)).solve();

    assertThat(Views.text(flow)).contains("Did not converge").doesNotContain("NaN");
    assertThatThrownBy(() -> Plots.voltages(flow))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("Did not converge");
  }

  @Test
  void anAuditShowsClaimsBesideWhatTheControlsGive() {
    Audit audit = Audit.of(Benchmarks.ieee30(), ControlTable.bundled("basu-ieee30"));

    // The paper claims 2.6867 MW, and sets Q17 to 6.2 Mvar in a range of 0 to 5.
    assertThat(Views.text(audit))
        .contains("2.6867", "breaks")
        .containsPattern("\nloss: .* below the lower bound of 4\\.5064 MW: not attainable")
        .doesNotContainPattern("\nspea2: .* below the lower bound")
        .containsPattern("mode +Q17 +6\\.20* +5\\S* +1\\.20* +Mvar");
  }

  @Test
  void thePartsOfResultsShowAsRows() {
    FlowResult flow = PowerFlow.of(Cases.load("ieee14")).solve();
    WeightIntervals weights = WeightIntervals.of(whole(TWO), Normalization.none(TWO));

    assertThat(Tables.from(flow.generators()).doubleColumn("bus").asDoubleArray())
        .containsExactly(1, 2, 3, 6, 8);
    assertThat(Tables.from(weights.at(1)).columnNames()).containsExactly("f", "g", "from", "to");
    assertThat(Tables.from(Study.of(LINE, DE).runs(3).run().runs()).rowCount()).isEqualTo(3);
  }

  @Test
  void solutionsStandSideBySideWithTheirVerdicts() {
    Problem limited = LINE.withConstraint("cap", x -> x[0] - 5);

    Table table =
        Tables.sideBySide().with("a", limited.solution(1.5)).with("b", limited.solution(7)).table();

    assertThat(table.stringColumn(0).asList())
        .containsExactly("f", "feasible", "broken limits", "x");
    assertThat(table.stringColumn("b").asList()).containsExactly("7.0", "no", "cap", "7.0");
  }

  @Test
  void placesOfDifferentPlansMergeInOrder() {
    assertThat(
            Words.merged(List.of(List.of("R2", "R10"), List.of("R1", "R9"), List.of("R2", "R11"))))
        .containsExactly("R1", "R2", "R9", "R10", "R11");
  }

  @Test
  void convergenceCountsARunAsWorstUntilItIsFeasible() {
    double[][] steps = {{4, 3}, {9, 1}, {2, 9}};
    AtomicInteger next = new AtomicInteger();
    Optimizer scripted =
        Optimizer.of(
            "scripted",
            search -> {
              for (double x : steps[next.getAndIncrement()]) {
                search.evaluate(List.of(new double[] {x}));
              }
              return List.of(search.best());
            });
    Study study =
        Study.of(LINE.withConstraint("cap", x -> x[0] - 5), scripted).runs(3).threads(1).run();

    List<Series> drawn = Plots.convergence(study).series();

    assertThat(drawn.get(drawn.size() - 1).y).containsExactly(4, 2);
    assertThat(Views.text(study)).containsPattern("f +1 +2 +2 +3 +1 +3 of 3");
  }

  @Test
  void studiesWithNothingFeasibleSaySo() {
    Problem hopeless = LINE.withConstraint("never", x -> 11 - x[0]);
    Study study = Study.of(hopeless, DE).runs(3).run();
    Comparison comparison =
        Comparison.of(study, Study.of(hopeless, DE).runs(3).evaluations(8).run());

    assertThat(Views.text(study)).contains("0 of 3", "No run found a feasible solution", "never");
    assertThat(Views.text(comparison)).contains("No run is feasible", "The budgets differ");
    assertThat(Plots.convergence(study).title()).contains("nothing feasible");
    assertThatThrownBy(() -> Plots.convergence(study).horizontal("optimum", 3))
        .hasMessageContaining("\"optimum\" cannot be drawn");
    assertThat(dotsOf(Theme.BLUE, Plots.box(comparison))).isZero();
  }

  @Test
  void everyKindOfPlotDrawsItsData() {
    Study study = Study.of(LINE, DE).runs(4).run();
    List<Goal> goals = List.of(Goal.atMost("f", 1, 5), Goal.atMost("g", 1, 50));
    Sweep two = Sweep.weightedSum(TWO, Normalization.baseCase(TWO)).over(whole(TWO));
    Normalization scale = Normalization.idealAndNadir(whole(THREE), THREE.objectives());
    Sweep three = Sweep.weightedSum(THREE, scale).steps(6).over(whole(THREE));
    ParetoPlot cube = Plots.pareto("f", "g", "h").front("all", whole(THREE)).compromise();

    assertThat(
            List.of(
                Plots.box(study),
                Plots.population(LINE, DE, "x", "f"),
                Plots.bars("y", Tables.of("name", "y").row("a", 1).row("b", -2)),
                Plots.lines("y", Tables.of("x", "y").row(1, 1).row(2, 4)),
                Plots.memberships(Scalarized.fuzzyGoals(TWO, goals)),
                Plots.weights(two, "x"),
                Plots.pareto(two),
                cube,
                cube.pairwise()))
        .allSatisfy(figure -> assertThat(dotsOf(Theme.BLUE, figure)).isGreaterThan(40));
    assertThat(
            List.of(
                Plots.controls(two),
                Plots.ternary(three, "x"),
                Plots.heatMap(Sweep.tolerances(TWO, goals).over(whole(TWO))),
                Plots.parallel(whole(THREE))))
        .allSatisfy(figure -> assertThat(dotsOf(Theme.ramp(0), figure)).isGreaterThan(100));
  }

  @Test
  void aSweptTernaryMapApproachesTheExactOne() {
    Normalization scale = Normalization.idealAndNadir(whole(THREE), THREE.objectives());
    List<Solution> few = List.of(THREE.solution(0), THREE.solution(5), THREE.solution(10));
    WeightRegions regions = WeightRegions.of(few, scale);
    Sweep sweep = Sweep.weightedSum(THREE, scale).over(few);
    int largest = sweep.solutions().indexOf(regions.regions().get(0).solution());

    double exact = (double) dotsOf(Ternary.pale(0), Plots.ternary(regions));
    double swept = (double) dotsOf(Ternary.pale(largest), Plots.ternary(sweep));

    assertThat(swept / exact).isCloseTo(1, within(0.05));
  }

  @Test
  void theExplorerIsSelfContainedAndKeepsUsersTextAsText() {
    Problem named = LINE.withObjective("</script><b a='x'>", x -> -x[0] * x[0]);

    String html =
        Plots.explorer(WeightIntervals.of(whole(named), Normalization.none(named)))
            .html()
            .orElseThrow();

    assertThat(html)
        .contains("src=\"data:image/png;base64,")
        .containsOnlyOnce("</script>")
        .doesNotContain("<b a", "http:", "https:");
  }

  @Test
  void aPlotOfTheWrongKindNamesTheRightOne() {
    Sweep two = Sweep.weightedSum(TWO, Normalization.none(TWO)).over(whole(TWO));

    assertThatThrownBy(() -> Plots.ternary(two)).hasMessageContaining("Plots.weights");
    assertThatThrownBy(() -> Plots.heatMap(two)).hasMessageContaining("Sweep.tolerances");
    assertThatThrownBy(() -> Plots.weights(two, "y")).hasMessageContaining("Choose from: f, g, x.");
  }

  private static List<Solution> whole(Problem problem) {
    return IntStream.rangeClosed(0, 10).mapToObj(x -> problem.solution(x)).toList();
  }
}
