package org.varlab.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.varlab.flow.Periods;
import org.varlab.flow.Scenario;
import org.varlab.io.Cases;
import org.varlab.problem.FeederPlan;
import org.varlab.problem.PeriodFlows;
import org.varlab.study.Stress;

/** Baran and Wu's feeder loses 225 kW at its full load, where its lowest voltage is 0.909 p.u. */
class PeriodPlotsTest {
  private static final FeederPlan PLAN =
      FeederPlan.of(Cases.load("feeder69")).withVoltageLimits(0.92, 1.1);
  private static final Periods YEAR =
      Periods.of(
          List.of(
              Scenario.load(0.5).withWeight(0.7 * 8760),
              Scenario.load(1).withWeight(0.2 * 8760),
              Scenario.load(9).withWeight(0.1 * 8760)));

  @Test
  void aHistogramCountsWeightsAndLeavesOutWhatHasNoFlow() {
    Stress stress = Stress.of(PLAN, PLAN.solution(Map.of()), YEAR);
    Map<String, double[]> heights = new HashMap<>();
    Plots.histogram(stress, "loss").series().forEach(series -> heights.put(series.name, series.y));
    // An outline has two corners at the top of each bin.
    assertThat(Arrays.stream(heights.get("all")).sum() / 2).isCloseTo(90, within(1e-9));
    assertThat(Arrays.stream(heights.get("with a broken limit")).sum() / 2)
        .isCloseTo(20, within(1e-9));
    assertThat(Plots.stress(stress).title()).startsWith("How often");
    assertThat(Plots.stress(stress).png()).isNotEmpty();
  }

  @Test
  void periodsArePlottedUnlessNoneHasAFlow() {
    assertThat(Plots.periods(PeriodFlows.of(PLAN.network(), YEAR)).charts()).hasSize(3);
    FeederPlan regulated = PLAN.withScenarios(YEAR.scenarios().subList(0, 2)).withRegulators(1);
    assertThat(
            Plots.periods(PeriodFlows.of(regulated, regulated.solution(Map.of("R55", 1.0))))
                .charts())
        .hasSize(4);
    assertThatThrownBy(() -> Plots.periods(PeriodFlows.of(PLAN.network(), Periods.ofLoads(9))))
        .hasMessageContaining("did not converge");
  }
}
