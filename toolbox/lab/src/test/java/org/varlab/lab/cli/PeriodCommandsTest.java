package org.varlab.lab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PeriodCommandsTest {
  @TempDir Path folder;

  @BeforeEach
  void writePeriods() throws IOException {
    Files.writeString(
        folder.resolve("p.csv"),
        "name,hours,load,sun,price\nnight,5760,1,0,0.1\nnoon,3000,0.6,0.9,0.05\n");
    Files.writeString(folder.resolve("loads.csv"), "load\n0.5\n1\n");
  }

  /** Baran and Wu's feeder loses 225 kW at its full load. */
  @Test
  void aPlantGivesNothingAtNight() {
    JsonObject json = run("flow feeder69 --plant 61:2:sun --json", "p.csv").json();
    JsonObject night = json.getAsJsonArray("periods").get(0).getAsJsonObject();
    double noon =
        json.getAsJsonArray("periods").get(1).getAsJsonObject().get("lossMw").getAsDouble();
    assertThat(night.get("name").getAsString()).isEqualTo("night");
    assertThat(night.get("lossMw").getAsDouble()).isCloseTo(0.225, within(1e-4));
    assertThat(json.get("energyLostMwh").getAsDouble())
        .isCloseTo(5760 * 0.225 + 3000 * noon, within(0.6));
    assertThat(noon).isLessThan(0.06);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "plan feeder69 --generators 1 --follow sun --regulators 1 --generator-price 500 --regulator-price 9000 --objective total-cost --evaluations 4000",
        "dispatch ieee30 --plant 19:20:sun --adjust voltages,taps",
        "opf ieee30-opf --plant 19:20:sun:0.95 --adjust generation"
      })
  void aResultIsAuditedAndStressedOnItsOwnPeriods(String search) throws IOException {
    Invocation found = run(search + " --json", "p.csv");
    assertThat(found.exit()).as(found.err()).isZero();
    Path result = Files.writeString(folder.resolve("result.json"), found.out());
    assertThat(Invocation.of("audit", result).out()).contains("reproduces");
    JsonObject best =
        found
            .json()
            .getAsJsonArray("runs")
            .get(0)
            .getAsJsonObject()
            .getAsJsonArray("solutions")
            .get(0)
            .getAsJsonObject();
    JsonObject stress =
        Invocation.of("stress --json", result, "--periods", folder.resolve("p.csv"))
            .json()
            .getAsJsonArray("solutions")
            .get(0)
            .getAsJsonObject();
    assertThat(stress.get("failureProbability").getAsDouble()).isZero();
    best.getAsJsonObject("objectives")
        .entrySet()
        .forEach(
            own ->
                assertThat(
                        stress
                            .getAsJsonObject("quantiles")
                            .getAsJsonObject(own.getKey())
                            .get("mean")
                            .getAsDouble())
                    .as(own.getKey())
                    .isCloseTo(
                        own.getValue().getAsDouble(), within(1e-6 * own.getValue().getAsDouble())));
    assertThat(Invocation.of("stress --load 1.1", result).exit()).isZero();
    assertThat(Invocation.of("stress", result, "--periods", folder.resolve("loads.csv")).err())
        .contains("no profile \"sun\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "plan feeder69 --generators 1 --follow wind | p.csv | no profile \"wind\". Choose from: sun",
        "plan feeder69 --generators 1 --levels 1:8760 | p.csv | leave out --levels",
        "plan feeder69 --regulators 1 --objective total-cost | loads.csv | or --energy-price",
        "plan feeder69 --generators 1 --discount 8 | p.csv | such as 0.08",
        "flow feeder69 --plant 700:1:sun | p.csv | 700",
        "dispatch ieee30 --risk cvar:90 | p.csv | from 0 to 1",
        "dispatch ieee30 --reliability 95 | p.csv | such as 0.95",
        "dispatch ieee30 --adjust tap | p.csv | voltages, taps"
      })
  void badInputIsNamed(String line, String file, String message) {
    Invocation run = run(line, file);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  @Test
  void generatorsThatFollowNothingGetANotice() {
    assertThat(run("plan feeder69 --generators 1", "p.csv").err())
        .contains("full size in every period", "--follow PROFILE");
  }

  @Test
  void aNoticeIsGivenOnce() {
    assertThat(
            run("plan feeder69 --regulators 1 --regulator-price 1 --objective total-cost", "p.csv")
                .err())
        .containsOnlyOnce("no effect here: sun");
  }

  private Invocation run(String line, String periods) {
    return Invocation.of(line, "--periods", folder.resolve(periods));
  }
}
