package org.varlab.lab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EconomicCommandTest {
  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static String verdict(Invocation audit) {
    assertThat(audit.exit()).as(audit.err()).isZero();
    return audit
        .json()
        .getAsJsonArray("solutions")
        .get(0)
        .getAsJsonObject()
        .get("verdict")
        .getAsString();
  }

  @Test
  void aResultIsAuditedUnderTheSetUpThatItRecords() throws IOException {
    Invocation search = Invocation.of("economic units13 --demand 2520 --json");
    JsonObject json = search.json();
    assertThat(json.get("lowerBound").getAsDouble()).isCloseTo(24169.9177, within(0.01));
    Path result = file("result.json", search.out());
    assertThat(verdict(Invocation.of("audit --json", result))).isEqualTo("reproduces");
    assertThat(verdict(Invocation.of("audit --json units13", result))).isEqualTo("reproduces");
    assertThat(verdict(Invocation.of("audit --json --demand 1800 units13", result)))
        .isEqualTo("breaks-limits");
    assertThat(Invocation.of("audit units40", result).err()).contains("other units");
  }

  @Test
  void aTableIsAuditedOnUsersUnitsAtTheDemandThatItPrints() throws IOException {
    Path units =
        file(
            "units.csv",
            "unit,Pmin,Pmax,a_const,b_linear,c_quadratic\nA,50,300,0,10,0.01\nB,50,300,0,10,0.01\n");
    Path table =
        file("table.csv", "Unit,Mine\nP1,200.00\nP2,200.00\nDemand (MW),400\nCost ($/h),4800.0\n");
    Path report = folder.resolve("report.txt");
    assertThat(verdict(Invocation.of("audit --json", units, table, "--report", report)))
        .isEqualTo("reproduces");
    assertThat(Files.readString(report))
        .contains("400 MW", "The table, as it was read", "audit --json");
    assertThat(
            Invocation.of(
                    "audit units3 --voltage-limits 0.9,1.1",
                    file("three.csv", "Unit,A\nP1,300\nP2,400\nP3,150\n"))
                .err())
        .contains("--voltage-limits is about a network");
  }
}
