package org.varlab.dc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.varlab.ReferenceData;
import org.varlab.flow.Scenario;
import org.varlab.grid.Branch;
import org.varlab.grid.CostCurve;
import org.varlab.grid.Network;
import org.varlab.internal.Lists;
import org.varlab.io.Cases;
import org.varlab.problem.Benchmarks;
import org.varlab.search.Violation;
import tech.tablesaw.api.Table;

class DcOpfTest {
  /** Power costs 10 at bus 1 and 30 at bus 2. The direct line to the load carries 80 MW. */
  private static Network triangle(double load, double otherRatings) {
    return Network.builder("triangle")
        .slack(1, 1)
        .generator(2, 0, 1)
        .load(3, load, 0)
        .branch(Branch.line(1, 2, 0.01, 0.1).withRatingMva(otherRatings))
        .branch(Branch.line(2, 3, 0.01, 0.1).withRatingMva(otherRatings))
        .branch(Branch.line(1, 3, 0.01, 0.1).withRatingMva(80))
        .build()
        .withGenerators(
            unit ->
                unit.withActiveLimits(0, 200)
                    .withCost(CostCurve.polynomial(unit.bus() == 1 ? 10 : 30, 0)));
  }

  @Test
  void aCongestedTriangleByHand() {
    // 2/3 P1 + 1/3 P2 = 80 and P1 + P2 = 150. One more MW at bus 3 takes P1 - 1 and P2 + 2.
    DcOptimum optimum = DcOpf.of(triangle(150, 0)).solve();
    assertThat(optimum.flow().outputsMw()).containsExactly(new double[] {90, 60}, within(1e-5));
    assertThat(optimum.cost()).isCloseTo(2700, within(1e-4));
    assertThat(optimum.energyPrice(3)).isCloseTo(10, within(1e-5));
    assertThat(optimum.congestionPrice(3)).isCloseTo(40, within(1e-5));
    assertThat(optimum.price(2)).isCloseTo(30, within(1e-5));
    assertThat(optimum.congestionRent()).isCloseTo(150 * 50 - 2700, within(1e-3));
    assertThat(optimum.bindingLimits().get(0).limit()).isEqualTo("S1-3");
    assertThat(optimum.bindingLimits().get(0).worth()).isCloseTo(60, within(1e-5));
  }

  @Test
  void anAngleLimitActsAsARating() {
    Network network =
        triangle(150, 0)
            .withBranches(
                b ->
                    b.ratingMva() > 0
                        ? b.withRatingMva(0).withAngleLimits(-30, Math.toDegrees(0.08))
                        : b);
    assertThat(DcOpf.of(network).solve().cost()).isCloseTo(2700, within(1e-4));
  }

  @Test
  void securityByHand() {
    // Without line 1-3, all of P1 must cross line 1-2.
    Network network = triangle(70, 0).withBranches(b -> b.to() == 2 ? b.withRatingMva(50) : b);
    assertThat(DcOpf.of(network).solve().cost()).isCloseTo(700, within(1e-4));
    DcOptimum secure = DcOpf.of(network).secure().solve();
    assertThat(secure.cost()).isCloseTo(50 * 10 + 20 * 30, within(1e-4));
    assertThat(secure.bindingLimits().get(0).limit()).isEqualTo("S1-2 (branch 1-3)");
    assertThat(secure.congestionRent()).isCloseTo(50 * 20, within(1e-3));
  }

  @Test
  void theSlackTakesTheDifferenceInAScenario() {
    // At 165 MW, 2/3 (165 - P2) + 1/3 P2 = 80 needs P2 = 90. The slack gives 60 and 75 MW.
    DcOptimum optimum = DcOpf.of(triangle(150, 0)).withScenarios(Scenario.load(1.1)).solve();
    assertThat(optimum.cost()).isCloseTo(90 * 30 + 67.5 * 10, within(1e-4));
    assertThat(optimum.price(3)).isCloseTo(50, within(1e-5));
  }

