package org.varlab.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.varlab.problem.Objectives.DEVIATION;
import static org.varlab.problem.Objectives.LOSS;

import org.junit.jupiter.api.Test;
import org.varlab.exact.Gradient;
import org.varlab.exact.LossBound;
import org.varlab.exact.Optimum;
import org.varlab.exact.ReferenceFront;
import org.varlab.problem.Benchmarks;
import org.varlab.problem.Dispatch;
import tech.tablesaw.api.Table;

class OptimumViewsTest {
  @Test
  void aLimitsSavingIsForTheAmountBesideIt() {
    Dispatch problem = Benchmarks.ieee30();
    Optimum optimum = Gradient.standard().solve(problem);
    Table limits = Tables.bindingLimits(optimum);
    Table row = limits.where(limits.stringColumn("limit").isEqualTo("Q21"));
    double saved =
        optimum.value() - Gradient.standard().solve(problem.withControl("Q21", 0, 6)).value();

    assertThat(row.getString(0, "relaxed by")).isEqualTo("1 Mvar");
    assertThat(row.doubleColumn("saves loss (MW)").get(0)).isCloseTo(saved, withinPercentage(25));
    assertThat(Tables.from(optimum).doubleColumn("loss (MW)").get(0))
        .isCloseTo(4.5128, withinPercentage(0.01));
  }

  @Test
  void infeasibilityIsShownAsSuch() {
    Dispatch problem = Benchmarks.named("feeder69").withVoltageLimits(0.99, 1.1);
    assertThat(Tables.bindingLimits(Gradient.standard().solve(problem)).name())
        .isEqualTo("Limits in conflict");
    assertThat(Views.text(LossBound.of(problem))).contains("no setting of the controls");
  }

  @Test
  void aFrontHasARowForEachPoint() {
    Table front = Tables.from(ReferenceFront.of(Benchmarks.ieee30().minimize(LOSS, DEVIATION), 5));
    assertThat(front.rowCount()).isEqualTo(5);
    assertThat(front.columnNames()).startsWith("loss (MW)", "deviation (p.u.)");
  }
}
