package org.varlab.lab.kernel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.github.spencerpark.jupyter.kernel.display.mime.MIMEType;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnJre;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varlab.study.Progress.Status;

class KernelTest {
  private static final class Screen implements Frontend {
    final List<Output> shown = new ArrayList<>();
    final Semaphore progressed = new Semaphore(0);
    final StringBuilder printed = new StringBuilder();
    volatile boolean showsProgress;

    @Override
    public void print(boolean isError, byte[] bytes, int offset, int length) {
      printed.append(new String(bytes, offset, length, UTF_8));
    }

    @Override
    public void display(Output output, String id) {
      shown.add(output);
    }

    @Override
    public void update(Output output, String id) {
      shown.set(shown.size() - 1, output);
    }

    @Override
    public void progress(String text, double fraction) {
      showsProgress = true;
      progressed.release();
    }

    @Override
    public void endProgress() {
      showsProgress = false;
    }
  }

  private static final Screen SCREEN = new Screen();
  private static Kernel kernel;

  @BeforeAll
  static void start() {
    kernel = Kernel.on(SCREEN);
  }

  @BeforeEach
  void clear() {
    SCREEN.shown.clear();
    SCREEN.printed.setLength(0);
    SCREEN.progressed.drainPermits();
  }

  private static String text(String cell) {
    return kernel.execute(cell).orElseThrow().data().get("text/plain");
  }

  private static String error(String cell) {
    return String.join(
        "\n", catchThrowableOfType(CellError.class, () -> kernel.execute(cell)).lines());
  }

  private static String help(String marked) {
    return kernel
        .inspect(marked.replace("|", ""), marked.indexOf('|'), false)
        .getData(MIMEType.TEXT_PLAIN)
        .toString();
  }

  @Test
  void theToolboxNeedsNoImports() {
    // 13.393 MW is MATPOWER's result.
    assertThat(text("PowerFlow.of(Cases.load(\"ieee14\")).solve().lossMw()")).startsWith("13.393");
    assertThat(text("List.of(LOSS, L_INDEX)")).isEqualTo("[loss, l-index]");
  }

  @Test
  void onlyAFinalExpressionIsAResult() {
    assertThat(kernel.execute("int a = 1;")).isEmpty();
    assertThat(kernel.execute("// nothing")).isEmpty();
    assertThat(kernel.execute("(String) null")).isEmpty();
    assertThat(text("a + 1;\nnew int[][] {{a, 2}} // an array")).isEqualTo("[[1, 2]]");
  }

  @Test
  void aTablesTextStaysText() {
    Output table =
        kernel
            .execute("Table.create(\"t\", StringColumn.create(\"bus\", \"<b>x</b>\"))")
            .orElseThrow();
    assertThat(table.data().get("text/html")).contains("&lt;b&gt;x").doesNotContain("<b>x");
    assertThat(table.data().get("text/plain")).contains("<b>x</b>");
  }

  @Test
  void aPlotIsAPngWithTwoDotsToThePixel() throws IOException {
    Output plot = kernel.execute("Plots.xy(\"x\", \"y\").line(\"a\", 0, 1, x -> x)").orElseThrow();
    byte[] png = Base64.getDecoder().decode(plot.data().get("image/png"));
    assertThat(ImageIO.read(new ByteArrayInputStream(png)).getWidth()).isEqualTo(2 * plot.width());
  }

  @Test
  void showAndDisplayPrintNoId() {
    assertThat(kernel.execute("show(1)")).isEmpty();
    assertThat(kernel.execute("display(2)")).isEmpty();
    assertThat(kernel.execute("var id = display(3); updateDisplay(id, 4)")).isEmpty();
    assertThat(SCREEN.shown)
        .map(shown -> shown.data().get("text/plain"))
        .containsExactly("1", "2", "4");
  }

