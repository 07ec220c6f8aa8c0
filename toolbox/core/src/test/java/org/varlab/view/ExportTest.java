package org.varlab.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.varlab.BadInputException;
import org.varlab.Version;
import org.varlab.flow.FlowResult;
import org.varlab.flow.PowerFlow;
import org.varlab.internal.draw.Theme;
import org.varlab.io.Cases;
import org.varlab.search.GreyWolf;
import org.varlab.search.ParticleSwarm;
import org.varlab.search.Problem;
import org.varlab.search.Variable;
import org.varlab.study.Comparison;
import org.w3c.dom.Element;
import tech.tablesaw.api.Table;

class ExportTest {
  private final TableBuilder awkward =
      Tables.of("bus", "Q (Mvar)")
          .row("<b>x</b>", -1.0 / 3)
          .row("=1+1", 2.5e-8)
          .row("50%_a", Double.NaN)
          .row("[a|b], \"c\"", 10);

  @Test
  void csvKeepsEveryDigitAndDisarmsFormulas() {
    assertThat(Export.csv(awkward).split("\r\n", -1))
        .containsExactly(
            "bus,Q (Mvar)",
            "<b>x</b>,-0.3333333333333333",
            "'=1+1,0.000000025",
            "50%_a,",
            "\"[a|b], \"\"c\"\"\",10",
            "");
  }

  @Test
  void csvDisarmsHeadingsButNotNumbersInText() {
    assertThat(Export.csv(Tables.of("@x").row("-2+3").row("-20.5")))
        .isEqualTo("'@x\r\n'-2+3\r\n-20.5\r\n");
  }

  @Test
  void markdownEscapesItsSigns() {
    assertThat(Export.markdown(awkward).lines())
        .containsExactly(
            "| bus | Q (Mvar) |",
            "| --- | ---: |",
            "| \\<b\\>x\\</b\\> | -0.3333 |",
            "| =1+1 | 2.5e-8 |",
            "| 50%\\_a | – |",
            "| \\[a\\|b\\], \"c\" | 10.000 |");
  }

  @Test
  void latexEscapesItsSignsAndSetsNumbersAsMathematics() {
    assertThat(Export.latex(awkward).lines())
        .containsExactly(
            "\\begin{tabular}{lr}",
            "\\toprule",
            "bus & Q (Mvar) \\\\",
            "\\midrule",
            "\\textless{}b\\textgreater{}x\\textless{}/b\\textgreater{} & $-0.3333$ \\\\",
            "=1+1 & $2.5 \\times 10^{-8}$ \\\\",
            "50\\%\\_a & \\textendash{} \\\\",
            "{[}a\\textbar{}b{]}, \\texttt{\"}c\\texttt{\"} & 10.000 \\\\",
            "\\bottomrule",
            "\\end{tabular}");
  }

