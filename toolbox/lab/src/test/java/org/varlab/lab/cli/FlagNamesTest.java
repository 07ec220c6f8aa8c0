package org.varlab.lab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FlagNamesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          From,To,R,X,P,Q                            |                             | --units ohm,kW --base-kv KV or --units pu,
          From,To,R (ohm),X (ohm),P (kW),Q (kvar)    |                             | Give --base-kv KV, or a title row
          From,To,R (pu),X (pu),P (kW),Q (kvar)      |                             | Give --base-mva MVA, or a title row
          From,To,R (ohm),X (ohm),P (kW),Q (kvar)    | --base-kv 11 --units ohm,MW | but --units says ohm,MW
          From,To,R (ohm),X (ohm),P (kW),Q (kvar)    | --columns=-,from,to,R,X,P,Q | --columns=-,from,to,R,X,P,Q does not fit
          """)
  void aRefusalNamesTheFlag(String header, String options, String advice) throws IOException {
    Path file = folder.resolve("feeder.csv");
    Files.writeString(file, header + "\n1,2,0.38,0.27,240,110\n2,3,0.74,0.49,515,260\n");
    Invocation refused = Invocation.of(options == null ? "flow" : "flow " + options, file);
    assertThat(refused.err()).contains(advice).doesNotContain("Cases.reader");
  }

  @ParameterizedTest
  @ValueSource(strings = {"flow", "flow --json"})
  void aNoticeAndAFailedFlowNameTheFlag(String command) throws IOException {
    Path file = folder.resolve("left.m");
    Files.writeString(
        file,
        """
        mpc.baseMVA = 10;
        mpc.bus = [1 3 0 0 0 0 1 1 0 11 1 1.1 0.9; 2 1 2400 1100 0 0 1 1 0 11 1 1.1 0.9];
        mpc.gen = [1 0 0 10 -10 1 10 1 10 0];
        mpc.branch = [1 2 1.38 1.27 0 0 0 0 0 0 1 -360 360];
        """);
    Invocation failed = Invocation.of(command, file);
    assertThat(failed.err()).contains("kW and ohms (--units ohm,kW)");
    assertThat(failed.out() + failed.err()).doesNotContain("Cases.reader");
  }

  @Test
  void theNamesOfBusesStayAsTheyAre() {
    assertThat(
            FlagNames.in(
                "Add Cases.reader().slack(\"Mill (old)\", \"$2\") or Cases.reader().slack(\"B\")."))
        .isEqualTo("Add --slack Mill (old),$2 or --slack B.");
  }

  @Test
  void theOtherCallsHaveTheirFlags() {
    assertThat(Invocation.of("regulators feeder69 --count 9 --method exhaustive").err())
        .contains("Use the GA instead (--method ga), or insist (--insist).");
    assertThat(Invocation.of("dispatch ieee30 --slurm").err()).contains("--save DIR");
  }
}
