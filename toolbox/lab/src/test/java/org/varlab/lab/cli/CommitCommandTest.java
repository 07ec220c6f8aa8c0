package org.varlab.lab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommitCommandTest {
  @TempDir Path folder;

  @Test
  void twoUnitsByHand() throws IOException {
    Path units =
        Files.writeString(
            folder.resolve("units.csv"),
            """
            unit,pmin_mw,pmax_mw,a_const,b_linear,c_quadratic,hot_start,cold_start,initial_h
            coal,50,200,100,10,0.01,0,0,5
            gas,20,100,50,30,0,70,70,-5
            """);
    Path demand = Files.writeString(folder.resolve("demand.csv"), "hour,demand_mw\n1,100\n2,190\n");
    JsonObject json =
        Invocation.of("commit --reserve 0.1 --json", units, "--demand", demand).json();
    // The reserve starts the gas unit in hour 2, at its minimum.
    assertThat(json.get("cost").getAsDouble()).isCloseTo(1200 + 2089 + 650 + 70, within(1e-6));
    assertThat(json.get("lowerBound").getAsDouble()).isBetween(4008.99, 4009.001);
    assertThat(json.getAsJsonArray("prices").get(1).getAsDouble()).isCloseTo(13.4, within(1e-6));
    assertThat(json.getAsJsonArray("units").get(1).toString()).contains("\"gas\"", "[0.0,20.0]");
    assertThat(Invocation.of("commit", units).err()).contains("--demand FILE");
    assertThat(Invocation.of("commit commit10 --reserve 10").err()).contains("0.1 for 10%");
    assertThat(Invocation.of("commit units6-emission --sweep 3 --demand", demand).out())
        .contains("weight on cost")
        .doesNotContain("[figure");
  }
}