  @Test
  void aPercentSignIsAMagicOnlyWhereAStatementCouldStart(@TempDir Path folder) throws IOException {
    assertThat(text("\"\"\"\n%d of them\n%%\"\"\"")).isEqualTo("%d of them\n%%");
    assertThat(text("int b = 4, c = (7\n%b);\nc")).isEqualTo("3");
    Path script = Files.writeString(folder.resolve("more.jsh"), "int loaded = 5;");
    assertThat(text("// first\n%load " + script.toString().replace('\\', '/') + "\nloaded"))
        .isEqualTo("5");
  }

  @Test
  void anErrorWhileRenderingFailsOnlyItsCell() {
    assertThat(
            error(
                "new Object() { public String toString() { throw new AssertionError(\"ugly\"); } }"))
        .startsWith("AssertionError: ugly");
    assertThat(text("1 + 1")).isEqualTo("2");
  }

  @Test
  void anExceptionKeepsItsCauseAndLosesJShellsFrames() {
    assertThat(
            error(
                """
                void fail() { throw new IllegalStateException("outer", new IOException("inner")); }

                fail();
                """))
        .startsWith("IllegalStateException: outer")
        .contains("3 | fail();", "at fail (in this notebook)", "Caused by IOException: inner")
        .doesNotContain("JShell", "do_it", "reflect", "FutureTask");
  }

  @Test
  void badInputIsItsMessageAlone() {
    assertThat(error("DifferentialEvolution.basu().population(2)"))
        .contains("4")
        .doesNotContain("Exception", "  at ");
  }

  @Test
  void aCompileErrorIsMarkedOnItsLine() {
    assertThat(error("int d = 1;\nd = nothing + 1;"))
        .startsWith("This does not compile")
        .contains("   2 | d = nothing + 1;\n           ^^^^^^^");
    assertThat(error("if (true) {")).contains("still open");
    assertThat(error("int early() { return late(); }\nearly()"))
        .contains("Not declared yet: method late()");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          flow.voltage(30) => Did you mean vm(...)
          flow.lossMw => needs brackets: lossMw()
          flow.network().bus(2).loadMw + 1 => needs brackets: loadMw()
          flow.lossmw() => Did you mean lossMw()?
          flw.lossMw() => Did you mean flow
          Powerflow.of(null) => Did you mean PowerFlow
          double at(int bus) { return flow.voltage(bus); } at(1) => Did you mean vm(...)
          Cases.load("IEEE 30") => Did you mean "ieee30"
          y = 5 => double y = 5;
          net = Cases.load("ieee14"); => var net = Cases.load("ieee14");
          String s = 'text'; => double quotes
          Cases.load('ieee14') => double quotes
          print("a") => show(x) or printf
          plot(1, 2) => Plots.xy
          plt.plot(1, 2) => Plots.xy
          2 ** 3 => pow(x, 2)
          1.5^2 => pow(x, 2)
          var v = [1, 2]; => double[] v = {1, 2, 3}
          for i in range(3): => A loop reads
          int n = 1; % one => A comment starts with //
          double[] w = {1}; w(1) => w[0]
          printf("%.2f", 3) => write 3.0
          "%d".formatted(2.5) => %d cannot show a value of type Double
          interact(toggle("t"), on -> flw) => Did you mean flow
          """)
  void anErrorSaysWhatWasMeant(String cell, String advice) {
    kernel.execute("var flow = PowerFlow.of(Cases.load(\"ieee14\")).solve();");
    assertThat(error(cell)).contains(advice);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          2^3 => ^ is not a power
          int k = 3; k^2 + 1 => ^ is not a power
          double half() { return 1/2 * 4.0; } => 1/2 is 0
          var grid = Cases.load("ieee14"); grid.withLoadScaled(2); => grid = grid.withLoadScaled(...)
          for (int i = 0; i < 2; i++) { Cases.load("ieee14").withName("a"); } => thrown away
          var xy = Plots.xy("x", "y"); xy.line("a", 0, 1, x -> x); 1 => xy = xy.line(...)
          var de = DifferentialEvolution.basu(); de.scale(0.5); => de = de.scale(...)
          void plan() { var study = Study.of(Benchmarks.ieee30(), DifferentialEvolution.basu()); study.runs(5); } => study = study.runs(...)
          var c = Complex.I; if (true) c.add(1).conj(); => conj changes nothing
          for (int i = 5; i < 7; i++) show(Cases.load("ieee14").withLoadScaled(i/10).name()); => Write i / 10.0
          int parts = 4; 0.5 + (1 + 3 / parts) => Write 3 / (double) parts
          double share(int a, int b) { return a / b; } => a / b loses its fraction
          IntStream.range(0, 3).mapToDouble(i -> i / 2).sum() => Write i / 2.0
          var sum = 0; sum += 1.5; => sum holds only whole numbers
          double lossOf(FlowResult result) { return reslt.lossMw(); } => lossOf cannot be used. Not declared yet: variable reslt
          """)
  void whatCompilesButMisleadsGetsAWarning(String cell, String warning) {
    kernel.execute(cell);
    assertThat(SCREEN.printed).containsOnlyOnce("Warning: ").contains(warning, "   1 | ");
  }

