package org.varlab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.varlab.io.TypedTablesTest.FEEDER_LOSS;
import static org.varlab.io.TypedTablesTest.LINES;
import static org.varlab.io.TypedTablesTest.LOADS;
import static org.varlab.io.TypedTablesTest.assertLoses;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.varlab.BadInputException;
import org.varlab.flow.PowerFlow;
import org.varlab.grid.Network;
import org.varlab.internal.sheet.Source;

/** All that a file holds is accounted for, or the file is refused. */
class AccountingTest {
  private static final int TRIES = Integer.getInteger("tries", 12);
  private static final Pattern DATA = Pattern.compile("\\s*\\d+[\\s,]+[-\\d].*");
  private static final String LINE_HEAD = "From,To,R (ohm),X (ohm)\n";
  private static final String FEEDER = LINE_HEAD + LINES + "\nBus,P (kW),Q (kvar)\n" + LOADS;

  /** A row of an index of forms. The loss is from an independent solver. */
  record Form(
      String folder, String files, String bases, double loss, String remedy, boolean mayRefuse) {
    Path path(String name) {
      return FormsTest.form("").resolveSibling(folder).resolve(name);
    }

    Network load(String options) {
      return new Samples().with(bases + " " + options).load(path(files).toString());
    }
  }

  static Stream<Form> forms() throws IOException {
    Pattern row = Pattern.compile("flow ([^ ,]+)([^,]*),([\\d.]+),(\"[^\"]*\"|[^,]*),?(yes)?");
    List<Form> forms = new ArrayList<>();
    for (String folder : List.of("forms", "wild")) {
      for (String line : Files.readAllLines(FormsTest.form("../" + folder + "/index.csv"))) {
        Matcher m = row.matcher(line);
        if (m.matches()) {
          forms.add(
              new Form(
                  folder,
                  m.group(1),
                  m.group(2),
                  Double.parseDouble(m.group(3)),
                  m.group(4).replace("\"", ""),
                  m.group(5) != null));
        }
      }
    }
    assertThat(forms).hasSize(48);
    return forms.stream();
  }

  static Stream<Form> wild() throws IOException {
    return forms().filter(form -> form.folder.equals("wild"));
  }

  static Stream<Form> readable() throws IOException {
    return forms().filter(form -> !form.mayRefuse);
  }

  static Stream<Form> typedAsText() throws IOException {
    return readable()
        .filter(
            form ->
                form.files.matches(".*\\.(csv|txt|m)")
                    && !form.files.matches(
                        "(script-(clear|loadcase)|zero|unconverted|bus-table|script-turns).*"));
  }

  @ParameterizedTest
  @MethodSource("wild")
  void aFormHasItsLossOrIsRefusedWhereItMayBe(Form form) {
    try {
      assertLoses(form.load(""), form.loss);
    } catch (BadInputException e) {
      assertThat(form.mayRefuse || !form.remedy.isEmpty()).as(e.getMessage()).isTrue();
      assertThat(e)
          .hasMessageContaining(form.mayRefuse ? form.files : Samples.asCalls(form.remedy));
    }
    if (!form.mayRefuse) {
      assertLoses(form.load(form.remedy), form.loss);
    }
  }

  @ParameterizedTest
  @MethodSource("readable")
  void aConvertedFormHasTheSameFlow(Form form, @TempDir Path folder) {
    Network network = form.load(form.remedy);
    for (String name : List.of("a.csv", "a.xlsx", "a.m")) {
      Cases.save(network, folder.resolve(name));
      assertThat(PowerFlow.of(new Samples().reader.load(folder.resolve(name))).solve().lossMw())
          .as(name)
          .isCloseTo(form.loss, within(2e-7));
    }
  }

  @ParameterizedTest
  @MethodSource("typedAsText")
  void unexplainedNumbersNeverGiveAnotherNetwork(Form form) throws IOException {
    Network network = form.load("");
    String[] names = form.files.split("\\+", -1);
    SplittableRandom random = new SplittableRandom(form.files.hashCode());

    for (int i = 0; i < TRIES; i++) {
      Source[] sources = new Source[names.length];
      int changed = random.nextInt(names.length);
      String text = "";
      for (int f = 0; f < names.length; f++) {
        String own = Files.readString(form.path(names[f]));
        text = f == changed ? withMore(own, names[f], i % 3, random) : text;
        sources[f] = Samples.source(names[f], f == changed ? text : own);
      }
      try {
        assertThat(new Samples().with(form.bases).read(sources).equals(network))
            .as("%s", text)
            .isTrue();
      } catch (BadInputException e) {
        assertThat(e.getMessage()).containsAnyOf(names);
      }
    }
  }

