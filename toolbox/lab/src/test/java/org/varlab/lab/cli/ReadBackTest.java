package org.varlab.lab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever a search writes, {@code audit} and {@code stress} read back as that solution. */
class ReadBackTest {
  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static List<JsonObject> objects(JsonElement array) {
    List<JsonObject> objects = new ArrayList<>();
    array.getAsJsonArray().forEach(each -> objects.add(each.getAsJsonObject()));
    return objects;
  }

  private static List<JsonObject> solutions(Invocation command) {
    assertThat(command.exit()).as(command.err()).isZero();
    return objects(command.json().get("solutions"));
  }

  private static double loss(JsonElement result) {
    return result.getAsJsonObject().getAsJsonObject("objectives").get("loss").getAsDouble();
  }

  private static List<String> verdicts(Invocation audit) {
    return solutions(audit).stream()
        .map(
            each ->
                each.get("verdict").isJsonNull() ? "withheld" : each.get("verdict").getAsString())
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "dispatch ieee14 --voltage-limits 0.9,1.1 --method de --evaluations 200",
        "dispatch ieee30 --tap-step 0.0125 --shunt-step 1 --method de --evaluations 200",
        "dispatch ieee30 --objective loss,deviation --population 8 --generations 3",
        "dispatch ieee30-fuzzy --goal loss:4.8:0.7 --goal l-index:0.12:0.05 --method de --evaluations 200",
        "dispatch ieee30 --outages 10-21,2 --method pso --evaluations 100",
        "opf ieee30-opf --load 0.7,0.8",
        "opf ieee30-opf --objective emission --method de --evaluations 200",
        "opf ieee30-opf --tap-step 0.025 --voltage-limits 0.9,1.1 --method de --evaluations 100",
        "plan feeder69 --generators 1 --source-voltage 1.04",
        "plan feeder69 --generators 1 --power-factor 0.93 --largest-generator 1 --voltage-limits 0.97,1.02",
        "plan feeder69-ties --generators 1 --power-factor free --reconfigure --evaluations 300",
        "plan feeder69 --banks 2 --switched --catalogue CATALOGUE --levels 0.3:4000,1:4760 --energy-price 0.06 --peak-price 100 --objective annual-cost --evaluations 300",
        "capacitors feeder69 --source-voltage 1.02 --catalogue CATALOGUE --barred 60,61 --existing 12:0.17 --voltage-limits 0.92,1.05 --method nsga2 --population 8 --generations 3",
        "regulators feeder17 --count 2 --weights 0.7,0.2 --tap-step 0.00625",
        "regulators feeder17-corrected --count 2 --sweep --source-voltage 1.01 --voltage-limits 0.9,1.05"
      })
  void aResultReproducesAndStressAgrees(String line) throws IOException {
    Path catalogue = file("banks.csv", "size (kvar),cost ($)\n450,110\n900,165\n");
    Path saved = folder.resolve("saved");
    Invocation search =
        Invocation.of(
            line.replace(" --catalogue CATALOGUE", "") + " --json --seed 3 --save",
            line.contains("CATALOGUE")
                ? new Object[] {saved, "--catalogue", catalogue}
                : new Object[] {saved});
    assertThat(search.exit()).as(search.err()).isLessThan(2);
    List<JsonObject> found = objects(objects(search.json().get("runs")).get(0).get("solutions"));
    List<JsonObject> scenarios = objects(search.json().getAsJsonObject("setUp").get("scenarios"));
    String problem = line.split(" ", -1)[1];

    for (Path result : List.of(file("result.json", search.out()), saved)) {
      assertThat(verdicts(Invocation.of("audit --json", problem, result)))
          .isEqualTo(
              found.stream()
                  .map(each -> each.get("feasible").getAsBoolean() ? "reproduces" : "breaks-limits")
                  .toList());
      String options =
          line.contains("--outages")
              ? "--outages 10-21,2"
              : "--load "
                  + (line.contains("--load")
                      ? "0.7,0.8"
                      : line.contains("--levels") ? "0.3,1" : "1");
      List<JsonObject> stressed = solutions(Invocation.of("stress " + options + " --json", result));
      for (int k = 0; k < found.size(); k++) {
        List<JsonObject> outcomes = objects(stressed.get(k).get("scenarios"));
        if (outcomes.size() < scenarios.size()) {
          outcomes.add(0, stressed.get(k).getAsJsonObject("base"));
        }
        double sum = 0;
        double weights = 0;
        for (int s = 0; s < scenarios.size(); s++) {
          weights += scenarios.get(s).get("weight").getAsDouble();
          sum += scenarios.get(s).get("weight").getAsDouble() * loss(outcomes.get(s));
        }
        assertThat(sum / weights).isCloseTo(loss(found.get(k)), within(1e-6));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "dispatch ieee30",
        "opf ieee30-opf",
        "plan feeder69 --generators 2 --power-factor 0.9",
        "plan feeder69-ties --reconfigure --evaluations 300",
        "regulators feeder17 --count 2"
      })
  void aTableOfASolutionReproducesAndStressAgrees(String line) throws IOException {
    JsonObject found =
        objects(objects(Invocation.of(line + " --json").json().get("runs")).get(0).get("solutions"))
            .get(0);
    StringBuilder text = new StringBuilder("Variable,Mine\n");
    found
        .getAsJsonObject("controls")
        .entrySet()
        .forEach(control -> text.append(control.getKey() + "," + control.getValue() + "\n"));
    Path table = file("mine.csv", text + "Loss (MW)," + loss(found) + "\n");
    String problem = line.split(" ", -1)[1];

    assertThat(verdicts(Invocation.of("audit --json", problem, table)))
        .containsExactly("reproduces");
    assertThat(
            loss(
                solutions(Invocation.of("stress --load 1.1 --json", problem, table))
                    .get(0)
                    .get("base")))
        .isCloseTo(loss(found), within(1e-6));
  }

  /** The losses are those of an independent power flow. */
  @Test
  void stressAnswersForTheSwitchedFeeder() throws IOException {
    Path ring =
        file(
            "ring.csv",
            "From,To,R (ohm),X (ohm),P (kW),Q (kvar),status\n1,2,2,1.5,500,250,1\n2,3,2,1.5,500,250,1\n3,4,2,1.5,1200,600,1\n1,4,1,0.8,0,0,0\n");
    JsonObject plan =
        solutions(
                Invocation.of(
                    "stress --base-kv 11 --load 1.2 --json",
                    ring,
                    file("open.csv", "Variable,Plan\nOpen switches,3\n")))
            .get(0);
    assertThat(loss(plan.get("base"))).isCloseTo(0.04278, within(1e-5));
    assertThat(loss(objects(plan.get("scenarios")).get(0))).isCloseTo(0.06226, within(1e-5));
  }

  @Test
  void aPrintedBankKeepsItsSizeUnderStress() throws IOException {
    Path table = file("bank.csv", "Variable,Plan\nCapacitor size (kvar) / bus,1200 (61)\n");
    JsonObject plan = solutions(Invocation.of("stress feeder69 --load 0.3 --json", table)).get(0);
    assertThat(loss(objects(plan.get("scenarios")).get(0))).isCloseTo(0.0351, within(1e-4));
  }

  @Test
  void aPlanThatIsNotRadialIsNotStressed() throws IOException {
    Invocation stress =
        Invocation.of("stress feeder69-ties", file("loop.csv", "Variable,Plan\nOpen switches,3\n"));
    assertThat(stress.exit()).isEqualTo(2);
    assertThat(stress.err()).contains("Plan cannot be stressed", "With these lines open");
  }

  @Test
  void aResultOfAnotherNetworkIsRefused() throws IOException {
    Path result = file("result.json", Invocation.of("regulators feeder17 --count 1 --json").out());
    for (String command : List.of("audit", "stress")) {
      Invocation other = Invocation.of(command + " feeder17-corrected", result);
      assertThat(other.exit()).isEqualTo(2);
      assertThat(other.err())
          .contains("another network", "rPu is 0.8 in the result, and 0.08 here");
    }
  }

  @Test
  void withoutASetUpValuesThatDifferGetNoVerdict() throws IOException {
    JsonObject plain = Invocation.of("plan feeder69 --generators 1 --json").json();
    JsonObject raised =
        Invocation.of("plan feeder69 --generators 1 --source-voltage 1.04 --json").json();
    plain.remove("setUp");
    raised.remove("setUp");
    Path old = file("raised.json", raised.toString());

    assertThat(
            verdicts(Invocation.of("audit feeder69 --json", file("plain.json", plain.toString()))))
        .containsExactly("reproduces");
    assertThat(verdicts(Invocation.of("audit feeder69 --json", old))).containsExactly("withheld");
    assertThat(Invocation.of("stress feeder69 --load 1.1", old).err())
        .contains("Warning for run 1");
  }

  @Test
  void anEditedResultDoesNotReproduce() throws IOException {
    JsonObject json = Invocation.of("plan feeder69 --generators 1 --json").json();
    assertThat(
            verdicts(
                Invocation.of(
                    "audit --voltage-limits 0.99,1.01 --json", file("own.json", json.toString()))))
        .containsExactly("breaks-limits");

    objects(objects(json.get("runs")).get(0).get("solutions"))
        .get(0)
        .getAsJsonObject("objectives")
        .addProperty("loss", 0.07);
    assertThat(verdicts(Invocation.of("audit --json", file("claim.json", json.toString()))))
        .containsExactly("differs");

    json.getAsJsonObject("setUp").getAsJsonObject("problem").addProperty("peakPrice", 5);
    assertThat(verdicts(Invocation.of("audit --json", file("price.json", json.toString()))))
        .containsExactly("withheld");

    json.getAsJsonObject("setUp").getAsJsonObject("problem").addProperty("kind", "later");
    assertThat(Invocation.of("audit", file("kind.json", json.toString())).err())
        .contains("damaged, or is of a newer VarLab");
  }
}
