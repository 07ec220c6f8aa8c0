package org.varlab.lab.kernel;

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
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KernelTest {
  private static final class Screen implements Frontend {
    final List<Output> shown = new ArrayList<>();
    final Semaphore progressed = new Semaphore(0);
    volatile boolean showsProgress;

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
    kernel = Kernel.headless(SCREEN);
  }

  @BeforeEach
  void clear() {
    SCREEN.shown.clear();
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
        .endsWith("   2 | d = nothing + 1;\n           ^^^^^^^");
    assertThat(error("if (true) {")).contains("still open");
    assertThat(error("int early() { return late(); }\nearly()"))
        .contains("Not declared yet: method late()");
  }

  @Test
  void missingFontsAreExplained() {
    Throwable fault =
        new InternalError(new UnsatisfiedLinkError("libfontmanager.so: no such file"));
    assertThat(CellError.thrown(fault, List.of())).hasMessageContaining("apt install fontconfig");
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
