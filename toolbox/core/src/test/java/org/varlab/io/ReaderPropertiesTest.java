package org.varlab.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.varlab.BadInputException;
import org.varlab.grid.Branch;
import org.varlab.grid.Bus;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;
import org.varlab.internal.cases.MatpowerReader;
import org.varlab.internal.sheet.Source;

class ReaderPropertiesTest {
  private static final int MUTANTS = Integer.getInteger("mutants", 1500);
  private static final List<String> PIECES =
      List.of(
          "",
          " ",
          "\n",
          "\t",
          ",",
          ";",
          ":",
          "'",
          "\"",
          "(",
          ")",
          "[",
          "]",
          "{",
          "}",
          "%",
          "%{\n",
          "...",
          ".",
          "-",
          "=",
          "^",
          "0",
          "9",
          "e999",
          "NaN",
          "Inf",
          "99999999999",
          "end",
          "if ",
          "[]",
          "é",
          "\0",
          "-999");

  @Property(tries = 150, seed = "1")
  void whatIsSavedReadsBackEqual(@ForAll long seed) throws IOException {
    Network network = randomNetwork(new SplittableRandom(seed));
    Path file = Files.createTempFile("case", ".m");
    try {
      Cases.save(network, file);
      assertThat(new Samples().reader.load(file)).isEqualTo(network);
    } finally {
      Files.delete(file);
    }
  }

  private static Network randomNetwork(SplittableRandom random) {
    List<Bus> buses = new ArrayList<>();
    List<Branch> branches = new ArrayList<>();
    List<Generator> units = new ArrayList<>();
    for (int i = 0, id = 0, count = random.nextInt(1, 12); i < count; i++) {
      id += random.nextInt(1, 1000);
      Bus.Type type = i == 0 ? Bus.Type.SLACK : MatpowerReader.TYPES.get(random.nextInt(4));
      String name =
          List.of("", "it's", "50% ]; x", " Ω ", "<b>x</b>", "...").get(random.nextInt(6));
      buses.add(
          new Bus(
              id,
              name,
              type,
              any(random),
              any(random),
              any(random),
              any(random),
              positive(random),
              any(random),
              positive(random),
              0.9,
              1 + positive(random)));
      if (i == 0 || random.nextBoolean()) {
        double qMax = random.nextBoolean() ? Double.POSITIVE_INFINITY : positive(random);
        boolean running = i == 0 || random.nextBoolean();
        units.add(
            new Generator(id, any(random), any(random), -qMax, qMax, positive(random), running));
      }
      for (int parallel = 0; i > 0 && parallel < 2; parallel++) {
        branches.add(
            new Branch(
                buses.get(0).id(),
                id,
                any(random),
                positive(random),
                any(random),
                random.nextBoolean() ? 1 : positive(random),
                any(random),
                positive(random),
                parallel == 0 || random.nextBoolean()));
      }
    }
    return Network.of("Anna's grid", positive(random), buses, branches, units);
  }

  private static double positive(SplittableRandom random) {
    return switch (random.nextInt(3)) {
      case 0 -> random.nextInt(1, 100);
      case 1 -> random.nextInt(1, 1_000_000) / 1e4;
      default -> Math.scalb(random.nextDouble(1, 2), random.nextInt(-70, 70));
    };
  }

  private static double any(SplittableRandom random) {
    return positive(random) * random.nextInt(-1, 2);
  }

  @Test
  void mutatedCasesAreReadOrRefused() {
    String ending =
        """
        define_constants; k = find(mpc.bus(:, PD) > 0 & ~isinf(mpc.bus(:, QD)));
        if numel(k) >= 2, mpc.bus(k, [PD QD]) = mpc.bus(k, PD:QD) / 10^3; else return; end
        [F, T] = idx_brch; v = [1 -2 3]'; v(end) = []; w = ones(2, 2); w(:, 1) = v .* sum(v);
        mpc.gencost = [2 0 0]; mpc.bus_name = {'a'; 'b'; 'c'};
        """;
    mutate("t.m", (Samples.MATPOWER + ending).getBytes(UTF_8), s -> new Samples().reader.read(s));
  }

  @Test
  void mutatedArchiveFilesAreReadOrRefused() {
    mutate(
        "t.txt",
        Source.bundled("networks", "ieee14cdf.txt").bytes(),
        s -> new Samples().reader.read(s));
  }

  @Test
  void mutatedFeederTablesAreReadOrRefused() {
    mutate(
        "t.csv",
        ("Base: 11 kV\n" + Samples.FEEDER).getBytes(UTF_8),
        s -> new Samples().reader.read(s));
  }

  @Test
  void mutatedControlTablesAreReadOrRefused() {
    mutate(
        "t.csv",
        Source.bundled("published", "biswas-ieee30.csv").bytes(),
        ControlTableReader::read);
  }

  @Test
  void aDamagedWorkbookIsRefused() throws IOException {
    byte[] whole = FeederTableTest.workbook(Samples.FEEDER).bytes();
    for (int length = 4; length < whole.length; length += 97) {
      Source cut = new Source("t.xlsx", Arrays.copyOf(whole, length));
      assertThatThrownBy(() -> new Samples().reader.read(cut))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("not a readable workbook");
    }
  }

  /** Any exception but a refusal that names the file fails the test. */
  private static void mutate(String fileName, byte[] valid, Consumer<Source> reader) {
    reader.accept(new Source(fileName, valid));
    SplittableRandom random = new SplittableRandom(1);
    int located = 0;
    int refused = 0;
    for (int i = 0; i < MUTANTS; i++) {
      StringBuilder text = new StringBuilder(new String(valid, UTF_8));
      for (int edits = random.nextInt(1, 4); edits > 0; edits--) {
        int at = random.nextInt(text.length() + 1);
        int removed = random.nextInt(random.nextInt(8) == 0 ? 200 : 3);
        text.replace(at, at + removed, PIECES.get(random.nextInt(PIECES.size())));
      }
      try {
        reader.accept(Samples.source(fileName, text.toString()));
      } catch (BadInputException e) {
        assertThat(e.getMessage()).as("%s", text).matches("(?s)t[.: ].*");
        located += e.getMessage().matches("(?s).*(line|row|bus|buses) \\d.*") ? 1 : 0;
        refused++;
      }
    }
    assertThat(refused).isBetween(MUTANTS / 4, MUTANTS - 1);
    // The rest concern the whole file: it is binary, or a table is missing from it.
    assertThat(located).isGreaterThan(refused * 3 / 4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"matlab", "python", "tables", "mat"})
  void mutatedFormsAreReadOrRefused(String parser) throws IOException {
    int read = 0;
    for (int seed = 0; seed < 400; seed++) {
      read += Fuzzer.isRead(parser, seed) ? 1 : 0;
    }
    assertThat(read).isBetween(5, 395);
  }
}