  /** Adds a column to one table (0), a table (1), or a row of another length (2). */
  private static String withMore(String text, String name, int kind, SplittableRandom random) {
    List<String> lines = new ArrayList<>(text.lines().toList());
    int[] data =
        IntStream.range(0, lines.size())
            .filter(i -> DATA.matcher(lines.get(i)).matches())
            .toArray();
    int at = data.length == 0 ? 1 : data[random.nextInt(data.length)];
    String gap = lines.get(at).contains(",") ? "," : lines.get(at).contains("\t") ? "\t" : " ";
    double size = List.of(0.05, 1.0, 40.0, 900.0).get(random.nextInt(4));
    Supplier<String> number =
        () ->
            String.format(
                Locale.ROOT, size > 1 ? "%.0f" : "%.4f", size * random.nextDouble(0.9, 1.1));
    // Numbers that fill the columns of a table are its rows, and so are explained.
    List<Integer> widths =
        Stream.of(text.split("\\R|,,"))
            .map(line -> line.replaceFirst("[;%].*", "").strip().split("\\s*,\\s*|\\s+", -1).length)
            .toList();
    int other =
        random.ints(2, 13).filter(width -> !widths.contains(width)).findFirst().orElseThrow();
    if (kind == 0) {
      while (at > 0 && DATA.matcher(lines.get(at - 1)).matches()) {
        at--;
      }
      if (at > 0 && !name.endsWith(".m") && random.nextBoolean()) {
        lines.set(at - 1, lines.get(at - 1) + gap + "Extra");
      }
      for (; at < lines.size() && DATA.matcher(lines.get(at)).matches(); at++) {
        lines.set(at, lines.get(at).replaceFirst("(?=\\s*]?;?\\s*(%.*)?$)", gap + number.get()));
      }
    } else if (kind == 1) {
      String table =
          IntStream.range(2, random.nextInt(3, 7))
              .mapToObj(
                  bus ->
                      bus
                          + Stream.generate(number)
                              .limit(other - 1)
                              .map(x -> gap + x)
                              .collect(Collectors.joining()))
              .collect(Collectors.joining("\n"));
      lines.add(text.contains("= [") ? "more = [\n" + table + "\n];" : "\n" + table);
    } else {
      lines.add(
          at + 1,
          "2"
              + gap
              + "4"
              + Stream.generate(number)
                  .limit(other - 2)
                  .map(x -> gap + x)
                  .collect(Collectors.joining()));
    }
    return String.join("\n", lines) + "\n";
  }

  private static Network read(String options, String text) {
    return new Samples().with("--base-kv 11 " + options).read(Samples.source("t.csv", text));
  }

  private static String withColumn(String heading, String values) {
    Iterator<String> next = List.of(values.split(" ", -1)).iterator();
    return LINE_HEAD
        + LINES
        + "\nBus,P (kW),Q (kvar),"
        + heading
        + "\n"
        + LOADS.lines().map(row -> row + "," + next.next() + "\n").collect(Collectors.joining());
  }

