package org.varlab.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.varlab.search.DifferentialEvolution;
import org.varlab.search.Optimizer;
import org.varlab.search.Problem;
import org.varlab.search.Run;
import org.varlab.search.Variable;
import org.varlab.view.Tables;
import tech.tablesaw.api.Table;

class ParameterStudyTest {
  private static final Problem LINE =
      Problem.of("line", List.of(Variable.real("x", 0, 100)), x -> x[0])
          .withConstraint("x at least 1", x -> 1 - x[0]);

  /** Each run ends a little above one point. */
  private static Optimizer near(String name, double x) {
    return Optimizer.of(
        name,
        "at " + x,
        search -> search.evaluate(List.of(new double[] {x + 1e-6 * search.random().nextDouble()})));
  }

  @Test
  void eachPointOfAGridGetsItsOwnMethod(@TempDir Path folder) {
    ParameterPlan plan =
        ParameterStudy.of(LINE, (a, b) -> near("mine", a + b))
            .vary("a", 0, 10)
            .vary("b", 0.5, 2, 3)
            .runs(3)
            .saveTo(folder);
    ParameterStudy grid = plan.run();
    assertThat(grid.medians()[0]).isNaN();
    assertThat(Arrays.copyOfRange(grid.medians(), 1, 6))
        .containsExactly(new double[] {2, 3, 10.5, 12, 13}, within(1e-5));
    assertThat(grid.comparison().methods()).startsWith("a 0, b 0.5", "a 0, b 2");
    assertThat(MethodsStatement.of(Study.load(folder.resolve("at_10_2"))).toString())
        .contains("mine (at 12.0)");
    assertThatThrownBy(
            () -> Study.of(LINE, near("mine", 5)).saveTo(folder.resolve("at_10_2")).run())
        .hasMessageContaining("settings at 12.0 there");
    assertThatThrownBy(() -> plan.vary("c", 1, 2).run()).hasMessageContaining("twice");
    assertThatThrownBy(() -> plan.vary("c", 1, 1)).hasMessageContaining("differ");
  }

  @Test
  void oneMethodWinsTiesAndLosesAgainstTheOthers() {
    Table table =
        Comparison.of(LINE, near("worse", 9), near("mine", 5), near("same", 5), near("better", 2))
            .runs(8)
            .run()
            .against("mine");
    assertThat(table.stringColumn("against").asList()).containsExactly("worse", "same", "better");
    assertThat(table.doubleColumn("wins").asDoubleArray()).containsExactly(1, 0, 0);
    assertThat(table.doubleColumn("ties").asDoubleArray()).containsExactly(0, 1, 0);
    assertThat(table.doubleColumn("losses").asDoubleArray()).containsExactly(0, 0, 1);
  }

  @Test
  void aSweepShowsWhatBrokenLimitsBuy(@TempDir Path folder) {
    // The least of x + K (1 - x)^2 lies 1 / 2K below the limit.
    PenaltySweep sweep =
        Study.of(LINE, DifferentialEvolution.basu().scale(0.6).population(20))
            .runs(3)
            .saveTo(folder)
            .sweepPenalty(50, 5);
    Table table = Tables.from(sweep);
    assertThat(table.doubleColumn("improvement (%)").first(2).asDoubleArray())
        .containsExactly(new double[] {10, 1}, within(1e-2));
    assertThat(table.stringColumn("feasible runs").asList())
        .containsExactly("0 of 3", "0 of 3", "3 of 3");
    Study loaded = Study.load(folder.resolve("penalty-5"));
    assertThat(loaded.penalty()).hasValue(5);
    assertThat(MethodsStatement.of(loaded).toString())
        .contains("penalty factor 5")
        .doesNotContain("rank first");
  }

  @Test
  void aSavedRunKeepsTheHistoryOfEachObjective(@TempDir Path folder) {
    Problem two =
        Problem.of("two", List.of(Variable.real("x", 0, 1)), x -> x[0])
            .withObjective("g", x -> 7 - x[0]);
    Optimizer ends =
        Optimizer.of(
            "ends", search -> search.evaluate(List.of(new double[] {0}, new double[] {1})));
    var unused = Study.of(two, ends).saveTo(folder).run();
    assertThat(Study.load(folder).runs().get(0).history())
        .containsExactly(new Run.Checkpoint(2, 0, 0, List.of(6.0)));
  }
}
