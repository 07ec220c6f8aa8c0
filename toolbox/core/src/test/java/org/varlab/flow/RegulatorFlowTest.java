package org.varlab.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.varlab.grid.Branch;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;
import org.varlab.internal.radial.FeederTree;
import org.varlab.internal.radial.RegulatorSolver;

class RegulatorFlowTest {
  private static final Regulator IDEAL = Regulator.mendoza().withReactancePu(0);

  /** A narrow range, so that taps meet both limits, and must leave them, often. */
  @Property(tries = 80, seed = "7")
  void theTapsFoundGiveTheSameFlowAsFixedTransformers(
      @ForAll @IntRange(min = 6, max = 50) int nodes, @ForAll long seed, @ForAll boolean stepped) {
    Network feeder = OddFeeders.untidy(nodes, seed);
    RadialFlow flow = RadialFlow.of(feeder);
    List<Integer> lines = new ArrayList<>(flow.lines());
    Collections.shuffle(lines, new Random(seed));
    Regulator model =
        Regulator.mendoza().withTapRange(0.97, 1.005).withTapStep(stepped ? 0.005 : 0);
    RadialResult result =
        flow.solveWithRegulators(model, lines.stream().limit(4).mapToInt(l -> l).toArray());

    FlowResult newton = PowerFlow.of(withTransformers(result)).tolerance(1e-10).solve();
    assertThat(result.lossMw()).isCloseTo(newton.lossMw(), within(1e-7));
    for (Bus bus : feeder.buses()) {
      assertThat(result.vm(bus.id())).isCloseTo(newton.vm(bus.id()), within(1e-7));
    }
    for (RadialResult.Tap tap : result.taps()) {
      double vm = newton.vm(tap.bus());
      if (stepped) {
        assertThat(Math.IEEEremainder(tap.tap() - 1, 0.005)).isCloseTo(0, within(1e-12));
      } else if (tap.atLimit()) {
        assertThat(tap.tap()).isCloseTo(vm < 1 ? 0.97 : 1.005, within(1e-12));
      } else {
        assertThat(vm).isCloseTo(1, within(1e-7));
        assertThat(tap.tap()).isBetween(0.97, 1.005);
      }
    }
  }

  private static Network withTransformers(RadialResult result) {
    Network feeder = result.network();
    List<Bus> buses = new ArrayList<>(feeder.buses());
    List<Branch> branches = new ArrayList<>(feeder.branches());
    for (RadialResult.Tap tap : result.taps()) {
      int inlet = 10_000 + tap.line();
      Branch b = branches.get(tap.line() - 1);
      int from = b.from() == tap.bus() ? inlet : b.from();
      int to = b.to() == tap.bus() ? inlet : b.to();
      buses.add(Bus.of(inlet, Bus.Type.PQ));
      branches.set(
          tap.line() - 1, new Branch(from, to, b.rPu(), b.xPu(), b.bPu(), b.ratio(), 0, 0, true));
      branches.add(
          Branch.line(inlet, tap.bus(), 0, 0.1 * feeder.baseMva() / 100).withRatio(tap.tap()));
    }
    return Network.of("fixed", feeder.baseMva(), buses, branches, feeder.generators());
  }

  @Test
  void aTapStopsAtEitherLimit() {
    RadialResult low = unloaded(0.85).solveWithRegulators(IDEAL, 1);
    assertThat(low.taps().get(0).atLimit()).isTrue();
    assertThat(low.vm(2)).isCloseTo(0.85 / 0.9, within(1e-9));
    RadialResult high = unloaded(1.15).solveWithRegulators(IDEAL, 1, 2);
    assertThat(high.vm(2)).isCloseTo(1.15 / 1.1, within(1e-9));
    assertThat(high.taps().get(1).tap()).isCloseTo(1.15 / 1.1, within(1e-9));
    assertThat(high.taps().get(1).atLimit()).isFalse();
  }

  @Test
  void aTargetBetweenTwoStepsSettlesOnTheNearer() {
    Regulator stepped = IDEAL.withTapStep(0.00625);
    assertThat(unloaded(0.953).solveWithRegulators(stepped, 1).taps().get(0).tap())
        .isCloseTo(0.95, within(1e-12));
    RadialResult result = unloaded(0.9535).solveWithRegulators(stepped, 1);
    assertThat(result.taps().get(0).tap()).isCloseTo(0.95625, within(1e-12));
    assertThat(result.vm(2)).isCloseTo(0.9535 / 0.95625, within(1e-9));
  }

  @Test
  void theRatingIsTheSmallestThatCarriesTheOutput() {
    assertThat(tapCarrying(3, 4).ratingMva()).isEqualTo(5);
    assertThat(tapCarrying(3, 4.1).ratingMva()).isEqualTo(10);
    assertThat(tapCarrying(9, 12).overloaded()).isFalse();
    assertThat(tapCarrying(12, 16).overloaded()).isTrue();
    assertThat(tapCarrying(12, 16).outputMva()).isCloseTo(20, within(1e-9));
  }

  @Test
  void aSolverForgetsItsEarlierPlans() {
    RadialFlow flow = RadialFlow.of(OddFeeders.untidy(30, 3));
    List<Integer> lines = flow.lines();
    RegulatorSolver reused =
        new RegulatorSolver(new FeederTree(flow.network()), Regulator.mendoza(), 2);
    for (int i = 1; i < lines.size(); i++) {
      reused.solve(lines.get(i), lines.get(i - 1));
      assertThat(reused.lossMw())
          .isEqualTo(
              flow.solveWithRegulators(Regulator.mendoza(), lines.get(i - 1), lines.get(i))
                  .lossMw());
    }
  }

  @Test
  void badLinesAndModelsAreNamed() {
    assertThatThrownBy(() -> unloaded(1).solveWithRegulators(IDEAL, 3))
        .hasMessageContaining("1 to 2");
    assertThatThrownBy(() -> unloaded(1).solveWithRegulators(IDEAL, 2, 2))
        .hasMessageContaining("twice");
    assertThatThrownBy(() -> IDEAL.withTapRange(1.1, 0.9)).hasMessageContaining("1.1 to 0.9");
    assertThatThrownBy(IDEAL::withRatingsMva).hasMessageContaining("ratings");
  }

  private static RadialFlow unloaded(double sourceVm) {
    return RadialFlow.of(OddFeeders.chain(2, 0.1, 0.1, 0, 0, sourceVm));
  }

  private static RadialResult.Tap tapCarrying(double mw, double mvar) {
    return RadialFlow.of(OddFeeders.chain(1, 0.1, 0.1, mw, mvar, 1))
        .solveWithRegulators(Regulator.mendoza(), 1)
        .taps()
        .get(0);
  }
}
