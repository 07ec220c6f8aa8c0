package org.varlab.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varlab.BadInputException;
import org.varlab.RandomNetworks;
import org.varlab.flow.Effect;
import org.varlab.flow.Scenario;
import org.varlab.grid.Network;
import org.varlab.problem.Benchmarks;
import org.varlab.problem.Dispatch;

class LossBoundTest {
  /** The floors are those of tangent cuts in a linear program, by an independent implementation. */
  @ParameterizedTest
  @CsvSource({
    "ieee30, 4.456, 4.5128",
    "ieee30-fuzzy, 4.882, 4.9436",
    "ieee57, 23.662, 24.5100",
    "ieee118, 104.432, 114.8594"
  })
  void liesBetweenThatOfTangentCutsAndTheOptimum(String name, double cuts, double optimum) {
    assertThat(LossBound.of(Benchmarks.named(name)).lossMw()).isBetween(cuts, optimum);
  }

  /**
   * The first figure is an independent implementation's, with no ratings; the second the optimum.
   */
  @ParameterizedTest
  @CsvSource({
    "ieee30, 4.5064, 4.5128",
    "ieee30-fuzzy, 4.9271, 4.9436",
    "ieee57, 24.4733, 24.5100",
    "ieee118, 112.297, 114.8594"
  })
  void theTightBoundIsTheSemidefiniteOne(String name, double reference, double optimum) {
    assertThat(LossBound.tight(Benchmarks.named(name)).lossMw())
        .isBetween(reference * (1 - 2e-5), optimum);
  }

  @Test
  void splittingTheTapsClosesTheGapAndStopsByItself() {
    assertThat(LossBound.tight(Benchmarks.ieee30(), Duration.ofHours(1)).lossMw())
        .isBetween(4.5126, 4.51281);
    assertThatThrownBy(() -> LossBound.tight(Benchmarks.ieee30(), Duration.ofSeconds(-1)))
        .isInstanceOf(BadInputException.class);
  }

  @Test
  void freeGenerationLowersTheFloor() {
    // Ipopt's least loss is 3.08388 MW; with the generation fixed no setting loses under 4.5.
    assertThat(LossBound.of(Benchmarks.ieee30Opf()).lossMw()).isBetween(2.9, 3.08388);
  }

  @Test
  void scenariosAreAveraged() {
    Dispatch base = Benchmarks.ieee30();
    double light = LossBound.of(base.withScenarios(Scenario.load(0.9))).lossMw();
    double own = LossBound.of(base).lossMw();

    assertThat(light).isLessThan(0.9 * own);
    assertThat(LossBound.of(base.withScenarios(Scenario.base(), Scenario.load(0.9))).lossMw())
        .isCloseTo((light + own) / 2, within(1e-9));
  }

  @Test
  void aPhaseShifterIsRelaxedAndASeriesCapacitorRefused() {
    Dispatch shifted =
        Benchmarks.ieee30()
            .withControl("shift", network -> List.of(Effect.sets(Effect.Kind.SHIFT, 1)), -5, 5);
    assertThat(LossBound.tight(shifted).lossMw()).isBetween(4.4, 4.5128);

    Dispatch series =
        Benchmarks.ieee30()
            .withControl(
                "X1-2", network -> List.of(Effect.sets(Effect.Kind.REACTANCE, 0)), 0.03, 0.06);
    assertThatThrownBy(() -> LossBound.of(series))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("X1-2 sets a reactance");
  }

  @Test
  void isExactOnARadialFeeder() {
    Dispatch fixed =
        Benchmarks.named("feeder69").withVoltageLimits(0.9, 1.1).withGeneratorVoltageLimits(1, 1);
    assertThat(LossBound.of(fixed).lossMw()).isCloseTo(0.225004, within(2e-6));
  }

  @Property(tries = 300, seed = "7")
  void isNeverAboveTheLossOfAFeasiblePoint(@ForAll long seed) {
    Dispatch problem = Dispatch.of(RandomNetworks.of(new SplittableRandom(seed)));
    Optimum optimum = Gradient.standard().solve(problem);
    LossBound bound = LossBound.of(problem);
    boolean feasible = optimum.solution().isFeasible();
    if (feasible) {
      Duration splitting = Duration.ofMillis(seed % 16 == 0 ? 10 : 0);
      assertThat(LossBound.tight(problem, splitting).lossMw())
          .isBetween(bound.lossMw(), optimum.value() + 1e-12);
    }
    boolean tight = feasible && bound.lossMw() > 0.99 * optimum.value();
    Statistics.collect(tight ? "tight" : bound.isInfeasible() ? "infeasible" : "loose");
    Statistics.coverage(
        coverage -> {
          coverage.check("tight").percentage(share -> share > 20);
          coverage.check("infeasible").percentage(share -> share > 2);
        });
  }

  @Test
  void provesThatAFeederCannotKeepItsBand() {
    // From a source at 1.06 p.u., the far end of this feeder stays below 0.98.
    LossBound bound = LossBound.of(Benchmarks.named("feeder69").withVoltageLimits(0.99, 1.1));
    assertThat(bound.isInfeasible()).isTrue();
    assertThat(bound.lossMw()).isInfinite();
    assertThat(bound.toString()).contains("no setting");
  }

  @Test
  void refusesANegativeResistanceByName() {
    Dispatch problem =
        Dispatch.of(
            Network.builder("odd").slack(1, 1).load(7, 10, 5).line(1, 7, -0.01, 0.1).build());
    assertThat(LossBound.refusal(problem)).isPresent();
    assertThatThrownBy(() -> LossBound.of(problem))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("odd", "1-7", "negative");
  }
}
