package org.varlab.lab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DcReportTest {
  private static JsonObject first(JsonObject json, String key) {
    return json.getAsJsonArray(key).get(0).getAsJsonObject();
  }

  private static JsonObject solution(Invocation opf) {
    return first(first(opf.json(), "runs"), "solutions");
  }

  @Test
  void theSlackGivesTheLoadLessTheOtherUnit() {
    JsonObject flow = Invocation.of("flow ieee14 --dc --json").json();
    assertThat(first(flow, "generators").get("pMw").getAsDouble())
        .isCloseTo(259 - 40, within(1e-9));
    assertThat(Invocation.of("flow ieee14 --dc --branches").out()).contains("Generators of");
    assertThat(Invocation.of("flow ieee14 --dc --beside-ac").out()).contains("DC - AC");
  }

  @Test
  void anUncongestedOptimumIsTheEconomicDispatch() {
    // Buses 8, 11 and 13 stay at their minimum. The others share 251.4 MW at equal marginal costs.
    double lambda =
        (251.4 + 2 / 0.0075 + 1.75 / 0.035 + 1 / 0.125) / (1 / 0.0075 + 1 / 0.035 + 1 / 0.125);
    JsonObject solution = solution(Invocation.of("opf ieee30-opf --dc --json --objective cost"));
    assertThat(first(solution, "buses").get("price").getAsDouble()).isCloseTo(lambda, within(1e-6));
    assertThat(solution.getAsJsonObject("controls").get("P2").getAsDouble())
        .isCloseTo((lambda - 1.75) / 0.035, within(1e-4));
  }

  @Test
  void outagesAndLoadsAct() {
    assertThat(Invocation.of("opf ieee30-opf --dc --outages 1-2").out())
        .contains("S1-3 (branch 1-2)", "The congestion rent is");
    assertThat(Invocation.of("opf ieee30-opf --dc --secure").out()).contains("(branch 28-27)");
    Invocation tooMuch = Invocation.of("opf ieee30-opf --dc --load 1.6 --json");
    assertThat(tooMuch.exit()).isEqualTo(1);
    assertThat(solution(tooMuch).get("violations").toString()).contains("P1 (load 1.6)");
  }

  @Test
  void aBenchmarkStandsBesideItsOwnAcProblem() {
    // With its taps and shunts free, the known optimum is 800.41 $/h.
    assertThat(Invocation.of("opf ieee30-opf --dc --beside-ac").out())
        .containsPattern("AC +800\\.41 .* yes");
  }

  @Test
  void optionsThatCannotActAreRefused() {
    for (String line :
        List.of(
            "flow ieee14 --q-limits",
            "flow ieee14 --zip 1,0,0",
            "opf ieee30-opf --free taps",
            "opf ieee30-opf --method de",
            "opf ieee30-opf --seed 1",
            "opf ieee30-opf --voltage-limits 0.9,1.1",
            "opf ieee30-opf --objective loss")) {
      Invocation refused = Invocation.of(line + " --dc");
      assertThat(refused.exit()).as(line).isEqualTo(2);
      assertThat(refused.err()).as(line).contains("--dc");
    }
    assertThat(Invocation.of("flow ieee14 --beside-ac").exit()).isEqualTo(2);
  }

  @Test
  void aDcResultIsNotAuditedAsAnAcOne(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("dc.json");
    Files.writeString(file, Invocation.of("opf ieee30-opf --dc --json").out());
    assertThat(Invocation.of("audit ieee30-opf", file).err())
        .contains("is a result of the DC model");
  }
}
