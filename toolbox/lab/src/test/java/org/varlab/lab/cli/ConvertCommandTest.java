package org.varlab.lab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConvertCommandTest {
  private static final String ROWS =
      "1,2,0.38,0.27,240,110,4\n2,3,0.74,0.49,515,260,7\n3,4,1.06,0.58,130,70,3\n2,5,0.59,0.44,690,420,9\n5,6,1.21,0.66,205,95,5\n";

  /** From an independent solver. */
  private static final double FEEDER_LOSS = 0.0225437;

  @TempDir Path folder;

  private static double loss(String options, Object name) {
    Invocation flow = Invocation.of("flow --json" + options, name);
    assertThat(flow.exit()).as(flow.err()).isZero();
    return flow.json().get("lossMw").getAsDouble();
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.xlsx", "a.csv", "a.m"})
  void aConvertedCaseKeepsItsOpenLines(String name) {
    Path file = folder.resolve(name);
    assertThat(Invocation.of("convert feeder69-ties --open 14,57,61,69,70 --out", file).exit())
        .isZero();
    assertThat(loss("", file))
        .isCloseTo(loss(" --open 14,57,61,69,70", "feeder69-ties"), within(1e-9))
        .isLessThan(loss("", "feeder69-ties") / 2);
  }

  @Test
  void tablesThatCannotBeReadAreWrittenForTheUserToFinish() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("f.csv"), "From,To,R (ohm),X (ohm),P (kW),Q (kvar),Xm\n" + ROWS);
    Path draft = folder.resolve("draft.csv");
    Invocation convert = Invocation.of("convert --base-kv 11 --out", draft, file);
    assertThat(convert.exit()).isEqualTo(2);
    assertThat(convert.err()).contains("--columns=from,to,R,X,P,Q,?", draft.toString());
    assertThat(Invocation.of("flow", draft).exit()).isEqualTo(2);
    Files.writeString(draft, Files.readString(draft).replace("? Xm", "skip"));
    assertThat(loss("", draft)).isCloseTo(FEEDER_LOSS, within(2e-7));
  }

  @Test
  void linesAreOpenedInABenchmarkToo() {
    Invocation closed = Invocation.of("dispatch ieee30 --explain");
    Invocation opened = Invocation.of("dispatch ieee30 --explain --open 3");
    assertThat(closed.err()).doesNotContain("open");
    assertThat(opened.err()).contains("41 lines (1 open)");
  }

  @Test
  void theFileThatIsReadIsNeverReplaced() throws IOException {
    Path file = Files.writeString(folder.resolve("f.csv"), ROWS);
    assertThat(Invocation.of("convert --out", file, file).err()).contains("being read");
    assertThat(file).hasContent(ROWS);
  }
}
