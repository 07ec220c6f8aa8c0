package org.varlab.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.varlab.internal.sheet.Source;

class DemandTableTest {
  @TempDir Path folder;
  private final List<String> notices = new ArrayList<>();

  private double[] read(String text) throws IOException {
    return DemandTable.read(
        Source.of(Files.writeString(folder.resolve("demand.csv"), text)), notices::add);
  }

  @Test
  void theUsualLayoutsGiveTheSameDemand() throws IOException {
    for (String text :
        List.of(
            "hour,demand_mw\n1,700\n2,750\n3,850\n",
            "Table 2: the day\nTime;Load (GW)\n23:00;0,7\n00:00;0,75\n01:00;0,85\n",
            "load\n700\n750\n850\n",
            "700\n750\n850\n",
            "700,750,850\n",
            "700 750 850\n",
            "0,700\n1,750\n2,850\n",
            "Hour,1,2,3\nDemand (MW),700,750,850\n",
            "Hour\tDemand [MW]\n1\t700\n2\t750\n3\t850\nTotal\t2300\n")) {
      assertThat(read(text)).as(text).containsExactly(700, 750, 850);
    }
    assertThat(read("hour,load,wind\n1,700,20\n")).containsExactly(700);
    assertThat(notices).anyMatch(notice -> notice.contains("Other columns are not used"));
  }

  @Test
  void anAmbiguousTableIsRefused() {
    assertThatThrownBy(() -> read("hour,demand\n1,700\n3,850\n"))
        .hasMessageContaining("not one hour after");
    assertThatThrownBy(() -> read("time,demand\n0:00,700\n0:30,850\n"))
        .hasMessageContaining("not one hour after");
    assertThatThrownBy(() -> read("hour,demand,hour,demand\n1,700,3,850\n2,750,4,950\n"))
        .hasMessageContaining("keep one");
    assertThatThrownBy(() -> read("hour,price\n1,20\n")).hasMessageContaining("demand (MW)");
  }
}