  @Test
  void outagesByLodfsAgreeWithWholeNetworksAndPricesWithDifferences() {
    Network network =
        Benchmarks.ieee30Opf()
            .network()
            .withLoadScaled(0.9)
            .withBranches(b -> b.from() == 1 ? b.withRatingMva(110) : b);
    DcOptimum secure = DcOpf.of(network).secure().solve();
    List<Scenario> whole =
        Scenario.outages(network).stream()
            .filter(outage -> !outage.branchOutages().isEmpty() && !outage.islands(network))
            .map(outage -> Scenario.of(outage.name(), outage::apply))
            .toList();
    assertThat(secure.isFeasible()).isTrue();
    assertThat(secure.notes().get(0)).contains("9-11, 12-13, 25-26");
    assertThat(secure.cost())
        .isGreaterThan(DcOpf.of(network).solve().cost() + 1)
        .isCloseTo(DcOpf.of(network).withScenarios(whole).solve().cost(), within(1e-4));
    for (int id : List.of(1, 5, 30)) {
      Network more = network.withLoad(id, network.bus(id).loadMw() + 0.01, 0);
      double rise = DcOpf.of(more).secure().solve().cost() - secure.cost();
      assertThat(secure.price(id)).isCloseTo(rise / 0.01, within(1e-3));
    }
  }

  @Test
  void eachIslandHasItsOwnEnergyPrice() {
    Network islands =
        Network.builder("islands")
            .slack(1, 1)
            .slack(3, 1)
            .load(2, 10, 0)
            .load(4, 20, 0)
            .line(1, 2, 0, 0.1)
            .line(3, 4, 0, 0.1)
            .build()
            .withGenerators(unit -> unit.withCost(CostCurve.polynomial(unit.bus(), 0)));
    DcOptimum optimum = DcOpf.of(islands).solve();
    assertThat(optimum.cost()).isCloseTo(70, within(1e-5));
    assertThat(optimum.energyPrice(2)).isCloseTo(1, within(1e-6));
    assertThat(optimum.energyPrice(4)).isCloseTo(3, within(1e-6));
  }

  @Test
  void conflictsAndBadInputAreNamed() {
    DcOptimum overloaded = DcOpf.of(triangle(150, 60)).solve();
    assertThat(overloaded.isFeasible()).isFalse();
    assertThat(Lists.sum(overloaded.violations(), Violation::amount)).isCloseTo(10, within(0.01));
    assertThat(overloaded.price(3)).isNaN();
    assertThatThrownBy(() -> DcOpf.of(triangle(401, 0)).solve())
        .hasMessageContaining("401 MW of load, but its running units give at most 400 MW");
    Network mustRun = triangle(50, 0).withGenerators(unit -> unit.withActiveLimits(30, 90));
    assertThatThrownBy(() -> DcOpf.of(mustRun).solve()).hasMessageContaining("at least 60 MW");
    assertThatThrownBy(() -> DcOpf.of(Cases.load("ieee14")).solve())
        .hasMessageContaining("for the unit P1, it has no cost");
    Network concave = mustRun.withGenerators(u -> u.withCost(CostCurve.polynomial(-1, 500, 0)));
    assertThatThrownBy(() -> DcOpf.of(concave).solve()).hasMessageContaining("not convex");
  }

  @Test
  void matpowersOptima() {
    for (Map<String, String> row : ReferenceData.rows("reference/dc-opf.csv")) {
      Network network =
          Cases.load(ReferenceData.file("matpower/" + row.get("case") + ".m").toString());
      DcOptimum optimum = DcOpf.of(network).solve();
      assertThat(optimum.cost())
          .as(network.name())
          .isCloseTo(Double.parseDouble(row.get("cost")), withinPercentage(1e-5));
      Table prices = optimum.prices();
      assertThat(prices.doubleColumn("price").min())
          .isCloseTo(Double.parseDouble(row.get("lowest_price")), within(1e-4));
      assertThat(prices.doubleColumn("price").max())
          .isCloseTo(Double.parseDouble(row.get("highest_price")), within(1e-4));
    }
  }

  @Test
  void theAcOptimumStandsBesideIt() {
    Network network = Cases.load(ReferenceData.file("matpower/case9.m").toString());
    Table summary = DcOpf.of(network).solve().besideAc().summary();
    // Both costs are MATPOWER's.
    assertThat(summary.doubleColumn("cost ($/h)").get(0)).isCloseTo(5216.03, within(0.01));
    assertThat(summary.doubleColumn("cost ($/h)").get(1)).isCloseTo(5296.69, within(0.01));
  }
}
