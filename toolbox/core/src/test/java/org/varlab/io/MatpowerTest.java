package org.varlab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.varlab.io.Samples.MATPOWER;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.varlab.BadInputException;
import org.varlab.flow.PowerFlow;
import org.varlab.grid.Branch;
import org.varlab.grid.Bus;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;
import org.varlab.internal.cases.MatpowerWriter;

class MatpowerTest {
  private final Samples samples = new Samples();

  private Network endingWith(String statements) {
    return samples.read("three.m", MATPOWER + statements);
  }

  @Test
  void readsTheColumns() {
    Network network = endingWith("mpc.bus_name = {'it''s'; '50% [a'; \"c\"};");
    assertThat(network.bus(2))
        .isEqualTo(new Bus(2, "50% [a", Bus.Type.PQ, 800, 300, 0, 0, 1, 0, 11, 0.9, 1.1));
    assertThat(network.bus(1).name()).isEqualTo("it's");
    assertThat(network.generators())
        .containsExactly(
            Generator.of(1, 0, 1).withActiveLimits(0, 10),
            new Generator(3, 0.2, 0, -1, 1, 1, true).withActiveLimits(0, 10));
    assertThat(network.branches())
        .containsExactly(
            Branch.line(1, 2, 1.21, 2.42), new Branch(2, 3, 0.605, 1.21, 0, 1.05, 2, 5, true));
  }

