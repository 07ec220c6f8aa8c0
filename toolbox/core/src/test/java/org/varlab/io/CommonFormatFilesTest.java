package org.varlab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;

class CommonFormatFilesTest {
  private final Samples samples = new Samples();
  private final String text = Samples.bundledText("networks", "ieee14cdf.txt");

  private static Generator unitAt(Network network, int bus) {
    return network.generators().stream().filter(u -> u.bus() == bus).findFirst().orElseThrow();
  }

  @Test
  void sectionsEndAtTheirTerminatorWhateverTheyDeclare() {
    assertThat(Cases.load("ieee118"))
        .hasToString("ieee118: 118 buses, 186 branches, 54 generators");
  }

  @Test
  void aGeneratorHoldsItsDesiredVoltageAndNotItsFinalOne() {
    Network network = Cases.load("ieee30");
    assertThat(network.bus(2).vm()).isEqualTo(1.043);
    assertThat(unitAt(network, 2)).isEqualTo(new Generator(2, 40, 50, -40, 50, 1.045, true));
  }

  @Test
  void aSlackWithLimitsOfZeroHasNone() {
    assertThat(unitAt(Cases.load("ieee14"), 1).qMaxMvar()).isInfinite();
    assertThat(unitAt(Cases.load("ieee118"), 69).qMaxMvar()).isEqualTo(300);
  }

  @Test
  void generationOnALoadBusIsKept() {
    Network network =
        samples.read("t.cdf", text.replace("47.8     -3.9      0.0", "47.8     -3.9     12.5"));
    assertThat(unitAt(network, 4).pMw()).isEqualTo(12.5);
  }

  @Test
  void warnsOfRemoteControl() {
    samples.read(
        "t.cdf", text.replace("-40.0   0.0    0.0        0", "-40.0   0.0    0.0        5"));
    assertThat(samples.notices).singleElement().asString().contains("buses 2 control a remote bus");
  }

  @Test
  void listsBadFieldsByLineAndColumn() {
    String bad = text.replace("21.7", "2l.7").replace("0.05917", "0,05917");
    assertThatThrownBy(() -> samples.read("t.cdf", bad))
        .hasMessageContainingAll("line 4: columns 41-49", "line 19: columns 30-40");
  }

  @Test
  void refusesShiftedLinesThatWouldStillParse() {
    String shifted =
        "    " + text.replace("   4 Bus 4", "    4 Bus 4").replace("   4    5  1", "    4    5  1");
    assertThatThrownBy(() -> samples.read("t.cdf", shifted))
        .hasMessageContainingAll("line 1: columns 32-37", "line 6: column 27", "line 25: column 5");
  }

  @Test
  void readsSpacesThatAWebPageMadeUnbreakable() {
    assertThat(samples.read("t.cdf", text.replace(' ', '\u00A0')))
        .isEqualTo(samples.read("t.cdf", text));
  }

  @Test
  void refusesAFileThatIsCutShort() {
    assertThatThrownBy(() -> samples.read("t.cdf", text.substring(0, text.indexOf("  13   14"))))
        .hasMessageContaining("line 18: the section that starts here does not end with -999");
  }

  @Test
  void column59GoesWithTheNumberThatItTouches() {
    Network expected = samples.read("t.cdf", text);
    for (String fields :
        List.of("21.7      12.7    40.0", "21.7    12.7 40.000000", "21.7       12.7   40.0")) {
      String moved = text.replace("21.7     12.7     40.0", fields);
      assertThat(moved).isNotEqualTo(text);
      assertThat(samples.read("t.cdf", moved)).isEqualTo(expected);
    }
  }

  @Test
  void saysThatTheBusesAreMissing() {
    assertThatThrownBy(() -> samples.read("t.cdf", text.substring(text.indexOf("BRANCH DATA"))))
        .hasMessage(
            "t.cdf has only the branch section of a case in Common Data Format; its buses are missing.");
  }
}
