package org.varlab.lab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.varlab.course.Course;
import org.varlab.lab.notebook.NotebookFiles;
import org.varlab.lab.notebook.Notebooks;

class NotebookCommandsTest {
  @TempDir Path folder;
  private Path source;
  private Path out;

  @BeforeEach
  void name() {
    source = folder.resolve("my notebooks/trial.ipynb");
    out = folder.resolve("out");
  }

  private Invocation run(String options) {
    return Invocation.of(("run " + options).strip(), source, "--out", out);
  }

  @Test
  void updateSavesOutputsThatCheckThenHoldsTo() throws IOException {
    Notebooks.write(
        source,
        "md:# Trial",
        "printf(\"%s%n\", Files.readString(Path.of(\"beside.txt\")))",
        "#timing\nSystem.nanoTime()",
        "#raises-exception\n1 / 0",
        "Study.of(Benchmarks.ieee30(), DifferentialEvolution.basu()).run()");
    Files.writeString(source.resolveSibling("beside.txt"), "first");

    assertThat(run("--update").exit()).isZero();
    assertThat(source)
        .content()
        .contains("first\\n", "ArithmeticException")
        .doesNotContain("<progress");
    assertThat(out.resolve("trial.ipynb")).hasSameTextualContentAs(source);
    assertThat(out.resolve("trial.html")).content().contains("<title>Trial", "<table");
    assertThat(out.resolve("index.html")).content().contains("trial.html");

    Files.writeString(source.resolveSibling("beside.txt"), "second");
    Invocation check = run("--check");
    assertThat(check.exit()).isEqualTo(1);
    assertThat(check.err())
        .containsOnlyOnce("differs in")
        .contains("cell 2", "saved: first", "fresh: second");
  }

  @Test
  void aFailingCellIsNamedAndLeavesTheSourceAlone() throws IOException {
    String before =
        Files.readString(
            Notebooks.write(source, "6 * 7", "show(8 * 8); Cases.load(\"nowhere\")", "9 * 9"));
    Invocation run = run("--update");

    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.err()).contains("failed in cell 2 (show(8 * 8)", "nowhere");
    assertThat(out.resolve("trial.ipynb"))
        .content()
        .contains("\"42\"", "\"64\"")
        .doesNotContain("\"81\"");
    assertThat(out.resolve("trial.html")).content().contains("class=\"error\"");
    assertThat(source).hasContent(before);
  }

  @Test
  void aFolderIsTakenInReadingOrder() throws IOException {
    for (String name : List.of("paper-118", "paper", "paper-57")) {
      Notebooks.write(source.resolveSibling(name + ".ipynb"), "md:# " + name);
    }
    assertThat(NotebookFiles.byName(List.of(source.getParent())).keySet())
        .containsExactly("paper", "paper-57", "paper-118");
  }

  @Test
  void theQuickestRunsFirstAndEachPageIsNamedAtOnce() throws IOException {
    for (String name : List.of("a-90", "b-5")) {
      Path file = Notebooks.write(source.resolveSibling(name + ".ipynb"), "md:# " + name);
      String stated = "\"varlab\": {\"seconds\": " + name.substring(2) + "}, \"kernelspec\"";
      Files.writeString(file, Files.readString(file).replace("\"kernelspec\"", stated));
    }
    assertThat(Invocation.of("run", source.getParent(), "--out", out).err())
        .containsSubsequence("b-5.ipynb", "b-5.html", "a-90.ipynb", "a-90.html");
    assertThat(out.resolve("index.html")).content().containsSubsequence("a-90", "b-5");
  }

  @Test
  void twentyThousandNestedQuotesLoseNothing() throws IOException {
    String quotes = ">".repeat(20_000) + " deep";
    Notebooks.write(source, "md:" + quotes, "md:The rest");
    assertThat(run("").exit()).isZero();
    assertThat(out.resolve("trial.html")).content().contains(" deep", "The rest");

    source = Files.writeString(folder.resolve("page.md"), quotes);
    assertThat(run("").exit()).isZero();
    assertThat(out.resolve("page.html")).content().contains(" deep");
  }

  @Test
  void aCellThatEndsTheJvmIsAFailure() throws IOException {
    Notebooks.write(source, "6 * 7", "System.exit(0)");
    Invocation run = run("");

    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.err()).contains("cell 2", "kernel ended");
    assertThat(out.resolve("trial.ipynb")).content().contains("\"42\"");
  }

  @Test
  void checkPassesOverANotebookWhoseCaseIsNotAtHand() throws IOException {
    String text = Files.readString(Notebooks.write(source, "6 * 7"));
    Files.writeString(
        source,
        text.replace("\"kernelspec\"", "\"varlab\": {\"needs\": \"absent.m\"}, \"kernelspec\""));
    Invocation check = run("--check");

    assertThat(check.exit()).isZero();
    assertThat(check.err()).contains("not checked", "absent.m");
  }

  @Test
  void aMarkdownPageRunsInAnEmptyFolder() throws IOException {
    source =
        Files.writeString(
            folder.resolve("page.md"),
            "```java\n\"files: \" + new File(\".\").list().length\n```\n");
    assertThat(run("").exit()).isZero();
    assertThat(out.resolve("page.html")).content().contains("files: 0");
  }

  @Test
  void nothingIsWrittenOverASource() throws IOException {
    String before = Files.readString(Notebooks.write(source, "int a = 1; // STUDENT: int a;"));
    out = source.getParent();

    assertThat(run("").exit()).isEqualTo(2);
    assertThat(Invocation.of("handout", source, "--out", out).exit()).isEqualTo(2);
    assertThat(source).hasContent(before);
  }

  @Test
  void aBrokenNotebookIsRefusedBeforeAnyRuns() throws IOException {
    Notebooks.write(source, "1");
    Files.writeString(source.resolveSibling("z.ipynb"), "{");

    assertThat(Invocation.of("run", source.getParent(), "--out", out).exit()).isEqualTo(2);
    assertThat(out).doesNotExist();
  }

  @Test
  void aHandoutCarriesTheStudentsSeed() throws IOException {
    Notebooks.write(source, "long seed = 1; // SEED");
    assertThat(Invocation.of("handout --seed 77", source, "--out", out).exit()).isZero();
    assertThat(out.resolve("trial.ipynb")).content().contains("seed = 77;");

    out = folder.resolve("other");
    assertThat(Invocation.of("handout --seed ab123", source, "--out", out).exit()).isZero();
    assertThat(out.resolve("trial.ipynb")).content().contains("= " + Course.seedOf("ab123") + ";");
  }

  @Test
  void initRestoresWhatIsMissingAndKeepsEdits() throws IOException {
    assertThat(Invocation.of("init", out).exit()).isZero();
    Path edited = Files.writeString(out.resolve("start.ipynb"), "mine");
    Path deleted = out.resolve("course/3-search.ipynb");
    Files.delete(deleted);

    assertThat(Invocation.of("init", out).out())
        .containsOnlyOnce("Wrote")
        .contains("Kept your " + edited);
    assertThat(edited).hasContent("mine");
    assertThat(deleted).exists();
  }
}