  @ParameterizedTest
  @CsvSource({
    "'',4 7 3 9 5",
    "Cap,50 60 70 80 90",
    "Qcomp,50 60 70 80 90",
    "Load model,Z Z I P P",
    "DG (kW) installed,10 20 30 40 50",
    "Jännite,1 1.02 1 1 1",
    "Tuotanto,0 0 150 0 0"
  })
  void aColumnThatCouldMatterStopsTheReadingUntilItIsSkipped(String heading, String values) {
    String text = withColumn(heading, values);
    assertThatThrownBy(() -> read("", text)).hasMessageContainingAll("column", "read as");
    assertLoses(read("--columns=from,to,R,X+bus,P,Q,-", text), FEEDER_LOSS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Year", "Customers", "X coord", "Loss (kW)", "Load class", "Poles"})
  void aHarmlessColumnGetsAWarning(String heading) {
    Samples samples = new Samples();
    assertLoses(
        samples
            .with("--base-kv 11")
            .read(Samples.source("t.csv", withColumn(heading, "12 7 31 18 25"))),
        FEEDER_LOSS);
    assertThat(samples.notices)
        .containsExactly("t.csv: these columns are not used: " + heading + ".");
  }

  @Test
  void aBasePowerKeepsAllItsDigits(@TempDir Path folder) {
    Cases.save(read("--base-mva " + 50.0 / 3, FEEDER), folder.resolve("a.csv"));
    assertLoses(new Samples().reader.load(folder.resolve("a.csv")), FEEDER_LOSS);
  }

  @Test
  void showsWhatItUnderstood(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("t.csv"), withColumn("Year", "1 5 3 8 9"));
    assertThat(new Samples().reader.baseKv(11).understood(file.toString()).stringColumn("read as"))
        .containsExactly("from", "to", "R", "X", "bus", "P", "Q", "not used");
  }

  static Stream<Arguments> refusals() {
    return Stream.of(
        arguments(LINES.replace("\n", ",240,110,400\n"), "columns(\"from,to,R,X,P,Q,?\")"),
        arguments(FEEDER + "\nAll loads are per phase\n", "three-phase loads"),
        arguments(
            FEEDER.replace(
                "(ohm)\n" + LINES,
                "(ohm),Posisi\n" + LINES.replace("\n", ",tutup\n") + "4,6,1,1,buka\n"),
            "Cases.reader().open(6)"),
        arguments(FEEDER + "\nOpen lines\n3,4\n", "Cases.reader().open"),
        arguments(
            LINE_HEAD
                + LINES
                + "Bus,Type,P (kW),Q (kvar)\n9,slack,0,0\n"
                + LOADS.replaceAll("(?m)^(.)", "$1,PQ"),
            "the slack bus is on no line"),
        arguments(
            "Base 100 MVA\nFrom,To,R (pu),X (pu)\n1,2,0.01,0.1\n2,3,0.01,0.1\nBus,V,Angle,Pd (MW),Qd (Mvar)\n1,1.04,0,0,0\n2,1,-3,90,20\n3,1.02,2,0,0\n",
            "no column gives their outputs"),
        arguments(
            "From,To,R,X\n" + LINES + "Bus,P,Q\n" + LOADS.replaceAll("(,\\d+)", "$1000"),
            "units(\"ohm\", \"W\")"));
  }

  @ParameterizedTest
  @MethodSource("refusals")
  void aRefusalSaysWhatToDo(String text, String message) {
    assertThatThrownBy(() -> read("", text)).hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Nodo origen,Nodo destino,Resistencia (ohm),Reactancia (ohm)|Nodo,Potencia activa (kW),Potencia reactiva (kvar)",
        "Barra de origem,Barra de destino,Resistência (ohm),Reatância (ohm)|Barra,Potência ativa (kW),Potência reativa (kvar)",
        "Nœud de départ,Nœud d’arrivée,Résistance (ohm),Réactance (ohm)|Nœud,Puissance active (kW),Puissance réactive (kvar)",
        "Von Knoten,Nach Knoten,Widerstand (Ohm),Reaktanz (Ohm)|Knoten,Wirkleistung (kW),Blindleistung (kvar)",
        "首端节点,末端节点,电阻（Ω）,电抗（Ω）|节点编号,有功负荷（kW）,无功负荷（kvar）"
      })
  void headingsInOtherLanguagesNeedNoGuess(String lines, String loads) {
    Samples samples = new Samples();
    assertLoses(
        samples
            .with("--base-kv 11")
            .read(Samples.source("t.csv", lines + "\n" + LINES + "\n" + loads + "\n" + LOADS)),
        FEEDER_LOSS);
    assertThat(samples.notices).isEmpty();
  }

  @Test
  void aPowerInASentenceIsNotDropped(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("feeder.csv");
    CaseReader reader = new Samples().with("--base-kv 11");
    Files.writeString(file, FEEDER + "\nCapacitor at bus 4: 300 kvar\n");
    assertThatThrownBy(() -> reader.load(file.toString()))
        .hasMessageContaining("Capacitor at bus 4");
    Files.writeString(file, "The source at bus 1 is rated 10 MVA\n\n" + FEEDER);
    Network read = reader.load(file.toString());
    assertThat(read).isEqualTo(reader.load(Files.writeString(file, FEEDER).toString()));
  }
}
