package org.varlab.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.varlab.problem.Objectives.COST;
import static org.varlab.problem.Objectives.EMISSION;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.varlab.BadInputException;
import org.varlab.grid.Bus;
import org.varlab.grid.CostCurve;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;
import org.varlab.io.Cases;
import org.varlab.search.Lshade;
import org.varlab.search.Problem;
import org.varlab.search.Solution;
import org.varlab.search.Violation;
import org.varlab.study.Study;

class DispatchGenerationTest {
  /** 100 MW of load beside a dear unit, fed by a cheap slack over a line with no loss. */
  private static final Network TWO =
      Network.builder("two")
          .slack(1, 1)
          .generator(2, 0, 1)
          .load(2, 100, 0)
          .line(1, 2, 0, 0.1)
          .build()
          .withGenerators(
              unit ->
                  unit.withActiveLimits(10, 80)
                      .withCost(CostCurve.polynomial(0.01, 10 * unit.bus(), 5)));

  private final List<String> notices = new ArrayList<>();

  @Test
  void costEmissionAndValvePointsAreAsWorkedByHand() {
    Dispatch problem =
        Dispatch.optimalPowerFlow(TWO)
            .withEmission("P1", 4, -5, 6, 0.001, 2)
            .withEmission("P2", 1, 0, 0, 0, 0);
    Solution plain = problem.solution(1, 1, 30);

    assertThat(plain.controls()).containsOnlyKeys("V1", "V2", "P2");
    assertThat(plain.objective(COST)).isCloseTo(49 + 700 + 5 + 9 + 600 + 5, within(1e-5));
    assertThat(plain.objective(EMISSION))
        .isCloseTo(0.01 * (4 - 3.5 + 2.94) + 0.001 * Math.exp(1.4) + 0.01, within(1e-9));
    assertThat(plain.units())
        .containsEntry(COST, "$/h")
        .containsEntry(EMISSION, "t/h")
        .containsEntry("P2", "MW");
    assertThat(problem.withValvePoint("P1", 50, 0.063).solution(1, 1, 30).objective(COST))
        .isCloseTo(1368 + 50 * Math.abs(Math.sin(0.063 * (10 - 70))), within(1e-5));
  }

  @Test
  void theSlacksOutputAndAnglesAreLimitsOnlyWhereGenerationIsFree() {
    Network tight = TWO.withBranches(branch -> branch.withAngleLimits(-30, 4));
    double angle = Math.asin(0.09);

    Solution free = Dispatch.optimalPowerFlow(tight).solution(1, 1, 10);

    assertThat(free.violations()).extracting(Violation::limit).containsExactly("P1", "A1-2");
    assertThat(free.violations()).extracting(Violation::bound).containsExactly(80.0, 4.0);
    assertThat(free.violations().get(1).value()).isCloseTo(Math.toDegrees(angle), within(1e-6));
    assertThat(free.candidate().violation())
        .isCloseTo(0.1 + angle - Math.toRadians(4), within(1e-7));
    assertThat(Dispatch.of(tight).solution(1, 1).isFeasible()).isTrue();
    assertThat(Dispatch.of(tight).solution(1, 1).objectives()).doesNotContainKey(COST);
  }

  @Test
  void anAngleMayBeLimitedOnOneSideOrAwayFromZero() {
    for (double[] limits : new double[][] {{5, 20}, {5, Double.POSITIVE_INFINITY}, {-200, 3}}) {
      Dispatch problem =
          Dispatch.optimalPowerFlow(TWO.withBranches(b -> b.withAngleLimits(limits[0], limits[1])));
      assertThat(problem.solution(1, 1, 30).violations())
          .extracting(Violation::limit)
          .containsExactly("A1-2");
    }
  }

  @Test
  void unitsOnOneBusStayApartAndOneOnALoadBusComesToHoldItsVoltage() {
    List<Generator> units = new ArrayList<>(TWO.generators());
    units.addAll(TWO.generators());
    Network four =
        Network.of("four", 100, TWO.buses(), TWO.branches(), units)
            .withBus(2, bus -> bus.withType(Bus.Type.PQ));
    Solution solution =
        Dispatch.optimalPowerFlow(four)
            .withObjective("slack", flow -> flow.unitMw(0))
            .solution(1, 1, 10, 20, 30);

    assertThat(solution.controls().keySet()).containsExactly("V1", "V2", "P2", "P1#2", "P2#2");
    assertThat(solution.objective("slack")).isCloseTo(40, within(1e-6));
    assertThat(solution.objective(COST)).isCloseTo(421 + 206 + 209 + 614, within(1e-4));
  }

