package org.varlab.dc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.varlab.RandomNetworks;
import org.varlab.flow.Scenario;
import org.varlab.grid.Branch;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;
import org.varlab.io.Cases;
import org.varlab.view.Views;

class DcFlowTest {
  /** Three equal lines: two thirds of a transfer take the direct one. */
  private static final Network TRIANGLE =
      Network.builder("triangle")
          .slack(1, 1)
          .bus(2)
          .load(3, 90, 30)
          .line(1, 2, 0.01, 0.1)
          .line(2, 3, 0.01, 0.1)
          .line(1, 3, 0.01, 0.1)
          .build();

  @Test
  void aTriangleByHand() {
    DcFlow flow = DcFlow.solve(TRIANGLE);
    assertThat(flow.flowsMw()).containsExactly(new double[] {30, 30, 60}, within(1e-9));
    assertThat(flow.flowMw("3-1")).isCloseTo(-60, within(1e-9));
    assertThat(flow.vaDeg(3)).isCloseTo(Math.toDegrees(-0.06), within(1e-9));
    assertThat(flow.outputsMw()).containsExactly(new double[] {90}, within(1e-9));
    ShiftFactors factors = ShiftFactors.of(TRIANGLE);
    assertThat(factors.ptdf("1-3", 1, 3)).isCloseTo(2.0 / 3, within(1e-12));
    assertThat(factors.lodf("1-2", "1-3")).isCloseTo(1, within(1e-12));
    assertThat(factors.lodf("1-2", "3-1")).isCloseTo(-1, within(1e-12));
  }

  @Test
  void aRatioAndAShiftByHand() {
    // With b = 1000 and 500 MW/rad: 1000 d + 500 (d - 0.03) = 90, so d = 0.07.
    Network pair =
        Network.builder("pair")
            .slack(1, 1)
            .load(2, 90, 0)
            .line(1, 2, 0, 0.1)
            .branch(Branch.line(1, 2, 0, 0.1).withRatio(2).withShiftDeg(Math.toDegrees(0.03)))
            .build();
    assertThat(DcFlow.solve(pair).flowsMw()).containsExactly(new double[] {70, 20}, within(1e-9));
  }

  @Test
  void shiftFactorsAreFiniteDifferencesOfTheFlow() {
    SplittableRandom random = new SplittableRandom(1);
    List<Network> networks = new ArrayList<>(List.of(Cases.load("ieee57")));
    IntStream.range(0, 40).forEach(i -> networks.add(RandomNetworks.of(random)));
    for (Network network : networks) {
      double[] before = DcFlow.solve(network).flowsMw();
      double[][] ptdf = ShiftFactors.of(network).ptdf();
      double[][] lodf = ShiftFactors.of(network).lodf();
      for (int i = 0; i < network.buses().size(); i++) {
        Bus bus = network.buses().get(i);
        double[] after = DcFlow.solve(network.withLoad(bus.id(), bus.loadMw() - 1, 0)).flowsMw();
        for (int k = 0; k < before.length; k++) {
          assertThat(ptdf[k][i]).isCloseTo(after[k] - before[k], within(1e-8));
        }
      }
      for (int o = 0; o < before.length; o++) {
        Scenario outage = Scenario.outages(network).get(o);
        if (outage.islands(network)) {
          assertThat(lodf[0][o]).isNaN();
          continue;
        }
        double[] after = DcFlow.solve(outage.apply(network)).flowsMw();
        for (int k = 0; k < before.length; k++) {
          assertThat(before[k] + lodf[k][o] * before[o]).isCloseTo(after[k], within(1e-7));
        }
      }
    }
  }

  @Test
  void whatTheModelCannotDescribeIsRefused() {
    assertThatThrownBy(() -> DcFlow.solve(TRIANGLE.withBranches(b -> b.withImpedance(0.1, 0))))
        .hasMessageContaining("Branch 1-2 of triangle has no reactance");
    ShiftFactors radial = ShiftFactors.of(TRIANGLE.withBranchOpen(1, 3));
    assertThatThrownBy(() -> radial.lodf("1-2", "2-3")).hasMessageContaining("splits the network");
    assertThatThrownBy(() -> radial.lodf("1-2", "1-3")).hasMessageContaining("already out");
  }

  @Test
  void theAcFlowStandsBesideIt() {
    DcBesideAc both = DcFlow.solve(Cases.load("ieee14")).besideAc();
    // The archive's solution loses 13.393 MW, which the slack makes up.
    assertThat(both.generators().doubleColumn("DC").get(0)).isCloseTo(219, within(1e-9));
    assertThat(both.generators().doubleColumn("AC").get(0)).isCloseTo(232.393, within(1e-3));
    assertThat(Views.text(DcFlow.solve(TRIANGLE.withLoadScaled(100)).besideAc()))
        .contains("The AC power flow has no solution");
  }
}
