package org.varlab.lab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected figures are MATPOWER's, an independent implementation's or worked by hand. */
class NetworkCommandsTest {
  @TempDir Path folder;

  private static List<JsonObject> objects(JsonObject parent, String key) {
    return StreamSupport.stream(parent.getAsJsonArray(key).spliterator(), false)
        .map(JsonElement::getAsJsonObject)
        .toList();
  }

  private static List<JsonObject> solutions(Invocation search) {
    assertThat(search.exit()).as(search.err()).isZero();
    return objects(objects(search.json(), "runs").get(0), "solutions");
  }

  private static double objective(JsonObject solution, String name) {
    return solution.getAsJsonObject("objectives").get(name).getAsDouble();
  }

  @Test
  void plansUseTheNamesOfBuses() throws IOException {
    String feeder =
        Files.writeString(
                folder.resolve("named.csv"),
                "from,to,R (ohm),X (ohm),P (kW),Q (kvar)\nGrid,Mill,1,1,100,50\nMill,Farm,2,1,900,400\n")
            .toString();
    assertThat(Invocation.of("plan", feeder, "--base-kv", "11", "--generators", "1").out())
        .contains("Farm: 0.9");
    assertThat(
            Invocation.of(
                    "plan",
                    feeder,
                    "--base-kv",
                    "11",
                    "--generators",
                    "1",
                    "--voltage-limits",
                    "1.05,1.1")
                .out())
        .contains("V2 is at Mill; V3 is at Farm.");
    assertThat(Invocation.of("regulators", feeder, "--base-kv", "11", "--count", "2").out())
        .contains("R2 is on line 2 (Mill to Farm)");
  }

  /** One line of 10 ohms at 10 kV, with a purely active load. */
  private Path line(double loadKw) throws IOException {
    return Files.writeString(
        folder.resolve("line.csv"),
        "from,to,R (ohm),X (ohm),P (kW),Q (kvar)\n1,2,10,0," + loadKw + ",0\n");
  }

  @Test
  void flowHasExactlyItsKeys() {
    JsonObject flow = Invocation.of("flow ieee14 --json").json();
    assertThat(flow.keySet()).containsExactly("converged", "iterations", "lossMw", "buses");
    assertThat(flow.get("lossMw").getAsDouble()).isCloseTo(13.3933, within(1e-4));
    assertThat(objects(flow, "buses").get(0)).hasToString("{\"id\":1,\"vm\":1.06,\"vaDeg\":0.0}");
  }

  @Test
  void reactiveLimitsChangeTheFlow() {
    assertThat(Invocation.of("flow ieee118 --q-limits --json").json().get("lossMw").getAsDouble())
        .isCloseTo(132.48, within(0.01));
  }

  @Test
  void aFeederTableTakesItsBaseVoltage() throws IOException {
    // 9 kV and 100 A at the load: 900 kW delivered, 100 kW lost.
    assertThat(
            Invocation.of("flow --json --base-kv 10", line(900)).json().get("lossMw").getAsDouble())
        .isCloseTo(0.1, within(1e-6));
    assertThat(Invocation.of("flow", line(900)).exit()).isEqualTo(2);
  }

  @Test
  void aDivergedFlowExitsWithOneAndHasNulls() throws IOException {
    Invocation flow = Invocation.of("flow --json --base-kv 10", line(9000));
    assertThat(flow.exit()).isEqualTo(1);
    assertThat(flow.out())
        .contains("\"converged\":false", "\"lossMw\":null", "\"vm\":null")
        .doesNotContain("NaN");
    assertThat(flow.err()).contains("not converge");
  }

  @Test
  void anAuditSetsClaimsBesideResults() throws IOException {
    Path table =
        Files.writeString(folder.resolve("t.csv"), "control,start,wild\nV1,1.05,1.2\nloss_mw,5,\n");
    List<JsonObject> audited =
        objects(Invocation.of("audit --json ieee30", table).json(), "solutions");
    assertThat(audited.get(0).get("name").getAsString()).isEqualTo("start");
    assertThat(audited.get(0).get("claimed")).hasToString("{\"loss\":5.0}");
    assertThat(objective(audited.get(0), "loss")).isCloseTo(5.78656, within(1e-5));
    assertThat(audited.get(1).get("violations").toString())
        .contains("{\"limit\":\"V1\",\"value\":1.2,\"bound\":1.1}");
  }

  @Test
  void dispatchDefaultsToTheOptimumAboveItsBound() {
    JsonObject best = solutions(Invocation.of("dispatch ieee30 --json")).get(0);
    assertThat(best.keySet()).containsExactly("controls", "objectives", "feasible", "violations");
    assertThat(best.getAsJsonObject("controls").size()).isEqualTo(19);
    assertThat(best.getAsJsonObject("objectives").keySet())
        .containsExactly("loss", "deviation", "l-index");
    assertThat(objective(best, "loss")).isCloseTo(4.5128, within(5e-4));
    assertThat(Invocation.of("bound ieee30 --json").json().get("lossMw").getAsDouble())
        .isBetween(4.45, 4.5128);
  }

  @Test
  void goalsAddTheAchievement() {
    Invocation search =
        Invocation.of(
            "dispatch ieee30-fuzzy --json --goal loss:4.7791:0.7765 --goal deviation:0.1916:0.9676");
    assertThat(objective(solutions(search).get(0), "achievement")).isCloseTo(0.5632, within(3e-4));
  }