  @Test
  void aUsersOwnObjectiveNamedCostStaysTheirs() {
    Dispatch problem =
        Dispatch.of(TWO).withObjective(COST, flow -> 7).minimize(COST).withFreeGeneration();

    assertThat(problem.solution(1, 1, 30).objective(COST)).isEqualTo(7);
  }

  @Test
  void aChangedCostIsUsedAndChangesTheDefinition() {
    Dispatch problem = Dispatch.optimalPowerFlow(TWO);
    Dispatch flat =
        problem.withNetwork(own -> own.withGenerators(u -> u.withCost(CostCurve.polynomial(1, 0))));

    assertThat(flat.solution(1, 1, 30).objective(COST)).isCloseTo(100, within(1e-6));
    assertThat(
            Stream.of(
                    problem,
                    flat,
                    Dispatch.of(TWO),
                    problem.withValvePoint("P2", 1, 1),
                    problem.withValvePoint("P1", 1, 1))
                .map(Dispatch::definition))
        .doesNotHaveDuplicates();
  }

  @Test
  void eachFaultOfACaseGetsOneMessageThatNamesIt() {
    CostCurve concave = CostCurve.piecewise(new double[] {0, 40, 80}, new double[] {0, 800, 900});
    Map<String, Network> faulty =
        Map.of(
            "has no cost", Cases.load("ieee14"),
            "not convex", TWO.withGenerators(unit -> unit.withCost(concave)),
            "active limits of the unit P1 are in the wrong order",
                TWO.withGenerators(unit -> unit.withActiveLimits(80, 10)),
            "angle limits of branch 1-2 are in the wrong order",
                TWO.withBranches(branch -> branch.withAngleLimits(5, -5)),
            "more load than capacity", TWO.withLoadScaled(1.7));

    faulty.forEach(
        (cause, network) ->
            assertThatThrownBy(() -> Dispatch.optimalPowerFlow(network))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause));
    assertThatThrownBy(() -> Dispatch.optimalPowerFlow(TWO).minimize(EMISSION))
        .hasMessageContaining("withEmission");
    assertThatThrownBy(() -> Dispatch.of(TWO).withControl("P1", 0, 1))
        .hasMessageContaining("slack");
  }

  @Test
  void lshadeReachesIpoptsCostOnIeee30() {
    Solution best =
        Study.of(Benchmarks.ieee30Opf(), Lshade.standard()).evaluations(100_000).run().best();

    assertThat(best.isFeasible()).isTrue();
    assertThat(best.objective(COST)).isCloseTo(800.4111, within(0.08));
  }

  @Test
  void generationGivenForTheSlackGetsANotice() {
    Benchmarks.ieee30().withNotices(notices::add).withGeneration(2, 60).withGeneration(1, 150);

    assertThat(notices).singleElement().asString().contains("bus 1 is the slack", "no effect");
  }

  @Test
  void aChangeThatAControlReplacesGetsANotice() {
    Benchmarks.ieee30Opf()
        .withNotices(notices::add)
        .withNetwork(network -> network.withShuntAdded(30, 5).withLoadScaled(1.1))
        .withNetwork(network -> network.withShuntAdded(10, 19))
        .withGeneration(2, 60);

    assertThat(notices).hasSize(2);
    assertThat(notices.get(0)).contains("starting point of Q10.");
    assertThat(notices.get(1)).contains("starting point of P2.");
  }

  @Test
  void aLambdaThatWritesIntoItsPointLeavesTheDispatchUnharmed() {
    Dispatch dispatch = Dispatch.optimalPowerFlow(TWO);
    Problem careless =
        Problem.of(
            "careless",
            dispatch.variables(),
            x -> {
              Solution solution = dispatch.solution(x);
              Arrays.fill(x, -1);
              return solution.candidate().variable(2) + solution.objective(COST);
            });

    Solution solution = careless.solution(1, 1, 30);

    assertThat(solution.candidate().point()).containsExactly(1, 1, 30);
    assertThat(solution.objective("f")).isCloseTo(30 + 1368, within(1e-5));
  }
}
