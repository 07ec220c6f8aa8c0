package org.varlab.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varlab.flow.PowerFlow;
import org.varlab.grid.Branch;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;

class RuralFeederTest {
  @ParameterizedTest
  @CsvSource({"2,0.4,5", "3,0.001,0.01", "12,0.4,500", "229,0.12,8", "10000,0.1,5"})
  void hasTheSizeDropAndLoadAskedFor(int nodes, double drop, double mw) {
    Network feeder = RuralFeeder.of(nodes).voltageDrop(drop).loadMw(mw).build();
    assertThat(feeder.buses()).hasSize(nodes);
    assertThat(feeder.branches()).hasSize(nodes - 1);
    assertThat(feeder.buses().stream().mapToDouble(Bus::loadMw).sum()).isCloseTo(mw, within(1e-9));
    assertThat(PowerFlow.of(feeder).solve().lowestVm()).isCloseTo(1 - drop, within(1e-5));
  }

  @Test
  void theSeedDecidesTheLaterals() {
    Network feeder = RuralFeeder.of(100).seed(4).build();
    assertThat(feeder).isEqualTo(RuralFeeder.of(100).seed(4).build());
    assertThat(feeder).isNotEqualTo(RuralFeeder.of(100).seed(5).build());
    long forks = 99 - feeder.branches().stream().map(Branch::from).distinct().count();
    assertThat(forks).isGreaterThan(10);
  }

  @Test
  void badSettingsSayWhatIsValid() {
    assertThatThrownBy(() -> RuralFeeder.of(1)).hasMessageContaining("from 2");
    assertThatThrownBy(() -> RuralFeeder.of(9).voltageDrop(10)).hasMessageContaining("p.u.");
    assertThatThrownBy(() -> RuralFeeder.of(9).loadMw(0)).hasMessageContaining("positive");
  }
}
