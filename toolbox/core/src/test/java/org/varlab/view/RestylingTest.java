package org.varlab.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.knowm.xchart.XYChart;
import org.varlab.io.Cases;
import org.varlab.problem.Benchmarks;
import org.varlab.search.DifferentialEvolution;
import org.varlab.search.Mode;
import org.varlab.search.Problem;
import org.varlab.search.Variable;
import org.varlab.study.Comparison;
import org.varlab.study.Study;

class RestylingTest {
  private static final XyPlot PLOT =
      Plots.xy("x", "y").line("loss", List.of(1, 2, 3), new int[] {4, 5, 7});

  private static Problem bowl(String name) {
    return Problem.of(name, List.of(Variable.real("x", -1, 1)), x -> x[0] * x[0]);
  }

  private static String warnings(Runnable work) {
    PrintStream before = System.err;
    ByteArrayOutputStream said = new ByteArrayOutputStream();
    System.setErr(new PrintStream(said, true, StandardCharsets.UTF_8));
    try {
      work.run();
    } finally {
      System.setErr(before);
    }
    return said.toString(StandardCharsets.UTF_8);
  }

  @Test
  void aChartHoldsThePlotsData() {
    XYChart chart = PLOT.yTitle("Loss (MW)").chart();
    assertThat(chart.getYAxisTitle()).isEqualTo("Loss (MW)");
    assertThat(chart.getSeriesMap().get("loss").getYData()).containsExactly(4, 5, 7);
    assertThat(PLOT.lineStyle("loss", "dashed", 1).svg()).isNotEqualTo(PLOT.svg());
    assertThatThrownBy(() -> PLOT.lineStyle("cost", "dashed", 1)).hasMessageContaining("loss");
  }

  @Test
  void convergenceHasAPanelForEachProblemAndObjective() {
    DifferentialEvolution de = DifferentialEvolution.basu().population(5).generations(3);
    Comparison three =
        Comparison.of(List.of(bowl("a"), bowl("b"), bowl("c")), de, de.scale(0.5)).runs(2).run();
    assertThat(Plots.convergence(three).horizontal("optimum", 0).xTitle("Flows").charts())
        .extracting(XYChart::getXAxisTitle)
        .containsExactly("Flows", "Flows", "Flows");
    Study both = Study.of(Benchmarks.ieee30().minimize("loss", "deviation"), Mode.basu()).run();
    assertThat(Plots.convergence(both).charts())
        .extracting(XYChart::getYAxisTitle)
        .containsExactly("Loss (MW)", "Deviation (p.u.)");
  }

  @Test
  void anEmptyPlotAndAMissingLetterAreWarnedOf(@TempDir Path folder) {
    assertThat(warnings(() -> Export.save(Plots.xy("x", "y"), folder.resolve("a.svg"))))
        .contains("nothing on them");
    assertThat(
            warnings(
                () ->
                    Export.save(
                        PLOT.xTitle(Character.toString(0x10FFFD)), folder.resolve("b.svg"))))
        .contains("font");
    assertThat(warnings(() -> Export.save(PLOT, folder.resolve("c.svg")))).isEmpty();
  }

  @Test
  void aTildeIsTheHomeFolder(@TempDir Path folder) {
    String home = System.getProperty("user.home");
    System.setProperty("user.home", folder.toString());
    try {
      Export.save(PLOT, "~/fig.svg");
      var unused = Study.of(bowl("a")).evaluations(200).saveTo(Path.of("~/runs")).run();
      Study.load(Path.of("~/runs")).saveTo(Path.of("~/copy"));
      Cases.save(Cases.load("ieee14"), Path.of("~/case.m"));
      assertThat(Cases.load(Path.of("~/case.m")).buses()).hasSize(14);
    } finally {
      System.setProperty("user.home", home);
    }
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("fig.svg", "runs", "copy", "case.m");
  }
}
