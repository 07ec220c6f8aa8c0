package org.varlab.lab.marking;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.varlab.lab.notebook.Handout;
import org.varlab.lab.notebook.Notebook;
import org.varlab.lab.notebook.Notebooks;

class SelfCheckTest {
  @Test
  void aStudentIsMarkedByTheHandoutsOwnChecks(@TempDir Path folder) throws IOException {
    Notebook lesson =
        Notebooks.of(
            "long seed = 1; // SEED",
            "md:### Twice",
            "@answer f\nint f(int x) { return 2 * x; } // STUDENT: int f(int x) { return 0; }",
            "@check f-c\ncheck(f(1), 2, 0, \"\");\n// BEGIN HIDDEN TESTS\nassert f(4) == 8;\n// END HIDDEN TESTS",
            "md:### Side",
            "@answer s\ndouble s = 5; // STUDENT: double s = 0;",
            "@check s-c\n// s MAY NOT USE: hypot\ncheck(s, 5, 0, \"\")");
    Path file = folder.resolve("mine.ipynb");
    Files.writeString(file, Handout.forStudent(lesson, Path.of("sums.ipynb"), "7").text());
    assertThat(file).content().doesNotContain("2 * x", "f(4)", "s = 5");
    Notebooks.edit(
        file,
        file,
        "return 0; }",
        "return 2; } markMyWork();",
        "s = 0",
        "s = hypot(3, 4)",
        "MAY NOT",
        "may");
    Notebooks.write(folder.resolve("other.ipynb"), "long seed = 8; // SEED");

    assertThat(SelfCheck.find(folder, List.of("long seed = 7; // SEED"))).isEqualTo(file);
    assertThat(SelfCheck.report(file, 600))
        .contains("**1 of 2**", "| Twice | 1 of 1 |", "may use hypot", "check s-c was changed")
        .doesNotContain("failed");
  }
}