  @Test
  void stepsBindTapsAndShunts() {
    JsonObject controls =
        solutions(Invocation.of("dispatch ieee30 --json --tap-step 0.025 --shunt-step 1"))
            .get(0)
            .getAsJsonObject("controls");
    assertThat(Math.IEEEremainder(controls.get("T6-9").getAsDouble(), 0.025))
        .isCloseTo(0, within(1e-9));
    assertThat(Math.IEEEremainder(controls.get("Q29").getAsDouble(), 1)).isCloseTo(0, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          dispatch ieee30 --method de --evaluations 300                       | 300
          dispatch ieee30 --method de --population 10 --generations 4         | 50
          dispatch ieee30 --method mode --objective loss,deviation            | 310
          dispatch ieee30 --method spea2 --objective loss,deviation,l-index   | 310
          dispatch ieee30 --objective loss,deviation --evaluations 200        | 200
          dispatch ieee30 --method lshade --evaluations 1000                  | 1000
          dispatch ieee30 --method ga --evaluations 200                       | 200
          regulators feeder17 --count 2                                       | 120
          regulators feeder17 --count 2 --method ga --evaluations 50          | 50
          capacitors feeder69 --method ga --evaluations 300                   | 300
          """)
  void everyMethodKeepsItsBudget(String line, int budget) {
    Invocation search = Invocation.of(line + " --json");
    assertThat(search.exit()).as(search.err()).isLessThan(2);
    assertThat(objects(search.json(), "runs").get(0).get("evaluations").getAsInt())
        .isBetween(budget * 3 / 4, budget);
  }

  @Test
  void sharesFillOneFolderWithTheWholeStudy() {
    String study = "dispatch ieee30 --json --method de --evaluations 200 --runs 3 --seed 5";
    JsonElement whole = Invocation.of(study + " --threads 1").json().get("runs");
    List<JsonObject> share =
        objects(Invocation.of(study + " --only 2-3 --save", folder).json(), "runs");

    assertThat(share).map(run -> run.get("run").getAsInt()).containsExactly(2, 3);
    assertThat(Invocation.of(study + " --save", folder).json().get("runs")).isEqualTo(whole);
    assertThat(Invocation.of("dispatch ieee57 --save", folder).exit()).isEqualTo(2);
  }

  @Test
  void aSweepGivesEachPlansWeights() {
    List<JsonObject> front =
        solutions(Invocation.of("regulators feeder17 --count 3 --sweep --json"));
    assertThat(front).anyMatch(plan -> plan.get("lossWeight").isJsonNull());
    JsonObject flattest = front.get(front.size() - 1);
    assertThat(flattest.getAsJsonObject("controls").keySet()).containsExactly("R2", "R3", "R7");
    JsonArray range = flattest.getAsJsonArray("lossWeight");
    assertThat(range.get(0).getAsDouble()).isZero();
    assertThat(range.get(1).getAsDouble()).isCloseTo(0.7867, within(1e-4));
  }

  @Test
  void weightsSteerTheRegulators() {
    JsonObject plan =
        solutions(Invocation.of("regulators feeder17 --count 3 --weights 9,1 --json")).get(0);
    assertThat(plan.getAsJsonObject("controls").keySet()).containsExactly("R2", "R5", "R7");
  }

  @Test
  void capacitorsKeepToTheCatalogueAndOffBarredBuses() throws IOException {
    Path feeder =
        Files.writeString(
            folder.resolve("f.csv"),
            "from,to,R (ohm),X (ohm),P (kW),Q (kvar)\n1,2,1,1,500,400\n2,3,1,1,500,400\n");
    Path catalogue = Files.writeString(folder.resolve("banks.csv"), "size (kvar),cost\n250,1000\n");
    assertThat(
            solutions(
                Invocation.of(
                    "capacitors --json --base-kv 11 --barred 3 --catalogue", catalogue, feeder)))
        .map(plan -> plan.get("controls") + " for " + objective(plan, "cost"))
        .containsExactly("{} for 0.0", "{\"Q2\":0.25} for 1000.0");
  }

  @Test
  void aFeederThatNoPlanSavesIsToldSoOnce() throws IOException {
    Invocation search = Invocation.of("capacitors --base-kv 10", line(2000));
    assertThat(search.out() + search.err())
        .containsOnlyOnce("feasible solution")
        .containsOnlyOnce("V2 is 0.72")
        .doesNotContain("No feasible");
  }

  @Test
  void aFeederThatNoPlanSavesExitsWithOne() throws IOException {
    Invocation search = Invocation.of("capacitors --json --base-kv 10", line(2000));
    assertThat(search.exit()).isEqualTo(1);
    assertThat(search.out()).contains("\"feasible\":false", "\"limit\":\"V2\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          flow ieee14 --branches                           | 13.393
          audit ieee30 basu-ieee30                         | Qg2
          dispatch ieee30                                  | T6-9
          dispatch ieee30 --objective loss,deviation --evaluations 2000 | T6-9
          regulators feeder17 --count 1                    | 0.9457
          regulators feeder17 --count 3 --sweep            | 0.7867
          capacitors feeder69 --evaluations 2000           | 6600
          bound ieee30                                     | 4.45
          """)
  void withoutJsonAReaderGetsTheAnswer(String line, String answer) {
    assertThat(Invocation.of(line).out()).contains(answer).doesNotContain("{");
  }
}
