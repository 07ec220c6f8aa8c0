package org.varlab.lab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PenaltyOptionTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "dispatch ieee30",
        "dispatch ieee30 --objective loss,deviation",
        "opf ieee30-opf",
        "plan feeder69 --generators 1",
        "regulators feeder17 --count 1",
        "capacitors feeder17",
        "economic units3"
      })
  void everySearchTakesAPenalty(String command) {
    Invocation done = Invocation.of(command + " --penalty 100 --evaluations 600 --json");
    assertThat(done.exit()).as(done.err()).isIn(0, 1);
    assertThat(done.json().get("penalty").getAsDouble()).isEqualTo(100);
  }

  @Test
  void aResultThatBreaksLimitsSaysSoAndCanBeAudited(@TempDir Path folder) {
    Invocation done =
        Invocation.of("dispatch ieee57 --penalty 0.01 --evaluations 600 --save", folder);
    assertThat(done.exit()).isEqualTo(1);
    assertThat(done.out()).contains("0 of 1", "penalty factor 0.01", "broken limits");
    Invocation audit = Invocation.of("audit ieee57 --json", folder);
    assertThat(audit.out()).as(audit.err()).contains("\"feasible\"").doesNotContain("differs");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "dispatch ieee30 --penalty -1",
        "dispatch ieee30 --penalty 1 --method gradient",
        "opf ieee30-opf --dc --penalty 1",
        "economic units3 --penalty 1 --method exact"
      })
  void aPenaltyThatCannotActIsRefused(String command) {
    Invocation done = Invocation.of(command);
    assertThat(done.exit()).isEqualTo(2);
    assertThat(done.err()).contains("penalty");
  }
}
