package org.varlab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.varlab.io.Samples.FEEDER;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.varlab.BadInputException;
import org.varlab.flow.FlowResult;
import org.varlab.flow.PowerFlow;
import org.varlab.grid.Branch;
import org.varlab.grid.Network;
import org.varlab.internal.sheet.Source;
import tech.tablesaw.api.Table;

class FeederTableTest {
  private static final String HEADER = FEEDER.substring(0, FEEDER.indexOf('\n'));
  private static final String SEMICOLONS = FEEDER.replace(',', ';').replace('.', ',');

  private final Samples samples = new Samples();
  private final CaseReader reader = samples.reader.baseKv(11);

  private Network read(String text) {
    return reader.read(Samples.source("f.csv", text));
  }

  /** The figures are from an independent Python solver. */
  private static void assertIsTheSample(Network network) {
    FlowResult flow = PowerFlow.of(network).solve();
    assertThat(flow.lossMw()).isCloseTo(0.0636696, within(5e-8));
    assertThat(flow.lowestVm()).isCloseTo(0.972021, within(5e-7));
  }

  static Stream<String> spellings() {
    return Stream.of(
        FEEDER,
        SEMICOLONS,
        SEMICOLONS.replace("1250", "1.250"),
        SEMICOLONS.replace("1250", "1\u202f250,00"),
        "sep=;\n" + SEMICOLONS,
        FEEDER.replace("0.42", "０．４２").replace("0.31", "0.31 Ω").replace("140", "140kvar"),
        FEEDER.replace(HEADER, HEADER + "\n-,-,-,Ω,Ω,kW,kvar"),
        FEEDER.replace("1250", "\"1,250\""),
        FEEDER.replace(',', '\t').replace("\n", "\r\n"),
        FEEDER.replace(",", " , ").replace('\n', '\r'),
        FEEDER.replaceAll("([a-z]) ([A-Z])", "$1$2").replace(",", "   "),
        FEEDER
            .replace(",", " | ")
            .replaceAll("(?m)^(.+)$", "| $1 |")
            .replaceFirst("\n", "\n|---|---|\n"),
        FEEDER.replaceAll("([^,\n]+)", "\"$1\""),
        FEEDER.replace("Dairy", "\"Dairy, \"\"old\"\"\nyard\""),
        "Table 3. Line and load data\n,,,\n\n"
            + FEEDER.replace("\n2,5", "\n,,,,\n# a lateral\n2,5"),
        FEEDER + ",,Total,,,2720.25,1588.75\nSource: a survey of 2019\n",
        FEEDER.replace("\n2,5", "\n" + HEADER + "\n2,5"),
        FEEDER.replace(HEADER, "FROM BUS,to_bus,NAME,r_ohms,X [\u2126],Load P in kW,kVAr"),
        FEEDER.replace(
            HEADER, "Sending end,Receiving end,Name,R/Ω,Reactance (Ohm),PL (KW),QL(KVAR)"),
        FEEDER.replace(HEADER, "From,To,Name,R,X,P,Q\n-,-,,(Ω),(Ω),kW,kvar"),
        FEEDER.replace(HEADER, "Bus,,,Impedance,,Load,\nFrom,To,Name,R (ohm),X (ohm),kW,kvar"),
        FEEDER.replaceAll("(?m)^([^,]+),([^,]+),(.+)$", "$3,$2,$1"),
        FEEDER.replace("1,2,Mill Road,0.42,0.31,310.5,140\n", "")
            + "1.0,02,Mill Road,4.2e-1,.31,+310.5,140");
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void readsEverySpellingAlike(String text) {
    assertIsTheSample(read(text));
    assertThat(samples.notices).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "X-UTF-32LE-BOM", "windows-1252"})
  void readsEveryEncodingAlike(String charset) {
    byte[] bytes = FEEDER.replace("Dairy", "Café").getBytes(Charset.forName(charset));
    Network network = reader.read(new Source("f.csv", bytes));
    assertIsTheSample(network);
    assertThat(network.bus(3).name()).isEqualTo("Café");
    assertThat(samples.notices).hasSize(charset.startsWith("windows") ? 1 : 0);
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        arguments(FEEDER.replace("(kvar)", "(amp)"), "\"Q (amp)\" has a unit that is not read"),
        arguments(FEEDER.replace("X (ohm)", "B"), "no column such as \"X (ohm)\""),
        arguments(FEEDER.replace("Name", "MW"), "\"MW\" and \"P (kW)\" each give P"),
        arguments(FEEDER.replace("R (ohm)", "R (p.u.)"), "need the base power"),
        arguments(FEEDER.replace("R (ohm)", "R (ohm/km)"), "no column such as \"Length (km)\""),
        arguments(
            FEEDER.replace("0.87", "O.87"), "row 3: under \"R (ohm)\", \"O.87\" is not a number"),
        arguments(FEEDER.replace("0.87", ""), "row 3: \"R (ohm)\" is empty"),
        arguments(FEEDER.replace("0.87", "0,87"), "row 3: it has more cells than the header"),
        arguments(FEEDER.replace("Dairy", "\"Dairy"), "row 3: a quotation mark is never closed"),
        arguments(FEEDER.replace("3,4,", "3,4.5,"), "row 4: To must be a bus's whole number"),
        arguments(FEEDER.replace("5,6,", "9,6,"), "several sources: buses 1, 9"),
        arguments(FEEDER + "7,4,,1,1,5,0", "row 8: bus 4 already has a load in row 4"),
        arguments(FEEDER + "8,9,,1,1,5,0\n9,8,,1,1,0,0", "buses 8, 9 has load and no source"),
        arguments(
            HEADER.replace(',', ';') + "\n1;2;;1;1;1,250;0", "\"1,250\" may be a fraction or 1250"),
        arguments(FEEDER.replace("1250", "1.25 MW"), "\"1.25 MW\" is not a number"),
        arguments(HEADER, "no row of numbers follows"),
        arguments("a,b\n1,2", "holds no network"),
        arguments(" \n", "is empty"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void refusesByName(String text, String message) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void takesTheBaseVoltageOnlyFromATitleThatCallsItSo() {
    assertIsTheSample(samples.read("f.csv", "Base voltage,11,kV\n" + FEEDER));
    for (String title :
        List.of("", "Feeder of the 33 kV station\n", "Base: 33/11 kV\n", "Base 11 kV or 22 kV\n")) {
      assertThatThrownBy(() -> samples.read("f.csv", title + FEEDER))
          .hasMessageContaining("need the base voltage");
    }
    assertIsTheSample(read("Base: 22 kV\n" + FEEDER));
    assertThat(samples.notices).singleElement().asString().contains("22.0 kV, but 11.0 is used");
  }

  @Test
  void convertsUnits() {
    Network network =
        samples.read(
            "f.csv",
            """
            Base: 10 kV and 50 MVA
            No,From,To,R (ohm/km),X (%),Length (m),P (p.u.),Q (var),Rating (kVA)
            1,0,1,0.4,5,2500,0.1,-2e6,6000
            """);
    assertThat(network.branches()).containsExactly(Branch.line(0, 1, 0.5, 0.05).withRatingMva(6));
    assertThat(network.bus(1).loadMw()).isEqualTo(5);
    assertThat(network.bus(1).loadMvar()).isEqualTo(-2);
    assertThat(samples.notices).isEmpty();
  }

  @Test
  void saysWhatItAssumed() {
    Network network =
        read("From,To,R ohm,X ohm,kW,kvar,Age\nfarm,Barn,1,1,,-,1.05\nStation,Farm,1,1,5,2,1\n");
    assertThat(network.buses().stream().map(bus -> bus.id() + bus.name()))
        .containsExactly("1Station", "2Barn", "3Farm");
    assertThat(String.join("\n", samples.notices))
        .contains("empty load counts as 0, in rows 2.", "not used: Age.", "the buses have names");
  }

  @Test
  void readsATablesawTable() {
    assertIsTheSample(reader.load(Table.read().csv(FEEDER, "village")));
  }

  @Test
  void readsTheOneWorksheetThatHoldsAFeeder() throws IOException {
    assertIsTheSample(reader.read(workbook("Notes\nnone", FEEDER)));
    assertThatThrownBy(() -> reader.read(workbook(FEEDER, FEEDER)))
        .hasMessageContaining("f.xlsx [s0] and f.xlsx [s1] each hold");
    assertThatThrownBy(() -> reader.read(workbook(FEEDER.replace("1250", "=E2*2"))))
        .hasMessageContaining("f.xlsx [s0], row 5: under \"P (kW)\", cell G5 holds the formula");
  }

  @Test
  void refusesAWorkbookThatUnpacksBeyondTheLimit() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setLevel(Deflater.BEST_SPEED);
      zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
      byte[] megabyte = new byte[1 << 20];
      for (int i = 0; i < 257; i++) {
        zip.write(megabyte);
      }
    }
    assertThatThrownBy(() -> reader.read(new Source("f.xlsx", bytes.toByteArray())))
        .hasMessage("f.xlsx, once unpacked, is larger than the limit of 256 MB.");
  }

  /** A worksheet for each table, which starts at B3. */
  static Source workbook(String... tables) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (var workbook = new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
      for (int s = 0; s < tables.length; s++) {
        Worksheet sheet = workbook.newWorksheet("s" + s);
        List<String> lines = tables[s].lines().toList();
        for (int r = 0; r < lines.size(); r++) {
          String[] cells = lines.get(r).split(",", -1);
          for (int c = 0; c < cells.length; c++) {
            if (cells[c].startsWith("=")) {
              sheet.formula(r + 2, c + 1, cells[c].substring(1));
            } else if (cells[c].matches("[\\d.]+")) {
              sheet.value(r + 2, c + 1, Double.valueOf(cells[c]));
            } else {
              sheet.value(r + 2, c + 1, cells[c]);
            }
          }
        }
      }
    }
    return new Source("f.xlsx", bytes.toByteArray());
  }
}
