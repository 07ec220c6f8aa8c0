package org.varlab.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varlab.BadInputException;
import org.varlab.ReferenceData;
import org.varlab.flow.GeneratorOutput;
import org.varlab.flow.PowerFlow;
import org.varlab.grid.Capability;
import org.varlab.grid.CostCurve;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;
import org.varlab.io.Cases;
import org.varlab.problem.Dispatch;
import org.varlab.search.Lshade;
import org.varlab.search.Optimizer;
import org.varlab.search.Solution;
import org.varlab.study.Study;

class MatpowerRulesTest {
  private static Network read(String name) {
    return Cases.load(ReferenceData.file("inputs/opf/" + name + "_g.m").toString());
  }

  /** The costs are MATPOWER's. */
  @ParameterizedTest
  @CsvSource({
    "plain, 3424.9753",
    "capability, 3429.7300",
    "bidding_load, 2717.4545",
    "negative_shunt, 3113.0157",
    "no_limits, 3368.9685",
    "open_below, 3368.9685"
  })
  void bothKindsOfMethodReachMatpowersOptimum(String name, double cost) {
    Dispatch problem = Dispatch.optimalPowerFlow(read(name));
    for (Optimizer method : List.of(Gradient.standard(), Lshade.standard())) {
      Solution best = Study.of(problem, method).run().best();
      assertThat(best.isFeasible()).isTrue();
      assertThat(best.objective("cost")).isCloseTo(cost, within(0.01));
    }
  }

  @Test
  void aUsersLinearConstraintIsRefusedAndNotIgnored() {
    Network network = read("user_limit");
    assertThat(PowerFlow.of(network).solve().converged()).isTrue();
    assertThatThrownBy(() -> Dispatch.optimalPowerFlow(network))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("mpc.A");
  }

  @Test
  void aPointOutsideTheCurveBreaksTheLimitAtItsOutput() {
    Solution free = Gradient.standard().solve(Dispatch.optimalPowerFlow(read("plain"))).solution();
    Solution curved = Dispatch.optimalPowerFlow(read("capability")).solution(free.controls());
    assertThat(curved.violations())
        .singleElement()
        .satisfies(
            broken -> {
              assertThat(broken.limit()).isEqualTo("Qg2");
              assertThat(broken.bound()).isCloseTo(5, within(1e-3));
            });
  }

  /** The load moves to the curved unit's bus, and that unit is split into two equal halves. */
  @Test
  void unitsThatShareABusEachKeepTheirOwnRule() {
    Network network = read("capability");
    List<Generator> units = new ArrayList<>(network.generators());
    Generator half =
        Generator.of(2, 0, 1.02)
            .withActiveLimits(5, 60)
            .withReactiveLimits(-15, 35)
            .withCost(CostCurve.polynomial(0.04, 16, 30))
            .withCapability(new Capability(0, 60, -15, 35, -2.5, 2.5, ""));
    units.set(1, half);
    units.add(half);
    Network split = Network.of("split", 100, network.buses(), network.branches(), units);
    assertThat(
            Gradient.standard()
                .solve(Dispatch.optimalPowerFlow(split))
                .solution()
                .objective("cost"))
        .isCloseTo(3429.73, within(0.01));

    units.add(
        Generator.of(2, 0, 1.02)
            .withActiveLimits(-40, 0)
            .withReactiveLimits(-24, 0)
            .withCost(CostCurve.polynomial(0, 45, 0)));
    Dispatch problem =
        Dispatch.optimalPowerFlow(
            Network.of("shared", 100, network.buses(), network.branches(), units));
    Solution best = Gradient.standard().solve(problem).solution();
    List<GeneratorOutput> outputs = problem.flow(best).generators();
    assertThat(best.isFeasible()).isTrue();
    assertThat(outputs.get(4).pMw()).isLessThan(-10);
    assertThat(outputs.get(4).qMvar()).isCloseTo(0.6 * outputs.get(4).pMw(), within(1e-3));
    assertThat(outputs.get(1).qMvar()).isLessThan(35 - 32.5 / 60 * outputs.get(1).pMw() + 1e-3);
  }

  @Test
  void aSavedCaseKeepsItsCurvesAndAllThreeRatings(@TempDir Path folder) {
    Cases.save(read("capability"), folder.resolve("copy.m"));
    Network copy = Cases.load(folder.resolve("copy.m").toString());
    assertThat(copy.generators().get(1).capability())
        .isEqualTo(new Capability(0, 120, -30, 70, -5, 5, ""));
    assertThat(List.of(copy.branches().get(0).ratingBMva(), copy.branches().get(0).ratingCMva()))
        .containsExactly(120.0, 135.0);
  }
}
