package org.varlab.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.varlab.BadInputException;
import org.varlab.grid.Branch;
import org.varlab.grid.Bus;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;
import org.varlab.grid.NetworkBuilder;

class PowerFlowTest {
  private static NetworkBuilder twoBuses() {
    return Network.builder("two").baseMva(100).slack(1, 1).bus(2).line(1, 2, 0, 0.1);
  }

  private static FlowResult solve(NetworkBuilder builder) {
    return PowerFlow.of(builder.build()).tolerance(1e-12).solve();
  }

  @Test
  void twoBusesFollowTheClosedForm() {
    // V^4 + (2(RP + XQ) - 1) V^2 + |Z|^2 |S|^2 = 0, with R 0.02, X 0.1, P 1 and Q 0.5.
    double half = (1 - 2 * (0.02 + 0.05)) / 2;
    double squared = half + Math.sqrt(half * half - 0.0104 * 1.25);
    FlowResult flow =
        solve(
            Network.builder("two").baseMva(100).slack(1, 1).line(1, 2, 0.02, 0.1).load(2, 100, 50));

    assertThat(flow.vm(2)).isCloseTo(Math.sqrt(squared), within(1e-10));
    assertThat(flow.lossMw()).isCloseTo(100 * 0.02 * 1.25 / squared, within(1e-8));
    assertThat(flow.deviation()).isCloseTo(1 - Math.sqrt(squared), within(1e-10));
    // On two buses the L-index is |Z||S| / V^2.
    assertThat(flow.lIndex()).isCloseTo(Math.sqrt(0.0104 * 1.25) / squared, within(1e-10));
    assertThat(flow.generators().get(0).pMw()).isCloseTo(100 + 2.5 / squared, within(1e-8));
    assertThat(flow.generators().get(0).qMvar()).isCloseTo(50 + 12.5 / squared, within(1e-8));
    assertThat(flow.branches().get(0).toMvar()).isCloseTo(-50, within(1e-8));
  }

  @Test
  void aRatioDividesAndAShiftDelays() {
    FlowResult flow =
        solve(
            Network.builder("t")
                .slack(1, 1)
                .bus(2)
                .branch(new Branch(1, 2, 0, 0.1, 0, 1.05, 10, 0, true)));

    assertThat(flow.vm(2)).isCloseTo(1 / 1.05, within(1e-10));
    assertThat(flow.vaDeg(2)).isCloseTo(-10, within(1e-9));
  }

  @Test
  void aShuntRaisesTheVoltageAndInjectsItsSquare() {
    FlowResult flow = solve(twoBuses().shunt(2, 1));

    assertThat(flow.vm(2)).isCloseTo(1 / 0.999, within(1e-10));
    assertThat(flow.shuntMvar(2)).isCloseTo(1 / (0.999 * 0.999), within(1e-9));
  }

  @Test
  void aSwitchOfNextToNoImpedanceJoinsItsBuses() {
    FlowResult flow = solve(twoBuses().load(2, 0, 0).load(3, 300, 0).line(2, 3, 1e-11, 1e-11));

    // V^4 - V^2 + (XP)^2 = 0 with XP = 0.3.
    assertThat(flow.vm(3)).isCloseTo(Math.sqrt(0.9), within(1e-5));
    assertThat(solve(twoBuses().load(2, 0, 0).load(3, 600, 0).line(2, 3, 1e-11, 1e-11)).converged())
        .isFalse();
  }

  @Test
  void loadBeyondTheNoseNamesTheWorstBus() {
    // The line carries at most V^2 / 2X = 500 MW.
    assertThat(solve(twoBuses().load(2, 499, 0)).converged()).isTrue();
    FlowResult flow = solve(twoBuses().load(2, 600, 0));

    assertThat(flow.converged()).isFalse();
    assertThat(flow.message()).containsPattern("^Did not converge.* [0-9.]+ (MW|Mvar) at bus 2\\.");
    assertThat(
            List.of(
                flow.vm(2),
                flow.lossMw(),
                flow.lIndex(),
                flow.lowestVm(),
                flow.generators().get(0).pMw()))
        .allMatch(value -> value.isNaN());
  }

