package org.varlab.lab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.varlab.io.Cases;

class MarginCommandTest {
  @Test
  void givesMatpowersMarginWithItsCurveAndLimits() {
    JsonObject json = Invocation.of("margin ieee14 --q-limits --qv 14 --json").json();
    assertThat(json.get("loadFactor").getAsDouble()).isCloseTo(1.76033, within(1e-4));
    assertThat(json.get("lowestBus").getAsInt()).isEqualTo(14);
    assertThat(json.getAsJsonArray("curve").get(0).getAsJsonObject().keySet())
        .containsExactly("loadFactor", "vm");
    assertThat(json.getAsJsonArray("limitPoints")).hasSize(4);
    assertThat(json.getAsJsonArray("qvCurves")).hasSize(1);
  }

  @Test
  void aSearchForTheMarginIsReadBackWithItsDevicesAndLoads(@TempDir Path folder)
      throws IOException {
    Invocation search =
        Invocation.of(
            "dispatch ieee14 --objective margin --svc 1 --tcsc-at 1-5 --zip 0.1,0.1,0.8 --method de --evaluations 100 --json");
    Path result = Files.writeString(folder.resolve("result.json"), search.out());
    JsonObject found = first(first(search.json(), "runs"), "solutions");
    assertThat(found.getAsJsonObject("controls").keySet())
        .contains("TCSC2")
        .filteredOn(name -> name.startsWith("SVC"))
        .hasSize(1);
    assertThat(
            first(Invocation.of("margin --json", result).json(), "solutions")
                .get("loadFactor")
                .getAsDouble())
        .isCloseTo(found.getAsJsonObject("objectives").get("margin").getAsDouble(), within(1e-6));
    assertThat(Invocation.of("audit", result).out())
        .containsPattern("reproduces|breaks")
        .doesNotContain("-margin");
  }

  @Test
  void aResultWithAnSvcThatHoldsAVoltageIsOfItsNamedNetwork(@TempDir Path folder)
      throws IOException {
    Path result =
        Files.writeString(
            folder.resolve("result.json"),
            Invocation.of("dispatch ieee14 --svc-holds 14:1.03 --json").out());
    assertThat(Invocation.of("audit ieee14", result).out()).contains("reproduces");
    assertThat(Invocation.of("audit case9", result).err()).contains("another network");
  }

  @Test
  void aPlanTakesTheVsiInItsOwnDirection() {
    assertThat(
            Invocation.of("plan case33bw --generators 1 --objective vsi --evaluations 300").out())
        .containsPattern("before .* 0.6951")
        .doesNotContain("-vsi");
  }

  @Test
  void aGoalOnAMaximisedObjectiveIsALeastValue() {
    Invocation run =
        Invocation.of("dispatch ieee14 --goal vsi:2:1 --method de --evaluations 100 --json");
    JsonObject objectives =
        first(first(run.json(), "runs"), "solutions").getAsJsonObject("objectives");
    assertThat(objectives.get("achievement").getAsDouble())
        .isCloseTo(2 - objectives.get("vsi").getAsDouble(), within(1e-9));
  }

  @Test
  void anAuditJudgesTheLeastVsiOfAFeeder(@TempDir Path folder) throws IOException {
    Path table =
        Files.writeString(
            folder.resolve("paper.csv"),
            "Item,Base case,Wrong\nDG size in MW (bus),-,1.87 (61)\nMin VSI,0.6833,0.95\n1/VSI,9,9\n");
    assertThat(Invocation.of("audit feeder69", table).out())
        .containsPattern("Base case +reproduces")
        .containsPattern("Wrong +differs");
  }

  @Test
  void badInputGetsItsCause(@TempDir Path folder) throws IOException {
    assertThat(Invocation.of("flow ieee14 --zip 0.5,0.5,0.5").err()).contains("must sum to 1");
    assertThat(Invocation.of("dispatch ieee14 --svc 10").err()).contains("9 free sites");
    assertThat(Invocation.of("dispatch ieee14 --svc-range -5,5").err()).contains("no SVC");
    assertThat(Invocation.of("bound ieee30 --zip 1,0,0").err()).contains("depend on the voltage");
    Path heavy = folder.resolve("heavy.m");
    Cases.save(Cases.load("ieee14").withLoadScaled(5), heavy);
    Invocation run = Invocation.of("margin", heavy);
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.err()).contains("no power flow at its own load");
  }

  private static JsonObject first(JsonObject parent, String list) {
    return parent.getAsJsonArray(list).get(0).getAsJsonObject();
  }
}
