package org.varlab.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.varlab.Version;
import org.varlab.problem.Benchmarks;
import org.varlab.search.Variable;
import org.varlab.study.Audit;
import tech.tablesaw.api.Table;

class AuditExportTest {
  private static final Audit AUDIT =
      Audit.of(
          Benchmarks.ieee30(),
          "Variable (p.u.),Min,Max,<b onclick>\nV1,1,1.08,1.0512\nQ10,0,0.05,0.0400\nLoss (MW),,,5.6");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"html", "md", "tex", "csv", "txt"})
  void aReportStandsAloneInEveryFormat(String ending) throws IOException {
    Export.save(AUDIT, folder.resolve("report." + ending));
    StringBuilder all = new StringBuilder();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        all.append(Files.readString(file));
      }
    }
    // The table, a verdict and its reason, a line's reactance, the release and the way to rerun.
    assertThat(all)
        .contains(
            "1.0512",
            "differs",
            "not 5.6 MW",
            "0.1652",
            Version.current(),
            "varlab audit ieee30 table.csv");
    if (ending.equals("html")) {
      assertThat(all).contains("&lt;b onclick&gt;").doesNotContain("<b onclick>");
    }
  }

  @Test
  void itsTableGivesTheSameAuditAgain() {
    Object table =
        Parts.of(AUDIT.report()).stream()
            .filter(part -> part instanceof Table own && own.name().startsWith("The table"))
            .findFirst()
            .orElseThrow();
    Audit again = Audit.of(Benchmarks.ieee30(), Export.csv(table));
    assertThat(again.entries()).isEqualTo(AUDIT.entries());
    assertThat(again.problem(again.entries().get(0)).variables())
        .contains(Variable.real("V1", 1, 1.08));
  }
}