  @Test
  void twoUnitsHoldTheirBusUpToTheSummedLimit() {
    NetworkBuilder builder =
        twoBuses()
            .generator(Generator.of(2, 0, 1).withReactiveLimits(-10, 10))
            .generator(Generator.of(2, 0, 1).withReactiveLimits(-1e9, 100));
    Network network = builder.load(2, 0, 50).build();
    FlowResult flow = PowerFlow.of(network).reactiveLimits().solve();

    assertThat(flow.vm(2)).isEqualTo(1);
    List<GeneratorOutput> units = flow.generators().subList(1, 3);
    assertThat(units.get(0).qMvar() + units.get(1).qMvar()).isCloseTo(50, within(1e-5));
    assertThat(units)
        .allMatch(
            unit ->
                unit.qMvar() >= unit.generator().qMinMvar()
                    && unit.qMvar() <= unit.generator().qMaxMvar());

    // 10 Mvar short: V (1 - V) / 0.1 = 0.1.
    FlowResult limited =
        PowerFlow.of(network.withBus(2, bus -> bus.withLoad(0, 120))).reactiveLimits().solve();
    assertThat(limited.vm(2)).isCloseTo(0.5 + Math.sqrt(0.24), within(1e-8));
  }

  @Property(seed = "7", tries = 200)
  void opposedGeneratorsEndOnTheRightSideOfTheirTargets(
      @ForAll @DoubleRange(min = 1, max = 80) double highLimit,
      @ForAll @DoubleRange(min = 1, max = 80) double lowLimit,
      @ForAll @DoubleRange(min = 1.01, max = 1.05) double target) {
    Network network =
        twoBuses()
            .line(2, 3, 0, 0.005)
            .generator(Generator.of(2, 0, target).withReactiveLimits(-highLimit, highLimit))
            .generator(Generator.of(3, 0, 0.99).withReactiveLimits(-lowLimit, lowLimit))
            .build();
    FlowResult flow = PowerFlow.of(network).reactiveLimits().solve();

    for (GeneratorOutput output : flow.generators().subList(1, 3)) {
      Generator unit = output.generator();
      double above = flow.vm(unit.bus()) - unit.vm();
      if (Math.abs(above) > 1e-7) {
        assertThat(output.qMvar())
            .isCloseTo(above > 0 ? unit.qMinMvar() : unit.qMaxMvar(), within(1e-5));
      }
      assertThat(output.qMvar()).isBetween(unit.qMinMvar() - 1e-5, unit.qMaxMvar() + 1e-5);
    }
  }

  @Test
  void eachIslandHasItsOwnSlackAndAnIsolatedBusHasNoVoltage() {
    Network network =
        twoBuses()
            .load(2, 10, 0)
            .slack(70, 1.02)
            .line(70, 90, 0, 0.1)
            .bus(95)
            .line(90, 95, 0, 0.1)
            .load(90, 30, 0)
            .build()
            .withBus(95, bus -> bus.withType(Bus.Type.ISOLATED));
    FlowResult flow = PowerFlow.of(network).solve();

    assertThat(flow.generators().get(0).pMw()).isCloseTo(10, within(1e-6));
    assertThat(flow.generators().get(1).pMw()).isCloseTo(30, within(1e-6));
    assertThat(flow.vm(95)).isNaN();
    assertThat(flow.highestVm()).isEqualTo(1.02);
  }

  @Test
  void badSettingsAreRefused() {
    PowerFlow flow = PowerFlow.of(twoBuses().build());

    assertThatThrownBy(() -> flow.tolerance(0))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("above 0");
    assertThatThrownBy(() -> flow.solve().vm(3))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("bus 3");
  }
}
