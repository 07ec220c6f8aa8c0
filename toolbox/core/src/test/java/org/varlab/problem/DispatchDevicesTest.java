package org.varlab.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.varlab.problem.Objectives.LOSS;
import static org.varlab.problem.Objectives.MARGIN;
import static org.varlab.problem.Objectives.SUPPLY;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.varlab.decision.Goal;
import org.varlab.decision.Normalization;
import org.varlab.decision.PayoffTable;
import org.varlab.decision.Scalarized;
import org.varlab.exact.Gradient;
import org.varlab.exact.LossBound;
import org.varlab.exact.Optimum;
import org.varlab.flow.Device;
import org.varlab.flow.Svc;
import org.varlab.flow.Tcsc;
import org.varlab.grid.LoadModel;
import org.varlab.grid.Network;
import org.varlab.io.Cases;
import org.varlab.search.Pareto;
import org.varlab.search.Solution;
import org.varlab.view.Views;

class DispatchDevicesTest {
  private final Dispatch plain = Dispatch.of(Cases.load("ieee14"));

  @Test
  void oneSitedDeviceIsAsGoodAsTheBestFixedSite() {
    for (Device device : List.of(Svc.standard(), Tcsc.standard())) {
      double best =
          device.sites(plain.network()).stream()
              .map(site -> Gradient.standard().solve(plain.withDevice(device, site)))
              .filter(optimum -> optimum.solution().isFeasible())
              .mapToDouble(Optimum::value)
              .min()
              .orElseThrow();
      Solution sited = Gradient.standard().solve(plain.withDevices(1, device)).solution();
      assertThat(sited.isFeasible()).isTrue();
      assertThat(sited.objective(LOSS))
          .isCloseTo(best, within(1e-5))
          .isLessThan(Gradient.standard().solve(plain).value() - 1e-3);
      assertThat(sited.controls().keySet())
          .filteredOn(name -> name.startsWith(device.name()))
          .hasSize(1);
    }
  }

  @Test
  void anSvcStandsBesideAShuntAndATcscScalesAReactance() {
    Dispatch both = plain.withDevice(Svc.standard(), 9).withDevice(Tcsc.standard(), 2);
    Network set = both.apply(both.solution(Map.of("Q9", 12.0, "SVC9", -5.0, "TCSC2", -0.5)));
    assertThat(set.bus(9).shuntMvar()).isEqualTo(7);
    assertThat(set.branches().get(1).xPu()).isCloseTo(0.22304 / 2, within(1e-12));
  }

  @Test
  void theLowerBoundHoldsWithAnSvcAndRefusesATcsc() {
    Dispatch svc = plain.withDevice(new Svc(0, 30), 5);
    assertThat(LossBound.tight(svc).lossMw()).isLessThan(Gradient.standard().solve(svc).value());
    assertThat(LossBound.refusal(plain.withDevices(1, Tcsc.standard()))).isPresent();
  }

  @Test
  void tooManyDevicesAreRefused() {
    assertThatThrownBy(() -> plain.withDevices(10, Svc.standard()))
        .hasMessageContaining("has 9 free sites for SVC");
    assertThatThrownBy(
            () -> plain.withDevices(1, Svc.standard()).solution(Map.of("SVC4", 1.0, "SVC5", 1.0)))
        .hasMessageContaining("SVC at 2 sites");
  }

  @Test
  void anSvcThatHoldsAVoltageBreaksALimitBeyondItsRange() {
    Dispatch held = plain.withSvcHolding(new Svc(-1, 1), 14, 1.06);
    Solution base = held.solution(held.basePoint());
    assertThat(held.flow(base).vm(14)).isEqualTo(1.06);
    assertThat(base.violations())
        .anyMatch(broken -> broken.limit().equals("Qg14") && broken.bound() == 1.06 * 1.06);
  }

  @Test
  void theLeastLossIsNotTheLeastSupply() {
    Dispatch zip =
        plain.withNetwork(network -> network.withLoadModel(LoadModel.zip(0.4, 0.3, 0.3)));
    Dispatch bySupply = zip.minimize(SUPPLY);
    Solution leastLoss = bySupply.solution(Gradient.standard().solve(zip).solution().controls());
    Solution leastSupply = Gradient.standard().solve(bySupply).solution();
    assertThat(leastSupply.objective(SUPPLY)).isLessThan(leastLoss.objective(SUPPLY) - 1);
    assertThat(leastSupply.objective(LOSS)).isGreaterThan(leastLoss.objective(LOSS));
  }

  @Test
  void theMarginIsWorkedOutOnlyOnRequestAndAUsersOwnComesFirst() {
    assertThat(plain.solution(plain.basePoint()).objectives())
        .containsOnlyKeys("loss", "deviation", "l-index");
    assertThatThrownBy(() -> plain.minimize(MARGIN)).hasMessageContaining("maximize");
    assertThat(
            plain
                .withObjective("margin", flow -> 7)
                .minimize("margin")
                .solution(plain.basePoint())
                .objective("margin"))
        .isEqualTo(7);
  }

  @Test
  void choicesAndTablesTakeTheMarginTheRightWayUp() {
    Dispatch both = plain.minimize(LOSS).maximize(MARGIN);
    Solution widest =
        both.solution(Gradient.standard().solve(plain.maximize(MARGIN)).solution().controls());
    Solution thrifty = both.solution(Gradient.standard().solve(plain).solution().controls());
    List<Solution> two = List.of(thrifty, widest);
    List<String> names = List.of(LOSS, MARGIN);
    assertThat(widest.objective(MARGIN)).isGreaterThan(thrifty.objective(MARGIN));
    assertThat(Pareto.front(two, names)).hasSize(2);
    assertThat(
            Scalarized.weightedSum(both, Normalization.idealAndNadir(two, names), 0.1, 0.9)
                .choose(two))
        .isEqualTo(widest);
    Scalarized goal = Scalarized.fuzzyGoals(both, Goal.atLeast(MARGIN, 9, 1));
    assertThat(goal.value(widest)).isCloseTo(9 - widest.objective(MARGIN), within(1e-12));
    assertThat(goal.value(Map.of(MARGIN, 4.0))).isEqualTo(5);
    assertThat(PayoffTable.of(two, names).goals().get(1).membership(widest.objective(MARGIN)))
        .isEqualTo(1);
    assertThat(Views.text(two)).contains("margin").doesNotContain("-margin");
  }
}