  @Test
  void convertsOhmsAndKilowatts() {
    Network network =
        endingWith(
            """
            [~, ~, ~, ~, BUS_I, BUS_TYPE, PD, QD, GS, BS, AREA, VM, ... the rest
                VA, KV] = idx_bus;
            [F T R X] = idx_brch();
            ohms = (mpc.bus(1, KV) * 1e3)^2 / (mpc.baseMVA * 1e6);
            mpc.branch(:, [R X]) = mpc.branch(:, [R, X]) / ohms;
            mpc.bus(:, PD:QD) = mpc.bus(:, PD:QD) .* 1e-3;
            """);
    assertThat(network.branches().get(0).rPu()).isCloseTo(0.1, within(1e-15));
    assertThat(network.branches().get(1).xPu()).isCloseTo(0.1, within(1e-15));
    assertThat(network.bus(3).loadMvar()).isCloseTo(0.1, within(1e-15));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          x = 50/4                                          @ 12.5
          x = -2^2 + 2^-1                                   @ -3.5
          x = 2^3^2                                         @ 64
          x = 8 - 2 - 1 + 12/3/2                            @ 7
          x = 1.e2 + .5 + 1D1 + 2.^2                        @ 114.5
          x = numel([1 -2]) + 10 * numel([1 - 2, 1-2, 1- 2])@ 32
          a = [1 2]; x = numel([a (3)]) + sum([a(2) -a(1)]) @ 4
          x = sum([50/4    -50/4 sqrt(16) +1])              @ 5
          a = [1 2; 3 4]'; x = a(1, end)                    @ 3
          a = 5:-2:0; x = a(end) + 10 * length(a)           @ 31
          a = [4 5 6]; a(a > 4) = 0; x = sum(a)             @ 4
          a = [1 2 3]; a([3 2 1]) = a; x = a(3)             @ 1
          a = [1 2]; b = a; b(1) = 9; x = a(1)              @ 1
          a = [1 2; 3 4; 5 6]; a(2, :) = []; x = a(2, 1)    @ 5
          a = [1 2]; a(end + 1, :) = [3 4]; x = a(2, 2)     @ 4
          a = [[1; 2] [3; 4]; 5 6]; x = a(2, 2) + size(a, 1)@ 7
          x = 5 * sin(acos(0.6))                            @ 4
          x = (1 < 2 & 2 ~= 2 | ~0) + (0 || 1 && 0)         @ 1
          x = 1; if x == 2, x = 5; elseif x, x = 6; else x = 7; end @ 6
          x = 1; if 0, for i = 1:2, x(end) = 2; end; else x = 3; end @ 3
          x = 1; if [1 0], x = 2; end                       @ 1
          mpc.kv = 11; x = mpc.kv                           @ 11
          define_constants; x = ANGMIN + PF + 100 * PC1     @ 1126
          """)
  void evaluatesAsMatlabDoes(String statements, double expected) {
    Network network = endingWith(statements + "\nmpc.bus(2, 3) = x;");
    assertThat(network.bus(2).loadMw()).isCloseTo(expected, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"0, Infinity", "1, 0"})
  void followsASwitchThatFixesUnlimitedUnits(int fixed, double qMax) {
    String ending =
        """
        if fixed
            define_constants
            k = find(  isinf(mpc.gen(:, QMIN)) & ...
                       isinf(mpc.gen(:, QMAX))  );
            mpc.gen(k, QMAX) = mpc.gen(k, QG);
        end
        """;
    assertThat(
            endingWith("fixed = " + fixed + ";\n" + ending).generators().stream()
                .map(Generator::qMaxMvar))
        .containsExactly(qMax, 1.0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mpc.gencost = [2 0 0 3 0.1 20 0; 1 2];",
        "mpc.gencost(:, 5) = unknown(3)';",
        "mpc.notes.zones = [1 1];\nmpc.notes.map = {1, 'a]'; 2, 'b'};",
        "mpc.genfuel = {\n'coal'; % it's old\n'ng';\n};",
        "%{\nmpc.baseMVA = 1;\n  %{\n  %}\nmpc.baseMVA = 2;\n%}",
        "disp('done; mpc.baseMVA = 1')",
        "return\nmpc.baseMVA = 1;",
        "if 1, return; end\nmpc.baseMVA = 1;",
        "end\n\nfunction helper\nmpc.baseMVA = 1;\nend",
        "mpc.dcline = [1 2 0 10];"
      })
  void passesOverWhatCannotChangeTheFlow(String ending) {
    assertThat(endingWith(ending)).isEqualTo(endingWith(""));
    assertThat(samples.notices).isEmpty();
  }

  @Test
  void namesTheLimitsThatItLeavesOut() {
    assertThat(endingWith("mpc.if.map = [1 2];")).isEqualTo(endingWith(""));
    assertThat(samples.notices).singleElement().asString().contains("mpc.if are left out");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mpc = scale_load(2, mpc);",
        "for i = 1:3, mpc.bus(i, 3) = rand; end",
        "while k < 3, mpc.bus(k, 3) = 0; end",
        "if ask, mpc.baseMVA = 1; end",
        "if ask, return; end, mpc.baseMVA = 1;",
        "[mpc.bus, x] = adjust(mpc);",
        "mpc.baseMVA++;",
        "adjust_loads",
        "load other.mat",
        "eval('mpc.baseMVA = 1');",
        "mpc.note = evalc('mpc.baseMVA = 1');",
        "mpc.bus(:, PD) = 0;",
        "mpc.bus(:, 3) = rand(3, 1);",
        "mpc.bus(:, 3) = [1 2];",
        "mpc.bus(0, 3) = 1;",
        "mpc.bus(5) = 1;",
        "mpc.bus(:, 3) *= 2;",
        "mpc.bus.load = 2;",
        "mpc.('baseMVA') = 1;",
        "mpc.baseMVA = 1 2;",
        "x = [1.2.3]; mpc.baseMVA = x;",
        "mpc.bus = mpc.bus * mpc.bus';",
        "mpc.k = 2; mpc.k = unknown; mpc.baseMVA = mpc.k;",
        "mpc.gencost = [1 2\nmpc.baseMVA = 1;\nmpc.areas = 1];",
        "if 1\nmpc.baseMVA = 1;",
        "else",
        "x = zeros(1e6, 1e6);",
        "x = 1:1e12;"
      })
  void refusesAnythingElseWithItsLine(String ending) {
    assertThatThrownBy(() -> endingWith(ending))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("three.m, line 14: ");
  }

  @Test
  void limitsNestingAndGrowth() {
    for (String opener : new String[] {"(", "[", "-", "abs("}) {
      assertThatThrownBy(() -> endingWith("x = " + opener.repeat(100_000)))
          .hasMessageContaining("nested deeper than the limit of 50");
    }
    assertThatThrownBy(() -> endingWith("if 1\n".repeat(100_000)))
        .hasMessageContaining("limit of 50");
    assertThatThrownBy(() -> endingWith("x = 1;" + "x = [x x];".repeat(60)))
        .hasMessageContaining("far more numbers");
  }

  @Test
  void namesTheLineOfARaggedRow() {
    assertThatThrownBy(() -> samples.read("three.m", MATPOWER.replace("800 300", "800")))
        .hasMessage("three.m, line 6: this row has 12 numbers, but the first has 13.");
  }

  @Test
  void namesWhatIsMissingOrInvalid() {
    assertThatThrownBy(() -> samples.read("three.m", MATPOWER.replace("mpc.gen", "mpc.gens")))
        .hasMessageContaining("no numbers for mpc.gen,");
    assertThatThrownBy(() -> endingWith("mpc.bus(2, 2) = 7; mpc.branch(1, 1) = 1.5;"))
        .hasMessageContainingAll("row 2: in mpc.bus, the type", "row 1: in mpc.branch, 1.5");
  }

  @Test
  void readsOtherNamesForTheStructureAndVersionOne() {
    Network expected = endingWith("");
    assertThat(samples.read("three.txt", MATPOWER.replace("mpc", "s"))).isEqualTo(expected);
    String first =
        MATPOWER.replace("mpc = three", "[baseMVA, bus, gen, branch] = three").replace("mpc.", "");
    assertThat(samples.read("three.m", first)).isEqualTo(expected);
  }

  @Test
  void warnsOfWhatItLeavesOutOrChanges() {
    endingWith("mpc.dcline = [1 2 1; 2 3 0]; mpc.gen(1, 8) = 0;");
    assertThat(samples.notices)
        .satisfiesExactly(
            n -> assertThat(n).contains("1 DC line in service is left out"),
            n -> assertThat(n).contains("no running generator", "(bus 1)"),
            n -> assertThat(n).contains("takes its first generator bus", "(bus 3)"));
  }

  @Test
  void aRatioKeepsItsSideThroughSaving(@TempDir Path folder) {
    Network network =
        Network.builder("step up")
            .slack(1, 1)
            .bus(2)
            .transformer(1, 2, 0, 0.1, 1.05)
            .build()
            .withBuses(bus -> bus.withBaseKv(bus.id() == 1 ? 11 : 132));
    Cases.save(network, folder.resolve("up.m"));
    assertThat(PowerFlow.of(Cases.load(folder.resolve("up.m"))).solve().vm(2))
        .isCloseTo(1 / 1.05, within(1e-8));
  }

  @Test
  void savesOnlyWhatMatpowerCanLoad(@TempDir Path folder) throws IOException {
    Network network = Network.builder("zero").slack(0, 1).load(1, 1, 0).line(0, 1, 0, 1).build();
    Path file = folder.resolve("1 a.m");
    MatpowerWriter.save(network, file, samples.notices::add);
    assertThat(Files.readString(file)).startsWith("function mpc = case1_a\n");
    assertThat(Cases.load(file).branches()).containsExactly(Branch.line(1, 2, 0, 1));
    assertThat(samples.notices).singleElement().asString().contains("raised by 1");
    assertThatThrownBy(() -> Cases.save(network, folder.resolve("a.txt")))
        .hasMessageContaining(".m");
    assertThat(folder.toFile().list()).containsExactly("1 a.m");
  }
}
