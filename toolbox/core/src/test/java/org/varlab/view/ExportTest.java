package org.varlab.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.varlab.BadInputException;
import org.w3c.dom.Element;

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
            "| \\<b\\>x\\</b\\> | -0.333 |",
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
            "\\textless{}b\\textgreater{}x\\textless{}/b\\textgreater{} & $-0.333$ \\\\",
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