  @Test
  void figuresAreSavedForPrint(@TempDir Path folder) throws Exception {
    Figure figure = Plots.xy("x", "y").line("<a&b>", 0, 1, x -> x * x).size(300, 200);

    Export.save(figure, folder.resolve("new/a.PNG"));
    Export.save(figure, folder.resolve("a.svg"));

    BufferedImage png = ImageIO.read(folder.resolve("new/a.PNG").toFile());
    assertThat(png.getWidth()).isEqualTo(1200);
    Element svg =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("a.svg").toFile())
            .getDocumentElement();
    assertThat(svg.getAttribute("viewBox")).isEqualTo("0 0 300 200");
    assertThat(svg.getElementsByTagName("path").getLength()).isGreaterThan(10);
  }

  @Test
  void aPdfIsOnePageOfTheFiguresSizeWithTheSamePicture(@TempDir Path folder) throws IOException {
    Export.save(Plots.bars("x", List.of("a"), 1).size(400, 200), folder.resolve("a.pdf"));

    try (PDDocument pdf = Loader.loadPDF(folder.resolve("a.pdf").toFile())) {
      assertThat(pdf.getNumberOfPages()).isEqualTo(1);
      BufferedImage page = new PDFRenderer(pdf).renderImageWithDPI(0, 96);
      assertThat(page.getWidth()).isEqualTo(400);
      assertThat(page.getRGB(200, 75)).isEqualTo(Theme.BLUE.getRGB());
    }
  }

  @Test
  void aWorkbookKeepsTextAsTextAndNumbersWhole(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("a.xlsx");
    Export.save(List.of(awkward.row("007", 1).title("a/b: [c]"), comparison()), file);

    try (InputStream in = Files.newInputStream(file);
        ReadableWorkbook book = new ReadableWorkbook(in)) {
      List<Row> first = book.findSheet("1 a b c").orElseThrow().read();
      assertThat(first.stream().map(row -> row.getCell(0)))
          .allMatch(cell -> cell.getType() == CellType.STRING)
          .map(Cell::asString)
          .containsExactly("bus", "<b>x</b>", "=1+1", "50%_a", "[a|b], \"c\"", "007");
      assertThat(first.get(1).getCell(1).asNumber().doubleValue()).isEqualTo(-1.0 / 3);
      assertThat(book.getSheets()).hasSize(4);
      List<Row> notes = book.findSheet("Notes").orElseThrow().read();
      assertThat(notes.get(notes.size() - 1).getCellText(0))
          .contains(
              "VarLab " + Version.current(),
              "minimises f over 1 variable: x from -1 to 2.5",
              "GWO (population 30) made 3 runs from seed 7, with a budget of 1,200 evaluations",
              "Mann-Whitney");
    }
  }

  @Test
  void everyTableThatACellShowsIsSaved(@TempDir Path folder) throws IOException {
    Comparison comparison = comparison();
    FlowResult flow = PowerFlow.of(Cases.load("ieee14")).solve();
    for (Object result : List.of(comparison, flow)) {
      List<Table> tables =
          result instanceof FlowResult
              ? List.of(
                  Tables.from(flow),
                  Tables.buses(flow),
                  Tables.generators(flow),
                  Tables.branches(flow))
              : List.of(Tables.from(comparison), Tables.verdicts(comparison));
      for (String name : List.of("a.csv", "a.md", "a.tex")) {
        Export.save(result, folder.resolve(name));
      }

      assertThat(Files.readString(folder.resolve("a.csv"))).isEqualTo(Export.csv(result));
      for (int t = 1; t < tables.size(); t++) {
        assertThat(Files.readString(folder.resolve("a.table-" + (t + 1) + ".csv")))
            .isEqualTo(Export.csv(tables.get(t)));
      }
      assertThat(Files.readString(folder.resolve("a.md")))
          .contains(tables.stream().map(Export::markdown).toList());
      assertThat(Files.readString(folder.resolve("a.tex")))
          .contains(tables.stream().map(Export::latex).toList());
    }
  }

  private static Comparison comparison() {
    Problem bowl = Problem.of("bowl", List.of(Variable.real("x", -1, 2.5)), x -> x[0] * x[0]);
    return Comparison.of(bowl, ParticleSwarm.standard(), GreyWolf.standard())
        .runs(3)
        .seed(7)
        .evaluations(1200)
        .run();
  }

  @Test
  void aRefusedExportLeavesTheFolderAsItWas(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("a.png"), "mine");
    Path taken = Files.createDirectory(folder.resolve("b.csv"));

    assertThatThrownBy(() -> Export.save(awkward, file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("has no figure");
    assertThatThrownBy(() -> Export.save(awkward, folder.resolve("a.doc")))
        .hasMessageContaining(".csv, .md or .tex");
    assertThatThrownBy(() -> Export.save(awkward, taken)).hasMessageContaining("Cannot write");
    assertThat(file).hasContent("mine");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a.png", "b.csv");
  }
}
