package org.varlab.lab.notebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.varlab.BadInputException;

class HandoutTest {
  private static Notebook handout(long seed, String... cells) {
    return Handout.of(Notebooks.of(cells), "lesson", OptionalLong.of(seed));
  }

  @Test
  void solutionsGiveWayToBlanks() {
    Notebook copy =
        handout(
            7,
            "long seed = 1; // SEED",
            "  double a = 42; // STUDENT: double a = 0;",
            "// BEGIN SOLUTION\nint b = 42;\n// END SOLUTION\n// STUDENT: int b = 0;\ncheck(b)",
            "#solution\nmd:It is 42.");
    assertThat(copy.cells())
        .map(NotebookCell::source)
        .containsExactly("long seed = 7; // SEED", "  double a = 0;", "int b = 0;\ncheck(b)");
  }

  @Test
  void outputsAreLeftOut() {
    Notebook copy =
        Handout.of(Notebooks.printing("x", "the answer"), "lesson", OptionalLong.empty());
    assertThat(copy.text()).doesNotContain("the answer");
  }

  @Test
  void aLongStudentNumberIsALongLiteral() {
    assertThat(handout(20260001234L, "long seed = 1; // SEED").cells().get(0).source())
        .isEqualTo("long seed = 20260001234L; // SEED");
  }

  @Test
  void nbgradersCellsAreBlankedAsNbgraderBlanksThem() {
    Notebook copy =
        handout(
            7,
            "@answer a\nint a = 0;\n  // BEGIN SOLUTION\n  a = 42;\n  // END SOLUTION",
            "@answer b\nint b = 42;",
            "@check c\ncheck(a);\n// BEGIN HIDDEN TESTS\ncheck(42);\n// END HIDDEN TESTS",
            "@answer d\nmd:It is 42.",
            "@answer e\nmd:Why?\n=== BEGIN SOLUTION ===\n42\n=== END SOLUTION ===");
    assertThat(copy.cells())
        .map(NotebookCell::source)
        .containsExactly(
            "int a = 0;\n  // YOUR CODE HERE",
            "// YOUR CODE HERE",
            "check(a);",
            "YOUR ANSWER HERE",
            "Why?\nYOUR ANSWER HERE");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "int a = 42; //STUDENT: int a;",
        "int a = 42; // Student: int a;",
        "int a = 42; // STUDENT int a;",
        "int a = 42; // STUDNET: int a;",
        "int a = 42; /* STUDENT: int a; */",
        "### BEGIN SOLUTION\n42\n### END SOLUTION",
        "// begin solution\n42\n// end solution",
        "//BEGIN SOLUTION\n42\n//END SOLUTION",
        "// BEGIN_SOLUTION\n42\n// END_SOLUTION",
        "// SOLUTION START\n42\n// SOLUTION END",
        "int a = 42; // BEGIN SOLUTION",
        "// BEGIN HIDDEN TEST\n42\n// END HIDDEN TEST",
        "long seed = 1; //SEED",
        "long seed = 1; // seed",
        "md:<!-- BEGIN SOLUTION -->\n42\n<!-- END SOLUTION -->",
        "md:It is 42. // STUDENT: What is it?",
        "#Solution\nmd:It is 42."
      })
  void whatOnlyLooksLikeAMarkerIsRefused(String cell) {
    assertThatThrownBy(() -> handout(1, "int a;", cell))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("lesson, cell 2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "double t = 2; // Student's t, at the end of the solution's list",
        "var start = solution; // start solution vector at 1 p.u.",
        "plan.seed(seed); // seed",
        "md:## Solution\nStudent: ______. We begin the solution with `// SEED`."
      })
  void ordinaryWordsAreNoMarkers(String cell) {
    assertThat(handout(1, cell).cells().get(0).source()).isEqualTo(cell.replace("md:", ""));
  }

  @Test
  void aStudentStartsTheCourseFromACellAndKeepsTheirWork(@TempDir Path folder) throws IOException {
    Notebooks.write(folder.resolve("course/1.ipynb"), "long seed = 1; // SEED", "@answer a\n4242");
    Path own = folder.resolve("my-course/1.ipynb");

    assertThat(OwnCourse.write(folder, "77")).endsWith("[1](my-course/1.ipynb)");
    assertThat(own).content().contains("seed = 77;").doesNotContain("4242");
    Files.writeString(own, "my work");
    assertThat(OwnCourse.write(folder, "78")).endsWith("as you left it");
    assertThat(own).hasContent("my work");
  }

  @Test
  void aWrongIdIsRefusedOrMendedOrNamed(@TempDir Path folder) throws IOException {
    Notebooks.write(folder.resolve("course/1.ipynb"), "long seed = 1; // SEED", "int a = 0;");
    Path own = folder.resolve("my-course/1.ipynb");
    assertThatThrownBy(() -> OwnCourse.write(folder, "your student ID"))
        .hasMessageContaining("your own student ID");
    assertThatThrownBy(() -> OwnCourse.write(folder, "\uFEFF77")).hasMessageContaining("invisible");
    assertThatThrownBy(() -> OwnCourse.refuseOctal("startCourse(0123456)", 42798))
        .hasMessageContaining("startCourse(\"0123456\")");
    OwnCourse.refuseOctal("startCourse(42798)", 42798);

    OwnCourse.write(folder, "77");
    assertThat(OwnCourse.write(folder, "78")).contains("made again");
    assertThat(own).content().contains("seed = 78;");
    Notebooks.edit(own, own, "a = 0", "a = 5");
    assertThat(OwnCourse.write(folder, "79")).contains("the seed of another ID");
    assertThat(own).content().contains("seed = 78;", "a = 5");
  }

  @ParameterizedTest
  @ValueSource(strings = {"// BEGIN SOLUTION\n42", "42\n// END SOLUTION", "feeder(1); // SEED"})
  void aMisplacedMarkerIsRefusedBeforeAnAnswerLeaks(String cell) {
    assertThatThrownBy(() -> handout(1, "int a;", cell))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("lesson, cell 2");
  }
}
