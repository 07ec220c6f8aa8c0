package org.varlab.internal.sheet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varlab.decision.Alternatives;
import org.varlab.internal.files.DurableFiles;
import org.varlab.io.Cases;
import org.varlab.problem.Catalogue;

/** Networks, catalogues and tables of alternatives read a number alike. */
class AmountTest {
  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("t.csv"), text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1.2M|1200000",
        "300k|300000",
        "1.25×10^3|1250",
        "4·10⁻²|0.04",
        "2 x 10^-1|0.2",
        "1 250,5|1250.5"
      })
  void everyReaderGivesOneValue(String text, double value) throws IOException {
    assertThat(
            Cases.reader()
                    .baseKv(11)
                    .load(file("From;To;R (ohm);X (ohm);P (W);Q (var)\n1;2;1;1;" + text + ";0\n"))
                    .bus(2)
                    .loadMw()
                * 1e6)
        .isCloseTo(value, within(1e-9));
    assertThat(Catalogue.read(file("size (kvar);cost\n300;$" + text + "\n")))
        .isEqualTo(new Catalogue(List.of(new Catalogue.Bank(0.3, value)), "$"));
    assertThat(
            Alternatives.read(file("plan;cost;life\nA;" + text + ";1\nB;7;2\n")).values("cost")[0])
        .isEqualTo(value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "plan,cost (min),life (max)|",
        "plan,cost,'life (years, max)'|",
        "plan,cost,life|direction,-1,1",
        "plan,cost,life|goal,-,+"
      })
  void directionsStandInHeadingsOrInARow(String header, @Nullable String last) throws IOException {
    Alternatives plans =
        Alternatives.read(
            file(header.replace('\'', '"') + "\nA,100,5\nB,300,10\n" + Objects.toString(last, "")));
    assertThat(plans.names()).containsExactly("A", "B");
    assertThat(plans.criteria().stream().map(plans::isMaximized)).containsExactly(false, true);
  }

  @Test
  void aTildeIsTheHomeFolder() {
    assertThat(DurableFiles.atHome(Path.of("~/fig.png")))
        .isEqualTo(Path.of(System.getProperty("user.home"), "fig.png"));
    assertThat(DurableFiles.atHome(Path.of("~fig.png"))).isEqualTo(Path.of("~fig.png"));
  }
}