  @Test
  void soundCodeGetsNoWarning() {
    kernel.execute(
        """
        double[] fine = {1.0/2, 4/2, (double) 1/2, 3.0 * 1/2, 5 ^ 0x10, 7 ^ 1}; // 1/2 and 2^3
        String quoted = "1/2, 2^3, a.withB();";
        Supplier<Network> later = () -> Cases.load("ieee14").withName("a");
        int m = 7; double[] halves = new double[m / 2]; double mid = halves[m / 4], third = m / 3.0; m += m / 2; mid += m;
        var rows = Tables.of("a"); rows.row(m / 2); rows.title("t"); var text = new StringBuilder(); text.append(m / 2);
        var builder = Network.builder("n"); builder.bus(1);
        boolean even(int n) { return n == 0 || odd(n - 1); } boolean odd(int n) { return n != 0 && even(n - 1); }
        Plots.xy("x", "y").title("shown");
        Cases.load("ieee14").withName("shown") // the result
        """);
    assertThat(SCREEN.printed).isEmpty();
  }

  @Test
  void aNameThatARestartForgotPointsToTheCellsAbove() {
    for (String cell :
        List.of("check(data, 2, 0, \"\")", "check(mean, 2, 0, \"\")", "data.length")) {
      assertThat(error(cell)).contains("Run the cells above").doesNotContain("Date", "Arrays");
    }
    assertThat(error("double answer = 1; check(answr, 2, 0, \"\")"))
        .endsWith("Did you mean answer?");
  }

  @ParameterizedTest
  @CsvSource({"%load the case", "%solve it now", "%% Section two"})
  void aMatlabCommentIsQuotedAsItWasTyped(String comment) {
    assertThat(error(comment + "\nint after = 1;"))
        .contains("   1 | " + comment, "A comment starts with //")
        .doesNotContain("Base64", "  at ");
  }

  @Test
  void anInteractionNamesWhatItsFunctionLacks() {
    kernel.execute("int lacking() { return absent; } interact(toggle(\"t\"), on -> lacking())");
    assertThat(SCREEN.shown.get(0).text()).contains("Not declared yet: variable absent");
  }

  @Test
  void aVariableThatChangesItsTypeNamesWhatItBroke() {
    kernel.execute("double z = 1; double twice() { return 2 * z; }");
    assertThat(error("String z = \"a\"; twice()"))
        .startsWith("twice no longer compiles")
        .contains("String")
        .doesNotContain("Not declared");
  }

  @Test
  @EnabledOnJre(JRE.JAVA_17)
  void aMethodThatCallsItsNamesakeIsExplained() {
    kernel.execute("int add(int a, int b) { return a + b; } int add(int a) { return add(a, 1); }");
    assertThat(error("add(1)")).contains("cannot call another method of the same name");
  }

  @Test
  void mathsIsImportedAndGivesWayToACellsOwnMethods() {
    assertThat(text("sqrt(pow(3, 2) + Complex.ofCartesian(0, 4).norm())")).isEqualTo("5.0");
    assertThat(text("String cbrt(Object o) { return \"mine\"; } cbrt(8)")).isEqualTo("mine");
    assertThat(text("record RandomGenerator(int i) {} new RandomGenerator(2).i()")).isEqualTo("2");
  }

