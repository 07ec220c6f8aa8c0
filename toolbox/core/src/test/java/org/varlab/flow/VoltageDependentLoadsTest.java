package org.varlab.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.varlab.BadInputException;
import org.varlab.ReferenceData;
import org.varlab.exact.Gradient;
import org.varlab.exact.LossBound;
import org.varlab.exact.Optimum;
import org.varlab.grid.LoadModel;
import org.varlab.grid.Network;
import org.varlab.io.Cases;
import org.varlab.problem.Dispatch;

class VoltageDependentLoadsTest {
  static List<LoadModel> models() {
    return List.of(LoadModel.zip(0.4, 0.3, 0.3), LoadModel.exponential(0.92, 4.04));
  }

  @Test
  void flowsAreThoseOfMatpower() {
    for (Map<String, String> row : ReferenceData.rows("reference/load-models.csv")) {
      double[] shares =
          Arrays.stream(row.get("z_i_p").split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
      Network network =
          Cases.load(ReferenceData.file("matpower/" + row.get("case") + ".m"))
              .withLoadModel(LoadModel.zip(shares[0], shares[1], shares[2]));
      Consumer<NetworkState> check =
          flow -> {
            assertThat(flow.lossMw())
                .as("%s", row)
                .isCloseTo(Double.parseDouble(row.get("loss_mw")), within(1e-6));
            assertThat(flow.lowestVm())
                .isCloseTo(Double.parseDouble(row.get("lowest_vm")), within(1e-6));
          };
      check.accept(PowerFlow.of(network).solve());
      BatchFlow.of(network, List.of())
          .solver()
          .solve(List.of(new double[0], new double[0]), check::accept);
      if (network.generators().size() == 1) {
        check.accept(RadialFlow.of(network).solve());
      }
    }
  }

  @ParameterizedTest
  @MethodSource("models")
  void constantPowerAtTheSolvedVoltagesGivesTheSameFlow(LoadModel model) {
    Network network = Cases.load("ieee30").withLoadScaled(1.2).withLoadModel(model);
    FlowResult flow = PowerFlow.of(network).reactiveLimits().solve();
    Network frozen =
        network.withBuses(
            bus -> {
              double v = flow.vm(bus.id());
              double p = model.isZip() ? 0.4 * v * v + 0.3 * v + 0.3 : Math.pow(v, 0.92);
              double q = model.isZip() ? p : Math.pow(v, 4.04);
              return bus.withLoad(p * bus.loadMw(), q * bus.loadMvar())
                  .withLoadModel(LoadModel.CONSTANT_POWER);
            });
    FlowResult same = PowerFlow.of(frozen).reactiveLimits().solve();
    assertThat(flow.lossMw()).isCloseTo(same.lossMw(), within(1e-6));
    for (int u = 0; u < network.generators().size(); u++) {
      assertThat(flow.generators().get(u).qMvar())
          .isCloseTo(same.generators().get(u).qMvar(), within(1e-5));
    }
    assertThat(flow.iterations()).isLessThanOrEqualTo(same.iterations() + 1);
  }

  @ParameterizedTest
  @MethodSource("models")
  void anInjectionStaysConstantInEverySolver(LoadModel model) {
    Network feeder = Cases.load("feeder69").withLoadModel(model);
    List<Actuator> bank = List.of(any -> List.of(Effect.sets(Effect.Kind.REACTIVE_INJECTION, 61)));
    double[] size = {1.2};
    double radial = RadialFlow.of(feeder).solveWithBanks(Map.of(61, 1.2)).lossMw();
    assertThat(PowerFlow.of(Actuator.apply(feeder, bank, size)).solve().lossMw())
        .isCloseTo(radial, within(1e-7));
    BatchFlow.ofActuators(feeder, bank)
        .solver()
        .solve(
            List.of(size, size), flow -> assertThat(flow.lossMw()).isCloseTo(radial, within(1e-7)));
  }

  @ParameterizedTest
  @MethodSource("models")
  void aFeederWithAPvBusAgreesWithTheGeneralSolver(LoadModel model) {
    Network feeder =
        Network.builder("held")
            .slack(1, 1)
            .load(2, 30, 10)
            .generator(2, 10, 0.97)
            .load(3, 20, 15)
            .line(1, 2, 0.05, 0.1)
            .line(2, 3, 0.1, 0.1)
            .build()
            .withLoadModel(model);
    assertThat(RadialFlow.of(feeder).solve().lossMw())
        .isCloseTo(PowerFlow.of(feeder).solve().lossMw(), within(1e-6));
  }

  @ParameterizedTest
  @MethodSource("models")
  void theGradientMethodEndsWhereFiniteDifferencesDo(LoadModel model) {
    Dispatch problem = Dispatch.of(Cases.load("ieee14").withLoadModel(model));
    Optimum exact = Gradient.standard().solve(problem);
    Optimum differenced =
        Gradient.standard()
            .solve(problem.withObjective("same", OperatingPoint::lossMw).minimize("same"));
    assertThat(exact.solution().isFeasible()).isTrue();
    assertThat(exact.value()).isCloseTo(differenced.value(), within(1e-3));
    assertThat(LossBound.refusal(problem).orElseThrow()).contains("depend on the voltage");
  }

  @Test
  void sharesMustSumToOne() {
    assertThatThrownBy(() -> LoadModel.zip(0.4, 0.4, 0.4))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("These sum to 1.2.");
  }
}
