package org.varlab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varlab.exact.Gradient;
import org.varlab.flow.PowerFlow;
import org.varlab.grid.Network;
import org.varlab.problem.Dispatch;

/** A small file of each form that users' files take. The losses are from an independent solver. */
class FormsTest {
  private static final Pattern ROW = Pattern.compile("(\\w+) ([^,]+),([\\d.]+),\"?([^\"]*)\"?");

  static Path form(String name) {
    try {
      return Path.of(FormsTest.class.getResource("forms/index.csv").toURI()).resolveSibling(name);
    } catch (URISyntaxException e) {
      throw new AssertionError(e);
    }
  }

  @TestFactory
  Stream<DynamicTest> everyFormHasItsLoss() throws IOException {
    List<String> rows = Files.readAllLines(form("index.csv"));
    assertThat(rows).hasSize(26);
    return DynamicTest.stream(rows.stream().skip(1), row -> row, FormsTest::check);
  }

  private static void check(String text) {
    Matcher row = ROW.matcher(text);
    assertThat(row.matches()).isTrue();
    String command = form("").resolve(row.group(2).split(" ", -1)[0]).toString();
    String bases = row.group(2).replaceFirst("^\\S+", "");
    double expected = Double.parseDouble(row.group(3));
    Network network = new Samples().with(bases + " " + row.group(4)).load(command);
    double loss =
        row.group(1).equals("flow")
            ? PowerFlow.of(network).solve().lossMw()
            : Gradient.standard().solve(Dispatch.of(network)).solution().objective("loss");
    assertThat(loss).isCloseTo(expected, within(2e-7));

    Samples plain = new Samples();
    if (text.contains("bus-table")) {
      assertThatThrownBy(() -> plain.with(bases).load(command))
          .hasMessageContaining(Samples.asCalls(row.group(4)));
    } else if (text.contains("unconverted")) {
      plain.with(bases).load(command);
      assertThat(plain.notices)
          .singleElement()
          .asString()
          .contains("kW and ohms", Samples.asCalls(row.group(4)));
    } else {
      assertThat(plain.with(bases).load(command)).isEqualTo(network);
      assertThat(plain.notices).hasSizeLessThan(2);
    }
  }

  @ParameterizedTest
  @CsvSource({"psse-a.raw, psse2mpc", "pandapower-a.json, to_mpc"})
  void otherProgramsFilesAreKnownByTheirContent(String name, String way) throws IOException {
    String text = Files.readString(form(name));
    assertThatThrownBy(() -> new Samples().read("grid.txt", text)).hasMessageContaining(way);
  }
}