  @Test
  void assertIsOn() {
    assertThat(error("assert 1 > 2 : \"too small\";")).startsWith("AssertionError: too small");
  }

  @Test
  void aCellsVerdictIsItsFirstWrongCheck() {
    assertThat(text("check(1, 2, 0, \"one\"); check(3, 2, 0, \"two\"); check(2, 2, 0, \"\")"))
        .isEqualTo("Not yet. That is too low. Hint: one");
  }

  @Test
  void internalPackagesAreNeitherImportedNorOffered() {
    assertThat(error("DurableFiles.class")).contains("cannot find symbol");
    assertThat(kernel.complete("org.varlab.", 11).getReplacements())
        .anyMatch(option -> option.startsWith("grid"))
        .noneMatch(option -> option.startsWith("internal"));
  }

  @Test
  void timeLeftIsToldOnlyFromAPaceThatWasWatched() {
    LiveProgress progress = new LiveProgress();
    // Half of the runs were loaded from a folder, and then one run takes 10 s.
    assertThat(progress.describe(new Status("DE", 5, 10, 0.52, 2, false))).endsWith("runs, 2 s");
    assertThat(progress.describe(new Status("DE", 5, 10, 0.53, 3, false))).endsWith("runs, 3 s");
    assertThat(progress.describe(new Status("DE", 6, 10, 0.6, 10, false)))
        .endsWith("about 40 s left");
  }

  @Test
  void anInterruptStopsAStudyAndItsWorkers() throws InterruptedException {
    CompletableFuture<String> outcome =
        CompletableFuture.supplyAsync(
            () ->
                error(
                    "Study.of(Benchmarks.ieee30(), DifferentialEvolution.basu().generations(1_000_000)).runs(100).threads(3).run();\nint never = 1;"));
    SCREEN.progressed.acquire();
    kernel.interrupt();

    assertThat(outcome.join()).startsWith("Interrupted.");
    assertThat(SCREEN.showsProgress).isFalse();
    assertThat(Thread.getAllStackTraces().keySet())
        .map(Thread::getName)
        .doesNotContain("varlab-study");
    assertThat(error("never")).contains("cannot find symbol");
  }

  @Test
  void completionOffersTheToolbox() {
    String cell = "import java.time.*;\n// 😀\nBenchmarks.ieee1";
    int end = cell.codePointCount(0, cell.length());
    var options = kernel.complete(cell, end);
    assertThat(options.getReplacements()).containsExactly("ieee118()");
    assertThat(options.getSourceStart()).isEqualTo(end - "ieee1".length());

    String fresh = "var p = Benchmarks.ieee30();\np.";
    assertThat(kernel.complete(fresh, fresh.length()).getReplacements())
        .contains("minimize(")
        .doesNotContain("notify()");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          Stu|dy # Many seeded runs
          Study.o|f(a, b) # Plans a study
          Study.of(| # Plans a study
          Study.of(Benchmarks.ieee30(), |) # Plans a study
          Benchmarks.ieee57()| # IEEE 57
          DifferentialEvolution.basu().scale(0.|5) # Sets F
          Benchmarks.ieee30().evaluator| # for one thread
          Benchmarks.ieee30().minimize(| # that minimises
          Benchmarks.ieee30().solution().violations| # limits that it breaks
          LO|SS # in MW
          show(| # as if it ended the cell
          Math.sqrt(| # Math.sqrt(double
          """)
  void shiftTabShowsJavadoc(String marked, String expected) {
    assertThat(help(marked)).contains(expected).doesNotContain("{@", "<p>", "org.varlab");
  }

  @Test
  void shiftTabOnAVariableShowsItsType() {
    kernel.execute("var method = DifferentialEvolution.basu();");
    assertThat(help("meth|od")).contains("DE/rand/1/bin", "\n    DifferentialEvolution.basu()");
    assertThat(kernel.inspect("unknown", 3, false)).isNull();
  }
}
