package org.varlab.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.varlab.ReferenceData;
import org.varlab.grid.Branch;
import org.varlab.grid.Generator;
import org.varlab.grid.LoadModel;
import org.varlab.grid.Network;
import org.varlab.io.Cases;

class StabilityTest {
  private static final Network TWO_BUSES =
      Network.builder("two").slack(1, 1.02).load(2, 50, 20).line(1, 2, 0.05, 0.2).build();

  @Test
  void marginsAreThoseOfMatpower() {
    for (Map<String, String> row : ReferenceData.rows("reference/margins.csv")) {
      PowerFlow plain = PowerFlow.of(matpower(row.get("case")));
      PowerFlow flow = Boolean.parseBoolean(row.get("q_limits")) ? plain.reactiveLimits() : plain;
      PvCurve curve = flow.pvCurve();
      assertThat(curve.loadFactor())
          .as("%s", row)
          .isCloseTo(Double.parseDouble(row.get("load_factor")), within(1e-5));
      assertThat(curve.lowestBus()).isEqualTo(Integer.parseInt(row.get("lowest_bus")));
      assertThat(flow.loadingMargin()).isCloseTo(curve.loadFactor(), within(1e-6));
    }
  }

  @Test
  void twoBusesFollowTheClosedFormRoundTheNose() {
    PvCurve curve = PowerFlow.of(TWO_BUSES).pvCurve();
    double along = 0.5 * 0.05 + 0.2 * 0.2;
    double size = Math.hypot(0.5, 0.2) * Math.hypot(0.05, 0.2);
    assertThat(curve.loadFactor()).isCloseTo(1.02 * 1.02 / (2 * (along + size)), within(1e-7));
    assertThat(curve.noseVm(2)).isCloseTo(Math.sqrt(curve.loadFactor() * size), within(1e-4));
    double[] loads = curve.loadFactors();
    for (int k = 0; k < loads.length; k++) {
      double w = Math.pow(curve.voltages(2)[k], 2);
      assertThat(w * w + (2 * loads[k] * along - 1.02 * 1.02) * w + Math.pow(loads[k] * size, 2))
          .isCloseTo(0, within(1e-7));
    }
    assertThat(curve.voltages(2)[loads.length - 1]).isLessThan(0.2);
  }

  @Test
  void theReactiveMarginOfTwoBusesIsItsClosedForm() {
    Network lossless = TWO_BUSES.withBranches(line -> line.withImpedance(0, 0.2));
    double most = 1.02 * 1.02 / (4 * 0.2) - 0.5 * 0.5 * 0.2 / (1.02 * 1.02);
    assertThat(PowerFlow.of(lossless).qvCurve(2).marginMvar())
        .isCloseTo(100 * most - 20, within(0.01));
  }

  @Test
  void generatorsReachTheirLimitsWhereThePowerFlowSays() {
    Network network = Cases.load("ieee14");
    List<PvCurve.LimitPoint> points =
        PowerFlow.of(network).reactiveLimits().pvCurve().limitPoints();
    assertThat(points).extracting(PvCurve.LimitPoint::bus).containsExactlyInAnyOrder(2, 3, 6, 8);
    for (PvCurve.LimitPoint point : points) {
      double held = PowerFlow.of(network).solve().vm(point.bus());
      DoubleUnaryOperator vm =
          by ->
              PowerFlow.of(network.withLoadScaled(point.loadFactor() + by))
                  .reactiveLimits()
                  .solve()
                  .vm(point.bus());
      assertThat(vm.applyAsDouble(-1e-4)).isEqualTo(held);
      assertThat(vm.applyAsDouble(1e-4)).isLessThan(held);
    }
  }

  @Test
  void aLimitedBusRegainsItsVoltage() {
    PvCurve curve = PowerFlow.of(matpower("case118")).reactiveLimits().pvCurve();
    assertThat(curve.loadFactor()).isCloseTo(1.55214, within(1e-5));
    assertThat(curve.limitPoints())
        .anyMatch(point -> point.change() == PvCurve.Change.HOLDS_VOLTAGE);
  }

  @Test
  void aLimitCanItselfBeTheNose() {
    Network network =
        Network.builder("two")
            .slack(1, 1)
            .load(2, 100, 0)
            .generator(Generator.of(2, 0, 1).withReactiveLimits(-50, 150))
            .line(1, 2, 0, 0.5)
            .build();
    // At its limit the unit gives (1 - cos δ) / X, and the load is then sin δ / X.
    assertThat(PowerFlow.of(network).reactiveLimits().loadingMargin())
        .isCloseTo(2 * Math.sqrt(1 - 0.25 * 0.25), within(1e-6));
  }

  @Test
  void anImpedanceHasNoNose() {
    PvCurve curve = PowerFlow.of(TWO_BUSES.withLoadModel(LoadModel.zip(1, 0, 0))).pvCurve();
    assertThat(curve.hasNose()).isFalse();
    assertThat(curve.noseVm(2)).isCloseTo(0.05, within(1e-6));
    assertThat(curve.toString()).contains("no nose");
  }

  @Test
  void aCaseWithNoFlowOrNoLoadHasNoCurve() {
    PowerFlow heavy = PowerFlow.of(TWO_BUSES.withLoadScaled(9));
    assertThatThrownBy(heavy::pvCurve).hasMessageContaining("no power flow at its own load");
    assertThat(heavy.loadingMargin()).isNaN();
    assertThatThrownBy(PowerFlow.of(TWO_BUSES.withLoadScaled(0))::pvCurve)
        .hasMessageContaining("no bus but a slack has a load");
  }

  @Test
  void lineIndicesAreThePublishedOnesWhicheverWayALineIsWritten() {
    assertThat(PowerFlow.of(matpower("case_ieee30")).solve().fvsi())
        .isCloseTo(0.04889, within(5e-6));
    Network feeder = matpower("case33bw");
    Network turned =
        feeder.withBranches(
            b -> Branch.line(b.to(), b.from(), b.rPu(), b.xPu()).withInService(b.inService()));
    assertThat(PowerFlow.of(feeder).solve().vsi()).isCloseTo(0.6951, within(5e-5));
    assertThat(PowerFlow.of(turned).solve().vsi()).isCloseTo(0.6951, within(5e-5));
  }

  @Test
  void anSvcHoldsItsVoltageAndIsASusceptanceAtItsLimit() {
    PowerFlow plain = PowerFlow.of(TWO_BUSES);
    FlowResult held = plain.withSvcHolding(new Svc(-50, 50), 2, 1).solve();
    assertThat(held.vm(2)).isEqualTo(1);
    assertThat(
            PowerFlow.of(TWO_BUSES.withShuntAdded(2, held.generators().get(1).qMvar()))
                .solve()
                .vm(2))
        .isCloseTo(1, within(1e-8));
    PowerFlow small = plain.withSvcHolding(Svc.standard(), 2, 1);
    FlowResult shunt = PowerFlow.of(TWO_BUSES.withShuntAdded(2, 10)).solve();
    assertThat(small.solve().vm(2)).isCloseTo(shunt.vm(2), within(1e-8));
    assertThat(small.solve().generators().get(1).qMvar())
        .isCloseTo(shunt.shuntMvar(2), within(1e-6));
    assertThat(plain.withSvcHolding(new Svc(-50, 50), 2, 1).loadingMargin())
        .isCloseTo(PowerFlow.of(TWO_BUSES.withShuntAdded(2, 50)).loadingMargin(), within(1e-7));
  }

  private static Network matpower(String name) {
    return Cases.load(ReferenceData.file("matpower/" + name + ".m"));
  }
}
